//! Words syntax errors.

use crate::tables::{END, INVALID, Label, Role, Tables, TokenId};
use crate::text::character_length;
use crate::{Error, ErrorKind, Token, set, token};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

const QUOTED_CHARACTERS: usize = 24;

/// What stands where the parse failed.
#[derive(Clone, Copy)]
pub(crate) enum Found<'a> {
    Token(TokenId),
    /// Text that is no token.
    Junk,
    Malformed(TokenId),
    Unterminated(TokenId),
    /// What the user's lexer said of it.
    Rejected(&'a str),
}

#[cold]
pub(crate) fn syntax_error(
    tables: &Tables,
    text: &[u8],
    span: Range<usize>,
    found: Found<'_>,
    expected: &[u64],
) -> Error {
    let mut message = String::new();
    let kind = match found {
        Found::Token(id) if tables.role(id) == Role::Error => {
            message.push_str(wording(tables, id));
            ErrorKind::InvalidToken
        }
        Found::Rejected(reason) => {
            message.push_str(reason);
            ErrorKind::InvalidToken
        }
        _ => {
            push_expected(&mut message, tables, expected);
            push_found(&mut message, tables, text.get(span.clone()).unwrap_or_default(), found)
        }
    };
    let mut error = Error::new(kind, span, message);
    for token in token::tokens(tables, expected) {
        error.0.expected.push(token);
    }
    error.located(text)
}

fn wording(tables: &Tables, id: TokenId) -> &'static str {
    Token(&tables.tokens[usize::from(id)]).wording()
}

pub(crate) fn expected_labels(
    tables: &Tables,
    expected: &[u64],
) -> impl Iterator<Item = &'static Label> {
    let bits = tables.tokens.len() as u16..;
    tables
        .labels
        .iter()
        .zip(bits)
        .filter(|(_, bit)| set::has(expected, *bit))
        .map(|(label, _)| label)
}

/// Names the labelled rules that may start here, then the tokens that none of them covers.
fn push_expected(message: &mut String, tables: &Tables, expected: &[u64]) {
    let labels = || expected_labels(tables, expected);
    let mut names: Vec<&str> = Vec::new();
    let uncovered = token::members(tables, expected)
        .filter(|&id| !labels().any(|label| set::has(tables.set(label.first), id)));
    for name in labels().map(|label| label.text).chain(uncovered.map(|id| wording(tables, id))) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    message.push_str("expected ");
    push_list(message, &names, " or ");
}

pub(crate) fn push_list(message: &mut String, names: &[&str], last_joint: &str) {
    for (index, name) in names.iter().enumerate() {
        if index > 0 {
            message.push_str(if index + 1 == names.len() { last_joint } else { ", " });
        }
        message.push_str(name);
    }
}

fn push_found(message: &mut String, tables: &Tables, text: &[u8], found: Found<'_>) -> ErrorKind {
    message.push_str(", found ");
    let (flaw, id, kind) = match found {
        Found::Token(END) => ("", END, ErrorKind::UnexpectedEnd),
        Found::Token(id) => ("", id, ErrorKind::UnexpectedToken),
        Found::Malformed(id) => ("malformed ", id, ErrorKind::InvalidToken),
        Found::Unterminated(id) => ("unterminated ", id, ErrorKind::InvalidToken),
        Found::Junk | Found::Rejected(_) => ("", INVALID, ErrorKind::InvalidToken),
    };
    message.push_str(flaw);
    match tables.tokens.get(usize::from(id)).map(Token) {
        // A label such as "a string" brings its own article, which cannot follow the flaw.
        Some(token) if !flaw.is_empty() && !token.name().is_empty() => {
            message.push_str(token.name());
        }
        Some(token) if flaw.is_empty() => message.push_str(token.wording()),
        _ => push_quoted(message, text),
    }
    kind
}

/// Quotes the start of `text` on one line, with nothing in it that a terminal would act on or hide.
fn push_quoted(message: &mut String, mut text: &[u8]) {
    message.push('"');
    for _ in 0..QUOTED_CHARACTERS {
        let Some((bytes, rest)) = text.split_at_checked(character_length(text)) else { break };
        text = rest;
        match core::str::from_utf8(bytes).ok().and_then(|valid| valid.chars().next()) {
            Some('\n') => message.push_str("\\n"),
            Some('\r') => message.push_str("\\r"),
            Some('\t') => message.push_str("\\t"),
            Some('"') => message.push_str("\\\""),
            Some('\\') => message.push_str("\\\\"),
            Some(hidden) if is_hidden(hidden) => push_code(message, "\\u{", hidden.into(), "}"),
            Some(plain) => message.push(plain),
            None => push_code(message, "\\x", bytes[0].into(), ""),
        }
    }
    message.push_str(if text.is_empty() { "\"" } else { "…\"" });
}

// `char::escape_debug` knows more, but its tables would be in every parser's binary.
fn is_hidden(character: char) -> bool {
    matches!(character, '\0'..' ' | '\x7F'..='\u{A0}' | '\u{AD}' | '\u{FEFF}')
        || matches!(character, '\u{2000}'..='\u{200F}' | '\u{2028}'..='\u{202F}' | '\u{205F}'..='\u{206F}')
}

fn push_code(message: &mut String, open: &str, code: u32, close: &str) {
    use core::fmt::Write;
    let _ = write!(message, "{open}{code:x}{close}");
}
