//! The signs that authors choose for the empty string, which would pass for terminals.

use super::defined::Defined;
use super::marks;
use super::message::{flag, warning};
use super::options::Options;
use super::piece::{Piece, Shape};
use ll1_core::Diagnostic;
use std::collections::{BTreeMap, HashMap};

const SIGNS: [&str; 27] = [
    "#", "$", "^", "@", "~", "!", "&", "`", "_", "?", "%", "()", "[]", "{}", "<>", "∅", "ø", "Ø",
    "φ", "Φ", "ϕ", "ξ", "£", "§", "空", "⊥", "∧",
];

/// Words in lower case, each with one beside which it is more likely a terminal.
const WORDS: [(&str, Option<&str>); 21] = [
    ("e", Some("d")),
    ("empty", Some("full")),
    ("lambda", Some("let")),
    ("nil", Some("true")),
    ("null", Some("true")),
    ("none", Some("true")),
    ("nothing", Some("just")),
    ("ep", None),
    ("epsi", None),
    ("epsilone", None),
    ("epsylon", None),
    ("épsilon", None),
    ("lamda", None),
    ("vacio", None),
    ("vacío", None),
    ("vazio", None),
    ("vide", None),
    ("\\l", None),
    ("\\e", None),
    ("\\eps", None),
    ("\\lambda", None),
];

/// Whether some authors write the word for the empty string.
pub fn is_usual_word(word: &str) -> bool {
    WORDS.iter().any(|(usual, _)| word.eq_ignore_ascii_case(usual))
}

/// Whether it is the empty string among signs, as in `$ε$` or `%epsilon`.
fn is_wrapped(word: &str) -> bool {
    let inside = word.trim_matches(|c: char| !c.is_alphanumeric());
    !marks::is_empty_word(word) && marks::is_empty_word(inside)
}

/// Writes `ε` for each alternative that is the `sign` alone.
pub fn replace(bodies: &mut [Vec<Piece>], sign: &str) {
    let name = marks::plain_name(sign);
    for alternative in bodies.iter_mut().flat_map(|body| body.split_mut(Piece::is_bar)) {
        if let [only] = alternative
            && only.text == name
        {
            (only.shape, only.text) = (Shape::Word, "ε".into());
        }
    }
}

/// How a terminal that is a whole alternative is used.
struct Uses<'p> {
    first: &'p Piece,
    /// The rules that have it as an alternative, other than lists of operators.
    rules: usize,
    /// Those of them that also end an alternative with their own name, as lists do.
    lists: usize,
}

/// Warns of each terminal that may be meant as the empty string. `rules` holds the alternatives.
pub fn warnings(rules: &[Vec<&[Piece]>], defined: &Defined, options: &Options) -> Vec<Diagnostic> {
    let all = || rules.iter().flatten().copied();
    let is_empty = |piece: &Piece| match piece.shape {
        Shape::Quoted => piece.text.is_empty(),
        _ => marks::is_empty_word(&piece.text),
    };
    let spells_empty = all().any(|pieces| pieces.iter().all(is_empty));
    // For each word, whether it also stands beside other symbols.
    let mut in_sequence = HashMap::new();
    for (piece, is_alone) in
        all().flat_map(|pieces| pieces.iter().map(|piece| (piece, pieces.len() == 1)))
    {
        *in_sequence.entry(piece.text.to_lowercase()).or_insert(false) |= !is_alone;
    }
    let is_suspect = |word: &str, uses: &Uses| {
        let is_repeated = uses.rules > 1;
        let is_always_alone = !in_sequence[&word.to_lowercase()];
        match WORDS.iter().find(|(usual, _)| word.eq_ignore_ascii_case(usual)) {
            // The end of input is no terminal, so nothing else explains it.
            _ if word == "$" => true,
            _ if is_wrapped(word) && uses.first.shape == Shape::Word => true,
            _ if spells_empty => false,
            _ if is_wrapped(word) || marks::is_epsilon(word) => true,
            // A capital is more likely a rule that is missing.
            _ if word == "E" => is_always_alone && (is_repeated || uses.lists > 0),
            Some((_, companion)) => {
                let has_companion = companion.is_some_and(|other| in_sequence.contains_key(other));
                is_always_alone && (is_repeated || uses.lists > 0 || !has_companion)
            }
            None if SIGNS.contains(&word) => is_repeated || is_always_alone,
            None => {
                let is_odd =
                    !word.contains(|c: char| c.is_ascii_alphanumeric() || ";)]}".contains(c));
                is_odd && is_always_alone && uses.lists > 1
            }
        }
    };
    let lone = lone_terminals(rules, defined).into_iter();
    let suspects = lone.filter(|(word, uses)| !options.is_token(word) && is_suspect(word, uses));
    Vec::from_iter(suspects.map(|(word, uses)| {
        let (empty, token) = (flag("--empty", word), flag("--token", word));
        warning(uses.first.loc, format!("`{word}` is read as a terminal")).help(format!(
            "write `ε` for the empty string, or pass `{empty}`; or confirm the terminal with `{token}`"
        ))
    }))
}

fn lone_terminals<'p>(
    rules: &[Vec<&'p [Piece]>],
    defined: &Defined,
) -> BTreeMap<&'p str, Uses<'p>> {
    let mut found = BTreeMap::new();
    for (alternatives, (name, _)) in rules.iter().zip(&defined.names) {
        let lone = || {
            alternatives
                .iter()
                .copied()
                .filter_map(|pieces| pieces.first().filter(|_| pieces.len() == 1))
        };
        let is_list = alternatives
            .iter()
            .any(|pieces| matches!(pieces, [_, .., last] if last.text == name.text));
        let lists_operators =
            lone().filter(|piece| piece.is_sign() && !piece.is_word(";")).count() > 1;
        let may_be_empty = |piece: &&Piece| {
            piece.shape == Shape::Word
                || piece.text == "\\L"
                || is_wrapped(&piece.text)
                || marks::is_epsilon(&piece.text)
        };
        for piece in lone().filter(may_be_empty).filter(|piece| !defined.has(&piece.text)) {
            if !(lists_operators && piece.is_sign()) {
                let uses = found.entry(piece.text.as_str()).or_insert(Uses {
                    first: piece,
                    rules: 0,
                    lists: 0,
                });
                uses.rules += 1;
                uses.lists += usize::from(is_list);
            }
        }
    }
    found
}
