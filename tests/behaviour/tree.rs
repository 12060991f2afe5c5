use ll1::ll1;

ll1! {
    grammar g;
    skip r"\s+";
    skip COMMENT = r"#[^\n]*";
    token NUM = r"[0-9]+";
    pub list = "[" sum ** "," "]" => { panic!("a tree runs no action") };
    sum = #[left(1)] sum "+" sum | #[left(2)] sum "*" sum | NUM;
}

#[test]
fn nodes_are_the_rules_with_operators_nested() {
    let dump = r##"list 0..13
  Skipped 0..1 " "
  LBracket 1..2 "["
  sum 2..8
    sum 2..3
      NUM 2..3 "1"
    Plus 3..4 "+"
    Skipped 4..5 " "
    sum 5..8
      sum 5..6
        NUM 5..6 "2"
      Star 6..7 "*"
      sum 7..8
        NUM 7..8 "3"
  Skipped 8..9 " "
  RBracket 9..10 "]"
  COMMENT 10..13 "# c"
"##;
    assert_eq!(g::list::tree(" [1+ 2*3 ]# c").to_string(), dump);
}

#[test]
fn navigation() {
    let tree = g::list::tree("[1+2, 3]");
    let plus = tree.node_at(2).unwrap();
    assert_eq!((plus.kind(), plus.parent().unwrap().text()), (g::Kind::Plus, "1+2"));
    assert_eq!(plus.next_sibling().unwrap().text(), "2");
    assert_eq!(plus.previous_sibling().unwrap().text(), "1");
    assert_eq!(plus.parent().unwrap().parent(), Some(tree.root()));
    assert_eq!((tree.root().parent(), tree.node_at(8)), (None, None));
}

#[test]
fn a_deep_tree_is_walked_printed_and_dropped_without_a_deep_stack() {
    let text = format!("[{}1]", "1+".repeat(100_000));
    let tree = g::list::tree(&text);
    assert_eq!(tree.to_string().lines().count(), 400_005);
    assert_eq!(tree.node_at(1).unwrap().text(), "1");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_text_beyond_32_bit_offsets_is_refused() {
    ll1! {
        grammar bytes for [u8];
        pub zeros = "\0"*;
    }
    // Pages of zeros take no memory until they are written.
    let text = vec![0; 1 << 32];
    assert_eq!(bytes::zeros::tree(&text).errors()[0].kind(), ll1::ErrorKind::TooLarge);
    let (value, errors) = bytes::zeros::recover(&text);
    assert_eq!((value, errors[0].kind()), (None, ll1::ErrorKind::TooLarge));
    assert_eq!(bytes::zeros::complete(&text, text.len()).tokens().count(), 0);
}
