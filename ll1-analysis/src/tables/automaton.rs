//! Fills the lexer's tables.

use super::narrow::{self, narrow};
use super::sets::Sets;
use crate::ids::TokenId;
use crate::lexer::{Dfa, Keywords, Layout, Slot};
use crate::program::Program;
use crate::syntax::Token;
use crate::token_set::TokenSet;
use ll1_tables::{
    self as flat, OwnedAutomaton, OwnedContext, OwnedKeywords, OwnedLookaheads, OwnedSparseRows,
};
use std::collections::{BTreeMap, HashMap};

pub(super) fn automaton(program: &Program, sets: &mut Sets) -> OwnedAutomaton {
    let dfa = &program.lexer.dfa;
    let [next_low, next_high] = dfa.transition_bytes();
    let [starts, transitions] = dfa.sparse_rows();
    let or_invalid = |token: Option<TokenId>| token.map_or(flat::TokenId::INVALID, narrow::token);
    OwnedAutomaton {
        classes: dfa.alphabet.narrow_classes().into_iter().map(narrow).collect(),
        wide_starts: dfa.alphabet.wide().iter().map(|&(start, _)| start).collect(),
        wide_classes: dfa.alphabet.wide().iter().map(|&(_, class)| narrow(class)).collect(),
        class_count: dfa.alphabet.class_count,
        next_low,
        next_high,
        sparse: (!starts.is_empty()).then_some(OwnedSparseRows { starts, transitions }),
        accepts: dfa
            .states
            .iter()
            .map(|state| or_invalid(state.accepts.first().copied()))
            .collect(),
        leads_to: dfa.states.iter().map(|state| or_invalid(state.ahead.first())).collect(),
        anchored_start: narrow(dfa.anchored_start.index()),
        has_scans: dfa.has_scans,
        may_take_mark: dfa.may_take_mark(),
        keywords: program.lexer.keywords.as_ref().map(keywords),
        context: program.is_contextual.then(|| context(program, sets)),
        lookaheads: dfa.states.iter().any(|it| !it.conditions.is_empty()).then(|| lookaheads(dfa)),
        layout: program.lexer.layout.as_ref().map(|found| layout(found, sets)),
    }
}

fn lookaheads(dfa: &Dfa) -> OwnedLookaheads {
    let (mut table, mut rows) = (OwnedLookaheads::default(), HashMap::new());
    let anything = vec![true; dfa.alphabet.class_count + 1];
    for state in dfa.states.iter() {
        let start = table.candidates.len();
        for &token in state.accepts.iter().filter(|_| !state.conditions.is_empty()) {
            let allows = state.condition(token).map_or(&anything, |condition| &condition.allows);
            let row = *rows.entry(allows).or_insert_with(|| {
                table.allows.extend(allows.iter().copied().map(u8::from));
                narrow(table.allows.len() - allows.len())
            });
            table.candidates.push(flat::Candidate { token: narrow::token(token), row });
        }
        table.states.push(narrow::extent(start..table.candidates.len()));
    }
    table
}

fn layout(Layout { declared, line_starts }: &Layout, sets: &mut Sets) -> flat::Layout {
    let [indent, dedent] =
        declared.blocks.map_or([flat::TokenId::INVALID; 2], |pair| pair.map(narrow::token));
    flat::Layout {
        newline: narrow::token(declared.newline),
        has_blocks: declared.blocks.is_some(),
        indent,
        dedent,
        openers: sets.intern(&declared.openers),
        closers: sets.intern(&declared.closers),
        line_ends: sets.intern(&declared.line_ends),
        line_starts: sets.intern(line_starts),
    }
}

fn keywords(keywords: &Keywords) -> OwnedKeywords {
    let keyword = |Slot { word, mask, ignores_case, length, token }| flat::Keyword {
        word,
        mask,
        ignores_case,
        length: narrow(length),
        token: narrow::token(token),
    };
    OwnedKeywords {
        patterns: keywords.patterns.iter().copied().map(narrow::token).collect(),
        slots: keywords.slots.iter().map(|slot| slot.map(keyword).unwrap_or_default()).collect(),
        fold: keywords.fold,
        folds_unicode: keywords.folds_unicode,
        stem: keywords.stem,
        multiplier: keywords.multiplier,
        shift: keywords.shift,
        probes: keywords.probes,
    }
}

fn context(program: &Program, sets: &mut Sets) -> OwnedContext {
    let tokens = program.tokens;
    let mut those = |wanted: fn(&Token) -> bool| {
        sets.intern(&tokens.ids().skip(1).filter(|&id| wanted(&tokens[id])).collect())
    };
    let (hard, raw, scanned) =
        (those(|t| !t.soft), those(|t| t.raw), those(|t| t.scanner.is_some()));
    let (mut states, mut choices) = (Vec::new(), Vec::new());
    for state in program.lexer.dfa.states.iter() {
        states.push(flat::ContextState {
            ahead: sets.intern(&state.ahead),
            choices: narrow(choices.len()),
        });
        choices.extend(
            state.accepts.iter().copied().map(narrow::token).chain([flat::TokenId::INVALID]),
        );
    }
    let before_raw = sets.intern(&program.first_bytes.before_raw);
    OwnedContext {
        hard,
        raw,
        before_raw,
        scanned,
        soft_words: soft_words(program, sets),
        states,
        choices,
    }
}

fn soft_words(program: &Program, sets: &mut Sets) -> Vec<flat::SoftWords> {
    let (tokens, mut by_name) = (program.tokens, BTreeMap::<_, TokenSet>::new());
    let any_raw = tokens.iter().any(|token| token.raw);
    for (id, token) in tokens.pairs() {
        if let Some(name) = token.word_of.filter(|&name| any_raw || tokens[name].soft) {
            by_name.entry(name).or_default().insert(id);
        }
    }
    let flatten = |(name, keywords)| flat::SoftWords {
        name: narrow::token(name),
        keywords: sets.intern(&keywords),
    };
    by_name.into_iter().map(flatten).collect()
}
