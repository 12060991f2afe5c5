//! Texts that are valid grammars, but hardly the ones that were meant.

use crate::run::{ll1, sets};
use serde_json::json;

#[test]
fn each_slip_is_named_and_its_mended_text_is_quiet() {
    for (slip, words, mended) in [
        ("A -> a or ε", "beside other symbols", "A -> a | ε"),
        ("A -> a | ε % optional", "beside other symbols", "A -> a | ε // optional"),
        ("A -> a\n    ε", "beside other symbols", "A -> a\n  | ε"),
        ("A -> a | id.", "remove the `.`", "A -> a | id"),
        ("A -> `if` a", "backticks", "A -> 'if' a"),
        ("A -> [eE] '1'", "class of characters", "A -> ('e' | 'E') '1'"),
        ("A -> [0123] 'x'", "class of characters", "A -> [digit] 'x'"),
        ("A -> b{2} 'x'", "count", "A -> b b 'x'"),
        ("F -> ( F ) | 'id'", "only group", "F -> '(' F ')' | ( 'id' )+"),
        ("S -> if e S\n     print e", "more of the sequence", "S -> if e S\n       print e"),
        ("S -> # include id\nS -> x", "is empty", "S -> # empty\nS -> x"),
        ("op -> +\n   | //\n   | %", "is empty", "op -> // signs\n   + | -"),
    ] {
        ll1(&["sets"], slip).exits(0).says(words);
        assert_eq!(ll1(&["sets"], mended).exits(0).err, "", "{mended}");
    }
}

#[test]
fn the_empty_string_in_other_spellings_is_read_or_named() {
    let grammar = |sign: &str| format!("S -> A b\nA -> a | {sign}");
    let meant = sets(&[], grammar("ε"));
    for sign in ["∊", "϶", "𝛌", "\u{F06C}"] {
        assert_eq!(sets(&[], grammar(sign)), meant, "{sign}");
    }
    for sign in ["$ε$", "%epsilon", "`ε`", "ε.", "⊥", "épsilon"] {
        ll1(&["sets"], grammar(sign)).says("--empty");
        assert_eq!(sets(&["--empty", sign], grammar(sign)), meant, "{sign}");
    }
    ll1(&["sets"], "S -> 'a' S | 'ε'").says("--empty");
    assert_eq!(sets(&["--empty", "ε"], "S -> 'a' S | 'ε'")["first"]["S"], json!(["a", "ε"]));
}

#[test]
fn an_arrow_that_pasting_has_damaged_is_read_or_named() {
    let meant = sets(&[], "S ::= A b\nA ::= a | ε");
    assert_eq!(sets(&[], "S : : = A b\nA : : = a | ε"), meant);
    ll1(&["sets"], "S à A b\nA à a | ε").exits(2).says("write `->` in its place");
}

#[test]
fn a_name_and_its_alias_in_yacc_are_one_terminal() {
    let grammar = "%token LE \"<=\"\n%%\ns : LE 'a' | \"<=\" 'b' ;";
    ll1(&["check"], grammar).exits(1).says("FIRST/FIRST");
}

#[test]
fn a_refusal_names_the_likeliest_cause() {
    ll1(&["sets"], "prog -> stmt*\nstmt -> id").exits(2).says("pass `--ebnf`");
    ll1(&["sets"], "if part = 'if', test;\ntest = 't';").exits(2).says("<two words>");
    ll1(&["sets"], "S : 'a' { f $1 }").exits(2).says("--no-actions");
    ll1(&["sets", "--compact"], "E1 -> +E₁ | ε").exits(2).says("subscript");
}
