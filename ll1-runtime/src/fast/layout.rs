//! The way from one token to the next in a grammar with `#[newline]`.
//!
//! The fused scanner finds it, and measures margins of spaces and tabs. All else, such as a comment
//! before a line's first token or the end of the text, goes through the cursor.

use super::language::{RawToken, Scanner};
use super::next_token::first;
use super::packing::{pack, unpack};
use super::text::TextParser;
use crate::input::{Change, Checkpoint, LineState};
use crate::lexing::run;
use crate::set;
use crate::text::Text;
use core::ops::Range;
use ll1_tables::{BLANK, Layout, TokenId};

impl<G: Scanner> TextParser<'_, G> {
    #[inline(always)]
    fn layout() -> &'static Layout {
        G::AUTOMATON.layout.as_ref().expect("only a grammar with layout comes here")
    }

    /// The state of the layout once the next token, which is `token`, has been taken.
    #[inline(always)]
    pub(super) fn lines_after(&self, token: RawToken) -> LineState {
        match &G::AUTOMATON.layout {
            Some(layout) if token != layout.indent.0 && token != layout.dedent.0 => {
                self.lines.after(G::TABLES, layout, TokenId(token))
            }
            Some(_) => self.lines_after_margin,
            None => LineState::default(),
        }
    }

    /// Finds the token after a `TOKEN` that ends at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_next_in_layout<const TOKEN: RawToken>(
        &mut self,
        at: usize,
        expected: G::Expected,
    ) {
        self.lines = self.lines_after(TOKEN);
        if const { matches!(G::AUTOMATON.layout, Some(it) if it.has_blocks && TOKEN == it.newline.0) }
        {
            self.find_next_after_break(at, expected);
        } else if const { matches!(G::AUTOMATON.layout, Some(it) if TOKEN == it.dedent.0) } {
            self.find_next_after_dedent(at, expected);
        } else if Self::IS_LARGE {
            self.find_next_in_line_by_call(at, expected);
        } else if self.lines.is_joined() && !Self::is_beside_raw(expected) {
            self.find_next_past_breaks(at, expected);
        } else {
            self.find_next_in_line(at, expected);
        }
    }

    /// Takes line breaks as blanks, and so need not ask of each token whether it is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_next_past_breaks(&mut self, at: usize, expected: G::Expected) {
        let (token, start) = match first::<G, true>(self.state.text.bytes(), at) {
            token @ 0.. => (token, at),
            _ => self.lex_past_breaks(at, expected),
        };
        self.state.set_next(token, start);
    }

    #[inline(never)]
    fn lex_past_breaks(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        match self.lex_without_scan::<true>(at, expected) {
            Ok(found @ (token, _)) if !Self::is_break(token) => found,
            Ok((_, start)) | Err(start) => self.scan_past_breaks(start, expected),
        }
    }

    #[inline(never)]
    fn scan_past_breaks(&mut self, at: usize, expected: G::Expected) -> (i32, usize) {
        self.find_next_in_line(at, expected);
        (self.state.next().into(), self.state.start)
    }

    #[inline(always)]
    fn is_break(token: i32) -> bool {
        token == i32::from(Self::layout().newline.0)
    }

    #[inline(never)]
    fn find_next_in_line_by_call(&mut self, at: usize, expected: G::Expected) {
        self.find_next_in_line(at, expected);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_next_in_line(&mut self, at: usize, expected: G::Expected) {
        self.find_next(at, expected);
        if self.state.next() == Self::layout().newline.0 && !self.lines.may_end() {
            self.skip_breaks(expected);
        }
    }

    /// The next token is a break that ends no line.
    #[inline(never)]
    fn skip_breaks(&mut self, expected: G::Expected) {
        let (bytes, layout) = (self.state.text.bytes(), Self::layout());
        let mut start = self.state.start;
        if Self::is_beside_raw(expected) || layout.has_blocks && self.lines.is_before_line() {
            return self.find_next_by_cursor(start, expected);
        }
        loop {
            let end = Some(run::<G::BlankOrBreak>(bytes, start)).filter(|&end| end > start);
            let Some(end) = end.or_else(|| self.end_of_break(start)) else {
                return self.find_next_by_cursor(start, expected);
            };
            let token;
            (token, start) = self.lex_in_place(end, expected);
            if !Self::is_break(token) {
                return self.state.set_next(token, start);
            }
        }
    }

    /// `None` if it is malformed, or stands for the end of the text.
    #[inline(always)]
    fn end_of_break(&self, start: usize) -> Option<usize> {
        self.end_of(Self::layout().newline.0, start).filter(|&end| end > start)
    }

    #[inline(never)]
    fn find_next_after_break(&mut self, at: usize, expected: G::Expected) {
        let Some((margin, token)) = self.pass_blank_lines(at) else {
            return self.find_next_by_cursor(at, expected);
        };
        // Unless lexing depends on what is expected, the token that ended the margin stands.
        let token = G::AUTOMATON.context.is_none().then_some(token);
        self.enter_line(at, margin, token, expected);
    }

    #[inline(never)]
    fn find_next_after_dedent(&mut self, at: usize, expected: G::Expected) {
        match self.dedenting.take() {
            Some(margin) => self.enter_line(at, margin, None, expected),
            None => self.find_next_by_cursor(at, expected),
        }
    }

    /// From the start of a line, the margin of the next that has a token, and that token.
    #[inline(always)]
    fn pass_blank_lines(&mut self, mut at: usize) -> Option<(Range<usize>, i32)> {
        let layout = Self::layout();
        let starts = pack::<G>(G::TABLES.set(layout.line_starts));
        let skips_margins = G::first_byte(b' ') == BLANK && G::first_byte(b'\t') == BLANK;
        loop {
            let margin = self.cursor.measure_margin(at);
            let (token, start) =
                self.lex_in_place(if skips_margins { margin.end } else { at }, starts);
            if !Self::is_break(token) {
                return (start == margin.end).then_some((margin, token));
            }
            at = self.end_of_break(start)?;
        }
    }

    /// Gives what comes first of a line with this `margin`, after the break that ends at `at`.
    #[inline(always)]
    fn enter_line(
        &mut self,
        at: usize,
        margin: Range<usize>,
        token: Option<i32>,
        expected: G::Expected,
    ) {
        let (layout, start) = (Self::layout(), margin.end);
        let (change, after) = self.cursor.compare_with(margin.clone(), self.lines);
        let (token, start) = match (change, token) {
            (Change::None, Some(token)) => return self.state.set_next(token, start),
            (Change::None, None) if !Self::is_beside_raw(expected) => {
                self.scanned_end = start;
                return self.find_next_in_line(start, expected);
            }
            (Change::Indent, _) => (layout.indent, start),
            (Change::Dedent, _) => {
                self.dedenting = Some(margin);
                (layout.dedent, at)
            }
            _ => return self.find_next_by_cursor(at, expected),
        };
        self.state.set_next(token.0, start);
        (self.scanned_end, self.lines_after_margin) = (start, after);
    }

    #[inline(never)]
    pub(super) fn find_next_by_cursor(&mut self, at: usize, expected: G::Expected) {
        self.cursor.reset(Checkpoint { at, lines: self.lines, edit: None });
        let expected = unpack::<G>(expected);
        let lexeme = self.cursor.next(|set| set::add(set, expected.as_ref()), &mut ());
        self.state.set_next(lexeme.token.0, lexeme.start);
        self.scanned_end = lexeme.end;
        self.lines_after_margin = lexeme.lines;
    }
}
