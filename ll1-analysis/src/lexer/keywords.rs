//! Takes keywords out of the automaton and into a hash table.
//!
//! With keywords in it, the automaton branches on every letter of a name. Without them a name is
//! one loop, which runs a vector at a time, and one lookup then tells whether it is a keyword.

use super::dfa::{Dfa, START};
use crate::grammar::Grammar;
use crate::ids::{StateId, TokenId};
use crate::patterns::{Pattern, case};
use crate::syntax::{Matcher, Role, Token};
use crate::token_set::TokenSet;
use ll1_tables::{first_bytes, hash_key};
use std::collections::{BTreeSet, HashMap};

/// The bit that tells the cases of an ASCII letter apart.
const CASE_BIT: u8 = 0x20;
/// How many hashes the search for a good multiplier may compute.
const MOST_HASHES: usize = 20_000;
/// Keywords that start alike share a home if only their stem is hashed. Each probe costs time too.
const MOST_PROBES_BY_STEM: usize = 3;

/// But for the last, the fields are those of the runtime's `Keywords`, which documents them.
#[derive(Clone, Debug)]
pub struct Keywords {
    pub patterns: Vec<TokenId>,
    pub slots: Vec<Option<Slot>>,
    pub fold: u64,
    pub folds_unicode: bool,
    pub stem: u64,
    pub multiplier: u64,
    pub shift: u32,
    pub probes: usize,
    /// Those with a spelling that no pattern matches, such as `ſelect`. The automaton has them too.
    pub only_in_ascii: TokenSet,
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub word: u64,
    pub mask: u64,
    pub ignores_case: bool,
    pub length: usize,
    pub token: TokenId,
}

/// Whether it is a literal that looks like a name.
pub(super) fn is_candidate(token: &Token) -> bool {
    let is_word =
        |text: &[u8]| text.is_ascii() && (text[0].is_ascii_alphabetic() || text[0] == b'_');
    matches!(token.matcher, Matcher::Literal)
        && is_plain(token)
        && !token.raw
        && is_word(text(token))
}

fn is_plain(token: &Token) -> bool {
    token.role == Role::Plain && token.scanner.is_none()
}

fn text(token: &Token) -> &[u8] {
    token.literal.as_deref().expect("a keyword is a literal")
}

impl Keywords {
    /// `dfa` is built without the `candidates`. Also gives back those that belong in it.
    pub(super) fn new(
        grammar: &Grammar,
        dfa: &Dfa,
        candidates: Vec<Pattern>,
    ) -> (Option<Keywords>, Vec<Pattern>) {
        // Next to a raw token, a keyword may compete while the pattern for its text does not.
        let any_raw = grammar.tokens.iter().any(|token| token.raw);
        let contested = contested_literals(grammar, dfa.alphabet.bytes);
        let (mut patterns, mut slots, mut others) = (BTreeSet::new(), Vec::new(), Vec::new());
        let mut only_in_ascii = TokenSet::new();
        for candidate in candidates {
            let (id, token) = (candidate.token, &grammar.tokens[candidate.token]);
            let of_all = patterns_of(grammar, dfa, token, dfa.alphabet.bytes);
            let is_whole = of_all.is_some();
            let found = of_all.or_else(|| patterns_of(grammar, dfa, token, true));
            let Some(found) = found.filter(|_| !contested.contains(&id)) else {
                others.push(candidate);
                continue;
            };
            patterns.extend(found);
            slots.push(Slot::new(id, token));
            only_in_ascii.extend((!is_whole).then_some(id));
            others.extend((any_raw || !is_whole).then_some(candidate));
        }
        let table = || Keywords {
            only_in_ascii,
            ..Keywords::with_few_probes(Vec::from_iter(patterns), &slots, dfa.alphabet.bytes)
        };
        ((!slots.is_empty()).then(table), others)
    }

    fn with_few_probes(patterns: Vec<TokenId>, keywords: &[Slot], bytes: bool) -> Keywords {
        let ignores_case = keywords.iter().any(|keyword| keyword.ignores_case);
        let size = (3 * keywords.len() - 1).next_power_of_two();
        let empty = Keywords {
            patterns,
            slots: vec![None; size],
            fold: if ignores_case { u64::from_le_bytes([CASE_BIT; 8]) } else { 0 },
            folds_unicode: ignores_case && !bytes,
            stem: 0,
            // 2⁶⁴ over the golden ratio, the usual choice for hashing by multiplication.
            multiplier: 0x9E37_79B9_7F4A_7C15,
            shift: u64::BITS - size.trailing_zeros(),
            probes: 1,
            only_in_ascii: TokenSet::new(),
        };
        let stem = first_bytes(keywords.iter().map(|it| it.length).min().unwrap_or(1));
        let mut stems = Vec::from_iter(keywords.iter().map(|it| (it.word | empty.fold) & stem));
        stems.sort_unstable();
        let most_alike = stems.chunk_by(u64::eq).map(<[u64]>::len).max().unwrap_or(1);
        let by_stem = (most_alike <= MOST_PROBES_BY_STEM)
            .then(|| Keywords { stem, ..empty.clone() }.best_filled(keywords, most_alike));
        let by_stem = by_stem.filter(|table| table.probes <= MOST_PROBES_BY_STEM);
        by_stem.unwrap_or_else(|| empty.best_filled(keywords, 1))
    }

    /// Tries multipliers until one needs only the `fewest` probes.
    fn best_filled(&self, keywords: &[Slot], fewest: usize) -> Keywords {
        let mut multiplier = self.multiplier;
        let mut best = self.clone().filled(keywords);
        for _ in 0..MOST_HASHES / keywords.len() / best.probes {
            if best.probes == fewest {
                break;
            }
            // Any odd number will do, and the same grammar must get the same ones.
            multiplier = (multiplier ^ multiplier >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1;
            let other = Keywords { multiplier, ..self.clone() }.filled(keywords);
            best = std::cmp::min_by_key(best, other, |table| table.probes);
        }
        best
    }

    /// Puts each keyword in the first free slot from its home on.
    fn filled(mut self, keywords: &[Slot]) -> Keywords {
        let size = self.slots.len();
        self.slots.resize(size + keywords.len(), None);
        for keyword in keywords {
            let home = self.home(keyword.word, keyword.length);
            let distance = self.slots[home..].iter().take_while(|slot| slot.is_some()).count();
            self.slots[home + distance] = Some(*keyword);
            self.probes = self.probes.max(distance + 1);
        }
        self.slots.truncate(size + self.probes - 1);
        self
    }

    fn home(&self, word: u64, length: usize) -> usize {
        let key = hash_key(word | self.fold, length, self.stem);
        (key.wrapping_mul(self.multiplier) >> self.shift) as usize
    }

    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        self.slots.iter().flatten().map(|slot| slot.token)
    }

    /// The keyword that `word` spells.
    pub fn find(&self, grammar: &Grammar, word: &[u8]) -> Option<TokenId> {
        let folded = case::fold(word, !self.folds_unicode);
        let folded: Vec<u8> =
            folded.into_iter().map(u8::try_from).collect::<Result<_, _>>().ok()?;
        let hashed = if self.fold == 0 { word } else { &folded };
        let home = self.home(first_eight(hashed.iter().copied()), hashed.len());
        let near = self.slots[home..home + self.probes].iter().flatten();
        near.map(|slot| slot.token).find(|&id| match &grammar.tokens[id] {
            token if token.ignore_case => folded.eq_ignore_ascii_case(text(token)),
            token => word == text(token),
        })
    }
}

impl Slot {
    fn new(id: TokenId, token: &Token) -> Slot {
        let bytes = text(token).iter().copied();
        let has_cases = |byte: u8| token.ignore_case && byte.is_ascii_alphabetic();
        let fold =
            first_eight(bytes.clone().map(|byte| if has_cases(byte) { CASE_BIT } else { 0 }));
        let (length, ignores_case) = (bytes.len(), fold != 0);
        let (word, mask) = (first_eight(bytes), first_bytes(length) & !fold);
        Slot { word, mask, ignores_case, length, token: id }
    }
}

/// As a little-endian number, with zeros for those that are missing.
fn first_eight(mut bytes: impl Iterator<Item = u8>) -> u64 {
    u64::from_le_bytes(std::array::from_fn(|_| bytes.next().unwrap_or(0)))
}

/// The literals that may share a text with another, as one of them ignores case. The table could
/// not tell which of them wins it.
fn contested_literals(grammar: &Grammar, bytes: bool) -> BTreeSet<TokenId> {
    let mut by_folded_text: HashMap<Vec<u32>, Vec<TokenId>> = HashMap::new();
    for (id, token) in grammar.tokens.pairs() {
        if let Some(text) = &token.literal {
            by_folded_text.entry(case::fold(text, bytes)).or_default().push(id);
        }
    }
    let is_contest =
        |ids: &Vec<TokenId>| ids.len() > 1 && ids.iter().any(|&id| grammar.tokens[id].ignore_case);
    by_folded_text.into_values().filter(is_contest).flatten().collect()
}

/// The token that wins each spelling of the keyword, if each is a pattern that can stand in for it.
fn patterns_of(
    grammar: &Grammar,
    dfa: &Dfa,
    keyword: &Token,
    only_ascii: bool,
) -> Option<Vec<TokenId>> {
    let mut states = vec![START, dfa.anchored_start];
    for &byte in text(keyword) {
        let units = match keyword.ignore_case {
            true => case::variants(byte.into(), only_ascii),
            false => vec![byte.into()],
        };
        let classes = units.iter().map(|&unit| dfa.alphabet.class(unit));
        let next =
            classes.flat_map(|class| states.iter().map(move |&state| dfa.next(state, class)));
        states = next.collect();
        states.sort_unstable();
        states.dedup();
    }
    let loops = |state: StateId| dfa.states[state].targets().any(|next| next == state);
    let pattern = |state: StateId| {
        let pattern = *dfa.states[state].accepts.iter().find(|&&id| !grammar.tokens[id].raw)?;
        let token = &grammar.tokens[pattern];
        let always_competes =
            is_plain(token) && !token.soft && dfa.states[state].condition(pattern).is_none();
        // Only a loop gains from the lookup.
        let ends_in_loop = loops(state) || dfa.states[state].targets().any(loops);
        (always_competes && ends_in_loop).then_some(pattern)
    };
    states.into_iter().map(pattern).collect()
}
