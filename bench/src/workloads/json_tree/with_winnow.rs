use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated, separated_pair, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_till, take_while};

use super::Json;
use crate::workloads::winnow_input::{self, Input, text_of};

pub fn parse(text: &str) -> Result<Json<'_>, usize> {
    winnow_input::parse(delimited(multispace0, value, multispace0), text)
}

fn value<'a>(input: &mut Input<'a>) -> Result<Json<'a>, EmptyError> {
    dispatch! { peek(any);
        b'"' => text_of(string).map(Json::String),
        b'-' | b'0'..=b'9' => text_of(number).map(Json::Number),
        b'{' => object.map(Json::Object),
        b'[' => array.map(Json::Array),
        b't' => "true".map(|_| Json::Bool(true)),
        b'f' => "false".map(|_| Json::Bool(false)),
        b'n' => "null".map(|_| Json::Null),
        _ => fail,
    }
    .parse_next(input)
}

fn array<'a>(input: &mut Input<'a>) -> Result<Vec<Json<'a>>, EmptyError> {
    let items = separated(0.., terminated(value, multispace0), (b',', multispace0));
    delimited((b'[', multispace0), items, b']').parse_next(input)
}

fn object<'a>(input: &mut Input<'a>) -> Result<Vec<(&'a str, Json<'a>)>, EmptyError> {
    let member = separated_pair(text_of(string), (multispace0, b':', multispace0), value);
    let members = separated(0.., terminated(member, multispace0), (b',', multispace0));
    delimited((b'{', multispace0), members, b'}').parse_next(input)
}

fn string(input: &mut Input) -> Result<(), EmptyError> {
    let plain = || take_till(0.., (b'"', b'\\', ..b' '));
    let escape = dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let rest = repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain()));
    (b'"', plain(), rest, b'"').void().parse_next(input)
}

fn number(input: &mut Input) -> Result<(), EmptyError> {
    let integer = (opt(b'-'), alt((b'0'.void(), digit1.void())));
    let fraction = (b'.', digit1);
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1);
    (integer, opt(fraction), opt(exponent)).void().parse_next(input)
}
