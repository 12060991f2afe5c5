//! The `lua` example against its tree.

#![no_main]
// The example has more than its parser.
#![allow(dead_code)]

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../examples/lua/string.rs"]
mod string;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    ll1_fuzz::check_rule!(grammar::lua::chunk, text);
});
