//! The JSON of the toml-test suite, where `1` is `{"type":"integer","value":"1"}`.

use super::value::{Table, Value};
use std::fmt::{self, Display, Formatter};

pub struct Tagged<'a>(pub &'a Table<'a>);

/// What is still to be printed. A stack of these stands in for recursion.
enum Step<'t> {
    Text(&'static str),
    Key(&'t str),
    Table(&'t Table<'t>),
    Value(Value<'t>),
}

impl Display for Tagged<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let mut steps = vec![Step::Table(self.0)];
        while let Some(step) = steps.pop() {
            match step {
                Step::Text(text) => f.write_str(text)?,
                Step::Key(key) => write!(f, "{}:", quoted(key))?,
                Step::Table(table) | Step::Value(Value::Table(table)) => {
                    let members = table.entries.iter();
                    let members = members.map(|&(key, value)| [Step::Key(key), Step::Value(value)]);
                    push_list(&mut steps, "{", members, "}");
                }
                Step::Value(Value::Array(items)) => {
                    push_list(&mut steps, "[", items.iter().map(|&item| [Step::Value(item)]), "]");
                }
                Step::Value(Value::ArrayOfTables(items)) => {
                    push_list(&mut steps, "[", items.iter().map(|item| [Step::Table(item)]), "]");
                }
                Step::Value(Value::String(text)) => scalar(f, "string", text)?,
                Step::Value(Value::Integer(number)) => scalar(f, "integer", &number.to_string())?,
                // `Debug` writes an exponent where `Display` would write hundreds of zeros.
                Step::Value(Value::Float(number)) => {
                    scalar(f, "float", &format!("{number:?}").to_lowercase())?;
                }
                Step::Value(Value::Bool(truth)) => scalar(f, "bool", &truth.to_string())?,
                Step::Value(Value::Datetime(moment)) => {
                    let kind = match (moment.date, moment.time, moment.offset_minutes) {
                        (_, _, Some(_)) => "datetime",
                        (_, None, _) => "date-local",
                        (None, ..) => "time-local",
                        _ => "datetime-local",
                    };
                    scalar(f, kind, &moment.to_string())?;
                }
            }
        }
        Ok(())
    }
}

fn push_list<'t, const N: usize>(
    steps: &mut Vec<Step<'t>>,
    open: &'static str,
    items: impl Iterator<Item = [Step<'t>; N]>,
    close: &'static str,
) {
    let start = steps.len();
    steps.push(Step::Text(open));
    for (index, item) in items.enumerate() {
        steps.extend((index > 0).then_some(Step::Text(",")));
        steps.extend(item);
    }
    steps.push(Step::Text(close));
    steps[start..].reverse();
}

fn scalar(f: &mut Formatter, kind: &str, text: &str) -> fmt::Result {
    write!(f, r#"{{"type":"{kind}","value":{}}}"#, quoted(text))
}

fn quoted(text: &str) -> impl Display {
    serde_json::Value::from(text)
}
