//! A grammar as written: plain data, with names not yet looked up.

mod document;
mod leaves;
mod rules;
mod tokens;

pub use crate::loc::Loc;
pub use document::*;
pub use leaves::*;
pub use rules::*;
pub use tokens::*;
