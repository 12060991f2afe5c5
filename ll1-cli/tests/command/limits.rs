//! Deep, long and exponential input ends in a result or in a message.

use crate::run::{SUMS, ll1};

fn rules(count: usize, rule: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|n| rule(n, n + 1) + "\n").collect()
}

#[test]
fn deep_nesting() {
    let nested =
        |open: &str, close: &str| format!("{}\"a\"{}", open.repeat(50_000), close.repeat(50_000));
    ll1(&["check"], format!("S -> {}", nested("( ", " )"))).exits(2).says("levels deep");
    ll1(&["check"], format!("ll1! {{ grammar g; pub s = \"a\" => {}; }}", nested("{", "}")))
        .exits(2)
        .says("levels deep");
    let input = format!("{}n{}", "(".repeat(5000), ")".repeat(5000));
    ll1(&["parse", "--text", &input], SUMS).exits(0).says("[15000] ");
}

#[test]
fn repetitions_inside_repetitions() {
    let grammar = format!("S -> {}'a'{}", "('(' ".repeat(24), " ')')+".repeat(24));
    for command in ["fix", "convert", "report", "generate"] {
        assert!(ll1(&[command], &grammar).exits(0).out.len() < 200_000, "{command}");
    }
}

#[test]
fn a_long_chain_of_rules() {
    let grammar = rules(3000, |n, next| format!("R{n} -> R{next}")) + "R3000 -> a";
    for args in [
        &["check"][..],
        &["fix"],
        &["generate"],
        &["sets", "--why", "R3000", "$"],
        &["parse", "--text", "a"],
    ] {
        ll1(args, &grammar).exits(0);
    }
    ll1(&["sets", "--steps"], &grammar).exits(2).says("too large");
    ll1(&["check"], rules(10_001, |n, _| format!("R{n} -> a"))).exits(2).says("10000 rules");
}

#[test]
fn sentences_that_double_with_each_rule() {
    let doubling = rules(100, |n, next| format!("R{n} -> R{next} R{next}"));
    ll1(&["generate"], doubling.clone() + "R100 -> a").exits(2).says("shortest sentence");
    ll1(&["parse", "--text", ""], doubling.clone() + "R100 -> ε")
        .exits(2)
        .says("to derive the empty string");
    ll1(&["generate", "--max-tokens", "4"], doubling + "R100 -> a | ε").exits(0).says("a\n");
}

#[test]
fn a_cycle_that_doubles_when_it_is_written_out() {
    let grammar = "R0 -> R40 c | d\n".to_owned()
        + &rules(40, |n, next| format!("R{next} -> R{n} a | R{n} b"));
    assert_eq!(ll1(&["fix"], grammar).exits(2).says("grows too large").out, "");
}
