//! Plain productions for a model grammar, their sets by a naive fixpoint, and an Earley recogniser.

use crate::model::{Choice, Grammar, Term};
use std::collections::BTreeSet;

pub const END: char = '$';

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Token(char),
    Rule(usize),
}

pub struct Cfg {
    pub productions: Vec<(usize, Vec<Symbol>)>,
    /// For each nonterminal, the rule that it was written in.
    pub owners: Vec<usize>,
    pub nullable: Vec<bool>,
    pub first: Vec<BTreeSet<char>>,
    pub follow: Vec<BTreeSet<char>>,
}

/// A production, how much of it is read, and where it began.
type Item = (usize, usize, usize);

pub struct Chart<'a> {
    cfg: &'a Cfg,
    start: usize,
    /// One more than the tokens that could be read.
    pub columns: Vec<Vec<Item>>,
}

impl Cfg {
    pub fn new(grammar: &Grammar) -> Cfg {
        let owners = (0..grammar.0.len()).collect();
        let mut cfg = Cfg {
            productions: Vec::new(),
            owners,
            nullable: Vec::new(),
            first: Vec::new(),
            follow: Vec::new(),
        };
        grammar.0.iter().enumerate().for_each(|(rule, choice)| cfg.choice(rule, choice));
        let count = cfg.owners.len();
        (cfg.nullable, cfg.first, cfg.follow) =
            (vec![false; count], vec![BTreeSet::new(); count], vec![BTreeSet::new(); count]);
        cfg.find_sets();
        cfg
    }

    fn choice(&mut self, left: usize, choice: &Choice) {
        for terms in choice {
            let right = terms.iter().map(|term| self.term(term, self.owners[left])).collect();
            self.productions.push((left, right));
        }
    }

    fn helper(&mut self, owner: usize, rights: impl FnOnce(Symbol) -> Vec<Vec<Symbol>>) -> Symbol {
        let left = self.owners.len();
        self.owners.push(owner);
        self.productions.extend(rights(Symbol::Rule(left)).into_iter().map(|right| (left, right)));
        Symbol::Rule(left)
    }

    fn term(&mut self, term: &Term, owner: usize) -> Symbol {
        match term {
            Term::Token(letter) => Symbol::Token(*letter),
            Term::Rule(rule) => Symbol::Rule(*rule),
            Term::Group(choice) => {
                let group = self.helper(owner, |_| Vec::new());
                self.choice(self.owners.len() - 1, choice);
                group
            }
            Term::Repeat(inner, mark) => {
                let x = self.term(inner, owner);
                let many = self.helper(owner, |own| {
                    vec![if *mark == '?' { vec![x] } else { vec![x, own] }, vec![]]
                });
                self.helper(owner, |_| vec![if *mark == '+' { vec![x, many] } else { vec![many] }])
            }
            Term::List(inner, mark, separator) => {
                let (x, s) = (self.term(inner, owner), Symbol::Token(*separator));
                let trailing = mark.ends_with('?').then(|| vec![s]);
                let rest = self.helper(owner, |own| {
                    [vec![s, x, own], vec![]].into_iter().chain(trailing).collect()
                });
                self.helper(owner, |_| {
                    [vec![x, rest]]
                        .into_iter()
                        .chain(mark.starts_with('*').then(Vec::new))
                        .collect()
                })
            }
        }
    }

    /// FIRST of a sequence, and whether it can be empty.
    pub fn first_of(&self, symbols: &[Symbol]) -> (BTreeSet<char>, bool) {
        match symbols.split_first() {
            None => (BTreeSet::new(), true),
            Some((Symbol::Token(letter), _)) => (BTreeSet::from([*letter]), false),
            Some((Symbol::Rule(rule), rest)) => {
                let (more, empty) = if self.nullable[*rule] {
                    self.first_of(rest)
                } else {
                    (BTreeSet::new(), false)
                };
                (&self.first[*rule] | &more, empty)
            }
        }
    }

    fn find_sets(&mut self) {
        let mut reached = BTreeSet::from([0]);
        self.follow[0].insert(END);
        loop {
            let before =
                (self.nullable.clone(), self.first.clone(), self.follow.clone(), reached.clone());
            for (left, right) in &self.productions {
                let (first, empty) = self.first_of(right);
                self.first[*left].extend(first);
                self.nullable[*left] |= empty;
                for (index, symbol) in right.iter().enumerate() {
                    if let (Symbol::Rule(rule), true) = (*symbol, reached.contains(left)) {
                        let (next, empty) = self.first_of(&right[index + 1..]);
                        let inherited =
                            if empty { self.follow[*left].clone() } else { BTreeSet::new() };
                        self.follow[rule].extend(&next | &inherited);
                        reached.insert(rule);
                    }
                }
            }
            if before
                == (self.nullable.clone(), self.first.clone(), self.follow.clone(), reached.clone())
            {
                return;
            }
        }
    }

    /// The productions in D(`left`, `token`).
    pub fn predict(&self, left: usize, token: char) -> Vec<usize> {
        let selects = |&index: &usize| {
            let (first, empty) = self.first_of(&self.productions[index].1);
            self.productions[index].0 == left
                && (first.contains(&token) || (empty && self.follow[left].contains(&token)))
        };
        (0..self.productions.len()).filter(selects).collect()
    }

    /// Reads as many of the tokens as can start a text of `start`.
    pub fn chart(&self, start: usize, tokens: &[char]) -> Chart<'_> {
        let mut chart = Chart { cfg: self, start, columns: Vec::new() };
        chart.close(self.alternatives(start, 0).collect());
        tokens.iter().all(|&token| chart.read(token));
        chart
    }

    pub fn derives(&self, start: usize, tokens: &[char]) -> bool {
        let chart = self.chart(start, tokens);
        chart.columns.len() > tokens.len() && chart.expected().contains(&END)
    }

    fn alternatives(&self, left: usize, at: usize) -> impl Iterator<Item = Item> {
        (0..self.productions.len())
            .filter(move |&index| self.productions[index].0 == left)
            .map(move |index| (index, 0, at))
    }

    fn next(&self, (production, dot, _): Item) -> Option<Symbol> {
        self.productions[production].1.get(dot).copied()
    }
}

impl Chart<'_> {
    pub fn read(&mut self, token: char) -> bool {
        let moved = self.advanced(self.columns.len() - 1, Symbol::Token(token));
        let possible = !moved.is_empty();
        if possible {
            self.close(moved);
        }
        possible
    }

    fn advanced(&self, column: usize, over: Symbol) -> Vec<Item> {
        let waiting =
            self.columns[column].iter().filter(|&&item| self.cfg.next(item) == Some(over));
        waiting.map(|&(production, dot, origin)| (production, dot + 1, origin)).collect()
    }

    fn close(&mut self, mut open: Vec<Item>) {
        let (cfg, here, mut items) = (self.cfg, self.columns.len(), BTreeSet::new());
        while let Some(item @ (production, dot, origin)) = open.pop() {
            match cfg.next(item) {
                _ if !items.insert(item) => {}
                Some(Symbol::Rule(rule)) => {
                    open.extend(
                        cfg.alternatives(rule, here).chain(cfg.nullable[rule].then_some((
                            production,
                            dot + 1,
                            origin,
                        ))),
                    );
                }
                None if origin < here => {
                    open.extend(self.advanced(origin, Symbol::Rule(cfg.productions[production].0)))
                }
                _ => {}
            }
        }
        self.columns.push(items.into_iter().collect());
    }

    /// What can come after the tokens read.
    pub fn expected(&self) -> BTreeSet<char> {
        let next = |&item: &Item| match self.cfg.next(item) {
            Some(Symbol::Token(letter)) => Some(letter),
            None if item.2 == 0 && self.cfg.productions[item.0].0 == self.start => Some(END),
            _ => None,
        };
        self.columns[self.columns.len() - 1].iter().filter_map(next).collect()
    }

    /// The nonterminals that can start after the tokens read.
    pub fn predicted(&self) -> BTreeSet<usize> {
        self.columns[self.columns.len() - 1]
            .iter()
            .filter(|item| item.1 == 0)
            .map(|item| self.cfg.productions[item.0].0)
            .collect()
    }
}
