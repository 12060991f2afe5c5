//! What becomes known of a node only after children of it are on the tape.

use ll1_tables::{OpId, Place};

#[derive(Clone, Copy)]
pub(super) struct Note {
    pub node: u32,
    /// It stands in front of this entry.
    pub at: u32,
    pub change: Change,
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    /// An operator follows. What the node holds so far becomes its first child, in this place.
    Wrap(Place),
    /// The node has the kind of a `#[node]`, or after an operator that is none, its rule's again.
    Kind(u32),
    /// A `#[factor]` choice takes the production at this op.
    Choice(OpId),
}
