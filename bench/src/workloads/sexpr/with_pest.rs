use pest::Parser;
use pest::iterators::Pair;

use super::Sexpr;

#[derive(pest_derive::Parser)]
#[grammar = "workloads/sexpr/with_pest.pest"]
struct Grammar;

pub fn parse(text: &str) -> Result<Vec<Sexpr<'_>>, pest::error::Error<Rule>> {
    let mut pairs = Grammar::parse(Rule::document, text)?;
    Ok(items(pairs.next().expect("a document holds a list")))
}

fn items(list: Pair<Rule>) -> Vec<Sexpr> {
    let items = list.into_inner().map(|pair| match pair.as_rule() {
        Rule::symbol => Sexpr::Symbol(pair.as_str()),
        Rule::number => Sexpr::Number(pair.as_str()),
        Rule::string => Sexpr::String(pair.as_str()),
        Rule::list => Sexpr::List(items(pair)),
        rule => unreachable!("{rule:?} is not an item"),
    });
    items.collect()
}
