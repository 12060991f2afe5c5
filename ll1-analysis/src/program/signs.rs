//! Finds the bytes that are mostly a whole token, such as `=` beside `==`, or `1` beside `10`.
//!
//! The next byte tells whether they are, and two lookups cost less than entering the automaton.

use super::rivals::Rivals;
use crate::analysis::Analysis;
use crate::ids::{StateId, TokenId};
use crate::lexer::{DEAD, START};
use crate::syntax::Role;

/// A sign's group is a bit of a `u32`. One bit is left for the bytes that are no sign.
const MOST_GROUPS: usize = 31;

/// Each of the `bytes` is the `token` if that competes, unless one of the `followers` comes next.
pub struct Signs {
    pub token: TokenId,
    pub bytes: Vec<u8>,
    pub followers: Vec<u8>,
}

impl Signs {
    /// The groups among the `undecided` first bytes, which are whole characters.
    pub(super) fn find(analysis: &Analysis, rivals: &Rivals, undecided: &[u8]) -> Vec<Signs> {
        let (states, narrow) = (&rivals.states, analysis.lexer.dfa.alphabet.narrow_classes());
        let next = |state: StateId, byte: u8| {
            narrow.get(usize::from(byte)).map(|&class| states[state].next(class))
        };
        let mut groups: Vec<(StateId, Signs)> = Vec::new();
        for (byte, state) in undecided.iter().filter_map(|&byte| Some((byte, next(START, byte)?))) {
            if let Some((_, known)) = groups.iter_mut().find(|group| group.0 == state) {
                known.bytes.push(byte);
            } else if let Some(token) = states[state].sure_winner()
                && is_final(analysis, token)
            {
                // Any wide character is left to the automaton.
                let followers = (0..=u8::MAX).filter(|&byte| next(state, byte) != Some(DEAD));
                let signs = Signs { token, bytes: vec![byte], followers: followers.collect() };
                groups.push((state, signs));
            }
        }
        groups.into_iter().map(|group| group.1).take(MOST_GROUPS).collect()
    }
}

/// Whether a match of it is that token wherever it competes, and ends there.
fn is_final(analysis: &Analysis, id: TokenId) -> bool {
    let (token, keywords) = (&analysis.grammar.tokens[id], analysis.lexer.keywords.as_ref());
    let may_be_keyword = keywords.is_some_and(|keywords| keywords.patterns.contains(&id));
    token.role == Role::Plain && token.scanner.is_none() && !may_be_keyword
}
