use crate::message;
use ll1::ll1;

#[test]
fn a_failed_longer_attempt_falls_back() {
    ll1! {
        grammar g;
        token LONG = r"[ab]*c";
        pub all: Vec<&str> = ("a" | "b" | LONG)*;
    }
    assert_eq!(g::all("aba").unwrap(), ["a", "b", "a"]);
    assert_eq!(g::all("abcab").unwrap(), ["abc", "a", "b"]);
    // Quadratic scanning would take minutes.
    assert_eq!(g::all(&"a".repeat(300_000)).unwrap().len(), 300_000);
}

#[test]
fn an_exponent_that_is_none_starts_a_word() {
    ll1! {
        grammar g;
        token NUM = r"[0-9]+(e[0-9]+)?";
        token WORD = r"[a-z]+";
        pub size: (&str, &str) = NUM WORD;
    }
    assert_eq!(g::size("40em").unwrap(), ("40", "em"));
    assert_eq!(g::size("40e1em").unwrap(), ("40e1", "em"));
}

#[test]
fn several_runs_of_a_class_end_right_at_any_length() {
    ll1! {
        grammar g;
        skip " ";
        token PAIR = r"/[a-z]*😀[a-z]*(!![A-Z]+)?";
        token LIST = r"#[a-z]+=[a-z]+(-[a-z]+)*";
        pub all: Vec<&str> = (PAIR | LIST | "!" | "-")*;
    }
    for (left, right) in (1..45).flat_map(|left| (1..45).map(move |right| (left, right))) {
        let (left, right) = ("a".repeat(left), "z".repeat(right));
        let (pair, list) = (format!("/{left}😀{right}"), format!("#{left}={right}-a-b"));
        let longer = format!("{pair}!!{}", left.to_uppercase());
        for padding in ["", &" ".repeat(50)] {
            for tokens in [&[&pair, "!", "!"][..], &[&longer, "!"], &[&list, "-"], &[&list, &pair]]
            {
                assert_eq!(g::all(&(tokens.concat() + padding)).unwrap(), tokens);
            }
            assert!(g::all(&format!("/{left}😁{right}{padding}")).is_err());
        }
    }
}

#[test]
fn any_margin_is_passed_and_nothing_else() {
    ll1! {
        grammar g;
        skip r"[ \t\r\n]+";
        skip r"#[^\n]*\n";
        pub starts: Vec<usize> = (x:@("x" | "\0") => { x.1.start })*;
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut text, mut starts, mut depth) = (String::new(), Vec::new(), 0_usize);
    for line in 0..20_000 {
        depth = depth.saturating_add_signed(rng.isize(-1..=1)) % 20;
        text += ["\n", "\r\n", "\n\t"][line / 100 % 3];
        text += &["  ", "\t", "    ", " \t"][line / 70 % 4].repeat(depth);
        text += rng.choice(["", "", "", "", "", " ", "\n", "# x\n"]).unwrap();
        starts.push(text.len());
        text += rng.choice(["x", "\0"]).unwrap();
    }
    assert_eq!(g::starts(&text).unwrap(), starts);
}

#[test]
fn a_dot_takes_a_whole_character() {
    ll1! {
        grammar g;
        token ANY = r".";
        pub one: (&str, std::ops::Range<usize>) = @ANY;
    }
    assert_eq!(g::one("😀").unwrap(), ("😀", 0..4));
}

#[test]
fn long_tokens_and_many_skips_take_no_stack() {
    ll1! {
        grammar g;
        skip r"//[^\n]*\n";
        token STRING = r#""([^"\\]|\\.)*""#;
        pub string: usize = s:STRING => { s.len() };
    }
    let long = format!("\"{}\"", "abcdefg\\\"é".repeat(1_000_000));
    assert_eq!(g::string(&long).unwrap(), long.len());
    assert_eq!(g::string(&("// c\n".repeat(1_000_000) + "\"\"")).unwrap(), 2);
}

#[test]
fn block_comments_end_at_their_first_closer() {
    ll1! {
        grammar classic;
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        pub xs: usize = xs:"x"* => { xs.len() };
    }
    ll1! {
        grammar lazy;
        skip r"(?s)/\*.*?\*/";
        pub xs: usize = xs:"x"* => { xs.len() };
    }
    for parse in [classic::xs, lazy::xs] {
        assert_eq!(parse("/***/").unwrap(), 0);
        assert_eq!(parse("/* a\n*/x/* é **/x").unwrap(), 2);
        assert!(parse("/*/x").is_err());
    }
}

#[test]
fn unicode_classes_and_keywords() {
    ll1! {
        grammar g;
        skip r"\s+";
        token NAME = r"\p{XID_Start}\p{XID_Continue}*";
        pub words: Vec<&str> = (NAME | "if" => { "keyword" } | "unreasonably" => { "long" })*;
    }
    let words = g::words("größe\u{2003}if iff i 変数 unreasonably unreasonablx if").unwrap();
    assert_eq!(words, ["größe", "keyword", "iff", "i", "変数", "long", "unreasonablx", "keyword"]);
}

#[test]
fn ties_go_to_literals_and_then_to_the_earlier_pattern() {
    ll1! {
        grammar g;
        skip " ";
        token HEX = r"[a-f]+";
        token WORD = r"[a-z]+";
        token "zzz";
        pub kinds: Vec<u8> = (HEX => { 0 } | WORD => { 1 } | "add" => { 2 })*;
    }
    assert_eq!(g::kinds("fee foo add adder").unwrap(), [0, 1, 2, 1]);
    assert_eq!(
        message(g::kinds("zzz")),
        r#"1:1: expected HEX, WORD, "add" or end of input, found "zzz""#
    );
}

#[test]
fn fragments_nest_and_keep_their_alternatives_together() {
    ll1! {
        grammar g;
        fragment DIGITS = r"(?&DIGIT)+";
        fragment DIGIT = r"[0-9]|_";
        fragment POINT = ".";
        token NUM = r"(?x) (?&DIGITS) ( (?&POINT) (?&DIGITS) )?  # a fraction";
        pub number: &str = NUM;
    }
    assert_eq!(g::number("1_0.5").unwrap(), "1_0.5");
    assert!(g::number("1x5").is_err());
}

#[test]
fn the_start_of_the_text_and_a_byte_order_mark() {
    ll1! {
        grammar g;
        skip r"\A#![^\n]*";
        skip r"\n";
        pub at: std::ops::Range<usize> = "#"? "x" => { span!() };
    }
    ll1! {
        grammar keeps;
        token ANY = r".";
        pub all: usize = all:ANY* => { all.len() };
    }
    assert_eq!(g::at("#!sh\nx").unwrap(), 5..6);
    assert_eq!(g::at("\u{FEFF}#!sh\nx").unwrap(), 8..9);
    assert_eq!(g::at("\u{FEFF}#x").unwrap(), 3..5);
    assert!(g::at("\n#!sh\nx").is_err());
    assert!(g::at("\n\u{FEFF}x").is_err());
    assert_eq!(keeps::all("\u{FEFF}x").unwrap(), 2);
}

#[test]
fn bytes_need_not_be_utf8() {
    ll1! {
        grammar g for [u8];
        token BODY = r"<[^>]*>";
        token LETTER = r"(?u)\pL";
        pub parts: Vec<&[u8]> = b"\xFF\xFE" (BODY | LETTER)*;
    }
    assert_eq!(g::parts(b"\xFF\xFE<\x80>\xC3\xA9").unwrap(), [&b"<\x80>"[..], b"\xC3\xA9"]);
    assert_eq!(g::parts(b"\xFF\xFE\xC3").unwrap_err().span(), 2..3);
}

#[test]
fn case_can_be_ignored() {
    ll1! {
        #[ignore_case]
        grammar all;
        skip " ";
        token NAME = r"[a-z_]+";
        pub query: (&str, &str) = "select" NAME "FROM" NAME "über"? "current_timestamp"? => { ("a", "b") };
    }
    ll1! {
        grammar one;
        skip " ";
        #[ignore_case] token "null";
        pub pair = "null" "x";
    }
    assert!(all::query("SeLeCt A from b ÜBER Current_TIMESTAMP").is_ok());
    assert!(all::query("select From from b").is_err());
    assert!(one::pair("NuLL x").is_ok());
    assert!(one::pair("null X").is_err());
}

fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let closer = opener.trim_start_matches('-').replace('[', "]");
    Some(rest.find(&closer)? + closer.len())
}

ll1! {
    grammar lua;
    skip r"\s+";
    skip r"--[^\n]*";
    #[scan(long_bracket)] skip r"--\[=*\[";
    #[scan(long_bracket)] token LONG = r"\[=*\[";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";
    #[error("malformed number")] token BAD = r"[0-9]+[a-z]+";
    pub block: Vec<(&str, &str)> = (NAME "=" (NUM | LONG))*;
}

#[test]
fn a_scanner_finishes_its_opener() {
    assert_eq!(lua::block("--[[ a ]] x = 1").unwrap(), [("x", "1")]);
    assert_eq!(lua::block("--[ a ]] x = 1").unwrap(), []);
    assert_eq!(lua::block("x = [=[ ]] ]=]").unwrap(), [("x", "[=[ ]] ]=]")]);
    assert_eq!(
        message(lua::block("x = [[ a")),
        "1:5: expected LONG or NUM, found unterminated LONG"
    );
}

#[test]
fn an_error_token_fails_with_its_message() {
    assert_eq!(message(lua::block("a=1x=2")), "1:3: malformed number");
}

#[test]
fn loops_that_blocks_cannot_express_and_large_automata() {
    ll1! {
        grammar tangled;
        token T = r"(a|b)*abb(a|b){2}";
        pub t = T;
    }
    ll1! {
        grammar large;
        token T = r"[a-z]{1,700}";
        pub all: Vec<usize> = (t:T => { t.len() })*;
    }
    assert!(tangled::t("babbabbab").is_ok());
    assert!(tangled::t("babbabb").is_err());
    assert_eq!(large::all(&"x".repeat(1000)).unwrap(), [700, 300]);
}

#[test]
fn a_first_byte_decides_a_token_whose_number_is_above_127() {
    ll1! {
        grammar g;
        skip r" +";
        word =
            | "a0" | "a1" | "a2" | "a3" | "a4" | "a5" | "a6" | "a7" | "a8" | "a9"
            | "b0" | "b1" | "b2" | "b3" | "b4" | "b5" | "b6" | "b7" | "b8" | "b9"
            | "c0" | "c1" | "c2" | "c3" | "c4" | "c5" | "c6" | "c7" | "c8" | "c9"
            | "d0" | "d1" | "d2" | "d3" | "d4" | "d5" | "d6" | "d7" | "d8" | "d9"
            | "e0" | "e1" | "e2" | "e3" | "e4" | "e5" | "e6" | "e7" | "e8" | "e9"
            | "f0" | "f1" | "f2" | "f3" | "f4" | "f5" | "f6" | "f7" | "f8" | "f9"
            | "g0" | "g1" | "g2" | "g3" | "g4" | "g5" | "g6" | "g7" | "g8" | "g9"
            | "h0" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "h7" | "h8" | "h9"
            | "i0" | "i1" | "i2" | "i3" | "i4" | "i5" | "i6" | "i7" | "i8" | "i9"
            | "j0" | "j1" | "j2" | "j3" | "j4" | "j5" | "j6" | "j7" | "j8" | "j9"
            | "k0" | "k1" | "k2" | "k3" | "k4" | "k5" | "k6" | "k7" | "k8" | "k9"
            | "l0" | "l1" | "l2" | "l3" | "l4" | "l5" | "l6" | "l7" | "l8" | "l9"
            | "m0" | "m1" | "m2" | "m3" | "m4" | "m5" | "m6" | "m7" | "m8" | "m9";
        pub all: Vec<u8> = (word => { 0 } | "(" => { 1 } | ")" => { 2 })*;
    }
    assert_eq!(g::all("a0 (m9) (").unwrap(), [0, 1, 0, 2, 1]);
    assert_eq!(g::all("( ?").unwrap_err().span(), 2..3);
}

#[test]
fn a_literal_may_have_several_spellings() {
    ll1! {
        grammar g;
        skip " ";
        token "[" = r"\[|<:";
        token "]" = r"\]|:>";
        token "not" = r"not|!";
        token WORD = r"[a-z]+";
        pub list: Vec<&str> = "[" ("not" | "<" | WORD)* "]";
    }
    assert_eq!(g::list("<: not ! < note ]").unwrap(), ["not", "!", "<", "note"]);
    assert_eq!(g::list::tree("[ ! :>").errors(), []);
    assert_eq!(message(g::list("a")), r#"1:1: expected "[", found WORD"#);
    assert_eq!(g::list("<: a").unwrap_err().opener(), Some(0..2));
    assert_eq!(g::list::recover("<: ! a").0.unwrap(), ["!", "a"]);
    let completion = g::list::complete("", 0);
    assert_eq!(Vec::from_iter(completion.tokens().map(ll1::Token::literal)), [Some("[")]);
}

/// Near the end of a text, words are left to the automaton. Elsewhere they have a way of their own.
#[test]
fn a_word_is_the_same_token_far_from_the_end() {
    ll1::ll1! {
        grammar g;
        skip r" +";
        token NAME = r"[_\p{XID_Start}]\p{XID_Continue}*";
        token BYTES = r"b'[^']*'";
        #[soft(NAME)] token MATCH = "match";
        #[ignore_case] token SELECT = "select";
        token INTERFACE = "interface";
        token IF = "if";
        pub s: u8 =
            | NAME => { 0 } | BYTES => { 1 } | IF => { 2 } | SELECT => { 3 } | INTERFACE => { 4 }
            | "?" MATCH => { 5 };
    }
    use g::Kind::{BYTES, IF, INTERFACE, MATCH, NAME, SELECT};
    let kinds = [NAME, BYTES, IF, SELECT, INTERFACE, MATCH];
    let long = Vec::from_iter((1..40).map(|length| "i".repeat(length)));
    let names =
        ["iff", "If", "ifé", "b", "match", "interfac", "interfacx", "interfaces", "selects"];
    let names = names.into_iter().chain(long.iter().map(String::as_str)).map(|name| (name, NAME));
    let others = [("if", IF), ("interface", INTERFACE), ("b'if'", BYTES), ("?match", MATCH)];
    for (word, kind) in names.chain(others).chain(["SeLeCt", "ſelect"].map(|it| (it, SELECT))) {
        for text in (0..40).map(|padding| format!(" {word}{:padding$}", "")) {
            assert_eq!(kinds[usize::from(g::s(&text).unwrap())], kind, "{text:?}");
            let tree = g::s::tree(&text);
            let last = tree.root().children().rfind(|node| !node.is_skipped()).unwrap();
            assert_eq!((last.kind(), tree.errors().len()), (kind, 0), "{text:?}");
        }
    }
}

/// The next byte decides such a token, without the automaton.
#[test]
fn a_sign_gives_way_to_every_longer_token() {
    ll1! {
        grammar g;
        token SIGN = r"[=<.]";
        token LONGER = r"==|<=>|<é|\.\.\.|\.1+";
        token NUMBER = r"1+";
        token OTHER = r"[>é]";
        pub all: Vec<&str> = (SIGN | LONGER | NUMBER | OTHER)*;
    }
    let first_token = |text: &str| {
        let ones = |from: usize| text[from..].bytes().take_while(|&byte| byte == b'1').count();
        match ["==", "<=>", "<é", "...", "é"].into_iter().find(|&token| text.starts_with(token)) {
            Some(token) => token.len(),
            None if text.starts_with(['.', '1']) => 1 + ones(1),
            None => 1,
        }
    };
    let mut random = fastrand::Rng::with_seed(1);
    for length in (0..40).cycle().take(4000) {
        let text = String::from_iter(
            (0..length).flat_map(|_| random.choice(['=', '<', '>', '.', '1', 'é'])),
        );
        let mut rest = text.as_str();
        for token in g::all(&text).unwrap() {
            assert_eq!(token, &rest[..first_token(rest)], "{text:?}");
            rest = &rest[token.len()..];
        }
        assert_eq!(rest, "");
    }
}

/// Only as many bytes as the shortest keyword has may be hashed, so these share their slots.
#[test]
fn keywords_that_start_alike_are_told_apart() {
    ll1! {
        grammar g;
        skip r" +";
        token NAME = r"[a-zA-Z]+";
        #[ignore_case] token DONE = "done";
        pub word: &str =
            | "do" => { "do" } | DONE => { "done" } | "doubleword" => { "doubleword" }
            | "in" => { "in" } | NAME => { "a name" };
    }
    let names = ["d", "Do", "don", "dones", "doublewo", "doublewore", "doublewords", "i", "int"];
    let keywords = ["do", "done", "doubleword", "in"].map(|word| (word, word));
    let cases = names.map(|name| (name, "a name")).into_iter().chain(keywords);
    for (word, expected) in cases.chain([("DoNE", "done")]) {
        for text in (0..40).map(|padding| format!("{word}{:padding$}", "")) {
            assert_eq!(g::word(&text), Ok(expected), "{text:?}");
        }
    }
}
