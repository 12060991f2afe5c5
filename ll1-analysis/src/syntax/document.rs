//! A whole grammar, with its options and its source.

use super::leaves::Name;
use super::rules::Declaration;
use super::tokens::{Fragment, Token};
use crate::diagnostic::Diagnostic;
use std::fmt::Debug;
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub name: Name,
    pub notation: Notation,
    pub input: Input,
    pub soft: bool,
    /// The name in `#[soft(NAME)]`.
    pub soft_as: Option<Name>,
    pub ignore_case: bool,
    pub typed: bool,
    pub max_depth: Option<u32>,
    /// In bytes.
    pub max_stack: Option<usize>,
    pub tokens: Vec<Token>,
    pub fragments: Vec<Fragment>,
    pub rules: Vec<Declaration>,
    /// That of a block.
    pub source: Option<Rc<dyn Source>>,
}

/// The source of a block, which advice edits and reads again to see what a fix really does.
pub trait Source: Debug {
    /// The text of each token that a [`Loc`](super::Loc) counts, with a space after it unless the next is joined to it.
    fn words(&self) -> Vec<String>;

    /// Reads another block. `None` if the text is not even made of tokens.
    fn read(&self, text: &str) -> Option<(Document, Vec<Diagnostic>)>;
}

/// How a grammar is written, and so how its diagnostics quote it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// `a = "x" b | ();`
    #[default]
    Macro,
    /// `A -> x B | ε`
    Textbook,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Input {
    #[default]
    Str,
    Bytes,
    /// From the user's lexer.
    Tokens,
}
