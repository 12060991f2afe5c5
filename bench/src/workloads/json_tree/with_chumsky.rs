use chumsky::prelude::*;

use super::Json;

pub fn parse(text: &str) -> Result<Json<'_>, Vec<EmptyErr>> {
    document(text).parse(text.as_bytes()).into_result()
}

/// Reads bytes, and slices `text` by their spans to avoid checking UTF-8 again.
fn document<'a>(text: &'a str) -> impl Parser<'a, &'a [u8], Json<'a>> {
    let slice = move |span: SimpleSpan| &text[span.into_range()];
    let space = any().filter(|b| matches!(b, b' ' | b'\t' | b'\r' | b'\n')).repeated();
    let symbol = move |byte: u8| just(byte).then(space);

    let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
    let number = just(b'-')
        .or_not()
        .then(just(b'0').ignored().or(digits))
        .then(just(b'.').then(digits).or_not())
        .then(one_of(b"eE").then(one_of(b"+-").or_not()).then(digits).or_not())
        .to_span()
        .map(slice);

    let plain = any().filter(|b| !matches!(b, b'"' | b'\\' | ..b' ')).repeated();
    let hex = any().filter(u8::is_ascii_hexdigit).repeated().exactly(4);
    let escape = one_of(br#""\/bfnrt"#).ignored().or(just(b'u').ignore_then(hex));
    let string = plain
        .then(just(b'\\').then(escape).then(plain).repeated())
        .delimited_by(just(b'"'), just(b'"'))
        .to_span()
        .map(slice);

    let value = recursive(move |value| {
        let member = string.then_ignore(space.then(symbol(b':'))).then(value.clone());
        let members = member.separated_by(symbol(b',')).collect();
        let items = value.separated_by(symbol(b',')).collect();
        choice((
            string.map(Json::String),
            number.map(Json::Number),
            members.delimited_by(symbol(b'{'), just(b'}')).map(Json::Object),
            items.delimited_by(symbol(b'['), just(b']')).map(Json::Array),
            just(b"true").map(|_| Json::Bool(true)),
            just(b"false").map(|_| Json::Bool(false)),
            just(b"null").map(|_| Json::Null),
        ))
        .then_ignore(space)
    });
    space.ignore_then(value)
}
