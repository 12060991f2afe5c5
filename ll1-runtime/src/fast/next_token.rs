//! The way from one token of a text to the next: the generated scanner, fused into the parser.
//!
//! Each step is slower and rarer than the one before: the first byte, blanks, a word or a sign, the
//! automaton as code, and the automaton as a table.

use super::compiled::scan_by_call;
use super::language::{END, INVALID, RawToken, Scanner};
use super::packing::unpack;
use super::source::Failed;
use super::text::TextParser;
use crate::input::Lexicon;
use crate::lexing::{Match, MaybeMemo, finish_scan, rarely, run};
use crate::set;
use crate::text::Text;
use ll1_tables::{BLANK, TokenId, UNDECIDED, WORD};

impl<G: Scanner> TextParser<'_, G> {
    /// Finds the first token. Done in `new`, this would make the parser be copied.
    #[inline]
    pub(super) fn begin(&mut self, first: G::Expected) -> Result<(), Failed> {
        if Self::HAS_LAYOUT {
            self.find_next_by_cursor(0, first);
            return self.state.check_stack();
        }
        let plain = Self::DFA.has_plain_start(self.state.text.bytes());
        let (token, start) =
            if plain { self.lex_any(0, first) } else { self.lex_from_origin(first) };
        self.state.set_next(token, start);
        self.state.check_stack()
    }

    #[cold]
    fn lex_from_origin(&mut self, expected: G::Expected) -> (i32, usize) {
        let (bytes, allowed) = (self.state.text.bytes(), Self::competing(expected));
        let origin = Self::DFA.origin(bytes, allowed.as_ref());
        if G::AUTOMATON.anchored_start == 1 || origin == bytes.len() {
            return self.lex_any(origin, expected);
        }
        match self.scan_by_table(origin, true, allowed) {
            Some(token) => (token.into(), origin),
            None => self.lex_any(self.scanned_end, expected),
        }
    }

    #[inline(always)]
    fn competing(expected: G::Expected) -> G::Set {
        let mut set = unpack::<G>(expected);
        Self::DFA.widen(set.as_mut());
        set
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_beside_raw(expected: G::Expected) -> bool {
        G::AUTOMATON.context.is_some() && Self::DFA.is_beside_raw(unpack::<G>(expected).as_ref())
    }

    #[inline]
    fn lex_any(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        match Self::is_beside_raw(expected) {
            true => self.lex_beside_raw(at, expected),
            false => self.lex(at, expected),
        }
    }

    /// Finds the next token from `at`. Only deciding bytes are inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_next(&mut self, mut at: usize, expected: G::Expected) {
        let bytes = self.state.text.bytes();
        let mut token = first::<G, false>(bytes, at);
        if Self::is_beside_raw(expected) {
            (token, at) = self.lex_beside_raw(at, expected);
        } else if token < 0 {
            if G::DECISIVE && token == BLANK {
                // Most blanks are one space. Testing the next byte is a branch that the processor
                // predicts, where it would have to wait for a vector's answer.
                at += 1;
                token = first::<G, false>(bytes, at);
                if token < 0 {
                    (token, at) = self.lex_after_blank(at, expected);
                }
            } else {
                (token, at) = self.lex(at, expected);
            }
        }
        self.state.set_next(token, at);
    }

    /// The slower ways need registers that must be saved. Apart from them, indentation needs none.
    #[inline(never)]
    fn lex_after_blank(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        let bytes = self.state.text.bytes();
        if let Some((end, byte)) = self.indentation.guess(bytes, at)
            && let token = G::first_byte(byte)
            && token >= 0
        {
            return (token, end);
        }
        self.lex_after_wrong_guess(at, expected)
    }

    #[inline(never)]
    fn lex_after_wrong_guess(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        let bytes = self.state.text.bytes();
        let at = self.indentation.measure::<G::Blank>(bytes, at);
        match first::<G, false>(bytes, at) {
            token if token >= 0 => (token, at),
            _ => self.lex(at, expected),
        }
    }

    /// The next token and its start. They are returned, not stored, so that the caller has them in registers.
    #[inline(never)]
    fn lex(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        self.lex_in_place(at, expected)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lex_in_place(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        match self.lex_without_scan::<false>(at, expected) {
            Ok(found) => found,
            Err(start) => self.lex_by_scan(start, expected),
        }
    }

    /// It takes only blanks, words and signs, and so has few registers to save. Or it gives where to scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lex_without_scan<const PAST_BREAKS: bool>(
        &mut self,
        mut at: usize,
        expected: G::Expected,
    ) -> Result<(i32, usize), usize> {
        let bytes = self.state.text.bytes();
        let mut token = first::<G, PAST_BREAKS>(bytes, at);
        if token == BLANK {
            at += 1;
            token = first::<G, PAST_BREAKS>(bytes, at);
            if token == BLANK {
                at = match PAST_BREAKS {
                    false => run::<G::Blank>(bytes, at + 1),
                    true => run::<G::BlankOrBreak>(bytes, at + 1),
                };
                token = first::<G, PAST_BREAKS>(bytes, at);
            }
        }
        if token >= 0 {
            return Ok((token, at));
        }
        let is_expected = |id| set::has(unpack::<G>(expected).as_ref(), TokenId(id));
        let found = match (token, bytes.get(at..)) {
            (WORD, _) => G::word(bytes, at, is_expected).map(|word| (word.token, word.end)),
            (_, Some(&[byte, next, ..])) => {
                G::sign(byte, next, is_expected).map(|sign| (sign, at + 1))
            }
            _ => None,
        };
        let (token, end) = found.ok_or(at)?;
        self.scanned_end = end;
        Ok((token.into(), at))
    }

    #[inline(never)]
    fn lex_by_scan(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        match self.scan(at, expected) {
            Some(token) => (token.into(), at),
            None => self.lex_after_skip(expected),
        }
    }

    #[inline(never)]
    fn lex_after_skip(&mut self, expected: G::Expected) -> (i32, usize) {
        loop {
            let start = match self.lex_without_scan::<false>(self.scanned_end, expected) {
                Ok(found) => return found,
                Err(start) => start,
            };
            if let Some(token) = self.scan(start, expected) {
                return (token.into(), start);
            }
        }
    }

    /// The token at `at`, or `None` for a skip. Inside the loop over skips, the compiler would prepare
    /// the tests of all states before each token.
    #[inline(never)]
    fn scan(&mut self, at: usize, expected: G::Expected) -> Option<RawToken> {
        let (bytes, allowed) = (self.state.text.bytes(), Self::competing(expected));
        if at >= bytes.len() {
            return Some(self.end_of_text());
        }
        let by_code = match self.cursor.lexer.memo.covers(at) {
            true => None,
            false if Self::IS_LARGE => scan_by_call::<G>(bytes, at, &allowed),
            false => G::scan(bytes, at, allowed),
        };
        self.finish_or_scan_by_table(at, by_code, allowed)
    }

    /// Only the expected tokens compete here, so nothing is skipped.
    #[inline(never)]
    fn lex_beside_raw(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        let (bytes, allowed) = (self.state.text.bytes(), Self::competing(expected));
        if at >= bytes.len() {
            return (self.end_of_text().into(), bytes.len());
        }
        let by_code = match self.cursor.lexer.memo.covers(at) {
            true => None,
            false => G::scan_beside_raw(bytes, at, allowed),
        };
        (self.finish_or_scan_by_table(at, by_code, allowed).unwrap_or(INVALID).into(), at)
    }

    /// Where lines count, it comes as a line break, which the layout looks at anyway.
    #[inline]
    fn end_of_text(&mut self) -> RawToken {
        self.scanned_end = self.state.text.bytes().len();
        G::AUTOMATON.layout.map_or(END, |layout| layout.newline.0)
    }

    /// Only the table keeps the memo, so it scans again what the code has read far past.
    #[inline(always)]
    fn finish_or_scan_by_table(
        &mut self,
        at: usize,
        by_code: Option<Match>,
        allowed: G::Set,
    ) -> Option<RawToken> {
        match by_code {
            Some(found) if !self.cursor.lexer.memo.wants(found) => self.finish_token(at, found),
            _ => self.scan_by_table(at, false, allowed),
        }
    }

    #[cold]
    fn scan_by_table(&mut self, at: usize, anchored: bool, allowed: G::Set) -> Option<RawToken> {
        let (bytes, memo) = (self.state.text.bytes(), &mut self.cursor.lexer.memo);
        let found = Self::DFA.longest(bytes, (at, anchored), allowed.as_ref(), memo);
        self.finish_token(at, found)
    }

    /// Notes where `found` ends, and gives its token unless it is a skip.
    #[inline(always)]
    fn finish_token(&mut self, start: usize, mut found: Match) -> Option<RawToken> {
        if G::has_scan(found.token) {
            match finish_scan(self.cursor.lexer.lexicon.hooks(), self.state.text, start, found) {
                Ok(end) => found.end = end,
                Err(_) => found.token = INVALID,
            }
        }
        self.scanned_end = found.end;
        (!G::is_skip(found.token)).then_some(found.token)
    }
}

#[inline(always)]
pub(super) fn first<G: Scanner, const PAST_BREAKS: bool>(bytes: &[u8], at: usize) -> i32 {
    let Some(&byte) = bytes.get(at) else {
        rarely();
        return UNDECIDED;
    };
    if PAST_BREAKS { G::first_byte_past_breaks(byte) } else { G::first_byte(byte) }
}
