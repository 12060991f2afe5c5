//! The names and the pieces of Rust in a grammar.

use crate::loc::Loc;

#[derive(Clone, Debug, Default)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub loc: Loc,
}

/// A piece of the user's Rust. Its tokens stay in `notation::Rust`, under `id`.
#[derive(Clone, Debug)]
pub struct Code {
    pub id: usize,
    pub text: String,
    pub loc: Loc,
}

impl Code {
    /// Whether `name` stands in it as a word, be it in a format string.
    pub fn mentions(&self, name: &str) -> bool {
        // Names may hold marks and joiners, which are no letters. Rust's punctuation is all ASCII.
        let ends_word = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_';
        self.text.split(ends_word).any(|word| word == name)
    }
}
