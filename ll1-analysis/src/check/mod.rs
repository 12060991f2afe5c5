//! Finds what keeps a resolved grammar from being a parser, apart from conflicts.

pub(crate) mod attributes;
pub(crate) mod last_line;
pub(crate) mod patterns;
pub(crate) mod size;
pub(crate) mod split_words;
pub(crate) mod structure;

use crate::analysis::Analysis;
use crate::lookahead::Lookahead;

/// How many errors its peeks have.
pub(crate) fn count_faulty_peeks(analysis: &Analysis) -> usize {
    let lookahead = Lookahead::new(&analysis.grammar, &analysis.bnf, &analysis.sets);
    attributes::impossible_peeks(analysis, &lookahead).len()
        + patterns::circular(analysis).len()
        + patterns::unbound_conditions(analysis).len()
        + patterns::count_conflicts(analysis)
}
