//! Tests a chunk of bytes against a class at once.
//!
//! `outside` gives `STRIDE` bits for each of `WIDTH` bytes, all clear if the byte is in the class.
//! `outside_of_32` gives one bit for each, and `differing` one for each place where two chunks
//! differ. Those two give `None` unless the target `HAS_MASKS`.

use super::class::ByteClass;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use neon::*;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
pub use portable::*;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::*;

/// The bytes from `at`, if there are enough, for one comparison. Slicing takes two.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    // SAFETY: the comparison shows that `at + N <= bytes.len()`.
    (at < bytes.len().saturating_sub(N - 1)).then(|| unsafe { &*bytes.as_ptr().add(at).cast() })
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use super::ByteClass;
    use core::arch::x86_64::*;

    pub const WIDTH: usize = 16;
    pub const STRIDE: usize = 1;
    pub const HAS_MASKS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outside<C: ByteClass>(chunk: &[u8; WIDTH]) -> u64 {
        // SAFETY: the `cfg` guarantees SSE2, and the unaligned load reads exactly `chunk`.
        let in_ranges = unsafe {
            let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
            let mut hits = _mm_setzero_si128();
            for &(low, high) in C::RANGES {
                let hit = if low == high {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
                } else {
                    // SSE2 compares only with a sign, so the range is moved to end at the top.
                    let moved =
                        _mm_add_epi8(bytes, _mm_set1_epi8(0x7F_u8.wrapping_sub(high) as i8));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(0x7E_u8.wrapping_sub(high - low) as i8))
                };
                hits = _mm_or_si128(hits, hit);
            }
            _mm_movemask_epi8(hits) as u32
        };
        u64::from(if C::NEGATED { in_ranges } else { in_ranges ^ 0xFFFF })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outside_of_32<C: ByteClass>(bytes: &[u8; 32]) -> Option<u32> {
        let [low, high] = bytes.as_chunks().0 else { return None };
        Some((outside::<C>(low) | outside::<C>(high) << WIDTH) as u32)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn differing(left: &[u8; 32], right: &[u8; 32]) -> Option<u32> {
        // SAFETY: the `cfg` guarantees SSE2, and each load reads one half of an array.
        let (low, high) = unsafe {
            let (left, right) = (left.as_ptr().cast::<__m128i>(), right.as_ptr().cast::<__m128i>());
            let low = _mm_cmpeq_epi8(_mm_loadu_si128(left), _mm_loadu_si128(right));
            let high = _mm_cmpeq_epi8(_mm_loadu_si128(left.add(1)), _mm_loadu_si128(right.add(1)));
            (_mm_movemask_epi8(low) as u32, _mm_movemask_epi8(high) as u32)
        };
        Some(!(low | high << WIDTH))
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon {
    use super::ByteClass;
    use core::arch::aarch64::*;

    pub const WIDTH: usize = 16;
    pub const STRIDE: usize = 4;
    pub const HAS_MASKS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outside<C: ByteClass>(chunk: &[u8; WIDTH]) -> u64 {
        // SAFETY: the `cfg` guarantees NEON.
        let in_ranges = unsafe {
            let hits = in_ranges::<C>(chunk);
            // NEON has no byte mask; narrowing leaves four bits for each byte.
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(hits))))
        };
        if C::NEGATED { in_ranges } else { !in_ranges }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outside_of_32<C: ByteClass>(bytes: &[u8; 32]) -> Option<u32> {
        let [low, high] = bytes.as_chunks().0 else { return None };
        let in_ranges = mask(in_ranges::<C>(low), in_ranges::<C>(high));
        Some(if C::NEGATED { in_ranges } else { !in_ranges })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn differing(left: &[u8; 32], right: &[u8; 32]) -> Option<u32> {
        // SAFETY: the `cfg` guarantees NEON, and each load reads exactly one array.
        unsafe {
            let (left, right) = (vld1q_u8_x2(left.as_ptr()), vld1q_u8_x2(right.as_ptr()));
            Some(!mask(vceqq_u8(left.0, right.0), vceqq_u8(left.1, right.1)))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_ranges<C: ByteClass>(chunk: &[u8; WIDTH]) -> uint8x16_t {
        // SAFETY: the `cfg` guarantees NEON, and the load reads exactly `chunk`.
        unsafe {
            let bytes = vld1q_u8(chunk.as_ptr());
            let mut hits = vdupq_n_u8(0);
            for &(low, high) in C::RANGES {
                let above = vsubq_u8(bytes, vdupq_n_u8(low));
                hits = vorrq_u8(hits, vcleq_u8(above, vdupq_n_u8(high - low)));
            }
            hits
        }
    }

    /// A bit for each lane that is set. Each keeps a bit of its own, and eight are added up at a time.
    #[inline(always)]
    fn mask(low: uint8x16_t, high: uint8x16_t) -> u32 {
        // SAFETY: the `cfg` guarantees NEON.
        unsafe {
            let bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let twos = vpaddq_u8(vandq_u8(low, bits), vandq_u8(high, bits));
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
        }
    }
}

#[allow(dead_code, reason = "where vectors exist, only the tests use it")]
mod portable {
    use super::ByteClass;

    pub const WIDTH: usize = 8;
    pub const STRIDE: usize = 8;
    /// Gathering a bit for each byte would cost more than it saves.
    pub const HAS_MASKS: bool = false;
    const ONES: u64 = u64::MAX / 255;
    const TOPS: u64 = ONES << 7;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outside<C: ByteClass>(chunk: &[u8; WIDTH]) -> u64 {
        let word = u64::from_le_bytes(*chunk);
        let mut in_ranges = 0;
        for &(low, high) in C::RANGES {
            let above = high.checked_add(1).map_or(0, |limit| at_least(word, limit));
            in_ranges |= at_least(word, low) & !above;
        }
        TOPS & if C::NEGATED { in_ranges } else { !in_ranges }
    }

    #[inline(always)]
    #[expect(clippy::extra_unused_type_parameters, reason = "it stands in for the others")]
    pub fn outside_of_32<C: ByteClass>(_: &[u8; 32]) -> Option<u32> {
        None
    }

    #[inline(always)]
    pub fn differing(_: &[u8; 32], _: &[u8; 32]) -> Option<u32> {
        None
    }

    /// Sets the top bit of each byte that is `limit` or more. Setting them all first stops borrows.
    #[inline(always)]
    fn at_least(word: u64, limit: u8) -> u64 {
        let low_bits = (word | TOPS) - ONES * u64::from(limit & 0x7F);
        if limit < 0x80 { low_bits | word } else { low_bits & word }
    }
}

#[cfg(test)]
mod tests {
    use super::portable;
    use crate::lexing::{ByteClass, Window, long_run, run, short_run};

    fn portable_run<C: ByteClass>(bytes: &[u8], mut at: usize) -> usize {
        loop {
            match portable::outside::<C>(bytes[at..].first_chunk().unwrap()) {
                0 => at += portable::WIDTH,
                bits => return at + bits.trailing_zeros() as usize / portable::STRIDE,
            }
        }
    }

    /// Ends a run with every byte outside the class, at every length and alignment.
    fn check<C: ByteClass>() {
        let listed = |byte: &u8| C::RANGES.iter().any(|&(low, high)| (low..=high).contains(byte));
        let (inside, outside): (std::vec::Vec<u8>, std::vec::Vec<u8>) =
            (0..=255).partition(|byte| listed(byte) != C::NEGATED);
        let mut members = inside.iter().copied().cycle();
        for start in 0..16 {
            for end in start..start + 50 {
                let mut text: [u8; 96] = core::array::from_fn(|_| members.next().unwrap());
                assert_eq!(run::<C>(&text[..end], start), end);
                for &stop in &outside {
                    text[end] = stop;
                    assert_eq!(run::<C>(&text, start), end);
                    assert_eq!(long_run::<C>(&text, start), end);
                    if end > start {
                        let found = short_run::<C>(&text, start).map(|it| (it.length, it.next));
                        assert_eq!(found, (end - start <= 32).then_some((end - start, stop)));
                    }
                    assert_eq!(portable_run::<C>(&text, start), end);
                }
                assert_eq!(run::<C>(&text[..=end], start), end);
                for text in [&text[..end], &text[..=end], &text] {
                    check_window::<C>(text, start..end);
                }
            }
        }
    }

    fn check_window<C: ByteClass>(text: &[u8], run: core::ops::Range<usize>) {
        assert_eq!(Window::<C>::WHOLE_TEXT.run(text, run.start), run.end);
        if let Some((window, text)) = Window::<C>::open(text, run.start) {
            let end = if run.len() < 32 { run.len() } else { text.len() };
            assert!((0..=run.len().min(end)).all(|at| window.run(text, at) == end));
        }
    }

    #[test]
    fn differing_agrees_with_a_loop() {
        let squares: [u8; 96] = core::array::from_fn(|index| (index * index % 7 * 40) as u8);
        for (left, right) in (0..64 * 64).map(|both| (&squares[both / 64..], &squares[both % 64..]))
        {
            let expected = (0..32).map(|index| u32::from(left[index] != right[index]) << index);
            let found = super::differing(left.first_chunk().unwrap(), right.first_chunk().unwrap());
            assert_eq!(found, super::HAS_MASKS.then(|| expected.sum()));
        }
    }

    macro_rules! classes {
        ($($name:ident: $negated:literal, $ranges:expr;)*) => {$(
            #[test]
            fn $name() {
                struct Class;
                impl ByteClass for Class {
                    const RANGES: &'static [(u8, u8)] = &$ranges;
                    const NEGATED: bool = $negated;
                }
                check::<Class>();
            }
        )*};
    }

    classes! {
        word: false, [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];
        string_body: true, [(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')];
        across_the_sign_bit: false, [(0x70, 0x90), (0xFF, 0xFF)];
        at_the_edges: true, [(0, 0), (0x7F, 0x7F), (0x80, 0x80), (0xC0, 0xFF)];
        many_ranges: false, [(1, 2), (4, 5), (7, 7), (9, 9), (11, 20), (30, 31), (40, 41), (50, 51), (200, 255)];
    }
}
