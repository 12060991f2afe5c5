//! String interpolation with a `#[raw]` token: spaces and `//` are text between the quotes, but
//! are skipped between the braces. Strings nest, and the lexer needs no modes.
//!
//! `cargo run --example interpolation -- '"1 + 2 = {1 + 2} // {"twice: {2 * 3}"}"'`

use std::process::ExitCode;

ll1::ll1! {
    grammar template;

    skip r"\s+|//[^\n]*";
    token NUM = r"[0-9]+";
    #[raw] token TEXT = r#"[^"{\\]+"#;
    #[raw] token ESCAPE = r#"\\["{\\]"#;

    pub string: String = "\"" parts:part* "\"" => { parts.concat() };

    part: String =
        | text:TEXT        => { text.into() }
        | escape:ESCAPE    => { escape[1..].into() }
        | "{" embedded "}";

    embedded: String = string | number:number => { number.to_string() };

    number: u64 =
        | #[left(1)] a:number "+" b:number => { a.checked_add(b).ok_or("the sum is too large")? }
        | #[left(2)] a:number "*" b:number => { a.checked_mul(b).ok_or("the product is too large")? }
        | "(" number ")"
        | digits:NUM                       => { digits.parse()? };
}

fn main() -> ExitCode {
    let sample = r#""1 + 2 = {1 + 2} // {"twice: {2 * 3}"}""#;
    let text = std::env::args_os().nth(1).map_or(sample.into(), |text| text.display().to_string());
    match template::string(&text) {
        Ok(string) => println!("{string}"),
        Err(error) => {
            eprintln!("{}", error.render("argument", &text));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::template;

    #[test]
    fn text_is_kept_and_code_is_computed() {
        for (text, value) in [
            (r#" " a { 1 + 2 * 3 } // b " // comment"#, " a 7 // b "),
            ("\"{ // comment \"\n(1 + 2) * 3}\"", "9"),
            (r#""<{ " {"in"} " }>""#, "< in >"),
            (r#""\{1} \"\\""#, r#"{1} "\"#),
            (r#""""#, ""),
        ] {
            assert_eq!(template::string(text).unwrap(), value);
        }
    }

    #[test]
    fn mistakes_have_places() {
        for (text, column) in [
            (r#""a {1 +} b""#, 8),
            (r#""a \q""#, 4),
            (r#""a"#, 3),
            (r#""{99999999999 * 99999999999}""#, 3),
        ] {
            assert_eq!(template::string(text).unwrap_err().column(), column, "{text}");
        }
    }
}
