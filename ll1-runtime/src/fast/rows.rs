//! A compiled grammar's [`Rows`].

use super::language::{INVALID, Scanner};
use crate::lexing::{Dfa, rarely};
use crate::rows::{Ran, Rows, Runner};
use crate::set;
use core::marker::PhantomData;
use ll1_tables::{BLANK, RowId, TokenId, UNDECIDED};

const MOST_OPS_WRITTEN_OUT: usize = 150;

pub(super) struct CompiledRows<G>(PhantomData<G>);

impl<G: Scanner> CompiledRows<G> {
    /// With layout or raw tokens, no byte tells a token by itself.
    #[inline(always)]
    fn has_quick_tokens() -> bool {
        let dfa = Dfa { tables: G::TABLES, automaton: G::AUTOMATON };
        G::AUTOMATON.layout.is_none() && !dfa.has_raw_tokens()
    }
}

impl<G: Scanner> Rows for CompiledRows<G> {
    type Blank = G::Blank;
    const EXIST: bool = G::HAS_ROWS;
    const ARE_FEW: bool = G::TABLES.ops.len() <= MOST_OPS_WRITTEN_OUT;
    const BLANKS: TokenId = TokenId(G::BLANK_RUN);

    #[inline(always)]
    fn run<R: Runner>(runner: &mut R, sink: &mut R::Sink, row: RowId, op: u32) -> Ran {
        G::run_row(runner, sink, row.0, op)
    }

    #[inline(always)]
    fn first_byte(bytes: &[u8], at: usize) -> i32 {
        let Some(&byte) = bytes.get(at).filter(|_| Self::has_quick_tokens()) else {
            rarely();
            return UNDECIDED;
        };
        match G::first_byte(byte) {
            BLANK if G::BLANK_RUN == INVALID => UNDECIDED,
            0.. if G::AUTOMATON.context.is_some() && !G::starts_no_soft_token(byte) => UNDECIDED,
            first => first,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_of(token: TokenId, bytes: &[u8], start: usize, scanned_end: usize) -> Option<usize> {
        match Self::has_quick_tokens() {
            true => G::rest(token.0, bytes, start, scanned_end),
            false => Some(scanned_end),
        }
    }

    #[inline(always)]
    fn word(bytes: &[u8], at: usize) -> Option<(TokenId, usize)> {
        let word = G::word(bytes, at, |_| true)?;
        let hard = G::AUTOMATON.context.as_ref().map(|context| G::TABLES.set(context.hard));
        hard.is_none_or(|hard| set::has(hard, word.id())).then_some((word.id(), word.end))
    }
}
