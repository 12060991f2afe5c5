//! TOML 1.0.0 to a value, which is printed as the tagged JSON of the toml-test suite.
//! The grammar is in `grammar.rs`, and the rules on keys and tables are in `document.rs`.
//!
//! `cargo run --example toml -- Cargo.toml`
//! `cargo run --example toml -- --check FILE...`

mod datetime;
mod document;
#[path = "../front/mod.rs"]
mod front;
mod grammar;
mod list;
mod scalar;
mod tagged;
#[cfg(test)]
mod tests;
mod value;

use std::fmt::Display;
use std::process::ExitCode;

struct Toml;

impl front::Language for Toml {
    const NAME: &str = "toml";
    type Text = str;

    fn parse(text: &str) -> Result<impl Display, ll1::Error> {
        grammar::parse(text, &bumpalo::Bump::new()).map(|root| tagged::Tagged(root).to_string())
    }

    fn errors(text: &str) -> Vec<ll1::Error> {
        grammar::errors(text)
    }
}

fn main() -> ExitCode {
    front::main::<Toml>()
}
