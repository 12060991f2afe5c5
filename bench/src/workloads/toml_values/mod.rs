//! Parses TOML to values that borrow from the text, with the rules on keys and tables.
//!
//! The peers read TOML 1.1, and keep a span with each value. toml's tree leaves numbers as text, and
//! ll1's and toml-spanner's lie in an arena.

mod with_ll1;
mod with_toml;
mod with_toml_spanner;

use std::collections::BTreeMap;

use super::Workload;
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "toml-values",
    title: "TOML to values; the peers' have spans",
    sources: input::TOML,
    contestants: &[
        contestant!(LL1, with_ll1::parse, with_ll1::outline, in bumpalo::Bump),
        contestant!("toml", with_toml::parse, with_toml::outline),
        contestant!(
            "toml-spanner",
            with_toml_spanner::parse,
            with_toml_spanner::outline,
            in toml_spanner::Arena
        ),
    ],
    valid: &[
        "",
        "1.5 = true # c\r\ntrue = [[1], {a.b = -0.5e1}, ]\n[[2000-01-01]]\n[[2000-01-01]]\nx = 0x1_F",
        "a = \"\\u00e9\\t\"\n'b c' = '''\n\\n'''\nd = \"\"\"x\\\n  y\"\"\"\n[t.u]\n[t]\nv = -inf",
        "a = [2000-02-29T23:59:59.5-01:30, 2000-01-01 10:00:00Z, 2000-01-01, 07:30:00]",
    ],
    invalid: &[
        "a = 1\n'a' = 2",
        "a.b = 1\n[a]",
        "a = {}\n[a.b]",
        "a = []\n[[a]]",
        "a = 1900-02-29",
        "a = 01",
        "a = 1 b = 2",
        r#"a = "\q""#,
        "a = '\u{1}'",
        "# \u{1}",
    ],
};

/// What values of different types are compared by.
#[derive(Debug)]
#[expect(dead_code, reason = "read through `Debug`")]
enum Outline {
    String(String),
    Integer(Option<i64>),
    Float(Option<f64>),
    Bool(bool),
    Datetime(Option<toml::value::Datetime>),
    Array(Vec<Outline>),
    Table(BTreeMap<String, Outline>),
}
