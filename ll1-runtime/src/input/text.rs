//! The lexer for text and bytes.

use super::lexer::{Found, Lexeme, Lexer};
use crate::lexing::{Dfa, Hooks, Match, MaybeMemo, finish_scan, junk, unclosed_skip};
use crate::rows::Rows;
use crate::text::Text;
use crate::{set, steps};
use core::ops::Range;
use ll1_tables::{Layout, Tables, TokenId};

/// A grammar's tokens. A compiled grammar gives constants and code here, and so its lexer folds
/// down to what it uses.
pub(crate) trait Lexicon<'g> {
    type Text: Text + ?Sized;
    type Memo: MaybeMemo;
    type Set: AsRef<[u64]> + AsMut<[u64]>;
    type Rows: Rows;

    /// A lexer that only answers peeks needs no blanks, and not the end of junk.
    const ONLY_PEEKS: bool = false;

    fn dfa(&self) -> Dfa<'g>;

    fn hooks(&self) -> &dyn Hooks<Self::Text>;

    /// An empty set of tokens, with no words unless the lexer is contextual.
    fn empty_set(&self) -> Self::Set;

    /// The end of any blanks at `at`, if generated code can tell.
    #[inline(always)]
    fn pass_blanks(_bytes: &[u8], at: usize) -> usize {
        at
    }

    /// The word at `at` and its end, if generated code finds one that is not soft.
    #[inline(always)]
    fn match_hard_word(_bytes: &[u8], _at: usize) -> Option<(TokenId, usize)> {
        None
    }

    /// Whether generated code knows that. Raw tokens do not count.
    #[inline(always)]
    fn starts_no_soft_token(_byte: u8) -> bool {
        false
    }

    /// The token at `at` and its end, by generated code. `None` leaves it to the tables.
    #[inline(always)]
    fn match_by_code(_bytes: &[u8], _at: usize, _allowed: &Self::Set) -> Option<(TokenId, usize)> {
        None
    }
}

pub(crate) struct TextLexer<'t, 'g, X: Lexicon<'g>> {
    pub lexicon: X,
    pub memo: X::Memo,
    text: &'t X::Text,
    /// The tokens that compete, if that depends on context.
    allowed: X::Set,
    may_be_raw: bool,
}

#[inline(always)]
fn lexeme(token: TokenId, start: usize, end: usize) -> Lexeme {
    Lexeme::new(token, start..end, end)
}

impl<'t, 'g, X: Lexicon<'g>> TextLexer<'t, 'g, X> {
    #[inline]
    pub fn new(lexicon: X, text: &'t X::Text) -> Self {
        TextLexer {
            may_be_raw: true,
            allowed: lexicon.empty_set(),
            memo: X::Memo::default(),
            lexicon,
            text,
        }
    }

    #[inline]
    #[cold]
    fn lex_by_table(&mut self, at: usize) -> Lexeme {
        let (dfa, bytes) = (self.lexicon.dfa(), self.text.bytes());
        let start = if at == 0 { dfa.origin(bytes, self.allowed.as_ref()) } else { at };
        if start >= bytes.len() {
            return lexeme(TokenId::END, bytes.len(), bytes.len());
        }
        let found = self.longest(start, at == 0);
        if !found.is_token() {
            return self.unmatched(start, at == 0);
        }
        if !dfa.has_scan(found.id()) {
            return lexeme(found.id(), start, found.end);
        }
        match finish_scan(self.lexicon.hooks(), self.text, start, found) {
            Ok(end) => lexeme(found.id(), start, end),
            // Taking all the rest also spares each later intro a search of its own.
            Err(_) => lexeme(TokenId::INVALID, start, bytes.len()),
        }
    }

    #[inline]
    fn longest(&mut self, start: usize, anchored: bool) -> Match {
        let (bytes, allowed) = (self.text.bytes(), self.allowed.as_ref());
        self.lexicon.dfa().longest(bytes, (start, anchored), allowed, &mut self.memo)
    }

    /// Where no competing token matches: a soft token that is out of place, or else junk.
    #[inline]
    #[cold]
    fn unmatched(&mut self, start: usize, anchored: bool) -> Lexeme {
        // Other tests may ask which token is there, and their misses go into messages.
        if X::ONLY_PEEKS && !self.tables().has_tests {
            return lexeme(TokenId::INVALID, start, start);
        }
        let (dfa, bytes) = (self.lexicon.dfa(), self.text.bytes());
        if let Some(context) = &dfa.automaton.context {
            let raw = dfa.tables.set(context.raw);
            if set::meet(self.allowed.as_ref(), raw) {
                return lexeme(
                    TokenId::INVALID,
                    start,
                    start + dfa.automaton.class_at(bytes, start).1,
                );
            }
            self.allowed.as_mut().iter_mut().zip(raw).for_each(|(all, raw)| *all = !raw);
            let found = self.longest(start, anchored);
            if found.is_token() && !dfa.has_scan(found.id()) {
                return lexeme(found.id(), start, found.end);
            }
        }
        lexeme(TokenId::INVALID, start, junk(dfa, bytes, start).0)
    }

    /// Why the `#[scan]` token at `start` failed, if there is one.
    #[inline]
    fn bad_scan(&self, start: usize) -> Option<Found<'static>> {
        let (dfa, bytes) = (self.lexicon.dfa(), self.text.bytes());
        let anchored = dfa.automaton.has_scans && start == dfa.origin(bytes, self.allowed.as_ref());
        let intro = dfa.intro(bytes, (start, anchored))?;
        let failure = finish_scan(self.lexicon.hooks(), self.text, start, intro).err();
        // Where the token is not allowed, it has not been scanned.
        Some(failure.map_or(Found::Unterminated(intro.id()), |it| Found::bad_scan(intro.id(), it)))
    }
}

impl<'g, X: Lexicon<'g>> Lexer<'g> for TextLexer<'_, 'g, X> {
    type Rows = X::Rows;

    #[inline(always)]
    fn tables(&self) -> &'g Tables<'g> {
        self.lexicon.dfa().tables
    }

    #[inline]
    fn text(&self) -> &[u8] {
        self.text.bytes()
    }

    #[inline(always)]
    fn lex(&mut self, mut at: usize, expected: impl FnOnce(&mut [u64])) -> Lexeme {
        if self.is_contextual() {
            // The engine has to walk its stack for what it expects, and most tokens do not depend on that.
            let is_usual = at > 0 && !(self.may_be_raw && self.lexicon.dfa().has_raw_tokens());
            if is_usual && X::ONLY_PEEKS {
                at = X::pass_blanks(self.text.bytes(), at);
            }
            if is_usual && let Some((token, end)) = X::match_hard_word(self.text.bytes(), at) {
                steps::count(end - at);
                return lexeme(token, at, end);
            }
            self.allowed.as_mut().fill(0);
            let first = self.text.bytes().get(at).copied();
            if !is_usual || !first.is_some_and(X::starts_no_soft_token) {
                expected(self.allowed.as_mut());
            }
            self.lexicon.dfa().widen(self.allowed.as_mut());
        }
        // A token that is tied to the start of the text may start with a blank.
        if X::ONLY_PEEKS
            && (self.lexicon.dfa().automaton.anchored_start == 1 || at > 0)
            && !self.has_raw(self.allowed.as_ref())
        {
            at = X::pass_blanks(self.text.bytes(), at);
        }
        // Only the tables know of the start of the text, and of scans that have failed before.
        if (at > 0 || self.lexicon.dfa().has_plain_start(self.text.bytes()))
            && !self.memo.covers(at)
            && let Some((token, end)) = X::match_by_code(self.text.bytes(), at, &self.allowed)
        {
            steps::count(end - at);
            return lexeme(token, at, end);
        }
        // Returning the slow way's result as it is would send the quick way's through memory too.
        let Lexeme { token, start, end, .. } = self.lex_by_table(at);
        lexeme(token, start, end)
    }

    #[inline]
    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        if lexeme.token != TokenId::INVALID {
            return Found::Token(lexeme.token);
        }
        if self.layout().is_some() && lexeme.start == lexeme.end {
            return Found::BadMargin;
        }
        if lexeme.end == self.text.bytes().len()
            && let Some(found) = self.bad_scan(lexeme.start)
        {
            return found;
        }
        let (end, flaw) = junk(self.lexicon.dfa(), self.text.bytes(), lexeme.start);
        Found::junk(flaw.filter(|_| end == lexeme.end))
    }

    #[inline]
    fn has_failed_scan_after(&mut self, at: usize) -> bool {
        self.memo.covers(at)
    }

    #[inline(always)]
    fn is_contextual(&self) -> bool {
        self.lexicon.dfa().automaton.context.is_some()
    }

    #[inline(always)]
    fn before_raw(&self) -> Option<&'g [u64]> {
        let dfa = self.lexicon.dfa();
        let context = dfa.automaton.context.as_ref().filter(|_| dfa.has_raw_tokens())?;
        Some(dfa.tables.set(context.before_raw))
    }

    #[inline(always)]
    fn layout(&self) -> Option<&'g Layout> {
        self.lexicon.dfa().automaton.layout.as_ref()
    }

    #[inline(always)]
    fn rule_out_raw(&mut self, is_ruled_out: bool) {
        if self.lexicon.dfa().has_raw_tokens() {
            self.may_be_raw = !is_ruled_out;
        }
    }

    #[inline]
    fn has_raw(&self, tokens: &[u64]) -> bool {
        self.lexicon.dfa().is_beside_raw(tokens)
    }

    #[inline]
    fn unclosed_skip(&self, start: usize) -> Option<TokenId> {
        unclosed_skip(self.lexicon.dfa(), self.text.bytes(), start)
    }

    fn can_grow(&self, text: Range<usize>, wanted: fn(u8) -> bool) -> Option<bool> {
        Some(self.lexicon.dfa().can_grow(&self.text.bytes()[text], self.allowed.as_ref(), wanted))
    }
}
