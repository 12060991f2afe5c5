//! The parser of the `toml` example.

#[path = "../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../examples/toml/document.rs"]
mod document;
#[path = "../../examples/toml/grammar.rs"]
pub mod grammar;
#[path = "../../examples/toml/list.rs"]
mod list;
#[path = "../../examples/toml/scalar.rs"]
mod scalar;
#[path = "../../examples/toml/value.rs"]
pub mod value;
