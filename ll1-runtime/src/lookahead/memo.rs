//! What the matcher has found, so that peeks over the same text do not read it again and again.

use super::question::Conditions;
use crate::input::{Checkpoint, Lexeme};
use crate::steps;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{ConditionId, OpId, TokenId};

/// A production at a place, with all else on which its match depends.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Key {
    pub op: OpId,
    pub cursor: Checkpoint,
    /// The first token, and whether recovery inserted it.
    pub first: (TokenId, bool),
    pub min: u16,
    pub blocked: u16,
    pub is_quiet: bool,
    pub runs_rust: bool,
}

/// Where the matcher stands between two tokens.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub cursor: Checkpoint,
    /// `None` until an op needs it.
    pub next: Option<Lexeme>,
    pub last_end: usize,
}

pub(super) struct Entry {
    pub key: Key,
    /// What may follow the production, where that decides how text is lexed. Else it is empty.
    pub follow: Box<[u64]>,
    pub is_match: bool,
    /// Whether it took a token.
    pub has_moved: bool,
    /// Where it ended or failed, and what it expected there.
    pub end: Place,
    pub expected: Box<[u64]>,
}

/// What a condition said of a token's text.
struct Said {
    condition: ConditionId,
    span: Range<usize>,
    holds: bool,
}

#[derive(Default)]
pub(super) struct Memo {
    /// By the place at which they start.
    entries: BTreeMap<usize, Vec<Entry>>,
    /// The answers on which they rest.
    said: Vec<Said>,
    /// Whether an action has run that may have changed those.
    pub is_stale: bool,
}

impl Memo {
    #[inline]
    pub fn find(&self, key: &Key, follow: &[u64]) -> Option<&Entry> {
        let entries = self.entries.get(&key.cursor.at)?;
        steps::count(entries.len());
        // `==` would call `memcmp`, which is very slow on an empty slice where it uses AVX-512.
        entries.iter().find(|entry| entry.key == *key && entry.follow.iter().eq(follow))
    }

    pub fn insert(&mut self, entry: Entry) {
        let Checkpoint { at, edit, .. } = entry.key.cursor;
        let entries = self.entries.entry(at).or_insert_with(|| Vec::with_capacity(1));
        // Recovery tries each edit only once.
        entries.retain(|other| other.key.cursor.edit.is_none_or(|other| Some(other) == edit));
        entries.push(entry);
    }

    #[inline]
    pub fn forget_before(&mut self, at: usize) {
        while let Some(first) = self.entries.first_entry().filter(|first| *first.key() < at) {
            first.remove();
        }
        if self.entries.is_empty() {
            self.said.clear();
        }
    }

    #[inline]
    pub fn rests_on(&mut self, condition: ConditionId, span: Range<usize>, holds: bool) {
        self.said.push(Said { condition, span, holds });
    }

    /// Forgets all if a condition has changed its mind about a token from the offset `from` on.
    ///
    /// Forgetting after every action would make peeks over long runs quadratic. This costs only
    /// one question for each different text.
    pub fn check(&mut self, text: &[u8], from: usize, conditions: &mut Conditions) {
        if !core::mem::take(&mut self.is_stale) {
            return;
        }
        steps::count(self.said.len());
        let question = |said: &Said| (said.condition, text.get(said.span.clone()));
        self.said.retain(|said| said.span.start >= from);
        // Of equal questions the last is kept, as it is passed last.
        self.said.sort_by_key(|said| (question(said), usize::MAX - said.span.start));
        self.said.dedup_by_key(|said| question(said));
        if self.said.iter().any(|said| conditions(said.condition, said.span.clone()) != said.holds)
        {
            self.entries.clear();
            self.said.clear();
        }
    }
}
