//! How a tree is stored: an entry of eight bytes for a node, parents first.
//!
//! The commonest skipped text, such as blanks, has no entry. It is the *gap* between the end of one
//! entry and the start of the next, and has the parent of that. The few numbers that do not fit
//! into a label are found by a binary search.

use super::labels::Labels;
use alloc::vec::Vec;
use ll1_tables::Place;

pub(crate) struct Nodes {
    pub(super) entries: Vec<Entry>,
    pub(super) labels: Labels,
    pub(super) gap_kind: u32,
    /// These are sorted by index.
    pub(super) large: Vec<Large>,
    pub(super) long: Vec<Long>,
    pub(super) far: Vec<Far>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub start: u32,
    pub label: u32,
}

/// A rule with more entries under it than a label can count.
pub(super) struct Large {
    pub index: u32,
    pub size: u32,
    pub last_child: u32,
}

/// A leaf with more bytes than a label can count.
pub(super) struct Long {
    pub index: u32,
    pub length: u32,
}

/// The parent of each entry that is far from its own, from `index` up to the next record.
pub(super) struct Far {
    pub index: u32,
    pub parent: u32,
}

impl Nodes {
    #[inline]
    pub fn kind(&self, index: u32) -> u32 {
        self.labels.kind(self.label(index))
    }

    #[inline]
    pub fn place(&self, index: u32) -> Place {
        self.labels.place(self.label(index))
    }

    #[inline]
    pub fn is_rule(&self, index: u32) -> bool {
        self.labels.is_rule(self.label(index))
    }

    #[inline]
    pub fn start(&self, index: u32) -> u32 {
        self.entries[index as usize].start
    }

    /// Where an entry ends without those under it, which for a rule is where it starts.
    #[inline]
    pub fn own_end(&self, index: u32) -> u32 {
        let Entry { start, label } = self.entries[index as usize];
        if self.labels.is_rule(label) { start } else { start + self.length(index, label) }
    }

    #[inline]
    pub fn has_gap_before(&self, index: u32) -> bool {
        index > 0 && self.own_end(index - 1) < self.start(index)
    }

    /// The first entry after it that is not under it.
    #[inline]
    pub fn after(&self, index: u32) -> u32 {
        let label = self.label(index);
        index + 1 + if self.labels.is_rule(label) { self.size(index, label) } else { 0 }
    }

    /// How many entries stand under the rule with this index and label.
    #[inline]
    pub(super) fn size(&self, index: u32, label: u32) -> u32 {
        self.labels.short_extent(label).unwrap_or_else(|| self.large(index).size)
    }

    /// How many bytes the leaf with this index and label has.
    #[inline]
    pub(super) fn length(&self, index: u32, label: u32) -> u32 {
        let long = || &self.long[self.long.partition_point(|long| long.index < index)];
        self.labels.short_extent(label).unwrap_or_else(|| long().length)
    }

    #[inline]
    pub fn parent(&self, index: u32) -> Option<u32> {
        let far = || &self.far[self.far.partition_point(|far| far.index <= index) - 1];
        let up = self.labels.short_up(self.label(index));
        (index > 0).then(|| up.map_or_else(|| far().parent, |up| index - up))
    }

    /// The child of `parent` whose entries end right before `end`.
    #[inline]
    pub fn child_before(&self, parent: u32, end: u32) -> u32 {
        match self.labels.short_extent(self.label(parent)).is_none().then(|| self.large(parent)) {
            Some(large) if end == parent + 1 + large.size => large.last_child,
            _ => self.child_over(parent, end - 1),
        }
    }

    /// The child of `parent` that is the entry `under`, or holds it.
    #[inline]
    pub(super) fn child_over(&self, parent: u32, mut under: u32) -> u32 {
        while let Some(above) = self.parent(under).filter(|&above| above > parent) {
            under = above;
        }
        under
    }

    /// The last entry that starts at `offset` or before.
    #[inline]
    pub fn last_up_to(&self, offset: usize) -> u32 {
        self.entries.partition_point(|entry| entry.start as usize <= offset) as u32 - 1
    }

    #[inline]
    fn label(&self, index: u32) -> u32 {
        self.entries[index as usize].label
    }

    #[inline]
    fn large(&self, index: u32) -> &Large {
        &self.large[self.large.partition_point(|large| large.index < index)]
    }
}
