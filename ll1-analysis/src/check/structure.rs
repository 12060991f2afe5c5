//! Faults in how a grammar's rules hang together.

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Kind, list};
use crate::graph;
use crate::ids::{DeclarationId, IdVec, NonterminalId};
use std::collections::{BTreeSet, HashSet};

pub(crate) fn missing_entry(Analysis { grammar, .. }: &Analysis) -> Option<Diagnostic> {
    if grammar.entries().next().is_some() {
        return None;
    }
    let (loc, rule) = match grammar.heads.first() {
        Some(head) => (head.name.loc, head.name.text.as_str()),
        None => (grammar.name.loc, "name"),
    };
    let headline = "the grammar has no `pub` rule, so nothing can be parsed with it";
    let error = Diagnostic::new(Kind::Error("no-entry-rule"), loc, headline);
    Some(error.help(format!("write `pub {rule} = …;` to make an entry point")))
}

/// One error for each cycle of rules that need one another; their callers are not at fault.
pub(crate) fn unproductive_rules(analysis: &Analysis) -> Vec<Diagnostic> {
    let Analysis { grammar, bnf, sets, .. } = analysis;
    if !sets.productive.contains(&false) {
        return Vec::new();
    }
    let mut needs = bnf.calls();
    for id in needs.ids() {
        needs[id].retain(|&other| !sets.productive[id] && !sets.productive[other]);
    }
    // One nonterminal alone is at fault too if it has no production: the operand of a rule that
    // has only operators.
    let is_at_fault = |members: &Vec<NonterminalId>| {
        let own: HashSet<_> = members.iter().collect();
        !sets.productive[members[0]]
            && members.iter().flat_map(|&id| &needs[id]).all(|id| own.contains(id))
    };
    let error = |members: Vec<NonterminalId>| {
        let rules: BTreeSet<_> = members.iter().map(|&id| analysis.rule_of(id)).collect();
        let first = *rules.first().expect("a component has a member");
        let headline = format!(
            "`{}` derives no finite text: every alternative needs {} again",
            grammar.rules[first].name,
            list(rules.iter().map(|&rule| format!("`{}`", grammar.rules[rule].name)), "or")
        );
        Diagnostic::new(Kind::Unproductive, grammar.head(first).name.loc, headline)
            .help("add an alternative that ends the recursion, or put `?` after the recursive part")
    };
    graph::components(&needs).into_iter().filter(is_at_fault).map(error).collect()
}

pub(crate) fn unreachable_rules(Analysis { grammar, sets, .. }: &Analysis) -> Vec<Diagnostic> {
    let mut reached = IdVec::filled(false, grammar.heads.len());
    for (id, rule) in grammar.rules.pairs() {
        reached[rule.declaration] |= sets.depth[id].is_some();
    }
    let warning = |id: DeclarationId| {
        let name = &grammar.heads[id].name;
        let headline = format!("the rule `{}` is never used", name.text);
        Diagnostic::new(Kind::Unreachable(id), name.loc, headline)
            .help("use it from an entry rule, or remove it")
    };
    reached.ids().filter(|&id| !reached[id]).map(warning).collect()
}
