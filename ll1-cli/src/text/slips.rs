//! Notices slips that leave a valid grammar, but not the one that was meant.

use super::defined::Defined;
use super::marks;
use super::message::{flag, warning};
use super::options::Options;
use super::piece::{self, Piece, Shape};
use super::rule::WrittenRule;
use ll1_core::Diagnostic;
use ll1_core::syntax::Loc;

/// The first of each kind.
pub fn warnings(
    text: &str,
    bodies: &[Vec<Piece>],
    rules: &[WrittenRule],
    defined: &Defined,
    options: &Options,
) -> impl Iterator<Item = Diagnostic> {
    let is_terminal = |word: &Piece| {
        word.shape == Shape::Word && !defined.has(&word.text) && !options.is_token(&word.text)
    };
    let found = [
        epsilon_in_sequence(bodies, &is_terminal),
        full_stop(bodies, &is_terminal),
        backticks(bodies, &is_terminal),
        class_or_count(bodies, &is_terminal),
        needless_group(bodies),
        lines_without_bars(text, rules),
    ];
    found.into_iter().flatten()
}

type IsTerminal<'a> = &'a dyn Fn(&Piece) -> bool;

/// `A -> a or ε`
fn epsilon_in_sequence(bodies: &[Vec<Piece>], is_terminal: IsTerminal) -> Option<Diagnostic> {
    let pairs = bodies.iter().flat_map(|body| body.windows(2));
    let epsilon = (pairs.filter(|pair| pair.iter().all(Piece::is_symbol)).flatten())
        .find(|piece| marks::is_epsilon(&piece.text) && is_terminal(piece))?;
    let headline =
        format!("`{}` stands beside other symbols, where it means nothing", epsilon.text);
    Some(warning(epsilon.loc, headline).help(
        "part alternatives with `|`, and open a remark with `//`; if it is meant so, remove it",
    ))
}

/// `F -> ( E ) | id.`
fn full_stop(bodies: &[Vec<Piece>], is_terminal: IsTerminal) -> Option<Diagnostic> {
    let word = bodies.iter().filter_map(|body| body.last()).find(|word| {
        let stem = word.text.strip_suffix('.');
        stem.is_some_and(|stem| stem.ends_with(marks::is_letter)) && is_terminal(word)
    })?;
    let help =
        format!("remove the `.`, or confirm the terminal with `{}`", flag("--token", &word.text));
    Some(warning(word.loc, format!("`{}` is read as one terminal", word.text)).help(help))
}

/// ``S -> `if` E``
fn backticks(bodies: &[Vec<Piece>], is_terminal: IsTerminal) -> Option<Diagnostic> {
    let word = piece::words(bodies).find(|word| {
        matches!(word.text.as_bytes(), [b'`', _, .., b'`' | b'\'']) && is_terminal(word)
    })?;
    let found =
        warning(word.loc, "backticks are no quotes, so they are read as part of the terminal");
    Some(found.help("write `'` in their place, or remove them"))
}

/// `[eE]`, `[0123]` and `x{2}` in EBNF.
fn class_or_count(bodies: &[Vec<Piece>], is_terminal: IsTerminal) -> Option<Diagnostic> {
    bodies.iter().flat_map(|body| body.windows(3)).find_map(|three| {
        let [opener, word, closer] = three else { return None };
        (opener.touches(word) && word.touches(closer) && is_terminal(word)).then_some(())?;
        let inside = word.text.as_bytes();
        let is_number = inside.iter().all(u8::is_ascii_digit);
        let is_class = match inside {
            [_] => false,
            [one, other] => is_number || (one != other && one.eq_ignore_ascii_case(other)),
            _ => is_number || inside.windows(2).all(|pair| pair[1].wrapping_sub(pair[0]) == 1),
        };
        let (reading, meant) = match (opener.shape, closer.shape) {
            (Shape::Mark('['), Shape::Mark(']')) if is_class => {
                ("an optional", "a class of characters")
            }
            (Shape::Mark('{'), Shape::Mark('}')) if is_number => ("a repeated", "a count"),
            _ => return None,
        };
        let headline = format!("`{}` is read as {reading} terminal, not as {meant}", word.text);
        let help = "write out what it stands for; if it is a terminal, quote it";
        Some(warning(opener.loc.to(closer.loc), headline).help(help))
    })
}

/// `F -> ( E ) | 'id'`, where one quoted terminal has made EBNF of the parentheses.
fn needless_group(bodies: &[Vec<Piece>]) -> Option<Diagnostic> {
    if bodies.iter().flatten().any(|piece| piece.is_symbol() && piece.text == "(") {
        return None;
    }
    let mut tails = bodies.iter().flat_map(|body| (0..body.len()).map(|start| &body[start..]));
    let loc = tails.find_map(|tail| {
        let [opener, only, closer, rest @ ..] = tail else { return None };
        let is_group = (opener.shape, closer.shape) == (Shape::Mark('('), Shape::Mark(')'));
        let has_suffix =
            rest.first().is_some_and(|it| matches!(it.shape, Shape::Mark('?' | '*' | '+')));
        (is_group && only.is_symbol() && !has_suffix).then(|| opener.loc.to(closer.loc))
    })?;
    let found =
        warning(loc, "these parentheses only group, since the grammar quotes its terminals");
    Some(found.help(
        "if they are terminals, quote them or pass `--token '(' --token ')'`; if not, remove them",
    ))
}

/// Lines that stand right under the first of their rule, as alternatives would.
fn lines_without_bars(text: &str, rules: &[WrittenRule]) -> Option<Diagnostic> {
    let column = |loc: Loc| text[..loc.start].chars().rev().take_while(|&c| c != '\n').count();
    let has_bars = text.contains(marks::is_bar);
    let is_stacked = |rule: &&WrittenRule| {
        let [first, rest @ ..] = &rule.lines[..] else { return false };
        let whole = rule.loc();
        // Where other rules have bars, one more line is likelier the rest of a long sequence.
        rest.len() > usize::from(has_bars)
            && first.loc.start < first.loc.end
            && !text[whole.start..whole.end].contains(marks::is_bar)
            && !rule.ends_in(text, |c| c == ';' || c == '.')
            && rest.iter().all(|line| line.arrow.is_none() && column(line.loc) == column(first.loc))
    };
    let rule = rules.iter().find(is_stacked)?;
    let found = warning(rule.lines[1].loc, "this line is read as more of the sequence above it");
    Some(found.help("open it with `|` if it is an alternative; if not, indent it further"))
}
