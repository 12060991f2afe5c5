use ll1::ll1;

use super::{Value, divide, number};

pub use arithmetic::expression as evaluate;

ll1! {
    pub grammar arithmetic;

    skip r"[ \t\r\n]+";
    token NUMBER = r"[0-9]+";

    pub expression: Value =
        | #[left(1)]   a:expression "+" b:expression => { a + b }
        | #[left(1)]   a:expression "-" b:expression => { a - b }
        | #[left(2)]   a:expression "*" b:expression => { a * b }
        | #[left(2)]   a:expression "/" b:expression => { divide(a, b) }
        | #[prefix(3)] "-" a:expression              => { -a }
        | "(" expression ")"
        | n:NUMBER                                   => { number(n)? };
}
