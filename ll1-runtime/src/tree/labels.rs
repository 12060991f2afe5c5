//! What a node is, packed into a word.

use ll1_tables::{Place, Shape};

/// Finding a last child takes up to as many steps as a label can count.
const MOST_LINK_BITS: u32 = 10;

/// Gives a grammar's shape. For a compiled grammar that is a constant, so what it does not use folds away.
pub(crate) trait Shaped: Copy {
    fn shape(&self) -> &Shape<'_>;

    #[inline(always)]
    fn labels(self) -> Labels {
        Labels::new(self.shape())
    }

    #[inline(always)]
    fn is_hidden(self, kind: u32) -> bool {
        let shape = self.shape();
        shape.hidden.get(kind.wrapping_sub(shape.first_rule) as usize) == Some(&true)
    }
}

/// A shape that is no constant, with its labels worked out once.
#[derive(Clone, Copy)]
pub(crate) struct AnyShape<'a>(&'a Shape<'a>, Labels);

impl<'a> AnyShape<'a> {
    #[inline]
    pub fn new(shape: &'a Shape<'a>) -> Self {
        AnyShape(shape, Labels::new(shape))
    }
}

impl Shaped for AnyShape<'_> {
    #[inline(always)]
    fn shape(&self) -> &Shape<'_> {
        self.0
    }

    #[inline(always)]
    fn labels(self) -> Labels {
        self.1
    }
}

/// Packs a node's kind and place into a *label*: as few of a word's high bits as the grammar needs.
///
/// The low bits hold two short numbers. One is how far back its parent is. The other is its *extent*:
/// how many entries stand under a rule, or how many bytes a leaf has.
#[derive(Clone, Copy)]
pub(crate) struct Labels {
    kind_shift: u32,
    place_shift: u32,
    link_bits: u32,
    first_rule: u32,
    junk: u32,
}

impl Labels {
    #[inline(always)]
    fn new(shape: &Shape) -> Labels {
        let last_field = (shape.names.len() + shape.late_fields.len() - 1) as u16;
        let kind_shift = shape.junk.leading_zeros();
        let place_shift = kind_shift - Place::new(last_field, true).0.ilog2() - 1;
        let link_bits = (place_shift / 2).min(MOST_LINK_BITS);
        Labels {
            kind_shift,
            place_shift,
            link_bits,
            first_rule: shape.first_rule,
            junk: shape.junk,
        }
    }

    #[inline(always)]
    pub(super) fn pack(self, kind: u32, place: Place) -> u32 {
        kind << self.kind_shift | u32::from(place.0) << self.place_shift
    }

    /// Keeps the low bits of `label`.
    #[inline(always)]
    pub(super) fn repack(self, label: u32, kind: u32, place: Place) -> u32 {
        self.pack(kind, place) | label & ((1 << self.place_shift) - 1)
    }

    #[inline(always)]
    pub(super) fn kind(self, label: u32) -> u32 {
        label >> self.kind_shift
    }

    #[inline(always)]
    pub(super) fn place(self, label: u32) -> Place {
        Place(((label & ((1 << self.kind_shift) - 1)) >> self.place_shift) as u16)
    }

    #[inline(always)]
    pub(super) fn is_rule(self, label: u32) -> bool {
        (self.first_rule..self.junk).contains(&self.kind(label))
    }

    #[inline(always)]
    pub(super) fn is_junk(self, kind: u32) -> bool {
        kind == self.junk
    }

    /// The number that stands for one which does not fit.
    #[inline(always)]
    pub(super) fn too_long(self) -> u32 {
        (1 << self.link_bits) - 1
    }

    #[inline(always)]
    pub(super) fn short_up(self, label: u32) -> Option<u32> {
        Some(label & self.too_long()).filter(|&up| up < self.too_long())
    }

    #[inline(always)]
    pub(super) fn short_extent(self, label: u32) -> Option<u32> {
        self.short_up(label >> self.link_bits)
    }

    /// Its bits in a label.
    #[inline(always)]
    pub(super) fn extent(self, extent: u32) -> u32 {
        extent << self.link_bits
    }

    #[inline(always)]
    pub(super) fn without_extent(self, label: u32) -> u32 {
        label & !self.extent(self.too_long())
    }
}
