//! The `ll1` command. This library has no stable API.

mod args;
mod check;
mod convert;
mod failure;
mod fix;
mod generate;
mod grid;
mod names;
mod output;
mod parse;
mod report;
mod rust;
mod sets;
mod source;
mod subject;
mod table;
mod text;

use args::{Cli, Command};
use clap::Parser;
use failure::Failure;
use output::Output;
use std::process::ExitCode;
use subject::Subject;

/// Rust's tokens are printed by recursion, and some systems give the main thread only 1 MB.
const STACK_BYTES: usize = 64 << 20;

/// A command's answer: exit code 0 for `true`, 1 for `false`, and 2 for a failure.
type Outcome = Result<bool, Failure>;

#[doc(hidden)]
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    let work = || {
        let mut output = Output::new();
        let outcome = run(&command, &mut output);
        match output.finish().and(outcome) {
            Ok(answer) => ExitCode::from(u8::from(!answer)),
            Err(failure) => {
                output::tell(&failure.0);
                ExitCode::from(2)
            }
        }
    };
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

/// For fuzzing: decodes, reads and analyses a text grammar. Gives the analysis or the message.
#[doc(hidden)]
pub fn read_text_grammar(bytes: &[u8], compact: bool) -> Result<ll1_core::Analysis, String> {
    let options = text::Options { compact, ..text::Options::default() };
    let subject = source::Source::decode("grammar".into(), bytes)
        .and_then(|source| Subject::from_text(&source, &options));
    subject.map(|subject| subject.analysis).map_err(|failure| failure.0)
}

fn run(command: &Command, output: &mut Output) -> Outcome {
    match command {
        Command::Check(input) => check::run(input, output),
        Command::Sets(args) => sets::run(&Subject::load(&args.input)?, args, output),
        Command::Table(args) => table::run(&Subject::load(&args.input)?, args.format, output),
        Command::Parse(args) => parse::run(args, output),
        Command::Fix(input) => fix::run(&Subject::load_text(input, "fix")?, output),
        Command::Convert(input) => convert::run(&Subject::load_text(input, "convert")?, output),
        Command::Generate(args) => generate::run(&Subject::load(&args.input)?, args, output),
        Command::Report(input) => report::run(&Subject::load(input)?, output),
    }
}
