use peg::error::ParseError;
use peg::str::LineCol;

pub fn recognise(text: &str) -> Result<(), ParseError<LineCol>> {
    json::document(text)
}

peg::parser! {
    grammar json() for str {
        pub rule document() = _ value()

        rule value() = (string() / number() / object() / array() / "true" / "false" / "null") _
        rule object() = "{" _ member() ** ("," _) "}"
        rule member() = string() _ ":" _ value()
        rule array() = "[" _ value() ** ("," _) "]"

        rule string() = "\"" ([^ '"' | '\\' | '\0'..='\x1F'] / escape())* "\""
        rule escape() = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" hex()*<4>)
        rule hex() = ['0'..='9' | 'a'..='f' | 'A'..='F']

        rule number() = "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?
        rule digits() = ['0'..='9']+

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
