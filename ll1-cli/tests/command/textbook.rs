//! Grammars as they were pasted from textbooks, with their known results.

use crate::run::ll1;
use serde_json::{Value, json};

#[test]
#[ignore = "needs textbook.json in the folder that LL1_SHARED names"]
fn each_text_gives_its_sets_table_and_conflicts() {
    let folder =
        std::env::var_os("LL1_SHARED").expect("LL1_SHARED names the folder of textbook.json");
    let file =
        std::fs::read_to_string(std::path::Path::new(&folder).join("textbook.json")).unwrap();
    let cases: Vec<Value> = serde_json::from_str(&file).unwrap();
    assert!(!cases.is_empty());
    for case in &cases {
        let [text, spaced] = ["text", "spaced"].map(|key| case[key].as_str().unwrap());
        let mut flags = Vec::new();
        if case["compact"] == true {
            ll1(&["sets"], text).exits(2).says("--compact");
            flags.push("--compact");
            flags.extend(
                case["tokens"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .flat_map(|token| ["--token", token.as_str().unwrap()]),
            );
        }
        for (flags, grammar) in [(&flags[..], text), (&[], spaced)] {
            let run = |args: &[&str]| ll1(&[args, flags].concat(), grammar);
            assert_eq!(
                run(&["sets", "--format", "json"]).json(),
                json!({"first": case["first"], "follow": case["follow"]}),
                "{grammar}"
            );
            let table = run(&["table", "--format", "json"]).json();
            assert_eq!(table["conflicts"], case["conflicts"], "{grammar}");
            assert!(case["table"].is_null() || table["table"] == case["table"], "{table}");
            run(&["check"]).exits(i32::from(case["conflicts"] != json!([])));
        }
    }
}
