//! Peeks that could not be run.

use crate::analysis::Analysis;
use crate::bnf::{Origin, Test};
use crate::diagnostic::{Diagnostic, Kind};
use crate::graph;
use crate::ids::{ConditionId, NonterminalId};

/// Peeks that come back to their own decision before they have passed a token.
pub(crate) fn circular(analysis: &Analysis) -> Vec<Diagnostic> {
    let Analysis { bnf, sets, .. } = analysis;
    let is_pattern = |id: &NonterminalId| analysis.origin(*id) == Origin::Pattern;
    if !bnf.nonterminals.ids().any(|id| is_pattern(&id)) {
        return Vec::new();
    }
    let error = |id: NonterminalId| {
        let rule = analysis.rule_name(id);
        let headline =
            format!("this peek can start with `{rule}`, which would ask it again for ever");
        Diagnostic::new(Kind::Error("circular-peek"), bnf.nonterminals[id].loc, headline)
            .help("start it with something else, such as the alternative's own first terms")
    };
    let cycles = graph::cycles(&bnf.with_patterns(sets.leading.clone()));
    cycles.into_iter().filter_map(|cycle| cycle.into_iter().find(is_pattern)).map(error).collect()
}

/// Conditions that need bindings, and that a peek reaches. It builds nothing, so it has none.
pub(crate) fn unbound_conditions(analysis: &Analysis) -> Vec<Diagnostic> {
    let conditions = &analysis.bnf.conditions;
    let error = |id: ConditionId| {
        let headline =
            "a peek can reach this condition, but makes none of the bindings that it uses";
        Diagnostic::new(Kind::Error("peeked-condition"), conditions[id].written.loc, headline)
            .help("end the peek before it, or keep what it needs in an argument of the grammar")
    };
    let peeked = analysis.peeked_conditions().into_iter();
    peeked.filter(|&id| conditions[id].uses_bindings).map(error).collect()
}

/// How many decisions that are written inside peeks have a conflict.
pub(crate) fn count_conflicts(analysis: &Analysis) -> usize {
    let bnf = &analysis.bnf;
    let mut parts = bnf.calls();
    parts.iter_mut().for_each(|called| called.retain(|&id| bnf.as_rule(id).is_none()));
    let patterns = bnf.nonterminals.ids().filter(|&id| analysis.origin(id) == Origin::Pattern);
    let inside = graph::postorder(&parts, patterns);
    inside.into_iter().filter(|&id| !analysis.table.rows[id].conflicts.is_empty()).count()
}

impl Analysis {
    /// The conditions that are asked inside some peek.
    pub(crate) fn peeked_conditions(&self) -> Vec<ConditionId> {
        let bnf = &self.bnf;
        if bnf.conditions.is_empty() {
            return Vec::new();
        }
        let peeks = bnf.nonterminals.ids().flat_map(|id| bnf.peeks(id));
        let roots = peeks.flat_map(|peek| bnf.run_by(&peek.test));
        let distances = graph::distances(&bnf.with_patterns(bnf.calls()), roots);
        let reached = bnf.nonterminals.ids().filter(|&id| distances[id].is_some());
        let condition = |test: &Test| if let Test::When(id) = *test { Some(id) } else { None };
        reached.flat_map(|id| bnf.peeks(id)).filter_map(|peek| condition(&peek.test)).collect()
    }
}
