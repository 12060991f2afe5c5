//! Ends an error's message with what its repair assumed or skipped.

use super::machine::Assumed;
use super::repair::Repair;
use crate::error::Error;
use crate::fault::Fault;
use crate::input::Lexer;
use crate::lines::{Lines, Position};
use crate::message::{expected_labels, push_list};
use crate::set;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::TokenId;

/// The fault's error with its note, and the opener whose closer the repair assumed.
pub(super) fn repaired_error<'g>(
    lexer: &impl Lexer<'g>,
    lines: &mut Lines,
    fault: &Fault,
    repair: &Repair,
    assumed: &[Assumed],
) -> (Error, Option<Range<usize>>) {
    let (mut error, tables) = (fault.error(lexer), lexer.tables());
    let here = repair.span == fault.lexeme.span();
    // After blank lines or comments, the token that did not fit is far from what is missing.
    let last_end = lexer.offset(fault.at);
    let [from, to] = [last_end, repair.span.start].map(|at| lines.position(lexer.text(), at).line);
    let is_far = to > from + 1 && repair.dropped == 0 && lexer.layout().is_none();
    let missing_at = if here { is_far.then_some(last_end) } else { Some(repair.span.start) };
    let mut position = |offset| {
        let Position { line, column, .. } = lines.position(lexer.text(), offset);
        format!("{line}:{column}")
    };
    let edited =
        if here { "it".into() } else { format!("the token at {}", position(repair.span.start)) };
    let mut missing: Vec<_> = assumed.iter().filter_map(|part| part.token).collect();
    let mut opener =
        assumed.iter().find(|part| part.token.is_some()).and_then(|part| part.opener.clone());

    // Recovery picks any token that starts a labelled rule, so the label says it better.
    let label = |token: TokenId| {
        let covering = expected_labels(tables, &fault.expected)
            .find(|label| here && set::has(tables.set(label.first), token));
        let own = Some(&*tables.tokens[token.index()].label).filter(|text| !text.is_empty());
        covering.map(|label| &*label.text).or(own)
    };
    let name = |token: TokenId| label(token).unwrap_or(&tables.tokens[token.index()].name);

    let is_at_end = lexer.is_text() && repair.span.start == lexer.text().len();
    let mut notes = Vec::new();
    match (repair.dropped, repair.edit.insert) {
        (0, None) => {}
        (0, Some(token)) => {
            missing.push(token);
            opener = repair.closes.clone();
        }
        // Bad text explains itself, and what stood in for it is of no interest.
        _ if fault.unclosed_skip(lexer).is_some() => missing.clear(),
        (1, _) if here && fault.lexeme.is_invalid(tables) => {}
        // Nothing stands there that a reader could see skipped.
        (1, None) if here && is_at_end => {}
        (1, None) => notes.push(format!("skipped {edited}")),
        (_, Some(token)) => notes.push(format!("read {edited} as {}", name(token))),
        (count, None) => notes.push(format!("skipped {count} tokens")),
    }
    if !missing.is_empty() {
        // What was expected has no single name if it is a choice.
        let is_choice =
            repair.dropped == 0 && assumed.first().is_some_and(|part| part.token.is_none());
        let mut note = String::from(if is_choice { "assumed that, and " } else { "assumed " });
        note += if label(missing[0]).is_some() { "" } else { "a missing " };
        let names = missing.iter().take(3).map(|&token| name(token));
        let names: Vec<_> = names.chain((missing.len() > 3).then_some("more")).collect();
        push_list(&mut note, names.into_iter(), " and ");
        if let Some(at) = missing_at {
            note += &format!(" at {}", position(at));
            error.0.missing_at = Some(at);
        }
        note += &match &opener {
            Some(opener) if missing.len() == 1 => {
                format!(" for the opener at {}", position(opener.start))
            }
            Some(opener) => format!(", the first for the opener at {}", position(opener.start)),
            None => String::new(),
        };
        notes.push(note);
    }
    if !notes.is_empty() {
        error.0.message += &format!("; {}", notes.join(" and "));
    }
    (error, opener)
}
