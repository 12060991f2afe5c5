ll1::ll1! {
    grammar g;
    skip r"\s+"
    token ID = r"[a-z]+";
    token r"[0-9]+";
    token NUM: u8 = r"[0-9]+";
    pub token X = "x";

    pub a = ID ID
    pub b: u8 = ID => 1 | "(" => { 2 }, ")" => { 3 };
    pub c = ID | ;
    pub d = ID, ID | '+' | r"\d" | "" | b"x" | [ID] | { ID } | ID*? | + ID;
    pub e -> ID;
    pub f: ID | "x";
    pub h = type:ID;
    pub self = ID;
    pub GRAMMAR = ID;
    grammar again;
}

fn main() { let _ = (g::a(""), g::b(""), g::c(""), g::d(""), g::e(""), g::f(""), g::h(""));}
