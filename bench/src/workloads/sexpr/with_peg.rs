use super::Sexpr;

pub use sexpr::items as parse;

peg::parser! {
    grammar sexpr() for str {
        pub rule items() -> Vec<Sexpr<'input>> = _ items:(item:item() _ { item })* { items }

        rule item() -> Sexpr<'input>
            = "(" items:items() ")" { Sexpr::List(items) }
            / n:$(['0'..='9']+) { Sexpr::Number(n) }
            / s:$(symbol_character()+) { Sexpr::Symbol(s) }
            / s:$("\"" ([^ '"' | '\\'] / "\\" [_])* "\"") { Sexpr::String(s) }
        rule symbol_character()
            = ['a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '+' | '-' | '*' | '/' | '<'..='?' | '!']

        rule _ = quiet! { ([' ' | '\t' | '\r' | '\n'] / ";" [^ '\n']*)* }
    }
}
