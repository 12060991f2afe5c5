//! From a grammar as data to its sets, table, automaton and diagnostics. It knows nothing of Rust.
//!
//! A crate of its own, so that it builds beside the rest of `ll1-core`. It has no stable API: depend on `ll1`.

mod analysis;
pub mod bnf;
mod budget;
mod check;
mod conflict;
mod diagnose;
pub mod diagnostic;
pub mod grammar;
pub mod graph;
pub mod ids;
pub mod lexer;
mod loc;
mod lookahead;
mod passes;
pub mod patterns;
mod peeks;
pub mod print;
pub mod program;
mod quote;
mod resolve;
pub mod sets;
pub mod shape;
mod spelling;
pub mod syntax;
pub mod table;
pub mod tables;
pub mod token_set;
mod words;
mod written;
mod yields;

pub use analysis::Analysis;
pub use conflict::safe_edits;
pub use diagnostic::Diagnostic;

/// Runs the passes in order. `diagnostics` holds what reading the document found.
pub fn run_passes(document: &syntax::Document, diagnostics: Vec<Diagnostic>) -> Analysis {
    let mut analysis = passes::run_up_to_table(document, diagnostics, true);
    analysis.diagnostics = diagnose::diagnose(document, &analysis);
    analysis
}
