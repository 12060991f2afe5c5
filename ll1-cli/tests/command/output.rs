//! Colour, width, Markdown and pipes.

use crate::run::{DANGLING_ELSE, SUMS, command, finish, ll1};
use std::io::Write;

#[test]
fn a_pipe_gets_no_colour_unless_it_is_forced() {
    for name in ["check", "sets", "table"] {
        let has_colour = |variables: &[&str]| {
            let variables = variables.iter().map(|variable| (variable, "1"));
            finish(command(&[name, "-"]).envs(variables), DANGLING_ELSE).out.contains('\x1B')
        };
        assert!(!has_colour(&[]));
        assert!(has_colour(&["CLICOLOR_FORCE"]));
        assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
    }
}

#[test]
fn wide_tables_keep_to_the_width_and_lose_nothing() {
    let words: Vec<String> = (0..60).map(|n| format!("word{n}")).collect();
    let grammar = format!("S -> A S | ε\nA -> {}", words.join(" | "));
    for args in [&["sets", "-"][..], &["sets", "--steps", "-"], &["table", "-"]] {
        let text = finish(command(args).env("COLUMNS", "60"), &grammar).exits(0).out;
        assert!(text.lines().all(|line| line.chars().count() <= 60), "{text}");
        assert!(words.iter().all(|word| text.split_whitespace().any(|shown| shown == word)));
    }
}

#[test]
fn grammar_text_stays_text_in_markdown() {
    let markdown =
        ll1(&["table", "--format", "markdown"], r"S -> '|' '<b>' '*x*' '`' '[a](b)' '\\'")
            .exits(0)
            .out;
    assert_eq!(
        markdown,
        concat!(
            r#"| D | "\|" |"#,
            "\n|---|---|\n",
            r#"| S | "\|" "&lt;b&gt;" "\*x\*" "\`" "\[a\](b)" "\\\\" |"#,
            "\n"
        )
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_exit_code() {
    for (args, grammar, code) in [
        (&["generate", "--count", "1000000000", "-"][..], SUMS, 0),
        (&["report", "-"], SUMS, 0),
        (&["check", "-"], DANGLING_ELSE, 1),
    ] {
        let mut child = command(args).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(grammar.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(code), &[][..]));
    }
}
