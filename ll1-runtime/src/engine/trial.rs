//! Parses on with a repair to see how far it gets, and counts what that costs.

use super::machine::Stop;
use super::parser::{Parser, Snapshot};
use super::repair::Repair;
use crate::event::Room;
use crate::fault::Fault;
use crate::input::{Checkpoint, Lexer};
use crate::steps;
use ll1_tables::TokenId;

/// A repair must let this many tokens parse, unless the text ends first.
pub(super) const VIABLE: usize = 2;
/// After this many, no search is made far before the error.
pub(super) const CONVINCING: usize = 40;
/// After this many, it is taken as right.
pub(super) const HORIZON: usize = 20_000;
/// Most wrong repairs fail within this many, too soon for compiled rows to be of use.
pub(super) const GLANCE: usize = 64;
/// Steps for one error, beyond which only resynchronising is tried.
const BUDGET: usize = 300_000;

// A step is a token that is parsed. Tokens can be long, and can end or open many rules, so these
// count as a step too.
const BYTES_PER_STEP: usize = 8;
const FRAMES_PER_STEP: usize = 4;
const NODES_PER_STEP: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    Full,
    /// Only resynchronise, on the first viable token.
    Quick,
}

/// What a search starts from.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub fault: &'a Fault,
    /// The states before the last tokens. The last is where the parser refused one.
    pub trail: &'a [Snapshot],
    /// The state in which a peek began that failed at the fault. An edit may make it hold.
    pub peeked_from: Option<usize>,
    pub effort: Effort,
    /// With full effort, the first repair that lets so many tokens parse is taken.
    pub horizon: usize,
    /// Whether the input stops at an editor's cursor, so that reaching its end is no error.
    pub open_ended: bool,
    pub room: Room,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// Where it stopped; `usize::MAX` if it never did.
    pub reach: usize,
    pub tokens: usize,
}

/// Tries repairs within the fuel, and keeps the best.
pub(super) struct Search<'a, L> {
    pub parser: &'a mut Parser<L, true>,
    pub problem: Problem<'a>,
    /// How many tokens before an edit a peek can see it from.
    pub lookback: usize,
    /// How many steps are left for the whole text.
    pub fuel: usize,
    pub steps: usize,
    pub nodes: usize,
    pub best: Option<(Repair, Progress)>,
}

/// How far the parse gets with one repair, or `None` if the fuel runs out.
pub(super) fn try_repair<'g>(
    parser: &mut Parser<impl Lexer<'g>, true>,
    problem: Problem,
    repair: &Repair,
    fuel: &mut usize,
) -> Option<Progress> {
    let mut room = problem.room;
    search(parser, problem, fuel, |search| Some(search.trial(repair, &mut room)))
}

pub(super) fn search<'g, L: Lexer<'g>, T>(
    parser: &mut Parser<L, true>,
    mut problem: Problem,
    fuel: &mut usize,
    job: impl FnOnce(&mut Search<L>) -> Option<T>,
) -> Option<T> {
    // Keeps enough in hand to resynchronise on all the text that is left.
    if *fuel < 2 * BUDGET {
        problem.effort = Effort::Quick;
    }
    let tables = parser.tables();
    let lookback =
        tables.peeks.iter().map(|peek| peek.of(tables.peek_steps).len()).max().unwrap_or(0);
    (parser.cursor.read, parser.machine.frames.thawed) = (0, 0);
    let mut search =
        Search { parser, problem, lookback, fuel: *fuel, steps: 0, nodes: 0, best: None };
    let found = job(&mut search);
    steps::count_fuel(search.spent());
    *fuel = fuel.checked_sub(search.spent())?;
    found
}

impl<'g, L: Lexer<'g>> Search<'_, L> {
    pub fn spent(&self) -> usize {
        self.steps
            + self.parser.cursor.read / BYTES_PER_STEP
            + self.parser.machine.frames.thawed / FRAMES_PER_STEP
            + self.nodes / NODES_PER_STEP
    }

    pub fn progress(&self) -> Progress {
        self.best.as_ref().map_or(Progress::default(), |(_, progress)| *progress)
    }

    pub fn is_solved(&self) -> bool {
        self.progress().reach == usize::MAX
    }

    pub fn may_edit(&self) -> bool {
        let can_afford = self.steps < BUDGET && self.spent() < self.fuel / 2;
        self.problem.effort == Effort::Full && can_afford && !self.is_solved()
    }

    pub fn go_back_to(&mut self, index: usize) {
        self.parser.restore(&self.problem.trail[index]);
        self.steps += self.parser.machine.frames.unfrozen() / FRAMES_PER_STEP;
    }

    pub fn consider(&mut self, repair: Repair) {
        if self.is_solved() {
            return;
        }
        let mut room = self.problem.room;
        let mut progress = self.trial(&repair, &mut room);
        // Raw text matches nearly anything, so only reaching the end shows that it is right.
        if (VIABLE..usize::MAX).contains(&progress.tokens)
            && progress.reach > self.progress().reach
            && self.opens_raw_text(&repair, &mut room)
        {
            progress = Progress { reach: self.problem.fault.at + 1, tokens: VIABLE };
        }
        self.nodes += self.problem.room.0 - room.0;
        let viable = progress.reach == usize::MAX || progress.tokens >= VIABLE;
        if viable && progress.reach > self.progress().reach {
            self.best = Some((repair, progress));
        }
    }

    /// Whether the repair makes raw text of what follows it, which was none at the fault.
    fn opens_raw_text(&mut self, repair: &Repair, room: &mut Room) -> bool {
        let lexer = &self.parser.cursor.lexer;
        if !lexer.is_contextual() || lexer.has_raw(&self.problem.fault.expected) {
            return false;
        }
        self.go_back_to(repair.from);
        repair.apply(self.parser, room);
        while self.parser.cursor.checkpoint().edit.is_some_and(|edit| edit.insert.is_some())
            && self.parser.step(room).is_ok()
        {
            self.steps += 1;
        }
        self.parser.cursor.lexer.has_raw(&self.parser.machine.expected(self.parser.tables()))
    }

    /// Parses on with a repair, and counts the tokens past the error.
    fn trial(&mut self, repair: &Repair, room: &mut Room) -> Progress {
        self.go_back_to(repair.from);
        self.steps += 1;
        repair.apply(self.parser, room);
        self.parse_on(self.problem.fault.at.max(repair.edit.resume), room)
    }

    /// Counts the tokens after the place `past`.
    pub fn parse_on(&mut self, past: usize, room: &mut Room) -> Progress {
        let horizon =
            if self.problem.effort == Effort::Full { self.problem.horizon } else { VIABLE };
        // A repair may make tokens of a comment before the fault. An error there would be out of order.
        let is_contextual = self.parser.cursor.lexer.is_contextual();
        let fault_start = if is_contextual { self.problem.fault.lexeme.start } else { 0 };
        let mut tokens = 0;
        while tokens < horizon {
            if tokens == GLANCE {
                let from = self.parser.cursor.checkpoint().at;
                let (taken, end) = self.parser.sprint((horizon - tokens, 0), room);
                let read = self.parser.cursor.checkpoint().at - from;
                (self.steps, tokens) = (self.steps + taken + read / BYTES_PER_STEP, tokens + taken);
                if end.is_some() || tokens == horizon {
                    break;
                }
            }
            self.steps += 1;
            let (step, Checkpoint { at, edit, .. }) =
                (self.parser.step(room), self.parser.cursor.checkpoint());
            match step {
                Ok(()) => tokens += usize::from(at > past && at >= fault_start),
                // Stopping before the edit would drop it, and the error would come again.
                Err(_) if edit.is_some() => return Progress::default(),
                Err((Stop::Accepted, _)) => break,
                Err((_, lexeme)) if self.problem.open_ended && lexeme.token == TokenId::END => {
                    break;
                }
                Err(_) => return Progress { reach: at, tokens },
            }
        }
        Progress { reach: usize::MAX, tokens: usize::MAX }
    }
}
