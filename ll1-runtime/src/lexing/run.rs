//! Runs of a class of bytes, a vector or a word at a time.

use super::class::ByteClass;
use super::vector::{self, STRIDE, WIDTH};

/// Above this many ranges, a table lookup for each byte beats a comparison for each range.
pub(super) const MOST_RANGES: usize = 8;

/// The offset of the first byte from `at` that is not in the class.
///
/// A short run takes one pass and no branch that depends on its length, and those
/// mispredicted branches are most of what a byte-wise loop costs. It calls nothing, so a scanner
/// made of runs has no registers to save.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<C: ByteClass>(bytes: &[u8], mut at: usize) -> usize {
    if C::RANGES.len() <= MOST_RANGES {
        while let Some(chunk) = vector::chunk(bytes, at) {
            match vector::outside::<C>(chunk) {
                0 => at += WIDTH,
                bits => return at + bits.trailing_zeros() as usize / STRIDE,
            }
        }
        rarely();
    }
    while bytes.get(at).is_some_and(|&byte| contains::<C>(byte)) {
        at += 1;
    }
    at
}

/// The same for runs that are as often longer than one vector as they are shorter.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn long_run<C: ByteClass>(bytes: &[u8], at: usize) -> usize {
    if let Some(bits @ 1..) = vector::chunk(bytes, at).and_then(vector::outside_of_32::<C>) {
        return at + bits.trailing_zeros() as usize;
    }
    rarely();
    run::<C>(bytes, at)
}

/// A run that is no longer than most names.
pub struct ShortRun {
    pub length: usize,
    /// The eight bytes from its start, and the byte after it.
    pub head: u64,
    pub next: u8,
}

/// The byte at `start` with the run after it. `None` if that is long, or near the end of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn short_run<C: ByteClass>(bytes: &[u8], start: usize) -> Option<ShortRun> {
    let seen: &[u8; 33] = vector::chunk(bytes, start)?;
    for (index, chunk) in seen[1..].as_chunks().0.iter().enumerate() {
        if let bits @ 1.. = vector::outside::<C>(chunk) {
            let length = 1 + index * WIDTH + bits.trailing_zeros() as usize / STRIDE % WIDTH;
            let head = u64::from_le_bytes(*seen.first_chunk()?);
            return Some(ShortRun { length, head, next: seen[length] });
        }
        rarely();
    }
    None
}

#[inline(always)]
pub fn look_up<C: ByteClass>(byte: u8) -> bool {
    C::TABLE[usize::from(byte)]
}

#[inline(always)]
fn contains<C: ByteClass>(byte: u8) -> bool {
    if C::RANGES.len() > MOST_RANGES {
        return look_up::<C>(byte);
    }
    C::RANGES.iter().any(|&(low, high)| low <= byte && byte <= high) != C::NEGATED
}

/// Tells the compiler to lay out the code after it as unlikely.
#[cold]
#[inline(always)]
pub fn rarely() {}
