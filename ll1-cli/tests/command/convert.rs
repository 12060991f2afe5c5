use crate::run::{DANGLING_ELSE, command, finish, ll1};

// This is the command's output, as the test below shows; so that output compiles.
include!("grammars/awkward.rs");

const AWKWARD: &str = include_str!("grammars/awkward.txt");

#[test]
fn the_block_compiles_and_takes_the_same_sentences() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/grammars/awkward.txt");
    let block = finish(&mut command(&["convert", path]), "").exits(0).out;
    assert_eq!(block, include_str!("grammars/awkward.rs").replace("\r\n", "\n"));
    for sentence in ll1(&["generate", "--format", "json"], AWKWARD).json().as_array().unwrap() {
        let sentence = sentence.as_str().unwrap();
        assert!(awkward::E(sentence).is_ok(), "{sentence:?}");
        assert!(awkward::E(&format!("{sentence} pub")).is_err(), "{sentence:?}");
    }
}

#[test]
fn a_grammar_with_conflicts_gets_the_help_of_the_macro() {
    ll1(&["convert"], DANGLING_ELSE)
        .exits(1)
        .says("pub grammar parser;")
        .says("`#[greedy]` on `L`")
        .says("does not compile yet");
}
