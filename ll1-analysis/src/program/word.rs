//! Finds the names that are one run of a class of bytes, and so need no automaton.

use super::rivals::Rivals;
use crate::analysis::Analysis;
use crate::ids::{IdVec, StateId, TokenId};
use crate::lexer::{DEAD, START};
use crate::syntax::Role;
use std::collections::BTreeSet;

/// One of the `first` bytes and a `run` make the `token` or a keyword, unless an exit comes next.
pub struct WordRun {
    pub token: TokenId,
    pub first: Vec<u8>,
    pub run: Vec<u8>,
    /// The bytes on which a token may go on, such as the quote of `b"…"` or a wide character.
    pub exits: Vec<u8>,
}

impl WordRun {
    /// The one that takes the most of the `undecided` first bytes.
    pub(super) fn find(analysis: &Analysis, rivals: &Rivals, undecided: &[u8]) -> Option<WordRun> {
        let alphabet = &analysis.lexer.dfa.alphabet;
        let (states, narrow) = (&rivals.states, alphabet.narrow_classes());
        let next = |state: StateId, byte: u8| states[state].next(narrow[usize::from(byte)]);
        // Where the automaton spells out keywords, the loop is some letters on.
        let starts = BTreeSet::from_iter(undecided.iter().map(|&byte| next(START, byte)));
        let near = starts.iter().flat_map(|&start| states[start].targets().chain([start]));
        let word_of = |looping: StateId| {
            let bytes = || (0..=u8::MAX).take(narrow.len());
            let token = name_at(analysis, rivals, looping)?;
            let run = Vec::from_iter(bytes().filter(|&byte| next(looping, byte) == looping));
            let classes = BTreeSet::from_iter(run.iter().map(|&byte| narrow[usize::from(byte)]));
            if run.is_empty() {
                return None;
            }
            let inside = states_inside(analysis, rivals, token, &classes);
            let first = undecided.iter().copied().filter(|&byte| inside[next(START, byte)]);
            let members = Vec::from_iter(states.ids().filter(|&state| inside[state]));
            let moves = members.iter().flat_map(|&state| &states[state].transitions);
            let live = BTreeSet::from_iter(moves.flat_map(|it| it.classes.clone()));
            let is_exit = |&byte: &u8| match narrow.get(usize::from(byte)) {
                Some(class) => live.contains(class) && !classes.contains(class),
                None => alphabet.wide().iter().any(|(_, class)| live.contains(class)),
            };
            let exits = (0..=u8::MAX).filter(is_exit).collect();
            Some(WordRun { token, first: first.collect(), run, exits })
        };
        let loops = |&state: &StateId| states[state].targets().any(|next| next == state);
        let words = BTreeSet::from_iter(near.filter(loops)).into_iter().filter_map(word_of);
        words.filter(|word| !word.first.is_empty()).max_by_key(|word| word.first.len())
    }
}

/// The token that wins in this state wherever it competes, but for keywords that the hash table finds.
fn name_at(analysis: &Analysis, rivals: &Rivals, state: StateId) -> Option<TokenId> {
    let (state, keywords) = (&rivals.states[state], analysis.lexer.keywords.as_ref());
    let is_hashed = |token| keywords.is_some_and(|it| it.only_in_ascii.contains(token));
    let id = state.accepts.iter().copied().find(|&token| !is_hashed(token))?;
    let token = &analysis.grammar.tokens[id];
    let is_plain = token.role == Role::Plain && token.scanner.is_none() && token.layout.is_none();
    (is_plain && state.condition(id).is_none()).then_some(id)
}

/// The states from which every run of these `classes` ends as the `token`.
fn states_inside(
    analysis: &Analysis,
    rivals: &Rivals,
    token: TokenId,
    classes: &BTreeSet<usize>,
) -> IdVec<StateId, bool> {
    let states = &rivals.states;
    let is_name = |state| state != DEAD && name_at(analysis, rivals, state) == Some(token);
    let onward = |state: StateId| match is_name(state) {
        true => classes.iter().map(|&class| states[state].next(class)).collect(),
        false => Vec::new(),
    };
    let may_leave = crate::graph::reaching(&states.ids().map(onward).collect(), |it| !is_name(it));
    may_leave.iter().map(|may_leave| !may_leave).collect()
}
