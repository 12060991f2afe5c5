use super::Json;
use crate::workloads::json_token::Token;
use crate::workloads::lalrpop_tokens::{Error, tokens};

lalrpop_util::lalrpop_mod!(grammar, "/workloads/json_tree/with_lalrpop.rs");

pub fn parse(text: &str) -> Result<Json<'_>, Error<Token>> {
    grammar::ValueParser::new().parse(text, tokens(text))
}
