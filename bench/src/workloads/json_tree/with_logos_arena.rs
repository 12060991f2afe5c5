//! The parser of `with_logos`, with its lists in an arena.

use bumpalo::Bump;
use logos::{Lexer, Logos};

use super::arena::{Json, Lists, Member, finish};
use crate::workloads::json_token::Token;

/// The error is the offset of the offending token.
pub fn parse<'a>(text: &'a str, arena: &'a Bump) -> Result<Json<'a>, usize> {
    let lexer = Token::lexer(text.as_bytes());
    let mut parser = Parser { text, lexer, lists: Lists::new(arena) };
    parser.document().ok_or_else(|| parser.lexer.span().start)
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a, Token>,
    lists: Lists<'a>,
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

    fn array(&mut self) -> Option<&'a [Json<'a>]> {
        let start = self.lists.items.len();
        let mut token = self.next()?;
        if token == Token::RightBracket {
            return Some(&[]);
        }
        loop {
            let item = self.value(token)?;
            self.lists.items.push(item);
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RightBracket => {
                    return Some(finish(self.lists.arena, &mut self.lists.items, start));
                }
                _ => return None,
            }
        }
    }

    fn object(&mut self) -> Option<&'a [Member<'a>]> {
        let start = self.lists.members.len();
        let mut token = self.next()?;
        if token == Token::RightBrace {
            return Some(&[]);
        }
        loop {
            let key = (token == Token::String).then(|| self.slice())?;
            if self.next()? != Token::Colon {
                return None;
            }
            let first = self.next()?;
            let value = self.value(first)?;
            self.lists.members.push((key, value));
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::RightBrace => {
                    return Some(finish(self.lists.arena, &mut self.lists.members, start));
                }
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
