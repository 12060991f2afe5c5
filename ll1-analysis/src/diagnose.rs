//! Gathers a grammar's errors and warnings: those of the passes, of the checks and of its conflicts.
//!
//! One cause gives one error: a fault that only follows from another is left out.

use crate::analysis::Analysis;
use crate::check::{attributes, last_line, patterns, size, split_words, structure};
use crate::conflict;
use crate::diagnostic::{self, Diagnostic};
use crate::lookahead::Lookahead;
use crate::syntax::Document;
use std::collections::HashSet;

/// How many errors other than conflicts are shown. The rest are counted.
const MOST_SHOWN: usize = 50;

/// The earlier passes' diagnostics and the new ones: in the order of the source, then the counts
/// of those that are left out.
pub(crate) fn diagnose(document: &Document, analysis: &Analysis) -> Vec<Diagnostic> {
    let lookahead = Lookahead::new(&analysis.grammar, &analysis.bnf, &analysis.sets);
    let has_errors = |found: &[Diagnostic]| found.iter().any(Diagnostic::is_error);
    let mut found = analysis.diagnostics.clone();
    // An entry rule or a peek's token may be in the text that could not be read.
    if !has_errors(&found) {
        found.extend(structure::missing_entry(analysis));
        found.extend(attributes::impossible_peeks(analysis, &lookahead));
    }
    found.extend(patterns::circular(analysis));
    found.extend(patterns::unbound_conditions(analysis));
    found.extend(structure::unproductive_rules(analysis));
    let (conflicts, more_conflicts) = conflict::report(document, analysis);
    if !has_errors(&found) && conflicts.is_empty() {
        found.extend(structure::unreachable_rules(analysis));
        found.extend(attributes::needless(analysis));
        found.extend(split_words::warning(analysis));
        found.extend(last_line::warnings(analysis));
        found.extend(conflict::losses::warnings(analysis));
    }

    // Each use of a generic rule finds the same faults in it.
    let mut seen = HashSet::new();
    found.retain(|found| seen.insert((found.loc, found.headline.clone())));
    let more_errors = drop_late_errors(&mut found);
    found.extend(conflicts);
    found.extend(size::too_large(analysis));
    found.sort_by_key(|found| found.loc.start);
    found.extend(more_conflicts.into_iter().chain(more_errors));
    found
}

/// Keeps the first errors, and gives one that counts the others.
fn drop_late_errors(found: &mut Vec<Diagnostic>) -> Option<Diagnostic> {
    // Rules that derive nothing come last, so as not to hide that the grammar has no meaning.
    found.sort_by_key(|found| (found.kind == diagnostic::Kind::Unproductive, found.loc.start));
    let mut errors = 0;
    let is_late = |found: &mut Diagnostic| {
        errors += usize::from(found.is_error());
        found.is_error() && errors > MOST_SHOWN
    };
    let late: Vec<_> = found.extract_if(.., is_late).collect();
    Some(Diagnostic::omitted(late.first()?.loc, late.len(), "error"))
}
