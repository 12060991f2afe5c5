//! The passes up to the table, in order, each with what holds after it.

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::{bnf, lexer, patterns, resolve, sets, shape, syntax, table};

/// A trial of a fix changes no token, so it does without the lexer, which then matches nothing.
pub(crate) fn run_up_to_table(
    document: &syntax::Document,
    mut diagnostics: Vec<Diagnostic>,
    needs_lexer: bool,
) -> Analysis {
    // Every name is a token or a rule, and no rule is generic.
    let mut grammar = resolve::resolve(document, &mut diagnostics);
    // Every token takes at least one character.
    let mut patterns = patterns::read(&grammar, &document.fragments, &mut diagnostics);
    // Every soft keyword is a word that its name matches.
    lexer::soften(&mut grammar, &mut patterns, &mut diagnostics);
    // Only sequences and choices are left.
    let bnf = bnf::Bnf::new(&grammar);
    let sets = sets::Sets::new(&grammar, &bnf);
    // Every token can win, and no skip hides a line break.
    let layout = lexer::Layout::new(&grammar, &bnf, &sets);
    patterns.patterns.retain(|_| needs_lexer);
    let lexer = lexer::Lexer::new(&grammar, patterns, layout, &mut diagnostics);
    // A cell holds several productions only where the user has not resolved it.
    let table = table::Table::new(&grammar, &bnf, &sets);
    // Every node of a tree has its kind and its field.
    let shape = shape::Shape::new(&grammar, &bnf, &mut diagnostics);
    Analysis { grammar, lexer, bnf, sets, table, shape, diagnostics }
}
