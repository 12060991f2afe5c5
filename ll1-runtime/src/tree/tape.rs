//! Writes a tree's entries in their final order, with their links.
//!
//! It only appends, and fills in a rule's size when that is closed. The open nodes are the innermost
//! one and its parents, so there is no stack, and recovery goes back by cutting the tape short.

use super::labels::Shaped;
use super::nodes::{Entry, Far, Large, Long, Nodes};
use crate::event::{Full, Parent};
use crate::lexing::rarely;
use alloc::vec::Vec;
use core::ops::Range;

const FEWEST_ADDED: usize = 64;

/// `IN_PLACE` is for a tape that is written over an earlier one, whose entries lie ahead.
pub(super) struct Tape<S, const IN_PLACE: bool = false> {
    shaped: S,
    /// Its large nodes are not yet sorted.
    nodes: Nodes,
    /// How many of the entries are its own, if it is written in place.
    overwritten: usize,
    /// The innermost open node. The root stays open until the tape is finished.
    open: usize,
    text_length: u32,
}

pub(super) struct TapeMark {
    written: usize,
    open: usize,
    /// How many are large, long and far.
    records: [usize; 3],
    /// The kind of the last entry may still change.
    last: Option<Entry>,
}

impl<S: Shaped, const IN_PLACE: bool> Tape<S, IN_PLACE> {
    #[inline]
    pub fn new(shaped: S, entries: Vec<Entry>, gap_kind: u32, text_length: u32) -> Self {
        let (labels, (large, long, far)) = (shaped.labels(), Default::default());
        let nodes = Nodes { entries, labels, gap_kind, large, long, far };
        Tape { shaped, nodes, overwritten: 0, open: 0, text_length }
    }

    #[inline(always)]
    pub fn written(&self) -> usize {
        if IN_PLACE { self.overwritten } else { self.nodes.entries.len() }
    }

    #[inline(always)]
    pub fn open_node(&self) -> usize {
        self.open
    }

    /// Where in the text its last entry ends.
    #[inline(always)]
    pub fn end(&self) -> u32 {
        self.written().checked_sub(1).map_or(0, |last| self.nodes.own_end(last as u32))
    }

    #[inline(always)]
    pub fn leaf(&mut self, label: u32, Range { start, end }: Range<u32>) {
        let (labels, mut length) = (self.shaped.labels(), end - start);
        if length >= labels.too_long() {
            length = self.add_long(length);
        }
        self.push(label | labels.extent(length), start);
    }

    #[inline(always)]
    pub fn open(&mut self, label: u32, start: u32) -> Parent {
        let index = self.written();
        self.push(label, start);
        Parent(core::mem::replace(&mut self.open, index))
    }

    #[inline(always)]
    pub fn close(&mut self) {
        let (labels, index) = (self.shaped.labels(), self.open);
        let label = &mut self.nodes.entries[index].label;
        // Recovery may have closed it before.
        *label = labels.without_extent(*label);
        let parent = match labels.short_up(*label) {
            Some(up) => index - up as usize,
            None => self.far_parent(),
        };
        self.close_in(Parent(parent));
    }

    /// The same for a node that has not been closed before, and whose `parent` is known.
    #[inline(always)]
    pub fn close_in(&mut self, Parent(parent): Parent) {
        let (labels, index) = (self.shaped.labels(), self.open);
        let mut size = self.written() - 1 - index;
        if size >= labels.too_long() as usize {
            size = self.add_large();
        }
        self.nodes.entries[index].label |= labels.extent(size as u32);
        self.open = parent;
    }

    /// Gives the open node another kind, unless it has a child.
    #[inline(always)]
    pub fn rename_childless(&mut self, kind: u32) -> bool {
        let (labels, is_childless) = (self.shaped.labels(), self.written() == self.open + 1);
        if is_childless {
            let label = &mut self.nodes.entries[self.open].label;
            *label = labels.repack(*label, kind, labels.place(*label));
        }
        is_childless
    }

    /// Fails if there are more entries than their 32-bit numbers can tell apart.
    #[inline]
    pub fn finish(mut self) -> Result<Nodes, Full> {
        if self.written() >= u32::MAX as usize {
            return Err(Full);
        }
        debug_assert_eq!(self.open, 0);
        self.close();
        let (written, mut nodes) = (self.written(), self.nodes);
        nodes.large.sort_unstable_by_key(|large| large.index);
        nodes.entries.truncate(written);
        if nodes.entries.capacity() - written > written / 4 {
            nodes.entries.shrink_to_fit();
        }
        Ok(nodes)
    }

    #[inline(always)]
    fn push(&mut self, label: u32, start: u32) {
        let (index, too_long) = (self.written(), self.shaped.labels().too_long() as usize);
        let mut up = index - self.open;
        if up >= too_long {
            rarely();
            up = too_long;
            if self.nodes.far.last().is_none_or(|far| far.parent != self.open as u32) {
                self.add_far();
            }
        }
        let entry = Entry { start, label: label | up as u32 };
        let entries = &mut self.nodes.entries;
        if IN_PLACE {
            (entries[index], self.overwritten) = (entry, index + 1);
        } else if entries.len() != entries.capacity() {
            entries.push(entry);
        } else {
            self.grow_for(entry);
        }
    }

    /// Mostly no record has been added since its own.
    #[inline(never)]
    fn far_parent(&self) -> usize {
        match self.nodes.far.last() {
            Some(far) if far.index as usize <= self.open => far.parent as usize,
            _ => self.nodes.parent(self.open as u32).unwrap_or(0) as usize,
        }
    }

    #[cold]
    #[inline(never)]
    fn add_far(&mut self) {
        self.nodes.far.push(Far { index: self.written() as u32, parent: self.open as u32 });
    }

    /// Gives what the label holds instead of the `length`.
    #[cold]
    #[inline(never)]
    fn add_long(&mut self, length: u32) -> u32 {
        self.nodes.long.push(Long { index: self.written() as u32, length });
        self.shaped.labels().too_long()
    }

    /// Gives what the label holds instead of the size.
    #[cold]
    #[inline(never)]
    fn add_large(&mut self) -> usize {
        // If they do not fit, `finish` will refuse the tape.
        if let Ok(last) = u32::try_from(self.written() - 1) {
            let (nodes, index) = (&mut self.nodes, self.open as u32);
            // The root is closed twice, as it also holds what is skipped after its last token.
            nodes.large.pop_if(|large| large.index == index);
            // Climbing out of a large child could take as long as the text.
            let last_child = match nodes.large.last() {
                Some(large) if large.index + large.size == last => large.index,
                _ => nodes.child_over(index, last),
            };
            nodes.large.push(Large { index, size: last - index, last_child });
        }
        self.shaped.labels().too_long() as usize
    }

    /// Doubling would leave up to half of the memory unused. So this expects the rest of the text to
    /// be like what has been read.
    #[cold]
    #[inline(never)]
    fn grow_for(&mut self, entry: Entry) {
        let (used, entries) = (self.written(), &mut self.nodes.entries);
        let (read, length) = (u64::from(entry.start), u64::from(self.text_length));
        // The first guess is low, so that little is copied once there is a better one.
        let expected = match used as u64 {
            0 => length / 64,
            used => ((length - read).saturating_mul(used) / read.max(1)).min(32 * used),
        };
        let expected = usize::try_from(expected + expected / 8).unwrap_or(usize::MAX);
        entries.reserve_exact(expected.max(used / 8).saturating_add(FEWEST_ADDED));
        entries.push(entry);
    }
}

impl<S: Shaped> Tape<S, false> {
    #[inline]
    pub fn mark(&self) -> TapeMark {
        let Nodes { entries, large, long, far, .. } = &self.nodes;
        let (records, last) = ([large.len(), long.len(), far.len()], entries.last());
        TapeMark { written: self.written(), open: self.open, records, last: last.copied() }
    }

    #[inline]
    pub fn rewind(
        &mut self,
        &TapeMark { written, open, records: [large, long, far], last }: &TapeMark,
    ) {
        debug_assert!(written <= self.written(), "it cannot go forward");
        self.open = open;
        self.nodes.entries.truncate(written);
        self.nodes.large.truncate(large);
        self.nodes.long.truncate(long);
        self.nodes.far.truncate(far);
        if let Some(last) = last {
            self.nodes.entries[written - 1] = last;
        }
    }
}

impl<S: Shaped> Tape<S, true> {
    /// An entry that it has not yet written over.
    #[inline(always)]
    pub fn ahead(&self, index: usize) -> Option<Entry> {
        debug_assert!(index >= self.written());
        self.nodes.entries.get(index).copied()
    }

    /// Writes a small node, and moves the entries that stand `under` it here from further on.
    #[inline]
    pub fn move_node(&mut self, label: u32, start: u32, under: Range<usize>) {
        self.push(label | self.shaped.labels().extent(under.len() as u32), start);
        self.nodes.entries.copy_within(under.clone(), self.overwritten);
        self.overwritten += under.len();
    }
}
