use ll1::ll1;

use super::Sexpr;

pub use sexpr::items as parse;

ll1! {
    pub grammar sexpr;

    skip r"[ \t\r\n]+";
    skip r";[^\n]*";
    token SYMBOL = r"[a-zA-Z_+\-*/<=>!?][a-zA-Z0-9_+\-*/<=>!?]*";
    token NUMBER = r"[0-9]+";
    token STRING = r#"(?s)"([^"\\]|\\.)*""#;

    pub items: Vec<Sexpr<'input>> = item*;
    item: Sexpr<'input> =
        | "(" list:items ")" => { Sexpr::List(list) }
        | s:SYMBOL           => { Sexpr::Symbol(s) }
        | n:NUMBER           => { Sexpr::Number(n) }
        | s:STRING           => { Sexpr::String(s) };
}
