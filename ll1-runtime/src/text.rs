//! The two kinds of input text.

use alloc::boxed::Box;
use core::ops::Range;

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// `str` or `[u8]`.
pub trait Text: 'static {
    fn bytes(&self) -> &[u8];
    /// `None` if the range is out of bounds or splits a character.
    fn part(&self, range: Range<usize>) -> Option<&Self>;
    fn empty() -> &'static Self;
    fn boxed(&self) -> Box<Self>;

    /// The nearest place at or before `offset` where the text can be cut.
    fn floor(&self, offset: usize) -> usize {
        let offset = offset.min(self.bytes().len());
        (0..=offset).rev().find(|&at| self.part(at..at).is_some()).unwrap_or(0)
    }

    /// Like `part`, but empty for a bad range, which a user's lexer may give.
    #[inline]
    fn slice(&self, range: Range<usize>) -> &Self {
        self.part(range).unwrap_or(Self::empty())
    }
}

impl Text for str {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }
    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }
    #[inline]
    fn empty() -> &'static str {
        ""
    }
    #[inline]
    fn boxed(&self) -> Box<str> {
        self.into()
    }

    /// Tests first for what holds of nearly every token, which leaves `get` nothing to test.
    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> &str {
        let starts = |at: usize| self.as_bytes().get(at).is_some_and(|&byte| byte as i8 >= -0x40);
        if range.start <= range.end && starts(range.end) && starts(range.start) {
            return &self[range];
        }
        slice_at_the_end(self, range)
    }
}

#[cold]
#[inline(never)]
fn slice_at_the_end(text: &str, range: Range<usize>) -> &str {
    text.get(range).unwrap_or("")
}

impl Text for [u8] {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self
    }
    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }
    #[inline]
    fn empty() -> &'static [u8] {
        &[]
    }
    #[inline]
    fn boxed(&self) -> Box<[u8]> {
        self.into()
    }
}

/// The length of the UTF-8 character that opens `bytes`, or 1 for a stray byte.
#[inline(never)]
pub(crate) fn character_length(bytes: &[u8]) -> usize {
    let length = bytes.first().map_or(0, |byte| byte.leading_ones() as usize);
    match bytes.get(1..length) {
        Some(tail) if length <= 4 && tail.iter().all(|byte| byte & 0xC0 == 0x80) => length,
        _ => 1,
    }
}

#[inline]
pub(crate) fn has_line_break(bytes: &[u8]) -> bool {
    bytes.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
}

/// Whether a byte can be part of a word in most languages.
pub(crate) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80
}

/// The last character that is not white space, or if all are, the first.
#[cfg(feature = "miette")]
pub(crate) fn last_character(bytes: &[u8]) -> Option<Range<usize>> {
    let end = bytes.trim_ascii_end().len().max(1);
    let start = bytes.get(..end)?.iter().rposition(|byte| byte & 0xC0 != 0x80)?;
    Some(start..end)
}
