//! Tries edits out: reads the edited source, and compares its table with the present one.

use super::restrictions::Restrictions;
use super::stacks::Stacks;
use crate::analysis::Analysis;
use crate::conflict::empty_repetition;
use crate::conflict::overlap::Explained;
use crate::diagnostic::{Diagnostic, Edit, Kind};
use crate::ids::{IdVec, RuleId};
use crate::syntax::Document;
use crate::words::Words;
use crate::{check, graph};
use std::cell::{Cell, OnceCell};
use std::collections::HashMap;

/// However large the grammar is, so many trials are made.
const FEWEST_TRIALS: usize = 4;
/// How many steps the proofs of all trials may take.
const MOST_STEPS: usize = 1_000_000;

pub(in crate::conflict) struct Trials<'a> {
    document: &'a Document,
    analysis: &'a Analysis,
    // These cost a pass over the grammar, which advice that needs no trial is spared.
    words: OnceCell<Words>,
    restrictions: OnceCell<Option<Restrictions>>,
    restricted: OnceCell<IdVec<RuleId, bool>>,
    trouble: OnceCell<Trouble>,
    /// How many words the trials may read, and how many trials have been made since that was set.
    most_words: Cell<usize>,
    made: Cell<usize>,
    steps: Cell<usize>,
}

/// The edited grammar. It has no lexer.
pub(in crate::conflict) struct Trial {
    pub analysis: Analysis,
    words: Words,
}

/// How far a grammar is from being LL(1), worst kind first: its left-recursive rules, its empty
/// repetitions, and the productions too many in its cells.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Trouble(usize, usize, usize);

impl<'a> Trials<'a> {
    /// `None` if the document has no source to edit.
    pub fn new(document: &'a Document, analysis: &'a Analysis) -> Option<Self> {
        document.source.as_ref().map(|_| Trials {
            document,
            analysis,
            words: OnceCell::new(),
            restrictions: OnceCell::new(),
            restricted: OnceCell::new(),
            trouble: OnceCell::new(),
            most_words: Cell::new(0),
            made: Cell::new(0),
            steps: Cell::new(MOST_STEPS),
        })
    }

    pub fn words(&self) -> &Words {
        self.words.get_or_init(|| Words::of(self.document).expect("the document has a source"))
    }

    /// From now on, trials may read so many words.
    pub fn allow(&self, words: usize) {
        self.most_words.set(words);
        self.made.set(0);
    }

    pub fn is_spent(&self) -> bool {
        let made = self.made.get();
        made >= FEWEST_TRIALS && made * self.words().len() > self.most_words.get()
    }

    /// Whether a rule has attributes that rule a production out, or could come to inherit any.
    pub fn has_restrictions(&self, rule: RuleId) -> bool {
        let Analysis { grammar, bnf, sets, .. } = self.analysis;
        let restricted = self.restricted.get_or_init(|| {
            let is_peeked = graph::reaching(&sets.leading, |id| bnf.peeks(id).next().is_some());
            let mut restricted = IdVec::<RuleId, _>::filled(false, grammar.rules.len());
            for (id, nonterminal) in bnf.nonterminals.pairs() {
                let mut called = bnf.sites(id).filter_map(|(_, item)| item.nonterminal());
                restricted[nonterminal.rule] |= is_peeked[id]
                    || called.any(|inner| is_peeked[inner])
                    || nonterminal.greedy.is_some()
                    || nonterminal.productions.iter().any(|production| production.greedy.is_some());
            }
            restricted
        });
        restricted[rule] || grammar.head(rule).greedy.is_some()
    }

    /// `None` if the edits cause an error other than a conflict, or no trial is left.
    pub fn run(&self, edits: &[Edit]) -> Option<Trial> {
        if self.is_spent() {
            return None;
        }
        self.made.set(self.made.get() + 1);
        let source = self.document.source.as_ref()?;
        let (mut document, errors) = source.read(&self.words().edited(edits)?)?;
        // The command's `--start` chooses other entry rules than the source does.
        let heads = self.document.rules.iter().map(|rule| &rule.head);
        let entries: HashMap<_, _> =
            heads.map(|head| (&head.name.text, &head.visibility)).collect();
        for head in document.rules.iter_mut().map(|rule| &mut rule.head) {
            head.visibility = entries.get(&head.name.text).copied()?.clone();
        }
        let analysis = crate::passes::run_up_to_table(&document, errors, false);
        let count = |found: &[Diagnostic]| {
            found.iter().filter(|found| matches!(found.kind, Kind::Error(_))).count()
        };
        let faulty = check::count_faulty_peeks(&analysis);
        let is_sound = count(&analysis.diagnostics) <= count(&self.analysis.diagnostics)
            && (faulty == 0 || faulty <= check::count_faulty_peeks(self.analysis));
        is_sound.then_some(Trial { analysis, words: Words::of(&document)? })
    }

    pub fn makes_progress(&self, trial: &Trial) -> bool {
        Trouble::of(&trial.analysis) < *self.trouble.get_or_init(|| Trouble::of(self.analysis))
    }

    /// Whether no attribute rules out a text that none did before. What the rules derive is
    /// taken to be the same.
    pub fn loses_nothing(&self, trial: &Trial) -> bool {
        let old = self.restrictions.get_or_init(|| Restrictions::of(self.analysis, self.words()));
        let Some((old, new)) = old.as_ref().zip(Restrictions::of(&trial.analysis, &trial.words))
        else {
            return false;
        };
        let mut stacks = Stacks::of_trial(&trial.analysis, self.analysis, self.steps.get());
        // Such an operand no longer takes the looser operators before the terms after it.
        let inner = stacks.count_inner_operands();
        let is_shown = (inner == 0
            || inner <= Stacks::new(self.analysis, 0).count_inner_operands())
            && new.add_no_loss(old, &mut stacks);
        self.steps.set(stacks.steps_left());
        is_shown
    }
}

impl Trial {
    /// Whether the rule with this name still has a conflict, in any of its uses.
    pub fn has_conflict_in(&self, name: &str) -> bool {
        let Analysis { grammar, table, .. } = &self.analysis;
        let mut rows = table.rows.pairs().filter(|(_, row)| !row.conflicts.is_empty());
        rows.any(|(id, _)| grammar.head(self.analysis.rule_of(id)).name.text == name)
    }
}

impl Trouble {
    fn of(analysis: &Analysis) -> Trouble {
        let recursive = graph::cycles(&analysis.sets.leading).into_iter().flatten();
        let contests = analysis.table.rows.iter().flat_map(|row| &row.conflicts);
        Trouble(
            recursive.filter(|&id| analysis.bnf.as_rule(id).is_some()).count(),
            empty_repetition::find(analysis, &mut Explained::default()).len(),
            contests
                .map(|contest| contest.tokens.len() * (contest.productions().count() - 1))
                .sum(),
        )
    }
}
