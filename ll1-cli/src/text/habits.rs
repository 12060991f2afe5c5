//! Notices the habits of other notations, which would pass for terminals here.

use super::words::{Piece, Shape};
use super::{Defined, Options, Read, marks, range, warning};
use ll1_core::Diagnostic;

/// LaTeX and HTML for an arrow or a bar, and HTML for `ε`.
const MARKUP: [&str; 8] = [
    "\\to",
    "\\rightarrow",
    "\\longrightarrow",
    "\\mid",
    "-&gt;",
    "&rarr;",
    "&#8594;",
    "&epsilon;",
];

/// What some authors write for the empty string, each with a terminal beside which it is one too.
const STAND_INS: [(&str, &str); 11] = [
    ("#", "not"),
    ("^", "*"),
    ("@", "*"),
    ("()", "[]"),
    ("∅", "∪"),
    ("e", "d"),
    ("empty", "full"),
    ("lambda", "let"),
    ("nil", "true"),
    ("null", "true"),
    ("NULL", "TRUE"),
];

/// Fails on the source of a page or a paper, where its rendered text is wanted.
pub fn refuse_markup(text: &str, options: &Options) -> Read<()> {
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let is_here = |mark: &&str| {
            let goes_on =
                |after: &str| mark.starts_with('\\') && after.starts_with(marks::is_letter);
            rest.strip_prefix(mark).is_some_and(|after| !goes_on(after)) && !options.is_token(mark)
        };
        if let Some(mark) = MARKUP.into_iter().find(is_here) {
            let language = if mark.starts_with('\\') { "LaTeX" } else { "HTML" };
            let headline = format!("`{mark}` is {language} markup");
            return Err(Diagnostic::error(range(at, mark.len()), headline)
                .help("paste the grammar as it is displayed, or write `->`, `|` and `ε`")
                .into());
        }
        at += marks::quoted_length(before, rest).unwrap_or(character.len_utf8());
    }
    Ok(())
}

/// For a grammar whose terminals are not quoted.
pub fn check(
    bodies: &[Vec<Piece>],
    defined: &Defined,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Read<()> {
    if !options.is_token("/") {
        warnings.extend(slash_for_bar(bodies)?);
    }
    let alternatives = || bodies.iter().flat_map(|body| body.split(|piece| !piece.is_symbol()));
    let is_empty = |pieces: &[Piece]| {
        pieces.iter().all(|piece| piece.text.is_empty() || marks::is_empty_word(&piece.text))
    };
    if alternatives().any(is_empty) {
        return Ok(());
    }
    for (word, companion) in STAND_INS {
        let mut uses = alternatives().filter(|pieces| find(pieces, word).is_some());
        if let Some([only]) = uses.next()
            && uses.all(|pieces| pieces.len() == 1)
            && alternatives().all(|pieces| find(pieces, companion).is_none())
            && !defined.has(word)
            && !options.is_token(word)
        {
            let help =
                format!("write `ε` for the empty string, or confirm with `--token '{word}'`");
            warnings.push(warning(only.loc, format!("`{word}` is read as a terminal")).help(help));
        }
    }
    Ok(())
}

/// `A -> a B / b`. Beside a bar or a `*`, a slash is more likely division.
fn slash_for_bar(bodies: &[Vec<Piece>]) -> Read<Option<Diagnostic>> {
    const HELP: &str = "write `|` between alternatives, or confirm the terminal with `--token /`";
    let is_empty = |piece: &Piece| piece.shape == Shape::Word && marks::is_empty_word(&piece.text);
    let pairs = bodies.iter().flat_map(|body| body.windows(2));
    let mut beside_empty = pairs.filter(|pair| pair.iter().any(is_empty));
    if let Some(slash) = beside_empty.find_map(|pair| find(pair, "/")) {
        return Err(Diagnostic::error(slash.loc, "`/` does not part alternatives")
            .help(HELP)
            .into());
    }
    let is_division = bodies.iter().flatten().any(|piece| !piece.is_symbol() || piece.is_word("*"));
    let slash = bodies.iter().find_map(|body| find(body, "/")).filter(|_| !is_division);
    Ok(slash.map(|slash| warning(slash.loc, "`/` is read as a terminal").help(HELP)))
}

fn find<'a>(pieces: &'a [Piece], word: &str) -> Option<&'a Piece> {
    pieces.iter().find(|piece| piece.is_word(word))
}
