//! Guesses the length of a run of blanks from the runs before it.
//!
//! A vector takes some twenty cycles to tell where a run ends, and nothing after it can start. If
//! a guess is only checked against the vector, the processor goes on while the check is under way.

use super::{ByteClass, Window, run};

#[derive(Clone, Copy, Default)]
pub(crate) struct Indentation {
    last: usize,
    /// By how much the length last changed against the guesses.
    step: usize,
}

impl Indentation {
    /// The same as [`run`], if that is one of the guesses.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn guess<C: ByteClass>(&mut self, bytes: &[u8], at: usize) -> Option<usize> {
        let (window, Indentation { last, step }) = (Window::<C>::new(bytes, at), *self);
        let guesses = [last, last + step, last.wrapping_sub(step)];
        self.last = guesses.into_iter().find(|&guess| window.starts_with(guess))?;
        Some(at + self.last)
    }

    /// The same as [`run`].
    #[inline(always)]
    pub fn measure<C: ByteClass>(&mut self, bytes: &[u8], at: usize) -> usize {
        let length = run::<C>(bytes, at) - at;
        *self = Indentation { last: length, step: length.abs_diff(self.last) };
        at + length
    }
}
