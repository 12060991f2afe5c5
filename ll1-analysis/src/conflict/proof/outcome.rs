//! Whether peeks can hold, or can fail, on the texts of a production.
//!
//! The text may go any way that the rules allow, and a peek goes the way of the table. Where both
//! have the same nonterminal next, they skip it together: the peek makes there the very decisions
//! that the parser will make. That is how a shared start of any length costs one step.

use super::brackets;
use super::lookalikes::continuations;
use super::stacks::{Stack, Stacks, Top};
use crate::analysis::Analysis;
use crate::bnf::{Item, Test};
use crate::grammar::END;
use crate::ids::NonterminalId;
use crate::table::Guard;
use crate::token_set::TokenSet;
use std::collections::{HashSet, VecDeque};

const MOST_STEPS: usize = 6_000;
/// Inside how many brackets a search still looks: at first, and if that takes too long.
const DEPTHS: [usize; 2] = [2, 0];

#[derive(Clone, Copy)]
enum Wanted {
    /// A text on which a peek holds. What is in more brackets than `deepest` is taken to match.
    Holding { deepest: usize, lexes_by_itself: bool },
    /// A text on which all peeks fail.
    Failing,
}

/// Whether `peek` is shown to hold on none of the `texts` that start with one of `next`.
pub(in crate::conflict) fn never_holds(
    stacks: &mut Stacks,
    texts: Stack,
    next: &TokenSet,
    peek: Stack,
) -> bool {
    let is_list = stacks.rests(peek).all(|rest| matches!(stacks.top(rest), Top::Token(_)));
    let lexes_by_itself = !is_list && !stacks.lookalikes.is_empty();
    let start = State { text: texts, peeks: vec![peek], next: next.clone(), is_first: true };
    let search =
        |deepest| exists(stacks, start.clone(), Wanted::Holding { deepest, lexes_by_itself });
    DEPTHS.into_iter().find_map(search) == Some(false)
}

/// Whether one of `peeks` is shown to hold on each of the `texts` that start with one of `next`.
pub(in crate::conflict) fn always_holds(
    stacks: &mut Stacks,
    texts: Stack,
    next: &TokenSet,
    peeks: Vec<Stack>,
) -> bool {
    let start = State { text: texts, peeks, next: next.clone(), is_first: true };
    exists(stacks, start, Wanted::Failing) == Some(false)
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    text: Stack,
    /// Those that have not failed.
    peeks: Vec<Stack>,
    /// What the decisions so far have assumed of the next token.
    next: TokenSet,
    /// Whether that is the token of the decision, which the parser has lexed.
    is_first: bool,
}

fn exists(stacks: &mut Stacks, start: State, wanted: Wanted) -> Option<bool> {
    let holds = matches!(wanted, Wanted::Holding { .. });
    stacks.allow(MOST_STEPS);
    let (mut open, mut seen) = (VecDeque::from([start]), HashSet::new());
    while let Some(mut state) = open.pop_front() {
        stacks.spend(1 + state.peeks.len())?;
        state.next = state.next.intersection(stacks.first(state.text));
        if state.next.is_empty() {
            continue;
        }
        if state.peeks.contains(&Stack::MATCHED) {
            if holds {
                return Some(true);
            }
            continue;
        }
        if matches!(wanted, Wanted::Holding { lexes_by_itself: true, .. })
            && may_mistake(stacks, &state)
        {
            return Some(true);
        }
        state.peeks.retain(|&peek| stacks.can_start(peek, &state.next));
        if state.peeks.is_empty() {
            // FIRST can hold too much, so a failure counts only once the token is seen.
            match stacks.top(state.text) {
                _ if holds => continue,
                Top::Token(_) => return Some(true),
                _ => {}
            }
        } else if !state.peeks.iter().any(|&peek| stacks.is_open(peek)) {
            let alive = state.next.intersection(&stacks.first_of_any(&state.peeks));
            let next = state.next.difference(&alive);
            if !holds && !next.is_empty() {
                open.push_back(State { peeks: Vec::new(), next, ..state });
            }
            state.next = alive;
        }
        if seen.insert(state.clone()) {
            match past_brackets(stacks, &state, wanted) {
                Some(after) => open.push_back(after),
                None => open.extend(step(stacks, state)?),
            }
        }
    }
    Some(false)
}

/// Whether the peek may take a soft token for another: next, or at the end of what both skip.
fn may_mistake(stacks: &Stacks, State { text, peeks, next, is_first }: &State) -> bool {
    let &[peek] = &peeks[..] else { return false };
    match stacks.top(peek) {
        Top::Nonterminal(id) if stacks.top(*text) == stacks.top(peek) => {
            let mut expected = continuations(stacks.analysis, id);
            expected.union_with(stacks.first(stacks.below(peek)));
            stacks.lookalikes.can_pass(stacks.first(stacks.below(*text)), &expected)
        }
        _ => !is_first && stacks.lookalikes.can_pass(next, stacks.first(peek)),
    }
}

/// Where both sides nest, this is what ends the search.
fn past_brackets(stacks: &Stacks, state: &State, wanted: Wanted) -> Option<State> {
    let (Wanted::Holding { deepest, .. }, &[peek]) = (wanted, &state.peeks[..]) else {
        return None;
    };
    if stacks.top(peek) != stacks.top(state.text) {
        return None;
    }
    let (text, after) = (brackets::skip(stacks, state.text)?, brackets::skip(stacks, peek)?);
    (brackets::depth(stacks, peek) >= deepest).then(|| State {
        text,
        peeks: vec![after],
        next: stacks.first(text).clone(),
        is_first: false,
    })
}

fn step(stacks: &mut Stacks, state: State) -> Option<Vec<State>> {
    let State { text, ref peeks, ref next, .. } = state;
    if !peeks.is_empty() && peeks.iter().all(|&peek| stacks.top(peek) == stacks.top(text)) {
        let (text, peeks) = (stacks.below(text), peeks.iter().map(|&peek| stacks.below(peek)));
        let next = stacks.first(text).clone();
        return Some(vec![State { text, peeks: peeks.collect(), next, is_first: false }]);
    }
    let highest = (0..peeks.len()).max_by_key(|&index| stacks.urgency(peeks[index]));
    match highest.map(|index| (index, stacks.top(peeks[index]))) {
        Some((index, Top::Nonterminal(id)))
            if stacks.urgency(peeks[index]) > stacks.urgency(text) =>
        {
            decide(stacks, &state, index, id)
        }
        _ => {
            let texts = stacks.expand(text, next)?;
            stacks.spend(texts.len() * (peeks.len() / 4))?;
            Some(texts.into_iter().map(|text| State { text, ..state.clone() }).collect())
        }
    }
}

/// Lets peek number `index` choose a production of `id`. Where the table leaves that to another
/// peek, or to a fix yet to come, it may choose any.
fn decide(
    stacks: &mut Stacks,
    state: &State,
    index: usize,
    id: NonterminalId,
) -> Option<Vec<State>> {
    if stacks.has_inner_operand(id) {
        return None;
    }
    let row = &stacks.analysis.table.rows[id];
    let mut claims = Vec::from_iter(row.cells.iter().map(|cells| state.next.intersection(cells)));
    let mut unclaimed =
        claims.iter().fold(state.next.clone(), |left, claim| left.difference(claim));
    for guard in &row.guards {
        let (sure, possible) = holding(stacks.analysis, &guard.tests, asked(guard, &state.next));
        claims[guard.production].union_with(&possible);
        unclaimed = unclaimed.difference(&sure);
    }
    let mut states = Vec::new();
    match row.default {
        Some(empty) => claims[empty].union_with(&unclaimed),
        None => {
            states.push(State { next: unclaimed, ..state.clone() });
            states[0].peeks.remove(index);
        }
    }
    stacks.spend(claims.len() / 4)?;
    for (production, next) in claims.into_iter().enumerate().filter(|(_, next)| !next.is_empty()) {
        let mut peeks = state.peeks.clone();
        peeks[index] = stacks.enter(peeks[index], id, production)?;
        states.push(State { peeks, next, ..*state });
    }
    Some(states)
}

/// Those of `tokens` on which the tests surely hold, and those on which they may.
fn holding(analysis: &Analysis, tests: &[Test], tokens: TokenSet) -> (TokenSet, TokenSet) {
    match *tests {
        [Test::End] => {
            let end = tokens.intersection(&TokenSet::from_iter([END]));
            (end.clone(), end)
        }
        [Test::Not(id)] if !analysis.sets.nullable[id] => {
            let others = tokens.difference(&analysis.sets.first[id]);
            (others.clone(), if is_one_token(analysis, id) { others } else { tokens })
        }
        _ => (TokenSet::new(), tokens),
    }
}

/// Whether it is a token or a group of them.
fn is_one_token(analysis: &Analysis, id: NonterminalId) -> bool {
    let bnf = &analysis.bnf;
    let is_one = |item: &Item| item.nonterminal().is_none_or(|inner| is_one_token(analysis, inner));
    bnf.as_rule(id).is_none()
        && analysis.table.rows[id].guards.is_empty()
        && bnf.nonterminals[id]
            .productions
            .iter()
            .all(|p| matches!(&p.items[..], [only] if is_one(only)))
}

/// Those of `tokens` on which a guard is asked.
pub(in crate::conflict) fn asked(guard: &Guard, tokens: &TokenSet) -> TokenSet {
    guard.tokens.as_ref().map_or_else(|| tokens.clone(), |own| own.intersection(tokens))
}
