use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{delimited, dispatch, fail, opt, peek, preceded};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of};

use super::{Value, divide, number};
use crate::workloads::winnow_input::{self, Input, text_of};

pub fn evaluate(text: &str) -> Result<Value, usize> {
    winnow_input::parse(sum, text)
}

fn sum(input: &mut Input) -> Result<Value, EmptyError> {
    let mut value = product(input)?;
    while let Some(operator) = opt(one_of(b"+-")).parse_next(input)? {
        match operator {
            b'+' => value += product(input)?,
            _ => value -= product(input)?,
        }
    }
    Ok(value)
}

fn product(input: &mut Input) -> Result<Value, EmptyError> {
    let mut value = operand(input)?;
    while let Some(operator) = opt(one_of(b"*/")).parse_next(input)? {
        match operator {
            b'*' => value *= operand(input)?,
            _ => value = divide(value, operand(input)?),
        }
    }
    Ok(value)
}

fn operand(input: &mut Input) -> Result<Value, EmptyError> {
    let bare = dispatch! { peek(any);
        b'0'..=b'9' => text_of(digit1).try_map(number),
        b'(' => delimited(b'(', sum, b')'),
        b'-' => preceded(b'-', operand).map(|a| -a),
        _ => fail,
    };
    delimited(multispace0, bare, multispace0).parse_next(input)
}
