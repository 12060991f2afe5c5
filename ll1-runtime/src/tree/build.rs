//! Writes the engine's events on a tape, as they come.

use super::delayed::{Delayed, Step};
use super::fields::settle_late_fields;
use super::labels::Shaped;
use super::nodes::Nodes;
use super::notes::{Change, Note};
use super::reshape::reshape;
use super::spans::Spans;
use super::tape::{Tape, TapeMark};
use crate::event::{Event, Full, Parent, Rewind, Room, Sink};
use crate::steps;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{OpId, Place, RuleId, TokenId};

/// The end of input is never a leaf, so its number stands for text that no token covers.
const UNCOVERED: TokenId = TokenId::END;

/// Skipped text goes to the innermost node that holds the tokens on both sides of it. So unless it
/// is left as a gap, it waits until the nodes that end before it are closed.
pub(super) struct Builder<S, C> {
    shaped: S,
    spans: C,
    /// What a gap stands for.
    gap: TokenId,
    room: Room,
    tape: Tape<S>,
    notes: Vec<Note>,
    /// Each label with its span.
    skipped: Vec<(u32, Range<u32>)>,
    delayed: Delayed,
    /// Whether those two are empty, and the root is on the tape.
    is_up_to_date: bool,
}

pub(super) struct Mark {
    room: Room,
    tape: TapeMark,
    notes: usize,
    skipped: Vec<(u32, Range<u32>)>,
    delayed: Delayed,
}

impl<S: Shaped, C: Spans> Sink for Builder<S, C> {
    #[inline(always)]
    fn event(&mut self, event: Event) {
        match event {
            Event::Skip { token, start, end } => {
                let is_gap = token == self.gap && token != UNCOVERED && start > 0;
                // Right after another gap, it would be one with that.
                if !(is_gap && start == self.end()) {
                    self.skip(self.label(token.0.into(), Place::SKIPPED), start..end);
                }
            }
            Event::Junk { start, end } => {
                self.skip(self.label(self.shaped.shape().junk, Place::SEALED), start..end);
            }
            Event::Open(rule) => self.delay(self.rule_label(rule, Place::NONE)),
            Event::Close(count) => (0..count).for_each(|_| self.close()),
            Event::Assumed { .. } | Event::Hole => self.delayed.assume(),
            _ => {}
        }
    }

    #[inline(always)]
    fn open(&mut self, rule: RuleId, op: OpId, first_token: Option<u32>) -> Result<(), Full> {
        match first_token {
            Some(start) => drop(self.open_at(rule, op, start)),
            None => self.delay(self.rule_label(rule, self.shaped.shape().place(op))),
        }
        self.room.take_one()
    }

    #[inline(always)]
    fn open_at(&mut self, rule: RuleId, op: OpId, start: u32) -> Parent {
        let label = self.rule_label(rule, self.shaped.shape().place(op));
        let start = self.spans.mend(start..start, || self.end()).start;
        match self.is_up_to_date {
            true => self.tape.open(label, start),
            false => self.open_after_backlog(label, start),
        }
    }

    #[inline(always)]
    fn close_in(&mut self, parent: Parent) {
        debug_assert!(self.delayed.is_empty());
        self.tape.close_in(parent);
    }

    #[inline(always)]
    fn token(&mut self, token: TokenId, span: Range<u32>, op: OpId) {
        let span = self.spans.mend(span, || self.end());
        if !self.is_up_to_date {
            self.catch_up(span.start);
        }
        self.tape.leaf(self.label(token.0.into(), self.shaped.shape().place(op)), span);
    }

    #[inline(always)]
    fn wrap(&mut self, op: OpId) {
        self.change(Change::Wrap(self.shaped.shape().place(op)));
    }

    #[inline(always)]
    fn predict(&mut self, op: OpId) {
        if let Some(&kind @ 1..) = self.shaped.shape().nodes.get(op.index()) {
            self.change(Change::Kind(kind));
        }
        if let Some(1..) = self.shaped.shape().choices.get(op.index()) {
            self.change(Change::Choice(op));
        }
    }
}

impl<S: Shaped, C: Spans> Builder<S, C> {
    /// `blanks` is the skip that may go unreported, if there is one.
    #[inline]
    pub fn new((shaped, spans): (S, C), blanks: Option<TokenId>, room: Room, length: u32) -> Self {
        let gap = blanks.unwrap_or(UNCOVERED);
        Builder {
            shaped,
            spans,
            gap,
            room,
            tape: Tape::new(shaped, Vec::new(), gap.0.into(), length),
            notes: Vec::new(),
            skipped: Vec::new(),
            delayed: Delayed::default(),
            is_up_to_date: false,
        }
    }

    /// Fails if there are more nodes than their 32-bit numbers can tell apart.
    #[inline]
    pub fn finish(mut self, entry: RuleId, length: u32) -> Result<Nodes, Full> {
        // Recovery may have passed over an entry rule that can be empty.
        if self.tape.written() == 0 {
            self.delay(self.rule_label(entry, Place::NONE));
        }
        self.catch_up(length);
        // A gap is known by the entry after it.
        if self.end() < length {
            self.tape.leaf(self.label(self.gap.0.into(), Place::SKIPPED), self.end()..length);
        }
        let (shape, mut nodes) = (self.shaped.shape(), self.tape.finish()?);
        steps::count(nodes.entries.len());
        if !shape.late_fields.is_empty() {
            settle_late_fields(self.shaped, &mut nodes, &mut self.notes);
        }
        match self.notes.is_empty() && shape.hidden.is_empty() {
            true => Ok(nodes),
            false => reshape(self.shaped, nodes, self.notes, length),
        }
    }

    #[inline(always)]
    fn label(&self, kind: u32, place: Place) -> u32 {
        self.shaped.labels().pack(kind, place)
    }

    #[inline(always)]
    fn rule_label(&self, rule: RuleId, place: Place) -> u32 {
        self.label(self.shaped.shape().first_rule + u32::from(rule.0), place)
    }

    /// Where the last leaf ends, on the tape or among the skipped.
    #[inline(always)]
    fn end(&self) -> u32 {
        self.skipped.last().map_or_else(|| self.tape.end(), |(_, span)| span.end)
    }

    #[inline(never)]
    fn skip(&mut self, label: u32, span: Range<u32>) {
        self.skipped.push((label, self.spans.mend(span, || self.end())));
        self.is_up_to_date = false;
    }

    /// Writes all that waits, as a token comes at `start`.
    #[cold]
    #[inline(never)]
    fn catch_up(&mut self, start: u32) {
        let uncovered = self.label(UNCOVERED.0.into(), Place::SKIPPED);
        let mut steps = self.delayed.take();
        // Only the root starts with skipped text.
        if self.tape.written() == 0
            && let Some(Step::Open { label }) = steps.next()
        {
            self.tape.open(label, 0);
        }
        // No lexer reports a byte-order mark.
        let first = self.skipped.first().map_or(start, |(_, span)| span.start);
        if first > 0 && self.tape.end() == 0 {
            self.tape.leaf(uncovered, 0..first);
        }
        self.skipped.drain(..).for_each(|(label, span)| self.tape.leaf(label, span));
        write(&mut self.tape, &mut self.notes, steps, start);
        self.is_up_to_date = true;
    }

    #[cold]
    #[inline(never)]
    fn open_after_backlog(&mut self, label: u32, start: u32) -> Parent {
        if self.tape.written() == 0 && self.delayed.is_empty() {
            self.delay(label);
            self.catch_up(start);
            return Parent(0);
        }
        self.catch_up(start);
        self.tape.open(label, start)
    }

    #[inline(never)]
    fn delay(&mut self, label: u32) {
        self.delayed.open(label);
        self.is_up_to_date = false;
    }

    #[inline(always)]
    fn close(&mut self) {
        if self.delayed.is_empty() { self.tape.close() } else { self.close_empty() }
    }

    #[inline(never)]
    fn close_empty(&mut self) {
        if self.delayed.close(self.shaped.labels()) {
            let start = self.tape.end();
            write(&mut self.tape, &mut self.notes, self.delayed.take(), start);
        }
    }

    #[inline]
    fn change(&mut self, change: Change) {
        match self.delayed.is_empty() {
            true => note(&mut self.tape, &mut self.notes, change),
            false => self.delayed.change(change),
        }
    }
}

/// Writes nodes that all have one `start`.
#[inline]
fn write(
    tape: &mut Tape<impl Shaped>,
    notes: &mut Vec<Note>,
    steps: impl Iterator<Item = Step>,
    start: u32,
) {
    steps.for_each(|step| match step {
        Step::Open { label } => drop(tape.open(label, start)),
        Step::Change(change) => note(tape, notes, change),
        Step::Close => tape.close(),
    });
}

/// Most kinds are known before the first child, and need no note.
#[inline]
fn note(tape: &mut Tape<impl Shaped>, notes: &mut Vec<Note>, change: Change) {
    let (node, at) = (tape.open_node() as u32, tape.written() as u32);
    let is_first = || notes.last().is_none_or(|last| last.node != node);
    if !matches!(change, Change::Kind(kind) if is_first() && tape.rename_childless(kind)) {
        notes.push(Note { node, at, change });
    }
}

impl<S: Shaped, C: Spans> Rewind for Builder<S, C> {
    type Mark = Mark;

    const SPRINTS: bool = true;

    #[inline]
    fn room(&self) -> Room {
        self.room
    }

    fn mark(&mut self) -> Mark {
        steps::count(self.delayed.len() + self.skipped.len());
        Mark {
            room: self.room,
            tape: self.tape.mark(),
            notes: self.notes.len(),
            skipped: self.skipped.clone(),
            delayed: self.delayed.clone(),
        }
    }

    fn rewind(&mut self, mark: &Mark) {
        (self.room, self.is_up_to_date) = (mark.room, false);
        self.tape.rewind(&mark.tape);
        self.notes.truncate(mark.notes);
        self.skipped.clone_from(&mark.skipped);
        self.delayed.clone_from(&mark.delayed);
    }
}
