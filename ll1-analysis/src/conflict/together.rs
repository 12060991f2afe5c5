//! Finds fixes that can be applied at once, without the cost of wording anything.

use super::advice::{self, Outcome};
use super::proof::Trials;
use super::{MOST_SHOWN, classify};
use crate::diagnostic::{Diagnostic, Edit};
use crate::syntax::Document;

/// The edits of some fixes that keep the language, also together. There are none only if no
/// conflict has such a fix, or the block has another error.
pub fn safe_edits(document: &Document, diagnostics: Vec<Diagnostic>) -> Vec<Edit> {
    let analysis = crate::passes::run_up_to_table(document, diagnostics, true);
    let is_readable = !analysis.diagnostics.iter().any(Diagnostic::is_error);
    let among = |conflicts| {
        let trials = Trials::new(document, &analysis).filter(|_| is_readable)?;
        let outcomes = advice::fixes(&analysis, &trials, conflicts);
        let fixes = outcomes.iter().filter_map(|outcome| match outcome {
            Some(Outcome::Advised(advice)) if !advice.edits().is_empty() => Some(advice.edits()),
            _ => None,
        });
        Some(together(&trials, fixes)).filter(|edits| !edits.is_empty())
    };
    classify::conflicts(&analysis, MOST_SHOWN)
        .chunks(MOST_SHOWN)
        .find_map(among)
        .unwrap_or_default()
}

/// Each fix is safe alone. But what one adds, another can make a decision inherit.
fn together<'a>(trials: &Trials, fixes: impl Iterator<Item = &'a [Edit]>) -> Vec<Edit> {
    // Whether a rewrite is right can depend on text that it does not touch, so it goes alone.
    let only_adds = |fix: &[Edit]| {
        fix.iter().any(Edit::is_insertion)
            && fix.iter().all(|edit| edit.loc.end <= edit.loc.start + 1)
    };
    let mut apart: Vec<&[Edit]> = Vec::new();
    for fix in fixes {
        let touches = |edit: &Edit| {
            fix.iter().any(|own| own.loc.start <= edit.loc.end && edit.loc.start <= own.loc.end)
        };
        let fits = apart.first().is_none_or(|first| only_adds(first) && only_adds(fix));
        if fits && !apart.iter().copied().flatten().any(touches) {
            apart.push(fix);
        }
    }
    trials.allow(usize::MAX);
    let is_safe =
        |edits: &[Edit]| trials.run(edits).is_some_and(|trial| trials.loses_nothing(&trial));
    while apart.len() > 1 && !is_safe(&apart.concat()) {
        apart.truncate(apart.len() / 2);
    }
    apart.concat()
}
