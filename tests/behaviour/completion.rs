use crate::names;
use ll1::ll1;

ll1! {
    grammar g;
    skip r"\s+|#[^\n]*";
    token ID = r"[a-z]+";
    pub file = ("let" ID "=" value ";" | "print" value ";")*;
    value = ID | "true" | "(" value ")";
}

/// Completes at the `|`.
fn at_bar(text: &str) -> (Vec<&'static str>, std::ops::Range<usize>) {
    let completion = g::file::complete(&text.replace('|', ""), text.find('|').unwrap());
    (names(completion.tokens()), completion.range())
}

#[test]
fn between_tokens() {
    assert_eq!(at_bar("let a |"), (vec![r#""=""#], 6..6));
    assert_eq!(at_bar("print (| x);"), (vec![r#""(""#, r#""true""#, "ID"], 7..7));
}

#[test]
fn a_half_typed_word_is_replaced() {
    assert_eq!(at_bar("print a; pr|"), (vec![r#""let""#, r#""print""#, "end of input"], 9..11));
    assert_eq!(at_bar("print tr|ue;").1, 6..10);
}

#[test]
fn after_earlier_errors() {
    assert_eq!(at_bar("let = ; ☃ print (a; let b |").0, [r#""=""#]);
}

#[test]
fn nothing_inside_a_comment_and_no_panic_at_a_bad_offset() {
    assert_eq!(at_bar("# le|").0, [""; 0]);
    assert_eq!(g::file::complete("let é", 5).range().start, 4);
    assert_eq!(g::file::complete("let ", 99).range(), 4..4);
}
