//! Guesses the length of a run of blanks from the runs before it.
//!
//! A vector takes some twenty cycles to tell where a run ends, and nothing after it can start. If
//! a guess is only checked against the vector, the processor goes on while the check is under way.

use super::class::ByteClass;
use super::run::run;
use super::vector;

/// Only shorter runs are guessed.
const SEEN: usize = 32;

#[derive(Clone, Copy, Default)]
pub(crate) struct Indentation {
    /// The blanks expected. Comparing with these costs less than testing for their whole class.
    margin: [u8; SEEN],
    last: usize,
    /// By how much the length last changed against the guesses.
    step: usize,
}

impl Indentation {
    /// An offset up to which there are only blanks, and the byte there. It may be one more blank.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn guess(&mut self, bytes: &[u8], at: usize) -> Option<(usize, u8)> {
        let (seen, Indentation { last, step, .. }) = (vector::chunk::<SEEN>(bytes, at)?, *self);
        let differing = vector::differing(seen, &self.margin)?;
        let length = (differing | 1 << (SEEN - 1)).trailing_zeros() as usize;
        // Were they tested for being equal, the compiler would go on with the vector's length.
        let guesses = [last + step, last, last.wrapping_sub(step)];
        self.last = guesses.into_iter().find(|&guess| guess <= length)?;
        Some((at + self.last, seen[self.last]))
    }

    /// The same as [`run`]. All calls must be for one class.
    #[inline(always)]
    pub fn measure<C: ByteClass>(&mut self, bytes: &[u8], at: usize) -> usize {
        let end = run::<C>(bytes, at);
        if let (..SEEN, Some(&[first, .., fill] | &[first @ fill])) = (end - at, bytes.get(at..end))
        {
            self.margin = [fill; SEEN];
            // It may be the rest of a line end.
            self.margin[0] = first;
            (self.last, self.step) = (end - at, self.last.abs_diff(end - at));
        }
        end
    }
}

#[cfg(test)]
mod tests {
    use super::{ByteClass, Indentation, SEEN, vector};
    use std::format;

    struct Blank;

    impl ByteClass for Blank {
        const RANGES: &'static [(u8, u8)] = &[(b'\t', b'\n'), (b' ', b' ')];
        const NEGATED: bool = false;
    }

    /// Passes a margin as the parser does, and says whether a guess was enough.
    fn pass(indentation: &mut Indentation, margin: &str) -> bool {
        let text = format!("{margin}x{:SEEN$}", "");
        let guess = indentation.guess(text.as_bytes(), 0);
        if let Some((end, byte)) = guess {
            assert!(end <= margin.len() && byte == text.as_bytes()[end], "{end} in {margin:?}");
        }
        let right = guess == Some((margin.len(), b'x'));
        if !right {
            assert_eq!(indentation.measure::<Blank>(text.as_bytes(), 0), margin.len());
        }
        right
    }

    #[test]
    fn a_guess_never_passes_the_blanks() {
        for (first, second, third) in (0..40 * 40 * 40).map(|n| (n / 1600, n / 40 % 40, n % 40)) {
            let mut indentation = Indentation::default();
            for length in [first, second, third] {
                pass(&mut indentation, &" ".repeat(length));
            }
        }
    }

    #[test]
    fn even_steps_are_guessed() {
        for (line_end, step) in [("", "  "), ("", "\t"), ("\n", "    ")] {
            let mut indentation = Indentation::default();
            let guessed = [1, 2, 1, 2, 3, 3, 4, 3, 2]
                .map(|depth| pass(&mut indentation, &format!("{line_end}{}", step.repeat(depth))));
            assert_eq!(guessed[3..], [vector::HAS_MASKS; 6], "{line_end:?}, {step:?}");
        }
    }
}
