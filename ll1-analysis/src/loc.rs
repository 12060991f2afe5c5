//! Places in the source of a grammar.

/// A half-open range of the source: of Rust tokens for the macro, of bytes for a text grammar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Loc {
    pub start: usize,
    pub end: usize,
}

impl Loc {
    pub fn to(self, last: Loc) -> Loc {
        Loc { start: self.start, end: last.end }
    }

    /// The empty range in front of it, where an edit inserts.
    pub fn before(self) -> Loc {
        Loc { start: self.start, end: self.start }
    }

    pub fn contains(self, inner: Loc) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }
}
