//! A grammar's rows as code, with which the engine passes over text that has no error.
//!
//! Each row is a function that names its ops to a [`Runner`]. The ops are then constants, so looking
//! them up and branching on their kinds folds away.

use crate::lexing::ByteClass;
use ll1_tables::{RowId, TokenId, UNDECIDED};

/// The rows have stopped. The runner knows why.
pub struct Halt;

pub type Ran = Result<(), Halt>;

/// Does the ops. `level` counts the calls under way, and ids come as plain numbers, as generated code
/// writes them.
pub trait Runner: Sized {
    type Sink;

    /// The next token, for a row that has no guards.
    fn next(&self) -> u16;

    /// Such a row has chosen the production at `op`.
    fn chosen(&mut self, sink: &mut Self::Sink, op: u32);

    /// The production for the next token, as an offset from the row's first op, or `NONE`.
    fn predict<const ROW: u16>(&mut self, sink: &mut Self::Sink, level: usize)
    -> Result<u16, Halt>;

    /// The same for a row of operators. Its default is to take none.
    fn operator<const ROW: u16>(
        &mut self,
        sink: &mut Self::Sink,
        level: usize,
    ) -> Result<u16, Halt>;

    fn shift<const TOKEN: u16>(&mut self, sink: &mut Self::Sink, level: usize, op: u32) -> Ran;

    fn call<const ROW: u16>(
        &mut self,
        sink: &mut Self::Sink,
        level: usize,
        op: u32,
        row: Function<Self>,
    ) -> Ran;
}

/// The function of a row, which takes the level.
pub type Function<R> = fn(&mut R, &mut <R as Runner>::Sink, usize) -> Ran;

/// The rows, with the quick parts of the scanner. It is `()` where there are none.
pub(crate) trait Rows {
    /// The bytes that are `BLANK`, and the skip that takes a whole run of them.
    type Blank: ByteClass;
    const BLANKS: TokenId = TokenId::INVALID;
    const EXIST: bool = false;
    /// Whether they are few enough for each op to be written out.
    const ARE_FEW: bool = false;

    /// Runs the `row` of the call or the operators at `op`.
    #[inline]
    fn run<R: Runner>(_runner: &mut R, _sink: &mut R::Sink, _row: RowId, _op: u32) -> Ran {
        Err(Halt)
    }

    /// The token that the byte at `at` starts whatever is expected, or below zero `UNDECIDED`,
    /// `BLANK` or `WORD`.
    #[inline]
    fn first_byte(_bytes: &[u8], _at: usize) -> i32 {
        UNDECIDED
    }

    /// The end of the `token` at `start`, or `None` if it is malformed. For one that `first_byte`
    /// does not tell, that is `scanned_end`.
    #[inline]
    fn end_of(_token: TokenId, _bytes: &[u8], _start: usize, _scanned_end: usize) -> Option<usize> {
        None
    }

    /// The word at a `WORD` byte and its end, if that does not depend on what is expected.
    #[inline]
    fn word(_bytes: &[u8], _at: usize) -> Option<(TokenId, usize)> {
        None
    }
}

impl Rows for () {
    type Blank = NoBytes;
}

pub(crate) struct NoBytes;

impl ByteClass for NoBytes {
    const RANGES: &'static [(u8, u8)] = &[];
    const NEGATED: bool = false;
}
