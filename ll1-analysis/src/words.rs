//! The source of a block as words, which advice edits.

use crate::diagnostic::Edit;
use crate::syntax::{Document, Loc};

pub(crate) struct Words(Vec<String>);

impl Words {
    pub fn of(document: &Document) -> Option<Words> {
        document.source.as_ref().map(|source| Words(source.words()))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn at(&self, loc: Loc) -> impl Iterator<Item = &str> {
        self.0[loc.start..loc.end].iter().map(|word| word.trim_end_matches(' '))
    }

    /// The word before `loc`; empty at the start.
    pub fn before(&self, loc: Loc) -> &str {
        self.at(Loc { start: loc.start.saturating_sub(1), end: loc.start }).next().unwrap_or("")
    }

    /// Whether there are no attributes, actions, bindings, `$` or `@` in it. Only such text can
    /// be written anew from the grammar without loss.
    pub fn is_plain(&self, loc: Loc) -> bool {
        !self.at(loc).any(|word| word.starts_with(['#', '{', ':', '$', '@']))
    }

    /// `None` if the edits overlap.
    pub fn edited(&self, edits: &[Edit]) -> Option<String> {
        let mut in_order = Vec::from_iter(edits);
        in_order.sort_by_key(|edit| edit.loc);
        let (mut text, mut done) = (String::new(), 0);
        for edit in in_order {
            text.extend(self.0.get(done..edit.loc.start)?.iter().map(String::as_str));
            text.extend([" ", &edit.text, " "]);
            done = edit.loc.end;
        }
        text.extend(self.0[done..].iter().map(String::as_str));
        Some(text)
    }
}
