//! What a grammar's attributes rule out, and whether any text needs that.

use super::outcome::{always_holds, never_holds};
use super::stacks::Stacks;
use crate::analysis::Analysis;
use crate::bnf::{Origin, Test};
use crate::budget::Budget;
use crate::graph;
use crate::ids::{IdVec, NonterminalId, TokenId};
use crate::syntax::Loc;
use crate::table::Guard;
use crate::token_set::TokenSet;
use crate::words::Words;
use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

const MOST_RESTRICTIONS: usize = 200_000;

/// A production is not taken on some token, although it can have that token next.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Restriction {
    nonterminal: NonterminalId,
    production: usize,
    when: When,
}

/// The numbers are those of the row's guards.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum When {
    /// None of its own guards holds. There may be none.
    NoneHolds(Vec<usize>),
    /// A rival's guard holds.
    Holds(usize),
}

/// Ids and places shift with an edit, so restrictions are known by a hash of how they are written.
pub(super) struct Restrictions(HashMap<u64, Vec<(Restriction, TokenId)>>);

/// The tokens that a production can have next, whatever the attributes say.
pub(in crate::conflict) fn claim(
    Analysis { bnf, sets, .. }: &Analysis,
    id: NonterminalId,
    production: usize,
) -> TokenSet {
    let items = &bnf.nonterminals[id].productions[production].items;
    let mut tokens = sets.first_of(items);
    if sets.all_nullable(items) {
        tokens.union_with(&sets.follow[id]);
    }
    tokens
}

/// The other tests are part of what a rule or a peek matches, and hold wherever that does.
fn is_peek(test: &Test) -> bool {
    matches!(test, Test::Tokens(_) | Test::Pattern(_) | Test::Production(..))
}

impl Restrictions {
    /// `None` if there are too many.
    pub fn of(analysis: &Analysis, words: &Words) -> Option<Restrictions> {
        let (mut all, budget) = (HashMap::<_, Vec<_>>::new(), Budget::new(MOST_RESTRICTIONS));
        let peeks = analysis.table.rows.ids().flat_map(|id| analysis.bnf.peeks(id));
        let places: HashMap<_, _> = peeks.map(|peek| (&peek.test, peek.loc)).collect();
        for id in analysis.table.rows.ids() {
            for (restriction, tokens) in in_row(analysis, id, &budget)? {
                let hasher = restriction.hash_as_written(analysis, words, &places);
                for token in tokens.iter() {
                    let mut hasher = hasher.clone();
                    analysis.grammar.token_name(token).hash(&mut hasher);
                    all.entry(hasher.finish()).or_default().push((restriction.clone(), token));
                }
            }
        }
        Some(Restrictions(all))
    }

    /// Whether those that are not among the `old` ones are shown to cost no text.
    pub fn add_no_loss(&self, old: &Restrictions, stacks: &mut Stacks) -> bool {
        let mut new = BTreeMap::<_, TokenSet>::new();
        for (key, alike) in &self.0 {
            if alike.len() > old.0.get(key).map_or(0, Vec::len) {
                alike.iter().for_each(|(one, token)| new.entry(one).or_default().insert(*token));
            }
        }
        let (analysis, bnf) = (stacks.analysis, &stacks.analysis.bnf);
        let has_condition = |id| bnf.peeks(id).any(|peek| matches!(peek.test, Test::When(_)));
        let conditional = graph::reaching(&bnf.with_patterns(bnf.calls()), has_condition);
        new.iter().all(|(restriction, tokens)| {
            !restriction.peeks_at_any(analysis, &conditional)
                && restriction.costs_nothing(tokens, stacks)
        })
    }
}

fn in_row(
    analysis: &Analysis,
    nonterminal: NonterminalId,
    budget: &Budget,
) -> Option<BTreeMap<Restriction, TokenSet>> {
    let row = &analysis.table.rows[nonterminal];
    let mut found = BTreeMap::<_, TokenSet>::new();
    if analysis.origin(nonterminal) == Origin::Assertion
        && !row.guards.iter().flat_map(|guard| &guard.tests).any(is_peek)
    {
        return Some(found);
    }
    let mut on_token = HashMap::<TokenId, Vec<usize>>::new();
    // A keyword is tried as a name only once all else has failed.
    for (index, guard) in row.guards.iter().enumerate().filter(|(_, guard)| guard.word.is_none()) {
        let tokens = guard.tokens.as_ref().unwrap_or(&analysis.sets.follow[nonterminal]);
        tokens.iter().for_each(|token| on_token.entry(token).or_default().push(index));
    }
    let guarded = TokenSet::from_iter(on_token.keys().copied());
    for (production, cells) in row.cells.iter().enumerate() {
        let mut tokens = claim(analysis, nonterminal, production).difference(cells);
        tokens.union_with(&cells.intersection(&guarded));
        for token in tokens.iter() {
            let mut guards = on_token.get(&token).map_or(&[][..], Vec::as_slice);
            budget.spend(1 + guards.len())?;
            let mut add = |when| {
                found
                    .entry(Restriction { nonterminal, production, when })
                    .or_default()
                    .insert(token)
            };
            let is_own = |index: &usize| row.guards[*index].production == production;
            if !cells.contains(token) {
                guards = &guards[..guards.iter().rposition(is_own).map_or(0, |last| last + 1)];
                add(When::NoneHolds(guards.iter().copied().filter(is_own).collect()));
            }
            guards.iter().filter(|index| !is_own(index)).for_each(|&index| add(When::Holds(index)));
        }
    }
    Some(found)
}

impl Restriction {
    fn guards<'a>(&self, analysis: &'a Analysis) -> impl Iterator<Item = &'a Guard> + Clone {
        let numbers = match &self.when {
            When::NoneHolds(own) => own,
            When::Holds(rival) => std::slice::from_ref(rival),
        };
        numbers.iter().map(|&index| &analysis.table.rows[self.nonterminal].guards[index])
    }

    fn hash_as_written(
        &self,
        analysis: &Analysis,
        words: &Words,
        places: &HashMap<&Test, Loc>,
    ) -> DefaultHasher {
        let (id, mut hasher) = (self.nonterminal, DefaultHasher::new());
        let production = &analysis.bnf.nonterminals[id].productions[self.production];
        // A fix may put a term in parentheses, to have a place for its peek.
        let text = analysis.production_text(id, self.production).replace(['(', ')'], "");
        let head = analysis.grammar.head(analysis.rule_of(id));
        (&head.name.text, text, production.items.is_empty()).hash(&mut hasher);
        matches!(self.when, When::Holds(_)).hash(&mut hasher);
        for test in self.guards(analysis).flat_map(|guard| &guard.tests) {
            match test.tokens() {
                Some(tokens) => {
                    tokens.iter().for_each(|&id| analysis.grammar.token_name(id).hash(&mut hasher))
                }
                None => words.at(places[test]).for_each(|word| word.hash(&mut hasher)),
            }
        }
        hasher
    }

    /// A peek runs no action, so a condition inside it may get another answer than the parser will.
    fn peeks_at_any(&self, analysis: &Analysis, conditional: &IdVec<NonterminalId, bool>) -> bool {
        let tests = self.guards(analysis).flat_map(|guard| &guard.tests);
        tests.flat_map(|test| analysis.bnf.run_by(test)).any(|id| conditional[id])
    }

    fn costs_nothing(&self, tokens: &TokenSet, stacks: &mut Stacks) -> bool {
        let texts = stacks.texts_of(self.nonterminal, self.production);
        let guards = Vec::from_iter(self.guards(stacks.analysis));
        match (&self.when, &guards[..]) {
            (When::Holds(_), _) => guards[0].tests.iter().any(|test| {
                stacks.of_test(test).is_some_and(|peek| never_holds(stacks, texts, tokens, peek))
            }),
            (_, [only]) => only.tests.iter().filter(|test| is_peek(test)).all(|test| {
                stacks
                    .of_test(test)
                    .is_some_and(|peek| always_holds(stacks, texts, tokens, vec![peek]))
            }),
            (_, [_, ..]) if guards.iter().all(|guard| !guard.tests.iter().any(is_peek)) => true,
            _ => {
                let simple = guards.iter().filter(|guard| guard.tests.len() == 1);
                let peeks = simple.filter_map(|guard| stacks.of_test(&guard.tests[0])).collect();
                always_holds(stacks, texts, tokens, peeks)
            }
        }
    }
}
