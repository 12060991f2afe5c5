//! Compiled rows give the same trees and errors as the tables, on texts that take many laps.

use fastrand::Rng;
use ll1::Tree;
use std::fmt::Debug;

/// A line for each node and each error.
fn lines<K: Copy + Debug>(tree: Tree<K>) -> Vec<String> {
    let nodes = tree.root().descendants();
    let nodes = nodes.map(|node| format!("{node:?} {:?} in {:?}", node.field(), node.parent()));
    nodes.chain(tree.errors().iter().map(|error| format!("{error:?}"))).collect()
}

/// Up to three slips, each a piece of the text that is lost, doubled or replaced.
fn with_slips(text: &str, rng: &mut Rng) -> String {
    let mut pieces: Vec<&str> = text.split_inclusive(|it: char| !it.is_alphanumeric()).collect();
    for _ in 0..rng.usize(1..4) {
        let (at, other) = (rng.usize(..pieces.len()), rng.choice(&pieces).copied().unwrap());
        match rng.u8(..3) {
            0 => drop(pieces.remove(at)),
            1 => pieces.insert(at, pieces[at]),
            _ => pieces[at] = other,
        }
    }
    pieces.concat()
}

/// The texts are made of the `items`. Some are nested deeply, by `wrap`.
macro_rules! agree {
    ($items:expr, $wrap:expr, $($grammar:tt)*) => {
        ll1::ll1! { grammar rows; $($grammar)* }
        // A grammar with a condition has no compiled rows.
        ll1::ll1! { grammar tables; $($grammar)* pub unused = #[when(true)] NAME file; }

        let rng = &mut Rng::with_seed(1);
        for round in 0..10 {
            let item = |_| {
                let depth = if rng.u8(..100) == 0 { rng.usize(..70) } else { rng.usize(..2) };
                (0..depth).fold(rng.choice($items).unwrap().to_string(), |inner, _| $wrap(inner))
            };
            let valid: String = (0..500).map(item).collect();
            assert_eq!(rows::file(&valid), Ok(()));
            let text = if round % 5 == 0 { valid } else { with_slips(&valid, rng) };
            let (own, right) = (lines(rows::file::tree(&text)), lines(tables::file::tree(&text)));
            assert_eq!(own.iter().zip(&right).find(|(own, right)| own != right), None, "in round {round}");
            assert_eq!(own.len(), right.len());
        }
    };
}

#[test]
fn with_operators_lists_and_shaped_nodes() {
    agree! {
        ["a = 1 + 2 * -b;", " f(1,  2, g(),);\n", "x = a < b; # é\n", "\u{a0} y=[];", "z = 1.5 ^ 2 ^ c!;"],
        |inner| format!("{{\n  {inner}}}"),
        skip r"\s+";
        skip COMMENT = r"#.*";
        token NAME = r"[a-z]+";
        token NUM = r"[0-9]+(\.[0-9]+)?";
        #[error("malformed number")] token BAD = r"[0-9][.0-9a-z]*";
        pub file = items:item*;
        #[factor] item = #[node(Set)] place:NAME "=" value:expr ";" | callee:NAME arguments ";" | "{" file "}";
        #[hidden] arguments = "(" each:expr **? "," ")";
        expr =
            | #[nonassoc(1)] expr "<" expr
            | #[node(Sum)] #[left(2)] left:expr "+" right:expr
            | #[left(3)] expr "*" expr
            | #[prefix(4)] "-" expr
            | #[right(5)] expr "^" expr
            | #[postfix(6)] expr "!"
            | "[" file "]" | NAME arguments? | NUM;
    }
}

#[test]
fn with_peeks_soft_words_and_raw_text() {
    agree! {
        ["let let = a;", "(a, b) => a; ", "(a, b);\n", "\"x {a}  y\";", "a\n.b;", "match a; match;"],
        |inner| format!("do {inner} end "),
        skip r"\s+";
        #[soft(NAME)] token "let";
        #[soft(NAME)] token "match";
        token NAME = r"[a-z]+";
        #[raw] token TEXT = r#"[^"{]+"#;
        pub file = item*;
        item = #[peek("let" NAME)] "let" NAME "=" expr ";" | #[peek("match" NAME)] "match" expr ";"
            | "do" file "end" | expr ";";
        expr = #[peek(names "=>")] names "=>" expr | "(" expr ++ "," ")"
            | NAME (#[new_line] "." NAME)? | "\"" (TEXT | "{" expr "}")* "\"";
        names = "(" NAME ** "," ")";
    }
}

#[test]
fn with_layout() {
    agree! {
        ["a = b\n", "f = (a,\n b) # c\n", "\na\n", "if a:\n\tb\nelse:\n   c\n"],
        |inner: String| format!("if a:\n{}", String::from_iter(inner.lines().map(|it| format!("\t{it}\n")))),
        skip r"[ \t]+";
        skip r"#.*";
        token NAME = r"[a-z]+";
        #[newline(outside("(" ")"))] token NEWLINE = r"\n";
        #[indent] token INDENT;
        #[dedent] token DEDENT;
        pub file = statement*;
        statement = "if" value ":" block ("else" ":" block)? | value ("=" value)? NEWLINE;
        block = NEWLINE INDENT statement+ DEDENT;
        value = NAME | "(" value ** "," ")";
    }
}

#[test]
fn nesting_takes_little_stack_however_large_a_row_is() {
    macro_rules! calls {
        ($($word:tt)*) => {
            ll1::ll1! { grammar wide; pub e = $($word "(" e "," e "," e ")" |)* "[" e "]" | "1"; }
        };
    }
    calls!(
        "a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q" "r" "s" "t" "u" "v" "w"
        "A" "B" "C" "D" "E" "F" "G" "H" "I" "J" "K" "L" "M" "N" "O" "P" "Q" "R" "S" "T" "U" "V" "W"
    );
    let text = format!("{}1{}", "[".repeat(200), "]".repeat(200));
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let errors = thread.spawn(move || wide::e::tree(&text).errors().len());
    assert_eq!(errors.unwrap().join().unwrap(), 0);
}
