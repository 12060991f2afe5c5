//! The source for text and bytes: the generated scanner, fused into the parser.
//!
//! Only the way from one token to the next is its own. Peeks go through the cursor, and errors
//! through the engine.

use super::compiled::{ForFirstError, ForPeeks, scan_by_call};
use super::guards::Guards;
use super::language::{Conditions, END, INVALID, RawToken, Scanner};
use super::packing::unpack;
use super::source::{Failed, Reason, Source, State};
use crate::engine::explain;
use crate::error::Error;
use crate::input::{Checkpoint, Cursor, Lexeme, Lexicon, LineState, TextLexer};
use crate::lexing::{Dfa, Indentation, Match, MaybeMemo, finish_scan, rarely, run};
use crate::set;
use crate::text::Text;
use alloc::boxed::Box;
use core::ops::Range;
use ll1_tables::{BLANK, OpId, PeekId, TokenId, UNDECIDED, WORD};

/// A larger grammar has the code that passes a token once, and not at each use, and shares its
/// automaton with its peeks. It builds much sooner, and parses as fast.
const MOST_OPS_INLINED: usize = 1000;

pub struct TextParser<'input, G: Scanner> {
    pub(super) state: State<'input, G::Text>,
    /// Where the next token ends, unless its first byte decided it.
    pub(super) scanned_end: usize,
    /// The state of the layout before the next token.
    pub(super) lines: LineState,
    /// The state after it, if it opens or closes a block.
    pub(super) lines_after_margin: LineState,
    /// The margin at which dedents are being given, unless the cursor gives them.
    pub(super) dedenting: Option<Range<usize>>,
    /// Whether the rule may stop before the end of the text.
    prefix: bool,
    /// For peeks. Its lexer's memo of failed scans serves the parser too.
    pub(super) cursor: Cursor<TextLexer<'input, 'static, ForPeeks<G>>>,
    /// Made by the first decision that needs it.
    guards: Option<Box<Guards>>,
    indentation: Indentation,
}

impl<'input, G: Scanner> TextParser<'input, G> {
    const DFA: Dfa<'static> = Dfa { tables: G::TABLES, automaton: G::AUTOMATON };
    /// What such a constant rules out is not compiled, even in a debug build.
    const HAS_LAYOUT: bool = G::AUTOMATON.layout.is_some();
    pub(super) const IS_LARGE: bool = G::TABLES.ops.len() > MOST_OPS_INLINED;

    /// Parses all of `text`. `entry` is the rule's first op, and `first` is what it expects.
    #[inline]
    pub fn parse<T>(
        text: &'input G::Text,
        (entry, first): (u32, G::Expected),
        rule: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Error> {
        let mut parser = Self::new(text, false);
        if parser.begin(first).is_err() {
            return Err(parser.error(entry));
        }
        match rule(&mut parser) {
            Ok(value) if parser.state.next() == END => Ok(value),
            _ => Err(parser.error(entry)),
        }
    }

    #[inline]
    pub fn parse_prefix<T>(
        text: &'input G::Text,
        (entry, first): (u32, G::Expected),
        rule: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<(T, usize), Error> {
        let mut parser = Self::new(text, true);
        if parser.begin(first).is_err() {
            return Err(parser.error(entry));
        }
        match rule(&mut parser) {
            Ok(value) => Ok((value, parser.state.last_end)),
            Err(Failed) => Err(parser.error(entry)),
        }
    }

    #[inline]
    pub(super) fn new(text: &'input G::Text, prefix: bool) -> Self {
        TextParser {
            state: State::new(text, G::TABLES),
            scanned_end: 0,
            lines: LineState::default(),
            lines_after_margin: LineState::default(),
            dedenting: None,
            indentation: Indentation::default(),
            prefix,
            guards: None,
            cursor: Cursor::new(TextLexer::new(ForPeeks::NEW, text)),
        }
    }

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

    /// The parser keeps no record of what it passed over, so the engine finds the expected set.
    #[cold]
    fn error(&mut self, entry: u32) -> Error {
        let State { text, start, .. } = self.state;
        let error = match self.state.failure.take() {
            Some(Reason::Action(error)) => error,
            // The engine also judges depth: the token at which this parser went too deep may have
            // been told by its first byte, and be malformed.
            failure => {
                let lexer = TextLexer::new(ForFirstError::<G>::NEW, text);
                let out_of_stack = matches!(failure, Some(Reason::OutOfStack));
                let guards = if G::TABLES.has_conditions { self.guards.take() } else { None };
                let learnt = guards.map(|guards| guards.into_learnt());
                let mut error = explain(OpId(entry), lexer, start, out_of_stack, learnt);
                error.name_tokens(G::TABLES);
                error
            }
        };
        error.located(text.bytes())
    }

    #[cold]
    fn lex_from_origin(&mut self, expected: G::Expected) -> (i32, usize) {
        let (bytes, allowed) = (self.state.text.bytes(), Self::competing(expected));
        let origin = Self::DFA.origin(bytes, allowed.as_ref());
        if G::AUTOMATON.anchored_start == 1 || origin == bytes.len() {
            return self.lex_any(origin, expected);
        }
        let found = self.scan_by_table(origin, true, allowed);
        match self.finish_token(origin, found) {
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
            false if Self::IS_LARGE => scan_by_call::<G>(bytes, at, allowed),
            false => G::scan(bytes, at, allowed),
        };
        let found = match by_code {
            Some(found) if !self.cursor.lexer.memo.wants(found) => found,
            _ => self.scan_by_table(at, false, allowed),
        };
        self.finish_token(at, found)
    }

    /// Only the expected tokens compete here, so nothing is skipped.
    #[inline(never)]
    fn lex_beside_raw(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        let (bytes, allowed) = (self.state.text.bytes(), Self::competing(expected));
        if at >= bytes.len() {
            return (self.end_of_text().into(), bytes.len());
        }
        let marked = self.cursor.lexer.memo.covers(at);
        let found = match if marked { None } else { G::scan_beside_raw(bytes, at, allowed) } {
            Some(found) if !self.cursor.lexer.memo.wants(found) => found,
            _ => self.scan_by_table(at, false, allowed),
        };
        (self.finish_token(at, found).unwrap_or(INVALID).into(), at)
    }

    /// Where lines count, it comes as a line break, which the layout looks at anyway.
    #[inline]
    fn end_of_text(&mut self) -> RawToken {
        self.scanned_end = self.state.text.bytes().len();
        G::AUTOMATON.layout.map_or(END, |layout| layout.newline.0)
    }

    #[cold]
    fn scan_by_table(&mut self, at: usize, anchored: bool, allowed: G::Set) -> Match {
        let bytes = self.state.text.bytes();
        Self::DFA.longest(bytes, (at, anchored), allowed.as_ref(), &mut self.cursor.lexer.memo)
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass<const TOKEN: RawToken>(&mut self, after: G::Expected) -> Result<(), Failed> {
        let end = self.end_of(TOKEN, self.state.start).ok_or(Failed)?;
        self.state.last_end = end;
        match Self::HAS_LAYOUT {
            false => self.find_next(end, after),
            true => self.find_next_in_layout::<TOKEN>(end, after),
        }
        Ok(())
    }

    #[inline(never)]
    fn pass_by_call<const TOKEN: RawToken>(&mut self, after: G::Expected) -> Result<(), Failed> {
        self.pass::<TOKEN>(after)
    }

    /// The next token, as the cursor would give it.
    #[inline(always)]
    fn next_lexeme(&self) -> Option<Lexeme> {
        let (token, end) = (self.state.next(), self.next_end()?);
        let lexeme = Lexeme::new(TokenId(token), self.state.start..end, end);
        Some(Lexeme { lines: self.lines_after(token), ..lexeme })
    }

    /// The end of the next token, whichever it is.
    #[inline(never)]
    fn next_end(&self) -> Option<usize> {
        match self.state.next() {
            END => Some(self.state.start),
            token => self.end_of(token, self.state.start),
        }
    }

    /// The end of the `token` that was last found, at `start`; `None` if it is malformed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end_of(&self, token: RawToken, start: usize) -> Option<usize> {
        let bytes = self.state.text.bytes();
        // Beside a raw token it had other rivals, and so it has been scanned.
        if Self::DFA.has_raw_tokens() && self.scanned_end > start {
            return Some(self.scanned_end);
        }
        if G::AUTOMATON.layout.is_some_and(|it| token == it.newline.0) && start == bytes.len() {
            return Some(start);
        }
        G::rest(token, bytes, start, self.scanned_end)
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

impl<'input, G: Scanner> Source<'input, G> for TextParser<'input, G> {
    #[inline(always)]
    fn state(&mut self) -> &mut State<'input, G::Text> {
        &mut self.state
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<const TOKEN: RawToken>(&mut self, after: G::Expected) -> Result<(), Failed> {
        match Self::IS_LARGE {
            false => self.pass::<TOKEN>(after),
            true => self.pass_by_call::<TOKEN>(after),
        }
    }

    #[inline]
    fn peek(&mut self, id: u16) -> bool {
        self.next_lexeme().is_some_and(|first| self.cursor.peek(first, PeekId(id)).is_ok())
    }

    #[inline]
    fn guarded(
        &mut self,
        row: u16,
        conditions: Conditions<'_, 'input, G::Text>,
    ) -> Result<u16, Failed> {
        let State { start, last_end, .. } = self.state;
        let next = self.next_lexeme().unwrap_or(Lexeme::new(TokenId::INVALID, start..start, start));
        self.cursor.reset(Checkpoint { at: last_end, lines: self.lines, edit: None });
        let guards = self.guards.get_or_insert_default();
        guards.decide((&mut self.state, &mut self.cursor), (row, next), conditions)
    }

    #[inline]
    fn state_changed(&mut self) {
        self.guards.iter_mut().for_each(|guards| guards.lookahead.state_changed());
    }

    #[inline]
    fn next_whole(&mut self) -> RawToken {
        if self.prefix && self.next_end().is_none() {
            self.refuse_next();
        }
        self.state.next()
    }
}
