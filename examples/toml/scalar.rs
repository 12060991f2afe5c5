//! The values of string and number tokens.

use bumpalo::Bump;
use std::borrow::Cow;

pub fn integer(token: &str) -> Result<i64, &'static str> {
    let text = without_underscores(token);
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        Some(("0b", digits)) => (digits, 2),
        _ => (&*text, 10),
    };
    i64::from_str_radix(digits, radix).map_err(|_| "the integer does not fit in 64 signed bits")
}

pub fn float(token: &str) -> Result<f64, &'static str> {
    let number = without_underscores(token).parse::<f64>().ok();
    let number = number.filter(|number| !number.is_infinite() || token.ends_with("inf"));
    number.ok_or("the float does not fit in 64 bits")
}

fn without_underscores(token: &str) -> Cow<'_, str> {
    if token.as_bytes().contains(&b'_') { token.replace('_', "").into() } else { token.into() }
}

/// The text of a string of any of the four kinds. `start` is the token's offset, for errors.
pub fn string<'a>(token: &'a str, start: usize, arena: &'a Bump) -> Result<&'a str, ll1::Error> {
    let has_escapes = token.starts_with('"');
    let is_long = token.starts_with(r#"""""#) || token.starts_with("'''");
    let quotes = if is_long { 3 } else { 1 };
    let end = token.len() - quotes;
    let mut rest = after_line_break(&token[quotes..end]).unwrap_or(&token[quotes..end]);
    let mut text = String::new();
    let is_special = |byte: u8| match byte {
        b'\\' => has_escapes,
        b'\t' | b'\n' => false,
        _ => byte.is_ascii_control(),
    };
    while let Some(at) = rest.bytes().position(is_special) {
        text.push_str(&rest[..at]);
        let offset = start + end - rest.len() + at;
        rest = match &rest[at..] {
            // Leaves the line feed, so that a file gives the same value with either line end.
            special if special.starts_with("\r\n") => Ok(&special[1..]),
            special if special.starts_with('\\') => escape(&special[1..], &mut text),
            _ => Err("a control character may stand in a string only as an escape"),
        }
        .map_err(|message| ll1::Error::custom(offset..offset + 1, message))?;
    }
    Ok(if text.is_empty() { rest } else { arena.alloc_str(&(text + rest)) })
}

/// Adds to `text` what a backslash before `rest` stands for, and returns what follows the escape.
fn escape<'a>(rest: &'a str, text: &mut String) -> Result<&'a str, &'static str> {
    let (character, length) = match rest.chars().next() {
        Some(character @ ('"' | '\\')) => (character, 1),
        Some('b') => ('\u{8}', 1),
        Some('t') => ('\t', 1),
        Some('n') => ('\n', 1),
        Some('f') => ('\u{C}', 1),
        Some('r') => ('\r', 1),
        Some('u') => (code_point(rest.get(1..5))?, 5),
        Some('U') => (code_point(rest.get(1..9))?, 9),
        _ => return after_blank_lines(rest).ok_or(r"unknown escape; a backslash is written \\"),
    };
    text.push(character);
    Ok(&rest[length..])
}

fn code_point(digits: Option<&str>) -> Result<char, &'static str> {
    let digits = digits.filter(|digits| !digits.starts_with('+'));
    let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let number = number.ok_or(r"\u needs four hexadecimal digits, and \U needs eight")?;
    char::from_u32(number).ok_or("the escape is not a Unicode scalar value")
}

/// A backslash that ends a line takes with it all white space up to the next text.
fn after_blank_lines(text: &str) -> Option<&str> {
    let next_line = |text| after_line_break(str::trim_start_matches(text, [' ', '\t']));
    let last_line = std::iter::successors(next_line(text), |line| next_line(line)).last()?;
    Some(last_line.trim_start_matches([' ', '\t']))
}

fn after_line_break(text: &str) -> Option<&str> {
    text.strip_prefix('\n').or_else(|| text.strip_prefix("\r\n"))
}
