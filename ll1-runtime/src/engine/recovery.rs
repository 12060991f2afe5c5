//! Parses to the end whatever the text: on an error it goes back, applies a repair and goes on.

use super::machine::Stop;
use super::margins::by_margins;
use super::note::repaired_error;
use super::parser::Parser;
use super::search::best_repair;
use super::trail::{Logged, Stretch, Trail};
use super::trial::{Effort, GLANCE, HORIZON, Problem};
use crate::error::Error;
use crate::event::{Event, Full, LONGEST_TEXT, Log, Rewind};
use crate::fault::{Fault, NearMiss};
use crate::input::{Lexeme, Lexer};
use crate::lines::Lines;
use alloc::vec;
use alloc::vec::Vec;
use ll1_tables::{OpId, TokenId};

/// Later errors are recovered from, but not reported.
pub(crate) const MAX_ERRORS: usize = 100;
/// All searches for repairs in a text may take this many steps, and so many more for each byte. Then
/// the rest of the text is junk, which keeps the time linear.
const BASE_FUEL: usize = 1 << 23;
const FUEL_PER_BYTE: usize = 32;
/// The steps that it takes to parse a token again and save its state.
const FUEL_TO_RETRACE: usize = 16;

pub(crate) struct Parse {
    /// Balanced, and covering every token; or none, if the input is too large.
    pub events: Vec<Event>,
    pub errors: Vec<Error>,
}

impl Parse {
    #[inline]
    pub(super) fn new(results: Result<(Log, Vec<Error>), Full>) -> Parse {
        match results {
            Ok((log, errors)) => Parse { events: log.events, errors },
            Err(Full) => Parse::refused(Error::too_many_nodes()),
        }
    }

    #[inline]
    pub fn refused(error: Error) -> Parse {
        Parse { events: Vec::new(), errors: vec![error] }
    }
}

pub(crate) fn recover<'g>(entry: OpId, lexer: impl Lexer<'g>) -> Parse {
    if lexer.length() > LONGEST_TEXT {
        return Parse::refused(Error::text_too_long());
    }
    let log = Log::new(lexer.tables(), lexer.length());
    Parse::new(recover_into(entry, lexer, log))
}

/// Gives the sink back with the errors. The input must be no longer than [`LONGEST_TEXT`].
pub(crate) fn recover_into<'g, S: Rewind>(
    entry: OpId,
    lexer: impl Lexer<'g>,
    sink: S,
) -> Result<(S, Vec<Error>), Full> {
    let mut recovery = Recovery::new(entry, lexer, sink, false);
    let end = recovery.finish();
    recovery.into_results(end)
}

pub(super) enum End {
    Done,
    /// The input is open-ended, and its end was reached.
    AtCursor(Fault),
    TooLarge,
    /// In front of this token, the parser needs an answer.
    Waits(Lexeme),
}

/// Where the parser stopped, with all that is needed to choose a repair there.
struct Refusal<S: Rewind> {
    stretch: Stretch<S>,
    lexeme: Lexeme,
    fault: Fault,
    near_miss: NearMiss,
    effort: Effort,
}

pub(super) struct Recovery<L, S: Rewind> {
    pub logged: Logged<L, S>,
    /// Where the parser waits.
    paused: Option<(Stretch<S>, Lexeme)>,
    /// The last refusal, if its repair was taken at a glance. Trying it on all the text after it
    /// would read that twice. So the parse itself is its trial.
    on_trial: Option<Refusal<S>>,
    /// The error of a peek that has been forced, until the parser meets it too.
    foreseen: Option<Fault>,
    /// Where the token of the last error starts.
    pub last_fault: Option<usize>,
    /// How many errors there were, and those that are reported.
    faults: usize,
    errors: Vec<Error>,
    lines: Lines,
    fuel: usize,
    /// Whether the input stops at an editor's cursor. Then its end is no error, and none is reported.
    open_ended: bool,
}

impl<'g, L: Lexer<'g>, S: Rewind> Recovery<L, S> {
    pub fn new(entry: OpId, lexer: L, log: S, open_ended: bool) -> Self {
        Recovery {
            paused: None,
            on_trial: None,
            foreseen: None,
            last_fault: None,
            faults: 0,
            errors: Vec::new(),
            lines: Lines::default(),
            fuel: BASE_FUEL.saturating_add(lexer.length().saturating_mul(FUEL_PER_BYTE)),
            open_ended,
            logged: Logged { parser: Parser::new(entry, lexer), log },
        }
    }

    pub fn into_results(self, end: End) -> Result<(S, Vec<Error>), Full> {
        if let End::TooLarge = end { Err(Full) } else { Ok((self.logged.log, self.errors)) }
    }

    /// Parses all input that is left, unless it must wait for an answer.
    pub fn finish(&mut self) -> End {
        loop {
            let (stretch, waited) = self.paused.take().unzip();
            let mut stretch = stretch.unwrap_or_else(|| self.logged.begin());
            let (stop, lexeme) = self.logged.advance(&mut stretch, waited);
            match stop {
                Stop::Accepted if !self.open_ended => {
                    self.report_foreseen();
                    return End::Done;
                }
                Stop::TooLarge => return End::TooLarge,
                Stop::Waits => {
                    self.paused = Some((stretch, lexeme));
                    return End::Waits(lexeme);
                }
                Stop::Accepted | Stop::Refused | Stop::TooDeep => {}
            }
            let is_early =
                stretch.length() < HORIZON && !(self.open_ended && lexeme.token == TokenId::END);
            if let Some(refusal) = self.on_trial.take().filter(|_| is_early) {
                if self.repair_again(refusal) {
                    continue;
                }
                return self.give_up();
            }
            let parser = &self.logged.parser;
            let (at, near_miss) =
                (parser.cursor.checkpoint().at, parser.lookahead.near_miss.clone());
            let effort = if self.faults < MAX_ERRORS { Effort::Full } else { Effort::Quick };
            let (trail, fault) = self.logged.retrace(&stretch, lexeme, effort);
            let fault = near_miss.extend(Fault { at, ..fault });
            if self.open_ended && fault.lexeme.token == TokenId::END {
                return End::AtCursor(fault);
            }
            self.last_fault = Some(fault.lexeme.start);
            let fault = self.foreseen.take_if(|foreseen| foreseen.at == fault.at).unwrap_or(fault);
            self.report_foreseen();
            if stop == Stop::TooDeep {
                self.report(|_| Error::too_deep(lexeme.span()));
            } else if fault.at > at && self.follow_peek(&trail, &near_miss, stretch.tokens) {
                self.foreseen = Some(fault);
                continue;
            } else {
                // Actions may run on what follows a repair, and cannot be taken back.
                let horizon = if self.logged.parser.answers.waits { HORIZON } else { GLANCE };
                if self.repair(
                    Refusal { stretch, lexeme, fault, near_miss, effort },
                    &trail,
                    horizon,
                ) {
                    continue;
                }
            }
            return self.give_up();
        }
    }

    /// Goes back to take the alternative whose peek got further than the parse, if it can.
    fn follow_peek(&mut self, trail: &Trail<S>, near_miss: &NearMiss, retraced: usize) -> bool {
        let Some((at, guard)) = near_miss.origin() else { return false };
        let fuel = self.fuel.checked_sub((retraced + 1) * FUEL_TO_RETRACE);
        let Some((index, fuel)) = trail.find(at).zip(fuel) else { return false };
        if !self.logged.parser.lookahead.force(at, guard) {
            return false;
        }
        self.fuel = fuel;
        self.logged.go_back(trail, index);
        self.logged.parser.answers.guess_through(at);
        self.logged.parser.lookahead.near_miss = near_miss.without_origin();
        true
    }

    /// Takes back a repair that has led to an error, and compares it with the others in earnest.
    fn repair_again(&mut self, refusal: Refusal<S>) -> bool {
        self.faults -= 1;
        self.errors.truncate(self.faults);
        let (trail, _) = self.logged.retrace(&refusal.stretch, refusal.lexeme, refusal.effort);
        self.repair(refusal, &trail, HORIZON)
    }

    /// Applies the best repair, unless the fuel has run out.
    fn repair(&mut self, refusal: Refusal<S>, trail: &Trail<S>, horizon: usize) -> bool {
        let Refusal { stretch, fault, near_miss, effort, .. } = &refusal;
        let origin = near_miss.origin().filter(|_| near_miss.reaches(fault.at));
        let problem = Problem {
            fault,
            trail: &trail.states,
            peeked_from: origin.and_then(|(at, _)| trail.find(at)),
            effort: *effort,
            horizon,
            open_ended: self.open_ended,
            room: self.logged.log.room(),
        };
        let Some((mut repair, progress)) =
            best_repair(&mut self.logged.parser, problem, &mut self.fuel)
        else {
            self.logged.go_back(trail, trail.states.len() - 1);
            self.report(|this| {
                let mut error = fault.error(&this.logged.parser.cursor.lexer);
                error.0.message += "; skipped the rest, as recovery has spent its budget of steps";
                error
            });
            return false;
        };
        let (inner, earlier) = by_margins(
            &mut self.logged.parser,
            &mut self.fuel,
            stretch.start(),
            problem,
            (&repair, progress),
        );
        let is_on_trial = *effort == Effort::Full
            && horizon < HORIZON
            && progress.reach == usize::MAX
            && earlier.is_none();
        match earlier {
            Some(earlier) => {
                self.logged.go_back_far(stretch, earlier.edit.at);
                repair = earlier;
            }
            None => self.logged.go_back(trail, repair.from),
        }
        let Logged { parser, log } = &mut self.logged;
        let assumed = repair.apply(parser, log);
        parser.answers.guess_through(fault.at.max(repair.edit.resume));
        self.report(|this| {
            let lexer = &this.logged.parser.cursor.lexer;
            let (mut error, opener) =
                repaired_error(lexer, &mut this.lines, fault, &repair, &assumed);
            error.0.opener = inner.or(error.0.opener.take());
            // The first error must be that of the generated parser, which knows of no repair.
            if this.faults > 0 {
                error.0.opener = opener.or(error.0.opener.take());
            }
            error
        });
        self.on_trial = is_on_trial.then_some(refusal);
        true
    }

    /// Reports the error of a peek whose alternative has got past it with no repair.
    fn report_foreseen(&mut self) {
        if let Some(fault) = self.foreseen.take() {
            self.report(|this| fault.error(&this.logged.parser.cursor.lexer));
        }
    }

    fn report(&mut self, error: impl FnOnce(&mut Self) -> Error) {
        if self.faults < MAX_ERRORS && !self.open_ended {
            let (mut error, text) = (error(self), self.logged.parser.cursor.lexer.text());
            error.locate(text, self.lines.position(text, error.span().start));
            self.errors.push(error);
        }
        self.faults += 1;
    }

    fn give_up(&mut self) -> End {
        let Logged { parser, log } = &mut self.logged;
        parser.cursor.skip_to(usize::MAX, log);
        let tables = parser.tables();
        while parser.machine.assume_next(tables, log).is_some() {}
        End::Done
    }
}
