ll1::ll1! {
    grammar g;
    token UNCLOSED = r"[a-z]+(x|y";
    token RANGE = r"[z-a]";
    token EMPTY = r"a*";
    token NEVER = r"[^\s\S]";
    token BOUNDARY = r"if\b";
    token LAZY = r"<.*?>+";
    token WORD = r"[a-z]+";
    token HEX = r"[a-f]+";
    token ZERO = r"0";
    token PART = r"(?&DIGTS)";
    fragment DIGITS = r"[0-9]+";
    fragment DIGITS = r"[0-9]";
    fragment NESTED = r"\((?&NESTED)*\)";
    #[scan(comment)] skip "/*";
    token DOC = r"/\*\*";
    pub s = "0";
}

fn main() {}

fn comment(_: &str, rest: &str) -> Option<usize> {
    rest.find("*/")
}
