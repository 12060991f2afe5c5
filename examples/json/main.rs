//! JSON (RFC 8259) to a value, which is printed on one line. The grammar is in `grammar.rs`.
//!
//! `echo '{"a": [1, "\u00e9"]}' | cargo run --example json`
//! `cargo run --example json -- --check FILE...`

#[path = "../front/mod.rs"]
mod front;
mod grammar;
mod string;
#[cfg(test)]
mod tests;
mod value;

use grammar::json;
use std::fmt::Display;
use std::process::ExitCode;

struct Json;

impl front::Language for Json {
    const NAME: &str = "json";
    type Text = str;

    fn parse(text: &str) -> Result<impl Display, ll1::Error> {
        json::value(text)
    }

    fn errors(text: &str) -> Vec<ll1::Error> {
        json::value::recover(text).1
    }
}

fn main() -> ExitCode {
    front::main::<Json>()
}
