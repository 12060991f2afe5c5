use crate::names;
use ll1::ll1;

ll1! {
    grammar sums;
    pub E = T R;
    R = () | "+" E;
    T = F S;
    S = () | "*" T;
    F = "n" | "(" E ")";
}

#[test]
fn a_grammar_tells_its_sets_and_table() {
    let grammar = &sums::GRAMMAR;
    assert_eq!(names(grammar.first("E").unwrap()), [r#""(""#, r#""n""#]);
    assert_eq!(names(grammar.follow("T").unwrap()), [r#"")""#, r#""+""#, "end of input"]);
    assert!(grammar.first("X").is_none());
    assert!(grammar.nullable("R") && !grammar.nullable("E"));
    assert_eq!(grammar.predict("R", "+"), Some(r#"R = "+" E"#));
    assert_eq!(grammar.predict("R", "$"), Some("R = ()"));
    assert_eq!(grammar.predict("E", "+"), None);
    assert!(grammar.to_string().contains(r#"FOLLOW(R) = { $, ")" }"#));
}

#[test]
fn follow_comes_only_from_what_an_entry_rule_derives() {
    ll1! {
        grammar g;
        pub S = A "b";
        A = "a" | ();
        #[allow(dead_code)]
        U = A "a";
    }
    assert_eq!(names(g::GRAMMAR.follow("A").unwrap()), [r#""b""#]);
}
