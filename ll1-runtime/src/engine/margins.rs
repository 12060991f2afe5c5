//! Moves an assumed closer to where the indentation says that it is missing.

use super::parser::{Parser, Snapshot};
use super::repair::Repair;
use super::trial::{Effort, HORIZON, Problem, Progress, try_repair};
use super::unclosed;
use crate::input::{Edit, Lexer};
use crate::steps;
use core::ops::Range;
use ll1_tables::TokenId;

/// If a closer is missing, the indentation may show that an inner block lacks it. This gives that
/// block's opener, and a repair that closes it where its lines end and does as well as the `best`.
/// It looks at the text since `start`.
pub(super) fn by_margins<'g>(
    parser: &mut Parser<impl Lexer<'g>, true>,
    fuel: &mut usize,
    start: &Snapshot,
    problem: Problem,
    (best, progress): (&Repair, Progress),
) -> (Option<Range<usize>>, Option<Repair>) {
    let (tables, fault) = (parser.tables(), problem.fault);
    parser.restore(&problem.trail[best.from]);
    let assumed = best.apply(parser, &mut ()).into_iter().filter_map(|part| part.token);
    let mut closers = assumed.chain(best.edit.insert.filter(|_| best.dropped == 0));
    let is_closer = |token: &TokenId| tables.brackets.iter().any(|pair| pair.closer == *token);
    let (first, second) = (closers.find(is_closer), closers.find(is_closer));
    let shown = fault.missing_closer(tables);
    let has_lines =
        |&it: &TokenId| !fault.opens_on_its_line(tables, parser.cursor.lexer.text(), it);
    let Some(closer) = shown.or(first).filter(|_| problem.effort == Effort::Full).filter(has_lines)
    else {
        return (None, None);
    };
    let from = start.cursor.at;
    let pay = |fuel: &mut usize, until: usize| {
        steps::count_fuel(until - from);
        fuel.checked_sub(until - from).map(|left| *fuel = left)
    };
    parser.restore(start);
    // What follows the block may start like a part of it, so that the closer is missing before the fault.
    let until = if shown.is_some() { fault.at } else { best.edit.at };
    let found = pay(fuel, until).and_then(|()| unclosed::find(parser, until, closer));
    let Some(unclosed::Unclosed { opener, places }) = found else { return (None, None) };
    // Where several closers are missing, each gets an error of its own.
    let needed = if second.is_some() { fault.at } else { progress.reach };
    let earlier = places.into_iter().filter(|_| first == Some(closer)).find_map(|at| {
        pay(fuel, at)?;
        parser.restore(start);
        parser.step_to(at, &mut ());
        (parser.cursor.checkpoint().edit.is_none() && parser.answers.are_used_up()).then_some(())?;
        let (state, offset) = ([parser.snapshot()], parser.cursor.lexer.offset(at));
        let closes = parser.machine.open_brackets(tables).closed_by(tables, closer);
        let repair =
            Repair { closes, ..Repair::new(0, Edit::new(at, at, Some(closer)), offset..offset) };
        let tried = try_repair(
            parser,
            Problem { trail: &state, horizon: HORIZON, ..problem },
            &repair,
            fuel,
        )?;
        (tried.reach >= needed).then_some(repair)
    });
    // A generated parser cannot read the user's tokens again, and so cannot know the inner block.
    (opener.filter(|_| shown.is_some() && parser.cursor.lexer.is_text()), earlier)
}
