//! For `--compact`: splits `aBDh` into its symbols.

use super::defined::Defined;
use super::message::{Read, range, warning};
use super::options::Options;
use super::piece::{Piece, Shape};
use super::splitter::{Splitter, flag_for};
use super::{empty, marks};
use ll1_core::Diagnostic;

pub fn split(
    text: &str,
    bodies: &mut [Vec<Piece>],
    defined: &Defined,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Read<()> {
    let splitter = Splitter::new(defined, options);
    for (piece, token) in splitter.split_words(bodies) {
        let meaning = if empty::is_usual_word(token) { "the empty string" } else { "one terminal" };
        let help = format!("if it is {meaning}, pass `{}`", flag_for(token));
        let at = text[piece.loc.start..piece.loc.end].find(token);
        let loc = at.map_or(piece.loc, |at| range(piece.loc.start + at, token.len()));
        warnings.push(warning(loc, format!("`{token}` is read letter by letter")).help(help));
    }
    for body in bodies {
        for piece in std::mem::take(body) {
            if piece.shape != Shape::Word || marks::is_empty_word(&piece.text) {
                body.push(piece);
                continue;
            }
            let mut at = piece.loc.start;
            for part in splitter.parts(&text[piece.loc.start..piece.loc.end]) {
                let suffix = match part.chars().next() {
                    Some('₀'..='₉') => Some("subscript"),
                    first => first.filter(|&first| marks::is_prime(first)).map(|_| "prime"),
                };
                if let Some(suffix) = suffix.filter(|_| !options.is_token(part)) {
                    let headline = format!("no rule has a name that ends in this {suffix}");
                    let error = Diagnostic::error(range(at, part.len()), headline);
                    return Err(error.help(format!("add the rule, or remove the {suffix}")).into());
                }
                body.push(Piece::word(text, range(at, part.len())));
                at += part.len();
            }
        }
    }
    Ok(())
}
