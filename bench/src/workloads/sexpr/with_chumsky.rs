use chumsky::prelude::*;

use super::{Sexpr, is_symbol_byte};

pub fn parse(text: &str) -> Result<Vec<Sexpr<'_>>, Vec<EmptyErr>> {
    items(text).parse(text.as_bytes()).into_result()
}

/// Reads bytes, and slices `text` by their spans to avoid checking UTF-8 again.
fn items<'a>(text: &'a str) -> impl Parser<'a, &'a [u8], Vec<Sexpr<'a>>> {
    let slice = move |span: SimpleSpan| &text[span.into_range()];
    let blanks = any().filter(|b| matches!(b, b' ' | b'\t' | b'\r' | b'\n')).repeated();
    let comment = just(b';').then(any().filter(|&b| b != b'\n').repeated());
    let space = blanks.then(comment.then(blanks).repeated());

    let number = any().filter(u8::is_ascii_digit).repeated().at_least(1);
    let symbol = any().filter(|&b| is_symbol_byte(b)).repeated().at_least(1);
    let plain = any().filter(|b| !matches!(b, b'"' | b'\\')).repeated();
    let string = plain
        .then(just(b'\\').then(any()).then(plain).repeated())
        .delimited_by(just(b'"'), just(b'"'));

    recursive(move |items| {
        let item = choice((
            items.delimited_by(just(b'('), just(b')')).map(Sexpr::List),
            number.to_span().map(slice).map(Sexpr::Number),
            symbol.to_span().map(slice).map(Sexpr::Symbol),
            string.to_span().map(slice).map(Sexpr::String),
        ));
        space.ignore_then(item.then_ignore(space).repeated().collect())
    })
}
