//! Lines and columns.

use crate::steps;
use crate::text::{BYTE_ORDER_MARK, character_length};
use alloc::vec::Vec;

/// Bytes between the positions that [`Lines`] remembers.
const INTERVAL: usize = 1024;

/// Line and column count from 1. Columns count characters and stray bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
    offset: usize,
}

impl Position {
    const START: Position = Position { line: 1, column: 1, offset: 0 };

    #[inline]
    pub fn of(text: &[u8], offset: usize) -> Position {
        Position::START.advance(text.get(..offset).unwrap_or(text), offset)
    }

    /// Moves on to the first character of `text` that starts at or after `until`.
    #[cold]
    #[inline(never)]
    fn advance(mut self, text: &[u8], until: usize) -> Position {
        if self.offset == 0 && text.starts_with(BYTE_ORDER_MARK) {
            self.offset = BYTE_ORDER_MARK.len();
        }
        while let Some(rest @ &[byte, ..]) = text.get(self.offset..).filter(|_| self.offset < until)
        {
            steps::count(1);
            (self.line, self.column) =
                if byte == b'\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
            self.offset += if byte.is_ascii() { 1 } else { character_length(rest) };
        }
        self
    }

    /// Like `advance` over one interval, which must lie in the text, but a vector at a time.
    fn leap(self, text: &[u8]) -> Position {
        let (bytes, until) = (&text[self.offset..][..INTERVAL], self.offset + INTERVAL);
        // Counting in bytes takes the fewest vector instructions.
        let count =
            |part: &[u8]| part.iter().fold(0, |count: u8, &byte| count + u8::from(byte == b'\n'));
        let breaks: usize = bytes.chunks_exact(128).map(|part| usize::from(count(part))).sum();
        let mut from = self;
        if breaks > 0
            && let Some(last) = bytes.iter().rposition(|&byte| byte == b'\n')
        {
            let line = self.line + breaks;
            from = Position { line, column: 1, offset: self.offset + last + 1 };
        }
        steps::count(INTERVAL);
        match &text[from.offset..until] {
            rest if rest.is_ascii() => {
                Position { column: from.column + rest.len(), offset: until, ..from }
            }
            _ => from.advance(text, until),
        }
    }
}

/// Finds the positions of many errors in one text, without counting from its start for each.
#[derive(Default)]
pub(crate) struct Lines(Vec<Position>);

impl Lines {
    /// The same as [`Position::of`]. All calls must be for one text.
    pub fn position(&mut self, text: &[u8], offset: usize) -> Position {
        let before = text.get(..offset).unwrap_or(text);
        let mut last = self.0.last().copied().unwrap_or(Position::START);
        while last.offset + INTERVAL < before.len() {
            last = last.leap(text);
            self.0.push(last);
        }
        let earlier = &self.0[..self.0.partition_point(|known| known.offset <= before.len())];
        earlier.last().unwrap_or(&Position::START).advance(before, offset)
    }
}

#[cfg(test)]
mod tests {
    use super::{Lines, Position};

    #[test]
    fn remembered_positions_agree_with_counting_from_the_start() {
        let text =
            ["\u{FEFF}".as_bytes(), &b"a\xC3\xA9\n\xFF\xF0\x9F\x98\x80bc".repeat(500)].concat();
        let mut lines = Lines::default();
        for offset in (0..text.len() + 5).map(|index| index * 7 % (text.len() + 5)).chain(0..600) {
            assert!(lines.position(&text, offset) == Position::of(&text, offset), "at {offset}");
        }
    }
}
