//! Finds where each rule starts, and which lines belong to it.

use super::{Options, Read, marks, range, warning};
use ll1_core::Diagnostic;
use ll1_core::syntax::{Loc, Name};
use std::collections::HashSet;

const FORM: &str = "a rule is one name, an arrow (`->`, `→`, `::=` or `:`) and its alternatives, as in `S -> a S | b`";
const TITLE_WORDS: [&str; 8] =
    ["grammar", "example", "exercise", "figure", "note", "problem", "question", "title"];

pub struct Rule {
    /// Its plain name.
    pub name: Name,
    pub angled: bool,
    pub arrow: &'static str,
    pub arrow_loc: Loc,
    pub lines: Vec<Line>,
    /// Whether it starts on the line on which the rule before it ends.
    pub shares_line: bool,
}

#[derive(Clone, Copy)]
pub struct Line {
    pub loc: Loc,
    /// An arrow in front of it, which stands for a bar.
    pub arrow: Option<Loc>,
}

/// The start of a rule, with places in the text that it was found in.
struct Head {
    name: String,
    angled: bool,
    name_end: usize,
    arrow: &'static str,
    end: usize,
}

/// The name that a line defines, if it is the start of a rule.
pub fn name_in_head(line: &str) -> Option<String> {
    let line = line.trim_start();
    head(&line[label_length(line, false)..]).map(|head| head.name)
}

pub fn rules(text: &str, options: &Options, warnings: &mut Vec<Diagnostic>) -> Read<Vec<Rule>> {
    let names: HashSet<String> = text.lines().filter_map(name_in_head).collect();
    let (mut rules, mut titles): (Vec<Rule>, Vec<Loc>) = (Vec::new(), Vec::new());
    let (mut at, mut rule_indent, mut in_list) = (0, 0, false);
    while let Some(blank) = text[at..].find(|c: char| !c.is_whitespace()) {
        let is_open = rules.last().is_some_and(|rule| rule.ends_in(text, marks::is_bar));
        let indent = text[at..at + blank].rsplit('\n').next().map_or(0, indent_width);
        let label = label_length(&text[at + blank..], in_list && !is_open);
        let start = at + blank + label;
        let indented = indent > rule_indent;
        let found = head(&text[start..]).filter(|head| {
            // An indented `id : type` goes on with the rule above.
            let is_inside = |above: &Rule| {
                is_open || (above.arrow != head.arrow && !marks::is_weak(above.arrow))
            };
            !(marks::is_weak(head.arrow) && indented && rules.last().is_some_and(is_inside))
        });
        if let Some(head) = found {
            let line = line_at(text, start + head.end, head.arrow);
            rules.push(Rule {
                name: Name { text: head.name, loc: range(start, head.name_end) },
                angled: head.angled,
                arrow: head.arrow,
                arrow_loc: range(start + head.end - head.arrow.len(), head.arrow.len()),
                lines: vec![Line { loc: line, arrow: None }],
                shares_line: at > 0 && !text[at..start].contains('\n'),
            });
            (at, rule_indent, in_list) = (line.end, indent, label > 0);
        } else if let Some(rule) = rules.last_mut() {
            let arrow =
                text[start..].starts_with(rule.arrow).then(|| range(start, rule.arrow.len()));
            let loc = line_at(text, arrow.map_or(start, |arrow| arrow.end), rule.arrow);
            let line = &text[loc.start..loc.end];
            let is_awaited =
                is_open || rule.lines.iter().all(|line| line.loc.start == line.loc.end);
            if !(indented || is_awaited || arrow.is_some() || reads_as_symbols(line, &names)) {
                return Err(Diagnostic::error(loc, "this line is neither a rule nor a part of the one above")
                    .note(FORM)
                    .help("to continue a rule, indent the line or open it with `|`; to keep a remark, open it with `//`")
                    .into());
            }
            rule.lines.push(Line { loc, arrow });
            at = loc.end;
        } else {
            titles.push(range(
                start,
                text[start..].lines().next().unwrap_or_default().trim_end().len(),
            ));
            at = start + text[start..].find('\n').unwrap_or(text.len() - start);
        }
    }
    if let Some(&line) = titles.iter().find(|title| text[title.start..].starts_with("pub ")) {
        let error = Diagnostic::error(line, "this is the macro's notation, outside a block");
        return Err(error.help("put it between `ll1! {` and `}`").into());
    }
    if rules.is_empty() {
        let loc = titles.first().copied().unwrap_or_default();
        return Err(Diagnostic::error(loc, "the text holds no rule").help(FORM).into());
    }
    if is_title(text, &rules, &names, options) {
        let title = rules.remove(0);
        titles.push(title.name.loc.to(title.lines[title.lines.len() - 1].loc));
    }
    for &title in &titles {
        refuse_broken_rule(text, title, &rules)?;
    }
    if let (Some(first), Some(&last)) = (titles.first(), titles.last()) {
        let help = "if it is a rule, check its arrow; to silence this, open each line with `//`";
        warnings
            .push(warning(first.to(last), "this is read as a title, and passed over").help(help));
    }
    rules.iter().try_for_each(|rule| refuse_stacked_alternatives(text, rule))?;
    Ok(rules)
}

impl Rule {
    fn ends_in(&self, text: &str, mark: impl FnMut(char) -> bool) -> bool {
        self.lines.last().is_some_and(|line| text[line.loc.start..line.loc.end].ends_with(mark))
    }

    /// The names in its alternatives.
    fn words<'a>(&'a self, text: &'a str) -> impl Iterator<Item = String> {
        let lines = self.lines.iter().map(|line| &text[line.loc.start..line.loc.end]);
        lines
            .flat_map(|line| line.split(|c| !marks::is_letter(c) && !marks::is_prime(c)))
            .map(marks::even_primes)
    }
}

fn indent_width(blank: &str) -> usize {
    blank.chars().map(|character| if character == '\t' { 8 } else { 1 }).sum()
}

fn head(text: &str) -> Option<Head> {
    let (name, angled, name_end) = match marks::angled(text) {
        Some((name, length)) => {
            let end = text.len() - text[length..].trim_start_matches(marks::is_prime).len();
            (name + &marks::even_primes(&text[length..end]), true, end)
        }
        None => {
            let length = marks::name_length(text);
            (marks::even_primes(&text[..length]), false, length)
        }
    };
    let rest = text[name_end..].trim_start();
    let arrow = marks::arrow(rest)?;
    let is_name = (1..=marks::LONGEST_SYMBOL).contains(&name.len());
    is_name.then(|| Head {
        name,
        angled,
        name_end,
        arrow,
        end: text.len() - rest.len() + arrow.len(),
    })
}

/// The length of a number or a bullet in front of a rule or a bar: `1.`, `(2)`, `[3]`, `•`.
///
/// The `3` of `3 | x` is one only `in_list`, where the rule above has one too.
fn label_length(text: &str, in_list: bool) -> usize {
    let number = text.strip_prefix(['(', '[']).unwrap_or(text);
    let rest = match number.starts_with(|c: char| c.is_ascii_digit()) {
        true => {
            let rest = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            rest.strip_prefix([')', ']', ':']).unwrap_or(rest)
        }
        false => text.strip_prefix(['•', '·', '-', '*']).unwrap_or(text),
    };
    let is_numbered = text[..text.len() - rest.len()].ends_with(['.', ')', ']']);
    if !is_numbered && rest.starts_with(marks::is_letter) {
        return 0;
    }
    let rest = rest.trim_start_matches([' ', '\t']);
    let is_rule = head(rest).is_some_and(|found| !marks::is_weak(found.arrow) || is_numbered);
    if is_rule || ((is_numbered || in_list) && rest.starts_with(marks::is_bar)) {
        text.len() - rest.len()
    } else {
        0
    }
}

/// The rest of the line without its margins, up to a `;` after which another rule starts.
fn line_at(text: &str, from: usize, arrow: &str) -> Loc {
    let rest = text[from..].trim_start_matches([' ', '\t']);
    let mut length = 0;
    while let Some(character) = rest[length..].chars().next().filter(|&c| c != '\n') {
        let is_prime = marks::is_prime(character)
            && rest[..length].ends_with(|c| marks::is_letter(c) || marks::is_prime(c));
        length += marks::quoted(&rest[length..])
            .filter(|_| !is_prime)
            .map_or(character.len_utf8(), |found| found.1);
        if character == ';'
            && head(rest[length..].trim_start_matches([' ', '\t']))
                .is_some_and(|next| next.arrow == arrow)
        {
            break;
        }
    }
    range(text.len() - rest.len(), rest[..length].trim_end().len())
}

/// Whether a line that is not indented can only be more of a rule, and no prose.
fn reads_as_symbols(line: &str, names: &HashSet<String>) -> bool {
    let is_symbol = |word: &str| {
        let is_marked = word.contains(['"', '<']) || word.starts_with(marks::opens_quote);
        is_marked
            || word.chars().count() == 1
            || word == "id"
            || names.contains(&marks::even_primes(word))
    };
    // In `A a | b`, the arrow is missing.
    let may_be_head = line.starts_with(|c: char| c.is_uppercase() || c == '<')
        && !line
            .split_whitespace()
            .next()
            .is_some_and(|first| names.contains(&marks::plain_name(first)));
    line.starts_with(marks::is_bar) || (!may_be_head && line.split_whitespace().all(is_symbol))
}

/// Whether the first rule is a line such as `Grammar: expressions`.
fn is_title(text: &str, rules: &[Rule], names: &HashSet<String>, options: &Options) -> bool {
    let [first, second, ..] = rules else { return false };
    let name = &first.name.text;
    let is_used =
        |rule: &Rule| rule.name.text == *name || rule.words(text).any(|word| word == *name);
    if !marks::is_weak(first.arrow)
        || first.angled
        || options.start.as_ref() == Some(name)
        || rules[1..].iter().any(is_used)
    {
        return false;
    }
    let is_announced = TITLE_WORDS.contains(&name.to_lowercase().as_str());
    let stands_out = first.arrow != second.arrow;
    let uses_rules = first.words(text).any(|word| names.contains(&word));
    match name.chars().count() {
        // `G = (V, T, P, S)`
        1 => stands_out && first.arrow == "=" && first.ends_in(text, |c| c == ')'),
        _ => (is_announced && (stands_out || !uses_rules)) || (stands_out && !uses_rules),
    }
}

/// To pass over a first rule that cannot be read would change the start symbol.
fn refuse_broken_rule(text: &str, title: Loc, rules: &[Rule]) -> Read<()> {
    let line = &text[title.start..title.end];
    let arrow = rules[0].arrow;
    let has_arrow =
        arrow != ":" && line.contains(arrow) && !line.contains(arrow.repeat(2).as_str());
    let first = marks::plain_name(line.split_whitespace().next().unwrap_or_default());
    let is_name = first.starts_with(char::is_uppercase) || line.starts_with('<');
    let is_used = is_name
        && first != "A"
        && rules.iter().any(|rule| rule.words(text).any(|word| word == first));
    let has_bar = line.contains(marks::is_bar) && line.contains(marks::is_letter);
    match has_arrow || is_used || has_bar {
        true => {
            Err(Diagnostic::error(title, "this line is not a rule, and does not look like a title")
                .note(FORM)
                .help("if it is a title, open it with `//`")
                .into())
        }
        false => Ok(()),
    }
}

/// The C and Java standards put each alternative on a line, where others break one long sequence.
fn refuse_stacked_alternatives(text: &str, rule: &Rule) -> Read<()> {
    let [first, second, third, ..] = rule.lines[..] else { return Ok(()) };
    let is_parted = |line: &Line| {
        line.arrow.is_some() || text[line.loc.start..line.loc.end].contains(marks::is_bar)
    };
    if first.loc.start < first.loc.end
        || rule.lines.iter().any(is_parted)
        || rule.ends_in(text, |c| c == ';' || c == '.')
    {
        return Ok(());
    }
    Err(Diagnostic::error(
        second.loc.to(third.loc),
        "these lines could be alternatives, or one sequence",
    )
    .help("open each further alternative with `|`, or start the sequence on the line of the arrow")
    .into())
}
