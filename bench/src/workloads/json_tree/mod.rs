//! Parses JSON to a tree that borrows from the text.
//!
//! sonic-rs's tree differs: it lies in an arena with a copy of the text, and its strings are decoded.

mod arena;
mod with_chumsky;
mod with_lalrpop;
pub mod with_ll1;
mod with_ll1_arena;
mod with_logos;
mod with_logos_arena;
mod with_peg;
mod with_pest;
mod with_sonic_rs;
mod with_winnow;

use super::{Workload, json_cases};
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "json-tree",
    title: "JSON to a borrowed tree",
    sources: input::JSON,
    contestants: &[
        contestant!(LL1, with_ll1::parse, outline),
        contestant!("sonic-rs", with_sonic_rs::parse, with_sonic_rs::outline),
        contestant!("logos", with_logos::parse, outline),
        contestant!("peg", with_peg::parse, outline),
        contestant!("LALRPOP", with_lalrpop::parse, outline),
        contestant!("pest", with_pest::parse, outline),
        contestant!("winnow", with_winnow::parse, outline),
        contestant!("chumsky", with_chumsky::parse, outline),
    ],
    valid: json_cases::VALID,
    invalid: json_cases::INVALID,
};

pub const IN_ARENA: Workload = Workload {
    name: "json-arena",
    title: "JSON to a borrowed tree in an arena",
    contestants: &[
        contestant!(LL1, with_ll1_arena::parse, arena::outline, in bumpalo::Bump),
        contestant!("sonic-rs", with_sonic_rs::parse, with_sonic_rs::outline),
        contestant!("logos", with_logos_arena::parse, arena::outline, in bumpalo::Bump),
    ],
    ..WORKLOAD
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

/// What trees of different types are compared by.
#[derive(Debug)]
#[expect(dead_code, reason = "read through `Debug`")]
enum Outline {
    Null,
    Bool(bool),
    Number(String),
    String(String),
    Array(Vec<Outline>),
    Object(Vec<(String, Outline)>),
}

fn outline(json: &Json) -> Outline {
    match json {
        Json::Null => Outline::Null,
        Json::Bool(truth) => Outline::Bool(*truth),
        Json::Number(digits) => Outline::Number(digits.to_string()),
        Json::String(quoted) => Outline::String(decode(quoted)),
        Json::Array(items) => Outline::Array(items.iter().map(outline).collect()),
        Json::Object(members) => Outline::Object(
            members.iter().map(|(name, value)| (decode(name), outline(value))).collect(),
        ),
    }
}

/// What cannot be decoded stays as written, so that a parser which accepts it is found out.
fn decode(quoted: &str) -> String {
    serde_json::from_str(quoted).unwrap_or_else(|_| quoted.to_owned())
}
