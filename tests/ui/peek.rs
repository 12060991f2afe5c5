ll1::ll1! {
    grammar g;
    skip " ";
    token ID = r"[a-z]+";
    pub never = #[peek(ID ":")] ID "=" | ID;
    pub tied = #[peek(ID "=")] ID "=" "1" | #[peek(ID "=")] ID "=" "2";
}

fn main() {}
