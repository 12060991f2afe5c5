//! A source for `recover`: the tokens of a parse that the engine has repaired.
//!
//! A token that stands for broken text fails when taken. The failure climbs to the nearest rule
//! with a `#[recover]` alternative, which moves on to where the engine ended that rule.

use super::engine_entries::Lexed;
use super::language::{Conditions, Language, RawToken};
use super::script::Script;
use super::source::{Failed, Mark, Payloads, Reason, Source, State};
use crate::engine::{MAX_ERRORS, Parse, Waiting, recover, recover_in_step};
use crate::error::{Error, ErrorKind};
use crate::input::{IntoToken, Item, Lexer, ListLexer};
use crate::lines::Lines;
use crate::steps;
use crate::text::Text;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{ConditionId, Guard, NONE, OpId, PeekId, Role, RowId, RuleId, Test};

pub struct Replay<'input, G: Language, T = ()> {
    state: State<'input, G::Text>,
    script: Script,
    /// The engine, in a grammar with conditions. In others it has ended before any action runs.
    engine: Option<Box<dyn Waiting + 'input>>,
    /// The next step, and the next of the script's decisions.
    index: usize,
    decision: usize,
    payloads: Vec<Option<T>>,
    /// Those of an engine that has ended, and those of the actions.
    syntax_errors: Vec<Error>,
    errors: Vec<Error>,
}

impl<'input, G: Language, T> Replay<'input, G, T> {
    pub fn tokens<V, Given: IntoToken<T>, I: Iterator<Item = (Given, Range<usize>)>>(
        (text, tokens, classify): Lexed<'input, G::Text, I, T>,
        (entry, _): (u32, G::Expected),
        rule: impl FnOnce(&mut Self) -> Result<V, Failed>,
    ) -> (Option<V>, Vec<Error>) {
        let all = tokens.map(|given| Item::classify(given, classify));
        let (items, payloads): (Vec<_>, _) =
            all.filter(|(item, _)| G::TABLES.role(item.token) != Role::Skip).unzip();
        let lexer = ListLexer { tables: G::TABLES, text: text.bytes(), items };
        let mut replay = match Self::begin(text, (entry, lexer), payloads) {
            Ok(replay) => replay,
            Err(errors) => return (None, errors),
        };
        let value = replay.state.check_stack().and_then(|()| rule(&mut replay));
        let value = value.ok().filter(|_| replay.at_end());
        replay.end(value)
    }

    /// Fails if the input is too large.
    pub(super) fn begin<'g>(
        text: &'input G::Text,
        (entry, lexer): (u32, impl Lexer<'g> + 'input),
        payloads: Vec<Option<T>>,
    ) -> Result<Self, Vec<Error>> {
        let (mut script, mut engine, mut syntax_errors) = (Script::default(), None, Vec::new());
        if G::TABLES.has_conditions {
            match recover_in_step(OpId(entry), lexer) {
                Ok(waiting) => engine = Some(waiting),
                Err(error) => return Err(Vec::from([error])),
            }
        } else {
            let parse = recover(OpId(entry), lexer);
            if parse.events.is_empty() {
                return Err(parse.errors);
            }
            script.extend(G::TABLES, &parse.events, None, text.bytes());
            syntax_errors = parse.errors;
        }
        let state = State::new(text, G::TABLES);
        let mut replay = Replay {
            state,
            script,
            engine,
            index: 0,
            decision: 0,
            payloads,
            syntax_errors,
            errors: Vec::new(),
        };
        replay.catch_up();
        Ok(replay)
    }

    /// Gives the rule's `value` with all errors.
    pub(super) fn end<V>(mut self, mut value: Option<V>) -> (Option<V>, Vec<Error>) {
        self.keep_failure();
        let mut errors = self.syntax_errors;
        if let Some(engine) = self.engine.filter(|_| G::TABLES.has_conditions) {
            let Parse { events, errors: found } = engine.end();
            (value, errors) = (value.filter(|_| !events.is_empty()), found);
        }
        errors.iter_mut().for_each(|error| error.name_tokens(G::TABLES));
        let is_deep = errors.iter().any(is_too_deep);
        errors.extend(self.errors.into_iter().filter(|error| !(is_deep && is_too_deep(error))));
        (value, first_errors(errors, self.state.text.bytes()))
    }

    /// Reads what the engine has done since it last waited.
    fn catch_up(&mut self) {
        if let Some(engine) = self.engine.as_ref().filter(|_| G::TABLES.has_conditions) {
            self.script.extend(G::TABLES, engine.events(), engine.next(), self.state.text.bytes());
        }
        self.seek(self.index);
    }

    /// The engine, if it waits for an answer.
    fn waiting(&mut self) -> Option<&mut Box<dyn Waiting + 'input>> {
        self.engine.as_mut().filter(|engine| G::TABLES.has_conditions && engine.next().is_some())
    }

    /// The guard that the engine took in `row` at this step.
    fn next_guard(&mut self, row: RowId) -> Option<&'static Guard> {
        let decisions = &self.script.decisions;
        // The parse has failed before it came to these.
        let left = &decisions[self.decision..];
        self.decision += left.iter().take_while(|passed| passed.step < self.index).count();
        match decisions.get(self.decision).filter(|it| it.step == self.index && it.row == row) {
            Some(decision) => {
                self.decision += 1;
                decision.guard.map(|guard| &G::TABLES.guards[guard.index()])
            }
            // Recovery passes over what is empty without asking, so there an assertion holds.
            None => {
                let row = &G::TABLES.rows[row.index()];
                row.guards.of(G::TABLES.guards).first().filter(|_| row.is_assertion)
            }
        }
    }

    /// Whether the decision in `row` only inherits the `condition` from one further in at this step.
    /// If it is false, failing there loses less.
    fn inherits(&self, row: RowId, condition: ConditionId) -> bool {
        let later = self.script.decisions[self.decision..].iter();
        let later = later.take_while(|it| it.step == self.index);
        let guards = later.clone().filter_map(|it| it.guard);
        let mut tests =
            guards.flat_map(|id| G::TABLES.guards[id.index()].tests.of(G::TABLES.tests));
        // An empty alternative may be taken twice at one step, and its condition is its own each time.
        later.clone().all(|it| it.row != row)
            && tests.any(|test| matches!(*test, Test::When { condition: it } if it == condition))
    }

    pub(super) fn seek(&mut self, index: usize) {
        steps::count(1);
        if let Some(last) = index.checked_sub(1) {
            self.state.last_end = self.script.steps[last].span.end as usize;
        }
        let token = self.script.token(G::TABLES, index, self.decision);
        self.index = index;
        self.state.set_next(token.0, self.script.steps[index].span.start as usize);
    }

    /// Adds the error of an action or of the stack. The engine has reported all others.
    fn keep_failure(&mut self) {
        let error = match self.state.failure.take() {
            _ if self.errors.len() >= MAX_ERRORS => return,
            // It may have failed on what the repair made of the text.
            Some(Reason::Action(error)) if self.script.has_repair_in(error.span(), self.index) => {
                return;
            }
            Some(Reason::Action(error)) => error,
            Some(Reason::OutOfStack) if !self.errors.iter().any(is_too_deep) => {
                let span = &self.script.steps[self.index].span;
                Error::out_of_stack(span.start.min(span.end) as usize..span.end as usize)
            }
            Some(Reason::OutOfStack | Reason::TooDeep) | None => return,
        };
        self.errors.push(error);
    }
}

fn is_too_deep(error: &Error) -> bool {
    error.kind() == ErrorKind::TooDeep
}

/// Those that are reported, located and in the order of the text.
#[inline]
fn first_errors(mut errors: Vec<Error>, text: &[u8]) -> Vec<Error> {
    errors.sort_by_key(|error| error.span().start);
    errors.truncate(MAX_ERRORS);
    let mut lines = Lines::default();
    for error in errors.iter_mut().filter(|error| error.line() == 0) {
        error.locate(text, lines.position(text, error.span().start));
    }
    errors
}

impl<'input, G: Language, T> Source<'input, G> for Replay<'input, G, T> {
    fn state(&mut self) -> &mut State<'input, G::Text> {
        &mut self.state
    }

    fn advance<const TOKEN: RawToken>(&mut self, _: G::Expected) -> Result<(), Failed> {
        if self.script.steps[self.index].broken {
            return Err(Failed);
        }
        self.seek(self.index + 1);
        Ok(())
    }

    fn peek(&mut self, id: u16) -> bool {
        self.script.has_peeked(self.index, PeekId(id))
    }

    fn guarded(
        &mut self,
        row: u16,
        conditions: Conditions<'_, 'input, G::Text>,
    ) -> Result<u16, Failed> {
        let (text, script) = (self.state.text, &self.script);
        let has_caught_up = self.index + 1 == script.steps.len()
            && script.decisions[self.decision..].last().is_none_or(|last| last.step < self.index);
        if let Some(engine) = self.waiting().filter(|_| has_caught_up) {
            engine.answer(Some(&mut |ConditionId(id), span| conditions(id, text.slice(span))));
            self.catch_up();
        }
        let Some(guard) = self.next_guard(RowId(row)) else { return Ok(NONE) };
        if guard.word.is_some() {
            self.seek(self.index);
        }
        // Near an error the engine guesses, but an action may rely on its condition.
        let Range { start, end } = self.script.steps[self.index].span;
        let next = text.slice(start.min(end) as usize..end as usize);
        let is_false = |test: &Test| match *test {
            Test::When { condition } => {
                !conditions(condition.0, next) && !self.inherits(RowId(row), condition)
            }
            _ => false,
        };
        if guard.tests.of(G::TABLES.tests).iter().any(is_false) {
            Err(Failed)
        } else {
            Ok(guard.branch)
        }
    }

    fn state_changed(&mut self) {
        self.engine.iter_mut().for_each(|engine| engine.state_changed());
    }

    fn expect_text(&mut self) -> Result<(), Failed> {
        self.script.steps[self.index].origin.map(drop).ok_or(Failed)
    }

    fn mark(&mut self) -> Mark {
        Mark { index: self.index, levels_left: self.state.levels_left, is_operator: false }
    }

    fn abandon(&mut self, rule: u16, mark: Mark) -> Result<(), Failed> {
        self.keep_failure();
        let (end, decisions) = loop {
            if let Some(end) =
                self.script.extent(mark.index, RuleId(rule), mark.is_operator).ok_or(Failed)?.end
            {
                break end;
            }
            // No action runs in the rest of the rule, so its conditions could not be trusted.
            self.waiting().ok_or(Failed)?.answer(None);
            self.catch_up();
        };
        // Going back would run actions twice.
        if end < self.index {
            return Err(Failed);
        }
        self.state.levels_left = mark.levels_left;
        self.decision = self.decision.max(decisions);
        self.seek(end);
        Ok(())
    }
}

impl<'input, G: Language, T> Payloads<'input, G, T> for Replay<'input, G, T> {
    fn take(&mut self) -> Option<T> {
        self.payloads[self.script.steps[self.index].origin? as usize].take()
    }
}
