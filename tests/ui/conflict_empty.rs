ll1::ll1! {
    grammar g;
    skip r"\s+";
    pub two = "a"? | "b"*;
    pub spare = "a"? | ();
    pub optional = ("a"*)?;
    pub list = "a"? ** ",";
    pub repeated = ("a"?)*;
    pub through_rule = blank+ "b";
    blank = "a" | ();
    pub operator = #[postfix(1)] operator "!"? | "x";
}

fn main() {}
