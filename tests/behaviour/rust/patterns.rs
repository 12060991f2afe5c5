#![allow(clippy::all, reason = "odd code is what is tested")]

#[derive(Clone, Debug)]
enum Tok<'a> {
    Word(&'a str),
    Owned(String),
    Num(i64),
    Pair(u8, u8),
    Point { x: u8, y: u8 },
    List([u8; 3]),
    Boxed(Option<Result<u8, u8>>),
}

const LIMIT: i64 = 100;

fn is_upper(word: &str) -> bool {
    word.chars().all(char::is_uppercase)
}

macro_rules! nothing {
    () => {
        Tok::Boxed(None)
    };
}

/// The patterns declare tokens and are the arms of a `match`, and both pick the same one.
macro_rules! same {
    ($($name:ident = [$($pattern:tt)*];)*) => {
        ll1::ll1! {
            grammar g for Tok<'input>;
            $(token $name = $($pattern)*;)*
            pub s: &'static str = $(| $name => { stringify!($name) })*;
        }

        fn outside(token: Tok) -> Option<&'static str> {
            match token {
                $($($pattern)* => Some(stringify!($name)),)*
                _ => None,
            }
        }
    };
}

same! {
    IF = [Tok::Word(w) if w == "if"];
    NOT_ELSE = [Tok::Word(w) if "else" != w && w.len() == 4];
    UPPER = [Tok::Word(w) if is_upper(w)];
    EITHER = [| Tok::Word("a" | "b") | Tok::Num(-1)];
    OWNED = [Tok::Owned(w) if w == "if"];
    BORROWED = [Tok::Owned(ref w) if is_upper(w)];
    LARGE = [Tok::Num(n) if n >= LIMIT || n < -5];
    HIDDEN = [Tok::Num(n) if { let n = n.abs(); n == 3 }];
    DIGIT = [Tok::Num(0..=9)];
    EVEN = [Tok::Num(n @ 10..) if n % 2 == 0];
    TWINS = [Tok::Pair(a, b) if a == b];
    AXIS = [Tok::Point { x: 0, .. } | Tok::Point { y: 0, .. }];
    SLICE = [Tok::List([1, .., last]) if matches!(last, 2 | 3)];
    MACRO = [nothing!()];
    PATH = [self::Tok::Boxed(::core::option::Option::<_>::Some(Ok(1) | Err(1)))];
}

#[test]
fn patterns_pick_what_a_match_picks() {
    let words = ["if", "else", "then", "UP", "a", "c"];
    let mut tokens = Vec::from(words.map(Tok::Word));
    tokens.extend(words.map(|word| Tok::Owned(word.into())));
    tokens.extend([-6, -5, -3, -1, 0, 9, 10, 11, 100].map(Tok::Num));
    for (a, b) in [(0, 1), (1, 0), (1, 1), (1, 2)] {
        tokens.extend([Tok::Pair(a, b), Tok::Point { x: a, y: b }, Tok::List([a, 0, b])]);
        tokens.extend([None, Some(Ok(a)), Some(Err(b))].map(Tok::Boxed));
    }
    for token in tokens {
        assert_eq!(g::s("x", [(token.clone(), 0..1)]).ok(), outside(token.clone()), "{token:?}");
    }
}

#[test]
fn a_payload_comes_from_the_side_that_the_guard_chose() {
    ll1::ll1! {
        grammar g for Tok<'input>;
        token OTHER: u8 = Tok::Pair(key, _) | Tok::Pair(_, key) if key == 7;
        token INNER: u8 = Tok::Boxed(Some(Ok(_) | Err(_)));
        token POSITIVE: i64 = Tok::Num(n @ _) if *n > 0;
        pub s: i64 = n:(OTHER | INNER) => { n.into() } | POSITIVE;
    }
    let parse = |token| g::s("x", [(token, 0..1)]).ok();
    let tokens = [Tok::Pair(7, 1), Tok::Pair(2, 7), Tok::Pair(1, 2), Tok::Boxed(Some(Err(3)))];
    assert_eq!(tokens.map(parse), [Some(1), Some(2), None, Some(3)]);
    assert_eq!([Tok::Num(4), Tok::Num(0)].map(parse), [Some(4), None]);
}
