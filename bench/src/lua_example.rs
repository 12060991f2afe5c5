//! The parser of the `lua` example.

#[path = "../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../examples/lua/tests/mutation.rs"]
pub mod mutation;
#[path = "../../examples/lua/string.rs"]
pub mod string;

pub use grammar::lua;
