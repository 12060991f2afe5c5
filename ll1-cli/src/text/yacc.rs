//! Reduces a file for yacc or bison to its rules.

use super::actions::{braces_length, c_comment_length};
use super::declarations::Declared;
use super::head::Head;
use super::lines::{erase, lines};
use super::marks;
use super::message::{Read, range, warning};
use super::options::Arrows;
use super::piece::{Piece, Shape};
use ll1_core::Diagnostic;
use ll1_core::syntax::{Loc, Name};
use std::collections::{HashMap, HashSet};

pub fn is_yacc(text: &str) -> bool {
    rules_section(text).is_some()
}

/// From the first `%%` to the second, or to the end.
fn rules_section(text: &str) -> Option<Loc> {
    let mut dividers = lines(text).filter(|line| line.text.split_whitespace().next() == Some("%%"));
    let start = dividers.next()?.loc.start;
    let end = dividers.next().map_or(text.len(), |line| line.loc.start);
    let first_arrow = |part| {
        lines(part).find_map(|line| Some(Head::at(&part[line.loc.start..], &Arrows::Usual)?.arrow))
    };
    // Some authors part the rules of a plain grammar with `%%`.
    let declares = lines(&text[..start]).any(|line| line.text.starts_with('%'));
    let has_prologue = declares || first_arrow(&text[..start]).is_none();
    (has_prologue && first_arrow(&text[start..end]) == Some(":")).then_some(Loc { start, end })
}

/// The text with spaces for all but its rules and comments, or `None` if it is not yacc.
pub fn reduce(text: &str, warnings: &mut Vec<Diagnostic>) -> Read<Option<(String, Declared)>> {
    let Some(Loc { start: first, end }) = rules_section(text) else { return Ok(None) };
    let mut reducer = Reducer { text: &text[..end], rules_start: first, ..Reducer::default() };
    reducer.run()?;
    let Reducer { mut erased, code, declared, .. } = reducer;
    erased.push(Loc { start: end, end: text.len() });
    let has_epilogue = lines(&text[end..]).nth(1).is_some();
    if let Some(loc) = code.or(has_epilogue.then(|| range(end, 2))) {
        warnings.push(
            warning(loc, "this is read as yacc, without its code and its precedences").help(
                "the rules alone decide whether it is LL(1); `ll1 fix` removes left recursion",
            ),
        );
    }
    Ok(Some((erase(text, &erased), declared)))
}

/// Where the rules spell a terminal both by its name and by its alias, makes all of them the alias.
pub fn merge_aliases(bodies: &mut [Vec<Piece>], aliases: &HashMap<String, String>) {
    let quoted = bodies.iter().flatten().filter(|piece| piece.shape == Shape::Quoted);
    let used = HashSet::<String>::from_iter(quoted.map(|piece| piece.text.clone()));
    for name in bodies.iter_mut().flatten().filter(|piece| piece.shape == Shape::Word) {
        if let Some(alias) = aliases.get(&name.text).filter(|alias| used.contains(*alias)) {
            (name.shape, name.text) = (Shape::Quoted, alias.clone());
        }
    }
}

#[derive(Default)]
struct Reducer<'t> {
    text: &'t str,
    rules_start: usize,
    erased: Vec<Loc>,
    /// The first brace of the first piece of code.
    code: Option<Loc>,
    declared: Declared,
    /// The last word that starts with `%`.
    directive: &'t str,
    /// The terminal that was declared last.
    last_name: &'t str,
}

impl<'t> Reducer<'t> {
    fn run(&mut self) -> Read<()> {
        let mut at = 0;
        while at < self.text.len() {
            let rest = &self.text[at..];
            if let Some(length) = c_comment_length(rest) {
                at += length;
            } else if let Some(length) = self.code_length(at)? {
                self.code.get_or_insert(range(at, 1));
                self.erased.push(range(at, length));
                at += length;
            } else {
                let word = &rest[..self.word_length(at)];
                self.take(word, range(at, word.len()));
                at += word.len();
            }
        }
        Ok(())
    }

    fn code_length(&self, at: usize) -> Read<Option<usize>> {
        let rest = &self.text[at..];
        let length = match rest.as_bytes() {
            [b'%', b'{', ..] => rest.find("%}").map(|inside| inside + 2),
            [b'{', ..] => braces_length(rest, usize::MAX),
            _ => return Ok(None),
        };
        let error = || Diagnostic::error(range(at, 1), "this code of a yacc file is never closed");
        Ok(Some(
            length.ok_or_else(|| error().help("close it, or quote a brace that is a terminal"))?,
        ))
    }

    /// A name, a directive, a quoted terminal, a `<type>`, a `[label]`, or else one character.
    fn word_length(&self, at: usize) -> usize {
        let (before, rest) = self.text.split_at(at);
        let first = rest.chars().next().map_or(0, char::len_utf8);
        let name = first + marks::name_length(&rest[first..]);
        match rest.as_bytes()[0] {
            b'%' if rest.starts_with("%%") => 2,
            b'%' => name,
            b'<' | b'[' if rest[name..].starts_with(['>', ']']) => name + 1,
            _ => marks::quoted_length(before, rest).unwrap_or(marks::name_length(rest).max(first)),
        }
    }

    fn take(&mut self, word: &'t str, loc: Loc) {
        if word.trim().is_empty() {
            return;
        }
        let is_name = word.starts_with(marks::is_letter);
        let is_declaration = loc.start <= self.rules_start;
        let is_argument = matches!(self.directive, "%prec" | "%dprec" | "%merge");
        if word.starts_with('%') || !is_declaration {
            self.directive = word;
        } else if is_name && self.directive == "%start" && self.declared.start.is_none() {
            self.declared.start = Some(Name { text: word.into(), loc });
        } else if is_name && matches!(self.directive, "%token" | "%left" | "%right" | "%nonassoc") {
            self.declared.add_terminal(word);
            self.last_name = word;
        } else if self.directive == "%token"
            && let Some((alias, _)) = marks::quoted(word).filter(|_| word.starts_with('"'))
        {
            self.declared.aliases.insert(std::mem::take(&mut self.last_name).into(), alias);
        }
        let is_label = word.len() > 2
            && word.starts_with('[')
            && self.text[..loc.start].ends_with(marks::is_letter);
        if is_declaration
            || is_argument
            || is_label
            || matches!(word, "%prec" | "%dprec" | "%merge")
        {
            self.erased.push(loc);
        }
    }
}
