//! Copies of a program with one token dropped, doubled or replaced.

use super::lua;
use std::ops::Range;

/// What may replace a token: one of each kind.
const REPLACEMENTS: &str = "and break do else elseif end false for function goto if in local nil \
    not or repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = \
    ( ) { } [ ] :: ; : , . .. ... name 1 'text' [[text]]";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    Drop,
    Double,
    Replace,
}

pub struct Program<'a> {
    text: &'a [u8],
    tokens: Vec<Range<usize>>,
}

impl Edit {
    pub const ALL: [Edit; 3] = [Edit::Drop, Edit::Double, Edit::Replace];
}

impl<'a> Program<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let tree = lua::chunk::tree(text);
        let tokens = tree.root().descendants().filter(|node| node.is_leaf() && !node.is_skipped());
        Program { text, tokens: tokens.map(|token| token.span()).collect() }
    }

    /// The edited text and the offset of the edit, or `None` if there is no token to edit.
    pub fn mutate(&self, edit: Edit, random: &mut fastrand::Rng) -> Option<(Vec<u8>, usize)> {
        let Range { start, end } = *random.choice(&self.tokens)?;
        let token = &self.text[start..end];
        let new = match edit {
            Edit::Drop => Vec::new(),
            Edit::Double => [token, b" ", token].concat(),
            Edit::Replace => random.choice(Vec::from_iter(REPLACEMENTS.split(' ')))?.into(),
        };
        // The spaces keep the neighbours from growing together.
        Some(([&self.text[..start], b" ", &new, b" ", &self.text[end..]].concat(), start))
    }
}
