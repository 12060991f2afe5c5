//! The first token that cannot continue the text. Both parsers make their syntax errors from this.

use crate::error::Error;
use crate::input::{Found, Lexeme, Lexer, Miss};
use crate::message::syntax_error;
use crate::set;
use crate::text::has_line_break;
use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{BracketId, GuardId, Tables, TokenId};

pub(crate) struct Fault {
    /// The place before the token.
    pub at: usize,
    pub lexeme: Lexeme,
    pub expected: Vec<u64>,
    pub brackets: OpenBrackets,
    /// If the token would fit on another line, whether that is a new one.
    pub needs_new_line: Option<bool>,
}

/// The brackets that are open at some place.
#[derive(Clone)]
pub(crate) struct OpenBrackets {
    /// With the span of its opener, which is empty if recovery inserted that.
    pub innermost: Option<(BracketId, Range<usize>)>,
    /// The set of the closers of them all.
    closers: Vec<u64>,
}

impl OpenBrackets {
    #[inline]
    pub fn none(tables: &Tables) -> OpenBrackets {
        OpenBrackets { innermost: None, closers: alloc::vec![0; tables.set_words] }
    }

    /// Adds a pair around those that it has.
    #[inline]
    pub fn add(&mut self, tables: &Tables, pair: BracketId, opener: Range<usize>) {
        self.innermost.get_or_insert((pair, opener));
        set::insert(&mut self.closers, tables.brackets[pair.index()].closer);
    }

    #[inline]
    pub fn add_all(&mut self, outer: &OpenBrackets) {
        self.innermost = self.innermost.take().or(outer.innermost.clone());
        set::add(&mut self.closers, &outer.closers);
    }

    /// The innermost opener, if `token` closes it.
    #[inline]
    pub fn closed_by(&self, tables: &Tables, token: TokenId) -> Option<Range<usize>> {
        let (pair, opener) = self.innermost.clone()?;
        (tables.brackets[pair.index()].closer == token && !opener.is_empty()).then_some(opener)
    }

    /// The innermost opener, if finding `token` shows that its closer is missing: the text ends, a
    /// pair around it closes, or the token can stand only after the pair.
    #[inline]
    fn left_open_by(&self, tables: &Tables, token: TokenId) -> Option<Range<usize>> {
        let (pair, opener) = self.innermost.clone()?;
        let pair = tables.brackets.get(pair.index())?;
        let is_outside = token == TokenId::END
            || set::has(&self.closers, token)
            || set::has(tables.set(pair.outside), token);
        (is_outside && token != pair.closer && !opener.is_empty()).then_some(opener)
    }
}

/// A comment opens with no more punctuation than this.
const LONGEST_OPENER: usize = 4;

impl Fault {
    /// The closer of the innermost open bracket, if the token shows that it is missing.
    #[inline]
    pub fn missing_closer(&self, tables: &Tables) -> Option<TokenId> {
        self.brackets.left_open_by(tables, self.lexeme.token)?;
        Some(tables.brackets[self.brackets.innermost.as_ref()?.0.index()].closer)
    }

    /// Whether the pair that `closer` would close has opened on the token's line.
    #[inline]
    pub fn opens_on_its_line(&self, tables: &Tables, text: &[u8], closer: TokenId) -> bool {
        let opener = self.brackets.closed_by(tables, closer);
        let inside = opener.and_then(|opener| text.get(opener.end..self.lexeme.start));
        inside.is_some_and(|inside| !has_line_break(inside))
    }

    /// A comment that is never closed lexes as other tokens, such as `/` and `*`. This gives its skip
    /// and its start, if the token is a part of its opener.
    #[inline]
    pub fn unclosed_skip<'g>(&self, lexer: &impl Lexer<'g>) -> Option<(TokenId, usize)> {
        let upto = lexer.text().get(..=self.lexeme.start)?.iter().rev();
        let marks =
            upto.take(LONGEST_OPENER).take_while(|byte| byte.is_ascii_punctuation()).count();
        let mut starts = (0..marks).map(|back| self.lexeme.start - back);
        starts.find_map(|start| Some((lexer.unclosed_skip(start)?, start)))
    }

    /// The error is not yet located.
    #[inline]
    pub fn error<'g>(&self, lexer: &impl Lexer<'g>) -> Error {
        let tables = lexer.tables();
        let found = match self.unclosed_skip(lexer) {
            Some((skip, _)) => Found::Unterminated(skip),
            None => lexer.found(self.lexeme),
        };
        let mut expected = Cow::Borrowed(&self.expected[..]);
        // A guard may refuse a token that the table expects.
        if tables.has_tests {
            set::remove(expected.to_mut(), self.lexeme.token.index());
        }
        let mut error = syntax_error(tables, lexer.text(), self.lexeme.span(), found, &expected);
        match self.needs_new_line.filter(|_| tables.has_tests) {
            Some(true) => error.0.message += ", which must start a new line",
            Some(false) => error.0.message += ", which cannot start a line here",
            None => {}
        }
        error.0.opener = self.brackets.left_open_by(tables, self.lexeme.token);
        error
    }
}

/// The furthest place at which a peek failed. The text up to there was a good start, even if the
/// alternative taken instead fails sooner.
#[derive(Clone, Default)]
pub(crate) struct NearMiss {
    found: Option<(usize, Lexeme)>,
    /// A set, as long as it needs to be.
    wanted: Vec<u64>,
    /// The first guard whose peek got there, and the place at which it was tried.
    origin: Option<(usize, GuardId)>,
}

impl NearMiss {
    /// Takes the answer of a peek of tokens, and tells whether the peek held.
    #[inline]
    pub fn note(&mut self, answer: Result<(), Miss>) -> bool {
        let Err(Miss { at, found, wanted }) = answer else { return true };
        if let Some(all) = self.wanted_at(at, found, wanted.index() / 64 + 1) {
            set::insert(all, wanted);
        }
        false
    }

    #[inline]
    pub fn note_all(&mut self, at: usize, found: Lexeme, wanted: &[u64]) {
        if let Some(all) = self.wanted_at(at, found, wanted.len()) {
            set::add(all, wanted);
        }
    }

    /// Moves to the place `at`, and gives what is wanted there; `None` if it has been further.
    #[inline]
    fn wanted_at(&mut self, at: usize, found: Lexeme, words: usize) -> Option<&mut [u64]> {
        let furthest = self.found.map_or(0, |(at, _)| at);
        if at < furthest || found.inserted {
            return None;
        }
        if at > furthest {
            self.wanted.clear();
            self.origin = None;
        }
        self.found = Some((at, found));
        self.wanted.resize(self.wanted.len().max(words), 0);
        Some(&mut self.wanted)
    }

    /// The peek of `guard`, tried at the place `from`, has failed and got to `furthest`.
    #[inline]
    pub fn blame(&mut self, furthest: usize, from: usize, guard: GuardId) {
        if self.found.is_some_and(|(at, _)| at == furthest) {
            self.origin.get_or_insert((from, guard));
        }
    }

    pub fn origin(&self) -> Option<(usize, GuardId)> {
        self.origin
    }

    pub fn without_origin(&self) -> NearMiss {
        NearMiss { origin: None, ..self.clone() }
    }

    pub fn reaches(&self, place: usize) -> bool {
        self.found.is_some_and(|(at, _)| at >= place)
    }

    /// Moves a fault to where a peek got further, or adds what one wanted at the same place.
    #[inline]
    pub fn extend(&self, mut fault: Fault) -> Fault {
        if let Some((at, lexeme)) = self.found.filter(|&(at, _)| at >= fault.at) {
            if at > fault.at {
                fault.expected.fill(0);
                // The tokens between may have opened or closed brackets.
                (fault.at, fault.lexeme, fault.brackets.innermost) = (at, lexeme, None);
                fault.needs_new_line = None;
            }
            set::add(&mut fault.expected, &self.wanted);
        }
        fault
    }
}
