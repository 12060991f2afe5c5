use std::num::ParseIntError;

use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::{Value, divide, number};

#[derive(pest_derive::Parser)]
#[grammar = "workloads/arithmetic/with_pest.pest"]
struct Grammar;

pub fn evaluate(text: &str) -> anyhow::Result<Value> {
    let pratt = PrattParser::new()
        .op(Op::infix(Rule::plus, Assoc::Left) | Op::infix(Rule::minus, Assoc::Left))
        .op(Op::infix(Rule::times, Assoc::Left) | Op::infix(Rule::over, Assoc::Left))
        .op(Op::prefix(Rule::negate));
    let mut pairs = Grammar::parse(Rule::document, text)?;
    let root = pairs.next().expect("a document holds an expression");
    Ok(expression(root, &pratt)?)
}

fn expression(pair: Pair<Rule>, pratt: &PrattParser<Rule>) -> Result<Value, ParseIntError> {
    pratt
        .map_primary(|operand| match operand.as_rule() {
            Rule::literal => number(operand.as_str()),
            _ => expression(operand, pratt),
        })
        .map_prefix(|_, a| Ok(-a?))
        .map_infix(|a, operator, b| match operator.as_rule() {
            Rule::plus => Ok(a? + b?),
            Rule::minus => Ok(a? - b?),
            Rule::times => Ok(a? * b?),
            Rule::over => Ok(divide(a?, b?)),
            rule => unreachable!("{rule:?} is not an operator"),
        })
        .parse(pair.into_inner())
}
