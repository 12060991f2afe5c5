//! A place among the tokens, which can be left and taken up again. All looking ahead is done here.

use super::lexer::{Lexeme, Lexer};
use super::line_state::{LineState, Memory};
use crate::event::{Event, Sink};
use crate::steps;
use alloc::boxed::Box;
use alloc::vec::Vec;
use ll1_tables::{PeekId, Role, TokenId};

/// A peek that goes further than this many places is remembered.
const FAR: usize = 64;

/// Reads the tokens of a lexer. Only if it `REPAIRS` can they be edited, so others pay nothing for that.
pub(crate) struct Cursor<L, const REPAIRS: bool = false> {
    pub lexer: L,
    pub(super) state: Checkpoint,
    /// Only for layout with blocks.
    pub(super) memory: Option<Box<Memory>>,
    /// Rules that end together may each peek at the same tokens, and those may be long. So these
    /// are the answers of the far peeks from the place `answered_at`.
    answers: Vec<(PeekId, Result<(), Miss>)>,
    answered_at: (usize, LineState),
    /// How many places it has read, counting each time. Only kept up if it `REPAIRS`.
    pub read: usize,
}

/// All that decides which tokens come next. State that lexing carries from token to token goes here.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Checkpoint {
    /// Tokens of the layout may have no text, so it does not grow with each token.
    pub at: usize,
    pub lines: LineState,
    /// An edit that still lies ahead. Peeks see the edited tokens too.
    pub edit: Option<Edit>,
}

/// Drops what lies in `at..resume`, and puts a token there.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Edit {
    pub at: usize,
    pub resume: usize,
    pub insert: Option<TokenId>,
    /// Whether the line that starts there belongs to the open block, whatever its margin.
    pub ignores_margin: bool,
}

impl Edit {
    #[inline]
    pub fn new(at: usize, resume: usize, insert: Option<TokenId>) -> Edit {
        Edit { at, resume, insert, ignores_margin: false }
    }
}

/// Where a peek failed.
#[derive(Clone, Copy)]
pub(crate) struct Miss {
    pub at: usize,
    pub found: Lexeme,
    pub wanted: TokenId,
}

impl<'g, L: Lexer<'g>, const REPAIRS: bool> Cursor<L, REPAIRS> {
    #[inline]
    pub fn new(lexer: L) -> Self {
        Cursor {
            lexer,
            state: Checkpoint { at: 0, lines: LineState::default(), edit: None },
            memory: None,
            answers: Vec::new(),
            answered_at: Default::default(),
            read: 0,
        }
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        self.state
    }

    #[inline]
    pub fn reset(&mut self, checkpoint: Checkpoint) {
        debug_assert!(REPAIRS || checkpoint.edit.is_none());
        self.state = checkpoint;
    }

    /// The next token, with what is skipped before it sent to `sink`. Follow it with `bump` or `reset`.
    #[inline(always)]
    pub fn next(&mut self, expected: impl Fn(&mut [u64]), sink: &mut impl Sink) -> Lexeme {
        if self.lexer.layout().is_some() {
            return self.next_in_layout(expected, sink);
        }
        if REPAIRS && let Some(edit) = self.state.edit.take_if(|edit| edit.at <= self.state.at) {
            self.skip_to(edit.resume, sink);
            if let Some(token) = edit.insert {
                return Lexeme { inserted: true, ..Lexeme::new(token, 0..0, self.state.at) };
            }
        }
        let lexeme = self.lex_past_skips(expected, sink);
        if REPAIRS {
            self.read = self.read.wrapping_add(lexeme.next.saturating_sub(self.state.at));
        }
        lexeme
    }

    /// The same where no edit lies ahead, and what it reads need not be counted. If the `last` token
    /// is known, it may show that no raw one can come.
    #[inline(always)]
    pub fn next_after(
        &mut self,
        last: Option<TokenId>,
        expected: impl Fn(&mut [u64]),
        sink: &mut impl Sink,
    ) -> Lexeme {
        debug_assert!(self.state.edit.is_none());
        if let Some(before_raw) = self.lexer.before_raw() {
            self.lexer.rule_out_raw(last.is_some_and(|last| !crate::set::has(before_raw, last)));
        }
        let lexeme = match self.lexer.layout() {
            Some(_) => self.next_in_layout(expected, sink),
            None => self.lex_past_skips(expected, sink),
        };
        self.lexer.rule_out_raw(false);
        lexeme
    }

    #[inline(always)]
    fn lex_past_skips(&mut self, expected: impl Fn(&mut [u64]), sink: &mut impl Sink) -> Lexeme {
        let mut at = self.state.at;
        loop {
            let lexeme @ Lexeme { token, start, end, next, .. } = self.lexer.lex(at, &expected);
            steps::count(1);
            if self.lexer.tables().role(token) != Role::Skip {
                return lexeme;
            }
            sink.event(Event::Skip { token, start: start as u32, end: end as u32 });
            at = next;
        }
    }

    /// Moves past the token that `next` gave.
    #[inline(always)]
    pub fn bump(&mut self, lexeme: Lexeme) {
        self.state.at = lexeme.next;
        if self.lexer.layout().is_some() {
            self.state.lines = lexeme.lines;
        }
    }

    /// Moves past the token that `next` gave as if it were junk. One without text cannot be.
    pub fn skip(&mut self, lexeme: Lexeme) {
        if lexeme.next > self.state.at {
            self.skip_to(lexeme.next, &mut ())
        } else {
            self.bump(lexeme)
        }
    }

    /// Passes over all before the place `until` as junk.
    pub fn skip_to<S: Sink>(&mut self, until: usize, sink: &mut S) {
        let Checkpoint { mut at, lines, .. } = self.state;
        self.state.at = at.max(until);
        if self.lexer.layout().is_some() && at < until && lines.is_before_line() {
            self.restart_line();
        }
        // Recovery tries many repairs that skip far. Lexing that far for each would be quadratic.
        while S::WANTS_JUNK && at < until {
            let lexeme = self.lexer.lex(at, |_| {});
            steps::count(1);
            if lexeme.token == TokenId::END {
                return;
            }
            // In another context the same text may have been cut elsewhere.
            let end = lexeme.end - lexeme.next.saturating_sub(until);
            let (token, start, end) = (lexeme.token, lexeme.start.min(end) as u32, end as u32);
            sink.event(match self.lexer.tables().role(token) {
                Role::Skip => Event::Skip { token, start, end },
                // A break that would not have been a token is no junk.
                _ if self
                    .lexer
                    .layout()
                    .is_some_and(|it| token == it.newline && !lines.may_end()) =>
                {
                    Event::Skip { token: TokenId::END, start, end }
                }
                Role::Plain | Role::Error => Event::Junk { start, end },
            });
            at = lexeme.next;
        }
    }

    /// Whether the peek holds after its `first` token. It does not move.
    #[inline(always)]
    pub fn peek(&mut self, first: Lexeme, id: PeekId) -> Result<(), Miss> {
        let checkpoint = self.checkpoint();
        self.bump(first);
        let answer = self.answer(id);
        self.reset(checkpoint);
        answer
    }

    #[inline(never)]
    fn answer(&mut self, id: PeekId) -> Result<(), Miss> {
        let lines = self.lexer.layout().map_or(LineState::default(), |_| self.state.lines);
        let (from, is_edited) = ((self.state.at, lines), REPAIRS && self.state.edit.is_some());
        if self.answered_at == from
            && !is_edited
            && let Some(&(_, answer)) = self.answers.iter().find(|(other, _)| *other == id)
        {
            return answer;
        }
        let answer = self.eat_peek(id);
        if self.state.at > from.0 + FAR && !is_edited {
            self.remember(from, id, answer);
        }
        answer
    }

    /// Stops after the peek's last token, or after the first that differs.
    #[inline(always)]
    fn eat_peek(&mut self, id: PeekId) -> Result<(), Miss> {
        let tables = self.lexer.tables();
        for step in tables.peeks[id.index()].of(tables.peek_steps) {
            let found = self.next(|set| crate::set::add(set, tables.set(step.expected)), &mut ());
            let at = self.state.at;
            self.bump(found);
            if found.token != step.token {
                return Err(Miss { at, found, wanted: step.token });
            }
        }
        Ok(())
    }

    #[cold]
    fn remember(&mut self, from: (usize, LineState), id: PeekId, answer: Result<(), Miss>) {
        if core::mem::replace(&mut self.answered_at, from) != from {
            self.answers.clear();
        }
        self.answers.push((id, answer));
    }
}
