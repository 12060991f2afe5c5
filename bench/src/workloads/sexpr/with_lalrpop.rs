use super::Sexpr;
use super::token::Token;
use crate::workloads::lalrpop_tokens::{Error, tokens};

lalrpop_util::lalrpop_mod!(grammar, "/workloads/sexpr/with_lalrpop.rs");

pub fn parse(text: &str) -> Result<Vec<Sexpr<'_>>, Error<Token>> {
    grammar::ItemsParser::new().parse(text, tokens(text))
}
