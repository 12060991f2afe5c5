use crate::workloads::json_token::Token;
use crate::workloads::lalrpop_tokens::{Error, tokens};

lalrpop_util::lalrpop_mod!(grammar, "/workloads/json_recognise/with_lalrpop.rs");

pub fn recognise(text: &str) -> Result<(), Error<Token>> {
    grammar::ValueParser::new().parse(tokens(text))
}
