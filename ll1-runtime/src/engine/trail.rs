//! Parses ahead until something stops it, and finds the way back from there.

use super::machine::Stop;
use super::parser::{Parser, Snapshot};
use super::trial::Effort;
use crate::event::Rewind;
use crate::fault::Fault;
use crate::input::{Lexeme, Lexer};
use alloc::vec::Vec;
use ll1_tables::TokenId;

/// Tokens between saved states. A repair may lie this far before its error.
const SAVE_INTERVAL: usize = 128;

/// A parser and what it has reported, which go back together.
pub(super) struct Logged<L, S> {
    pub parser: Parser<L, true>,
    pub log: S,
}

/// The parse since the last repair.
pub(super) struct Stretch<S: Rewind> {
    first: (Snapshot, S::Mark),
    older: (Snapshot, S::Mark),
    newer: Option<(Snapshot, S::Mark)>,
    /// How many tokens have been taken since `older`.
    pub tokens: usize,
    /// How many were taken before it.
    earlier: usize,
}

/// The states before the last tokens, and for each the log's.
pub(super) struct Trail<S: Rewind> {
    pub states: Vec<Snapshot>,
    marks: Vec<S::Mark>,
}

impl<S: Rewind> Stretch<S> {
    pub fn start(&self) -> &Snapshot {
        &self.first.0
    }

    /// In tokens.
    pub fn length(&self) -> usize {
        self.earlier + self.tokens
    }
}

impl<S: Rewind> Trail<S> {
    fn new() -> Self {
        Trail { states: Vec::new(), marks: Vec::new() }
    }

    /// The index of the first state at the place `at`.
    pub fn find(&self, at: usize) -> Option<usize> {
        self.states.iter().position(|state| state.cursor.at == at)
    }

    fn push(&mut self, (state, mark): (Snapshot, S::Mark)) {
        self.states.push(state);
        self.marks.push(mark);
    }
}

impl<'g, L: Lexer<'g>, S: Rewind> Logged<L, S> {
    pub fn begin(&mut self) -> Stretch<S> {
        Stretch { first: self.save(), older: self.save(), newer: None, tokens: 0, earlier: 0 }
    }

    /// Parses until it must stop. If it has waited in front of a token, it starts with that.
    pub fn advance(&mut self, stretch: &mut Stretch<S>, waited: Option<Lexeme>) -> (Stop, Lexeme) {
        if let Some(lexeme) = waited {
            if let Err(stop) = self.parser.eat(lexeme, &mut self.log) {
                return (stop, lexeme);
            }
            stretch.tokens += 1;
        }
        loop {
            match self.parser.sprint((usize::MAX, SAVE_INTERVAL), &mut self.log) {
                (_, Some(end)) => return (Stop::Accepted, end),
                (0, None) => {}
                (taken, None) => {
                    stretch.earlier = stretch.length() + taken;
                    (stretch.older, stretch.newer, stretch.tokens) = (self.save(), None, 0)
                }
            }
            let due = if stretch.newer.is_some() { 2 * SAVE_INTERVAL } else { SAVE_INTERVAL };
            while stretch.tokens < due && self.parser.cursor.checkpoint().edit.is_some() {
                if let Err(stopped) = self.parser.step(&mut self.log) {
                    return stopped;
                }
                stretch.tokens += 1;
            }
            let count = due.saturating_sub(stretch.tokens);
            if let Err(stopped) = self.parser.run(count, &mut stretch.tokens, &mut self.log) {
                return stopped;
            }
            if let Some(saved) = stretch.newer.replace(self.save()) {
                stretch.earlier = stretch.length() - SAVE_INTERVAL;
                (stretch.older, stretch.tokens) = (saved, SAVE_INTERVAL);
            }
        }
    }

    /// A refusal unwinds the stack, so this parses the stretch again up to the `refused` token.
    ///
    /// Actions have run up to the last decision that was answered, so the trail starts no earlier.
    pub fn retrace(
        &mut self,
        stretch: &Stretch<S>,
        refused: Lexeme,
        effort: Effort,
    ) -> (Trail<S>, Fault) {
        self.restore(&stretch.older.0, &stretch.older.1);
        let kept = if effort == Effort::Full { SAVE_INTERVAL } else { 1 };
        let (mut trail, mut withheld) = (Trail::new(), self.parser.answers.withhold_last());
        for left in (1..=stretch.tokens).rev() {
            // An earlier repair must stay as it is.
            if left < kept && self.parser.cursor.checkpoint().edit.is_none() {
                trail.push(self.save());
            }
            let mut step = self.parser.step(&mut self.log);
            if let Err((Stop::Waits, lexeme)) = step {
                trail = Trail::new();
                if self.parser.cursor.checkpoint().edit.is_none() {
                    trail.push(self.save());
                }
                self.parser.answers.given.extend(withheld.take());
                step = self.parser.eat(lexeme, &mut self.log).map_err(|stop| (stop, lexeme));
            }
            debug_assert!(step.is_ok(), "the same tokens parsed before");
        }
        let fault = match effort == Effort::Full || refused.token == TokenId::END {
            true => self.parser.exact_fault(refused),
            false => self.parser.fault(refused),
        };
        if let Some(answer) = withheld {
            let step = self.parser.step(&mut self.log);
            debug_assert!(matches!(step, Err((Stop::Waits, _))), "it was answered there before");
            self.parser.answers.given.push(answer);
            trail = Trail::new();
        }
        trail.push(self.save());
        (trail, fault)
    }

    /// Parses the stretch again, up to the place `at`.
    pub fn go_back_far(&mut self, stretch: &Stretch<S>, at: usize) {
        self.restore(&stretch.first.0, &stretch.first.1);
        self.parser.step_to(at, &mut self.log);
    }

    pub fn go_back(&mut self, trail: &Trail<S>, index: usize) {
        self.restore(&trail.states[index], &trail.marks[index]);
    }

    fn save(&mut self) -> (Snapshot, S::Mark) {
        (self.parser.snapshot(), self.log.mark())
    }

    fn restore(&mut self, state: &Snapshot, mark: &S::Mark) {
        self.parser.restore(state);
        self.log.rewind(mark);
    }
}
