//! JSON in one function without calls or error positions, with or without bounds checks.

use std::arch::x86_64::*;

/// More than is ever read ahead of a cursor.
const PADDING: usize = 64;

/// A text, then zeros. No token holds a zero, so a cursor cannot pass the first of them.
pub struct Padded(Vec<u8>);

impl Padded {
    pub fn new(text: &str) -> Padded {
        Padded([text.as_bytes(), &[0; PADDING]].concat())
    }

    /// If `CHECKED`, it does not read the padding, which a parser that is lent a `&str` lacks.
    #[inline(never)]
    pub fn recognise<const CHECKED: bool>(&self) -> Option<()> {
        let end = self.0[self.0.len() - PADDING..].as_ptr();
        let mut cursor = Cursor::<CHECKED> { at: self.0.as_ptr(), end, indentation: 0 };
        let (mut closers, mut depth, mut closer) = ([0; 1024], 0, 0);
        'value: loop {
            match cursor.next() {
                b'"' => cursor.string()?,
                b'-'..=b'9' => cursor.number()?,
                opener @ (b'[' | b'{') => {
                    cursor.skip(1);
                    // In ASCII, each closer stands two places after its opener.
                    if !cursor.eat(opener + 2) {
                        *closers.get_mut(depth)? = closer;
                        (depth, closer) = (depth + 1, opener + 2);
                        cursor.key_if(closer == b'}')?;
                        continue;
                    }
                }
                _ => cursor.word()?,
            }
            while depth > 0 {
                if cursor.eat(b',') {
                    cursor.key_if(closer == b'}')?;
                    continue 'value;
                }
                cursor.eat(closer).then_some(())?;
                depth -= 1;
                closer = closers[depth % closers.len()];
            }
            cursor.next();
            return (cursor.at == end).then_some(());
        }
    }
}

struct Cursor<const CHECKED: bool> {
    at: *const u8,
    end: *const u8,
    /// The last run of spaces. Guessing it again lets the processor run ahead of the vectors.
    indentation: usize,
}

impl<const CHECKED: bool> Cursor<CHECKED> {
    #[inline(always)]
    fn ahead<const N: usize>(&self, offset: usize) -> [u8; N] {
        let from = self.at.wrapping_add(offset);
        if CHECKED && from.wrapping_add(N - 1) >= self.end {
            return if N == 1 { past_the_end() } else { last_bytes(from, self.end) };
        }
        // SAFETY: the cursor is at most at the padding, and no caller looks past its end.
        unsafe { from.cast::<[u8; N]>().read() }
    }

    #[inline(always)]
    fn byte(&self, offset: usize) -> u8 {
        self.ahead::<1>(offset)[0]
    }

    #[inline(always)]
    fn skip(&mut self, count: usize) {
        self.at = self.at.wrapping_add(count);
    }

    /// A bit for each of 16 bytes that `(byte ^ flip) - low` puts below `count`.
    #[inline(always)]
    fn mask(&self, offset: usize, flip: u8, low: u8, count: u8) -> u32 {
        // SAFETY: x86-64 has SSE2, and any 16 bytes are a vector.
        unsafe {
            let bytes = std::mem::transmute::<[u8; 16], __m128i>(self.ahead(offset));
            let bytes = _mm_xor_si128(bytes, _mm_set1_epi8(flip as i8));
            let hits = if count == 1 {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8((0x80 - low) as i8));
                _mm_cmplt_epi8(moved, _mm_set1_epi8((0x80 + count) as i8))
            };
            _mm_movemask_epi8(hits) as u32
        }
    }

    /// A bit for each of 32 bytes outside the `count` values from `low`.
    #[inline(always)]
    fn others(&self, low: u8, count: u8) -> u32 {
        !(self.mask(0, 0, low, count) | self.mask(16, 0, low, count) << 16)
    }

    /// Passes white space, and gives the byte after it.
    #[inline(always)]
    fn next(&mut self) -> u8 {
        while self.byte(0) <= b' ' && matches!(self.byte(0), b' ' | b'\n' | b'\r' | b'\t') {
            self.skip(1);
            if self.byte(0) > b' ' {
                break;
            }
            let spaces = self.others(b' ', 1).trailing_zeros() as usize;
            if spaces == self.indentation {
                self.skip(std::hint::black_box(self.indentation));
            } else {
                self.indentation = spaces;
                self.skip(spaces);
            }
        }
        self.byte(0)
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.byte(0) == byte || self.next() == byte;
        if found {
            self.skip(1);
        }
        found
    }

    #[inline(always)]
    fn key_if(&mut self, wanted: bool) -> Option<()> {
        if wanted {
            (self.next() == b'"').then_some(())?;
            self.string()?;
            self.eat(b':').then_some(())?;
        }
        Some(())
    }

    #[inline(always)]
    fn word(&mut self) -> Option<()> {
        match &self.ahead::<4>(0) {
            b"true" | b"null" => self.skip(4),
            b"fals" if self.byte(4) == b'e' => self.skip(5),
            _ => return None,
        }
        Some(())
    }

    #[inline(always)]
    fn string(&mut self) -> Option<()> {
        self.skip(1);
        loop {
            // Flipping one bit puts the quote just above the control characters.
            let stops = self.mask(0, 2, 0, 0x21) | self.mask(0, 0, b'\\', 1);
            if stops == 0 {
                self.skip(16);
                continue;
            }
            self.skip(stops.trailing_zeros() as usize);
            match [self.byte(0), self.byte(1)] {
                [b'"', _] => break,
                [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'] => self.skip(2),
                [b'\\', b'u'] if self.ahead::<4>(2).iter().all(u8::is_ascii_hexdigit) => {
                    self.skip(6)
                }
                _ => return None,
            }
        }
        self.skip(1);
        Some(())
    }

    #[inline(always)]
    fn number(&mut self) -> Option<()> {
        if self.byte(0) == b'-' {
            self.skip(1);
        }
        let others = self.others(b'0', 10);
        let whole = others.trailing_zeros() as usize;
        if whole == 0 || (whole > 1 && self.byte(0) == b'0') {
            return None;
        }
        let second = (others & others.wrapping_sub(1)).trailing_zeros() as usize;
        if second == 32 {
            self.digits()?;
            if self.byte(0) == b'.' {
                self.skip(1);
                self.digits()?;
            }
        } else if self.byte(whole) == b'.' {
            (second > whole + 1).then(|| self.skip(second))?;
        } else {
            self.skip(whole);
        }
        if self.byte(0) | 0x20 == b'e' {
            self.skip(1 + usize::from(matches!(self.byte(1), b'+' | b'-')));
            self.digits()?;
        }
        Some(())
    }

    #[inline(always)]
    fn digits(&mut self) -> Option<()> {
        let start = self.at;
        while self.byte(0).is_ascii_digit() {
            self.skip(1);
        }
        (self.at != start).then_some(())
    }
}

#[cold]
#[inline(always)]
fn past_the_end<const N: usize>() -> [u8; N] {
    [0; N]
}

/// What is left of the text, then zeros.
#[cold]
#[inline(always)]
fn last_bytes<const N: usize>(from: *const u8, end: *const u8) -> [u8; N] {
    let mut bytes = [0; N];
    let left = end.addr().saturating_sub(from.addr());
    // SAFETY: `left` bytes from `from` are in the text, and the caller found fewer than `N`.
    unsafe { from.copy_to_nonoverlapping(bytes.as_mut_ptr(), left) };
    bytes
}

#[cfg(test)]
mod tests {
    use super::Padded;
    use crate::workloads::json_recognise::WORKLOAD;

    fn verdicts(text: &str) -> [bool; 2] {
        let padded = Padded::new(text);
        [padded.recognise::<true>().is_some(), padded.recognise::<false>().is_some()]
    }

    #[test]
    fn accepts_just_json() {
        let generated =
            WORKLOAD.sources.iter().map(|source| source.generated().documents.remove(0));
        let long = format!("[{0},{0}.{0}e{0}]", "1".repeat(40));
        let valid = WORKLOAD.valid.iter().map(|text| text.to_string());
        for text in valid.chain(generated.map(|document| document.text)).chain([long]) {
            assert_eq!(verdicts(&text), [true; 2], "{text:.80}");
        }
        for text in WORKLOAD.invalid {
            assert_eq!(verdicts(text), [false; 2], "{text}");
        }
    }
}
