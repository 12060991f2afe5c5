//! The lexer that pulls the user's tokens only as they are needed, and forgets those that are passed.

use super::lexer::{Found, Lexeme, Lexer};
use super::list::{IntoToken, Item};
use alloc::collections::VecDeque;
use core::iter::Fuse;
use core::ops::Range;
use ll1_tables::{Role, Tables};

/// Skipped tokens have no place in it. No place before the current one can be read.
pub(crate) struct StreamLexer<'a, T, I> {
    tables: &'a Tables<'a>,
    text: &'a [u8],
    tokens: Fuse<I>,
    classify: fn(&T) -> u16,
    /// The place of `current`.
    pub at: usize,
    pub current: (Item, Option<T>),
    /// What has been pulled beyond it.
    ahead: VecDeque<(Item, Option<T>)>,
}

impl<'a, T, Given: IntoToken<T>, I: Iterator<Item = (Given, Range<usize>)>> StreamLexer<'a, T, I> {
    #[inline]
    pub fn new(tables: &'a Tables<'a>, text: &'a [u8], tokens: I, classify: fn(&T) -> u16) -> Self {
        let (tokens, current, ahead) = (tokens.fuse(), (Item::end(0), None), VecDeque::new());
        let mut lexer = StreamLexer { tables, text, tokens, classify, at: 0, current, ahead };
        lexer.current = lexer.pull(tables);
        lexer
    }

    /// The current item, and those that have been pulled beyond it.
    pub fn pulled(&self) -> impl Iterator<Item = &Item> {
        [&self.current].into_iter().chain(&self.ahead).map(|(item, _)| item)
    }

    /// Makes the next token the current one. `tables` are its own, given again so that they fold.
    #[inline]
    pub fn bump(&mut self, tables: &Tables) {
        self.current = self.ahead.pop_front().unwrap_or_else(|| self.pull(tables));
        self.at += 1;
    }

    #[inline]
    fn pull(&mut self, tables: &Tables) -> (Item, Option<T>) {
        for given in &mut self.tokens {
            let pulled = Item::classify(given, self.classify);
            if tables.role(pulled.0.token) != Role::Skip {
                return pulled;
            }
        }
        (Item::end(self.text.len()), None)
    }

    fn item(&self, at: usize) -> &Item {
        debug_assert!(at >= self.at, "the token has been passed");
        &(at - self.at).checked_sub(1).map_or(&self.current, |index| &self.ahead[index]).0
    }
}

impl<'a, T, Given: IntoToken<T>, I: Iterator<Item = (Given, Range<usize>)>> Lexer<'a>
    for StreamLexer<'a, T, I>
{
    type Rows = ();

    #[inline]
    fn tables(&self) -> &'a Tables<'a> {
        self.tables
    }

    #[inline]
    fn text(&self) -> &[u8] {
        self.text
    }

    #[inline]
    fn lex(&mut self, at: usize, _: impl FnOnce(&mut [u64])) -> Lexeme {
        while self.at + self.ahead.len() < at {
            let pulled = self.pull(self.tables);
            self.ahead.push_back(pulled);
        }
        self.item(at).lexeme(at)
    }

    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        self.item(lexeme.next - 1).found()
    }
}
