//! The `json` example against its tree.

#![no_main]
// The example has more than its parser.
#![allow(dead_code)]

#[path = "../../examples/json/grammar.rs"]
mod grammar;
#[path = "../../examples/json/string.rs"]
mod string;
#[path = "../../examples/json/value.rs"]
mod value;

libfuzzer_sys::fuzz_target!(|text: &str| {
    ll1_fuzz::check_rule!(grammar::json::value, text);
});
