//! The pushdown automaton: one token in, a verdict out.

use super::frames::{Frame, Frames, PackedSpan};
use super::precedence::Precedence;
use crate::event::{Event, Sink};
use crate::fault::OpenBrackets;
use crate::steps;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Asks, Bracket, GuardId, NONE, Op, OpId, Row, RowId, Tables, TokenId};

/// Its methods are handed the tables, so that they fold where those are a constant.
pub(super) struct Machine {
    op: OpId,
    pub frames: Frames,
}

/// Why the machine took no token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// The input has ended, and may end here.
    Accepted,
    Refused,
    TooDeep,
    /// The sink takes no more nodes.
    TooLarge,
    /// It stands at a decision whose answer it must be given. Feed it the same token again.
    Waits,
}

/// Gives the guard of a row that holds, for a token and at a depth.
pub(super) trait Decide: FnMut(&Row, TokenId, u32) -> Result<Option<GuardId>, Stop> {}

impl<F: FnMut(&Row, TokenId, u32) -> Result<Option<GuardId>, Stop>> Decide for F {}

/// A token, or else a nonterminal, that recovery took as read.
pub(super) struct Assumed {
    pub token: Option<TokenId>,
    /// What it closes.
    pub opener: Option<Range<usize>>,
}

impl Machine {
    #[inline]
    pub fn new(entry: OpId) -> Machine {
        Machine { op: entry, frames: Frames::new() }
    }

    #[inline(always)]
    pub fn op(&self) -> OpId {
        self.op
    }

    /// The op that took the token, right after `feed`.
    #[inline(always)]
    pub fn last_shift(&self) -> OpId {
        OpId(self.op.0 - 1)
    }

    /// Between tokens, the one before, unless that is unknown.
    #[inline(always)]
    pub fn last_token(&self, tables: &Tables) -> Option<TokenId> {
        tables.shifted_by(OpId(self.op.0.checked_sub(1)?))
    }

    pub fn copy(&self) -> Machine {
        Machine { op: self.op, frames: self.frames.copy() }
    }

    pub fn restore(&mut self, other: &Machine) {
        self.op = other.op;
        self.frames.restore(&other.frames);
    }

    /// Runs until `token` is shifted, and tells whether it was implied.
    #[inline(always)]
    pub fn feed(
        &mut self,
        tables: &Tables,
        mut token: TokenId,
        span: Range<usize>,
        decide: &mut impl Decide,
        sink: &mut impl Sink,
    ) -> Result<bool, Stop> {
        let mut op = self.op;
        // A `match` would become one indirect jump, which is predicted worse than these tests.
        let verdict = loop {
            steps::count(1);
            let instruction = &tables.ops[op.index()];
            if let Op::Call { row, nests, last, .. } = *instruction {
                // A group or a loop in last position leaves the frame as it is.
                let called = &tables.rows[row.index()];
                if last && called.node.is_none() && !tables.has_guard_on(called, token) {
                    debug_assert!(!nests && self.frames.top().precedence.min == 0);
                    match tables.predict(called, token, None) {
                        NONE => break Err(Stop::Refused),
                        offset => op = called.ops.plus(offset),
                    }
                    sink.predict(op);
                    continue;
                }
                let depth = self.frames.top().depth + u32::from(nests);
                if depth > tables.max_depth {
                    break Err(Stop::TooDeep);
                }
                let offset = match predict(tables, row, (&mut token, depth), decide, sink) {
                    Ok(NONE) => break Err(Stop::Refused),
                    Ok(offset) => offset,
                    Err(stop) => break Err(stop),
                };
                let row = &tables.rows[row.index()];
                let first_token = (!row.nullable && !span.is_empty()).then_some(span.start as u32);
                if row.node.is_some_and(|rule| sink.open(rule, op, first_token).is_err()) {
                    break Err(Stop::TooLarge);
                }
                self.enter(tables, (op, row), depth, last);
                op = row.ops.plus(offset);
                sink.predict(op);
            } else if let Op::Shift { token: wanted, implied, bracket } = *instruction {
                if wanted != token {
                    break Err(Stop::Refused);
                }
                if let Bracket::Opens { .. } = bracket {
                    self.frames.top().opener = PackedSpan::new(span);
                }
                op = op.plus(1);
                break if token == TokenId::END { Err(Stop::Accepted) } else { Ok(implied) };
            } else if let Op::Operators { row } = *instruction
                && !tables.levels.is_empty()
            {
                let top = self.frames.top();
                let offset = match predict(tables, row, (&mut token, top.depth), decide, sink) {
                    Ok(offset) => offset,
                    Err(stop) => break Err(stop),
                };
                let row = &tables.rows[row.index()];
                op = row.ops.plus(offset);
                match top.precedence.take(tables.ops[op.index()]) {
                    Some(true) => {
                        sink.wrap(op);
                        sink.predict(op);
                        op = op.plus(1);
                        continue;
                    }
                    Some(false) => {}
                    None => token = TokenId::INVALID,
                }
                op = row.ops.plus(row.default);
                sink.predict(op);
            } else {
                // A rule that has only prefix operators has none to try before it returns.
                debug_assert!(matches!(instruction, Op::Return | Op::Operators { .. }));
                if self.frames.below_refuses(token) {
                    break Err(Stop::Refused);
                }
                op = self.leave(sink);
            }
        };
        self.op = op;
        verdict
    }

    /// Makes the frame for a `call` of a row, which is `last` in its production or not.
    #[inline(always)]
    fn enter(&mut self, tables: &Tables, (call, row): (OpId, &Row), depth: u32, last: bool) {
        // It is the default anyway without operators; saying so spares a load.
        let precedence = match tables.levels.is_empty() {
            true => Precedence::default(),
            false => Precedence::of_call(tables.ops[call.index()]),
        };
        let (nodes, top) = (u32::from(row.node.is_some()), self.frames.top());
        if last {
            // Only a sink that ignores nodes lets them come to 2^32.
            (top.depth, top.precedence, top.nodes) =
                (depth, precedence, top.nodes.wrapping_add(nodes));
        } else {
            let (return_to, opener) = (call.plus(1), PackedSpan::default());
            self.frames.push(Frame { return_to, nodes, depth, precedence, opener });
        }
    }

    /// Takes over a production of which compiled rows have done the ops up to `op`.
    #[inline]
    pub fn go_on_after(&mut self, op: OpId, precedence: Precedence, opener: PackedSpan) {
        let top = self.frames.top();
        (self.op, top.precedence, top.opener) = (op.plus(1), precedence, opener);
    }

    /// Makes the frame for a call that compiled rows are still in.
    #[inline]
    pub fn enter_if_call(&mut self, tables: &Tables, op: OpId) {
        if let Op::Call { row, nests, last, .. } = tables.ops[op.index()] {
            let depth = self.frames.top().depth + u32::from(nests);
            self.enter(tables, (op, &tables.rows[row.index()]), depth, last);
        }
    }

    /// Leaves the top frame, unless it knows that none below takes `token`.
    #[inline]
    pub fn try_leave(&mut self, token: TokenId, sink: &mut impl Sink) -> Option<()> {
        (!self.frames.below_refuses(token)).then(|| self.op = self.leave(sink))
    }

    #[inline(always)]
    fn leave(&mut self, sink: &mut impl Sink) -> OpId {
        let (return_to, nodes) = self.frames.pop();
        if nodes > 0 {
            sink.event(Event::Close(nodes));
        }
        return_to
    }

    /// The opener of the pair that the last token has closed, if it has.
    pub fn just_closed(&mut self, tables: &Tables) -> Option<Range<usize>> {
        let shift = tables.ops[self.last_shift().index()];
        let opener = self.frames.top().opener.span();
        let closes = matches!(shift, Op::Shift { bracket: Bracket::Closes { .. }, .. });
        (closes && !opener.is_empty()).then_some(opener)
    }

    /// The decision at which it waits, and the depth there.
    pub fn waiting(&mut self, tables: &Tables) -> (RowId, u32) {
        let nests = matches!(tables.ops[self.op.index()], Op::Call { nests: true, .. });
        (tables.row_at(self.op), self.frames.top().depth + u32::from(nests))
    }

    /// Exactly the tokens that `feed` would shift. It holds between tokens, not after a refusal.
    #[inline]
    pub fn expected(&self, tables: &Tables) -> Vec<u64> {
        let mut set = vec![0; tables.set_words];
        self.add_expected(tables, &mut set);
        set
    }

    #[inline]
    pub fn add_expected(&self, tables: &Tables, set: &mut [u64]) {
        self.frames.at(self.op).add_expected(tables, set);
    }

    #[inline]
    pub fn open_brackets(&self, tables: &Tables) -> OpenBrackets {
        self.frames.at(self.op).open_brackets(tables)
    }

    /// Passes over what is optional, and assumes the next part that is not.
    /// Returns `None` when only the end of input is left.
    pub fn assume_next(&mut self, tables: &Tables, sink: &mut impl Sink) -> Option<Assumed> {
        self.assume_within(tables, sink, usize::MAX)
    }

    /// The same, but it also gives up once the stack has thawed more than `most_thawed` frames.
    pub fn assume_within(
        &mut self,
        tables: &Tables,
        sink: &mut impl Sink,
        most_thawed: usize,
    ) -> Option<Assumed> {
        loop {
            steps::count(1);
            match tables.ops[self.op.index()] {
                Op::Shift { token: TokenId::END, .. } => return None,
                Op::Shift { token, implied, bracket } => {
                    self.op = self.op.plus(1);
                    sink.event(Event::Assumed { token, implied });
                    let opener = match bracket {
                        Bracket::No => 0..0,
                        Bracket::Opens { .. } | Bracket::Closes { .. } => {
                            core::mem::take(&mut self.frames.top().opener).span()
                        }
                    };
                    let closes = matches!(bracket, Bracket::Closes { .. }) && !opener.is_empty();
                    return Some(Assumed { token: Some(token), opener: closes.then_some(opener) });
                }
                Op::Call { row, .. } => {
                    self.op = self.op.plus(1);
                    let row = &tables.rows[row.index()];
                    if !row.nullable {
                        let events = match row.node {
                            Some(rule) => &[Event::Open(rule), Event::Hole, Event::Close(1)][..],
                            None => &[Event::Hole],
                        };
                        events.iter().for_each(|&event| sink.event(event));
                        return Some(Assumed { token: None, opener: None });
                    }
                }
                Op::Operators { .. } => self.op = self.op.plus(1),
                Op::Return if self.frames.thawed > most_thawed => return None,
                Op::Return | Op::Operator { .. } => self.op = self.leave(sink),
            }
        }
    }
}

/// The production for `token`, as an offset from the row's first op, or `NONE`. A soft keyword may
/// turn into a name.
#[inline(always)]
fn predict(
    tables: &Tables,
    id: RowId,
    (token, depth): (&mut TokenId, u32),
    decide: &mut impl Decide,
    sink: &mut impl Sink,
) -> Result<u16, Stop> {
    let (row, mut guard) = (&tables.rows[id.index()], None);
    if tables.has_guard_on(row, *token) {
        guard = decide(row, *token, depth)?;
        *token = tables.word(guard).map_or(*token, |word| word.name);
        if guard.is_some() || row.asks != Asks::Tokens {
            sink.event(Event::Decided { row: id, guard });
        }
    }
    Ok(tables.predict(row, *token, guard))
}
