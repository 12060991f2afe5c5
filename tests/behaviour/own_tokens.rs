use crate::{message, names};
use ll1::ll1;
use std::ops::Range;

/// Not `Clone`, so a payload can only be moved.
#[derive(Debug, PartialEq)]
struct Owned(String);

#[derive(Debug)]
enum Tok<'a> {
    Plus,
    Equals,
    Comment,
    Num(i64),
    Word(&'a str),
    Text(Owned),
    Range(u8, u8),
}

fn lex(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, String>, Range<usize>)> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr() as usize - text.as_ptr() as usize;
        let token = match word {
            "+" => Ok(Tok::Plus),
            "=" => Ok(Tok::Equals),
            "#" => Ok(Tok::Comment),
            ".." => Ok(Tok::Range(1, 2)),
            "?" => Err("no questions".into()),
            _ if word.starts_with('\'') => Ok(Tok::Text(Owned(word[1..].into()))),
            _ => Ok(word.parse().map_or(Tok::Word(word), Tok::Num)),
        };
        (token, start..start + word.len())
    })
}

ll1! {
    grammar g for Tok<'input>;
    skip Tok::Comment;
    token "+" = Tok::Plus;
    token "=" = Tok::Equals;
    token "let" = Tok::Word("let");
    token NUM: i64 = Tok::Num(_);
    token WORD: &'input str = Tok::Word(_);
    token TEXT: Owned = Tok::Text(_);
    token RANGE: (u8, u8) = Tok::Range(_, _);

    pub sum: i64 = #[left(1)] a:sum "+" b:sum => { a + b } | NUM | #[recover] => { 0 };
    pub all: (Vec<Owned>, (u8, u8), &str) = "let" TEXT+ RANGE $sum;
    pub field: &str = #[peek(WORD "=")] WORD "=" _:sum | WORD _:"+";
}

#[test]
fn payloads_are_moved_out() {
    let text = "let 'a # 'b .. 1 + 2";
    assert_eq!(
        g::all(text, lex(text)).unwrap(),
        (vec![Owned("a".into()), Owned("b".into())], (1, 2), "1 + 2")
    );
    assert_eq!(g::sum("", [(Tok::Num(4), 0..0)]).unwrap(), 4);
}

#[test]
fn tokens_are_pulled_one_at_a_time() {
    let endless = std::iter::repeat_with(|| (Tok::Num(1), 0..1));
    assert_eq!(message(g::sum("1", endless)), r#"1:1: expected "+" or end of input, found NUM"#);
}

#[test]
fn errors_keep_their_spans() {
    assert_eq!(message(g::sum("1 + ?", lex("1 + ?"))), r#"1:5: invalid token: "no questions""#);
    assert_eq!(names(g::field("a 1", lex("a 1")).unwrap_err().expected()), [r#""+""#, r#""=""#]);
    assert_eq!(g::field("a = 1", lex("a = 1")).unwrap(), "a");
}

#[test]
fn trees_recovery_and_completion_work_too() {
    let text = " 1 + + 2 # ";
    let tree = g::sum::tree(text, lex(text));
    assert_eq!(
        tree.root()
            .descendants()
            .filter(|node| node.is_leaf())
            .map(|node| node.text())
            .collect::<String>(),
        text
    );
    let (value, errors) = g::sum::recover(text, lex(text));
    assert_eq!((value, errors.len()), (Some(3), 1));
    assert_eq!(names(g::sum::complete(text, lex(text), 5).tokens()), ["NUM"]);
}
