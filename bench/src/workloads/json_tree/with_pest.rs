use std::iter;

use pest::Parser;
use pest::iterators::Pair;

use super::Json;

#[derive(pest_derive::Parser)]
#[grammar = "workloads/json_tree/with_pest.pest"]
struct Grammar;

pub fn parse(text: &str) -> Result<Json<'_>, pest::error::Error<Rule>> {
    let mut pairs = Grammar::parse(Rule::document, text)?;
    Ok(value(pairs.next().expect("a document holds a value")))
}

fn value(pair: Pair<Rule>) -> Json {
    match pair.as_rule() {
        Rule::null => Json::Null,
        Rule::boolean => Json::Bool(pair.as_str() == "true"),
        Rule::number => Json::Number(pair.as_str()),
        Rule::string => Json::String(pair.as_str()),
        Rule::array => Json::Array(pair.into_inner().map(value).collect()),
        Rule::object => {
            let mut pairs = pair.into_inner();
            let member = || Some((pairs.next()?.as_str(), value(pairs.next()?)));
            Json::Object(iter::from_fn(member).collect())
        }
        rule => unreachable!("{rule:?} is not a value"),
    }
}
