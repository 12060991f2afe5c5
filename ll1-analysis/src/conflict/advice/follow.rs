//! Cures for a token that can both continue a part and follow it.

use super::help::Proposal;
use super::left_recursion::is_open_ended;
use super::rewrite::{can_replace, levels_keep_language, repetition};
use crate::analysis::Analysis;
use crate::bnf::{Origin, Symbol, ends_in_operand, shape};
use crate::conflict::example::Clash;
use crate::conflict::overlap::Overlap;
use crate::diagnostic::{Edit, list};
use crate::grammar::{Atom, Term};
use crate::print::{self, Style};
use crate::syntax::{Loc, Repeat, TermKind};
use crate::words::Words;
use crate::written::Located;
use std::collections::HashSet;

const SAME: &str = "which matches the same";
const TRAILING: &str = "which allows a trailing separator";

/// One term in place of two or three.
pub(super) enum Merge {
    /// It matches the same, and no value that is used changes.
    Harmless(Proposal),
    /// Worth a line beside the advice, but not to be applied unseen.
    Aside(String),
}

impl Merge {
    pub fn split(self) -> (Option<Proposal>, Option<String>) {
        match self {
            Merge::Harmless(proposal) => (Some(proposal), None),
            Merge::Aside(line) => (None, Some(line)),
        }
    }
}

/// Fits a repetition or an option that meets the term after it, as with a trailing separator.
pub(super) fn merge_with_next(
    analysis: &Analysis,
    words: &Words,
    overlap: &Overlap,
) -> Option<Merge> {
    let (bnf, id) = (&analysis.bnf, overlap.clash().nonterminal);
    let own = bnf.nonterminals[id].term?;
    if bnf.item(*overlap.follow_chain().first()?).term != Some(own) {
        return None;
    }
    let Located { term, innermost, .. } = analysis.locate(id, own);
    let terms = &innermost.terms;
    let index = terms.iter().position(|other| other.core().id == own)?;
    let next = terms.get(index + 1)?;
    let replace = |from: usize, text: String, why: &str| {
        let loc = terms[from].core().loc.to(next.loc);
        // A list's value stays what it is when it gains a trailing separator.
        let is_list = matches!(&term.kind, TermKind::Repeat(repeat) if repeat.separator.is_some());
        let changed = if is_list && words.before(loc) != "$" && words.before(loc) != "@" {
            next.loc
        } else {
            loc
        };
        if !words.is_plain(loc) || !can_replace(analysis, words, id, changed) {
            return Merge::Aside(format!("`{text}` would keep it too, but has another value"));
        }
        let old = Style::BARE.terms(&terms[from..=index + 1]);
        let help = format!("write `{text}`, {why}, in place of `{old}`");
        Merge::Harmless(Proposal::new(help, vec![Edit { loc, text }]))
    };

    let repeat = match &term.kind {
        TermKind::Repeat(repeat) => &**repeat,
        // `x? x`
        TermKind::Optional(x) if same(x, next) => {
            return Some(replace(index, format!("{0} {0}?", Style::BARE.primary(x)), SAME));
        }
        _ => return None,
    };
    let text = |repeat: Repeat<Atom>| Style::BARE.term(&repetition(repeat, term.loc));
    let list = |item: &Term, separator: &Term, at_least_one, trailing| {
        let (item, separator) = (item.core().clone(), Some(separator.core().clone()));
        text(Repeat { item, separator, at_least_one, trailing })
    };
    let pair = match &repeat.item.core().kind {
        TermKind::Group(group) if group.len() == 1 => &group[0].terms[..],
        _ => &[],
    };
    Some(match (&repeat.separator, pair) {
        // `x ++ s s?`. With `**` that matches a lone `s`, which the list does not.
        (Some(s), _) if is_option_of(next, s) => {
            let text = text(Repeat { trailing: true, ..repeat.clone() });
            match (repeat.at_least_one, repeat.trailing) {
                (true, false) => replace(index, text, TRAILING),
                (false, false) => Merge::Aside(format!(
                    "`{text}` is shorter, but a choice: it refuses a lone {}",
                    Style::BARE.term(s)
                )),
                (_, true) => return None,
            }
        }
        _ if repeat.separator.is_some() || repeat.at_least_one => return None,
        // `x* x`
        _ if same(&repeat.item, next) => {
            replace(index, text(Repeat { at_least_one: true, ..repeat.clone() }), SAME)
        }
        // `x (s x)* s?`
        (_, [s, x]) if index > 0 && same(&terms[index - 1], x) && is_option_of(next, s) => {
            replace(index - 1, list(x, s, true, true), TRAILING)
        }
        // `(x s)* x?`
        (_, [x, s]) if is_option_of(next, x) => replace(index, list(x, s, false, true), TRAILING),
        // `(x s)* x`
        (_, [x, s]) if same(x, next) => replace(index, list(x, s, true, false), SAME),
        _ => return None,
    })
}

fn same(a: &Term, b: &Term) -> bool {
    shape(a).is_some_and(|own| Some(own) == shape(b))
}

fn is_option_of(option: &Term, term: &Term) -> bool {
    matches!(&option.core().kind, TermKind::Optional(inner) if same(inner, term))
}

/// Fits an alternative without a level that ends in its own rule, beside operators. Says whether
/// the level keeps the language.
pub(super) fn prefix_operator(analysis: &Analysis, overlap: &Overlap) -> Option<(Proposal, bool)> {
    let (id, cause) = (overlap.clash().nonterminal, overlap.cause?);
    let rule = analysis.rule_of(id);
    if analysis.origin(id) != Origin::Operators || analysis.rule_of(cause.nonterminal) != rule {
        return None;
    }
    let alternative = analysis.locate(id, analysis.bnf.item(cause).term?).outermost;
    if alternative.operator.is_some() || !ends_in_operand(&alternative.terms, rule) {
        return None;
    }
    let all = &analysis.grammar.rules[rule].alternatives;
    let highest = all.iter().filter_map(|a| a.operator?.level).max().unwrap_or(0);
    let tightest = format!("#[prefix({})]", highest.saturating_add(1));
    let mut levels = [
        (&*tightest, "binds tighter than every operator"),
        ("#[prefix(0)]", "takes all that follows"),
    ];
    if is_open_ended(analysis, alternative) {
        levels.reverse();
    }
    let [(attribute, effect), (other, other_effect)] = levels;
    let help = format!(
        "give it a level: `{attribute} {}` {effect}, and `{other}` {other_effect}",
        Style::BARE.alternative(alternative)
    );
    let edits = vec![Edit::attribute(alternative.loc, attribute)];
    Some((Proposal::new(help, edits), levels_keep_language(rule, all)))
}

pub(super) fn greedy(analysis: &Analysis, overlaps: &[Overlap]) -> Proposal {
    let mut places: Vec<_> =
        overlaps.iter().flat_map(|overlap| greedy_places(analysis, overlap)).collect();
    let mut seen = HashSet::new();
    places.retain(|(loc, _)| seen.insert(loc.start));
    let edits = places.iter().map(|&(loc, _)| Edit::attribute(loc, "#[greedy]")).collect();
    let places = list(places.into_iter().map(|(_, shown)| shown), "and");
    Proposal::new(format!("write {places} {}", greedy_effect(analysis, &overlaps[0])), edits)
}

/// Where `#[greedy]` goes, and how the help shows that.
fn greedy_places(analysis: &Analysis, overlap: &Overlap) -> Vec<(Loc, String)> {
    let id = overlap.clash().nonterminal;
    if let Some(term) = analysis.term_of(id) {
        return vec![(term.loc, format!("`#[greedy] {}`", Style::BARE.term(term)))];
    }
    if analysis.origin(id) != Origin::Operators {
        let head = analysis.grammar.head(analysis.rule_of(id));
        return vec![(head.loc, format!("`#[greedy]` on `{}`", head.name.text))];
    }
    let place = |&production: &usize| {
        let written = analysis.alternative(id, production)?;
        let (operator, text) =
            (print::operator(written.operator?), Style::BARE.alternative(written));
        Some((written.loc, format!("`{operator} #[greedy] {text}`")))
    };
    overlap.productions.iter().filter_map(place).collect()
}

fn greedy_effect(analysis: &Analysis, overlap: &Overlap) -> String {
    let Analysis { grammar, bnf, .. } = analysis;
    let Clash { nonterminal: id, token, .. } = overlap.clash();
    let token = grammar.token_name(token);
    if let Some(&origin) = overlap.follow_chain().first() {
        let is_dangling = bnf.after(origin).iter().any(|item| item.nonterminal() == Some(id));
        if is_dangling && let Symbol::Token(keyword) = bnf.items(origin)[0].symbol {
            return format!("to give each {token} to the nearest {}", grammar.token_name(keyword));
        }
    }
    "to always take the first reading".into()
}
