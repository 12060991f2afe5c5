//! `#[greedy]`, `#[factor]` and `#[peek]`.

use crate::{message, names};
use ll1::ll1;

#[test]
fn greedy_gives_else_to_the_nearest_if() {
    ll1! {
        grammar g;
        skip " ";
        pub on_term: String = "if" a:on_term b:#[greedy] ("else" on_term)? => { format!("[{a} {b:?}]") } | "go" => { "go".into() };
        pub on_rule = "if" on_rule otherwise | "go";
        #[greedy] otherwise = "else" on_rule | ();
        pub on_operator: String =
            | #[left(1)] #[greedy] a:on_operator "+" b:on_operator => { format!("({a}+{b})") }
            | "if" a:on_operator => { format!("[{a}]") }
            | "go" => { "go".into() };
    }
    assert_eq!(g::on_term("if if go else go").unwrap(), r#"[[go Some("go")] None]"#);
    assert!(g::on_rule("if if go else go else go").is_ok());
    assert_eq!(g::on_operator("go + if go + go").unwrap(), "(go+[(go+go)])");
}

#[test]
fn factored_alternatives_keep_their_own_bindings_and_actions() {
    ll1! {
        grammar g(count: &mut u32);
        skip " ";
        token ID = r"[a-z]+";
        #[factor]
        pub statement: String =
            | a:name "=" b:name          => { format!("set {a} {b} {:?}", span!()) }
            | "!"                        => { "bang".into() }
            | t:$name "=" "?"            => { format!("ask {t}") }
            | (a, at):@name "(" ")"      => { format!("call {a} {at:?}") }
            | name;
        name: String = id:ID => { *count += 1; id.to_uppercase() };
        #[factor]
        pub shift: u8 = #[left(1)] shift "<" shift => { 1 } | #[left(1)] shift "<" "=" shift => { 2 } | ID => { 0 };
    }
    let count = &mut 0;
    assert_eq!(g::statement(" a = b", count).unwrap(), "set A B 1..6");
    assert_eq!(g::statement("a = ?", count).unwrap(), "ask a");
    assert_eq!(g::statement("f()", count).unwrap(), "call F 0..1");
    assert_eq!(g::statement("x", count).unwrap(), "X");
    assert_eq!(*count, 5);
    assert_eq!(
        names(g::statement("x !", count).unwrap_err().expected()),
        [r#""(""#, r#""=""#, "end of input"]
    );
    assert_eq!(g::shift("a < b <= c", count).unwrap(), 2);
}

ll1! {
    grammar peeks;
    skip " ";
    token NAME = r"[a-z]+";
    pub field: &str = #[peek(NAME "=")] NAME "=" value => { "pair" } | value => { "value" };
    value = NAME ("." NAME)*;
    pub parameters: usize = NAME more:(#[peek("," NAME)] "," NAME)* ("," "...")? => { more.len() };
    pub far: u8 = #[peek(NAME ":" ":")] NAME ":" ":" => { 2 } | #[peek(NAME ":")] NAME ":" NAME => { 1 } | NAME => { 0 };
    pub only: u8 = #[peek(NAME "=")] NAME "=" => { 1 } | #[peek(NAME ":")] NAME ":" => { 2 };
}

#[test]
fn a_peek_decides_and_the_longest_goes_first() {
    assert_eq!(peeks::field("a = b").unwrap(), "pair");
    assert_eq!(peeks::field("a . b").unwrap(), "value");
    assert_eq!(peeks::parameters("a, b, c, ...").unwrap(), 2);
    assert_eq!(["a", "a:b", "a::"].map(|text| peeks::far(text).unwrap()), [0, 1, 2]);
}

#[test]
fn what_a_peek_wanted_is_expected_too() {
    assert_eq!(
        message(peeks::field("a b")),
        r#"1:3: expected "=", "." or end of input, found NAME"#
    );
    assert_eq!(message(peeks::parameters("a, =")), r#"1:4: expected NAME or "...", found "=""#);
    assert_eq!(message(peeks::only("a b")), r#"1:3: expected "=" or ":", found NAME"#);
}
