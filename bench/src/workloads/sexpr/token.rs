//! The logos lexer under the hand-written and the LALRPOP parsers.

use logos::Logos;

/// Lexes bytes: the text is known to be UTF-8, so the automaton need not check it again.
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(utf8 = false, skip r"[ \t\r\n]+", skip(br";[^\n]*", allow_greedy = true))]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[a-zA-Z_+\-*/<=>!?][a-zA-Z0-9_+\-*/<=>!?]*")]
    Symbol,
    #[regex("[0-9]+")]
    Number,
    #[regex(br#"(?s)"([^"\\]|\\.)*""#)]
    String,
}
