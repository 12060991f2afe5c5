//! The pushdown automaton: one token in, a verdict out.

use super::{Event, Sink};
use crate::set;
use crate::tables::{Bracket, END, INVALID, NONE, Op, Row, Tables, TokenId};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone)]
pub(super) struct Machine {
    pub tables: &'static Tables,
    op: u32,
    /// The production being run, and those waiting for it.
    top: Frame,
    below: Vec<Frame>,
}

#[derive(Clone, Copy)]
struct Frame {
    return_to: u32,
    /// How many nodes end with it. Calls in last position share a frame, so a list by right
    /// recursion takes one.
    nodes: u32,
    depth: u32,
    /// The lowest operator level that it takes.
    min: u16,
    /// The level of the non-associative operator that it has just taken.
    blocked: u16,
    /// Its last opening bracket.
    opener: (u32, u32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Shifted { filler: bool },
    Refused,
    TooDeep,
}

pub(super) struct Expected {
    pub set: Vec<u64>,
    /// The closing bracket among them, and its opener.
    pub closer: Option<(TokenId, Range<usize>)>,
}

impl Machine {
    #[inline]
    pub fn new(tables: &'static Tables, entry: u32) -> Machine {
        let top = Frame { return_to: 0, nodes: 0, depth: 0, min: 0, blocked: NONE, opener: (0, 0) };
        Machine { tables, op: entry, top, below: Vec::new() }
    }

    pub fn height(&self) -> usize {
        self.below.len() + 1
    }

    /// Runs until `token` is matched or refused. `peek` answers the guards on the way.
    #[inline]
    pub fn feed(
        &mut self,
        mut token: TokenId,
        span: (u32, u32),
        peek: &mut impl FnMut(u16) -> bool,
        sink: &mut impl Sink,
    ) -> Verdict {
        let tables = self.tables;
        loop {
            match tables.ops[self.op as usize] {
                Op::Shift { token: wanted, .. } if wanted != token => return Verdict::Refused,
                Op::Shift { filler, bracket, .. } => {
                    if bracket == Bracket::Opens {
                        self.top.opener = span;
                    }
                    self.op += 1;
                    return Verdict::Shifted { filler };
                }
                Op::Call { row, min, nests, last } => {
                    let depth = self.top.depth + u32::from(nests);
                    if depth > tables.max_depth {
                        return Verdict::TooDeep;
                    }
                    let row = &tables.rows[usize::from(row)];
                    let offset = predict(tables, row, token, peek, sink);
                    if offset == NONE {
                        return Verdict::Refused;
                    }
                    if !last {
                        self.below.push(self.top);
                        (self.top.return_to, self.top.nodes) = (self.op + 1, 0);
                    }
                    (self.top.depth, self.top.min, self.top.blocked) = (depth, min, NONE);
                    if row.node != NONE {
                        self.top.nodes += 1;
                        sink.event(Event::Open(row.node));
                    }
                    self.op = row.ops + u32::from(offset);
                    sink.predict(self.op);
                }
                Op::Operators { row } => {
                    let row = &tables.rows[usize::from(row)];
                    self.op = row.ops + u32::from(predict(tables, row, token, peek, sink));
                    match tables.ops[self.op as usize] {
                        Op::Operator { level, .. } if level == self.top.blocked => token = INVALID,
                        Op::Operator { level, nonassoc } if level >= self.top.min => {
                            self.top.blocked = if nonassoc { level } else { NONE };
                            sink.event(Event::Wrap);
                            sink.predict(self.op);
                            self.op += 1;
                            continue;
                        }
                        _ => {}
                    }
                    self.op = row.ops + u32::from(row.default);
                    sink.predict(self.op);
                }
                Op::Return | Op::Operator { .. } => self.leave(sink),
            }
        }
    }

    #[inline]
    fn leave(&mut self, sink: &mut impl Sink) {
        if self.top.nodes > 0 {
            sink.event(Event::Close(self.top.nodes));
        }
        self.op = self.top.return_to;
        self.top = self.below.pop().unwrap_or(self.top);
    }

    /// Exactly the tokens that `feed` would shift. It holds between tokens, not after a refusal.
    #[inline(never)]
    pub fn expected(&self) -> Expected {
        let mut set = vec![0; self.tables.set_words];
        let closer = self.add_expected(&mut set);
        Expected { set, closer }
    }

    pub fn add_expected(&self, set: &mut [u64]) -> Option<(TokenId, Range<usize>)> {
        let tables = self.tables;
        let mut frames = self.below.iter().rev();
        let (mut op, mut frame) = (self.op as usize, &self.top);
        // Tokens that a non-associative operator refuses, whatever the frames below it say.
        let mut refused: Vec<u64> = Vec::new();
        let closer = loop {
            match tables.ops[op] {
                Op::Shift { token, bracket, .. } => {
                    set::insert(set, token);
                    break (bracket == Bracket::Closes).then(|| (token, frame.opener()));
                }
                Op::Call { row, .. } => {
                    let row = &tables.rows[usize::from(row)];
                    set::add(set, tables.set(row.first));
                    if !row.nullable {
                        break None;
                    }
                    op += 1;
                }
                Op::Operators { row } => {
                    frame.add_operators(tables, row, set, &mut refused);
                    op += 1;
                }
                Op::Return | Op::Operator { .. } => {
                    op = frame.return_to as usize;
                    frame = frames.next()?;
                }
            }
        };
        set.iter_mut().zip(refused).for_each(|(word, refused)| *word &= !refused);
        closer
    }

    /// Passes over what is optional, and assumes the next part that is not.
    /// Returns `None` when only the end of input is left.
    pub fn assume_next(&mut self, sink: &mut impl Sink) -> Option<Assumed> {
        loop {
            match self.tables.ops[self.op as usize] {
                Op::Shift { token: END, .. } => return None,
                Op::Shift { token, filler, bracket } => {
                    self.op += 1;
                    sink.event(Event::Invented { token, filler });
                    let opener = (bracket == Bracket::Closes).then(|| self.top.opener());
                    return Some(Assumed { token: Some(token), opener });
                }
                Op::Call { row, .. } => {
                    self.op += 1;
                    let row = &self.tables.rows[usize::from(row)];
                    if !row.nullable {
                        let node = [Event::Open(row.node), Event::Hole, Event::Close(1)];
                        let events = if row.node == NONE { &node[1..2] } else { &node };
                        events.iter().for_each(|&event| sink.event(event));
                        return Some(Assumed { token: None, opener: None });
                    }
                }
                Op::Operators { .. } => self.op += 1,
                Op::Return | Op::Operator { .. } => self.leave(sink),
            }
        }
    }
}

/// A token, or else a nonterminal, that recovery took as read.
pub(super) struct Assumed {
    pub token: Option<TokenId>,
    pub opener: Option<Range<usize>>,
}

impl Frame {
    fn opener(&self) -> Range<usize> {
        self.opener.0 as usize..self.opener.1 as usize
    }

    fn add_operators(&self, tables: &Tables, row: u16, set: &mut [u64], refused: &mut Vec<u64>) {
        let (from, to) = tables.rows[usize::from(row)].levels;
        let levels = &tables.levels[usize::from(from)..usize::from(to)];
        for &(level, first) in levels {
            if level >= self.min && level != self.blocked {
                set::add(set, tables.set(first));
            }
        }
        for &(_, first) in levels.iter().filter(|(level, _)| *level == self.blocked) {
            if refused.is_empty() {
                *refused = vec![0; set.len()];
            }
            for ((refused, first), taken) in refused.iter_mut().zip(tables.set(first)).zip(&*set) {
                *refused |= first & !taken;
            }
        }
    }
}

/// D(row, token), as an offset from the row's first op, or `NONE`.
#[inline]
fn predict(
    tables: &Tables,
    row: &Row,
    token: TokenId,
    peek: &mut impl FnMut(u16) -> bool,
    sink: &mut impl Sink,
) -> u16 {
    for index in row.guards.0..row.guards.1 {
        let guard = &tables.guards[usize::from(index)];
        if guard.token == token && peek(guard.peek) {
            sink.event(Event::Peeked(guard.peek));
            return guard.offset;
        }
    }
    let (start, lowest, count) = row.cells;
    match token.wrapping_sub(lowest) {
        column if column < count => tables.cells[start as usize + usize::from(column)],
        _ => row.default,
    }
}
