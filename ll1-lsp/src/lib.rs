//! A language server for the language of an [`ll1`] grammar.
//!
//! It gives diagnostics, completion, folding, selection ranges, colours, the outline and
//! go-to-definition, by version 3.17 of the Language Server Protocol.
//!
//! ```no_run
//! use ll1_lsp::{Diagnostic, Server};
//!
//! ll1::ll1! {
//!     grammar settings;
//!     skip r"\s+";
//!     token NAME = r"[a-z]+";
//!     #[highlight(number)] token NUM = r"[0-9]+";
//!
//!     pub file = setting*;
//!     #[symbol(constant)] setting = name:NAME "=" (NUM | NAME) ";";
//! }
//!
//! fn tabs(text: &str) -> Vec<Diagnostic> {
//!     text.match_indices('\t').map(|(at, _)| Diagnostic::warning(at..at + 1, "a tab")).collect()
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     Server::new(settings::file::document).diagnostics(tabs).run()
//! }
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod capabilities;
mod diagnostic;
mod features;
mod frames;
mod guard;
mod inbox;
mod language;
mod outbox;
mod requests;
mod server;
mod session;
mod syntax;
mod text;
mod workspace;

pub use diagnostic::Diagnostic;
pub use server::Server;

/// What the `ll1` command runs on. It changes in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::language::{Language, Reload};
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/editors.md")]
mod manual {}
