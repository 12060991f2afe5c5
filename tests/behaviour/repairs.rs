//! Recovery chooses the repair that a person would.

use crate::message;

ll1::ll1! {
    grammar sums;
    token NAME = r"[a-z]";

    pub e: String =
        | #[left(1)] a:e "+" b:e => { format!("({a}+{b})") }
        | #[left(2)] a:e "*" b:e => { format!("({a}*{b})") }
        | #[postfix(3)] a:e "[" b:NAME "]" => { format!("{a}[{b}]") }
        | #[postfix(3)] a:e #[same_line] "!" => { format!("{a}!") }
        | name:NAME => { name.into() }
        | #[recover] => { "ERR".into() };
}

#[test]
fn a_broken_operand_costs_no_later_operator() {
    for (text, right) in [
        ("a+?*c", "(a+(ERR*c))"),
        ("a+*c", "(a+(ERR*c))"),
        ("a++c", "(a+c)"),
        ("?*b+c", "((ERR*b)+c)"),
        ("a+b[?]*c+d", "((a+(ERR*c))+d)"),
        ("a*b?+c", "((a*b)+c)"),
        ("a+", "(a+ERR)"),
        ("?!+c", "(ERR!+c)"),
    ] {
        let (value, errors) = sums::e::recover(text);
        assert_eq!((value.as_deref(), errors.len()), (Some(right), 1), "{text}");
    }
}

#[test]
fn a_stray_operator_is_skipped_where_no_operand_is_needed() {
    ll1::ll1! {
        grammar lines;
        token NAME = r"[a-z]";
        pub file: Vec<&str> = ($e ";")*;
        e = #[left(1)] e "+" e | #[postfix(2)] e "." NAME | NAME;
    }
    for text in ["a;+b;c;", "a;.b;c;"] {
        assert_eq!(lines::file::recover(text).0, Some(vec!["a", "b", "c"]), "{text}");
    }
}

ll1::ll1! {
    grammar schema;
    skip r"\s+";
    skip r"//.*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    #[soft(NAME)] token "class";
    token NAME = r"[a-zA-Z]+";

    pub file: String = all:item* => { all.join(" ") };
    item: String =
        | "message" name:NAME "{" inner:file "}" => { format!("{name}{{{inner}}}") }
        | "let" name:NAME "=" value ";"          => { name.into() }
        | #[recover]                             => { "?".into() };
    value = NAME ("." ("class" | NAME) | ("/" | "*") NAME)*;
}

fn recover(text: &str) -> (String, Vec<String>) {
    let (value, errors) = schema::file::recover(text);
    let first = schema::file(text).unwrap_err();
    assert_eq!((first.span(), first.opener()), (errors[0].span(), errors[0].opener()), "{text}");
    (value.unwrap(), errors.iter().map(ToString::to_string).collect())
}

#[test]
fn a_misspelt_keyword_keeps_its_item() {
    let (value, errors) = recover("mesage M { let a = b; } message N { lett c = d; }");
    assert_eq!(value, "M{a} N{c}");
    assert!(errors[0].ends_with(r#"read it as "message""#) && errors.len() == 2, "{errors:?}");
    // Any other word is only a guess.
    assert_eq!(recover("thing M { } let a = b;").0, "? a");
}

const NESTED: &str = "\
message A {
    message B {
        message C {
            let a = b;
        }
        let c = d;
    }
    let e = f;
}
let g = h;
";

#[test]
fn margins_show_which_block_lacks_its_closer() {
    let text = NESTED.to_owned() + &"let i = j;\n".repeat(100);
    let right = schema::file(&text).unwrap();
    let openers: Vec<_> = text.match_indices('{').map(|(at, _)| at..at + 1).collect();
    for ((at, _), opener) in text.match_indices('}').zip(openers.into_iter().rev()) {
        let broken = [&text[..at], &text[at + 1..]].concat();
        let (value, errors) = recover(&broken);
        assert_eq!((value, errors.len()), (right.clone(), 1), "{errors:?}");
        assert_eq!(schema::file::tree(&broken).errors()[0].opener(), Some(opener));
    }
    let (value, errors) = recover(&NESTED.replacen('}', "", 2));
    assert_eq!((value.as_str(), errors.len()), ("A{B{C{a} c} e} g", 2));
    assert!(
        errors[0].ends_with(r#"assumed a missing "}" at 4:23 for the opener at 3:19"#),
        "{errors:?}"
    );
}

#[test]
fn text_without_indentation_is_closed_at_its_end() {
    assert_eq!(recover("message A {\nlet a = b;\nlet c = d;\n").0, "A{a c}");
}

#[test]
fn an_error_says_where_a_far_token_is_missing() {
    let text = "let a = b\n// one\n// two\n// three\nlet c = d;";
    let error = schema::file::recover(text).1.remove(0);
    assert!(error.to_string().starts_with("5:1: "), "{error}");
    assert!(error.message().ends_with(r#"assumed a missing ";" at 1:10"#), "{error}");
    let drawn = error.render("file", text);
    assert!(drawn.contains("1 | let a = b\n  |          - missing here"), "{drawn}");
}

#[test]
fn names_are_assumed_before_a_good_token_is_dropped() {
    for text in ["let = ;", "let = ; let a = b;"] {
        let tree = schema::file::tree(text);
        let is_junk =
            |node: ll1::Node<_>| node.kind() == schema::Kind::Error && !node.span().is_empty();
        assert!(!tree.root().descendants().any(is_junk));
        assert_eq!(tree.errors().len(), 2);
    }
    assert!(recover("let a = x.\n;").1[0].ends_with("assumed a missing NAME"));
}

#[test]
fn a_comment_that_is_never_closed_is_named() {
    let (value, errors) = recover("let a = b; /* todo\nlet it be");
    assert_eq!(value, "a");
    assert_eq!(
        errors,
        [r#"1:12: expected "message", "let" or end of input, found unterminated comment"#]
    );
    let (value, errors) = recover("let a = b /* todo");
    assert_eq!(value, "a");
    assert!(errors.len() == 1 && errors[0].ends_with("found unterminated comment"), "{errors:?}");
}

ll1::ll1! {
    grammar layered;
    skip " ";
    token NAME = r"[a-z]+";

    pub statement = assignment ";";
    #[label("an expression")]
    assignment = either (("=" | "+=" | "-=") assignment)?;
    either = both ("||" both)*;
    both = equality ("&&" equality)*;
    equality = sum (("==" | "!=" | "<" | ">") sum)*;
    sum = product more_terms;
    more_terms = ("+" | "-") product more_terms | ();
    product = primary (("*" | "/") primary)*;
    primary = NAME | "(" assignment ")";
}

#[test]
fn layers_of_operators_go_by_one_label() {
    assert_eq!(
        message(layered::statement("a b")),
        r#"1:3: expected an operator or ";", found NAME"#
    );
    assert_eq!(layered::statement("a b").unwrap_err().expected().len(), 14);
}

ll1::ll1! {
    grammar program;
    skip r"\s+";
    token NAME = r"[a-z]+";

    pub file = function*;
    function = "int" NAME "(" ")" block;
    block = "{" statement* "}";
    pub statements = statement*;
    statement = "if" NAME block | "int" NAME ("=" e)? ";" | e ";";
    e = #[left(1)] e "+" e | #[postfix(2)] e "(" ")" | NAME;
}

fn texts<'a>(tree: &'a ll1::Tree<program::Kind>, kind: program::Kind) -> Vec<&'a str> {
    tree.root().descendants().filter(|node| node.kind() == kind).map(|node| node.text()).collect()
}

#[test]
fn what_is_missing_does_not_join_or_cost_statements() {
    for (lines, errors) in [
        (&["int x = ;", "f();", "g();"][..], 1),
        (&["int x = a + ;", "f();"], 1),
        (&["int ;", "f;"], 1),
        (&["int a", "int b", "int c", "int d", "e;"], 4),
        (&["int a", "b", "int c = d", "e();"], 3),
    ] {
        let text = lines.join("\n");
        let tree = program::statements::tree(&text);
        assert_eq!(texts(&tree, program::Kind::statement), lines);
        assert_eq!(tree.errors().len(), errors, "{text}");
    }
}

#[test]
fn margins_also_count_where_the_next_item_starts_like_a_statement() {
    let tree = program::file::tree("int f() {\n  if a {\n    b;\n  c;\n}\nint g() {\n}\n");
    let blocks = ["{\n  if a {\n    b;\n  c;\n}", "{\n    b;", "{\n}"];
    assert_eq!((texts(&tree, program::Kind::block), tree.errors().len()), (blocks.to_vec(), 1));
}
