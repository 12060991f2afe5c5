ll1::ll1! {
    grammar g;
    skip r"\s+";
    token ID = r"[a-z]+";

    pub trailing = "[" ID ** "," ","? "]";
    pub by_hand = "[" ID ("," ID)* ","? "]";
    pub variadic = "(" ID ("," ID)* ("," "...")? ")";

    pub chain = header "end";
    header = "begin" options;
    options = "end" | ();

    pub operators = #[left(1)] operators "+" operators | "if" ID "then" operators | ID;
    pub range = sum ("+" "...")?;
    sum = #[left(1)] sum "+" sum | ID;
}

fn main() {}
