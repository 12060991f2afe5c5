//! Gives nodes the fields that were not known when they were written.
//!
//! It reads the tree backwards, so it meets a `#[factor]` choice before the terms that the
//! alternatives share.

use super::labels::Shaped;
use super::nodes::Nodes;
use super::notes::{Change, Note};
use alloc::vec::Vec;
use ll1_tables::{LateField, OpId, Place, Shape};

/// It takes the choices out of the `notes`.
#[inline]
pub(super) fn settle_late_fields(shaped: impl Shaped, nodes: &mut Nodes, notes: &mut Vec<Note>) {
    let (shape, labels, mut choices) = (shaped.shape(), shaped.labels(), Choices::default());
    let mut unread = notes.iter_mut().rev().peekable();
    for index in (0..nodes.entries.len()).rev() {
        while let Some(note) = unread.next_if(|note| note.at as usize > index) {
            match &mut note.change {
                Change::Choice(op) => choices.make(shape, note.node, *op),
                Change::Wrap(place) => *place = choices.place(shape, note.node, *place),
                Change::Kind(_) => {}
            }
        }
        let label = nodes.entries[index].label;
        if late_field(shape, labels.place(label)).is_some()
            && let Some(parent) = nodes.parent(index as u32)
        {
            let place = choices.place(shape, parent, labels.place(label));
            nodes.entries[index].label = labels.repack(label, labels.kind(label), place);
        }
    }
    notes.retain(|note| !matches!(note.change, Change::Choice(_)));
}

#[inline(always)]
fn late_field<'a>(shape: &Shape<'a>, place: Place) -> Option<&'a LateField> {
    shape.late_fields.get(usize::from(place.field()).wrapping_sub(shape.names.len()))
}

/// The productions that the next choices take, for a node and those over it.
#[derive(Default)]
struct Choices(Vec<Taken>);

struct Taken {
    node: u32,
    choice: u32,
    op: OpId,
}

impl Choices {
    #[inline]
    fn make(&mut self, shape: &Shape, node: u32, op: OpId) {
        let choice = shape.choices[op.index()];
        match self.find(node, choice) {
            Some(later) => later.op = op,
            None => self.0.push(Taken { node, choice, op }),
        }
    }

    /// In broken text a choice may never be made. Then its shared terms are in no field.
    #[inline]
    fn place(&mut self, shape: &Shape, parent: u32, mut place: Place) -> Place {
        while let Some(late) = late_field(shape, place) {
            let taken = self.find(parent, late.choice).map(|taken| taken.op);
            let found = late.outcomes.of(shape.outcomes).iter().find(|it| Some(it.op) == taken);
            place = found.map_or(Place::NONE, |outcome| outcome.place);
        }
        place
    }

    /// It forgets the nodes that have been read to their start.
    #[inline]
    fn find(&mut self, node: u32, choice: u32) -> Option<&mut Taken> {
        while self.0.pop_if(|taken| taken.node > node).is_some() {}
        let mut own = self.0.iter_mut().rev().take_while(|taken| taken.node == node);
        own.find(|taken| taken.choice == choice)
    }
}
