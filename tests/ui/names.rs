ll1::ll1! {
    grammar g;
    skip SPACE = r"\s+";
    #[error("no")] token BAD = "!";
    fragment DIGIT = r"[0-9]";
    token NUM = r"(?&DIGIT)+";
    token NUM = r"[a-z]+";
    token "+";
    token PLUS = "+";

    pub S: u8 = v:exprr => { v.count_ones() as u8 } | statement EOF | DIGIT | SPACE | BAD;
    expr: u8 = NUM => { 1 };
    expr: u8 = "(" ")" => { 2 };
    pub endless = "a" endless;
    pub ping = "(" pong ")";
    pong = "[" ping "]";
}

fn main() { let _: Result<u8, _> = g::S("");}
