//! Names and prose for the generators.

use fastrand::Rng;

use super::{pick, several};

/// None is a keyword of Lua, but several start like one, as real names do.
const WORDS: &[&str] = &[
    "args", "buffer", "config", "count", "document", "element", "entry", "error", "file", "format",
    "index", "item", "key", "line", "location", "name", "node", "note", "options", "order", "path",
    "request", "result", "self", "state", "table", "theme", "unit", "value", "width", "i", "x",
];

pub fn word(rng: &mut Rng) -> &'static str {
    pick(rng, WORDS)
}

pub fn name(rng: &mut Rng, joiner: &str) -> String {
    several(rng, 1..=2, joiner, |rng| word(rng).to_owned())
}

pub fn sentence(rng: &mut Rng) -> String {
    several(rng, 1..=9, " ", |rng| word(rng).to_owned())
}
