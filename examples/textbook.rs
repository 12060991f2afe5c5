//! The expression grammar of compiler textbooks: prints its sets and table, and parses the argument.
//!
//! `cargo run --example textbook -- "n + n * (n + n)"`

use std::process::ExitCode;

ll1::ll1! {
    grammar sums;
    skip r"\s+";

    pub E = T R;
    R = () | "+" E;
    T = F S;
    S = () | "*" T;
    F = "n" | "(" E ")";
}

fn main() -> ExitCode {
    let text = std::env::args_os().nth(1).unwrap_or_else(|| "n + n * (n + n)".into());
    let text = text.to_string_lossy();
    println!("{}", sums::GRAMMAR);
    match sums::E(&text) {
        Ok(()) => {
            print!("{}", sums::E::tree(&text));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("argument", &*text));
            ExitCode::FAILURE
        }
    }
}
