ll1::ll1! {
    grammar g;
    skip r"\s+";
    token ID = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub shared = ID "=" NUM | ID "(" ")" | ID;

    pub hidden = assignment | call;
    assignment = ID "=" NUM;
    call = ID "(" ")";

    pub deep = set | invoke;
    set = path "=" NUM;
    invoke = path "(" ")";
    path = ID ++ ".";

    pub same = "a" "b" | "a" "b";

    pub tangled = "<" (ID+ "!" | ID* NUM | NUM) ">";
}

fn main() {}
