//! The `toml` example against its tree.

#![no_main]
// The example has more than its parser.
#![allow(dead_code)]

#[path = "../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../examples/toml/document.rs"]
mod document;
#[path = "../../examples/toml/grammar.rs"]
mod grammar;
#[path = "../../examples/toml/list.rs"]
mod list;
#[path = "../../examples/toml/scalar.rs"]
mod scalar;
#[path = "../../examples/toml/value.rs"]
mod value;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let arena = bumpalo::Bump::new();
    ll1_fuzz::check_rule!(grammar::toml::lines, text, &mut document::Document::new(&arena));
    assert_eq!(grammar::parse(text, &arena).is_ok(), grammar::errors(text).is_empty());
});
