//! Writes a tree again, with a node for each operator and without the hidden nodes.
//!
//! Putting a parent in front of each left operand at once would move a long chain once for each of
//! its operators. So on the first tape the operands and operators of a chain stand in one node.

use super::labels::Shaped;
use super::nodes::{Entry, Nodes};
use super::notes::{Change, Note};
use super::tape::Tape;
use crate::event::Full;
use alloc::vec::Vec;
use core::iter::repeat_n;
use ll1_tables::Place;

/// A node whose children are being read.
#[derive(Clone, Copy)]
struct Scope {
    /// The first old entry that is not under it.
    end: usize,
    is_hidden: bool,
    /// The place of a hidden node, if that replaces those of its children.
    handed_on: Option<Place>,
}

/// It works in place: the old entries lie further on in the new tape, by one for each operator.
struct Reshaper<S> {
    shaped: S,
    tape: Tape<S, true>,
    lead: usize,
    /// What is left of the old tree without its entries.
    old: Nodes,
    read: usize,
    /// How many of its long leaves have been read.
    long_read: usize,
    scopes: Vec<Scope>,
}

#[inline]
pub(super) fn reshape(
    shaped: impl Shaped,
    mut old: Nodes,
    mut notes: Vec<Note>,
    text_length: u32,
) -> Result<Nodes, Full> {
    notes.sort_by_key(|note| note.node);
    let lead = notes.iter().filter(|note| matches!(note.change, Change::Wrap(_))).count();
    let mut entries = core::mem::take(&mut old.entries);
    entries.reserve_exact(lead);
    entries.splice(..0, repeat_n(Entry::default(), lead));
    let tape = Tape::new(shaped, entries, old.gap_kind, text_length);
    let mut reshaper =
        Reshaper { shaped, tape, lead, old, read: 0, long_read: 0, scopes: Vec::new() };
    reshaper.run(&notes);
    reshaper.tape.finish()
}

impl<S: Shaped> Reshaper<S> {
    #[inline]
    fn run(&mut self, mut notes: &[Note]) {
        let labels = self.shaped.labels();
        while let Some(entry) = self.next_entry() {
            match labels.is_rule(entry.label) {
                true => notes = self.enter_rule(entry, notes),
                false => self.copy_leaf(entry),
            }
            while let Some(scope) = self.scopes.pop_if(|scope| scope.end == self.read) {
                if !scope.is_hidden {
                    self.tape.close();
                }
            }
        }
    }

    #[inline(always)]
    fn next_entry(&self) -> Option<Entry> {
        self.tape.ahead(self.lead + self.read)
    }

    #[inline(always)]
    fn copy_leaf(&mut self, Entry { start, label }: Entry) {
        let labels = self.shaped.labels();
        let length = labels.short_extent(label).unwrap_or_else(|| {
            self.long_read += 1;
            self.old.long[self.long_read - 1].length
        });
        let place = self.inherit(labels.place(label));
        self.tape.leaf(labels.pack(labels.kind(label), place), start..start + length);
        self.read += 1;
    }

    /// Gives the notes of later nodes. A node in which nothing changes is moved whole.
    #[inline(always)]
    fn enter_rule<'n>(&mut self, Entry { start, label }: Entry, notes: &'n [Note]) -> &'n [Note] {
        let (labels, index) = (self.shaped.labels(), self.read as u32);
        let (kind, place, end) =
            (labels.kind(label), labels.place(label), index + 1 + self.old.size(index, label));
        self.read += 1;
        if labels.short_extent(label).is_some()
            && self.shaped.shape().hidden.is_empty()
            && notes.first().is_none_or(|note| note.node >= end)
            && self.old.long.get(self.long_read).is_none_or(|long| long.index >= end)
        {
            let under = self.lead + self.read..self.lead + end as usize;
            self.tape.move_node(labels.pack(kind, place), start, under);
            self.read = end as usize;
            return notes;
        }
        let (own, later) = notes.split_at(notes.iter().take_while(|it| it.node == index).count());
        self.enter_chain((kind, place), (start, end as usize), own);
        later
    }

    /// Opens the node of the last operator, then that of its left operand, and so on.
    #[inline]
    fn enter_chain(
        &mut self,
        (first_kind, mut place): (u32, Place),
        (mut start, mut end): (u32, usize),
        notes: &[Note],
    ) {
        let mut kind = None;
        for note in notes.iter().rev() {
            match note.change {
                Change::Kind(last) => kind = kind.or(Some(last)),
                Change::Wrap(operand) => {
                    self.enter(kind.take().unwrap_or(first_kind), place, start, end);
                    if self.scopes.len() == 1 {
                        start = self.pass_leading_text(notes);
                    }
                    (place, end) = (operand, note.at as usize);
                }
                Change::Choice(_) => unreachable!("late fields are settled first"),
            }
        }
        self.enter(kind.unwrap_or(first_kind), place, start, end);
    }

    /// Keeps in the root what is skipped before its first token, and gives where that ends.
    #[cold]
    fn pass_leading_text(&mut self, notes: &[Note]) -> u32 {
        let labels = self.shaped.labels();
        while self.read < notes[0].at as usize
            && let Some(entry @ Entry { label, .. }) = self.next_entry()
        {
            if labels.place(label) != Place::SKIPPED && !labels.is_junk(labels.kind(label)) {
                return entry.start;
            }
            self.copy_leaf(entry);
        }
        self.next_entry().map_or_else(|| self.tape.end(), |entry| entry.start)
    }

    #[inline]
    fn enter(&mut self, kind: u32, place: Place, start: u32, end: usize) {
        let (place, outer) = (self.inherit(place), self.scopes.last());
        let is_hidden = self.shaped.is_hidden(kind) && outer.is_some();
        let hands_on = place.field() != 0 || outer.is_some_and(|outer| outer.handed_on.is_some());
        self.scopes.push(Scope {
            end,
            is_hidden,
            handed_on: (is_hidden && hands_on).then_some(place),
        });
        if !is_hidden {
            self.tape.open(self.shaped.labels().pack(kind, place), start);
        }
    }

    /// The place of a child of the innermost scope.
    #[inline(always)]
    fn inherit(&self, own: Place) -> Place {
        let scope = self.scopes.last().filter(|_| !self.shaped.shape().hidden.is_empty());
        match scope.and_then(|scope| scope.handed_on) {
            Some(handed_on) if !own.is_sealed() => handed_on,
            Some(_) if own != Place::SKIPPED => Place::SEALED,
            _ => own,
        }
    }
}
