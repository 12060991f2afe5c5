//! Without `--compact`: refuses a word that looks like several symbols, such as `aSb` or `x;`.

use super::defined::Defined;
use super::message::Read;
use super::options::Options;
use super::piece::{Piece, Shape};
use super::splitter::{Splitter, TOY_ALPHABETS, flag_for};
use super::{ebnf, marks};
use ll1_core::Diagnostic;
use std::collections::HashSet;

/// Fails if a word that would be a terminal looks like several symbols.
pub fn refuse(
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
        if marks::is_class(word) {
            return Err(ebnf::ranges_refused(piece));
        }
        if looks_joined(&splitter, defined, word, is_spaced, &used) {
            return Err(error(piece, &splitter, bodies, is_spaced).into());
        }
    }
    Ok(())
}

/// `is_spaced` tells whether the grammar has spaces elsewhere, and `used` which rules it names whole.
fn looks_joined(
    splitter: &Splitter,
    defined: &Defined,
    word: &str,
    is_spaced: bool,
    used: &HashSet<usize>,
) -> bool {
    let parts = splitter.parts(word);
    let rules: Vec<(&str, usize)> =
        parts.iter().filter_map(|part| Some((*part, splitter.rule(part)?))).collect();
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
    let is_toy = !is_spaced && defined.names.iter().all(|(name, _)| is_short(&name.text));
    mixes_marks
        || mixes_brackets
        || rules.len() == parts.len()
        || rules.iter().any(is_telling)
        || (is_toy && TOY_ALPHABETS.into_iter().any(spelt_from))
}

fn error(piece: &Piece, splitter: &Splitter, bodies: &[Vec<Piece>], is_spaced: bool) -> Diagnostic {
    let word = &piece.text;
    let stem = word.strip_suffix(['*', '+', '?']).filter(|stem| stem.len() > 1);
    if stem.is_some_and(|stem| splitter.rule(stem).is_some()) {
        return Diagnostic::error(
            piece.loc,
            format!("`{word}` looks like EBNF, but no terminal is quoted"),
        )
        .help("pass `--ebnf`; if the sign is a terminal, put a space before it");
    }
    let words = splitter.split_words(bodies).into_iter();
    let tokens = String::from_iter(words.map(|(_, token)| format!(" {}", flag_for(token))));
    let mut error =
        Diagnostic::error(piece.loc, format!("`{word}` looks like several symbols without spaces"));
    if word.ends_with(['*', '+', '?']) || word.contains(['[', ']', '{', '}']) {
        error = error.note(
                    "brackets, `*`, `+` and `?` are EBNF only where the terminals are quoted, or with `--ebnf`",
                );
    }
    if word.starts_with(';') {
        error = error.note("a comment opens with `//`, not with `;`");
    }
    if word.starts_with(['{', '@']) {
        error = error.note("`--no-actions` leaves out actions such as `{emit}` and `@emit`");
    }
    let help = match spaced(word).filter(|_| is_spaced) {
        Some(spaced) => format!(
            "put spaces in, as in `{spaced}`, or pass `--compact{tokens}` to split all such words"
        ),
        None => format!("pass `--compact{tokens}` to split such words, or put spaces in"),
    } + "; if it is one terminal, pass it with `--token`";
    error.help(help)
}

/// `read(x);` as `read ( x ) ;`, or `None` for a word without such signs.
fn spaced(mut word: &str) -> Option<String> {
    let mut parts = Vec::new();
    while let Some(first) = word.chars().next() {
        let (part, rest) = word.split_at(marks::name_length(word).max(first.len_utf8()));
        parts.push(part);
        word = rest;
    }
    (parts.len() > 1).then(|| parts.join(" "))
}
