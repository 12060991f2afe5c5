//! What generated code runs on.
//!
//! Its rule functions are generic over a [`Source`] of tokens: text, the user's lexer, or a repaired parse.

mod action;
mod compiled;
mod engine_entries;
mod guards;
mod language;
mod layout;
mod list;
mod next_token;
mod packing;
mod recovering;
mod replay;
mod rows;
mod script;
mod source;
mod text;
mod tokens;

pub use action::{
    Argument, Failure, act, argument, attempt, finish_with, never, outlined, try_act,
};
pub use engine_entries::{OnText, OnTokens};
pub use language::{END, INVALID, Language, Packing, RawToken, Scanner};
pub use list::push;
pub use recovering::Recovering;
pub use replay::Replay;
pub use source::{Failed, Parser, Payloads, Source};
pub use text::TextParser;
pub use tokens::TokenParser;
