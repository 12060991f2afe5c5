//! Parses Lua 5.4 to an AST.
//!
//! The trees differ: full_moon's also keeps every token, comment and space. So the contestants are
//! compared by their verdicts, and by how many statements they find at the top level.

mod with_full_moon;
mod with_ll1;

use super::{Workload, lua_cases};
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "lua-ast",
    title: "Lua to an AST; full_moon's keeps more",
    sources: input::LUA,
    contestants: &[
        contestant!(LL1, with_ll1::parse, with_ll1::count_statements),
        contestant!("full_moon", with_full_moon::parse, with_full_moon::count_statements),
    ],
    valid: lua_cases::VALID,
    invalid: lua_cases::INVALID,
};
