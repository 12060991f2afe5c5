//! The set of expected tokens that the functions of a text grammar hand to one another.
//!
//! A set of several words would go through memory at every call. But lexing asks only about a few
//! tokens, so the words are masked, and rotated into one another's gaps.

use super::language::Scanner;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn unpack<G: Scanner>(expected: G::Expected) -> G::Set {
    let mut set = G::Set::default();
    for (whole, packing) in set.as_mut().iter_mut().zip(G::PACKING) {
        *whole = expected.as_ref()[packing.word].rotate_right(packing.rotation) & packing.mask;
    }
    set
}

#[inline(always)]
pub(super) fn pack<G: Scanner>(set: &[u64]) -> G::Expected {
    let mut expected = G::Expected::default();
    for (whole, packing) in set.iter().zip(G::PACKING) {
        expected.as_mut()[packing.word] |= (whole & packing.mask).rotate_left(packing.rotation);
    }
    expected
}
