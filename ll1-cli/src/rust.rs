//! Finds the `ll1!` blocks of a Rust file.

use ll1_core::Diagnostic;
use ll1_core::notation::{self, Rust};
use ll1_core::syntax::{Document, Loc};
use proc_macro2::{Span, TokenStream, TokenTree};

/// Tokens are printed by recursion.
const DEEPEST: usize = 1000;

pub struct Block {
    pub document: Document,
    pub diagnostics: Vec<Diagnostic>,
    pub places: Places,
}

/// Turns a block's places, which count tokens, into ranges of the file's bytes.
pub struct Places {
    rust: Rust,
    /// The word `ll1`, which stands in where there is no token.
    call: Loc,
}

impl Places {
    pub fn in_bytes(&self, loc: Loc) -> Loc {
        let (first, last) = self.rust.spans(loc);
        let (first, last) = (bytes(first), bytes(last));
        if first == Loc::default() || last.end < first.start { self.call } else { first.to(last) }
    }
}

/// Whether a line has `ll1!` before a bracket, and is no comment.
pub fn mentions_macro(text: &str) -> bool {
    text.match_indices("ll1!").any(|(at, call)| {
        let before = text[..at].trim_end_matches([' ', '\t']);
        text[at + call.len()..].trim_start().starts_with(['{', '(', '['])
            && !before.ends_with(['/', '#', '`'])
    })
}

pub fn blocks(text: &str) -> Result<Vec<Block>, Box<Diagnostic>> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        let start = error.span().byte_range().start;
        let end = start + text.get(start..).and_then(|rest| rest.chars().next()).map_or(0, char::len_utf8);
        Diagnostic::error(Loc { start, end }, "this cannot be read as Rust")
            .help("look for a bracket, a quote or a comment that is not closed, or a character that Rust does not allow")
    })?;
    let (mut calls, mut open) = (Vec::new(), vec![tokens.into_iter()]);
    let mut recent: [Option<TokenTree>; 2] = [None, None];
    while let Some(level) = open.last_mut() {
        match level.next() {
            Some(TokenTree::Group(group)) if open.len() > DEEPEST => {
                let headline = format!("brackets nest more than {DEEPEST} levels deep here");
                return Err(Diagnostic::error(bytes(group.span_open()), headline).into());
            }
            Some(TokenTree::Group(group)) => {
                if let [Some(TokenTree::Ident(name)), Some(TokenTree::Punct(bang))] =
                    std::mem::take(&mut recent)
                    && name == "ll1"
                    && bang.as_char() == '!'
                {
                    calls.push((bytes(name.span()), group.stream()));
                }
                open.push(group.stream().into_iter());
            }
            Some(token) => recent = [recent[1].take(), Some(token)],
            None => {
                open.pop();
                recent = [None, None];
            }
        }
    }
    Ok(Vec::from_iter(calls.into_iter().map(|(call, tokens)| {
        let (document, rust, diagnostics) = notation::read(tokens);
        Block { document, diagnostics, places: Places { rust, call } }
    })))
}

fn bytes(span: Span) -> Loc {
    Loc { start: span.byte_range().start, end: span.byte_range().end }
}
