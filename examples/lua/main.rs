//! Lua 5.4 to an AST, which is printed as Lua with every operation in brackets. The grammar is in
//! `grammar.rs`.
//!
//! `echo 'return -2 ^ 2 .. "a"' | cargo run --example lua`
//! `cargo run --example lua -- --check FILE...`

mod ast;
#[path = "../front/mod.rs"]
mod front;
mod grammar;
mod print;
mod string;
#[cfg(test)]
mod tests;

use grammar::lua;
use std::fmt::Display;
use std::process::ExitCode;

struct Lua;

impl front::Language for Lua {
    const NAME: &str = "lua";
    type Text = [u8];

    fn parse(text: &[u8]) -> Result<impl Display, ll1::Error> {
        lua::chunk(text).map(print::Chunk)
    }

    fn errors(text: &[u8]) -> Vec<ll1::Error> {
        lua::chunk::recover(text).1
    }
}

fn main() -> ExitCode {
    front::main::<Lua>()
}
