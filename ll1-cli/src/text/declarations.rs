//! The lines that many files put before or after their rules: counts, lists of symbols, and the
//! start symbol.

use super::head::Head;
use super::headings::{Heading, Labelled, labelled};
use super::limits::MOST_DECLARED;
use super::lines::{Line, erase, lines};
use super::message::{range, warning};
use super::options::Arrows;
use super::{empty, marks};
use ll1_core::Diagnostic;
use ll1_core::syntax::{Loc, Name};
use std::collections::{BTreeMap, HashMap, HashSet};

/// A declared terminal is looked for in so many bytes of the rules.
const SEARCHED_BYTES: usize = 1 << 16;
const END_MARKS: [&str; 6] = ["end", "eof", "fin", "0", "-1", "$"];

#[derive(Default)]
pub struct Declared {
    pub start: Option<Name>,
    pub terminals: Vec<String>,
    /// The text of each terminal that yacc declares by name too, as in `%token LE "<="`.
    pub aliases: HashMap<String, String>,
}

impl Declared {
    /// Lists of terminals often include the empty string, which stays what it is.
    pub fn add_terminal(&mut self, word: &str) {
        if self.terminals.len() < MOST_DECLARED
            && !marks::is_empty_word(word)
            && !empty::is_usual_word(word)
        {
            self.terminals.push(word.into());
        }
    }
}

struct Row<'t> {
    line: Line<'t>,
    head: Option<Head<'t>>,
    labelled: Option<Labelled<'t>>,
}

struct Reader<'t> {
    text: &'t str,
    rows: Vec<Row<'t>>,
    /// The one that most rules have.
    arrow: &'t str,
    names: HashSet<String>,
}

/// The text with spaces for its declarations, and what they declare.
pub fn extract(text: &str, arrows: &Arrows, warnings: &mut Vec<Diagnostic>) -> (String, Declared) {
    // Without arrows, a list of symbols cannot be told from a rule.
    let reader = Reader::new(text, arrows).filter(|_| *arrows != Arrows::Absent);
    let Some(reader) = reader else { return (text.into(), Declared::default()) };
    let header = reader.header();
    let trailer = reader.trailer(&header);
    let declared = reader.declared(&[&header[..], &trailer].concat());

    let mut erased = Vec::from_iter(header.iter().map(|row| reader.declaring_part(row)));
    // `P = {` is closed after the last rule.
    let is_open = erased.last().is_some_and(|loc| text[..loc.end].ends_with('{'));
    let closer = text.trim_end().strip_suffix('}').filter(|_| is_open && trailer.is_empty());
    let closer = closer.map(|before| range(before.len(), 1));
    let trailer = Vec::from_iter(trailer.iter().map(|row| row.line.loc));
    for part in [&erased, &trailer] {
        let Some(loc) = part.first().zip(part.last()).map(|(first, &last)| first.to(last)) else {
            continue;
        };
        let mut passed = warning(loc, "this is read as counts or lists of symbols, not as rules")
            .help("if a rule is among them, check its arrow; to silence this, open each line with `//`");
        if let Some(start) = declared.start.as_ref().filter(|start| loc.contains(start.loc)) {
            passed = passed.note(format!("it names `{}` as the start symbol", start.text));
        }
        warnings.push(passed);
    }
    erased.extend(trailer.into_iter().chain(closer));
    (erase(text, &erased), declared)
}

impl<'t> Reader<'t> {
    fn new(text: &'t str, arrows: &Arrows) -> Option<Reader<'t>> {
        let rows = Vec::from_iter(lines(text).map(|line| Row {
            line,
            head: Head::after_label(&text[line.loc.start..], arrows),
            labelled: labelled(line.text),
        }));
        // A short grammar can have more declarations with `=` than rules with `->`.
        let mut votes = BTreeMap::new();
        for head in rows.iter().filter_map(|row| row.head.as_ref()) {
            *votes.entry(head.arrow).or_insert(0) += if marks::is_weak(head.arrow) { 1 } else { 6 };
        }
        let (arrow, _) = votes.into_iter().max_by_key(|&(_, count)| count)?;
        let mut reader = Reader { text, rows, arrow, names: HashSet::new() };
        reader.drop_labels_of_rules();
        let rules = reader.rows.iter().filter(|row| reader.is_rule(row));
        let names = rules.filter_map(|row| Some(row.head.as_ref()?.name.clone())).collect();
        Some(Reader { names, ..reader })
    }

    /// `start : expr` and `T = a b` can be rules. Keeps the label only where they cannot.
    fn drop_labels_of_rules(&mut self) {
        let mut mentions = HashMap::new();
        marks::names_in(self.text).for_each(|name| *mentions.entry(name).or_insert(0) += 1);
        let is_apart = |row: &Row| {
            row.head
                .as_ref()
                .is_none_or(|head| head.arrow != self.arrow && marks::is_weak(head.arrow))
        };
        let labelled = || self.rows.iter().filter(|row| row.labelled.is_some());
        let has_several = labelled().filter(|row| is_apart(row)).count() > 1;
        let is_unused = |head: &Head| mentions.get(&head.name).is_none_or(|&count| count == 1);
        // Beside both lists, a heading may have the arrow of the rules.
        let lists = labelled().filter_map(|row| row.head.as_ref()).filter(|head| is_unused(head));
        let has_lists =
            lists.filter(|head| head.name.to_lowercase().contains("terminal")).count() > 1;
        for row in &mut self.rows {
            let Some(Labelled { heading, value, is_letter }) = row.labelled else { continue };
            let is_label = match is_letter {
                true => {
                    is_apart(row)
                        && (has_several || (value.starts_with('{') && value.contains(',')))
                }
                false => row.head.as_ref().is_none_or(is_unused) && (is_apart(row) || has_lists),
            };
            let has_fit_value = match heading {
                Heading::Start => items(value).count() <= 1 && !value.contains(marks::is_bar),
                Heading::Rules => {
                    is_number(value)
                        || value.starts_with('{')
                        || Head::at(value, &Arrows::Usual).is_some()
                }
                Heading::Terminals | Heading::Nonterminals => true,
            };
            row.labelled = row.labelled.filter(|_| is_label && has_fit_value);
        }
    }

    fn is_rule(&self, row: &Row) -> bool {
        row.labelled.is_none() && row.head.as_ref().is_some_and(|head| head.arrow == self.arrow)
    }

    fn is_name(&self, item: &str) -> bool {
        self.names.contains(&marks::plain_name(item))
    }

    /// Whether a line lists nonterminals. A few of them may lack a rule.
    fn lists_names(&self, line: &str) -> bool {
        let is_capital = |item: &str| item.starts_with(|c: char| c.is_uppercase() || c == '<');
        items(line).next().is_some_and(|first| self.is_name(first))
            && items(line).all(|item| self.is_name(item) || is_capital(item))
            && 2 * items(line).filter(|item| self.is_name(item)).count() > items(line).count()
    }

    fn is_declaration(&self, row: &Row) -> bool {
        row.labelled.is_some() || (row.head.is_none() && self.lists_names(row.line.text))
    }

    /// The declarations before the first rule. Titles are left to the layout.
    fn header(&self) -> Vec<&Row<'t>> {
        let (mut header, mut declares) = (Vec::new(), false);
        for row in &self.rows {
            // After a declaration, `id = + (` is a list of terminals, and no rule.
            let is_other_rule = row.labelled.is_none() && row.head.is_some() && !declares;
            if self.is_rule(row) || is_other_rule {
                break;
            }
            declares |= self.is_declaration(row);
            header.push(row);
            if self.declaring_part(row) != row.line.loc {
                break;
            }
        }
        header.retain(|row| match declares {
            true => row.labelled.is_some() || !self.may_be_broken_rule(row),
            false => is_number(row.line.text),
        });
        header
    }

    fn may_be_broken_rule(&self, row: &Row) -> bool {
        let text = row.line.text;
        let has_rule_marks = text.contains(marks::is_bar) || text.contains(self.arrow);
        has_rule_marks
            && !self.lists_names(text)
            && marks::names_in(text).any(|name| self.names.contains(&name))
    }

    /// The declarations after the last rule, where they cannot be more of that rule.
    fn trailer(&self, header: &[&Row]) -> Vec<&Row<'t>> {
        let Some(last) = self.rows.iter().rposition(|row| self.is_rule(row)) else {
            return Vec::new();
        };
        let goes_on = |pair: &&[Row]| {
            let line = pair[1].line;
            line.indent > self.rows[last].line.indent
                || marks::awaits_symbols(pair[0].line.text)
                || line.text.starts_with(marks::is_bar)
                || line.text.starts_with(self.arrow)
                || line.text == ";"
        };
        let rest =
            &self.rows[last + 1 + self.rows[last..].windows(2).take_while(goes_on).count()..];
        let count = self.rows.iter().filter(|row| self.is_rule(row)).count().to_string();
        let is_trailer = match rest {
            _ if rest.iter().any(|row| row.head.is_some() && row.labelled.is_none()) => false,
            [] => false,
            [first, ..] if first.labelled.is_some() => true,
            _ if rest.iter().any(|row| self.may_be_broken_rule(row)) => false,
            [only] if END_MARKS.contains(&only.line.text.to_lowercase().as_str()) => true,
            _ if header.iter().any(|row| row.line.text == count) => true,
            [_, .., end] => {
                !end.line.text.ends_with(';') && rest.iter().any(|row| self.is_declaration(row))
            }
            [_] => false,
        };
        if is_trailer { rest.iter().collect() } else { Vec::new() }
    }

    /// The line, but for a rule that follows `P = {` on it.
    fn declaring_part(&self, row: &Row) -> Loc {
        match row.labelled {
            Some(Labelled { heading: Heading::Rules, value, .. }) if !is_number(value) => {
                let rule = value.strip_prefix('{').unwrap_or(value);
                range(row.line.loc.start, row.line.text.len() - rule.len())
            }
            _ => row.line.loc,
        }
    }

    fn declared(&self, rows: &[&Row]) -> Declared {
        let mut declared = Declared::default();
        let rules =
            self.rows.iter().filter(|row| self.is_rule(row) || row.line.text.starts_with('|'));
        let rules = String::from_iter(
            rules.flat_map(|row| row.line.text.chars().chain(['\n'])).take(SEARCHED_BYTES),
        );
        let (mut lone_names, mut searches_left) = (Vec::new(), MOST_DECLARED);
        for row in rows.iter().take(MOST_DECLARED) {
            let heading = row.labelled.map(|labelled| labelled.heading);
            let value = row.labelled.map_or(row.line.text, |labelled| labelled.value);
            let items = Vec::from_iter(items(value).take(searches_left.max(2)));
            searches_left = searches_left.saturating_sub(items.len());
            let name = |item| Name { text: marks::plain_name(item), loc: row.line.loc };
            match (heading, &items[..]) {
                (Some(Heading::Start), [only]) => declared.start = Some(name(only)),
                (None, [only]) if self.is_name(only) => lone_names.push(name(only)),
                (None | Some(Heading::Terminals), [_, _, ..])
                    if !items.iter().any(|item| self.is_name(item)) =>
                {
                    // A single character needs no declaration, and may be the empty string.
                    let used = Vec::from_iter(items.iter().filter(|item| rules.contains(**item)));
                    let long = used.iter().filter(|item| {
                        item.chars().count() > 1 && !item.contains(marks::opens_quote)
                    });
                    if 2 * used.len() > items.len() {
                        long.for_each(|item| declared.add_terminal(item));
                    }
                }
                _ => {}
            }
        }
        // Where each nonterminal is listed on a line of its own, the start symbol comes twice.
        let is_start = |name: &&Name| {
            lone_names.len() == 1
                || lone_names.iter().filter(|other| other.text == name.text).count() > 1
        };
        declared.start = declared.start.or(lone_names.iter().find(is_start).cloned());
        declared
    }
}

/// The members of `a b`, `a, b` or `{a, b};`.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let list = list.strip_suffix(';').unwrap_or(list);
    let list = list.strip_prefix('{').and_then(|inside| inside.strip_suffix('}')).unwrap_or(list);
    list.split([' ', '\t', ',']).filter(|item| !item.is_empty())
}

/// Whether it holds counts and nothing else, or nothing at all.
fn is_number(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace())
}
