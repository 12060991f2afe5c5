//! Compiled parsers for random grammars, against the Earley recogniser.

use crate::earley::{Cfg, END};
use crate::model::{Grammar, LETTERS};
use fastrand::Rng;
use ll1::{Completion, Error, Token, Tree};
use std::collections::BTreeSet;
use std::ops::Range;

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

type Entry<T> = fn(&str) -> T;

struct Parser {
    seed: u64,
    text: &'static str,
    /// The value is the tokens that the actions saw, if there are actions.
    parse: Entry<Result<Option<String>, Error>>,
    prefix: Option<Entry<Result<usize, Error>>>,
    recover: Entry<(Option<Option<String>>, Vec<Error>)>,
    tree: Entry<Outline>,
    complete: fn(&str, usize) -> Completion,
}

pub trait Spelling: Sized {
    fn spelling(self) -> String;

    fn whole(self) -> Option<String> {
        Some(self.spelling())
    }
}

impl Spelling for () {
    fn spelling(self) -> String {
        String::new()
    }

    fn whole(self) -> Option<String> {
        None
    }
}

impl Spelling for &str {
    fn spelling(self) -> String {
        self.replace(' ', "")
    }
}

impl Spelling for String {
    fn spelling(self) -> String {
        self
    }
}

impl<T: Spelling> Spelling for Option<T> {
    fn spelling(self) -> String {
        self.map(T::spelling).unwrap_or_default()
    }
}

impl<T: Spelling> Spelling for Vec<T> {
    fn spelling(self) -> String {
        self.into_iter().map(T::spelling).collect()
    }
}

fn tokens(text: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    text.char_indices()
        .filter(|(_, letter)| *letter != ' ')
        .map(|(at, letter)| (letter, at..at + letter.len_utf8()))
}

struct Outline {
    leaves: String,
    errors: Vec<Range<usize>>,
}

fn outline<K: Copy + std::fmt::Debug>(tree: &Tree<K>) -> Outline {
    for node in tree.root().descendants().filter(|node| !node.is_leaf()) {
        assert_eq!(node.children().map(|child| child.text()).collect::<String>(), node.text());
        let children: Vec<_> = node.children().collect();
        assert!(node.children().rev().eq(children.iter().rev().copied()));
        for (index, &child) in children.iter().enumerate() {
            assert_eq!(child.parent(), Some(node));
            assert_eq!(child.next_sibling(), children.get(index + 1).copied());
            assert_eq!(child.previous_sibling(), children[..index].last().copied());
            assert!(!child.is_leaf() || child.span().all(|at| tree.node_at(at) == Some(child)));
        }
        if node != tree.root() {
            let leaves: Vec<_> = node.descendants().filter(|node| node.is_leaf()).collect();
            let mut ends = [leaves.first(), leaves.last()].into_iter().flatten();
            assert!(!ends.any(|end| end.is_skipped()), "{node:?} in\n{tree}");
        }
    }
    let leaves = tree.root().descendants().filter(|node| node.is_leaf()).map(|node| node.text());
    Outline { leaves: leaves.collect(), errors: tree.errors().iter().map(Error::span).collect() }
}

fn letters(tokens: impl Iterator<Item = Token>) -> BTreeSet<char> {
    tokens.map(|token| token.literal().map_or(END, |text| text.chars().next().unwrap())).collect()
}

/// Mostly follows the language, so that errors also come late.
fn random_text(cfg: &Cfg, rng: &mut Rng) -> String {
    let (mut chart, mut text) = (cfg.chart(0, &[]), String::new());
    let noise = rng.choice([0, 0, 10, 50]).unwrap();
    for _ in 0..rng.usize(..24) {
        let stray = rng.choice([&LETTERS[..], &['é']].concat()).filter(|_| rng.u8(..100) < noise);
        match stray.or(rng.choice(chart.expected())) {
            None | Some(END) => break,
            Some(letter) => {
                chart.read(letter);
                text.extend(rng.bool().then_some(' ').into_iter().chain([letter]));
            }
        }
    }
    text
}

/// Runs `check` on many texts for each parser.
fn for_all(check: impl Fn(&Parser, &Cfg, &str, &str)) {
    for parser in PARSERS {
        let (cfg, rng) =
            (Cfg::new(&Grammar::promising(parser.seed)), &mut Rng::with_seed(parser.seed));
        for _ in 0..80 {
            let text = random_text(&cfg, rng);
            check(parser, &cfg, &text, &format!("{}\non {text:?}", parser.text));
        }
    }
}

/// Where the text stops being a prefix of the language, and what could have come there.
fn first_error(cfg: &Cfg, text: &str) -> Option<(usize, BTreeSet<char>)> {
    let (letters, spans): (Vec<_>, Vec<_>) = tokens(text).unzip();
    let chart = cfg.chart(0, &letters);
    let at = spans.get(chart.columns.len() - 1).map_or(text.len(), |span| span.start);
    (!cfg.derives(0, &letters)).then(|| (at, chart.expected()))
}

#[test]
fn the_verdict_the_position_and_the_expected_set_agree() {
    for_all(|parser, cfg, text, context| {
        let result = (parser.parse)(text);
        let found =
            result.as_ref().err().map(|error| (error.span().start, letters(error.expected())));
        assert_eq!(found, first_error(cfg, text), "{context}");
        assert!(result.ok().flatten().is_none_or(|seen| seen == text.spelling()), "{context}");
    });
}

#[test]
fn a_prefix_is_a_sentence_that_the_next_token_does_not_continue() {
    for_all(|parser, cfg, text, context| match parser.prefix.map(|prefix| prefix(text)) {
        Some(Ok(end)) => {
            assert_eq!(first_error(cfg, &text[..end]), None, "{context}");
            let next = tokens(text)
                .find(|(_, span)| span.start >= end)
                .map_or(text.len(), |(_, span)| span.start);
            let stops_there = first_error(cfg, text).map_or(text.len(), |error| error.0) == next;
            assert!(stops_there || parser.text.contains("#[peek"), "{context}");
        }
        Some(Err(error)) => {
            let (at, expected) = first_error(cfg, text).expect(context);
            assert_eq!(error.span().start, at, "{context}");
            assert!(!expected.contains(&END) || parser.text.contains("#[peek"), "{context}");
        }
        None => {}
    });
}

#[test]
fn the_tree_is_lossless_and_its_first_error_is_the_fast_parsers() {
    for_all(|parser, _, text, context| {
        let Outline { leaves, errors } = (parser.tree)(text);
        assert_eq!(leaves, text, "{context}");
        assert_eq!(
            errors.first().cloned(),
            (parser.parse)(text).err().map(|error| error.span()),
            "{context}"
        );
        assert!(errors.is_sorted_by_key(|span| span.start), "{context}");
    });
}

#[test]
fn recover_has_the_trees_errors_and_invents_no_text() {
    for_all(|parser, _, text, context| {
        let (value, errors) = (parser.recover)(text);
        assert_eq!(
            errors.iter().map(Error::span).collect::<Vec<_>>(),
            (parser.tree)(text).errors,
            "{context}"
        );
        assert!(!errors.is_empty() || value == (parser.parse)(text).ok(), "{context}");
        assert!(value.is_some() || !parser.text.contains("#[recover]"), "{context}");
        let mut real = text.chars();
        assert!(
            value
                .flatten()
                .unwrap_or_default()
                .chars()
                .all(|seen| seen == '?' || real.any(|c| c == seen)),
            "{context}"
        );
    });
}

#[test]
fn completion_agrees_with_the_oracle() {
    for_all(|parser, cfg, text, context| {
        let (read, spaced): (Vec<char>, _) =
            (tokens(text).map(|token| token.0).collect(), format!("{text} "));
        let (chart, completion) = (cfg.chart(0, &read), (parser.complete)(&spaced, spaced.len()));
        if chart.columns.len() > read.len() {
            assert_eq!(letters(completion.tokens()), chart.expected(), "{context}");
        }
        assert!(completion.tokens().len() > 0, "{context}");
    });
}
