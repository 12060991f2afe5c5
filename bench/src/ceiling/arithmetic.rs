//! Arithmetic with its lexing left out of the time, and with no checks of bounds or nesting.

use crate::workloads::arithmetic::{Value, divide, number};

/// A text's tokens, then one for its end.
pub struct Lexed<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

#[derive(Clone, Copy)]
struct Token {
    /// The first byte, `b'0'` for any number, or 0 for the end.
    kind: u8,
    length: u16,
    start: u32,
}

impl<'a> Lexed<'a> {
    pub fn new(text: &'a str) -> Self {
        assert!(u32::try_from(text.len()).is_ok());
        let (mut tokens, mut start) = (Vec::new(), 0);
        for word in text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()) {
            if !word[0].is_ascii_whitespace() {
                let kind = if word[0].is_ascii_digit() { b'0' } else { word[0] };
                tokens.push(Token { kind, length: word.len() as u16, start });
            }
            start += word.len() as u32;
        }
        tokens.push(Token { kind: 0, length: 0, start });
        Lexed { text, tokens }
    }

    pub fn evaluate(&self) -> Option<Value> {
        let mut parser = Parser { text: self.text, next: self.tokens.as_ptr() };
        parser.sum().filter(|_| std::ptr::eq(parser.next, &self.tokens[self.tokens.len() - 1]))
    }
}

struct Parser<'a> {
    text: &'a str,
    next: *const Token,
}

impl Parser<'_> {
    #[inline(always)]
    fn take(&mut self, kinds: [u8; 2]) -> Option<Token> {
        // SAFETY: the last token is never taken.
        let token = Some(unsafe { *self.next })
            .filter(|token| token.kind == kinds[0] || token.kind == kinds[1])?;
        self.next = self.next.wrapping_add(1);
        Some(token)
    }

    #[inline(never)]
    fn sum(&mut self) -> Option<Value> {
        let mut value = self.product()?;
        while let Some(operator) = self.take(*b"+-") {
            let right = self.product()?;
            value = if operator.kind == b'+' { value + right } else { value - right };
        }
        Some(value)
    }

    #[inline(always)]
    fn product(&mut self) -> Option<Value> {
        let mut value = self.operand()?;
        while let Some(operator) = self.take(*b"*/") {
            let right = self.operand()?;
            value = if operator.kind == b'*' { value * right } else { divide(value, right) };
        }
        Some(value)
    }

    #[inline(always)]
    fn operand(&mut self) -> Option<Value> {
        let Some(Token { start, length, .. }) = self.take(*b"00") else { return self.compound() };
        let start = start as usize;
        // SAFETY: the lexer found ASCII digits there.
        number(unsafe { self.text.get_unchecked(start..start + usize::from(length)) }).ok()
    }

    #[inline(never)]
    fn compound(&mut self) -> Option<Value> {
        if self.take(*b"(-")?.kind == b'-' {
            return Some(-self.operand()?);
        }
        let value = self.sum()?;
        self.take(*b"))").map(|_| value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workloads::arithmetic::WORKLOAD;

    #[test]
    fn agrees_with_the_contestants() {
        let generated = WORKLOAD.sources[0].generated().documents.remove(0).text;
        for text in WORKLOAD.valid.iter().chain(WORKLOAD.invalid).chain([&generated.as_str()]) {
            let value = Lexed::new(text).evaluate().map(|value| format!("{value:?}"));
            assert_eq!(value, (WORKLOAD.contestants[0].describe)(text).ok(), "{text:.80}");
        }
    }
}
