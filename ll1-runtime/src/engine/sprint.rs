//! Passes over text that has no error by compiled rows, and leaves the tables the last tokens before one.

use super::parser::Parser;
use super::runner::{Lap, Outcome};
use crate::event::Rewind;
use crate::input::{Checkpoint, Lexeme, Lexer};
use crate::rows::Rows;

/// Tokens between saved states. After a halt, up to so many are taken again.
const LAP: usize = 2048;

impl<'g, L: Lexer<'g>> Parser<L, true> {
    /// Takes up to `most` tokens and counts them, but stops `margin` tokens short of one that the
    /// tables may refuse. If it accepts the text instead, it also gives the end of input.
    #[inline]
    pub fn sprint<S: Rewind>(
        &mut self,
        (most, margin): (usize, usize),
        sink: &mut S,
    ) -> (usize, Option<Lexeme>) {
        if !(L::Rows::EXIST && S::SPRINTS && self.may_sprint()) {
            return (0, None);
        }
        debug_assert!(margin <= LAP);
        let (mut taken, mut older) = (0, None);
        while taken < most {
            let (count, newer) = (LAP.min(most - taken), (self.snapshot(), sink.mark(), taken));
            let goal = match Lap::run(self, count, sink) {
                Outcome::Done => {
                    (taken, older) = (taken + count, Some(newer));
                    continue;
                }
                Outcome::Accepted(count, end) => return (taken + count, Some(end)),
                Outcome::Halted(count) => (taken + count).saturating_sub(margin),
            };
            let (state, mark, from) = older.filter(|_| goal < taken).unwrap_or(newer);
            // A peek that is answered from the memo does not note its misses again.
            let near_miss = core::mem::take(&mut self.lookahead.near_miss);
            self.restore(&state);
            self.lookahead.near_miss = near_miss;
            sink.rewind(&mark);
            if goal > from {
                let again = Lap::run(self, goal - from, sink);
                debug_assert!(matches!(again, Outcome::Done), "it took these tokens before");
            }
            return (goal, None);
        }
        (taken, None)
    }

    /// The rows know nothing of edits, or of the scans that are known to fail.
    #[inline]
    fn may_sprint(&mut self) -> bool {
        let Checkpoint { at, edit, .. } = self.cursor.checkpoint();
        edit.is_none() && !self.cursor.lexer.has_failed_scan_after(at)
    }
}
