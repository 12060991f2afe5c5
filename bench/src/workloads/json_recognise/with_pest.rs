use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "workloads/json_recognise/with_pest.pest"]
struct Json;

pub fn recognise(text: &str) -> Result<(), pest::error::Error<Rule>> {
    Json::parse(Rule::document, text).map(drop)
}
