//! Whether a grammar fits in the tables of a parser, whose ids and offsets are 16 bits wide.

use crate::analysis::Analysis;
use crate::bnf::Production;
use crate::diagnostic::{Diagnostic, Kind};
use crate::table::Row;

/// The runtime keeps the highest 16-bit values for itself.
const MOST: usize = 65_000;
/// A tree keeps a node's kind and field in 32 bits.
const MOST_FIELDS: usize = 16_000;
const MOST_CELLS: usize = 4_000_000;

pub(crate) fn too_large(analysis: &Analysis) -> Option<Diagnostic> {
    let Analysis { grammar, bnf, table, shape, .. } = analysis;
    let refuse = |loc, limit: String, help: &str| {
        let headline = format!("the grammar is too large: {limit}");
        Some(Diagnostic::new(Kind::TooLarge, loc, headline).help(help))
    };
    let refuse_whole = |limit| refuse(grammar.name.loc, limit, "split it into several grammars");

    // In a set of what is expected, a label is one more token. So is that of a rule's operators.
    let labelled = grammar.rules.ids().filter(|&rule| grammar.head(rule).label.is_some());
    let labels: usize =
        labelled.map(|rule| 1 + usize::from(bnf.operators.contains_key(&rule))).sum();
    if grammar.tokens.len() + labels > MOST || bnf.nonterminals.len() > MOST {
        let limit = format!("its tables hold up to {MOST} tokens, and as many rules and groups");
        return refuse_whole(limit);
    }
    for (id, nonterminal) in bnf.nonterminals.pairs() {
        if nonterminal.productions.iter().map(steps).sum::<usize>() > MOST {
            let limit = format!(
                "one rule or group holds up to {MOST} symbols and alternatives, and `{}` has more",
                analysis.rule_name(id)
            );
            return refuse(nonterminal.loc, limit, "move some of it into a rule of its own");
        }
    }
    let productions = bnf.nonterminals.iter().flat_map(|nonterminal| &nonterminal.productions);
    let operators = productions.filter(|production| production.operator.is_some()).count();
    let guards: usize = table.rows.iter().map(|row| row.guards.len()).sum();
    if operators > MOST || guards > MOST {
        return refuse_whole(format!("its tables hold up to {MOST} operators, and as many peeks"));
    }
    let mut shapes = [shape].into_iter().chain(shape.marked.iter().map(|marked| &marked.shape));
    if shapes.any(|shape| shape.fields.len() + shape.late.len() > MOST_FIELDS)
        || grammar.rules.len() + shape.nodes.len() > MOST
    {
        return refuse_whole(format!(
            "its trees tell apart up to {MOST_FIELDS} bindings, and {MOST} rules and `#[node]`s"
        ));
    }
    let cells: usize = table.rows.iter().map(stored_cells).sum();
    if cells > MOST_CELLS {
        let limit = format!("its predictive table has {cells} cells, and holds up to {MOST_CELLS}");
        return refuse_whole(limit);
    }
    None
}

/// The engine takes a step for each item, one to test an operator's level, and one to return.
fn steps(production: &Production) -> usize {
    production.items.len() + usize::from(production.operator.is_some()) + 1
}

/// A row is stored from its first to its last token that does not select its default.
fn stored_cells(row: &Row) -> usize {
    if row.cells.len() == 1 {
        return 0;
    }
    let others = row.cells.iter().enumerate().filter(|&(index, _)| row.default != Some(index));
    let ends = others.flat_map(|(_, tokens)| [tokens.first(), tokens.last()]).flatten();
    ends.clone().min().zip(ends.max()).map_or(0, |(first, last)| last.index() - first.index() + 1)
}
