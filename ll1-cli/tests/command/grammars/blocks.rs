use ll1::ll1;

ll1! {
    pub grammar script;

    skip r"\s+";
    #[scan(comment)]
    skip "(*";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub program = statement*;
    statement =
        | #[peek(NAME "=")] NAME "=" expr ";"
        | "if" expr "then" statement #[greedy] ("else" statement)?
        | expr ";";
    pub expr =
        | #[nonassoc(1)] expr "<" expr
        | #[left(2)] expr "+" expr
        | #[prefix(3)] "-" expr
        | NAME
        | NUM
        | list<expr>;
    list<T> = "[" T **? "," "]";
}

ll1! {
    pub grammar template;

    skip r" +";
    token NAME = r"[a-z]+";
    #[raw]
    token TEXT = r#"[^"{]+"#;

    pub string = "\"" (TEXT | "{" (NAME | string) "}")* "\"";
}

fn comment(_: &str, rest: &str) -> Option<usize> {
    rest.find("*)").map(|at| at + 2)
}
