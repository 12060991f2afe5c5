//! Parses s-expressions, with strings and `;` comments, to trees that borrow from the text.

mod token;
mod with_chumsky;
mod with_lalrpop;
mod with_ll1;
mod with_logos;
mod with_peg;
mod with_pest;
mod with_winnow;

use super::Workload;
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "sexpr",
    title: "S-expressions to a borrowed tree",
    sources: input::SEXPR,
    contestants: &[
        contestant!(LL1, with_ll1::parse),
        contestant!("logos", with_logos::parse),
        contestant!("peg", with_peg::parse),
        contestant!("LALRPOP", with_lalrpop::parse),
        contestant!("pest", with_pest::parse),
        contestant!("winnow", with_winnow::parse),
        contestant!("chumsky", with_chumsky::parse),
    ],
    valid: &[
        "",
        "; é",
        " ( ) ;a\n;b\n\t(a(b ;c\n))\r\n",
        "12ab a12 -1 Az_+-*/<=>!?",
        "\"\" \"é ; \\\" \\\\ \\é \n \\\n\"",
    ],
    invalid: &["(", ")", "(a))", "(a ;)", "\"a", "\"\\\"", "a.b", "é"],
};

/// Atoms stay as written, quotes included.
#[derive(Clone, Debug)]
pub enum Sexpr<'a> {
    Symbol(&'a str),
    Number(&'a str),
    String(&'a str),
    List(Vec<Sexpr<'a>>),
}

/// For the combinator libraries. A symbol cannot start with a digit, so numbers are tried first.
fn is_symbol_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric()
        || matches!(byte, b'_' | b'+' | b'-' | b'*' | b'/' | b'<'..=b'?' | b'!')
}
