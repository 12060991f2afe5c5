//! Attributes that cannot hold, or that resolve nothing.

use crate::analysis::Analysis;
use crate::bnf::{Nonterminal, Peek};
use crate::diagnostic::{Diagnostic, Edit, Fix, Kind, list};
use crate::ids::NonterminalId;
use crate::lookahead::Lookahead;

pub(crate) fn impossible_peeks(analysis: &Analysis, lookahead: &Lookahead) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for (id, nonterminal) in reachable(analysis) {
        for (index, production) in nonterminal.productions.iter().enumerate() {
            let judge = |peek| impossible_peek(analysis, lookahead, id, index, peek);
            errors.extend(production.peeks.iter().filter_map(judge));
        }
    }
    errors
}

fn impossible_peek(
    analysis: &Analysis,
    lookahead: &Lookahead,
    id: NonterminalId,
    production: usize,
    peek: &Peek,
) -> Option<Diagnostic> {
    let name = |token| analysis.grammar.token_name(token);
    let (tokens, mut paths) = (peek.test.tokens()?, lookahead.start(id, [production])?);
    for (index, &token) in tokens.iter().enumerate() {
        if index > 0 {
            paths = lookahead.advance(&paths, tokens[index - 1])?;
        }
        if !paths.next.contains(token) {
            let start: Vec<_> = tokens[..=index].iter().copied().map(name).collect();
            let headline = format!(
                "this peek can never hold: `{}` does not start with `{}`",
                analysis.production_text(id, production),
                start.join(" ")
            );
            let possible = list(paths.next.iter().map(name), "or");
            let error = Diagnostic::new(Kind::Error("impossible-peek"), peek.loc, headline);
            return Some(
                error.help(format!("in place of {}, it can have {possible}", name(token))),
            );
        }
    }
    None
}

/// A rule's attribute is listed for each of the rule's parts; the caller drops the repeats.
pub(crate) fn needless(analysis: &Analysis) -> Vec<Diagnostic> {
    const GREEDY: &str =
        "`#[greedy]` resolves nothing: no token can both continue this and follow it";
    const PEEK: &str = "`#[peek]` resolves nothing: the next token already decides";
    const FACTOR: &str =
        "`#[factor]` resolves nothing: no two alternatives start with the same symbol";
    let Analysis { grammar, bnf, table, .. } = analysis;
    let mut written = Vec::new();
    for (_, nonterminal) in reachable(analysis) {
        let head = grammar.head(nonterminal.rule);
        for production in &nonterminal.productions {
            written.extend(production.greedy.map(|loc| (loc, GREEDY)));
            written.extend(production.peeks.iter().map(|peek| (peek.loc, PEEK)));
        }
        written.extend(head.greedy.into_iter().chain(nonterminal.greedy).map(|loc| (loc, GREEDY)));
        written.extend(head.factor.map(|loc| (loc, FACTOR)));
    }
    written.retain(|(loc, _)| !table.used.contains(loc) && !bnf.factored.contains(loc));
    let warning = |(loc, headline)| {
        // `ll1 fix` removes it, since the peeks that it adds can leave nothing to share.
        let fix = (headline == FACTOR)
            .then(|| Fix { keeps_language: true, edits: vec![Edit::removal(loc)] });
        Diagnostic { fix, ..Diagnostic::new(Kind::Needless, loc, headline).help("remove it") }
    };
    written.into_iter().map(warning).collect()
}

fn reachable(analysis: &Analysis) -> impl Iterator<Item = (NonterminalId, &Nonterminal)> {
    analysis.bnf.nonterminals.pairs().filter(|&(id, _)| analysis.sets.depth[id].is_some())
}
