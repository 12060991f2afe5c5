use super::{Value, divide, number};

pub use arithmetic::document as evaluate;

peg::parser! {
    grammar arithmetic() for str {
        pub rule document() -> Value = _ v:expression() { v }

        rule expression() -> Value = precedence! {
            a:(@) "+" _ b:@ { a + b }
            a:(@) "-" _ b:@ { a - b }
            --
            a:(@) "*" _ b:@ { a * b }
            a:(@) "/" _ b:@ { divide(a, b) }
            --
            n:literal() _ { n }
            "(" _ v:expression() ")" _ { v }
            "-" _ a:@ { -a }
        }
        rule literal() -> Value = n:$(['0'..='9']+) {? number(n).or(Err("a smaller number")) }

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
