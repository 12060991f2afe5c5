//! Analyses a grammar from its text, and applies suggested fixes to that text.

use ll1_core::diagnostic::Edit;
use ll1_core::notation::Rust;
use ll1_core::{Analysis, Diagnostic};

pub struct Source {
    text: String,
    rust: Rust,
    pub analysis: Analysis,
}

impl Source {
    pub fn new(text: &str) -> Source {
        let (document, rust, errors) = ll1_core::notation::read(text.parse().expect(text));
        Source { text: text.into(), rust, analysis: ll1_core::analyse(&document, errors) }
    }

    pub fn errors(&self) -> Vec<&Diagnostic> {
        self.analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).collect()
    }

    pub fn apply(&self, edits: &[Edit]) -> String {
        let (mut text, mut edits) = (self.text.clone(), edits.to_vec());
        edits.sort_by_key(|edit| edit.loc);
        for Edit { loc, text: new } in edits.iter().rev() {
            let (first, last) = self.rust.spans(*loc);
            let start = first.byte_range().start;
            text.replace_range(
                start..if loc.start == loc.end { start } else { last.byte_range().end },
                new,
            );
        }
        text
    }

    /// The text once it has no diagnostics, if a few of the `allowed` fixes get it there.
    pub fn fixed(mut self, allowed: impl Fn(&str) -> bool) -> Option<String> {
        for _ in 0..4 {
            let Some(first) = self.analysis.diagnostics.first() else { return Some(self.text) };
            if first.fix.is_empty() || !first.fix.iter().all(|edit| allowed(&edit.text)) {
                return None;
            }
            self = Source::new(&self.apply(&first.fix));
        }
        None
    }
}
