//! Feeds a logos lexer to a LALRPOP parser.

use logos::Logos;

/// Its own errors are offsets: of a bad token, or of a value that an action refuses.
pub type Error<T> = lalrpop_util::ParseError<usize, T, usize>;

pub fn tokens<'a, T>(text: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), usize>>
where
    T: Logos<'a, Source = [u8], Extras = ()>,
{
    let lexer = T::lexer(text.as_bytes());
    lexer.spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(_) => Err(span.start),
    })
}
