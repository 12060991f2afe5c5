//! Splits `aBDh` into its symbols, and recognises a grammar that needs it.

use super::words::{Piece, Shape};
use super::{Defined, Options, Read, ebnf, marks, range, warning};
use ll1_core::Diagnostic;
use std::collections::{BTreeSet, HashSet};

/// Terminals that textbooks write in the middle of compact rules.
const USUAL_TOKENS: [&str; 8] = ["id", "num", "int", "if", "then", "else", "while", "do"];

struct Splitter<'a> {
    defined: &'a Defined,
    options: &'a Options,
    /// The lengths of the rules' names, in characters.
    lengths: BTreeSet<usize>,
}

pub fn split(
    text: &str,
    bodies: &mut [Vec<Piece>],
    defined: &Defined,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Read<()> {
    let splitter = Splitter::new(defined, options);
    for (piece, token) in splitter.usual_tokens(bodies) {
        let help = format!("if it is one terminal, pass `--token {token}`");
        warnings.push(warning(piece.loc, format!("`{token}` is read letter by letter")).help(help));
    }
    for body in bodies {
        for piece in std::mem::take(body) {
            if piece.shape != Shape::Word || marks::is_empty_word(&piece.text) {
                body.push(piece);
                continue;
            }
            let mut at = piece.loc.start;
            for part in splitter.parts(&text[piece.loc.start..piece.loc.end]) {
                if part.starts_with(marks::is_prime) && !options.is_token(part) {
                    let error = Diagnostic::error(
                        range(at, part.len()),
                        "no rule has a name that ends in this prime",
                    );
                    return Err(error.help("add the rule, or remove the prime").into());
                }
                body.push(Piece::word(text, range(at, part.len())));
                at += part.len();
            }
        }
    }
    Ok(())
}

/// Fails if a word that would be a terminal looks like several symbols.
pub fn refuse_lookalike(
    bodies: &[Vec<Piece>],
    defined: &Defined,
    start: usize,
    options: &Options,
) -> Read<()> {
    let splitter = Splitter::new(defined, options);
    let is_spaced = bodies
        .iter()
        .flat_map(|body| body.windows(2))
        .any(|pair| pair.iter().all(Piece::is_symbol));
    let mut used: HashSet<usize> =
        bodies.iter().flatten().filter_map(|piece| defined.find(piece, true)).collect();
    used.insert(start);
    let mut judged = HashSet::new();
    for piece in bodies
        .iter()
        .flatten()
        .filter(|piece| piece.shape == Shape::Word && judged.insert(&piece.text))
    {
        let word = &piece.text;
        if defined.has(word)
            || options.is_token(word)
            || marks::is_empty_word(word)
            || word.chars().count() == 1
        {
            continue;
        }
        if ebnf::is_class(word) {
            return Err(ebnf::ranges_refused(piece));
        }
        let parts = splitter.parts(word);
        if splitter.looks_joined(word, &parts, is_spaced, &used) {
            let tokens: String = splitter
                .usual_tokens(bodies)
                .iter()
                .map(|(_, token)| format!(" --token {token}"))
                .collect();
            let mut error = Diagnostic::error(
                piece.loc,
                format!("`{word}` looks like several symbols without spaces"),
            );
            if word.ends_with(['*', '+', '?']) || word.contains(['[', ']', '{', '}']) {
                error = error.note(
                    "brackets, `*`, `+` and `?` are EBNF only where the terminals are quoted",
                );
            }
            let help = format!(
                "pass `--compact{tokens}` to split such words, or put spaces in; if it is one terminal, pass it with `--token`"
            );
            return Err(error.help(help).into());
        }
    }
    Ok(())
}

impl<'a> Splitter<'a> {
    fn new(defined: &'a Defined, options: &'a Options) -> Self {
        let bare = defined.names.iter().filter(|(_, angled)| !angled);
        Splitter {
            defined,
            options,
            lengths: bare.map(|(name, _)| name.text.chars().count()).collect(),
        }
    }

    /// At each place the longest rule's name, or else the longest token, or else one character.
    fn parts<'w>(&self, mut word: &'w str) -> Vec<&'w str> {
        let mut parts = Vec::new();
        while let Some(first) = word.chars().next() {
            let prefix = |&count: &usize| {
                &word[..word.char_indices().nth(count).map_or(word.len(), |(at, _)| at)]
            };
            let rule = self
                .lengths
                .iter()
                .rev()
                .map(prefix)
                .find(|&name| self.rule(name).is_some())
                .map(str::len);
            let token = || {
                self.options
                    .tokens
                    .iter()
                    .filter(|token| word.starts_with(*token))
                    .map(String::len)
                    .max()
            };
            let (part, rest) =
                word.split_at(rule.or_else(token).unwrap_or(0).max(first.len_utf8()));
            parts.push(part);
            word = rest;
        }
        parts
    }

    fn rule(&self, name: &str) -> Option<usize> {
        let index = match name.is_ascii() {
            true => self.defined.indices.get(name),
            false => self.defined.indices.get(&marks::even_primes(name)),
        };
        index.copied().filter(|&index| !self.defined.names[index].1)
    }

    fn looks_joined(
        &self,
        word: &str,
        parts: &[&str],
        is_spaced: bool,
        used: &HashSet<usize>,
    ) -> bool {
        let rules: Vec<(&str, usize)> =
            parts.iter().filter_map(|part| Some((*part, self.rule(part)?))).collect();
        let is_short = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() == 1;
        let spelt_from = |letters: &str| word.chars().all(|c| letters.contains(c));
        // `(E)`, `id+id`
        let mixes_marks =
            word.contains(marks::is_letter) && word.contains(|c| "()[]{}*+?;,=".contains(c));
        // `)*`, `(+`, `);`
        let mixes_brackets =
            word.contains(|c| "()[]{}".contains(c)) && word.contains(|c| "*+?;,".contains(c));
        // `THEN` holds `T` and `E` by chance.
        let is_keyword = [char::is_uppercase, char::is_lowercase]
            .iter()
            .any(|case| word.chars().all(|c| case(c) || c == '_'));
        // `expression` holds `expr` by chance, and `expr/term` does not.
        let is_name = marks::name_length(word) == word.len();
        let is_telling = |&(name, rule): &(&str, usize)| match is_short(name) {
            true => !(is_keyword && is_spaced && used.contains(&rule)),
            false => !is_name || (!is_spaced && !used.contains(&rule)),
        };
        // `S -> ab | ac`
        let is_toy = !is_spaced && self.defined.names.iter().all(|(name, _)| is_short(&name.text));
        mixes_marks
            || mixes_brackets
            || rules.len() == parts.len()
            || rules.iter().any(is_telling)
            || (is_toy && ["abcdefgh", "01", "xyz", "()[]{}"].into_iter().any(spelt_from))
    }

    /// Each usual token that no `--token` names, with the first word that holds it.
    fn usual_tokens<'p>(&self, bodies: &'p [Vec<Piece>]) -> Vec<(&'p Piece, &'static str)> {
        let holder = |token: &str| {
            let holds = |piece: &&Piece| {
                piece.text.split(|c: char| !c.is_lowercase()).any(|run| run == token)
            };
            bodies.iter().flatten().filter(|piece| piece.shape == Shape::Word).find(holds)
        };
        let unnamed = USUAL_TOKENS
            .into_iter()
            .filter(|token| !self.options.is_token(token) && !self.defined.has(token));
        unnamed.filter_map(|token| Some((holder(token)?, token))).collect()
    }
}
