//! What generated parsers run on. It has no stable API: depend on `ll1`.
//!
//! A crate of its own, so that it builds beside the macro and not after it.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(any(test, feature = "miette", feature = "count-steps"))]
extern crate std;

// Each group of modules imports only from itself and those above it.

// Texts, sets and the public values.
mod completion;
mod error;
mod grammar;
mod lines;
#[cfg(any(feature = "render", feature = "miette"))]
mod render;
mod set;
mod stack;
mod steps;
mod text;
mod token;

// From input to tokens, and from a refused token to its error.
mod event;
mod fault;
mod input;
mod lexing;
mod lookahead;
mod message;
mod rows;

// The parser that runs the tables.
mod engine;
mod interpreter;
mod tree;

// What generated parsers run on.
mod fast;

pub use completion::Completion;
pub use error::{Error, ErrorKind};
pub use grammar::Grammar;
pub use token::Token;
pub use tree::{Document, Node, Tree, View};

/// What generated code and the `ll1` command run on. It changes in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::event::{Event, Sink};
    pub use crate::fast::{
        Argument, END, Failed, Failure, INVALID, Language, OnText, OnTokens, Packing, Parser,
        Payloads, RawToken, Recovering, Replay, Scanner, Source, TextParser, TokenParser, act,
        argument, attempt, finish_with, never, outlined, push, try_act,
    };
    pub use crate::grammar::RuleInfo;
    pub use crate::input::IntoToken;
    pub use crate::interpreter::Interpreter;
    pub use crate::lexing::{
        ByteClass, Hooks, Match, Memo, Window, byte_at, literal, look_up, rarely, run, short_run,
    };
    pub use crate::rows::{Halt, Ran, Runner};
    pub use crate::set::Set;
    #[cfg(feature = "count-steps")]
    pub use crate::steps::{fuel_of, steps_of};
    pub use crate::text::Text;
    pub use crate::tree::{View, bound, mark_of, only_rule, wrapper};
    pub use crate::{Completion, Document, Error, Grammar, Node, Tree};
    pub use alloc::vec::Vec;
    pub use core::iter::IntoIterator;
    pub use core::ops::{Fn, Range};
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, i8, i32, str, u8, u16, u32, usize};
    pub use core::result::Result::{self, Err, Ok};
    pub use ll1_tables::{self as tables, NONE};
}
