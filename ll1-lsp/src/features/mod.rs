//! The answers to requests, each from a document's tree.

pub mod colours;
pub mod completion;
pub mod definition;
mod diagnostics;
pub mod folding;
pub mod outline;
pub mod selection;
mod symbols;

use crate::capabilities::Client;
use crate::language::Language;
use crate::syntax::Syntax;
use crate::text::Text;
pub use diagnostics::diagnostic;
use gen_lsp_types::Uri;

/// All that an answer is made from.
pub struct Context<'a> {
    pub uri: &'a Uri,
    pub text: &'a Text,
    pub syntax: &'a Syntax,
    pub client: &'a Client,
    pub language: &'a dyn Language,
}
