//! The declarations of tokens, skips and fragments.

use super::leaves::{Code, Name};
use crate::ids::TokenId;
use crate::loc::Loc;

/// A `token` or a `skip`.
#[derive(Clone, Debug, Default)]
pub struct Token {
    pub name: Option<Name>,
    /// The text by which rules may name it.
    pub literal: Option<Vec<u8>>,
    pub matcher: Matcher,
    pub loc: Loc,
    pub role: Role,
    pub soft: bool,
    /// The name in its own `#[soft(NAME)]`.
    pub soft_as: Option<Name>,
    /// In a resolved grammar, the token of which this is a soft keyword.
    pub word_of: Option<TokenId>,
    pub layout: Option<LayoutRole>,
    pub raw: bool,
    pub ignore_case: bool,
    pub label: Option<String>,
    /// An index into [`ll1_tables::HIGHLIGHTS`].
    pub highlight: Option<u8>,
    pub docs: Vec<Code>,
    /// The path in `#[scan(path)]`.
    pub scanner: Option<Code>,
    /// The type in `token NUM: i64 = Tok::Num(_)`.
    pub payload: Option<Code>,
}

#[derive(Clone, Debug)]
pub enum LayoutRole {
    /// `#[newline(outside("(" ")"), after(NAME | ")"))]`
    Newline {
        outside: Vec<[Mention; 2]>,
        after: Vec<Mention>,
    },
    Indent,
    Dedent,
}

impl LayoutRole {
    pub fn attribute(&self) -> &'static str {
        match self {
            LayoutRole::Newline { .. } => "newline",
            LayoutRole::Indent => "indent",
            LayoutRole::Dedent => "dedent",
        }
    }
}

/// A token, as the attribute of another names it.
#[derive(Clone, Debug)]
pub enum Mention {
    Name(Name),
    Literal(Vec<u8>, Loc),
}

impl Mention {
    pub fn loc(&self) -> Loc {
        match *self {
            Mention::Name(Name { loc, .. }) | Mention::Literal(_, loc) => loc,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub enum Matcher {
    /// `"+"`
    Literal,
    /// `r"[0-9]+"`
    Pattern(String, Loc),
    /// `Tok::Num(_)`
    Variant(Code),
    /// An `#[indent]` or a `#[dedent]`, which has no text.
    Margin,
    /// The end of input, or a stand-in for something that has an error.
    #[default]
    Nothing,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Plain,
    Skip,
    /// `#[error("message")]`
    Error(String),
}

#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: Name,
    /// `None` if it has an error.
    pub pattern: Option<(String, Loc)>,
}
