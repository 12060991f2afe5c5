//! The items of the user's lexer, and the lexer for a list of all of them.

use super::lexer::{Found, Lexeme, Lexer};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt::Debug;
use core::ops::{Deref, Range};
use ll1_tables::{Tables, TokenId};

#[diagnostic::on_unimplemented(
    message = "the lexer must yield `({T}, Range<usize>)` or `(Result<{T}, E>, Range<usize>)` with `E: Debug`"
)]
pub trait IntoToken<T> {
    fn into_token(self) -> Result<T, String>;
}

impl<T> IntoToken<T> for T {
    #[inline]
    fn into_token(self) -> Result<T, String> {
        Ok(self)
    }
}

impl<T, E: Debug> IntoToken<T> for Result<T, E> {
    #[inline]
    fn into_token(self) -> Result<T, String> {
        self.map_err(|error| match format!("{error:?}") {
            // The error type of a lexer that has nothing to say.
            reason if reason == "()" => "invalid token".into(),
            reason => format!("invalid token: {reason}"),
        })
    }
}

/// An item of the user's lexer, without its value.
#[derive(Clone)]
pub(crate) struct Item {
    pub token: TokenId,
    pub span: Range<usize>,
    /// The lexer's error.
    rejection: Option<Box<str>>,
}

impl Item {
    /// Parts what the lexer gave into an item and its value.
    #[inline]
    pub fn classify<T>(
        (given, span): (impl IntoToken<T>, Range<usize>),
        classify: fn(&T) -> u16,
    ) -> (Item, Option<T>) {
        match given.into_token() {
            Ok(value) => {
                (Item { token: TokenId(classify(&value)), span, rejection: None }, Some(value))
            }
            Err(reason) => {
                (Item { token: TokenId::INVALID, span, rejection: Some(reason.into()) }, None)
            }
        }
    }

    #[inline]
    pub(super) fn end(offset: usize) -> Item {
        Item { token: TokenId::END, span: offset..offset, rejection: None }
    }

    #[inline]
    pub fn lexeme(&self, at: usize) -> Lexeme {
        Lexeme::new(self.token, self.span.clone(), at + 1)
    }

    pub(super) fn found(&self) -> Found<'_> {
        match &self.rejection {
            Some(reason) => Found::Rejected(reason),
            None if self.token == TokenId::INVALID => Found::Junk,
            None => Found::Token(self.token),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ListLexer<'a, Items = &'a [Item]> {
    pub tables: &'a Tables<'a>,
    pub text: &'a [u8],
    pub items: Items,
}

impl<'a, Items: Deref<Target = [Item]>> Lexer<'a> for ListLexer<'a, Items> {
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
        self.items.get(at).unwrap_or(&Item::end(self.text.len())).lexeme(at)
    }

    #[inline]
    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        self.items.get(lexeme.next - 1).map_or(Found::Token(TokenId::END), Item::found)
    }

    #[inline]
    fn is_text(&self) -> bool {
        false
    }

    #[inline]
    fn offset(&self, place: usize) -> usize {
        let last = place.checked_sub(1).and_then(|last| self.items.get(last));
        last.map_or(0, |item| item.span.end)
    }

    #[inline]
    fn length(&self) -> usize {
        self.text.len().max(self.items.len())
    }
}
