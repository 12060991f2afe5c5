//! The pairs of brackets in a grammar, and the rules that keep them balanced.

use crate::analysis::Analysis;
use crate::bnf::Symbol;
use crate::graph;
use crate::ids::{IdVec, NonterminalId, TokenId};

const PAIRS: [&[u8; 2]; 4] = [b"()", b"[]", b"{}", b"<>"];

pub(super) struct Pair {
    pub opener: TokenId,
    pub closer: TokenId,
    pub is_balanced: IdVec<NonterminalId, bool>,
}

pub(super) fn pairs(analysis: &Analysis) -> Vec<Pair> {
    let token = |byte: u8| {
        let mut all = analysis.grammar.tokens.pairs();
        all.find(|(_, token)| token.literal.as_deref() == Some(&[byte])).map(|(id, _)| id)
    };
    let pair =
        |&[opener, closer]: &[u8; 2]| Some(Pair::new(analysis, token(opener)?, token(closer)?));
    PAIRS.into_iter().filter_map(pair).collect()
}

impl Pair {
    fn new(analysis: &Analysis, opener: TokenId, closer: TokenId) -> Pair {
        let (bnf, mut pair) = (&analysis.bnf, Pair { opener, closer, is_balanced: IdVec::new() });
        let by_itself = IdVec::<NonterminalId, _>::from_iter(
            bnf.nonterminals.ids().map(|id| pair.closes(analysis, id, 0)),
        );
        // What is left after a shared `(` is unbalanced, and its rule is not.
        let mut is_rest = IdVec::<NonterminalId, _>::filled(false, by_itself.len());
        let rests = bnf
            .nonterminals
            .iter()
            .flat_map(|all| &all.productions)
            .filter_map(|production| production.rest);
        rests.for_each(|rest| is_rest[rest] = true);
        let spoilt = graph::reaching(&bnf.calls(), |id| !by_itself[id] && !is_rest[id]);
        pair.is_balanced = by_itself.ids().map(|id| by_itself[id] && !spoilt[id]).collect();
        pair
    }

    /// Whether each production closes just `depth` more brackets than it opens, and never more.
    fn closes(&self, analysis: &Analysis, id: NonterminalId, depth: usize) -> bool {
        analysis.bnf.nonterminals[id].productions.iter().all(|production| {
            let step = |depth: usize, symbol| match symbol {
                Symbol::Token(token) if token == self.opener => Some(depth + 1),
                Symbol::Token(token) if token == self.closer => depth.checked_sub(1),
                Symbol::Nonterminal(rest) if production.rest == Some(rest) => {
                    self.closes(analysis, rest, depth).then_some(0)
                }
                _ => Some(depth),
            };
            production.items.iter().map(|item| item.symbol).try_fold(depth, step) == Some(0)
        })
    }
}
