//! How far the spans that a lexer gives can be trusted.

use crate::text::Text;
use core::ops::Range;

pub(super) trait Spans: Copy {
    /// Makes a span one at which the text can be cut, and that does not overlap the one `before`,
    /// whose end that gives.
    fn mend(self, span: Range<u32>, before: impl FnOnce() -> u32) -> Range<u32>;
}

/// Those of the grammar's own lexer.
#[derive(Clone, Copy)]
pub(super) struct Exact;

impl Spans for Exact {
    #[inline(always)]
    fn mend(self, span: Range<u32>, before: impl FnOnce() -> u32) -> Range<u32> {
        debug_assert!(before() <= span.start && span.start <= span.end);
        span
    }
}

/// Those of the user's lexer, in this text.
impl Spans for &str {
    #[inline]
    fn mend(self, span: Range<u32>, before: impl FnOnce() -> u32) -> Range<u32> {
        let start = before().max(self.floor(span.start as usize) as u32);
        start..start.max(self.floor(span.end as usize) as u32)
    }
}
