use super::Json;

pub use json::document as parse;

peg::parser! {
    grammar json() for str {
        pub rule document() -> Json<'input> = _ v:value() _ { v }

        rule value() -> Json<'input>
            = s:$(string()) { Json::String(s) }
            / n:$(number()) { Json::Number(n) }
            / "{" _ members:member() ** ("," _) "}" { Json::Object(members) }
            / "[" _ items:(v:value() _ { v }) ** ("," _) "]" { Json::Array(items) }
            / "true" { Json::Bool(true) }
            / "false" { Json::Bool(false) }
            / "null" { Json::Null }
        rule member() -> (&'input str, Json<'input>) = k:$(string()) _ ":" _ v:value() _ { (k, v) }

        rule string() = "\"" ([^ '"' | '\\' | '\0'..='\x1F'] / escape())* "\""
        rule escape() = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" hex()*<4>)
        rule hex() = ['0'..='9' | 'a'..='f' | 'A'..='F']

        rule number() = "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?
        rule digits() = ['0'..='9']+

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
