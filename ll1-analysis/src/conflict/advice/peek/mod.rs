//! Finds the peeks that tell rivals apart.
//!
//! A decision has `ways`. For each, `tree` and `start` look for a `pattern` that no rival's text
//! starts with, and `place` for where to write it. What comes out are only proposals: another
//! decision may inherit a peek, which a trial shows.

mod pattern;
mod place;
mod start;
mod tree;
mod ways;

use super::help::Proposal;
use crate::analysis::Analysis;
use crate::conflict::overlap::Overlap;
use crate::conflict::proof::{Stack, Stacks, claim};
use crate::diagnostic::list;
use crate::graph;
use crate::ids::{IdVec, NonterminalId};
use crate::token_set::TokenSet;
use crate::words::Words;
use pattern::{Pattern, Piece, as_lists, cost, ends_in_literal};
use place::{Place, Placed, places};
use std::collections::BTreeSet;
use tree::Edges;
pub(super) use tree::{Sides, advance};
use ways::{Way, ways};

/// A way has no more patterns and places than this that are worth a trial.
const MOST_VARIANTS: usize = 3;

/// A way, and the peeks that could select it.
struct Candidate<'a> {
    /// Cheapest first.
    patterns: Vec<Pattern>,
    places: Vec<Place<'a>>,
    /// The tokens on which it has a rival, and those of them on which that is a conflict.
    contested: TokenSet,
    in_conflict: TokenSet,
}

/// The candidates that get a peek together.
pub(super) struct Plan<'a>(Vec<Candidate<'a>>);

/// Which rival of two is left without a peek.
#[derive(Clone, Copy)]
pub(super) enum Fallback {
    Costliest,
    Cheapest,
}

impl<'a> Plan<'a> {
    /// `None` unless all rivals but one can be told apart from the others, in each overlap.
    pub fn new(stacks: &mut Stacks<'a>, overlaps: &[Overlap], fallback: Fallback) -> Option<Self> {
        let mut decisions = BTreeSet::new();
        let mut plan = Vec::new();
        for overlap in overlaps {
            let rivals = linked(stacks.analysis, overlap);
            if decisions.insert((overlap.clash().nonterminal, rivals.clone())) {
                plan.extend(decide(stacks, overlap.clash().nonterminal, &rivals, fallback)?);
            }
        }
        Some(Plan(plan))
    }

    /// Adds a peek of its own to each production that might inherit one of the plan's, and has a
    /// rival on that token. Says whether there were any.
    pub fn add_heirs(&mut self, stacks: &mut Stacks<'a>, overlaps: &[Overlap]) -> bool {
        let analysis = stacks.analysis;
        let (bnf, sets, count) = (&analysis.bnf, &analysis.sets, self.0.len());
        let mut tokens = TokenSet::new();
        self.0.iter().for_each(|candidate| tokens.union_with(&candidate.contested));
        let mut may_pass_on = IdVec::<NonterminalId, _>::filled(false, bnf.nonterminals.len());
        overlaps.iter().for_each(|overlap| may_pass_on[overlap.clash().nonterminal] = true);
        for id in graph::components(&sets.leading).into_iter().flatten() {
            if may_pass_on[id] || !sets.leading[id].iter().any(|&inner| may_pass_on[inner]) {
                continue;
            }
            may_pass_on[id] = true;
            let all = ways(stacks, id);
            for way in &all {
                let Some(production) = way.through else { continue };
                let front = sets.front(&bnf.nonterminals[id].productions[production].items);
                let inherits = front
                    .iter()
                    .filter_map(|item| item.nonterminal())
                    .any(|inner| may_pass_on[inner]);
                let rivals = (0..bnf.nonterminals[id].productions.len())
                    .filter(|&other| other != production);
                let at_stake = claim(analysis, id, production).intersection(&tokens);
                let has_peeks =
                    !bnf.nonterminals[way.nonterminal].productions[way.production].peeks.is_empty();
                if inherits
                    && !has_peeks
                    && rivals
                        .clone()
                        .any(|other| !at_stake.intersection(&claim(analysis, id, other)).is_empty())
                    && let Some(heir) = Candidate::new(stacks, id, way, &all, &rivals.collect())
                {
                    tokens.union_with(&heir.contested);
                    self.0.push(heir);
                }
            }
        }
        self.0.len() > count
    }

    /// The best first. They may repeat.
    pub fn proposals(&self, analysis: &Analysis, words: &Words) -> Vec<Proposal> {
        let most = |count: fn(&Candidate) -> usize| {
            0..self.0.iter().map(count).max().unwrap_or(0).min(MOST_VARIANTS)
        };
        let variants = most(|one| one.places.len())
            .flat_map(|place| most(|one| one.patterns.len()).map(move |pattern| (place, pattern)));
        let proposal = |(place, pattern): (usize, usize)| {
            let write = |one: &Candidate| {
                let pattern = &one.patterns[pattern.min(one.patterns.len() - 1)];
                let place = one.places[place.min(one.places.len() - 1)];
                place.write(analysis, words, pattern, &one.in_conflict)
            };
            propose(self.0.iter().map(write).collect(), "to choose by what comes next")
        };
        variants.map(proposal).collect()
    }
}

/// Peeks that prefer a production, whatever its rivals would have matched.
#[derive(Default)]
pub(super) struct Preferences {
    pub by_text: Option<Proposal>,
    /// By the tokens that it starts with, if they are several. A peek cannot run all rules.
    pub by_start: Option<Proposal>,
    pub by_token: Option<Proposal>,
}

pub(super) fn preferring(
    stacks: &mut Stacks,
    words: &Words,
    overlap: &Overlap,
    production: usize,
) -> Option<Preferences> {
    let (analysis, id) = (stacks.analysis, overlap.clash().nonterminal);
    let in_conflict = tokens_in_conflict(stacks, id, production);
    let (mut by_text, mut by_start, mut by_token) = (Vec::new(), Some(Vec::new()), Vec::new());
    for way in ways(stacks, id).iter().filter(|way| way.through == Some(production)) {
        let place = *places(analysis, way, &in_conflict).first()?;
        let write = |pattern: &[Piece]| place.write(analysis, words, pattern, &in_conflict);
        let mut whole = start::whole(stacks, way.texts);
        // What can be empty at the end changes nothing.
        let is_optional = |last: &mut Piece| matches!(last, Piece::Nonterminal(id) if analysis.sets.nullable[*id]);
        while whole.len() > 1 && whole.pop_if(is_optional).is_some() {}
        whole.first()?;
        by_text.push(write(&whole));
        let tokens = whole.iter().take_while(|piece| matches!(piece, Piece::OneOf(_))).count();
        by_start = by_start.filter(|_| 1 < tokens && tokens < whole.len());
        by_start.iter_mut().for_each(|all| all.push(write(&whole[..tokens])));
        by_token
            .push(write(&[Piece::OneOf(stacks.first(way.texts).intersection(&overlap.tokens))]));
    }
    Some(Preferences {
        by_text: Some(propose(by_text, "to take it wherever it matches")),
        by_start: by_start.map(|all| propose(all, "to take it wherever these tokens come")),
        by_token: Some(propose(by_token, "to always prefer it")),
    })
}

fn propose(mut placed: Vec<Placed>, purpose: &str) -> Proposal {
    placed.sort_by_key(|one| one.edits[0].loc);
    // Two uses of a generic rule may need the same.
    placed.dedup();
    let shown = list(placed.iter().map(|one| one.shown.clone()), "and");
    let edits = placed.into_iter().flat_map(|one| one.edits).collect();
    Proposal { help: format!("write {shown} {purpose}"), edits }
}

/// The overlap's productions, and all that are in conflict with them on any token.
pub(super) fn linked(analysis: &Analysis, overlap: &Overlap) -> BTreeSet<usize> {
    let contests = &analysis.table.rows[overlap.clash().nonterminal].conflicts;
    let mut rivals = BTreeSet::from_iter(overlap.productions.iter().copied());
    loop {
        let count = rivals.len();
        for contest in contests {
            if contest.productions().any(|production| rivals.contains(&production)) {
                rivals.extend(contest.productions());
            }
        }
        if rivals.len() == count {
            return rivals;
        }
    }
}

fn tokens_in_conflict(stacks: &Stacks, id: NonterminalId, production: usize) -> TokenSet {
    let row = &stacks.analysis.table.rows[id];
    row.cells[production].intersection(&row.conflicting())
}

/// The candidates of as few `rivals` as leave no two without a peek in one cell.
fn decide<'a>(
    stacks: &mut Stacks<'a>,
    id: NonterminalId,
    rivals: &BTreeSet<usize>,
    fallback: Fallback,
) -> Option<Vec<Candidate<'a>>> {
    let (analysis, all) = (stacks.analysis, ways(stacks, id));
    let cells = &analysis.table.rows[id].cells;
    let mut unpeeked = TokenSet::new();
    // Leaves a production without a peek, unless a rival is that already.
    let mut leave = |production: usize| {
        let is_alone = cells[production].intersection(&unpeeked).is_empty();
        is_alone.then(|| unpeeked.union_with(&cells[production]))
    };
    let mut peekable = Vec::new();
    for &production in rivals {
        let own = all.iter().filter(|way| way.through == Some(production));
        let candidates = own.map(|way| Candidate::new(stacks, id, way, &all, rivals));
        match candidates.collect::<Option<Vec<_>>>() {
            Some(candidates) => peekable.push((production, candidates)),
            None => leave(production)?,
        }
    }
    peekable.sort_by_cached_key(|(_, candidates)| {
        let best = candidates.iter().map(|one| &one.patterns[0]);
        let total: usize = best.clone().map(|pattern| cost(analysis, pattern)).sum();
        (total, !best.clone().all(|pattern| ends_in_literal(analysis, pattern)))
    });
    if let Fallback::Costliest = fallback {
        peekable.reverse();
    }
    peekable.retain(|(production, _)| leave(*production).is_none());
    Some(peekable.into_iter().flat_map(|(_, candidates)| candidates).collect())
}

impl<'a> Candidate<'a> {
    /// Separates a way from all others, or else from those of the `rivals`: the user's own
    /// attributes may have settled the rest.
    fn new(
        stacks: &mut Stacks<'a>,
        id: NonterminalId,
        way: &Way,
        all: &[Way],
        rivals: &BTreeSet<usize>,
    ) -> Option<Self> {
        stacks.allow(all.len());
        stacks.spend(all.len())?;
        let first = stacks.first(way.texts).clone();
        let others = all.iter().filter(|other| !std::ptr::eq(*other, way));
        let others = Vec::from_iter(others.filter(|other| stacks.can_start(other.texts, &first)));
        let is_rival =
            |other: &&&Way| other.through.is_none_or(|through| rivals.contains(&through));
        let of_rivals = Vec::from_iter(others.iter().filter(is_rival).map(|other| other.texts));
        let of_others = Vec::from_iter(others.iter().map(|other| other.texts));

        let contested = first.intersection(&stacks.first_of_any(&of_others));
        let places = places(stacks.analysis, way, &contested);
        if places.is_empty() || contested.is_empty() {
            return None;
        }
        let mut patterns = patterns(stacks, way.texts, &of_others, &contested);
        if patterns.is_empty() && of_rivals.len() < of_others.len() {
            patterns = self::patterns(stacks, way.texts, &of_rivals, &contested);
        }
        let in_conflict = tokens_in_conflict(stacks, id, way.through?);
        (!patterns.is_empty()).then_some(Candidate { patterns, places, contested, in_conflict })
    }
}

fn patterns(stacks: &mut Stacks, way: Stack, rivals: &[Stack], next: &TokenSet) -> Vec<Pattern> {
    let (analysis, sides) = (stacks.analysis, Sides([vec![way], rivals.to_vec()]));
    let mut found = Vec::from_iter(tree::separating(stacks, &sides, next, Edges::Tokens));
    found.extend(tree::separating(stacks, &sides, next, Edges::Symbols));
    let mut starts = start::separating(stacks, way, rivals, next).into_iter();
    found.extend(starts.next());
    found.sort_by_cached_key(|pattern| cost(analysis, pattern));
    found.dedup();
    // Only peeks that list tokens lex a soft token as their rivals do.
    if analysis.grammar.is_contextual() {
        let tree = tree::separating(stacks, &sides, next, Edges::Lists);
        let lists = tree.and_then(|tree| as_lists(&tree)).map(|lists| vec![Piece::Peeks(lists)]);
        found.splice(found.len().min(1)..found.len().min(1), lists);
    }
    // A rule that is left unopened is short to write, but is parsed twice.
    found.extend(starts.next_back());
    found
}
