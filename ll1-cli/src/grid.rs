//! Rows of cells, written as aligned text or as a Markdown table.

use crate::args::Format;
use crate::output::{ALARM, Output, STRONG};
use unicode_width::UnicodeWidthStr;

const GAP: usize = 2;
/// A column is not narrowed below this to make the grid fit.
const NARROWEST: usize = 8;

pub struct Grid {
    /// The first is the heading.
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Default)]
pub struct Cell {
    pub lines: Vec<String>,
    /// Shown as a conflict.
    pub is_alarming: bool,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Cell {
        Cell { lines: vec![text.into()], is_alarming: false }
    }
}

impl Grid {
    pub fn new<T: Into<Cell>>(heading: impl IntoIterator<Item = T>) -> Grid {
        Grid { rows: vec![heading.into_iter().map(Into::into).collect()] }
    }

    pub fn push<T: Into<Cell>>(&mut self, row: impl IntoIterator<Item = T>) {
        self.rows.push(row.into_iter().map(Into::into).collect());
    }

    /// Whether it fits as text without breaking a line.
    pub fn fits(&self, width: usize) -> bool {
        total(&self.widths()) <= width
    }

    pub fn write(&self, format: Format, output: &mut Output) {
        if format == Format::Markdown {
            self.write_markdown(output)
        } else {
            self.write_text(output)
        }
    }

    fn widths(&self) -> Vec<usize> {
        let lines = |column: usize| self.rows.iter().flat_map(move |row| &row[column].lines);
        (0..self.rows[0].len())
            .map(|column| lines(column).map(|line| line.width()).max().unwrap_or(0))
            .collect()
    }

    /// The widest columns give way, and their cells break at spaces.
    fn write_text(&self, output: &mut Output) {
        let natural = self.widths();
        let capped = |cap: usize| Vec::from_iter(natural.iter().map(|&width| width.min(cap)));
        let widest = natural.iter().copied().max().unwrap_or(0).min(output.width);
        let widths = (NARROWEST..=widest)
            .rev()
            .map(capped)
            .find(|widths| total(widths) <= output.width)
            .unwrap_or_else(|| capped(NARROWEST));
        for (index, row) in self.rows.iter().enumerate() {
            let wrap_cell = |(cell, &width): (&Cell, &usize)| {
                Vec::from_iter(cell.lines.iter().flat_map(|line| wrap(line, width)))
            };
            let wrapped: Vec<Vec<String>> = row.iter().zip(&widths).map(wrap_cell).collect();
            for line in 0..wrapped.iter().map(Vec::len).max().unwrap_or(0) {
                let mut text = String::new();
                for ((cell, lines), width) in row.iter().zip(&wrapped).zip(&widths) {
                    let part = lines.get(line).map_or("", String::as_str);
                    text += &match (cell.is_alarming, index) {
                        (true, _) => output.paint(ALARM, part),
                        (_, 0) => output.paint(STRONG, part),
                        _ => part.into(),
                    };
                    text += &" ".repeat(width.saturating_sub(part.width()) + GAP);
                }
                output.line(text.trim_end());
            }
            if index == 0 {
                output.line(
                    widths
                        .iter()
                        .map(|&width| "─".repeat(width))
                        .collect::<Vec<_>>()
                        .join(&" ".repeat(GAP)),
                );
            }
        }
    }

    fn write_markdown(&self, output: &mut Output) {
        for (index, row) in self.rows.iter().enumerate() {
            let cells = row.iter().map(|cell| {
                let text =
                    cell.lines.iter().map(|line| markdown(line)).collect::<Vec<_>>().join("<br>");
                if cell.is_alarming { format!("**{text}**") } else { text }
            });
            output.line(format!("| {} |", cells.collect::<Vec<_>>().join(" | ")));
            if index == 0 {
                output.line(format!("|{}", "---|".repeat(row.len())));
            }
        }
    }
}

pub fn write_heading(text: &str, format: Format, output: &mut Output) {
    output.line(if format == Format::Markdown {
        format!("### {}\n", markdown(text))
    } else {
        output.paint(STRONG, text)
    });
}

pub fn write_paragraph(text: &str, format: Format, output: &mut Output) {
    output.line(if format == Format::Markdown {
        markdown(text)
    } else {
        wrap(text, output.width).join("\n")
    });
}

/// Escapes all that Markdown, or the HTML and mathematics inside it, would act on.
fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | ':' | '@' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

fn total(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GAP * widths.len().saturating_sub(1)
}

fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.width() + 1 + word.width() <= width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines
}
