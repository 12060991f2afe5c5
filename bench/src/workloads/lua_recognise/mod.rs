//! Says whether a text is Lua 5.4. ll1 checks the whole syntax; logos only finds the same tokens.

mod long_bracket;
pub mod with_ll1;
mod with_logos;

use super::{Workload, lua_cases};
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "lua-recognise",
    title: "Recognise Lua; logos only lexes it",
    sources: input::LUA,
    contestants: &[contestant!(LL1, with_ll1::recognise), contestant!("logos", with_logos::lex)],
    valid: lua_cases::VALID,
    invalid: lua_cases::INVALID,
};
