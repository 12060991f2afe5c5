//! Finds the bindings that each token and each use of a rule stands under.

use super::model::{Field, Place};
use crate::grammar::{Alternative, Atom, Grammar, Symbol, Term};
use crate::ids::TermId;
use crate::syntax::{Binding, TermKind};
use crate::yields::yields;
use std::collections::HashMap;

/// A term that is left out is in no field, and not sealed.
pub(super) type Places = HashMap<TermId, Place>;

pub(super) fn find(grammar: &Grammar) -> (Vec<Vec<String>>, Places) {
    let mut finder =
        Finder { fields: vec![Vec::new()], inner_fields: HashMap::new(), places: Places::new() };
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        finder.alternative(alternative, Scope::default(), &[]);
    }
    (finder.fields, finder.places)
}

struct Finder<'a> {
    fields: Vec<Vec<String>>,
    /// What a field becomes under one more name.
    inner_fields: HashMap<(usize, &'a str), usize>,
    places: Places,
}

#[derive(Clone, Copy, Default)]
struct Scope {
    field: usize,
    is_sealed: bool,
    /// Whether it is under a `$`, whose text has all the literals too.
    is_text: bool,
    /// Whether an action may see the bindings here. If not, they only name nodes.
    has_action: bool,
}

impl Scope {
    const SEALED: Scope = Scope { field: 0, is_sealed: true, is_text: false, has_action: false };
}

impl<'a> Finder<'a> {
    /// `parts` is the tuple that takes its values apart, if there is one.
    fn alternative(&mut self, alternative: &'a Alternative, scope: Scope, parts: &'a [Binding]) {
        let terms = &alternative.terms;
        // In `(":" type)` the literal is no part of the value, but in `("not" "in")` it is all there is.
        let has_content = terms.iter().any(|term| !is_punctuation(term));
        let takes_part = taken_by(parts, alternative, scope);
        let (mut parts, scope) =
            (parts.iter(), Scope { has_action: alternative.has_action(), ..scope });
        for term in terms {
            if has_content && !scope.is_text && is_punctuation(term) {
                self.term(term, Scope::SEALED);
            } else if let Some(part) =
                takes_part.filter(|takes| takes(alternative, term)).and_then(|_| parts.next())
            {
                self.bind(part, term, scope);
            } else {
                self.term(term, scope);
            }
        }
    }

    fn term(&mut self, term: &'a Term, scope: Scope) {
        match &term.kind {
            TermKind::Atom(_) if scope.field != 0 || scope.is_sealed => {
                let place = Place { field: Field::Known(scope.field), is_sealed: scope.is_sealed };
                self.places.insert(term.id, place);
            }
            TermKind::Group(alternatives) => {
                alternatives.iter().for_each(|inner| self.alternative(inner, scope, &[]));
            }
            TermKind::Repeat(repeat) => {
                self.term(&repeat.item, scope);
                repeat.separator.iter().for_each(|separator| self.term(separator, Scope::SEALED));
            }
            TermKind::Text(inner) => self.term(inner, Scope { is_text: true, ..scope }),
            TermKind::Bind(Binding::Ignore, inner) if !scope.is_text => {
                self.term(inner, Scope::SEALED);
            }
            TermKind::Bind(binding, inner) => self.bind(binding, inner, scope),
            _ => term.children().into_iter().for_each(|inner| self.term(inner, scope)),
        }
    }

    fn bind(&mut self, binding: &'a Binding, term: &'a Term, scope: Scope) {
        match (binding, &term.kind) {
            // The second part is a span, which is no node.
            (Binding::Tuple(parts), TermKind::Spanned(inner)) if parts.len() == 2 => {
                self.bind(&parts[0], inner, scope);
            }
            (Binding::Tuple(parts), TermKind::Group(alternatives))
                if alternatives.iter().all(|inner| taken_by(parts, inner, scope).is_some()) =>
            {
                alternatives.iter().for_each(|inner| self.alternative(inner, scope, parts));
            }
            _ => {
                let names = binding.names().into_iter();
                let field = names.fold(scope.field, |outer, (name, _)| self.add(outer, &name.text));
                self.term(term, Scope { field, ..scope });
            }
        }
    }

    fn add(&mut self, outer: usize, name: &'a str) -> usize {
        *self.inner_fields.entry((outer, name)).or_insert_with(|| {
            self.fields.push([&self.fields[outer][..], &[name.to_owned()]].concat());
            self.fields.len() - 1
        })
    }
}

type TermTest = fn(&Alternative, &Term) -> bool;

/// Tells the terms that the `parts` of a tuple take, if there is one for each. They are those with
/// a value. But a rule without a type has none, and counts too where only nodes are named.
fn taken_by(parts: &[Binding], alternative: &Alternative, scope: Scope) -> Option<TermTest> {
    let is_content: TermTest =
        |_, term| !is_punctuation(term) && !matches!(term.binding(), Some(Binding::Ignore));
    let fits = |test: TermTest| {
        let taken = alternative.terms.iter().filter(|term| test(alternative, term));
        (alternative.action.is_none() && taken.count() == parts.len()).then_some(test)
    };
    fits(yields).or_else(|| fits(is_content).filter(|_| !scope.has_action))
}

/// A bare literal, or a term that takes nothing.
fn is_punctuation(term: &Term) -> bool {
    match &term.kind {
        TermKind::Atom(Atom { symbol: Symbol::Token(_), silent, .. }) => *silent,
        kind => matches!(kind, TermKind::Empty | TermKind::Line(_)),
    }
}
