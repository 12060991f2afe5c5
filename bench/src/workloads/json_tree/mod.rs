//! Parses JSON to a tree that borrows from the text.

mod with_chumsky;
mod with_lalrpop;
pub mod with_ll1;
mod with_logos;
mod with_peg;
mod with_pest;
mod with_winnow;

use super::{Workload, json_cases};
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "json-tree",
    title: "JSON to a borrowed tree",
    sources: input::JSON,
    contestants: &[
        contestant!(LL1, with_ll1::parse),
        contestant!("logos", with_logos::parse),
        contestant!("peg", with_peg::parse),
        contestant!("LALRPOP", with_lalrpop::parse),
        contestant!("pest", with_pest::parse),
        contestant!("winnow", with_winnow::parse),
        contestant!("chumsky", with_chumsky::parse),
    ],
    valid: json_cases::VALID,
    invalid: json_cases::INVALID,
};

/// Numbers and strings stay as written, quotes included: decoding them is the same work for
/// everyone, and would only hide the parsers.
#[derive(Clone, Debug)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Json<'a>>),
    Object(Vec<(&'a str, Json<'a>)>),
}
