//! Where a long bracket ends, and what a string means.

use std::borrow::Cow;

/// How much of `rest` belongs to the string or comment that `opener`, such as `--[==[`, begins.
pub fn long_bracket(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opener.iter().filter(|&&byte| byte == b'=').count();
    let mut at = 0;
    loop {
        at += rest[at..].iter().position(|&byte| byte == b']')? + 1;
        let signs = count(&rest[at..], |byte| byte == b'=');
        at += signs;
        if signs == level && rest.get(at) == Some(&b']') {
            return Some(at + 1);
        }
    }
}

/// The bytes that a string token stands for. The lexer has checked its escapes.
pub fn value(token: &[u8]) -> Cow<'_, [u8]> {
    let is_long = token[0] == b'[';
    let quote = if is_long { count(&token[1..], |byte| byte == b'=') + 2 } else { 1 };
    let inside = &token[quote..token.len() - quote];
    let mut rest = after_line_end(inside).unwrap_or(inside);
    if !rest.contains(if is_long { &b'\r' } else { &b'\\' }) {
        return Cow::Borrowed(rest);
    }
    let mut value = Vec::with_capacity(rest.len());
    while let [byte, after @ ..] = rest {
        rest = if *byte == b'\\' && !is_long {
            escape(after, &mut value)
        } else {
            let line_end = after_line_end(rest);
            value.push(if line_end.is_some() { b'\n' } else { *byte });
            line_end.unwrap_or(after)
        };
    }
    Cow::Owned(value)
}

/// Decodes what follows a backslash, and gives the text after it.
fn escape<'a>(text: &'a [u8], value: &mut Vec<u8>) -> &'a [u8] {
    let (byte, rest) = match text {
        [b'z', rest @ ..] => return &rest[count(rest, |byte| matches!(byte, b' ' | 9..=13))..],
        [b'u', b'{', rest @ ..] => {
            let digits = count(rest, |byte| byte != b'}');
            push_utf8(number(&rest[..digits], 16), value);
            return &rest[digits + 1..];
        }
        [b'x', rest @ ..] => (number(&rest[..2], 16) as u8, &rest[2..]),
        [b'0'..=b'9', ..] => {
            let digits = count(text, |byte| byte.is_ascii_digit()).min(3);
            (number(&text[..digits], 10) as u8, &text[digits..])
        }
        _ => match (after_line_end(text), b"abtnvfr".iter().position(|&c| c == text[0])) {
            (Some(rest), _) => (b'\n', rest),
            // These letters stand for the codes from 7 up.
            (None, Some(index)) => (7 + index as u8, &text[1..]),
            (None, None) => (text[0], &text[1..]),
        },
    };
    value.push(byte);
    rest
}

/// Lua's UTF-8 is the old one, with surrogates and up to 31 bits, so `char` cannot do this.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let trailing = (code.ilog2() - 1) / 5;
    value.push(!(0x7F >> trailing) | (code >> (6 * trailing)) as u8);
    value.extend((0..trailing).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}

fn after_line_end(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

fn number(digits: &[u8], radix: u32) -> u32 {
    let digits = digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
    digits.fold(0, |number, digit| number * radix + digit)
}

fn count(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| test(byte)).count()
}
