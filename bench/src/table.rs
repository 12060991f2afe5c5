//! Markdown tables, padded so that they also read well in a terminal.

use std::fmt;

/// The first column holds names and is aligned left; the others hold figures.
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Table { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    pub fn push(&mut self, name: &str, figures: impl IntoIterator<Item = String>) {
        self.rows.push([name.to_owned()].into_iter().chain(figures).collect());
    }

    fn width(&self, column: usize) -> usize {
        let rows = self.rows.iter().chain([&self.header]);
        rows.map(|row| row[column].chars().count()).fold(0, usize::max)
    }

    fn write_row(&self, f: &mut fmt::Formatter, row: &[String]) -> fmt::Result {
        write!(f, "| {:<1$} |", row[0], self.width(0))?;
        for (column, cell) in row.iter().enumerate().skip(1) {
            write!(f, " {cell:>0$} |", self.width(column))?;
        }
        writeln!(f)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_row(f, &self.header)?;
        write!(f, "|{}|", "-".repeat(self.width(0) + 2))?;
        for column in 1..self.header.len() {
            write!(f, "{}:|", "-".repeat(self.width(column) + 1))?;
        }
        writeln!(f)?;
        self.rows.iter().try_for_each(|row| self.write_row(f, row))
    }
}
