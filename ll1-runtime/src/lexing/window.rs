//! Scans a token that has several runs of one class, such as the digits on both sides of a point.
//!
//! Its first bytes are tested once for all runs, which would otherwise wait for each other. The
//! scanner gets them as a text of fixed length, so its bounds checks fold away.

use super::class::ByteClass;
use super::matching::Match;
use super::run::{MOST_RANGES, rarely, run};
use super::vector;
use core::marker::PhantomData;

const TESTED: usize = 32;
/// Leaves room for a wide character that starts among the tested bytes.
const LENGTH: usize = TESTED + 8;

pub struct Window<C> {
    /// A bit for each tested byte that is not in the class. `None` stands for the whole text.
    outside: Option<u32>,
    class: PhantomData<C>,
}

impl<C: ByteClass> Window<C> {
    pub const WHOLE_TEXT: Self = Window { outside: None, class: PhantomData };

    const HELPS: bool = vector::HAS_MASKS && C::RANGES.len() <= MOST_RANGES;

    /// The window at `start`, and its text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(bytes: &[u8], start: usize) -> Option<(Self, &[u8])> {
        let text = vector::chunk::<LENGTH>(bytes, start).filter(|_| Self::HELPS)?;
        let outside = vector::outside_of_32::<C>(text.first_chunk()?)?;
        Some((Window { outside: Some(outside), class: PhantomData }, text))
    }

    /// Whether a scan of the whole text would find the same as this one of the window's.
    #[inline(always)]
    pub fn is_final(found: Match) -> bool {
        found.stop < TESTED && found.is_token()
    }

    /// The same as [`run`], but a run that leaves the tested bytes takes all of the window.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, text: &[u8], at: usize) -> usize {
        match self.outside.map(|outside| outside & (u64::MAX << at) as u32) {
            None if Self::HELPS => shared_run::<C>(text, at),
            None => run::<C>(text, at),
            Some(0) => {
                rarely();
                LENGTH
            }
            Some(bits) => bits.trailing_zeros() as usize,
        }
    }
}

/// Few tokens are left to it, so it is not written out for each run.
#[inline(never)]
fn shared_run<C: ByteClass>(bytes: &[u8], at: usize) -> usize {
    run::<C>(bytes, at)
}
