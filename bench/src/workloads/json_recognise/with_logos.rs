//! Recursive descent by hand. Each rule is handed its first token, so nothing is ever peeked.

use logos::Logos;

use crate::workloads::json_token::Token;

type Lexer<'a> = logos::Lexer<'a, Token>;

/// The error is the offset of the offending token.
pub fn recognise(text: &str) -> Result<(), usize> {
    let mut lexer = Token::lexer(text.as_bytes());
    document(&mut lexer).ok_or_else(|| lexer.span().start)
}

fn document(lexer: &mut Lexer) -> Option<()> {
    value(next(lexer)?, lexer)?;
    lexer.next().is_none().then_some(())
}

// Inlined, so that only arrays and objects cost a call.
#[inline(always)]
fn value(first: Token, lexer: &mut Lexer) -> Option<()> {
    match first {
        Token::String | Token::Number | Token::True | Token::False | Token::Null => Some(()),
        Token::LeftBracket => array(lexer),
        Token::LeftBrace => object(lexer),
        _ => None,
    }
}

fn array(lexer: &mut Lexer) -> Option<()> {
    let mut token = next(lexer)?;
    if token == Token::RightBracket {
        return Some(());
    }
    loop {
        value(token, lexer)?;
        match next(lexer)? {
            Token::Comma => token = next(lexer)?,
            Token::RightBracket => return Some(()),
            _ => return None,
        }
    }
}

fn object(lexer: &mut Lexer) -> Option<()> {
    let mut token = next(lexer)?;
    if token == Token::RightBrace {
        return Some(());
    }
    loop {
        if token != Token::String || next(lexer)? != Token::Colon {
            return None;
        }
        value(next(lexer)?, lexer)?;
        match next(lexer)? {
            Token::Comma => token = next(lexer)?,
            Token::RightBrace => return Some(()),
            _ => return None,
        }
    }
}

fn next(lexer: &mut Lexer) -> Option<Token> {
    lexer.next()?.ok()
}
