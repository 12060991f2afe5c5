//! What generated parsers do, one module for each part of the notation.

mod completion;
mod conditions;
mod context;
mod errors;
mod generics;
mod hygiene;
mod layout;
mod letter_case;
mod lexing;
mod line_tests;
mod lints;
mod nesting;
mod operators;
mod own_tokens;
mod patterns;
mod peeks;
mod recovery;
mod repairs;
mod resolution;
mod rows;
mod rust;
mod sets;
mod tree;
mod typed;
mod values;
mod words;

/// The names of some tokens, sorted.
fn names(tokens: impl IntoIterator<Item = ll1::Token>) -> Vec<&'static str> {
    let mut names: Vec<_> = tokens.into_iter().map(ll1::Token::name).collect();
    names.sort_unstable();
    names
}

/// The message of a parse that must fail.
fn message<T: std::fmt::Debug>(result: Result<T, ll1::Error>) -> String {
    result.unwrap_err().to_string()
}
