//! Runs the built command as a user does.

mod check;
mod convert;
mod fix;
mod generate;
mod limits;
mod manual;
mod oracle;
mod output;
mod parse;
mod reading;
mod report;
mod run;
mod sets;
mod textbook;

/// The same file is compiled here, and read by the command.
mod compiled {
    include!("grammars/blocks.rs");
}
