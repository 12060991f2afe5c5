//! Says why a line, or a whole text, is not made of rules.

use super::head::{Head, label_length};
use super::lines::{Line, lines};
use super::marks;
use super::message::{flag, range};
use super::options::Arrows;
use ll1_core::Diagnostic;
use ll1_core::syntax::Loc;
use std::collections::HashSet;

pub const FORM: &str = "a rule is one name, an arrow (`->`, `→`, `::=` or `:`) and its alternatives, as in `S -> a S | b`";
/// What homemade formats put for the arrow, though it is more often a terminal. The last four
/// are what is left of an arrow in the fonts Wingdings and Symbol.
const ODD_ARROWS: [&str; 15] =
    ["-", "~", ">", "–", "—", "$", "#", "@", ",", ";", "|", "à", "è", "®", "Þ"];

/// The error for a line that has an arrow that `counts`, but no name before it.
pub fn bad_name(text: &str, line: Loc, counts: fn(&str) -> bool) -> Option<Diagnostic> {
    let whole = &text[line.start..line.end];
    let mut starts = whole.char_indices().take(marks::LONGEST_SYMBOL).map(|(at, _)| at);
    let at = starts.find(|&at| marks::arrow(&whole[at..]).is_some_and(counts))?;
    let name = whole[..at].trim_end();
    let help = match name.chars().find(|&c| !marks::is_letter(c) && !marks::is_prime(c) && !"-<>".contains(c))? {
        ' ' | '\t' => "a context-free rule has one name before its arrow: remove the other words, or write a name with spaces as `<two words>`".into(),
        '`' if name.starts_with('`') => "remove the backticks of Markdown".into(),
        '|' if name.starts_with('|') => "keep only the rule of each row of the table".into(),
        '`' | '‘' => "write its prime as `'`, here and where it is used".into(),
        sign => format!("a name holds letters, digits, `_`, `-` and primes: remove `{sign}`, here and where it is used"),
    };
    let headline = format!("this line is not a rule, since `{name}` is not one name");
    Some(
        Diagnostic::error(range(line.start, name.len()), headline)
            .help(help + "; if it is a remark, open it with `//`"),
    )
}

/// The error for a text whose rules have an arrow that the reader does not know.
pub fn odd_arrow(text: &str) -> Option<Diagnostic> {
    let lines = outermost_lines(text)?;
    ODD_ARROWS.into_iter().find_map(|sign| {
        let arrows = Arrows::Only(sign.into());
        // `if-stmt : …` and `non-terminals` hold `-` by chance.
        let is_hyphen = |line: &Line, head: &Head| {
            head.name.len() > 2
                && line.text[head.name_end..].starts_with('-')
                && line.text[head.end..].starts_with(char::is_lowercase)
        };
        let rules = lines.iter().filter_map(|line| {
            Some((line, Head::at(line.text, &arrows).filter(|head| !is_hyphen(line, head))?))
        });
        let (line, head) = rules.clone().next()?;
        // A comma also parts the members of a list.
        let needed = if sign == "," { lines.len().max(2) } else { lines.len() / 2 + 1 };
        (rules.count() >= needed).then(|| {
            let loc = range(line.loc.start + head.end - sign.len(), sign.len());
            let help = match sign.contains(char::is_alphabetic) {
                true => "write `->` in its place; pasting has lost its font".into(),
                false => format!("pass `{}`, or write `->`", flag("--arrow", sign)),
            };
            Diagnostic::error(loc, format!("`{sign}` seems to stand for the arrow")).help(help)
        })
    })
}

/// The error for a text whose lines are rules without arrows, such as `S a B`.
pub fn no_arrows(text: &str) -> Option<Diagnostic> {
    let mut lines = outermost_lines(text)?;
    // ISO's EBNF allows spaces in names: `if statement = "if", test;`
    if lines.iter().all(|line| line.text.contains(" = ") && line.text.ends_with(';')) {
        let mut unread =
            lines.iter().filter(|it| Head::after_label(it.text, &Arrows::Usual).is_none());
        return bad_name(text, unread.next()?.loc, marks::is_common);
    }
    // A few of them may pass for rules, as `assign = expr` does.
    let with_arrow =
        lines.iter().filter(|line| Head::after_label(line.text, &Arrows::Usual).is_some()).count();
    let (mut names, mut used) = (Vec::new(), HashSet::new());
    lines.retain(|line| {
        let rule = &line.text[label_length(line.text, false, &Arrows::Absent)..];
        let head = Head::at(rule, &Arrows::Absent).filter(|head| head.end < rule.len());
        head.is_some_and(|head| {
            let body = &rule[head.end..];
            used.extend(
                marks::names_in(body).chain(body.matches(char::is_uppercase).map(String::from)),
            );
            used.extend(body.split_whitespace().map(marks::plain_name));
            names.push(head.name);
            true
        })
    });
    let others = HashSet::<&String>::from_iter(names.iter().skip(1));
    let are_used = 2 * others.iter().filter(|name| used.contains(**name)).count() > others.len();
    (are_used && lines.len() > 3 * with_arrow).then(|| {
        Diagnostic::error(lines[0].loc, "these rules have no arrows")
            .help("pass `--no-arrows` to take the first word of each line as the rule's name, or write `->` after it")
    })
}

/// The error for a text in which every rule starts with the mark of a comment.
pub fn rules_in_comments(text: &str, comments: &[Loc]) -> Option<Diagnostic> {
    comments.iter().find_map(|comment| {
        let rule = text[comment.start..comment.end].strip_prefix('#')?;
        Head::after_label(rule, &Arrows::Usual).map(|_| {
            Diagnostic::error(
                range(comment.start, 1),
                "the text holds no rule, since `#` opens a comment",
            )
            .help("remove the `#` in front of each rule")
        })
    })
}

/// The lines that are not indented, or `None` if one of them is surely a rule.
fn outermost_lines(text: &str) -> Option<Vec<Line<'_>>> {
    let margin = lines(text).map(|line| line.indent).min()?;
    let is_rule = |line: Line| {
        Head::after_label(&text[line.loc.start..], &Arrows::Usual)
            .is_some_and(|head| !marks::is_weak(head.arrow) || head.end > line.text.len())
    };
    let outermost =
        lines(text).filter(|line| line.indent == margin && !line.text.starts_with(marks::is_bar));
    (!lines(text).any(is_rule)).then(|| outermost.collect())
}
