//! The jobs to time. Each has a folder, with one `with_…` file for each contestant.
//!
//! Every peer is in its fastest form that is still idiomatic and safe: it reads bytes where that
//! helps, and uses its cheapest error type.

pub mod arithmetic;
pub mod c_ast;
pub mod config;
pub mod json_lossless;
pub mod json_recognise;
pub mod json_tree;
pub mod lua_ast;
pub mod lua_recognise;
pub mod python_ast;
pub mod schema;
pub mod script;
pub mod sexpr;
pub mod toml_values;

mod json_cases;
mod json_token;
mod lalrpop_tokens;
mod logos_tokens;
mod lua_cases;
mod winnow_input;

use crate::contestant::Contestant;
use crate::input::Source;

pub const ALL: &[Workload] = &[
    json_recognise::WORKLOAD,
    json_tree::WORKLOAD,
    json_tree::IN_ARENA,
    json_lossless::WORKLOAD,
    toml_values::WORKLOAD,
    config::WORKLOAD,
    config::FEATURES,
    schema::WORKLOAD,
    script::WORKLOAD,
    arithmetic::WORKLOAD,
    sexpr::WORKLOAD,
    lua_recognise::WORKLOAD,
    lua_ast::WORKLOAD,
    c_ast::WORKLOAD,
    python_ast::WORKLOAD,
];

pub struct Workload {
    /// What a filter on the command line matches.
    pub name: &'static str,
    pub title: &'static str,
    pub sources: &'static [Source],
    pub contestants: &'static [Contestant],
    /// Corner cases on which every contestant must give the same result.
    pub valid: &'static [&'static str],
    /// Corner cases that every contestant must refuse.
    pub invalid: &'static [&'static str],
}
