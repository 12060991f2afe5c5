ll1::ll1! {
    grammar g;
    skip r"\s+";
    token NUM = r"[0-9]+";

    pub list = list "," NUM | NUM;

    pub expr: i64 =
        | a:expr "+" b:expr => { a + b }
        | a:expr "*" b:expr => { a * b }
        | "-" a:expr => { -a }
        | n:NUM => { n.parse()? };

    pub A = B "x";
    B = A "y" | "z";

    pub hidden = "a"* hidden "b" | "c";
}

fn main() {}
