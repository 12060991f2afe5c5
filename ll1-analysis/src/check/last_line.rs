//! Warns of an entry rule that cannot take the line break which every text ends with.

use crate::analysis::Analysis;
use crate::bnf::{Item, Symbol};
use crate::diagnostic::{Diagnostic, Kind};
use crate::graph;
use crate::ids::NonterminalId;

pub(crate) fn warnings(Analysis { grammar, bnf, sets, .. }: &Analysis) -> Vec<Diagnostic> {
    let Some(layout) = &grammar.layout else { return Vec::new() };
    let last_items = |id: NonterminalId| {
        bnf.nonterminals[id].productions.iter().flat_map(|production| {
            let required = production.items.iter().rposition(|item| !sets.is_nullable(item));
            &production.items[required.unwrap_or(0)..]
        })
    };
    let can_end_text = |item: &Item| match item.symbol {
        Symbol::Token(id) => grammar.tokens[id].layout.is_some() || !layout.line_ends.contains(id),
        Symbol::Nonterminal(_) => false,
    };
    let trailing = |id| last_items(id).filter_map(Item::nonterminal).collect();
    let edges = bnf.nonterminals.ids().map(trailing).collect();
    let can_end = graph::reaching(&edges, |id| last_items(id).any(can_end_text));
    let newline = grammar.token_name(layout.newline);
    let warning = |entry| {
        let name = &grammar.head(entry).name;
        let rule = &name.text;
        let headline =
            format!("`{rule}` cannot end with {newline}, as the last line of every text does");
        Diagnostic::new(Kind::Warning("last-line"), name.loc, headline)
            .note("a last line without a break gets an empty one, so only `prefix` can succeed")
            .help(format!("make the entry point a rule such as `pub line = {rule} {newline};`"))
    };
    grammar.entries().filter(|&entry| !can_end[entry]).map(warning).collect()
}
