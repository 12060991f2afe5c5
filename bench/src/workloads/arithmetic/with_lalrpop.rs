use super::Value;
use super::token::Token;
use crate::workloads::lalrpop_tokens::{Error, tokens};

lalrpop_util::lalrpop_mod!(grammar, "/workloads/arithmetic/with_lalrpop.rs");

pub fn evaluate(text: &str) -> Result<Value, Error<Token>> {
    grammar::SumParser::new().parse(text, tokens(text))
}
