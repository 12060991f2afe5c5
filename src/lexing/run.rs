//! Runs of a class of bytes, a vector or a word at a time.

use super::vector;

/// Above this many ranges, a table lookup for each byte beats a comparison for each range.
const MOST_RANGES: usize = 8;

pub trait ByteClass {
    /// Inclusive ranges: those in the class, or if `NEGATED` those outside it.
    const RANGES: &'static [(u8, u8)];
    const NEGATED: bool;

    const TABLE: &'static [bool; 256] = &{
        let mut table = [Self::NEGATED; 256];
        let mut index = 0;
        while index < Self::RANGES.len() {
            let mut byte = Self::RANGES[index].0 as usize;
            while byte <= Self::RANGES[index].1 as usize {
                table[byte] = !Self::NEGATED;
                byte += 1;
            }
            index += 1;
        }
        table
    };
}

/// The offset of the first byte from `at` that is not in the class.
///
/// A short run takes one pass and no branch that depends on its length, and those
/// mispredicted branches are most of what a byte-wise loop costs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<C: ByteClass>(bytes: &[u8], mut at: usize) -> usize {
    if C::RANGES.len() <= MOST_RANGES {
        while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            if let Some(length) = vector::first_outside::<C>(chunk) {
                return at + length;
            }
            at += vector::WIDTH;
        }
    }
    bytewise(bytes, at, C::RANGES, C::NEGATED, (C::RANGES.len() > MOST_RANGES).then_some(C::TABLE))
}

#[inline(always)]
fn bytewise(
    bytes: &[u8],
    at: usize,
    ranges: &[(u8, u8)],
    negated: bool,
    table: Option<&[bool; 256]>,
) -> usize {
    match table {
        Some(table) => at + bytes[at..].iter().take_while(|&&b| table[usize::from(b)]).count(),
        None => last_bytes(bytes, at, ranges, negated),
    }
}

/// Serves every class, since it only sees the last few bytes of a text.
#[cold]
#[inline(never)]
fn last_bytes(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)], negated: bool) -> usize {
    while let Some(&byte) = bytes.get(at)
        && ranges.iter().any(|&(low, high)| low <= byte && byte <= high) != negated
    {
        at += 1;
    }
    at
}
