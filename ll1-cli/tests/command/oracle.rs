//! Small random grammars, and what is true of them by the definitions alone.

use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};

pub type Words = Vec<String>;

/// Rules in their order; a word that names no rule is a terminal.
pub struct Grammar(pub Vec<(String, Vec<Words>)>);

impl Grammar {
    /// Rich in empty alternatives, cycles and left recursion.
    pub fn random(seed: u64) -> Grammar {
        let mut random = Rng::with_seed(seed);
        let rules = &["S", "A", "B", "C"][..random.usize(1..=4)];
        let share = random.u8(2..7);
        let alternative = |random: &mut Rng| {
            let length = random.usize(0..=3);
            let mut symbol = || {
                if random.u8(..10) < share {
                    rules[random.usize(..rules.len())]
                } else {
                    ["a", "b", "c"][random.usize(..3)]
                }
            };
            Vec::from_iter((0..length).map(|_| symbol().to_owned()))
        };
        Grammar(Vec::from_iter(rules.iter().map(|name| {
            (name.to_string(), (0..random.usize(1..=3)).map(|_| alternative(&mut random)).collect())
        })))
    }

    /// Reads the plain form that `fix` writes.
    pub fn read(text: &str) -> Grammar {
        let joined = text.lines().fold(String::new(), |all, line| {
            all + if line.starts_with(' ') { "" } else { "\n" } + line
        });
        Grammar(Vec::from_iter(joined.trim().lines().map(|line| {
            let (name, body) = line.split_once(" -> ").unwrap();
            let words = |text: &str| {
                text.split_whitespace().filter(|&word| word != "ε").map(String::from).collect()
            };
            (name.to_owned(), body.split('|').map(words).collect())
        })))
    }

    pub fn text(&self) -> String {
        let alternative =
            |words: &Words| if words.is_empty() { "ε".into() } else { words.join(" ") };
        let rule = |(name, body): &(String, Vec<Words>)| {
            format!("{name} -> {}\n", body.iter().map(alternative).collect::<Vec<_>>().join(" | "))
        };
        self.0.iter().map(rule).collect()
    }

    pub fn productions(&self) -> impl Iterator<Item = (&String, &Words)> {
        self.0.iter().flat_map(|(name, body)| body.iter().map(move |words| (name, words)))
    }

    /// Every sentence of up to `longest` terminals, which are single letters.
    pub fn language(&self, longest: usize) -> BTreeSet<String> {
        let mut texts = self.empty_sets();
        loop {
            let before = texts.clone();
            for (name, words) in self.productions() {
                let derived = words.iter().fold(BTreeSet::from([String::new()]), |starts, word| {
                    let terminal = BTreeSet::from([word.clone()]);
                    let ends = texts.get(word).unwrap_or(&terminal);
                    let joined = starts.iter().flat_map(|start| {
                        ends.iter()
                            .filter(|end| start.len() + end.len() <= longest)
                            .map(move |end| format!("{start}{end}"))
                    });
                    joined.collect()
                });
                texts.get_mut(name).unwrap().extend(derived);
            }
            if texts == before {
                return texts.remove(&self.0[0].0).unwrap();
            }
        }
    }

    /// FIRST and FOLLOW, by iteration until nothing changes.
    pub fn sets(&self) -> [BTreeMap<String, BTreeSet<String>>; 2] {
        let (mut first, mut follow) = (self.empty_sets(), self.empty_sets());
        let mut reached = BTreeSet::from([&self.0[0].0]);
        follow.get_mut(&self.0[0].0).unwrap().insert("$".into());
        loop {
            let before = (first.clone(), follow.clone(), reached.len());
            for (name, words) in self.productions() {
                let own = first_of(words, &first);
                first.get_mut(name).unwrap().extend(own);
                for (index, word) in words.iter().enumerate() {
                    if reached.contains(name) && first.contains_key(word) {
                        reached.insert(word);
                        let mut next = first_of(&words[index + 1..], &first);
                        if next.remove("ε") {
                            next.extend(follow[name].clone());
                        }
                        follow.get_mut(word).unwrap().extend(next);
                    }
                }
            }
            if before == (first.clone(), follow.clone(), reached.len()) {
                return [first, follow];
            }
        }
    }

    pub fn is_left_recursive(&self) -> bool {
        let [first, _] = self.sets();
        let mut starts = self.empty_sets();
        for _ in 0..self.0.len() {
            for (name, words) in self.productions() {
                let solid = words
                    .iter()
                    .position(|word| !first.get(word).is_some_and(|set| set.contains("ε")));
                for word in words.iter().take(solid.map_or(usize::MAX, |at| at + 1)) {
                    let further = starts.get(word).cloned().unwrap_or_default();
                    starts.get_mut(name).unwrap().extend(further.into_iter().chain([word.clone()]));
                }
            }
        }
        starts.iter().any(|(name, starts)| starts.contains(name))
    }

    fn empty_sets(&self) -> BTreeMap<String, BTreeSet<String>> {
        self.0.iter().map(|(name, _)| (name.clone(), BTreeSet::new())).collect()
    }
}

pub fn first_of(words: &[String], first: &BTreeMap<String, BTreeSet<String>>) -> BTreeSet<String> {
    let mut set = BTreeSet::new();
    for word in words {
        set.extend(first.get(word).cloned().unwrap_or_else(|| BTreeSet::from([word.clone()])));
        if !set.remove("ε") {
            return set;
        }
    }
    set.insert("ε".into());
    set
}
