//! Goes through the guards of one decision, and runs the tests that need no more than tokens.

use crate::fault::NearMiss;
use crate::input::{Cursor, Lexeme, Lexer};
use crate::steps;
use crate::text::has_line_break;
use core::ops::{ControlFlow, Range};
use ll1_tables::{ConditionId, Extent, GuardId, OpId, SetId, Tables, Test, TokenId};

/// The user's `#[when]` conditions. Each is given the span of the next token.
pub(crate) type Conditions<'a> = dyn FnMut(ConditionId, Range<usize>) -> bool + 'a;

/// A peek went past the nesting limit.
#[derive(Clone, Copy)]
pub(crate) struct TooDeep;

/// Where a decision stands. The cursor is in front of `next`.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub next: Lexeme,
    /// Where the token before it ends.
    pub last_end: usize,
    pub depth: u32,
}

impl Position {
    /// What `next!()` is. Lexers differ on where junk ends, so it has no text.
    pub(super) fn span(&self) -> Range<usize> {
        let Lexeme { token, start, end, .. } = self.next;
        start..if token == TokenId::INVALID { start } else { end }
    }
}

/// Whether a line ends in the text that is skipped before `next`.
pub(crate) fn starts_line(text: &[u8], last_end: usize, next: Lexeme) -> bool {
    let skipped = text.get(last_end..next.start).unwrap_or_default();
    steps::count(skipped.len());
    next.token == TokenId::END || has_line_break(skipped)
}

/// Which of a row's guards holds, as far as that is known.
#[derive(Clone, Copy)]
pub(super) struct Question {
    /// The guards that have not failed.
    guards: Extent,
    /// How many tests the first of them has passed.
    passed: usize,
    position: Position,
}

impl Question {
    #[inline]
    pub fn new(guards: Extent, position: Position) -> Question {
        Question { guards, passed: 0, position }
    }

    /// The guard that is being tried.
    #[inline]
    pub fn guard(&self) -> GuardId {
        GuardId::try_from(self.guards.start as usize).expect("guards are numbered in 16 bits")
    }

    /// The position as that guard sees it.
    #[inline]
    pub fn position<'g, const REPAIRS: bool>(
        &self,
        cursor: &Cursor<impl Lexer<'g>, REPAIRS>,
    ) -> Position {
        let word = cursor.lexer.tables().word(Some(self.guard()));
        Position { next: cursor.as_name(self.position.next, word), ..self.position }
    }

    /// The test to run next, or else the guard that holds, if any does.
    #[inline]
    pub fn next_test(&mut self, tables: &Tables) -> ControlFlow<Option<GuardId>, Test> {
        for guard in self.guards.of(tables.guards) {
            if tables.is_tried_on(guard, self.position.next.token) {
                return match guard.tests.of(tables.tests).get(self.passed) {
                    Some(&test) => ControlFlow::Continue(test),
                    None => ControlFlow::Break(Some(self.guard())),
                };
            }
            self.guards.start += 1;
        }
        ControlFlow::Break(None)
    }

    /// Takes the outcome of the test that `next_test` gave.
    #[inline]
    pub fn record(&mut self, holds: bool) {
        if holds {
            self.passed += 1;
        } else {
            (self.guards.start, self.passed) = (self.guards.start + 1, 0);
        }
    }
}

/// A test that only the matcher can settle: whether the text ahead matches the ops from `op`.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub op: OpId,
    /// The tokens that the lexer is told to expect after the match.
    pub follow: Option<SetId>,
    pub is_negated: bool,
}

/// All that tests read and write.
pub(super) struct Tester<'a, 'c, L, const REPAIRS: bool> {
    pub cursor: &'a mut Cursor<L, REPAIRS>,
    pub near_miss: &'a mut NearMiss,
    /// The last answer of `starts_line`, and the skipped text that it is for. Any number of rules
    /// may end at one token, and each may ask.
    pub line: &'a mut Option<(Range<usize>, bool)>,
    /// `None` where no Rust runs.
    pub conditions: Option<&'a mut Conditions<'c>>,
}

impl<'g, L: Lexer<'g>, const REPAIRS: bool> Tester<'_, '_, L, REPAIRS> {
    /// Inside `!x`, what fails to match was not wanted, so it is `quiet` about that.
    #[inline]
    pub fn run(&mut self, test: Test, position: Position, quiet: bool) -> ControlFlow<bool, Trial> {
        let trial =
            |op, follow, is_negated| ControlFlow::Continue(Trial { op, follow, is_negated });
        ControlFlow::Break(match test {
            Test::Tokens { peek } => match self.cursor.peek(position.next, peek) {
                answer if quiet => answer.is_ok(),
                answer => self.near_miss.note(answer),
            },
            // A constant, which keeps the rest out of the parsers that have only token peeks.
            _ if !self.cursor.lexer.tables().has_tests => unreachable!("the tables say otherwise"),
            Test::End => position.next.token == TokenId::END,
            Test::Line { is_new } => position.next.inserted || self.starts_line(position) == is_new,
            Test::When { condition } => {
                self.conditions.as_mut().is_none_or(|holds| holds(condition, position.span()))
            }
            Test::Guess { .. } if self.conditions.is_some() => true,
            Test::Guess { op, follow } | Test::Matches { op, follow } => {
                return trial(op, follow, false);
            }
            Test::Not { op } => return trial(op, None, true),
        })
    }

    fn starts_line(&mut self, Position { next, last_end, .. }: Position) -> bool {
        let skipped = last_end..next.start;
        if let Some((known, answer)) = self.line
            && *known == skipped
        {
            return *answer || next.token == TokenId::END;
        }
        let answer = starts_line(self.cursor.lexer.text(), last_end, next);
        *self.line = (next.token != TokenId::END).then_some((skipped, answer));
        answer
    }
}
