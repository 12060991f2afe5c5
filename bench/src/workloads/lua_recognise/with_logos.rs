use std::hint::black_box;

use logos::{Lexer, Logos};

use super::long_bracket::long_bracket;

/// The error is the offset of the offending token.
pub fn lex(text: &str) -> Result<(), usize> {
    let mut lexer = Token::lexer(text.as_bytes());
    if text.starts_with('#') {
        lexer.bump(text.find('\n').unwrap_or(text.len()));
    }
    while let Some(token) = lexer.next() {
        // Observed, or the compiler could stop telling keywords from names.
        black_box(token.map_err(|()| lexer.span().start)?);
    }
    Ok(())
}

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
// A line comment must not outrun the opener of a long one.
#[logos(skip(br"--(\[=*)?"))]
#[logos(skip(br"--([^\[\r\n]|\[=*[^=\[\r\n])[^\r\n]*", allow_greedy = true))]
#[logos(skip(r"--\[=*\[", close_long_bracket))]
#[logos(subpattern decimal = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
#[logos(subpattern hex = r"[0-9a-fA-F]")]
#[logos(subpattern hex_digits = r"(?&hex)+\.?(?&hex)*|\.(?&hex)+")]
#[logos(subpattern code = r"[0-9]|x(?&hex){2}|u\{(?&hex)+\}")]
#[logos(subpattern escape = r#"\\([abfnrtv\\"']|\r\n?|\n\r?|z[ \t\r\n\x0B\x0C]*|(?&code))"#)]
enum Token {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex("(?&decimal)|0[xX](?&hex_digits)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(br#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)]
    #[regex(r"\[=*\[", close_long_bracket)]
    String,

    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,

    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    DoubleSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<=")]
    LessOrEqual,
    #[token(">=")]
    GreaterOrEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token("::")]
    DoubleColon,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Ellipsis,
}

fn close_long_bracket(lexer: &mut Lexer<Token>) -> Result<(), ()> {
    lexer.bump(long_bracket(lexer.slice(), lexer.remainder()).ok_or(())?);
    Ok(())
}
