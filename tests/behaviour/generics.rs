use ll1::ll1;

ll1! {
    grammar g;
    skip " ";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";

    list<T>: Vec<T> = "[" T ** "," "]";
    between<Open, T, Close>: T = Open T Close;
    pair<A, B>: (B, A) = a:A ":" b:B => { (b, a) };
    chain<T>: usize = T rest:chain<T>? => { rest.unwrap_or(0) + 1 };
    or_default<T>: T = value:T? => { value.unwrap_or(T::default()) };
    number: u8 = n:NUM => { n.parse()? };

    pub matrix: Vec<Vec<u8>> = list<list<number>>;
    pub entries: Vec<(u8, &str)> = between<"(", list<pair<ID, number>>, ")">;
    pub marks: Vec<&str> = list<"!">;
    pub options: Vec<(&str, Option<u8>)> = list<(ID number?)>;
    pub length: (usize, u8) = chain<ID> or_default<number>;
}

#[test]
fn each_use_has_its_own_type() {
    assert_eq!(g::matrix("[[1, 2], []]").unwrap(), [vec![1, 2], vec![]]);
    assert_eq!(g::entries("([a: 1])").unwrap(), [(1, "a")]);
    assert_eq!(g::marks("[!, !]").unwrap(), ["!", "!"]);
    assert_eq!(g::options("[a 1, b]").unwrap(), [("a", Some(1)), ("b", None)]);
    assert_eq!(g::length("a b c").unwrap(), (3, 0));
}

#[test]
fn each_use_has_its_own_sets_but_the_same_kind() {
    assert_eq!(crate::names(g::GRAMMAR.follow("list<number>").unwrap()), [r#"",""#, r#""]""#]);
    let tree = g::matrix::tree("[[1]]");
    assert_eq!(tree.root().descendants().filter(|node| node.kind() == g::Kind::list).count(), 2);
}
