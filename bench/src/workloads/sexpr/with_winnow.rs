use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{delimited, dispatch, peek, preceded, repeat, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, take_till, take_while};

use super::{Sexpr, is_symbol_byte};
use crate::workloads::winnow_input::{self, Input, text_of};

pub fn parse(text: &str) -> Result<Vec<Sexpr<'_>>, usize> {
    winnow_input::parse(items, text)
}

fn items<'a>(input: &mut Input<'a>) -> Result<Vec<Sexpr<'a>>, EmptyError> {
    let item = dispatch! { peek(any);
        b'(' => delimited(b'(', items, b')').map(Sexpr::List),
        b'"' => text_of(string).map(Sexpr::String),
        b'0'..=b'9' => text_of(digit1).map(Sexpr::Number),
        _ => text_of(take_while(1.., is_symbol_byte)).map(Sexpr::Symbol),
    };
    preceded(space, repeat(0.., terminated(item, space))).parse_next(input)
}

fn string(input: &mut Input) -> Result<(), EmptyError> {
    let plain = || take_till(0.., (b'"', b'\\'));
    let rest = repeat::<_, _, (), _, _>(0.., (b'\\', any, plain()));
    (b'"', plain(), rest, b'"').void().parse_next(input)
}

fn space(input: &mut Input) -> Result<(), EmptyError> {
    let comment = (b';', take_till(0.., b'\n'), multispace0);
    preceded(multispace0, repeat(0.., comment)).parse_next(input)
}
