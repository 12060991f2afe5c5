ll1::ll1! {
    grammar g;
    skip r"\s+";
    token ID = r"[a-z]+";
    pub stmt = "if" ID "then" stmt ("else" stmt)? | "go";
}

fn main() {}
