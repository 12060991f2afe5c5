//! Recursive descent by hand. Each rule is handed its first token, so nothing is ever peeked.

use logos::{Lexer, Logos};

use super::Json;
use crate::workloads::json_token::Token;

/// The error is the offset of the offending token.
pub fn parse(text: &str) -> Result<Json<'_>, usize> {
    let lexer = Token::lexer(text.as_bytes());
    let mut parser = Parser { text, lexer };
    parser.document().ok_or_else(|| parser.lexer.span().start)
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a, Token>,
}

impl<'a> Parser<'a> {
    fn document(&mut self) -> Option<Json<'a>> {
        let first = self.next()?;
        let value = self.value(first)?;
        self.lexer.next().is_none().then_some(value)
    }

    // Inlined, so that only arrays and objects cost a call.
    #[inline(always)]
    fn value(&mut self, first: Token) -> Option<Json<'a>> {
        Some(match first {
            Token::Null => Json::Null,
            Token::True => Json::Bool(true),
            Token::False => Json::Bool(false),
            Token::Number => Json::Number(self.slice()),
            Token::String => Json::String(self.slice()),
            Token::LeftBracket => Json::Array(self.array()?),
            Token::LeftBrace => Json::Object(self.object()?),
            _ => return None,
        })
    }

    fn array(&mut self) -> Option<Vec<Json<'a>>> {
        let mut items = Vec::new();
        let mut token = self.next()?;
        if token == Token::RightBracket {
            return Some(items);
        }
        loop {
            items.push(self.value(token)?);
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RightBracket => return Some(items),
                _ => return None,
            }
        }
    }

    fn object(&mut self) -> Option<Vec<(&'a str, Json<'a>)>> {
        let mut members = Vec::new();
        let mut token = self.next()?;
        if token == Token::RightBrace {
            return Some(members);
        }
        loop {
            let key = (token == Token::String).then(|| self.slice())?;
            if self.next()? != Token::Colon {
                return None;
            }
            let first = self.next()?;
            members.push((key, self.value(first)?));
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RightBrace => return Some(members),
                _ => return None,
            }
        }
    }

    fn next(&mut self) -> Option<Token> {
        self.lexer.next()?.ok()
    }

    fn slice(&self) -> &'a str {
        &self.text[self.lexer.span()]
    }
}
