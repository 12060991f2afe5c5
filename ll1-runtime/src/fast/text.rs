//! The source for text and bytes.
//!
//! Only the way from one token to the next is its own, in `next_token` and `layout`. Peeks go
//! through the cursor, and errors through the engine.

use super::compiled::{ForFirstError, ForPeeks};
use super::guards::Guards;
use super::language::{Conditions, END, RawToken, Scanner};
use super::source::{Failed, Reason, Source, State};
use crate::engine::explain;
use crate::error::Error;
use crate::input::{Checkpoint, Cursor, Lexeme, LineState, TextLexer};
use crate::lexing::{Dfa, Indentation};
use crate::text::Text;
use alloc::boxed::Box;
use core::ops::Range;
use ll1_tables::{OpId, PeekId, TokenId};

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
    pub(super) indentation: Indentation,
}

impl<'input, G: Scanner> TextParser<'input, G> {
    pub(super) const DFA: Dfa<'static> = Dfa { tables: G::TABLES, automaton: G::AUTOMATON };
    /// What such a constant rules out is not compiled, even in a debug build.
    pub(super) const HAS_LAYOUT: bool = G::AUTOMATON.layout.is_some();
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
