//! A grammar as flat tables: what the analysis writes and the runtime reads. It has no stable API:
//! depend on `ll1`.
//!
//! Each table is declared once. That gives the borrowed form that the runtime reads, such as
//! [`Tables`]; the owned form that the analysis fills, such as [`OwnedTables`]; and [`ToRust`], by
//! which the macro writes it as a constant.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod declare;
mod guards;
mod ids;
mod keywords;
mod layout;
mod lexer;
mod lookaheads;
mod marks;
mod parser;
mod shape;
mod sparse;
mod to_rust;

pub use declare::Table;
pub use guards::{Asks, Guard, PeekStep, Test, Word};
pub use ids::{
    BracketId, ConditionId, Extent, GuardId, OpId, PeekId, RowId, RuleId, SetId, TokenId,
};
pub use keywords::{Keyword, Keywords, OwnedKeywords, first_bytes, hash_key};
pub use layout::Layout;
pub use lexer::{
    Automaton, BLANK, Context, ContextState, OwnedAutomaton, OwnedContext, SoftWords, UNDECIDED,
    WORD,
};
pub use lookaheads::{Candidate, Lookaheads, OwnedLookaheads};
pub use marks::{HIGHLIGHTS, Mark, Marks, OwnedMarks, SYMBOLS};
pub use parser::{
    Bracket, Brackets, Cells, DEFAULT_MAX_DEPTH, Label, Level, NONE, Op, OwnedTables, Role, Row,
    Tables, TokenInfo,
};
pub use shape::{LateField, Outcome, OwnedShape, Place, Shape};
pub use sparse::{OwnedSparseRows, SparseRows};
pub use to_rust::ToRust;

// What `ToRust` writes needs no names but those of this crate.
#[doc(hidden)]
pub use {
    alloc::borrow::Cow,
    core::option::Option::{None, Some},
};
