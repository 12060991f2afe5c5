//! What a parser has yet to read, as shared stacks of symbols.
//!
//! Equal stacks have equal numbers, and a symbol is gone once it is expanded. So a loop comes back
//! to the very stack that it began with, and a search over stacks ends unless both sides nest.

use super::lookalikes::Lookalikes;
use super::pairs::{Pair, pairs};
use crate::analysis::Analysis;
use crate::bnf::{Item, Origin, Site, Symbol, Test};
use crate::grammar::END;
use crate::graph;
use crate::ids::{IdVec, NonterminalId, RuleId, TokenId};
use crate::token_set::TokenSet;
use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::conflict) struct Stack(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::conflict) enum Top {
    Token(TokenId),
    Nonterminal(NonterminalId),
    /// Whatever can follow the nonterminal, anywhere in the grammar. Nothing lies below.
    After(NonterminalId),
    /// The end of a peek. Nothing lies below.
    Matched,
}

struct Node {
    top: Top,
    below: Stack,
    first: TokenSet,
    /// Whether it can come to `Matched` without a token.
    is_open: bool,
    /// That of the highest symbol that it can start with.
    height: usize,
}

pub(in crate::conflict) struct Stacks<'a> {
    pub analysis: &'a Analysis,
    /// For what the parser itself can reach, only the uses that it can reach: a peek takes no text.
    uses: IdVec<NonterminalId, Vec<Site>>,
    /// Whether any token may follow it, unknown to FOLLOW: a peek's end may, or a `_`.
    has_any_follow: IdVec<NonterminalId, bool>,
    /// A nonterminal is higher than those that it starts with. `None` if it starts with itself.
    heights: IdVec<NonterminalId, Option<usize>>,
    /// The rules with an operand that more terms can follow, as in `"if" e ("else" e)?`.
    inner_operands: BTreeSet<RuleId>,
    brackets: OnceCell<Vec<Pair>>,
    pub(super) lookalikes: Lookalikes,
    nodes: Vec<Node>,
    known: HashMap<(Top, Stack), Stack>,
    /// How many steps are left for all searches, and for the current one.
    steps: usize,
    steps_of_search: usize,
}

impl Stack {
    pub const MATCHED: Stack = Stack(0);
    /// The end of input, which is its own rest.
    pub const END: Stack = Stack(1);
}

impl<'a> Stacks<'a> {
    pub fn new(analysis: &'a Analysis, steps: usize) -> Self {
        Stacks::of_trial(analysis, analysis, steps)
    }

    pub(super) fn of_trial(analysis: &'a Analysis, original: &Analysis, steps: usize) -> Self {
        let Analysis { grammar, bnf, sets, .. } = analysis;
        let mut heights = IdVec::<NonterminalId, _>::filled(None, bnf.nonterminals.len());
        for (index, members) in graph::components(&sets.leading).into_iter().enumerate() {
            if let [only] = members[..]
                && !sets.leading[only].contains(&only)
            {
                heights[only] = Some(index + 1);
            }
        }
        let mut uses = bnf.uses();
        let parsed = graph::distances(&bnf.calls(), grammar.entries().map(NonterminalId::from));
        for id in uses.ids().filter(|&id| parsed[id].is_some()) {
            uses[id].retain(|site| parsed[site.nonterminal].is_some());
        }
        let takes_any =
            parsed.pairs().any(|(id, at)| at.is_some() && analysis.origin(id) == Origin::Any);
        let is_only_peeked = |id: NonterminalId| parsed[id].is_none() && sets.depth[id].is_some();
        let has_any_follow = parsed.ids().map(|id| takes_any || is_only_peeked(id)).collect();
        let bottom = |top, below, first: &[TokenId]| {
            let first = TokenSet::from_iter(first.iter().copied());
            Node { top, below, is_open: first.is_empty(), first, height: 0 }
        };
        let nodes = vec![
            bottom(Top::Matched, Stack::MATCHED, &[]),
            bottom(Top::Token(END), Stack::END, &[END]),
        ];
        let mut stacks = Stacks {
            analysis,
            uses,
            has_any_follow,
            heights,
            inner_operands: BTreeSet::new(),
            brackets: OnceCell::new(),
            lookalikes: Lookalikes::new(analysis, original),
            nodes,
            known: HashMap::new(),
            steps,
            steps_of_search: steps,
        };
        let is_inner = |head| stacks.operands(head).any(|site| !stacks.is_last(site));
        let rules = bnf.operators.iter().filter(|(_, (head, _))| is_inner(*head));
        stacks.inner_operands = rules.map(|(&rule, _)| rule).collect();
        stacks
    }

    /// Starts a search that may take so many steps.
    pub fn allow(&mut self, steps: usize) {
        self.steps_of_search = steps.min(self.steps);
    }

    /// `None`, here and in what calls this, means that the search has given up.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.saturating_sub(steps);
        self.steps_of_search = self.steps_of_search.checked_sub(steps)?;
        Some(())
    }

    pub fn steps_left(&self) -> usize {
        self.steps
    }

    pub fn uses(&self, id: NonterminalId) -> &[Site] {
        &self.uses[id]
    }

    pub fn top(&self, stack: Stack) -> Top {
        self.nodes[stack.0].top
    }

    pub fn below(&self, stack: Stack) -> Stack {
        self.nodes[stack.0].below
    }

    /// The stack, and what is left of it after each token or nonterminal but the last.
    pub fn rests(&self, stack: Stack) -> impl Iterator<Item = Stack> {
        let all = std::iter::successors(Some(stack), |&rest| Some(self.below(rest)));
        all.take_while(|&rest| {
            rest != Stack::END && matches!(self.top(rest), Top::Token(_) | Top::Nonterminal(_))
        })
    }

    pub(super) fn brackets(&self) -> &[Pair] {
        self.brackets.get_or_init(|| pairs(self.analysis))
    }

    pub fn first(&self, stack: Stack) -> &TokenSet {
        &self.nodes[stack.0].first
    }

    pub fn first_of_any(&self, stacks: &[Stack]) -> TokenSet {
        let mut first = TokenSet::new();
        stacks.iter().for_each(|&stack| first.union_with(self.first(stack)));
        first
    }

    pub fn is_open(&self, stack: Stack) -> bool {
        self.nodes[stack.0].is_open
    }

    pub fn can_start(&self, stack: Stack, tokens: &TokenSet) -> bool {
        self.is_open(stack) || !self.first(stack).intersection(tokens).is_empty()
    }

    /// Expanding the greatest first brings two stacks to a symbol that they share, and not past it.
    /// `None` if there is nothing to expand.
    pub fn urgency(&self, stack: Stack) -> Option<(usize, bool)> {
        let height = self.nodes[stack.0].height;
        match self.top(stack) {
            Top::Nonterminal(id) => Some((height, self.analysis.sets.nullable[id])),
            Top::After(_) => Some((height, false)),
            Top::Token(_) | Top::Matched => None,
        }
    }

    /// Whether an operand of the nonterminal's rule can have more terms after it. The stacks then
    /// hold more than the parser takes, which is safe for a text and not for a peek.
    pub fn has_inner_operand(&self, id: NonterminalId) -> bool {
        self.inner_operands.contains(&self.analysis.rule_of(id))
    }

    pub fn count_inner_operands(&self) -> usize {
        let heads = self.inner_operands.iter().map(|&rule| self.analysis.bnf.operand_of(rule));
        heads.flat_map(|head| self.operands(head)).filter(|&site| !self.is_last(site)).count()
    }

    pub fn push(&mut self, top: Top, below: Stack) -> Stack {
        if let Some(&stack) = self.known.get(&(top, below)) {
            return stack;
        }
        let (sets, rest) = (&self.analysis.sets, &self.nodes[below.0]);
        let (mut first, mut height, is_nullable) = match top {
            Top::Token(token) => (TokenSet::from_iter([token]), 0, false),
            Top::Nonterminal(id) => {
                (sets.first[id].clone(), self.heights[id].unwrap_or(usize::MAX), sets.nullable[id])
            }
            Top::After(id) => (self.follow(id), usize::MAX, false),
            Top::Matched => return Stack::MATCHED,
        };
        if is_nullable {
            first.union_with(&rest.first);
            height = height.max(rest.height);
        }
        let (stack, is_open) = (Stack(self.nodes.len()), is_nullable && rest.is_open);
        self.nodes.push(Node { top, below, first, is_open, height });
        self.known.insert((top, below), stack);
        stack
    }

    pub fn after(&mut self, id: NonterminalId) -> Stack {
        self.push(Top::After(id), Stack::END)
    }

    /// An operand goes on as its whole rule, which takes the operators after it along.
    pub fn push_items(&mut self, items: &[Item], mut stack: Stack) -> Stack {
        let bnf = &self.analysis.bnf;
        for item in items.iter().rev() {
            let top = match item.symbol {
                Symbol::Token(token) => Top::Token(token),
                Symbol::Nonterminal(head) if self.is_operand(item) => {
                    let rule = self.analysis.rule_of(head);
                    if self.top(stack) == Top::Nonterminal(bnf.operators[&rule].1) {
                        stack = self.below(stack);
                    }
                    Top::Nonterminal(rule.into())
                }
                Symbol::Nonterminal(id) => Top::Nonterminal(id),
            };
            stack = self.push(top, stack);
        }
        stack
    }

    /// What is left once the item at `site` is read.
    pub fn push_rest(&mut self, site: Site, below: Stack) -> Stack {
        let bnf = &self.analysis.bnf;
        let rest = self.push_items(bnf.after(site), below);
        if !self.is_operand(&bnf.item(site)) {
            return rest;
        }
        let tail = Top::Nonterminal(bnf.operators[&self.analysis.rule_of(site.nonterminal)].1);
        if self.top(rest) == tail { rest } else { self.push(tail, rest) }
    }

    /// A production, and then all that can follow it.
    pub fn texts_of(&mut self, id: NonterminalId, production: usize) -> Stack {
        let after = self.after(id);
        self.push_items(&self.analysis.bnf.nonterminals[id].productions[production].items, after)
    }

    /// `None` for a test that is no plain match of tokens.
    pub fn of_test(&mut self, test: &Test) -> Option<Stack> {
        match *test {
            Test::Tokens(ref tokens) => {
                let push = |stack, &token| self.push(Top::Token(token), stack);
                Some(tokens.iter().rev().fold(Stack::MATCHED, push))
            }
            Test::Pattern(id) => Some(self.push(Top::Nonterminal(id), Stack::MATCHED)),
            Test::Production(id, index) => {
                let alternative = self.analysis.alternative(id, index)?;
                let items = &self.analysis.bnf.nonterminals[id].productions[index].items;
                alternative.operator.is_none().then(|| self.push_items(items, Stack::MATCHED))
            }
            _ => None,
        }
    }

    /// The stack with one production in place of the nonterminal on its top.
    pub fn enter(&mut self, stack: Stack, id: NonterminalId, production: usize) -> Option<Stack> {
        self.heights[id]?;
        let items = &self.analysis.bnf.nonterminals[id].productions[production].items;
        self.spend(1 + items.len() / 4)?;
        Some(self.push_items(items, self.below(stack)))
    }

    /// The stacks that one step turns it into, as far as they can start with one of `next`.
    pub fn expand(&mut self, stack: Stack, next: &TokenSet) -> Option<Vec<Stack>> {
        let Analysis { grammar, bnf, sets, .. } = self.analysis;
        let mut all = Vec::new();
        match self.top(stack) {
            Top::Nonterminal(id) => {
                for production in 0..bnf.nonterminals[id].productions.len() {
                    all.push(self.enter(stack, id, production)?);
                }
            }
            // Anything can follow a peek.
            Top::After(id) if self.analysis.origin(id) == Origin::Pattern => return None,
            Top::After(id) => {
                let rule = self.analysis.rule_of(id);
                let is_entry = id == rule.into() && grammar.head(rule).visibility.is_some();
                all.extend((is_entry || sets.depth[id].is_none()).then_some(Stack::END));
                let mut sites = self.uses[id].clone();
                if id == rule.into() && self.has_inner_operand(id) {
                    sites.extend(self.operands(bnf.operand_of(rule)));
                }
                self.spend(sites.len())?;
                for site in sites {
                    let after = self.after(site.nonterminal);
                    all.push(self.push_rest(site, after));
                }
            }
            Top::Token(_) | Top::Matched => {
                unreachable!("only a stack with an urgency is expanded")
            }
        }
        all.retain(|&stack| self.can_start(stack, next));
        Some(all)
    }

    /// FOLLOW counts an operand without its operators, so it lacks what comes after an inner one.
    fn follow(&self, id: NonterminalId) -> TokenSet {
        let Analysis { bnf, sets, .. } = self.analysis;
        let mut follow = sets.follow[id].clone();
        if self.has_any_follow[id] {
            return self.analysis.grammar.tokens.ids().collect();
        }
        follow.extend(sets.depth[id].is_none().then_some(END));
        for &rule in &self.inner_operands {
            if sets.follow[rule].difference(&sets.follow[id]).is_empty() {
                follow.union_with(sets.follow_of_rule(bnf, rule));
            }
        }
        follow
    }

    fn is_operand(&self, item: &Item) -> bool {
        item.term.is_some_and(|term| self.analysis.bnf.operands.contains_key(&term))
    }

    fn operands(&self, head: NonterminalId) -> impl Iterator<Item = Site> {
        self.uses[head]
            .iter()
            .copied()
            .filter(|&site| self.is_operand(&self.analysis.bnf.item(site)))
    }

    /// Whether nothing of its operator comes after the item.
    fn is_last(&self, site: Site) -> bool {
        let (analysis, id) = (self.analysis, site.nonterminal);
        match (analysis.origin(id), analysis.bnf.after(site)) {
            (Origin::Operators, [_tail]) => true,
            (_, []) if id == analysis.bnf.operand_of(analysis.rule_of(id)) => true,
            (_, []) => self.uses[id].iter().all(|&outer| self.is_last(outer)),
            _ => false,
        }
    }
}
