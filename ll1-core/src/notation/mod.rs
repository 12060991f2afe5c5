//! Reads the notation from Rust tokens.
//!
//! It goes on after an error, so that one compile reports them all and callers keep their
//! signatures. Only this module and `emit` know of tokens and spans.

mod attributes;
mod cursor;
mod header;
mod items;
mod terms;
mod types;

use crate::Diagnostic;
use crate::syntax::{Code, Document, Loc};
use cursor::{Cursor, Node};
pub(crate) use header::{Header, Passing};
use proc_macro2::{Span, TokenStream};

/// The Rust side of a [`Document`].
#[derive(Default)]
pub struct Rust {
    spans: Vec<Span>,
    code: Vec<TokenStream>,
    /// `None` if the grammar has no name to make a module of.
    pub(crate) header: Option<Header>,
}

impl Rust {
    /// The spans of the first and the last token.
    pub fn spans(&self, loc: Loc) -> (Span, Span) {
        let span = |index: usize| self.spans.get(index).copied().unwrap_or_else(Span::call_site);
        (span(loc.start), span(loc.end.saturating_sub(1).max(loc.start)))
    }

    pub(crate) fn tokens(&self, code: &Code) -> TokenStream {
        self.code[code.id].clone()
    }
}

/// Reads what stands between the braces of `ll1! { … }`.
pub fn read(input: TokenStream) -> (Document, Rust, Vec<Diagnostic>) {
    let mut reader = Reader::default();
    match cursor::number(input, &mut reader.rust.spans, 0) {
        Ok(nodes) => {
            let cursor = &mut Cursor::new(&nodes, Loc::default());
            reader.header(cursor);
            while !cursor.is_empty() {
                reader.item(cursor);
            }
        }
        Err(error) => reader.errors.push(*error),
    }
    (reader.document, reader.rust, reader.errors)
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Default)]
struct Reader {
    document: Document,
    rust: Rust,
    errors: Vec<Diagnostic>,
}

impl Reader {
    fn code(&mut self, nodes: &[Node]) -> Code {
        let tokens = cursor::stream(nodes);
        let code =
            Code { id: self.rust.code.len(), text: tokens.to_string(), loc: cursor::loc(nodes) };
        self.rust.code.push(tokens);
        code
    }

    /// Notes an error and goes on.
    fn report<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(*error)).ok()
    }
}
