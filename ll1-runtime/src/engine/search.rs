//! The repairs that are tried at an error. The one that parses furthest wins.
//!
//! Likely repairs are tried first, and win ties.

use super::parser::Parser;
use super::repair::Repair;
use super::trial::{CONVINCING, Effort, Problem, Progress, Search, VIABLE, search};
use crate::fault::Fault;
use crate::input::{Checkpoint, Edit, Lexeme, Lexer};
use crate::message::is_misspelling;
use crate::set;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Row, Tables, TokenId};

/// Once a repair lets this many tokens parse, the place where it stops is another error, which skipping would hide.
const TRUSTED: usize = 3;
/// How many tokens back edits are always tried.
const NEAR: usize = 3;
/// How many margins before the error, one for each dedent too, are tried as the wrong one.
const NEAR_MARGINS: usize = 4;
/// How many more tokens are skipped in search of a better repair, once one is viable.
const EXTRA_SKIPS: usize = 8;
/// How many unfinished parts may be given up to resume before the end of input.
const MOST_ASSUMED: usize = 48;
/// How far down the stack a quick search looks for them. Under a long chain of operators, each of
/// many errors would otherwise walk the whole chain.
const QUICK_FRAMES: usize = 64;
/// How many values, such as names, may be assumed among as many tokens, to spare a token.
const MOST_VALUES: usize = 2;
/// The best repair, or `None` if the fuel runs out. It leaves the parser in any state.
pub(super) fn best_repair<'g>(
    parser: &mut Parser<impl Lexer<'g>, true>,
    problem: Problem,
    fuel: &mut usize,
) -> Option<(Repair, Progress)> {
    search(parser, problem, fuel, |search| {
        search.run();
        search.best.take()
    })
}

/// Whether it is no literal, and so stands for a name, a number or the like.
fn is_value(tables: &Tables, token: TokenId) -> bool {
    tables.token(token).is_none_or(|info| info.literal.is_empty())
}

impl<'g, L: Lexer<'g>> Search<'_, L> {
    fn run(&mut self) {
        let last = self.problem.trail.len() - 1;
        let near = last.saturating_sub(NEAR);
        if let Some((_, start)) = self.problem.fault.unclosed_skip(&self.parser.cursor.lexer) {
            return self.skip_from(start);
        }
        (near..=last).rev().for_each(|index| self.correct_spelling(index));
        // At the start of a line, a wrong margin is likelier than a wrong token.
        let starts_line = self.problem.trail[last].cursor.lines.is_before_margin();
        if starts_line {
            self.edit_margins();
        }
        self.edit_at_fault();
        if !starts_line {
            self.edit_margins();
        }
        if self.is_solved() {
            return;
        }
        let anchors = self.anchors();
        self.resynchronise(&anchors, 0..1);
        (near..last).rev().for_each(|index| self.edit_before(index));
        self.resynchronise(&anchors, 1..usize::MAX);
        if self.progress().tokens < CONVINCING {
            (0..near).rev().for_each(|index| self.edit_before(index));
        }
        if self.best.as_ref().is_some_and(|(repair, _)| repair.dropped > 0 && repair.assume > 0) {
            self.assume_values();
        }
    }

    /// Skips all the text from the offset `start`, or from as near to it as the trail goes.
    fn skip_from(&mut self, start: usize) {
        let Problem { trail, fault, .. } = self.problem;
        let from = trail.iter().rposition(|state| state.cursor.at <= start).unwrap_or(0);
        let edit = Edit::new(trail[from].cursor.at, self.parser.cursor.lexer.length(), None);
        self.consider(Repair {
            assume: usize::MAX,
            ..Repair::new(from, edit, fault.lexeme.span())
        });
    }

    /// Reads a name as an expected keyword that is spelt nearly alike.
    fn correct_spelling(&mut self, index: usize) {
        if !self.may_edit() {
            return;
        }
        self.parser.restore(&self.problem.trail[index]);
        let next @ (_, lexeme) = (self.parser.cursor.checkpoint().at, self.parser.next(&mut ()));
        let (tables, text) = (self.parser.tables(), self.parser.cursor.lexer.text());
        let is_name = is_value(tables, lexeme.token);
        let Some(word) = text.get(lexeme.span()).filter(|_| is_name) else { return };
        let expected = self.parser.machine.expected(tables);
        let meant = set::members(tables, &expected)
            .filter(|token| is_misspelling(&tables.tokens[token.index()].literal, word));
        Vec::from_iter(meant).into_iter().for_each(|it| self.try_edit(index, next, true, Some(it)));
    }

    /// In `let = ;` the first assumed name lets only one token parse. If a second does as well as
    /// skipping, this takes the first, and leaves the second to the next error.
    fn assume_values(&mut self) -> Option<()> {
        let (last, tables) = (self.problem.trail.len() - 1, self.parser.tables());
        let (at, mut room) = (self.problem.trail[last].cursor.at, self.problem.room);
        self.go_back_to(last);
        self.parser.answers.guess_through(usize::MAX);
        for round in 1..=MOST_VALUES {
            let assumed = self.parser.machine.assume_next(tables, &mut ())?.token;
            assumed.is_none_or(|token| is_value(tables, token)).then_some(())?;
            if round < MOST_VALUES {
                self.parser.step(&mut room).ok()?;
            }
        }
        let progress = self.parse_on(at, &mut room);
        let edit = Edit::new(at, at, None);
        let repair =
            Repair { assume: 1, ..Repair::new(last, edit, self.problem.fault.lexeme.span()) };
        (progress.tokens >= VIABLE && progress.reach >= self.progress().reach)
            .then(|| self.best = Some((repair, progress)))
    }

    fn edit_at_fault(&mut self) {
        if !self.may_edit() {
            return;
        }
        let (last, Fault { at, lexeme, expected, .. }) =
            (self.problem.trail.len() - 1, self.problem.fault);
        let (implied, others): (Vec<_>, Vec<_>) =
            self.insertable(expected).into_iter().partition(|&token| self.is_implied(last, token));
        let meant = self.parser.cursor.lexer.found(*lexeme).meant();
        let meant = meant.filter(|&token| set::has(expected, token));
        // Joining two lines would often parse, and cost the second its statement.
        let is_break =
            self.parser.cursor.lexer.layout().is_some_and(|it| lexeme.token == it.newline)
                || self.problem.fault.needs_new_line == Some(true);
        let is_kept = is_break || self.lacks_value();
        let edits = (meant.iter().map(|&token| (true, Some(token))))
            .chain(implied.iter().map(|&token| (false, Some(token))))
            .chain((!is_kept).then_some((true, None)))
            .chain(others.iter().map(|&token| (false, Some(token))))
            .chain(is_kept.then_some((true, None)))
            .chain(implied.iter().chain(&others).map(|&token| (true, Some(token))));
        for (drop, insert) in edits {
            self.try_edit(last, (*at, *lexeme), drop, insert);
        }
        implied.into_iter().for_each(|token| self.end_lines_with(token));
    }

    /// Whether a rule or a value such as a name must come, and the refused token is not just the last
    /// one typed twice. Dropping the `;` of `x = ; f();` would parse too, but join two statements.
    fn lacks_value(&self) -> bool {
        let (tables, Problem { fault, trail, .. }) = (self.parser.tables(), self.problem);
        let (token, machine) = (fault.lexeme.token, &trail[trail.len() - 1].machine);
        machine.last_token(tables) != Some(token)
            && (machine.copy().assume_within(tables, &mut (), QUICK_FRAMES))
                .is_some_and(|part| part.token.is_none_or(|token| is_value(tables, token)))
    }

    /// Where the last lines start: puts the line in the open block, in the one around that,
    /// or in a new one.
    fn edit_margins(&mut self) {
        let Some(layout) = self.parser.cursor.lexer.layout().filter(|it| it.has_blocks) else {
            return;
        };
        let trail = self.problem.trail;
        let starts =
            (0..trail.len()).rev().filter(|&index| trail[index].cursor.lines.is_before_margin());
        for from in starts.take(NEAR_MARGINS) {
            self.parser.restore(&trail[from]);
            let (at, span) = (trail[from].cursor.at, self.parser.next(&mut ()).span());
            for insert in [None, Some(layout.dedent), Some(layout.indent)] {
                if self.may_edit() {
                    let edit = Edit { ignores_margin: true, ..Edit::new(at, at, insert) };
                    self.consider(Repair::new(from, edit, span.clone()));
                }
            }
        }
    }

    fn is_implied(&mut self, index: usize, token: TokenId) -> bool {
        if !self.may_edit() {
            return false;
        }
        self.go_back_to(index);
        let (tables, mut room) = (self.parser.tables(), self.problem.room);
        let mut decide = |_: &Row, _, _| Ok(None);
        let verdict = self.parser.machine.feed(tables, token, 0..0, &mut decide, &mut room);
        self.nodes += self.problem.room.0 - room.0;
        verdict == Ok(true)
    }

    fn edit_before(&mut self, index: usize) {
        if !self.may_edit() {
            return;
        }
        self.parser.restore(&self.problem.trail[index]);
        let next @ (_, lexeme) = (self.parser.cursor.checkpoint().at, self.parser.next(&mut ()));
        let tokens = self.insertable(&self.parser.machine.expected(self.parser.tables()));
        self.try_edit(index, next, true, None);
        for drop in [false, true] {
            for &token in tokens.iter().filter(|&&token| !drop || token != lexeme.token) {
                self.try_edit(index, next, drop, Some(token));
            }
        }
    }

    /// Names and other values come first, as assuming one guesses less than assuming a keyword.
    fn insertable(&self, expected: &[u64]) -> Vec<TokenId> {
        let tables = self.parser.tables();
        let tokens = set::members(tables, expected).filter(|&token| token != TokenId::END);
        let (values, literals): (Vec<_>, _) = tokens.partition(|&token| is_value(tables, token));
        [values, literals].concat()
    }

    /// Edits at the place `at`, where `lexeme` stands, in the state `index` of the trail.
    fn try_edit(
        &mut self,
        index: usize,
        (at, lexeme): (usize, Lexeme),
        drop: bool,
        insert: Option<TokenId>,
    ) {
        // No text was meant as a change of margin.
        let layout = self.parser.cursor.lexer.layout().zip(insert);
        let is_margin = layout.is_some_and(|(it, token)| token == it.indent || token == it.dedent);
        if self.may_edit() && !(drop && (lexeme.token == TokenId::END || is_margin)) {
            let Problem { fault, peeked_from, .. } = self.problem;
            let from = index.saturating_sub(self.lookback).min(peeked_from.unwrap_or(index));
            let edit = Edit::new(at, if drop { lexeme.next } else { at }, insert);
            let closes = insert.filter(|_| !drop && lexeme.span() == fault.lexeme.span());
            let closes = closes.and_then(|it| fault.brackets.closed_by(self.parser.tables(), it));
            let dropped = usize::from(drop);
            self.consider(Repair { dropped, closes, ..Repair::new(from, edit, lexeme.span()) });
        }
    }

    /// What is expected at the fault once no unfinished part is assumed, once one is, and so on.
    fn anchors(&mut self) -> Vec<Vec<u64>> {
        self.go_back_to(self.problem.trail.len() - 1);
        let (tables, machine) = (self.parser.tables(), &mut self.parser.machine);
        let mut anchors = vec![machine.expected(tables)];
        let most_thawed = match self.problem.effort {
            Effort::Full => usize::MAX,
            Effort::Quick => machine.frames.thawed + QUICK_FRAMES,
        };
        while anchors.len() <= MOST_ASSUMED
            && machine.assume_within(tables, &mut (), most_thawed).is_some()
        {
            anchors.push(machine.expected(tables));
        }
        self.steps += anchors.len();
        anchors
    }

    /// Skips a number of tokens in `skips`, and gives up unfinished parts until the next one fits.
    fn resynchronise(&mut self, anchors: &[Vec<u64>], skips: Range<usize>) {
        let Problem { fault, trail, effort, open_ended, .. } = self.problem;
        let (tables, from) = (self.parser.tables(), trail.len() - 1);
        let mut any = vec![0; tables.set_words];
        anchors.iter().for_each(|anchor| set::add(&mut any, anchor));

        let at = trail[from].cursor.at;
        let (mut resume, mut tries) = (
            Checkpoint { edit: None, ..trail[from].cursor },
            1 + if effort == Effort::Full { EXTRA_SKIPS } else { 0 },
        );
        for dropped in 0..skips.end {
            tries -= usize::from(self.best.is_some() && dropped >= skips.start);
            let would_hide = self.progress().tokens >= TRUSTED && dropped > 1;
            if tries == 0 || would_hide || self.is_solved() || self.spent() > self.fuel {
                return;
            }
            self.parser.cursor.reset(resume);
            let lexeme = self.parser.cursor.next(|set| set::add(set, &any), &mut ());
            self.steps += 1;
            let edit = Edit::new(at, resume.at, None);
            let repair =
                |assume| Repair { assume, dropped, ..Repair::new(from, edit, fault.lexeme.span()) };
            if lexeme.token == TokenId::END {
                return self.consider(repair(if open_ended { 0 } else { usize::MAX }));
            }
            if dropped >= skips.start {
                let fits = (0..anchors.len()).filter(|&at| set::has(&anchors[at], lexeme.token));
                fits.take(4).for_each(|assume| self.consider(repair(assume)));
            }
            // Bad text is an error of its own, wherever it stands.
            if dropped > 0 && self.best.is_some() && lexeme.is_invalid(tables) {
                return;
            }
            self.parser.cursor.reset(resume);
            self.parser.cursor.skip(lexeme);
            resume = self.parser.cursor.checkpoint();
        }
    }
}
