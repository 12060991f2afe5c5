//! Recursive descent by hand.

use logos::{Lexer, Logos};

use super::Sexpr;
use super::token::Token;

/// The error is the offset of the offending token.
pub fn parse(text: &str) -> Result<Vec<Sexpr<'_>>, usize> {
    let mut lexer = Token::lexer(text.as_bytes());
    items(text, &mut lexer, None).ok_or_else(|| lexer.span().start)
}

/// Reads up to and including `closer`, where `None` is the end of the text.
fn items<'a>(
    text: &'a str,
    lexer: &mut Lexer<Token>,
    closer: Option<Token>,
) -> Option<Vec<Sexpr<'a>>> {
    let mut list = Vec::new();
    loop {
        list.push(match lexer.next().transpose().ok()? {
            Some(Token::Symbol) => Sexpr::Symbol(&text[lexer.span()]),
            Some(Token::Number) => Sexpr::Number(&text[lexer.span()]),
            Some(Token::String) => Sexpr::String(&text[lexer.span()]),
            Some(Token::Open) => Sexpr::List(items(text, lexer, Some(Token::Close))?),
            end @ (Some(Token::Close) | None) => return (end == closer).then_some(list),
        });
    }
}
