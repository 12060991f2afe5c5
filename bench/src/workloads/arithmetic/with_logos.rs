//! Recursive descent by hand, with a loop for each level of precedence.

use logos::{Lexer, Logos};

use super::token::Token;
use super::{Value, divide, number};

/// The error is the offset of the offending token.
pub fn evaluate(text: &str) -> Result<Value, usize> {
    let mut lexer = Token::lexer(text.as_bytes());
    let token = lexer.next();
    let mut parser = Parser { text, lexer, token };
    match parser.sum() {
        Some(value) if parser.token.is_none() => Ok(value),
        _ => Err(parser.lexer.span().start),
    }
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a, Token>,
    token: Option<Result<Token, ()>>,
}

impl Parser<'_> {
    fn sum(&mut self) -> Option<Value> {
        let mut value = self.product()?;
        loop {
            if self.eat(Token::Plus) {
                value += self.product()?;
            } else if self.eat(Token::Minus) {
                value -= self.product()?;
            } else {
                return Some(value);
            }
        }
    }

    fn product(&mut self) -> Option<Value> {
        let mut value = self.operand()?;
        loop {
            if self.eat(Token::Star) {
                value *= self.operand()?;
            } else if self.eat(Token::Slash) {
                value = divide(value, self.operand()?);
            } else {
                return Some(value);
            }
        }
    }

    fn operand(&mut self) -> Option<Value> {
        let span = self.lexer.span();
        if self.eat(Token::Number) {
            number(&self.text[span]).ok()
        } else if self.eat(Token::Open) {
            let value = self.sum()?;
            self.eat(Token::Close).then_some(value)
        } else if self.eat(Token::Minus) {
            Some(-self.operand()?)
        } else {
            None
        }
    }

    fn eat(&mut self, token: Token) -> bool {
        let found = self.token == Some(Ok(token));
        if found {
            self.token = self.lexer.next();
        }
        found
    }
}
