//! `#[when]`.

use crate::message;

ll1::ll1! {
    grammar types(known: &mut Vec<String>);
    skip " ";
    token NAME = r"[a-zA-Z]+";
    token NUMBER = r"[0-9]+";

    pub file: Vec<String> = statement*;
    statement: String =
        | "typedef" type_name name:NAME ";" => { known.push(name.into()); format!("type {name}") }
        | type_name "*"? name:NAME ";" => { format!("declare {name}") }
        | e:expr ";" => { e }
        | #[recover] => { "?".into() };
    type_name = #[when(known.iter().any(|name| name == next!()))] NAME | "int";
    expr: String =
        | #[left(1)] a:expr "*" b:expr => { format!("({a} * {b})") }
        | #[prefix(2)] #[peek("(" type_name)] "(" type_name ")" e:expr => { format!("cast {e}") }
        | "(" e:expr ")" => { e }
        | word:(NAME | NUMBER) => { word.into() };

    pub counted: Vec<Vec<&'input str>> = words*;
    words: Vec<&'input str> = n:count mut all:(() => { Vec::new() })
        (#[when(all.len() < n)] word:(NAME | NUMBER) => { all.push(word) })* => { all };
    count: usize = digits:NUMBER => { digits.parse()? };
}

fn file(text: &str) -> Result<Vec<String>, ll1::Error> {
    types::file(text, &mut Vec::new())
}

#[test]
fn a_condition_sees_what_the_actions_before_it_did() {
    let text = "T * x; typedef int T; T * x; (T) x; (x) * x;";
    let right = ["(T * x)", "type T", "declare x", "cast x", "(x * x)"];
    assert_eq!(file(text).unwrap(), right);
    let mut known = Vec::new();
    let (value, errors) = types::file::recover(text, &mut known);
    assert_eq!((value.unwrap(), errors.len()), (right.map(String::from).into(), 0));
    assert_eq!(known, ["T"]);
}

#[test]
fn a_condition_sees_the_bindings_to_its_left() {
    assert_eq!(
        types::counted("2 a 1 0 1 b", &mut Vec::new()).unwrap(),
        [vec!["a", "1"], vec![], vec!["b"]]
    );
    assert_eq!(
        message(types::counted("1 a b", &mut Vec::new())),
        "1:5: expected NUMBER or end of input, found NAME"
    );
    assert_eq!(types::counted::prefix("1 a b", &mut Vec::new()).unwrap().1, 3);
}

#[test]
fn the_error_follows_the_decisions_that_were_taken() {
    assert_eq!(message(file("T x;")), r#"1:3: expected ";" or "*", found NAME"#);
    assert_eq!(message(file("typedef int T; T 1;")), r#"1:18: expected NAME or "*", found NUMBER"#);
    assert_eq!(message(file("typedef U T;")), r#"1:9: expected "int", found NAME"#);
}

#[test]
fn recovery_keeps_asking_after_an_error() {
    let mut known = Vec::new();
    let (value, errors) =
        types::file::recover("typedef U V; typedef int T T * x; V * x; T * y;", &mut known);
    assert_eq!(value.unwrap(), ["?", "type T", "declare x", "(V * x)", "declare y"]);
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span().start)), [8, 27]);
    assert_eq!(known, ["T"]);
}

#[test]
fn where_no_rust_runs_the_alternative_is_tried() {
    let tree = types::file::tree("T x; a * b * c; (T) x; (x) * x;");
    assert!(tree.errors().is_empty(), "{:?}", tree.errors());
    let first = |node: ll1::Node<_>| node.children().next().unwrap().kind();
    let kinds: Vec<_> = tree
        .root()
        .children()
        .filter(|node| node.kind() == types::Kind::statement)
        .map(first)
        .collect();
    use types::Kind::{expr, type_name};
    assert_eq!(kinds, [type_name, expr, expr, expr]);
}

ll1::ll1! {
    grammar changing(limit: &mut usize);
    token WORD = r"[a-z]+,";

    pub all: Vec<bool> = item* ";";
    item: bool = #[peek(short+ ";")] WORD => { *limit -= 1; true } | WORD => { false };
    short = #[when(next!().len() <= *limit)] WORD;
}

#[test]
fn what_a_peek_remembers_does_not_outlive_the_state() {
    let text = "a,".repeat(100) + "abcd,;";
    let taken = changing::all(&text, &mut 7).unwrap();
    assert_eq!(taken.iter().filter(|&&held| held).count(), 3);
    assert_eq!(changing::all::recover(&text, &mut 7).0.unwrap(), taken);
}

#[test]
fn a_false_condition_right_after_a_repair_costs_only_its_own_rule() {
    ll1::ll1! {
        grammar g(in_loop: bool);
        skip r"\s+";
        token NAME = r"[a-z]+";
        pub file: Vec<&str> = statement*;
        statement: &str =
            | NAME ";"
            | #[when(in_loop)] "break" ";" => { "break" }
            | #[recover] => { "BAD" };
    }
    for text in ["a break; b;", "a; ; break; b;", "a; break; b;"] {
        assert_eq!(g::file::recover(text, false).0, Some(vec!["a", "BAD", "b"]), "{text}");
    }
    let many = "break;\n".repeat(150) + "z;";
    assert_eq!(g::file::recover(&many, false).0.unwrap().last(), Some(&"z"));
}

#[test]
fn no_action_runs_under_a_false_condition_that_is_asked_twice_after_a_repair() {
    ll1::ll1! {
        grammar g(is_on: bool, runs: &mut u32);
        skip " ";
        token NAME = r"[a-z]+";
        pub file = NAME ";" mark mark NUM;
        token NUM = r"[0-9]+";
        mark = #[when(is_on)] () => { *runs += 1 } | ();
    }
    for text in ["a; 1", "a 1", "a;; 1"] {
        let mut runs = 0;
        g::file::recover(text, false, &mut runs);
        assert_eq!(runs, 0, "{text}");
    }
}
