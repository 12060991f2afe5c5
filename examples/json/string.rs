//! The escapes in strings.

use std::borrow::Cow;

/// The text that a string token stands for. `start` is the token's offset, for errors.
pub fn decode(quoted: &str, start: usize) -> Result<Cow<'_, str>, ll1::Error> {
    let body = &quoted[1..quoted.len() - 1];
    let mut text = String::new();
    let mut rest = body;
    while let Some(at) = rest.find(|c| c == '\\' || c < ' ') {
        text.push_str(&rest[..at]);
        let offset = start + 1 + body.len() - rest.len() + at;
        let (character, length) = escape(&rest[at..])
            .map_err(|message| ll1::Error::custom(offset..offset + 1, message))?;
        text.push(character);
        rest = &rest[at + length..];
    }
    Ok(if text.is_empty() { body.into() } else { (text + rest).into() })
}

/// The character for the escape that opens `text`, and the escape's length.
fn escape(text: &str) -> Result<(char, usize), &'static str> {
    let character = match text.as_bytes() {
        [b'\\', b'u', ..] => return unicode_escape(text),
        [b'\\', byte @ (b'"' | b'\\' | b'/'), ..] => char::from(*byte),
        [b'\\', b'b', ..] => '\u{8}',
        [b'\\', b'f', ..] => '\u{C}',
        [b'\\', b'n', ..] => '\n',
        [b'\\', b'r', ..] => '\r',
        [b'\\', b't', ..] => '\t',
        [b'\\', ..] => return Err(r"unknown escape; a backslash is written \\"),
        _ => return Err("a control character in a string must be escaped"),
    };
    Ok((character, 2))
}

/// A character beyond U+FFFF is written as two escapes, its UTF-16 surrogates.
fn unicode_escape(text: &str) -> Result<(char, usize), &'static str> {
    const LENGTH: usize = r"\u0000".len();
    let unit = |at: usize| {
        let digits = text.get(at..at + LENGTH)?.strip_prefix(r"\u")?;
        u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    };
    let first = unit(0).ok_or(r"\u needs four hexadecimal digits")?;
    match char::decode_utf16(std::iter::once(first).chain(unit(LENGTH))).next() {
        Some(Ok(character)) => Ok((character, character.len_utf16() * LENGTH)),
        _ => Err("half of a surrogate pair is not a character"),
    }
}
