use crate::oracle::Grammar;
use crate::run::{DANGLING_ELSE, SUMS, ll1};
use std::collections::BTreeSet;

#[test]
fn the_language_stays_and_left_recursion_and_common_prefixes_go() {
    let (mut recursive, mut cured) = (0, 0);
    for seed in 0..400 {
        let grammar = Grammar::random(seed);
        let (text, language) = (grammar.text(), grammar.language(5));
        let run = ll1(&["fix"], &text);
        if run.code == 2 {
            assert!(language.is_empty() && run.err.contains("no finite text"), "{text}{}", run.err);
            continue;
        }
        let fixed = Grammar::read(&run.out);
        assert_eq!(fixed.language(5), language, "{text}became\n{}", run.out);
        assert!(!fixed.is_left_recursive(), "{text}became\n{}", run.out);
        for (_, body) in &fixed.0 {
            assert_eq!(
                BTreeSet::from_iter(body.iter().map(|words| words.first())).len(),
                body.len(),
                "{}",
                run.out
            );
        }
        ll1(&["check"], &run.out).exits(run.code);
        recursive += usize::from(grammar.is_left_recursive());
        cured += usize::from(grammar.is_left_recursive() && run.code == 0);
    }
    assert!(recursive > 100 && cured > 30, "{recursive} were left-recursive, and {cured} cured");
}

#[test]
fn the_results_are_those_of_the_textbooks() {
    for (grammar, fixed) in [
        (
            "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
            "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n",
        ),
        ("S -> a B c\nB -> B b | ε", "S -> a B c\nB -> B'\nB' -> b B' | ε\n"),
        ("S -> a b c | a b | d", "S -> a b S' | d\nS' -> c | ε\n"),
        ("S -> A | B\nA -> x a\nB -> x b", "S -> x S'\nS' -> a | b\n"),
        ("S -> S S' | a\nS' -> b", "S -> a S''\nS'' -> S' S'' | ε\nS' -> b\n"),
        ("<sum> ::= <sum> + n | n", "<sum> ::= n <sum'>\n<sum'> ::= + n <sum'> | ε\n"),
        (
            "E ::= E ('+' | '|') T | T\nT ::= ID { '.' ID } ['!']",
            "E -> T E'\nE' -> (\"+\" | \"|\") T E' | ε\nT -> ID (\".\" ID)* \"!\"?\n",
        ),
        (SUMS, SUMS),
    ] {
        assert_eq!(ll1(&["fix"], grammar).exits(0).out, fixed);
    }
}

#[test]
fn the_result_is_read_back_without_flags() {
    for (flags, grammar) in [
        (&["--compact", "--token", "id"][..], "E -> E+T|T\nT -> (E)|id"),
        (&["--token", "aSb"], "S -> S aSb | c"),
        (&["--token", "#", "--token", "eps"], "S -> S # note | eps"),
        (&["--token", ";"], "S -> A x ; | A y ;\nA -> z ;"),
        (&["--token", "n"], "<s> ::= <s> s | <n>"),
        (&[], r#"S -> S '",' | '" x'"#),
        (&[], r"S -> S '\\to x' | 'a &rarr; b'"),
        (&["--start", "B"], "A -> A a | b\nB -> A c"),
    ] {
        let sentences = ll1(&[&["generate", "--count", "5"], flags].concat(), grammar).exits(0).out;
        let fixed = ll1(&[&["fix"], flags].concat(), grammar).exits(0).out;
        sentences
            .lines()
            .for_each(|sentence| drop(ll1(&["parse", "--text", sentence], &fixed).exits(0)));
    }
}

#[test]
fn it_says_what_remains_and_what_it_left_out() {
    assert_eq!(ll1(&["fix"], DANGLING_ELSE).exits(1).says("1 conflict remains").out, DANGLING_ELSE);
    ll1(&["fix"], "S -> A | B\nA -> a A | b\nB -> a B b | c").exits(1).says("still not LL(1)");
    assert_eq!(
        ll1(&["fix"], "S -> a | B\nB -> B b").exits(0).says("`B` derives no finite text").out,
        "S -> a\n"
    );
}
