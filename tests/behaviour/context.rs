//! `#[soft]` and `#[raw]`.

use crate::message;
use ll1::{Error, ll1};
use std::ops::Range;

#[test]
fn a_soft_shift_closes_generics_twice() {
    ll1! {
        grammar g;
        skip " ";
        token ID = r"[A-Za-z]+";
        #[soft] token ">>";
        pub ty: usize = ID inner:#[greedy] ("<" ty ">")? => { inner.unwrap_or(0) + 1 };
        pub expr: String =
            | #[left(1)] a:expr op:("<" | ">") b:expr => { format!("({a}{op}{b})") }
            | #[left(2)] a:expr ">>" b:expr => { format!("({a} shift {b})") }
            | #[postfix(3)] a:expr "as" t:ty => { format!("({a} as {t})") }
            | id:ID => { id.into() };
    }
    assert_eq!(g::ty("A<B<C>>").unwrap(), 3);
    assert_eq!(g::expr("a >> b").unwrap(), "(a shift b)");
    assert_eq!(g::expr("a as A<B<C>> >> b").unwrap(), "((a as 3) shift b)");
    assert_eq!(g::expr("a as A >> b").unwrap(), "((a as 1) shift b)");
    assert_eq!(message(g::expr("a > > b")), r#"1:5: expected ID, found ">""#);
    assert!(g::expr::tree("a as A<B<C>> >> b").errors().is_empty());
}

#[test]
fn a_soft_keyword_is_a_name_where_it_does_not_fit() {
    ll1! {
        grammar g;
        skip " ";
        token ID = r"[a-z]+";
        #[soft] token "get";
        pub member: String = "get" id:ID => { format!("getter {id}") } | id:ID "=" value:ID => { format!("{id} is {value}") };
    }
    assert_eq!(g::member("get get").unwrap(), "getter get");
    assert_eq!(g::member("gets = get").unwrap(), "gets is get");
    assert!(g::member("get = x").is_err());
}

#[test]
fn in_a_soft_grammar_keys_and_values_overlap() {
    ll1! {
        #[soft]
        grammar g;
        skip " ";
        token KEY = r"[a-z0-9]+";
        token FLOAT = r"[0-9]+\.[0-9]+";
        pub pair: (Vec<&str>, &str) = KEY ++ "." "=" (FLOAT | "true");
    }
    assert_eq!(g::pair("1.5.true = 1.5").unwrap(), (vec!["1", "5", "true"], "1.5"));
    assert_eq!(message(g::pair("a = b")), r#"1:5: expected FLOAT or "true", found KEY"#);
}

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    rest.find("*/").map(|at| at + 2)
}

#[test]
fn raw_text_keeps_what_is_skipped_elsewhere() {
    ll1! {
        grammar g;
        skip r"\s+|//[^\n]*";
        #[scan(nested_comment)] skip "/*";
        token ID = r"[a-z0-9]+";
        #[raw] token TEXT = r#"[^"{]+"#;
        pub string: Vec<String> = "\"" (t:TEXT => { t.into() } | "{" sum "}")* "\"";
        sum: String = parts:(id:ID => { id.into() } | s:string => { s.concat() }) ++ "+" => { parts.join("+") };
    }
    let text = r#" "a {x + /* " */ 1} // b{ " /* c" }" // end"#;
    assert_eq!(g::string(text).unwrap(), ["a ", "x+1", " // b", " /* c"]);
    assert!(g::string::tree(text).errors().is_empty());
}

ll1! {
    grammar templates;
    skip r"\s+";
    #[raw] token TEXT = r"[^`{]+";
    token ID = r"[a-z]+";
    token STRING = r"'[^'\n]*'";
    pub all = (ID "=" value ";")*;
    value = ID | STRING | "`" (TEXT | "{" value "}")* "`";
}

#[test]
fn raw_tokens_have_no_part_in_junk() {
    let error = templates::all("a = ? b; c = d;").unwrap_err();
    assert_eq!(error.span(), 4..5);
    let error = templates::all("a = 'b;\nc = d;").unwrap_err();
    assert!(error.message().ends_with("found unterminated STRING"), "{error}");
}

#[test]
fn recovery_does_not_invent_raw_text_to_get_further() {
    let tree = templates::all::tree("a = = = b; c = d; e = f;");
    let starts = Vec::from_iter(tree.errors().iter().map(|error| error.span().start));
    assert_eq!(starts, [4], "{:?}", tree.errors());
}

/// `errors` gives those of `g::rule`, of `recover` and of `tree`.
fn assert_errors_come_in_order(
    pieces: &[&str],
    errors: impl Fn(&str) -> (Option<Error>, Vec<Error>, Vec<Range<usize>>),
) {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..4000 {
        let text: String = (0..rng.usize(..12)).map(|_| *rng.choice(pieces).unwrap()).collect();
        let (first, recovered, of_tree) = errors(&text);
        assert_eq!(first.map(|error| error.span()), of_tree.first().cloned(), "{text:?}");
        assert_eq!(Vec::from_iter(recovered.iter().map(Error::span)), of_tree, "{text:?}");
        assert!(of_tree.is_sorted_by_key(|span| span.start), "{text:?}: {of_tree:?}");
        for error in recovered.iter().filter(|error| error.span().start == text.len()) {
            assert!(!error.to_string().contains("skipped it"), "{text:?}: {error}");
        }
    }
}

macro_rules! all_errors {
    ($grammar:ident) => {
        |text| {
            let of_tree = $grammar::s::tree(text).errors().iter().map(Error::span).collect();
            ($grammar::s(text).err(), $grammar::s::recover(text).1, of_tree)
        }
    };
}

#[test]
fn a_repair_that_makes_raw_text_of_a_comment_finds_no_earlier_error() {
    ll1! {
        grammar g;
        skip r"\s+";
        skip r"//.*";
        token ID = r"[a-z]+";
        #[raw] token TEXT = r"[^`$]+";
        pub s = (e ";")*;
        e = ID | "(" e ")" | "`" (TEXT | "${" e "}")* "`";
    }
    assert_eq!(g::s::recover("`${a//`x`}`;").1[0].span(), 12..12);
    let pieces = ["`", "`", "`${", "${", "}", "//", "a", "(", ")", ";", "$", "\n"];
    assert_errors_come_in_order(&pieces, all_errors!(g));
}

#[test]
fn nor_does_one_among_indented_lines() {
    ll1! {
        grammar g;
        skip " ";
        skip r"#[^\n]*";
        #[newline(outside("(" ")"))] token NEWLINE = r"\n";
        #[indent] token INDENT;
        #[dedent] token DEDENT;
        token ID = r"[a-z]+";
        #[raw] token TEXT = r"[^'{]+";
        pub s = line*;
        line = #[peek(e ":")] e ":" NEWLINE INDENT line+ DEDENT | e NEWLINE;
        e = ID | "(" e ")" | "'" (TEXT | "{" e "}")* "'";
    }
    let pieces = ["'", "'", "'{", "{", "}", "#", "a", "(", ")", ":\n ", " ", "\n"];
    assert_errors_come_in_order(&pieces, all_errors!(g));
}
