//! Rewrites of terms that keep what they derive, and whether they can be applied unseen.

use super::help::Proposal;
use crate::analysis::Analysis;
use crate::bnf::ends_in_operand;
use crate::diagnostic::Edit;
use crate::grammar::{Alternative, Atom, Symbol, Term};
use crate::ids::{NonterminalId, RuleId};
use crate::syntax::{Fixity, Loc, Repeat, TermKind};
use crate::token_set::TokenSet;
use crate::words::Words;

/// Whether other terms can stand for those at `loc`, in the rule of `id`, without the user's Rust
/// or the other uses of a generic rule noticing.
pub(super) fn can_replace(analysis: &Analysis, words: &Words, id: NonterminalId, loc: Loc) -> bool {
    let (grammar, rule) = (&analysis.grammar, analysis.rule_of(id));
    grammar.rules[rule].arguments.is_empty()
        && words.is_plain(loc)
        && !is_value_used(&grammar.rules[rule].alternatives, loc, grammar.head(rule).ty.is_some())
}

/// `is_wanted` says whether the value of the `alternatives` is used.
fn is_value_used(alternatives: &[Alternative], loc: Loc, is_wanted: bool) -> bool {
    fn in_term(term: &Term, loc: Loc, is_wanted: bool) -> bool {
        match &term.kind {
            _ if term.loc.end <= loc.start || loc.end <= term.loc.start => false,
            TermKind::Text(_) if term.loc.contains(loc) => false,
            TermKind::Bind(_, inner) => in_term(inner, loc, true),
            _ if loc.contains(term.core().loc) => is_wanted,
            TermKind::Group(alternatives) => is_value_used(alternatives, loc, is_wanted),
            _ => term.children().into_iter().any(|inner| in_term(inner, loc, is_wanted)),
        }
    }
    alternatives.iter().any(|alternative| {
        let is_wanted = is_wanted && alternative.action.is_none();
        alternative.terms.iter().any(|term| in_term(term, loc, is_wanted))
    })
}

/// Removes an alternative of `id` that adds no text, with the `|` that joins it to a neighbour.
pub(super) fn remove_alternative(
    analysis: &Analysis,
    words: &Words,
    id: NonterminalId,
    alternative: &Alternative,
    help: &str,
) -> Proposal {
    let all = analysis.alternatives(id);
    let loc = match all.partition_point(|other| other.loc < alternative.loc) {
        0 => all.get(1).map(|next| alternative.loc.to(next.loc.before())),
        index => Some(Loc { start: all[index - 1].loc.end, end: alternative.loc.end }),
    };
    let is_harmless = |loc: &Loc| {
        words.is_plain(*loc)
            && words.before(alternative.loc) != "]"
            && analysis.grammar.rules[analysis.rule_of(id)].arguments.is_empty()
    };
    Proposal::new(help, loc.filter(is_harmless).map(Edit::removal).into_iter().collect())
}

/// Whether a rule surely derives the same with levels on its operators as without.
///
/// `#[nonassoc]` refuses chains. And an operand with more terms after it, as in
/// `"if" e ("else" e)?`, no longer takes the looser operators before those.
pub(super) fn levels_keep_language(rule: RuleId, alternatives: &[Alternative]) -> bool {
    alternatives.iter().all(|alternative| {
        let operand_is_last = match &alternative.terms[..] {
            [_, .., last] if last.is_rule(rule) => true,
            [first, rest @ ..] if first.is_rule(rule) => !ends_in_operand(rest, rule),
            terms => !ends_in_operand(terms, rule),
        };
        operand_is_last && alternative.operator.is_none_or(|o| o.fixity != Fixity::Nonassoc)
    })
}

pub(super) fn repetition(repeat: Repeat<Atom>, loc: Loc) -> Term {
    Term::new(TermKind::Repeat(Box::new(repeat)), loc)
}

/// The tokens that `terms` can start with.
pub(super) fn first_of(analysis: &Analysis, terms: &[Term]) -> TokenSet {
    let of = |term: &Term| first_of(analysis, std::slice::from_ref(term));
    let mut first = TokenSet::new();
    for term in terms {
        match &term.core().kind {
            TermKind::Atom(atom) => match atom.symbol {
                Symbol::Token(token) => first.insert(token),
                Symbol::Rule(rule) => first.union_with(&analysis.sets.first[rule]),
            },
            TermKind::Group(alternatives) => {
                alternatives.iter().for_each(|a| first.union_with(&first_of(analysis, &a.terms)));
            }
            TermKind::Any => {
                first.union_with(&analysis.sets.first[analysis.bnf.choices[&term.core().id]])
            }
            TermKind::Optional(inner) => first.union_with(&of(inner)),
            TermKind::Repeat(repeat) => {
                let separator =
                    repeat.separator.iter().filter(|_| is_nullable(analysis, &repeat.item));
                separator.chain([&repeat.item]).for_each(|part| first.union_with(&of(part)));
            }
            _ => {}
        }
        if !is_nullable(analysis, term) {
            break;
        }
    }
    first
}

pub(super) fn is_nullable(analysis: &Analysis, term: &Term) -> bool {
    match &term.core().kind {
        TermKind::Atom(atom) => {
            matches!(atom.symbol, Symbol::Rule(rule) if analysis.sets.nullable[rule])
        }
        TermKind::Group(alternatives) => {
            alternatives.iter().any(|a| a.terms.iter().all(|term| is_nullable(analysis, term)))
        }
        TermKind::Repeat(repeat) => !repeat.at_least_one || is_nullable(analysis, &repeat.item),
        TermKind::Any => false,
        _ => true,
    }
}

/// A term that cannot be empty, and that matches the same as this one when repeated.
pub(super) fn without_empty(analysis: &Analysis, term: &Term) -> Option<Term> {
    if !is_nullable(analysis, term) {
        return Some(term.clone());
    }
    match &term.core().kind {
        TermKind::Optional(inner) => without_empty(analysis, inner),
        TermKind::Repeat(repeat) if repeat.separator.is_none() => {
            without_empty(analysis, &repeat.item)
        }
        TermKind::Group(alternatives) if !term.has_action() => {
            let mut nonempty = Vec::new();
            for alternative in alternatives {
                if !alternative.terms.iter().all(|term| is_nullable(analysis, term)) {
                    nonempty.push(alternative.clone());
                    continue;
                }
                for part in
                    alternative.terms.iter().filter(|part| !matches!(part.kind, TermKind::Empty))
                {
                    nonempty.push(Alternative::new(vec![without_empty(analysis, part)?], part.loc));
                }
            }
            match &nonempty[..] {
                [] => None,
                [only] if only.terms.len() == 1 => Some(only.terms[0].clone()),
                _ => Some(Term::new(TermKind::Group(nonempty), term.loc)),
            }
        }
        _ => None,
    }
}

/// `x` for `x?` and `x+` for `x*`.
pub(super) fn at_least_once(term: &Term) -> Option<Term> {
    match &term.core().kind {
        TermKind::Optional(inner) => Some(match &inner.kind {
            TermKind::Group(only)
                if only.len() == 1 && only[0].terms.len() == 1 && !inner.has_action() =>
            {
                only[0].terms[0].clone()
            }
            _ => (**inner).clone(),
        }),
        TermKind::Repeat(repeat) if !repeat.at_least_one => {
            Some(repetition(Repeat { at_least_one: true, ..(**repeat).clone() }, term.loc))
        }
        _ => None,
    }
}

/// The alternative once for each thing that its first term can be, if that is a rule, a group
/// or an option. Bindings and actions cannot come along.
pub(super) fn unfold(analysis: &Analysis, alternative: &Alternative) -> Option<Vec<Alternative>> {
    let (first, rest) = alternative.terms.split_first()?;
    let starts: Vec<Vec<Term>> = match &first.core().kind {
        TermKind::Atom(atom) => match atom.symbol {
            Symbol::Rule(rule) if !analysis.bnf.operators.contains_key(&rule) => {
                analysis.grammar.rules[rule].alternatives.iter().map(|a| a.terms.clone()).collect()
            }
            _ => return None,
        },
        TermKind::Group(alternatives) => alternatives.iter().map(|a| a.terms.clone()).collect(),
        TermKind::Optional(inner) => vec![vec![(**inner).clone()], Vec::new()],
        TermKind::Empty if !rest.is_empty() => vec![Vec::new()],
        _ => return None,
    };
    let joined = starts.into_iter().map(|start| {
        let terms = start
            .iter()
            .chain(rest)
            .map(Term::core)
            .filter(|term| !matches!(term.kind, TermKind::Empty));
        Alternative::new(terms.cloned().collect(), alternative.loc)
    });
    Some(joined.collect())
}
