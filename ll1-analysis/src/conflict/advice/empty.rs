//! Cures for more than one way to match nothing.

use super::help::Proposal;
use super::rewrite::{
    at_least_once, can_replace, is_nullable, remove_alternative, repetition, without_empty,
};
use crate::analysis::Analysis;
use crate::bnf::Origin;
use crate::conflict::empty_repetition::EmptyRepetition;
use crate::conflict::example::Clash;
use crate::conflict::overlap::Overlap;
use crate::diagnostic::Edit;
use crate::grammar::{Alternative, Term};
use crate::ids::NonterminalId;
use crate::print::Style;
use crate::syntax::{Repeat, TermKind};
use crate::words::Words;

pub(super) fn repeat_nonempty(
    analysis: &Analysis,
    words: &Words,
    found: &EmptyRepetition,
) -> Proposal {
    let id = found.nonterminal;
    let Some(Term { kind: TermKind::Repeat(repeat), loc, .. }) = analysis.term_of(id) else {
        return Proposal::by_hand("let the operator take at least one token");
    };
    match without_empty(analysis, &repeat.item).filter(|_| repeat.separator.is_none()) {
        Some(item) => {
            let text = format!("{}*", Style::BARE.primary(&item));
            Proposal::new(format!("write `{text}`"), vec![Edit { loc: *loc, text }])
                .by_hand_unless(can_replace(analysis, words, id, *loc))
        }
        None => Proposal::by_hand(format!(
            "make `{}` take at least one token, and let `*` stand for none",
            Style::BARE.term(&repeat.item)
        )),
    }
}

pub(super) fn keep_one_empty(analysis: &Analysis, words: &Words, overlap: &Overlap) -> Proposal {
    let Clash { nonterminal: id, rivals, .. } = overlap.clash();
    if let Some(term) = analysis.term_of(id).filter(|_| analysis.origin(id) == Origin::Option) {
        let (new, why) = without_option(term);
        return replace(analysis, words, id, term, &new, why);
    }
    // The later one is changed, if either can be. One with a test is not empty everywhere.
    let rivals = rivals.iter().rev().filter_map(|rival| analysis.alternative(id, rival.production));
    let are_unconditional =
        rivals.clone().all(|rival| rival.peeks.is_empty() && rival.when.is_none());
    let rivals = rivals.filter(|_| are_unconditional);
    let is_empty = |a: &&Alternative| matches!(&a.terms[..], [Term { kind: TermKind::Empty, .. }]);
    if let Some(empty) = rivals.clone().find(is_empty) {
        let help = "remove the alternative `()`; the other one already matches nothing";
        return remove_alternative(analysis, words, id, empty, help);
    }
    for rival in rivals {
        if let [term] = &rival.terms[..]
            && let Some(new) = at_least_once(term).filter(|new| !is_nullable(analysis, new))
        {
            return replace(
                analysis,
                words,
                id,
                term,
                &new,
                "so that only one alternative is empty",
            );
        }
    }
    Proposal::by_hand("let only one alternative be empty: make the others take at least one token")
}

/// For an option, or a list that may be absent, around something that can be empty.
fn without_option(term: &Term) -> (Term, &'static str) {
    match &term.kind {
        TermKind::Repeat(repeat) if repeat.trailing => {
            let list = Repeat { at_least_one: true, trailing: false, ..(**repeat).clone() };
            (repetition(list, term.loc), "since an empty item allows a trailing separator")
        }
        _ => {
            let required = at_least_once(term).expect("an option is made for `?` or `**`");
            (required, "since that can already be empty")
        }
    }
}

fn replace(
    analysis: &Analysis,
    words: &Words,
    id: NonterminalId,
    term: &Term,
    new: &Term,
    why: &str,
) -> Proposal {
    let (old, text, loc) = (Style::BARE.term(term), Style::BARE.term(new), term.core().loc);
    Proposal::new(format!("write `{text}` in place of `{old}`, {why}"), vec![Edit { loc, text }])
        .by_hand_unless(can_replace(analysis, words, id, loc))
}
