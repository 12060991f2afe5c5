//! Finds EBNF's brackets and suffixes in the words of a grammar whose terminals are quoted.

use super::marks;
use super::message::{Read, flag, range, warning};
use super::options::Options;
use super::piece::{Piece, Shape};
use super::rule::WrittenRule;
use ll1_core::Diagnostic;

const MARKS: [char; 10] = ['(', ')', '[', ']', '{', '}', '*', '+', '?', ','];

pub fn mark(
    text: &str,
    bodies: &mut [Vec<Piece>],
    rules: &[WrittenRule],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Read<()> {
    let is_open = |piece: &Piece| piece.shape == Shape::Word && !options.is_token(&piece.text);
    let is_range =
        |piece: &Piece| piece.text.contains("..") || piece.text.contains('…') || piece.text == "-";
    if !bodies
        .iter()
        .flatten()
        .any(|piece| is_open(piece) && (piece.text.contains(MARKS) || is_range(piece)))
    {
        return Ok(());
    }
    for body in bodies.iter_mut() {
        for piece in std::mem::take(body) {
            match is_open(&piece) && !marks::is_empty_word(&piece.text) {
                true => split(text, &piece, body)?,
                false => body.push(piece),
            }
        }
    }
    let ends_term =
        |piece: &Piece| !matches!(piece.shape, Shape::Mark('(' | '[' | '{' | '|' | ','));
    let starts_term =
        |piece: &Piece| piece.is_symbol() || matches!(piece.shape, Shape::Mark('(' | '[' | '{'));
    for around in bodies.iter().flat_map(|body| body.windows(3)) {
        let [before, suffix, after] = [&around[0], &around[1], &around[2]];
        let is_infix =
            before.is_symbol() && before.loc.end < suffix.loc.start && starts_term(after);
        if is_infix && matches!(suffix.shape, Shape::Mark('+' | '*')) {
            let headline = format!(
                "`{}` is read as repetition, since the grammar quotes its terminals",
                suffix.text
            );
            warnings.push(
                warning(suffix.loc, headline)
                    .help("quote it if it is a terminal, or else remove the space before it"),
            );
        }
    }
    // ISO's EBNF puts a comma between all neighbours.
    let is_comma = |piece: &Piece| piece.shape == Shape::Mark(',');
    let has_neighbours = bodies
        .iter()
        .flat_map(|body| body.windows(2))
        .any(|pair| ends_term(&pair[0]) && starts_term(&pair[1]));
    match bodies.iter().flatten().find(|piece| is_comma(piece)) {
        Some(comma) if has_neighbours && rules[0].arrow != "=" => {
            return Err(unquoted(comma, false));
        }
        _ => bodies.iter_mut().for_each(|body| body.retain(|piece| !is_comma(piece))),
    }
    Ok(())
}

fn split(text: &str, word: &Piece, pieces: &mut Vec<Piece>) -> Read<()> {
    let mut at = word.loc.start;
    while let Some(first) = text[at..word.loc.end].chars().next() {
        let rest = &text[at..word.loc.end];
        let loc = range(at, marks::name_length(rest).max(first.len_utf8()));
        let piece =
            if MARKS.contains(&first) { Piece::mark(first, loc) } else { Piece::word(text, loc) };
        if marks::is_class(rest) || rest.starts_with("..") || first == '…' {
            return Err(ranges_refused(word));
        }
        if piece.is_symbol() && !marks::is_letter(first) && !marks::is_empty_word(&piece.text) {
            return Err(unquoted(&piece, text[loc.end..].starts_with(char::is_numeric)));
        }
        pieces.push(piece);
        at = loc.end;
    }
    Ok(())
}

pub fn ranges_refused(piece: &Piece) -> Box<Diagnostic> {
    Diagnostic::error(piece.loc, "a text grammar has no ranges or classes of characters")
        .help("write out each alternative, or let one terminal such as `digit` stand for them all")
        .into()
}

/// It `is_numbered` if a digit follows it, as in `$1`.
fn unquoted(piece: &Piece, is_numbered: bool) -> Box<Diagnostic> {
    let other_reading = match piece.text.as_str() {
        "/" => "; if it parts alternatives, as in ABNF and PEG, write `|`".into(),
        "-" => "; a text grammar has no exceptions such as `A - B`, and no ranges".into(),
        "$" if is_numbered => "; if it is in an action, pass `--no-actions`".into(),
        "@" => "; if it marks an action, pass `--no-actions`".into(),
        sign @ ("$" | "#" | "^" | "~") => {
            format!("; if it is the empty string, pass `{}`", flag("--empty", sign))
        }
        _ => String::new(),
    };
    Diagnostic::error(
        piece.loc,
        format!("`{}` is not quoted, although other terminals are", piece.text),
    )
    .note("where terminals are quoted, `( )`, `[ ]`, `{ }`, `?`, `*` and `+` are EBNF")
    .help(format!("quote every terminal that is not a word, or none{other_reading}"))
    .into()
}
