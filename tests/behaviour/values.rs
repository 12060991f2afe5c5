use ll1::ll1;
use std::ops::Range;

ll1! {
    grammar g;
    skip r"\s+";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";

    pub hello = "hello" "world";
    pub number: u8 = n:NUM => { n.parse()? };
    pub pair: (&str, u8) = ID "=" hello? => { ("", 0) } | "(" ID ":" number ")";
    pub sign: &str = "+" | "-";
    pub options: (Option<u8>, Option<&str>) = number? ";"?;
    pub lists: [Vec<u8>; 4] =
        "[" a:number ** "," "]" "[" b:number ++ "," "]" "[" c:number **? "," "]" "[" d:number ++? "," "]"
        => { [a, b, c, d] };
    pub fields: Vec<Option<u8>> = number? ++ ",";
    pub text: (&str, (u8, Range<usize>)) = $(ID ID) @number;
    pub spanned: Range<usize> = "(" (_, at):@foo ")" => { at };
    foo = "foo" "bar"?;
    pub nothing: Range<usize> = "(" (_, at):@ID? ")" => { at };
    pub sum: u32 = mut total:(n:number => { u32::from(n) }) ("+" n:number => { total += u32::from(n) })* => { total };
    pub ended: u8 = number (";" | hello);
    pub dropped: u8 = _:ID number;
}

#[test]
fn alternatives_without_actions_yield_what_remains() {
    assert_eq!(g::hello("hello world"), Ok(()));
    assert_eq!(g::pair("(a: 1)").unwrap(), ("a", 1));
    assert_eq!(g::sign("-").unwrap(), "-");
    assert_eq!(g::options("1;").unwrap(), (Some(1), Some(";")));
    assert_eq!(g::options("").unwrap(), (None, None));
    assert_eq!(g::ended("1 hello world").unwrap(), 1);
    assert_eq!(g::dropped("a 1").unwrap(), 1);
}

#[test]
fn separated_lists() {
    assert_eq!(g::lists("[] [1] [] [2]").unwrap(), [vec![], vec![1], vec![], vec![2]]);
    assert_eq!(
        g::lists("[1,2] [1,2] [3,4,] [5,]").unwrap(),
        [vec![1, 2], vec![1, 2], vec![3, 4], vec![5]]
    );
    for bad in
        ["[1,] [1] [] [1]", "[] [] [] [1]", "[] [1,] [] [1]", "[] [1] [,] [1]", "[] [1] [] []"]
    {
        assert!(g::lists(bad).is_err(), "{bad}");
    }
    assert_eq!(g::fields(",1,").unwrap(), [None, Some(1), None]);
}

#[test]
fn spans_leave_out_skipped_text() {
    assert_eq!(g::text(" a  b  7 ").unwrap(), ("a  b", (7, 7..8)));
    assert_eq!(g::spanned("( foo )").unwrap(), 2..5);
    assert!(g::nothing("(  )").unwrap().is_empty());
}

#[test]
fn inner_actions_see_earlier_bindings() {
    assert_eq!(g::sum("200 + 100 + 1").unwrap(), 301);
}

#[test]
fn a_prefix_stops_where_the_rule_may_end() {
    assert_eq!(g::sum::prefix("1 + 2  3").unwrap(), (3, 5));
    assert_eq!(g::sum::prefix("1 ☃").unwrap(), (1, 1));
    assert_eq!(g::sum::prefix("1 + x").unwrap_err().span(), 4..5);
    ll1! {
        grammar words;
        pub some: usize = all:"true"* => { all.len() };
    }
    assert_eq!(words::some::prefix("truetrx").unwrap(), (1, 4));
}

#[test]
fn control_flow_stays_inside_the_action() {
    ll1! {
        grammar flow;
        skip " ";
        token NUM = r"[0-9]+";
        pub all: Vec<u32> = (n:NUM => {
            let n: u32 = n.parse()?;
            let double = |n: u32| -> u32 { if n == 4 { return 0; } 2 * n };
            fn triple(n: u32) -> Option<u32> { if n == 5 { return None; } n.checked_mul(3) }
            if n == 1 { return 100; }
            for limit in 0.. { if limit > n { break; } }
            Some(n).map(|n| { if n == 9 { return 0; } n }).unwrap_or(0) + double(n) + triple(n).unwrap_or(0)
        })*;
        pub plain: u8 = "x" => { if true { return 1; } 2 };
    }
    assert_eq!(flow::all("1 2 4 5 9").unwrap(), [100, 12, 16, 15, 45]);
    assert_eq!(flow::plain("x").unwrap(), 1);
}

#[test]
fn actions_run_once_in_input_order_with_the_arguments() {
    ll1! {
        grammar log<'a, T: Clone>(seen: &mut Vec<String>, pool: &'a [T], step: usize);
        skip " ";
        token ID = r"[a-z]+";
        pub all: Vec<&'a T> = item* end;
        item: &'a T = id:ID inner? => { seen.push(format!("{id}{step}")); &pool[id.len() * step] };
        inner = "(" item ")" => { seen.push("inner".into()) };
        end = () => { seen.push("end".into()) };
    }
    let mut seen = Vec::new();
    assert_eq!(log::all("a (bb) c", &mut seen, &[0, 1, 2, 3, 4], 2).unwrap(), [&2, &2]);
    assert_eq!(seen, ["bb2", "inner", "a2", "c2", "end"]);
    assert!(log::all::tree("a (").errors().len() == 1);
}

#[test]
fn an_action_coerces_to_the_type_of_its_rule() {
    ll1! {
        grammar shown;
        pub value: Box<dyn std::fmt::Display> = "1" => { Box::new(1) } | "x" => { Box::new("x".parse::<char>()?) };
    }
    assert_eq!(shown::value("x").unwrap().to_string(), "x");
}
