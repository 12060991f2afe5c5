//! What generated code tells of its grammar.

use crate::lexing::{ByteClass, Match, MaybeMemo};
use crate::rows::{Halt, Ran, Runner};
use crate::text::Text;
use ll1_tables::{Automaton, Marks, Shape, Tables, TokenId};

/// The number in a [`TokenId`]. Generated code names tokens in const generics, which take no newtype.
pub type RawToken = u16;

pub const END: RawToken = TokenId::END.0;
pub const INVALID: RawToken = TokenId::INVALID.0;

/// A grammar, as a type.
pub trait Language: 'static {
    type Text: Text + ?Sized;
    /// The expected tokens, where lexing or errors need them as the parser goes.
    type Expected: Copy + Default + AsRef<[u64]> + AsMut<[u64]>;
    const TABLES: &'static Tables<'static>;
    const SHAPE: &'static Shape<'static>;
    const MARKS: &'static Marks<'static> = &Marks::NONE;
}

/// A grammar's tokens, as code.
pub trait Scanner: Language + Sized {
    /// A set of tokens, with no words unless lexing depends on what is expected.
    type Set: Copy + Default + AsRef<[u64]> + AsMut<[u64]>;
    /// How each of its words is kept in `Expected`.
    const PACKING: &'static [Packing];
    const AUTOMATON: &'static Automaton<'static>;
    /// Whether most tokens are told by their first byte, as they are where no word is a keyword.
    const DECISIVE: bool;
    /// `Memo` if a failed scan can run on for any length past its match, or else `()`.
    type Memo: MaybeMemo;
    /// The bytes that are `BLANK`.
    type Blank: ByteClass;
    /// Those, and the bytes that are a whole `#[newline]` token.
    type BlankOrBreak: ByteClass;
    /// The skip that takes a whole run of blanks, or else `INVALID`.
    const BLANK_RUN: RawToken;

    /// Whether `run_row` does anything. A large grammar would take too long to build.
    const HAS_ROWS: bool = false;

    /// Runs the `row` of the call or the operators at `op`.
    #[inline]
    fn run_row<R: Runner>(_runner: &mut R, _sink: &mut R::Sink, _row: u16, _op: u32) -> Ran {
        Err(Halt)
    }

    /// The token that `byte` starts, or below zero `UNDECIDED`, `BLANK` or `WORD`. A token that is
    /// told here is scanned only when the parser takes it, by `rest`.
    fn first_byte(byte: u8) -> i32;

    /// The same where a line break ends no line. It is `BLANK` then, or else `UNDECIDED`.
    #[inline(always)]
    fn first_byte_past_breaks(byte: u8) -> i32 {
        Self::first_byte(byte)
    }

    /// The end of the `token` at `start`. For a token that its first byte does not decide, that
    /// is `scanned_end`.
    fn rest(token: RawToken, bytes: &[u8], start: usize, scanned_end: usize) -> Option<usize>;

    /// The name or keyword at a `WORD` byte; `None` leaves it to `scan`.
    #[inline(always)]
    fn word(
        _bytes: &[u8],
        _start: usize,
        _is_expected: impl Fn(RawToken) -> bool,
    ) -> Option<Match> {
        None
    }

    /// The token that an `UNDECIDED` byte is by itself, if the `next` one cannot go on with it.
    #[inline(always)]
    fn sign(_byte: u8, _next: u8, _is_expected: impl Fn(RawToken) -> bool) -> Option<RawToken> {
        None
    }

    /// The longest match at an `UNDECIDED` or `WORD` byte; `None` leaves it to the automaton's tables.
    fn scan(bytes: &[u8], start: usize, allowed: Self::Set) -> Option<Match>;

    /// The same at any byte. Where a raw token is expected, it takes the place of all the above.
    #[inline(always)]
    fn scan_beside_raw(_bytes: &[u8], _start: usize, _allowed: Self::Set) -> Option<Match> {
        None
    }

    /// Raw tokens do not count. It is asked only where lexing depends on what is expected.
    #[inline(always)]
    fn starts_no_soft_token(_byte: u8) -> bool {
        false
    }

    fn is_skip(token: RawToken) -> bool;

    /// Whether the token has a `#[scan]` function.
    fn has_scan(token: RawToken) -> bool;

    /// Calls that function.
    fn finish(token: RawToken, intro: &Self::Text, rest: &Self::Text) -> Option<usize>;
}

/// The grammar's `#[when]` conditions by their numbers. Each is given the next token's text.
pub type Conditions<'a, 'input, T> = &'a mut dyn FnMut(u16, &'input T) -> bool;

/// Where one word of a whole set of tokens goes, when it is packed.
pub struct Packing {
    pub mask: u64,
    pub word: usize,
    pub rotation: u32,
}
