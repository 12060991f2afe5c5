//! Says whether a text is JSON, strictly by RFC 8259, and builds nothing.

mod with_lalrpop;
pub mod with_ll1;
mod with_logos;
mod with_peg;
mod with_pest;
mod with_serde_json;

use super::{Workload, json_cases};
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "json-recognise",
    title: "Recognise JSON",
    sources: input::JSON,
    contestants: &[
        contestant!(LL1, with_ll1::recognise),
        contestant!("serde_json", with_serde_json::recognise),
        contestant!("logos", with_logos::recognise),
        contestant!("peg", with_peg::recognise),
        contestant!("LALRPOP", with_lalrpop::recognise),
        contestant!("pest", with_pest::recognise),
    ],
    valid: json_cases::VALID,
    invalid: json_cases::INVALID,
};
