//! What the first byte alone tells about a token, where no raw token is expected.

use super::rivals::{Rivals, before_raw, expected_with_raw};
use super::signs::Signs;
use super::word::WordRun;
use crate::analysis::Analysis;
use crate::graph;
use crate::ids::{IdVec, StateId, TokenId};
use crate::lexer::{self, DEAD, START, States};
use crate::syntax::{Role, Token};
use crate::token_set::TokenSet;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct FirstBytes {
    /// The tokens that share their first bytes with none but `#[error]` tokens.
    pub decided: BTreeMap<TokenId, Decided>,
    /// The bytes of a skip that is nothing but a run of them.
    pub blank: Vec<u8>,
    /// That skip, if one match of it takes any run of them.
    pub blank_run: Option<TokenId>,
    /// The bytes that are a whole `#[newline]` token, whatever comes after them.
    pub breaks: Vec<u8>,
    pub word: Option<WordRun>,
    pub signs: Vec<Signs>,
    /// Whether a scan can read on for any length past its match.
    pub overshoots: bool,
    /// `None` where the automaton is too large to be written as code.
    pub usual: Option<Rivals>,
    /// The same, and where there is no raw token.
    pub beside_raw: Option<Rivals>,
    /// The tokens for which it can matter to the lexer whether they are expected.
    pub watched: TokenSet,
    /// The tokens after which a raw one may be expected.
    pub before_raw: TokenSet,
    /// The bytes that start no soft token.
    pub hard: Vec<u8>,
}

pub struct Decided {
    pub bytes: Vec<u8>,
    /// Whether the text after the first byte can fail to make the token.
    pub may_fail: bool,
    pub rivals: Rivals,
}

impl FirstBytes {
    pub(super) fn new(analysis: &Analysis) -> FirstBytes {
        let (tokens, dfa) = (&analysis.grammar.tokens, &analysis.lexer.dfa);
        let any_raw = tokens.iter().any(|token| token.raw);
        let mut watched = expected_with_raw(analysis);
        watched.extend(tokens.ids().filter(|&id| tokens[id].soft));
        let mut found = FirstBytes {
            watched,
            before_raw: before_raw(analysis),
            overshoots: !overshooting(&dfa.states, |id| any_raw || tokens[id].soft).is_empty(),
            beside_raw: Rivals::beside_raw(analysis),
            ..FirstBytes::default()
        };
        let Some(usual) = Rivals::usual(analysis) else { return found };
        let states = &usual.states;
        let narrow = dfa.alphabet.narrow_classes().into_iter();
        let targets = Vec::from_iter((0..=u8::MAX).zip(narrow.map(|it| states[START].next(it))));
        found.decided = decided(analysis, &usual, &targets);
        let hashed =
            analysis.lexer.keywords.iter().filter(|it| it.tokens().any(|id| tokens[id].soft));
        let mut soft = usual.optional.clone();
        soft.extend(hashed.flat_map(|keywords| keywords.patterns.iter().copied()));
        let is_hard = |state: StateId| states[state].ahead.intersection(&soft).is_empty();
        found.hard = targets.iter().filter(|it| is_hard(it.1)).map(|it| it.0).collect();

        let is_blank = |&state: &StateId| is_blank(tokens, states, state);
        let likely_first = b" \n".iter().map(|&byte| &targets[usize::from(byte)]).chain(&targets);
        if let Some(blank) = likely_first.map(|target| target.1).find(is_blank) {
            found.blank = targets.iter().filter(|it| it.1 == blank).map(|it| it.0).collect();
            let loops =
                |class| states[START].next(class) != blank || states[blank].next(class) == blank;
            found.blank_run =
                (0..dfa.alphabet.class_count).all(loops).then(|| states[blank].accepts[0]);
        }
        let is_break = |state: StateId| {
            let token = states[state].sure_winner().filter(|id| found.decided.contains_key(id));
            token.is_some_and(|id| tokens[id].layout.is_some())
                && states[state].transitions.is_empty()
        };
        found.breaks = targets.iter().filter(|it| is_break(it.1)).map(|it| it.0).collect();
        let mut undecided =
            Vec::from_iter(found.undecided().take_while(|&it| usize::from(it) < targets.len()));
        let word = WordRun::find(analysis, &usual, &undecided);
        undecided.retain(|byte| word.as_ref().is_none_or(|word| !word.first.contains(byte)));
        let signs = Signs::find(analysis, &usual, &undecided);
        FirstBytes { word, signs, usual: Some(usual), ..found }
    }

    /// The bytes that tell no token and are not blank.
    pub fn undecided(&self) -> impl Iterator<Item = u8> + use<> {
        let mut is_told = [false; 256];
        let told = self.decided.values().flat_map(|decided| &decided.bytes).chain(&self.blank);
        told.for_each(|&byte| is_told[usize::from(byte)] = true);
        (0..=u8::MAX).filter(move |&byte| !is_told[usize::from(byte)])
    }

    pub fn may_fail(&self, token: TokenId) -> bool {
        self.decided.get(&token).is_some_and(|decided| decided.may_fail)
    }
}

/// `targets` has the state after each byte that is a whole character.
fn decided(
    Analysis { grammar, lexer, .. }: &Analysis,
    usual: &Rivals,
    targets: &[(u8, StateId)],
) -> BTreeMap<TokenId, Decided> {
    let (tokens, states) = (&grammar.tokens, &usual.states);
    let mut excluded: TokenSet =
        lexer.keywords.iter().flat_map(|keywords| keywords.patterns.iter().copied()).collect();
    let wide = lexer.dfa.alphabet.wide().iter().map(|&(_, class)| states[START].next(class));
    wide.for_each(|state| excluded.union_with(&states[state].ahead));
    let overshot: TokenSet = overshooting(states, |id| tokens[id].soft)
        .iter()
        .flat_map(|&state| states[state].ahead.iter())
        .collect();

    // The parser fails at an error token just as it does at a token that turns out malformed.
    let only_fails =
        |id: TokenId| matches!(tokens[id].role, Role::Error(_)) && tokens[id].scanner.is_none();
    let mut first_bytes = BTreeMap::<TokenId, Vec<u8>>::new();
    for &(byte, state) in targets {
        let ahead = &states[state].ahead;
        match Vec::from_iter(ahead.iter().filter(|&id| !only_fails(id)))[..] {
            [id] if tokens[id].role == Role::Plain
                && tokens[id].scanner.is_none()
                && ahead.intersection(&overshot).is_empty() =>
            {
                first_bytes.entry(id).or_default().push(byte);
            }
            _ => excluded.union_with(ahead),
        }
    }
    first_bytes.retain(|&id, _| !excluded.contains(id));
    let describe = |(id, bytes)| {
        let rivals = usual.of_token(id);
        let is_sure = |state: StateId| rivals.states[state].sure_winner().is_some();
        let may_fail = rivals.all.len() > 1 || !rivals.states[START].targets().all(is_sure);
        (id, Decided { bytes, may_fail, rivals })
    };
    first_bytes.into_iter().map(describe).collect()
}

/// Whether the state ends a skip, and all that can go on with that could also start it.
fn is_blank(tokens: &IdVec<TokenId, Token>, states: &States, state: StateId) -> bool {
    let skip = states[state].sure_winner().map(|token| &tokens[token]);
    let mut moves = states[state].transitions.iter();
    state != DEAD
        && skip.is_some_and(|skip| skip.role == Role::Skip && skip.scanner.is_none() && !skip.soft)
        && moves.all(|it| {
            it.to == state && it.classes.clone().all(|class| states[START].next(class) == state)
        })
}

/// The states on loops that may accept nothing, and that come after a match.
fn overshooting(states: &States, is_optional: impl Fn(TokenId) -> bool) -> Vec<StateId> {
    // A state that leads only to what it accepts is never entered in vain.
    let settled = |state: StateId| {
        let (accepts, ahead) = (&states[state].accepts, &states[state].ahead);
        states[state].conditions.is_empty()
            && (accepts.len() == ahead.len() || accepts.iter().any(|&token| !is_optional(token)))
    };
    let mut edges = lexer::edges(states);
    let matched = states.ids().filter(|&state| !states[state].accepts.is_empty());
    let after_match = graph::distances(&edges, matched);
    for (state, targets) in states.ids().zip(edges.iter_mut()) {
        targets.retain(|_| !settled(state) && after_match[state].is_some());
    }
    graph::cycles(&edges).concat()
}
