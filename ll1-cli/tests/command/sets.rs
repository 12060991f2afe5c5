//! `sets` and `table`.

use crate::compiled::script;
use crate::oracle::{Grammar, first_of};
use crate::run::{BLOCKS, DANGLING_ELSE, SUMS, ll1};
use insta::assert_snapshot;
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet};

/// The cells of a Markdown table's rows, without their escapes.
fn rows(markdown: &str) -> Vec<Vec<String>> {
    let rows = markdown.lines().filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
    rows.map(|row| row.split(" | ").map(|cell| cell.replace('\\', "")).collect()).collect()
}

#[test]
fn the_sets_and_the_table_are_those_of_the_definitions() {
    for seed in 0..150 {
        let grammar = Grammar::random(seed);
        let (text, [first, follow]) = (grammar.text(), grammar.sets());
        assert_eq!(
            ll1(&["sets", "--format", "json"], &text).json(),
            json!({"first": first, "follow": follow}),
            "{text}"
        );

        let mut cells: BTreeMap<(&String, String), Vec<String>> = BTreeMap::new();
        for (name, words) in grammar.productions() {
            let mut tokens = first_of(words, &first);
            if tokens.remove("ε") {
                tokens.extend(follow[name].clone());
            }
            let production = if words.is_empty() { "ε".into() } else { words.join(" ") };
            tokens
                .into_iter()
                .for_each(|token| cells.entry((name, token)).or_default().push(production.clone()));
        }
        let mut table: BTreeMap<_, BTreeMap<_, _>> =
            first.keys().map(|name| (name, BTreeMap::new())).collect();
        cells.iter().for_each(|((name, token), all)| {
            drop(table.get_mut(name).unwrap().insert(token, all.join(" | ")))
        });
        let conflicts: Vec<_> =
            cells.iter().filter(|(_, all)| all.len() > 1).map(|(cell, _)| cell).collect();
        assert_eq!(
            ll1(&["table", "--format", "json"], &text).json(),
            json!({"table": table, "conflicts": conflicts}),
            "{text}"
        );
    }
}

#[test]
fn the_steps_add_each_member_once() {
    for seed in 0..100 {
        let grammar = Grammar::random(seed);
        let steps =
            rows(&ll1(&["sets", "--steps", "--format", "markdown"], grammar.text()).exits(0).out);
        for (kind, sets) in ["FIRST", "FOLLOW"].into_iter().zip(grammar.sets()) {
            for (name, set) in sets {
                let own = steps.iter().filter(|row| row[0] == format!("{kind}({name})"));
                let mut gained: Vec<&str> = own.flat_map(|row| row[1].split(' ')).collect();
                gained.sort_unstable();
                assert_eq!(gained, Vec::from_iter(&set), "{kind}({name}) of\n{}", grammar.text());
            }
        }
    }
}

#[test]
fn why_gives_a_true_derivation_exactly_for_the_members_of_follow() {
    for seed in 0..60 {
        let grammar = Grammar::random(seed);
        let (text, [first, follow]) = (grammar.text(), grammar.sets());
        let terminals = grammar
            .productions()
            .flat_map(|(_, words)| words)
            .filter(|word| !first.contains_key(*word));
        let tokens: BTreeSet<&str> = terminals.map(String::as_str).chain(["$"]).collect();
        for (name, token) in
            follow.keys().flat_map(|name| tokens.iter().map(move |&token| (name, token)))
        {
            let run = ll1(&["sets", "--format", "markdown", "--why", name, token], &text)
                .exits(i32::from(!follow[name].contains(token)));
            let forms: Vec<Vec<String>> = rows(&run.out)
                .iter()
                .skip(1)
                .map(|row| row[1].split(' ').map(String::from).collect())
                .collect();
            let Some(last) = forms.last() else { continue };
            assert_eq!(forms[0], ["S", "$"]);
            assert!(last.windows(2).any(|pair| pair == [name, token]), "{text}{}", run.out);
            for pair in forms.windows(2) {
                let erasures = first
                    .iter()
                    .filter(|(_, set)| set.contains("ε"))
                    .map(|(name, _)| (name, &[][..]));
                let mut rewrites =
                    grammar.productions().map(|(name, words)| (name, &words[..])).chain(erasures);
                let gives = |name: &str, words: &[String], at: usize| {
                    pair[0][at] == *name
                        && [&pair[0][..at], words, &pair[0][at + 1..]].concat() == pair[1]
                };
                assert!(
                    rewrites.any(|(name, words)| (0..pair[0].len()).any(|at| gives(
                        name.as_str(),
                        words,
                        at
                    ))),
                    "{text}{}",
                    run.out
                );
            }
        }
    }
}

#[test]
fn a_block_has_the_sets_that_the_macro_computed() {
    let found = ll1(&["sets", "--format", "json", "--grammar", "script"], BLOCKS).json();
    let names = |tokens: Vec<ll1::Token>| {
        BTreeSet::from_iter(
            tokens
                .iter()
                .map(|token| token.to_string().replace("end of input", "$").replace('"', "")),
        )
    };
    for rule in ["statement", "expr", "list<expr>"] {
        assert_eq!(
            found["first"][rule],
            json!(names(script::GRAMMAR.first(rule).unwrap().collect()))
        );
        assert_eq!(
            found["follow"][rule],
            json!(names(script::GRAMMAR.follow(rule).unwrap().collect()))
        );
    }
    ll1(&["sets", "--grammar", "script", "--why", "expr", "-"], BLOCKS)
        .exits(1)
        .says("cannot follow");
    ll1(&["sets", "--grammar", "script", "--why", "expr", "+"], BLOCKS).exits(0);
    ll1(&["sets", "--grammar", "script", "--why", "expr", "nope"], BLOCKS)
        .exits(2)
        .says("no terminal is named `nope`");
}

#[test]
fn steps_as_text() {
    assert_snapshot!(ll1(&["sets", "--steps"], "S -> A B c\nA -> a | ε\nB -> b S | ε").out);
}

#[test]
fn why_as_text() {
    assert_snapshot!(ll1(&["sets", "--why", "F", ")"], SUMS).out);
}

#[test]
fn a_table_with_a_conflict() {
    assert_snapshot!(ll1(&["table"], DANGLING_ELSE).exits(0).out);
}

#[test]
fn a_table_with_parts_and_peeks() {
    assert_snapshot!(ll1(&["table", "--grammar", "script"], BLOCKS).exits(0).out);
}
