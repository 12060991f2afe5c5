//! Tells keywords from names with one hash, where an automaton would branch on every letter.

use crate::declare::{record, table};
use crate::ids::TokenId;
use crate::parser::TokenInfo;
use core::hint::select_unpredictable;

table! {
    /// The literals that a pattern also matches, in a hash table made at compile time.
    pub struct Keywords, OwnedKeywords {
        /// The patterns that match them.
        pub patterns: [TokenId],
        /// Has `probes - 1` slots past the last that the hash gives.
        pub slots: [Keyword],
        /// Set in the word before hashing, so that letter case does not matter.
        pub fold: u64,
        /// Whether case is ignored by the rules of Unicode, where `ſ` is an `s` and the Kelvin sign a `k`.
        pub folds_unicode: bool,
        /// If not zero, only these bits of the first bytes are hashed. The lookup then need not wait
        /// until the end of the name is known.
        pub stem: u64,
        pub multiplier: u64,
        pub shift: u32,
        pub probes: usize,
    }
}

record! {
    #[derive(Copy, Default)]
    pub struct Keyword {
        /// The first eight bytes, and which of their bits a text must share.
        pub word: u64,
        pub mask: u64,
        pub ignores_case: bool,
        /// Zero for an empty slot.
        pub length: u32,
        pub token: TokenId,
    }
}

impl Keywords<'_> {
    /// The keyword spelt by `bytes[start..end]`, or else the `pattern` that matched it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(
        &self,
        tokens: &[TokenInfo],
        bytes: &[u8],
        (start, end): (usize, usize),
        pattern: TokenId,
    ) -> TokenId {
        if self.folds_unicode && !bytes[start..end].is_ascii() {
            return self.find_folded(tokens, &bytes[start..end]).unwrap_or(pattern);
        }
        let head = match bytes.get(start..).and_then(<[u8]>::first_chunk) {
            Some(chunk) => u64::from_le_bytes(*chunk),
            None => last_word(bytes, start),
        };
        for slot in self.slots_for(head, end - start) {
            if starts_as(slot, head, end - start)
                && (slot.length <= 8 || spells(slot, tokens, &bytes[start..end]))
            {
                return slot.token;
            }
        }
        pattern
    }

    /// The same for a text of ASCII, by only its `length` and the eight bytes from its start. So a
    /// longer keyword that it gives may be wrong.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_by_head(&self, head: u64, length: usize, pattern: TokenId) -> TokenId {
        let mut found = pattern;
        for slot in self.slots_for(head, length) {
            // Keywords and names mix too freely for a branch to be predicted.
            found = select_unpredictable(starts_as(slot, head, length), slot.token, found);
        }
        found
    }

    /// Where such a text would be.
    #[inline(always)]
    fn slots_for(&self, head: u64, length: usize) -> &[Keyword] {
        let key = hash_key(head | self.fold, length, self.stem);
        let home = (key.wrapping_mul(self.multiplier) >> self.shift) as usize;
        &self.slots[home..home + self.probes]
    }

    /// The keyword that ignores case and equals `name`, which is not all ASCII.
    #[cold]
    #[inline]
    fn find_folded(&self, tokens: &[TokenInfo], name: &[u8]) -> Option<TokenId> {
        let folded = core::str::from_utf8(name).ok()?.chars().map(|letter| match letter {
            'ſ' => 's',
            '\u{212A}' => 'k',
            _ => letter.to_ascii_lowercase(),
        });
        if !folded.clone().all(|letter| letter.is_ascii()) {
            return None;
        }
        let mut caseless =
            self.slots.iter().filter(|slot| slot.ignores_case).map(|slot| slot.token);
        caseless.find(|&token| {
            let letters = tokens[token.index()].literal.chars();
            folded.clone().eq(letters.map(|letter| letter.to_ascii_lowercase()))
        })
    }
}

/// What is hashed of a text of this `length`, whose `head` may go on past its end.
#[inline(always)]
pub fn hash_key(head: u64, length: usize, stem: u64) -> u64 {
    match stem {
        0 => (head & first_bytes(length)).wrapping_add(length as u64),
        _ => head & stem,
    }
}

/// The bits of so many bytes at the start of a word.
#[inline(always)]
pub fn first_bytes(count: usize) -> u64 {
    u64::MAX >> (64 - 8 * count.clamp(1, 8))
}

#[inline(always)]
fn starts_as(keyword: &Keyword, head: u64, length: usize) -> bool {
    (head ^ keyword.word) & keyword.mask | (keyword.length as u64 ^ length as u64) == 0
}

#[cold]
fn last_word(bytes: &[u8], start: usize) -> u64 {
    bytes.iter().skip(start).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

#[inline(never)]
fn spells(keyword: &Keyword, tokens: &[TokenInfo], text: &[u8]) -> bool {
    let literal = tokens[keyword.token.index()].literal.as_bytes();
    if keyword.ignores_case { text.eq_ignore_ascii_case(literal) } else { text == literal }
}
