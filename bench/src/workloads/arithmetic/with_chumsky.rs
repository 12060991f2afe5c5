use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;

use super::{Value, divide, number};

pub fn evaluate(text: &str) -> Result<Value, Vec<EmptyErr>> {
    document(text).parse(text.as_bytes()).into_result()
}

/// Reads bytes, and slices `text` by their spans to avoid checking UTF-8 again.
fn document<'a>(text: &'a str) -> impl Parser<'a, &'a [u8], Value> {
    let space = any().filter(|b| matches!(b, b' ' | b'\t' | b'\r' | b'\n')).repeated();
    let symbol = move |byte: u8| just(byte).then_ignore(space);
    let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
    let literal = digits.try_map(move |(), span: SimpleSpan| {
        number(&text[span.into_range()]).map_err(|_| EmptyErr::default())
    });
    let expression = recursive(move |expression| {
        let enclosed = expression.delimited_by(symbol(b'('), just(b')'));
        literal.or(enclosed).then_ignore(space).pratt((
            infix(left(1), symbol(b'+'), |a, _, b, _| a + b),
            infix(left(1), symbol(b'-'), |a, _, b, _| a - b),
            infix(left(2), symbol(b'*'), |a, _, b, _| a * b),
            infix(left(2), symbol(b'/'), |a, _, b, _| divide(a, b)),
            prefix(3, symbol(b'-'), |_, a: Value, _| -a),
        ))
    });
    space.ignore_then(expression)
}
