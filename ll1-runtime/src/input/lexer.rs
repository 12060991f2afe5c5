//! What a cursor asks of a lexer.

use super::line_state::LineState;
use crate::lexing::{BadScan, Flaw};
use crate::rows::Rows;
use core::ops::Range;
use ll1_tables::{Layout, Role, Tables, TokenId};

/// A token in the input.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub token: TokenId,
    pub start: usize,
    pub end: usize,
    /// The place after it.
    pub next: usize,
    /// Whether recovery put it there.
    pub inserted: bool,
    /// The state of the layout after it. Only a cursor sets it.
    pub lines: LineState,
}

impl Lexeme {
    #[inline(always)]
    pub fn new(token: TokenId, Range { start, end }: Range<usize>, next: usize) -> Lexeme {
        Lexeme { token, start, end, next, inserted: false, lines: LineState::default() }
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether it is an error wherever it stands.
    #[inline]
    pub fn is_invalid(&self, tables: &Tables) -> bool {
        self.token == TokenId::INVALID || tables.role(self.token) == Role::Error
    }
}

/// What a lexeme is, for a message.
#[derive(Clone, Copy)]
pub(crate) enum Found<'a> {
    Token(TokenId),
    /// Text that is no token.
    Junk,
    /// The margin before it matches no open block.
    BadMargin,
    Malformed(TokenId),
    Unterminated(TokenId),
    /// The token's `#[scan]` function gave a length that cannot be right.
    BadLength {
        token: TokenId,
        given: usize,
        left: usize,
    },
    /// What the user's lexer said of it.
    Rejected(&'a str),
}

impl Found<'_> {
    #[inline]
    pub(super) fn junk(flaw: Option<Flaw>) -> Self {
        match flaw {
            Some(Flaw::Malformed(token)) => Found::Malformed(token),
            Some(Flaw::Unterminated(token)) => Found::Unterminated(token),
            None => Found::Junk,
        }
    }

    #[inline]
    pub(super) fn bad_scan(token: TokenId, scan: BadScan) -> Self {
        match scan {
            BadScan::Unterminated => Found::Unterminated(token),
            BadScan::Length { given, left } => Found::BadLength { token, given, left },
        }
    }

    /// The token that flawed text was probably meant to be.
    pub fn meant(self) -> Option<TokenId> {
        match self {
            Found::Malformed(token)
            | Found::Unterminated(token)
            | Found::BadLength { token, .. } => Some(token),
            Found::Token(_) | Found::Junk | Found::BadMargin | Found::Rejected(_) => None,
        }
    }
}

/// Gives the token at a *place*: an offset in a text, or an index in the user's tokens.
///
/// It keeps no place of its own, so the same question always has the same answer. `'g` is the life
/// of the grammar's tables.
pub(crate) trait Lexer<'g> {
    type Rows: Rows;

    fn tables(&self) -> &'g Tables<'g>;

    fn text(&self) -> &[u8];

    /// The token or skip at `at`. `expected` adds the expected tokens to a set, if asked.
    fn lex(&mut self, at: usize, expected: impl FnOnce(&mut [u64])) -> Lexeme;

    fn found(&self, lexeme: Lexeme) -> Found<'_>;

    /// How much input there is: its bytes, or its tokens if those are more.
    #[inline]
    fn length(&self) -> usize {
        self.text().len()
    }

    /// Whether it lexes the text itself.
    #[inline]
    fn is_text(&self) -> bool {
        true
    }

    /// Where the token before a place ends.
    #[inline]
    fn offset(&self, place: usize) -> usize {
        place
    }

    /// The skip, such as a comment, that opens at `start` and is still open when the text ends.
    #[inline]
    fn unclosed_skip(&self, _start: usize) -> Option<TokenId> {
        None
    }

    /// Whether a scan from before `at` has read on past it in vain.
    #[inline]
    fn has_failed_scan_after(&mut self, _at: usize) -> bool {
        false
    }

    /// Whether `lex` asks what is expected.
    #[inline]
    fn is_contextual(&self) -> bool {
        false
    }

    /// The tokens after which a raw one may be expected, if there are raw ones.
    #[inline(always)]
    fn before_raw(&self) -> Option<&'g [u64]> {
        None
    }

    /// Promises that no raw token is expected, until that is taken back.
    #[inline(always)]
    fn rule_out_raw(&mut self, _is_ruled_out: bool) {}

    /// Whether a `#[raw]` token is among these.
    #[inline]
    fn has_raw(&self, _tokens: &[u64]) -> bool {
        false
    }

    #[inline(always)]
    fn layout(&self) -> Option<&'g Layout> {
        None
    }

    /// Whether the input stops at an editor's cursor, where its end closes no line or block.
    #[inline(always)]
    fn is_open_ended(&self) -> bool {
        false
    }

    /// Whether `text`, with a character that `wanted` picks after it, could start one token or
    /// skip. `None` if the lexer cannot tell.
    fn can_grow(&self, _text: Range<usize>, _wanted: fn(u8) -> bool) -> Option<bool> {
        None
    }
}
