//! Blanks out comments, and tells them from the terminals `#` and `//`.

use super::head::{Head, defined_names};
use super::lines::spaces;
use super::message::{Read, flag, range, warning};
use super::options::Options;
use super::{actions, empty, marks};
use ll1_core::Diagnostic;
use ll1_core::syntax::Loc;
use std::collections::HashSet;

/// These open a comment only at the start of a line; the last is a Markdown fence.
const LINE_OPENERS: [&str; 6] = ["#", "//", "--", "%", ";;", "```"];
/// So many words after a mark tell whether it opens a comment.
const WORDS_JUDGED: usize = 8;

/// What stands at a place, with its length where it is to be blanked.
enum Found {
    Comment(usize),
    /// An action, or the number of an equation.
    Noise(usize),
    Grammar,
}

struct Blanker<'a> {
    text: &'a str,
    options: &'a Options,
    warnings: &'a mut Vec<Diagnostic>,
    names: HashSet<String>,
    /// Each kind of block comment: its opener, its closer, and where the last closer is.
    blocks: [(&'static str, &'static str, Option<usize>); 2],
    /// The result so far, whose length is the place that is looked at.
    blanked: String,
    /// Only spaces and comments precede that place on its line.
    opens_line: bool,
    /// Where terminals are quoted, a bare `#` or `//` is none.
    seen_quotes: bool,
    /// Those that were taken for comments.
    action_marks: Vec<Loc>,
}

/// The text with spaces for its comments, and their places. `--no-actions` blanks actions too.
pub fn blank(
    text: &str,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Read<(String, Vec<Loc>)> {
    let blanker = Blanker {
        text,
        options,
        warnings,
        names: defined_names(text, &options.arrows),
        blocks: [("/*", "*/"), ("(*", "*)")]
            .map(|(opener, closer)| (opener, closer, text.rfind(closer))),
        blanked: String::with_capacity(text.len()),
        opens_line: true,
        seen_quotes: false,
        action_marks: Vec::new(),
    };
    blanker.run()
}

impl<'a> Blanker<'a> {
    fn run(mut self) -> Read<(String, Vec<Loc>)> {
        let mut comments = Vec::new();
        while let Some(character) = self.rest().chars().next() {
            let rest = self.rest();
            match (self.look()?, marks::quoted_length(&self.blanked, rest)) {
                (Found::Comment(length), _) => {
                    comments.push(self.here(length));
                    self.blanked.extend(spaces(&rest[..length]));
                }
                (Found::Noise(length), _) => self.blanked.extend(spaces(&rest[..length])),
                (Found::Grammar, Some(length)) => {
                    self.blanked.push_str(&rest[..length]);
                    (self.opens_line, self.seen_quotes) = (false, true);
                }
                (Found::Grammar, None) => {
                    self.blanked.push(character);
                    self.opens_line =
                        character == '\n' || (self.opens_line && character.is_whitespace());
                }
            }
        }
        debug_assert_eq!(self.blanked.len(), self.text.len());
        self.warnings.extend(action_marks_as_comments(self.text, &self.action_marks));
        Ok((self.blanked, comments))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.blanked.len()..]
    }

    fn here(&self, length: usize) -> Loc {
        range(self.blanked.len(), length)
    }

    fn line_length(&self) -> usize {
        self.rest().find('\n').unwrap_or(self.rest().len())
    }

    fn is_at(&self, mark: &str) -> bool {
        self.rest().starts_with(mark) && !self.options.is_token(mark)
    }

    fn look(&mut self) -> Read<Found> {
        let (rest, options) = (self.rest(), self.options);
        // In the first column, `#word` is a comment. Further in, it may go on with a rule.
        let is_inside =
            !self.opens_line || (options.no_actions && self.blanked.ends_with([' ', '\t']));
        let action_mark = actions::mark_length(rest).filter(|_| is_inside);
        let is_empty_sign = rest.starts_with('#')
            && !self.opens_line
            && options.empty.as_deref() == Some("#")
            && marks::awaits_symbols(self.blanked.trim_end());
        if is_empty_sign || action_mark.is_some_and(|length| options.is_token(&rest[..length])) {
            Ok(Found::Grammar)
        } else if options.no_actions
            && let Some(length) = action_mark.or_else(|| actions::block_length(rest, &self.names))
        {
            Ok(Found::Noise(length))
        } else if let Some(&(opener, closer, last)) =
            self.blocks.iter().find(|block| self.is_at(block.0))
        {
            self.block_comment(opener, closer, last)
        } else if self.opens_line && opens_line_comment(rest, options) {
            Ok(Found::Comment(self.line_length()))
        } else if rest.starts_with('(') && is_equation_number(&self.blanked, rest) {
            Ok(Found::Noise(self.line_length()))
        } else {
            Ok(self.trailing_comment(action_mark))
        }
    }

    fn block_comment(&self, opener: &str, closer: &str, last_closer: Option<usize>) -> Read<Found> {
        let inside = &self.rest()[2..];
        // `(*E)` is more likely a part of a compact rule, and `(* | /)` a choice of operators.
        let is_spaced = inside.starts_with(char::is_whitespace) && !inside.starts_with(" |");
        let is_meant = self.opens_line || self.seen_quotes || is_spaced;
        let is_closed = last_closer.is_some_and(|last| last >= self.here(2).end);
        if is_closed && (is_meant || opener == "/*") {
            Ok(Found::Comment(inside.find(closer).expect("a closer follows") + 4))
        } else if is_meant {
            let error = Diagnostic::error(self.here(2), "this comment is never closed");
            Err(error.help(format!("end it with `{closer}`")).into())
        } else {
            Ok(Found::Grammar)
        }
    }

    /// `#` and `//` after a symbol open a comment, or are terminals.
    fn trailing_comment(&mut self, action_mark: Option<usize>) -> Found {
        let is_apart = self.seen_quotes
            || self.blanked.chars().next_back().is_none_or(|c| c.is_whitespace() || c == ';');
        let Some(mark) = ["#", "//"].into_iter().find(|mark| is_apart && self.is_at(mark)) else {
            return Found::Grammar;
        };
        let after = self.rest()[mark.len()..].chars().take(marks::LONGEST_SYMBOL);
        let after: String = after.take_while(|&c| c != '\n').collect();
        if self.seen_quotes || !is_terminal(mark, &after, &self.names, self.options) {
            if action_mark.is_none() && self.leaves_nothing(&after) {
                let headline = format!("`{mark}` opens a comment, so this alternative is empty");
                let help =
                    format!("write `ε` before it, or confirm the terminal with `--token '{mark}'`");
                self.warnings.push(warning(self.here(mark.len()), headline).help(help));
            }
            self.action_marks.extend(action_mark.map(|length| range(self.blanked.len(), length)));
            return Found::Comment(self.line_length());
        }
        if !after.trim().is_empty() {
            let mut help = format!(
                "write a comment as `/* … */`, or confirm the terminal with `--token '{mark}'`"
            );
            help.extend(action_mark.map(|_| "; `--no-actions` leaves out action marks"));
            let found = warning(self.here(mark.len()), format!("`{mark}` is read as a terminal"));
            self.warnings.push(found.help(help));
        }
        Found::Grammar
    }

    /// Whether a comment with this text is all of an alternative, and does not say so.
    fn leaves_nothing(&self, comment: &str) -> bool {
        let means_empty = |word: String| marks::is_empty_word(&word) || empty::is_usual_word(&word);
        let next_line = self.rest().lines().nth(1).unwrap_or_default();
        let goes_on = next_line.starts_with([' ', '\t'])
            && !next_line.trim_start().starts_with(marks::is_bar)
            && Head::after_label(next_line, &self.options.arrows).is_none();
        !self.seen_quotes
            && marks::awaits_symbols(self.blanked.trim_end_matches([' ', '\t']))
            && !goes_on
            && !marks::names_in(comment).any(means_empty)
    }
}

/// One warning for all comments that start like an action mark, at one that hides more than itself.
fn action_marks_as_comments(text: &str, marks: &[Loc]) -> Option<Diagnostic> {
    let hides_more =
        |mark: &&Loc| text[mark.end..].lines().next().is_some_and(|rest| !rest.trim().is_empty());
    let &loc = marks.iter().find(hides_more).or(marks.first())?;
    let mark = &text[loc.start..loc.end];
    let mut found =
        warning(loc, format!("`{mark}` is read as a comment, with the rest of its line"));
    found
        .notes
        .extend((marks.len() > 1).then(|| format!("{} lines have such a mark", marks.len())));
    Some(found.help(format!(
        "pass `--no-actions` to leave out only such action marks, or `{}` for a terminal; for a comment, put a space after `#`",
        flag("--token", mark)
    )))
}

/// Whether `rest` is a number such as `(4.1)`, set well apart at the end of a rule's line.
fn is_equation_number(before: &str, rest: &str) -> bool {
    let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let ends_line = |after: &str| {
        after.trim_start_matches([' ', '\t']).chars().next().is_none_or(|c| c == '\n')
    };
    rest[1..].starts_with(|c: char| c.is_ascii_digit())
        && after.strip_prefix(')').is_some_and(ends_line)
        && (before.ends_with("  ") || before.ends_with('\t'))
        && !marks::awaits_symbols(before.trim_end())
}

fn opens_line_comment(line: &str, options: &Options) -> bool {
    let opens = LINE_OPENERS.iter().any(|mark| line.starts_with(mark) && !options.is_token(mark));
    // To pass over yacc's `%start` in silence would change the sets.
    opens
        && marks::arrow(line).is_none()
        && !line.starts_with("%start")
        && !line.starts_with("%empty")
}

/// Whether what comes after the mark reads as symbols, not as prose.
fn is_terminal(mark: &str, after: &str, names: &HashSet<String>, options: &Options) -> bool {
    let alternative = after.split(marks::is_bar).next().unwrap_or_default();
    let words: Vec<String> =
        alternative.split_whitespace().take(WORDS_JUDGED).map(marks::plain_name).collect();
    let is_symbol = |word: &String| {
        let is_compact = options.compact && word.chars().count() <= 3;
        names.contains(word)
            || word.chars().count() == 1
            || word == "id"
            || options.is_token(word)
            || is_compact
    };
    let goes_on = alternative.len() < after.len();
    words.iter().all(is_symbol)
        && (mark == "#" || goes_on || words.iter().any(|word| names.contains(word)))
}
