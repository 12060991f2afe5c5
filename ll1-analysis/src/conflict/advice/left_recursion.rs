//! The cure for left recursion: make it direct, and mark it as an operator.

use super::help::{Effect, Proposal};
use super::rewrite::{is_nullable, levels_keep_language, remove_alternative, unfold};
use crate::analysis::Analysis;
use crate::bnf::ends_in_operand;
use crate::conflict::left_recursion::LeftRecursion;
use crate::diagnostic::{Edit, list};
use crate::grammar::{Alternative, Symbol, Term};
use crate::ids::{IdVec, NonterminalId, RuleId};
use crate::print::{self, Style};
use crate::syntax::{Fixity, Operator, TermKind};
use crate::words::Words;

/// A help that shows more alternatives than this is of no use.
const MOST_ALTERNATIVES: usize = 24;
const LONGEST_LINE: usize = 72;

pub(super) struct Cure {
    pub proposal: Proposal,
    /// `Unknown` if levels may cost a text.
    pub effect: Effect,
    /// Whether it does more than add attributes.
    pub is_rewrite: bool,
}

pub(super) fn use_operators(analysis: &Analysis, words: &Words, found: &LeftRecursion) -> Cure {
    let rule = analysis.rule_of(found.members[0]);
    let (name, written) =
        (analysis.rule_name(rule.into()), &analysis.grammar.rules[rule].alternatives);
    let rewrite = |proposal| Cure { proposal, effect: Effect::KeepsLanguage, is_rewrite: true };
    let is_only_itself = |a: &Alternative| starts_with(a, rule) && a.terms.len() == 1;
    if let Some(idle) = written.iter().find(|a| is_only_itself(a)) {
        let help = format!("leave out the alternative that is only `{name}`");
        return rewrite(remove_alternative(analysis, words, rule.into(), idle, &help));
    }
    let is_direct =
        |a: &Alternative| starts_with(a, rule) || !leads_into(analysis, &a.terms, found);
    let unfolded = directly_recursive(analysis, written, is_direct).and_then(|mut all| {
        all.retain(|a| !is_only_itself(a));
        let is_new = |a: &Alternative| a.operator.is_none() && starts_with(a, rule);
        all.iter().any(is_new).then_some(all)
    });
    let Some(mut alternatives) = unfolded else {
        return rewrite(Proposal::by_hand(format!(
            "rewrite `{name}` so that each recursive alternative has `{name}` itself as its first term, and mark those `#[left]`"
        )));
    };
    let has_levels = mark_operators(analysis, rule, &mut alternatives);

    let (mut edits, mut is_harmless) = (Vec::new(), true);
    for old in written {
        // What an alternative unfolds to has its place.
        let from = alternatives.partition_point(|new| new.loc < old.loc);
        let new = &alternatives[from..alternatives.partition_point(|new| new.loc <= old.loc)];
        if !is_direct(old) {
            is_harmless &= !new.is_empty() && words.before(old.loc) != "]";
            edits.push(Edit { loc: old.loc, text: Style::FULL.alternatives(new) });
        } else if let (None, Some(operator)) = (old.operator, new[0].operator) {
            edits.push(Edit::attribute(old.loc, &print::operator(operator)));
        }
    }
    let is_rewrite = !written.iter().all(is_direct);
    let lead = match (is_rewrite, has_levels) {
        (true, _) => format!("write the cycle out in `{name}`, where an attribute can allow it"),
        (_, true) => "give each operator a level; a higher one binds tighter, and `#[right(n)]` groups to the right".into(),
        _ => "allow it with `#[left]`, which groups to the left".into(),
    };
    let text = rule_text(analysis, rule, &alternatives);
    let mut help = format!("{lead}:\n    {}", text.replace('\n', "\n    "));
    if is_rewrite {
        let (grammar, unused) = (&analysis.grammar, unused_after(analysis, rule, &alternatives));
        let is_plain = |rule: RuleId| {
            grammar.rules[rule].arguments.is_empty() && words.is_plain(grammar.head(rule).loc)
        };
        is_harmless &= found.members.iter().all(|&id| is_plain(analysis.rule_of(id)))
            && unused
                .iter()
                .all(|&rule| is_plain(rule) && words.before(grammar.head(rule).loc) != "]");
        edits.extend(unused.iter().map(|&rule| Edit::removal(grammar.head(rule).loc)));
        if !unused.is_empty() {
            let names = unused.iter().map(|&rule| format!("`{}`", grammar.rules[rule].name));
            help += &format!("\nand remove {}, which nothing else uses", list(names, "and"));
        }
    }
    let effect = match (levels_keep_language(rule, &alternatives), has_levels) {
        (false, _) => Effect::Unknown,
        (true, true) => Effect::KeepsLanguageButGuesses,
        (true, false) => Effect::KeepsLanguage,
    };
    Cure { proposal: Proposal::new(help, edits).by_hand_unless(is_harmless), effect, is_rewrite }
}

/// Whether it looks like `"fun" NAME "->" e`, whose body runs as far as it can in most languages.
pub(super) fn is_open_ended(analysis: &Analysis, alternative: &Alternative) -> bool {
    let is_keyword = |term: &Term| match term.atom().map(|atom| atom.symbol) {
        Some(Symbol::Token(token)) => {
            let literal = analysis.grammar.tokens[token].literal.as_deref();
            literal.is_some_and(|text| text.iter().all(u8::is_ascii_alphabetic))
        }
        _ => false,
    };
    matches!(&alternative.terms[..], [first, _, _, ..] if is_keyword(first))
}

/// Gives an attribute to each alternative that has the shape of an operator and none yet. Says
/// whether they need levels.
fn mark_operators(analysis: &Analysis, rule: RuleId, alternatives: &mut [Alternative]) -> bool {
    let ends = |a: &Alternative| a.terms.len() > 1 && ends_in_operand(&a.terms[1..], rule);
    let highest = alternatives.iter().filter_map(|a| a.operator?.level).max();
    let has_levels = highest.is_some() || alternatives.iter().any(ends);
    let mut highest = highest.unwrap_or(0);
    for alternative in alternatives.iter_mut().filter(|a| a.operator.is_none()) {
        let fixity = match (starts_with(alternative, rule), ends(alternative)) {
            (true, false) if has_levels => Fixity::Postfix,
            (true, _) => Fixity::Left,
            (false, true) => Fixity::Prefix,
            (false, false) => continue,
        };
        let is_lowest = is_open_ended(analysis, alternative);
        highest = highest.saturating_add(u32::from(!is_lowest));
        let level = has_levels.then_some(if is_lowest { 0 } else { highest });
        alternative.operator = Some(Operator { fixity, level, greedy: None, loc: alternative.loc });
    }
    has_levels
}

fn starts_with(alternative: &Alternative, rule: RuleId) -> bool {
    alternative.terms.first().is_some_and(|term| term.is_rule(rule))
}

/// The alternatives, unfolded until each `is_direct`.
fn directly_recursive(
    analysis: &Analysis,
    written: &[Alternative],
    is_direct: impl Fn(&Alternative) -> bool,
) -> Option<Vec<Alternative>> {
    let mut open: Vec<_> = written.iter().rev().cloned().collect();
    let (mut done, mut room) = (Vec::new(), MOST_ALTERNATIVES);
    while let Some(alternative) = open.pop() {
        if is_direct(&alternative) {
            done.push(alternative);
        } else {
            let unfolded = unfold(analysis, &alternative)?;
            room = room.checked_sub(unfolded.len())?;
            open.extend(unfolded.into_iter().rev());
        }
    }
    Some(done)
}

/// Whether `terms` can start with one of the recursive rules.
fn leads_into(analysis: &Analysis, terms: &[Term], found: &LeftRecursion) -> bool {
    let required = terms.iter().position(|term| !is_nullable(analysis, term));
    let front = required.map_or(terms, |last| &terms[..=last]);
    let leads = |terms| leads_into(analysis, terms, found);
    front.iter().any(|term| match &term.core().kind {
        TermKind::Atom(atom) => {
            matches!(atom.symbol, Symbol::Rule(rule) if found.contains(rule.into()))
        }
        TermKind::Group(alternatives) => alternatives.iter().any(|a| leads(&a.terms)),
        TermKind::Optional(inner) => leads(std::slice::from_ref(inner)),
        TermKind::Repeat(repeat) => leads(std::slice::from_ref(&repeat.item)),
        _ => false,
    })
}

/// A whole rule, on one line if it fits.
fn rule_text(analysis: &Analysis, rule: RuleId, alternatives: &[Alternative]) -> String {
    let head = print::head(&analysis.grammar, rule);
    let mut texts: Vec<_> =
        alternatives.iter().map(|alternative| Style::FULL.alternative(alternative)).collect();
    texts
        .extend(analysis.grammar.head(rule).recover.as_ref().map(|_| "#[recover] => { … }".into()));
    match format!("{head} = {};", texts.join(" | ")) {
        line if line.chars().count() <= LONGEST_LINE => line,
        _ => format!("{head} =\n    | {};", texts.join("\n    | ")),
    }
}

/// The plain rules that no entry rule leads to any more, once `rule` has these alternatives.
fn unused_after(analysis: &Analysis, rule: RuleId, alternatives: &[Alternative]) -> Vec<RuleId> {
    let Analysis { grammar, bnf, sets, .. } = analysis;
    let atoms =
        alternatives.iter().flat_map(|a| &a.terms).flat_map(Term::walk).filter_map(Term::atom);
    let called = atoms.filter_map(|atom| match atom.symbol {
        Symbol::Rule(rule) => Some(rule),
        Symbol::Token(_) => None,
    });
    let mut open: Vec<_> = grammar.entries().chain(called).map(NonterminalId::from).collect();
    let mut reached = IdVec::<NonterminalId, _>::filled(false, bnf.nonterminals.len());
    // This keeps the search out of the rule's old alternatives.
    reached[rule] = true;
    while let Some(id) = open.pop() {
        if !std::mem::replace(&mut reached[id], true) {
            open.extend(bnf.sites(id).filter_map(|(_, item)| item.nonterminal()));
        }
    }
    let is_lost = |&other: &RuleId| {
        sets.depth[other].is_some() && !reached[other] && grammar.rules[other].arguments.is_empty()
    };
    grammar.rules.ids().filter(is_lost).collect()
}
