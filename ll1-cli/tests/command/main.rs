//! Runs the built command as a user does.

mod advice;
mod check;
mod comments;
mod convert;
mod course_files;
mod fix;
mod fix_blocks;
mod generate;
mod large;
mod limits;
mod lsp;
mod manual;
mod oracle;
mod other_tools;
mod output;
mod parse;
mod reading;
mod report;
mod run;
mod scripts;
mod sets;
mod slips;
mod textbook;

/// The same file is compiled here, and read by the command.
mod compiled {
    include!("grammars/blocks.rs");
}
