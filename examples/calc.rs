//! A calculator with variables and functions. It evaluates its argument, or else each line of input.
//!
//! `cargo run --example calc -- "2 * (3 + 4)"`
//! `cargo run --example calc -- "r = 2; pi * r^2"`

use std::collections::HashMap;
use std::f64::consts;
use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

// The actions compute as the parser reads, so there is no tree, however long the line.
ll1::ll1! {
    grammar calc(variables: &mut Variables);

    skip r"\s+";
    #[label("a number")] token NUM = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    #[label("a name")] token NAME = r"[\pL_][\pL_0-9]*";

    pub line: Vec<f64> = statement **? ";";

    #[label("an expression")]
    statement: f64 =
        | #[peek(NAME "=")] name:NAME "=" value:expr => { variables.set(name, value) }
        | expr;

    #[label("an expression")]
    expr: f64 =
        | #[left(1)]   a:expr "+" b:expr => { finite(a + b)? }
        | #[left(1)]   a:expr "-" b:expr => { finite(a - b)? }
        | #[left(2)]   a:expr "*" b:expr => { finite(a * b)? }
        | #[left(2)]   a:expr "/" b:expr => { finite(a / divisor(b)?)? }
        | #[left(2)]   a:expr "%" b:expr => { a % divisor(b)? }
        | #[prefix(3)] "-" a:expr        => { -a }
        | #[right(4)]  a:expr "^" b:expr => { finite(a.powf(b))? }
        | "(" expr ")"
        | n:NUM                          => { finite(n.parse()?)? }
        | name:NAME arguments:("(" expr ** "," ")")? => {
            match arguments {
                Some(arguments) => finite(call(name, &arguments)?)?,
                None => variables.get(name)?,
            }
        };
}

#[derive(Default)]
struct Variables {
    kept: HashMap<String, f64>,
    /// Actions run before the line is known to be good, so its assignments wait here.
    pending: HashMap<String, f64>,
}

impl Variables {
    fn get(&self, name: &str) -> Result<f64, String> {
        match (self.pending.get(name).or(self.kept.get(name)), name) {
            (Some(&value), _) => Ok(value),
            (None, "pi") => Ok(consts::PI),
            (None, "e") => Ok(consts::E),
            (None, _) => Err(format!("`{name}` has no value; give it one with `{name} = 1`")),
        }
    }

    fn set(&mut self, name: &str, value: f64) -> f64 {
        self.pending.insert(name.into(), value);
        value
    }
}

const FUNCTIONS: &str = "abs(x), sqrt(x), exp(x), ln(x), sin(x), cos(x), tan(x), \
                         floor(x), ceil(x), round(x), min(x, ...) and max(x, ...)";

fn call(name: &str, arguments: &[f64]) -> Result<f64, String> {
    Ok(match (name, arguments) {
        ("abs", [x]) => x.abs(),
        ("sqrt", [x]) => x.sqrt(),
        ("exp", [x]) => x.exp(),
        ("ln", [x]) => x.ln(),
        ("sin", [x]) => x.sin(),
        ("cos", [x]) => x.cos(),
        ("tan", [x]) => x.tan(),
        ("floor", [x]) => x.floor(),
        ("ceil", [x]) => x.ceil(),
        ("round", [x]) => x.round(),
        ("min", [x, rest @ ..]) => rest.iter().copied().fold(*x, f64::min),
        ("max", [x, rest @ ..]) => rest.iter().copied().fold(*x, f64::max),
        _ => return Err(format!("this call fits none of the functions {FUNCTIONS}")),
    })
}

fn finite(value: f64) -> Result<f64, &'static str> {
    match value {
        _ if value.is_nan() => Err("the result is not a real number"),
        _ if value.is_infinite() => Err("the result is out of range"),
        _ => Ok(value),
    }
}

fn divisor(value: f64) -> Result<f64, &'static str> {
    if value == 0.0 { Err("division by zero") } else { Ok(value) }
}

/// The value of the last statement, if any. A line with an error changes no variable.
fn evaluate(line: &str, variables: &mut Variables) -> Result<Option<f64>, ll1::Error> {
    let result = calc::line(line, variables);
    let assigned = std::mem::take(&mut variables.pending);
    let value = result?.pop();
    variables.kept.extend(assigned);
    Ok(value)
}

/// Prints the line's value or its error, and says whether it was good.
fn answer(line: &str, source: &str, variables: &mut Variables) -> io::Result<bool> {
    let result = evaluate(line, variables);
    match &result {
        // Adding zero turns -0 into 0.
        Ok(Some(value)) => writeln!(io::stdout(), "{}", value + 0.0)?,
        Ok(None) => {}
        Err(error) => writeln!(io::stderr(), "{}", error.render(source, line))?,
    }
    Ok(result.is_ok())
}

fn prompt(variables: &mut Variables) -> io::Result<bool> {
    let is_typed = io::stdin().is_terminal();
    let mut lines = io::stdin().lock().split(b'\n');
    let mut all_good = true;
    for number in 1_u64.. {
        if is_typed {
            write!(io::stderr(), "> ")?;
        }
        let Some(line) = lines.next().transpose()? else { break };
        let line = String::from_utf8_lossy(&line);
        all_good &= answer(&line, &format!("input {number}"), variables)?;
    }
    Ok(all_good || is_typed)
}

fn main() -> ExitCode {
    let words: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.display().to_string()).collect();
    let variables = &mut Variables::default();
    let result = match words.join(" ").as_str() {
        _ if words.is_empty() => prompt(variables),
        "-h" | "--help" => {
            writeln!(io::stdout(), "usage: calc [EXPRESSION]\nfunctions: {FUNCTIONS}")
                .map(|()| true)
        }
        line => answer(line, "argument", variables),
    };
    match result {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Variables, evaluate};

    fn value(line: &str) -> Result<Option<f64>, ll1::Error> {
        evaluate(line, &mut Variables::default())
    }

    #[test]
    fn operators_functions_and_variables() {
        for (line, expected) in [
            ("2 * (3 + 4)", 14.0),
            ("10 - 4 - 3 + 7 % 4", 6.0),
            ("-2^2", -4.0),
            ("2^-1 * 2^3^2", 256.0),
            ("1.5e1 / .5", 30.0),
            ("max(1, sqrt(16), min(9, 2)) + cos(pi)", 3.0),
            ("x = 2; größe = x * 3; x + größe;", 8.0),
        ] {
            assert_eq!(value(line), Ok(Some(expected)), "{line}");
        }
        assert_eq!(value(" "), Ok(None));
    }

    #[test]
    fn mistakes_are_named_at_their_place() {
        for (line, start) in [
            ("1 + * 2", r#"1:5: expected an expression, found "*""#),
            ("1 + 2 / 0", "1:5: division by zero"),
            ("1 + y", "1:5: `y` has no value"),
            ("sqrt(1, 2)", "1:1: this call fits none"),
            ("sqrt(-1)", "1:1: the result is not a real number"),
            ("9^999", "1:1: the result is out of range"),
        ] {
            let message = value(line).unwrap_err().to_string();
            assert!(message.starts_with(start), "{line}: {message}");
        }
    }

    #[test]
    fn only_a_good_line_assigns() {
        let variables = &mut Variables::default();
        assert_eq!(evaluate("x = 1", variables), Ok(Some(1.0)));
        assert!(evaluate("x = 2 )", variables).is_err());
        assert_eq!(evaluate("x", variables), Ok(Some(1.0)));
    }

    #[test]
    fn long_chains_are_fine_and_deep_ones_are_errors() {
        assert_eq!(value(&("1+".repeat(200_000) + "1")), Ok(Some(200_001.0)));
        for opener in ["(", "-", "1^", "abs("] {
            assert_eq!(value(&opener.repeat(200_000)).unwrap_err().kind(), ll1::ErrorKind::TooDeep);
        }
    }
}
