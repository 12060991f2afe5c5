//! What is wrong with a file, and where.

use std::{fmt, io};

/// Displays as `line:column: message`.
pub struct Problem {
    place: Place,
    error: ll1::Error,
    /// False if the file as a whole is at fault, so that no line is worth showing.
    has_context: bool,
}

impl Problem {
    pub fn unreadable(error: &io::Error) -> Problem {
        Problem::of_file(format!("cannot read the file: {error}"))
    }

    pub fn wide_encoding(name: &str) -> Problem {
        Problem::of_file(format!("the file is encoded as {name}; save it as UTF-8"))
    }

    pub fn not_utf8(bytes: &[u8], offset: usize) -> Problem {
        let message = format!(
            "byte 0x{:02X} is not UTF-8; if the file's encoding is a legacy code page \
             such as Windows-1252, save it as UTF-8",
            bytes[offset]
        );
        let error = ll1::Error::custom(offset..offset + 1, message);
        Problem { place: Place::start(bytes).advance(bytes, offset), error, has_context: true }
    }

    /// Sorts the errors and finds their places in one pass over the text.
    pub fn in_order(mut errors: Vec<ll1::Error>, bytes: &[u8]) -> Vec<Problem> {
        errors.sort_by_key(|error| error.span().start);
        let mut place = Place::start(bytes);
        let locate = |error: ll1::Error| {
            place = place.advance(bytes, error.span().start);
            Problem { place, error, has_context: true }
        };
        errors.into_iter().map(locate).collect()
    }

    pub fn render(&self, name: &str, bytes: &[u8]) -> String {
        if self.has_context {
            self.error.render(name, bytes)
        } else {
            format!("error: {name}: {}", self.error.message())
        }
    }

    fn of_file(message: String) -> Problem {
        let error = ll1::Error::custom(0..0, message);
        Problem { place: Place::start(b""), error, has_context: false }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.place.line, self.place.column, self.error.message())
    }
}

/// Counts as `ll1::Error` does: from 1, in characters and stray bytes, after a byte-order mark.
#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Place {
    fn start(bytes: &[u8]) -> Place {
        let mark = "\u{FEFF}".as_bytes();
        Place { offset: if bytes.starts_with(mark) { mark.len() } else { 0 }, line: 1, column: 1 }
    }

    fn advance(mut self, bytes: &[u8], offset: usize) -> Place {
        let passed = bytes.get(self.offset..offset).unwrap_or_default();
        for chunk in passed.utf8_chunks() {
            for character in chunk.valid().chars() {
                (self.line, self.column) = match character {
                    '\n' => (self.line + 1, 1),
                    _ => (self.line, self.column + 1),
                };
            }
            self.column += chunk.invalid().len();
        }
        self.offset += passed.len();
        self
    }
}
