//! What is used of a term, and its type.

use super::model::{Type, Yield};
use crate::grammar::{Grammar, Symbol, Term};
use crate::syntax::{Binding, TermKind};
use crate::yields::{has_value, yields};

/// What the `$` and `@` on a term make of it, if it is used.
pub(super) fn yield_of(term: &Term, is_used: bool) -> Yield {
    match &term.kind {
        _ if !is_used => Yield::Nothing,
        TermKind::Bind(_, inner) => yield_of(inner, true),
        TermKind::Text(_) => Yield::Text,
        TermKind::Spanned(inner) => Yield::Spanned(Box::new(yield_of(inner, true))),
        _ => Yield::Value,
    }
}

/// The term holds no action.
pub(super) fn type_of<'a>(grammar: &'a Grammar, term: &Term) -> Type<'a> {
    let of = |inner: &Term| type_of(grammar, inner);
    match &term.kind {
        TermKind::Atom(atom) => match atom.symbol {
            Symbol::Rule(rule) => Type::Rule(rule),
            Symbol::Token(id) => {
                grammar.tokens[id].payload.as_ref().map_or(Type::Text, Type::Payload)
            }
        },
        TermKind::Group(alternatives) if has_value(term) => {
            let first = &alternatives[0];
            let mut parts: Vec<_> =
                first.terms.iter().filter(|term| yields(first, term)).map(of).collect();
            if parts.len() == 1 { parts.remove(0) } else { Type::Tuple(parts) }
        }
        TermKind::Empty
        | TermKind::Group(_)
        | TermKind::Line(_)
        | TermKind::Any
        | TermKind::Not(_) => Type::Tuple(Vec::new()),
        TermKind::Text(_) => Type::Text,
        TermKind::Bind(_, inner) => of(inner),
        TermKind::Optional(inner) => Type::Option(Box::new(of(inner))),
        TermKind::Repeat(repeat) => Type::List(Box::new(of(&repeat.item))),
        TermKind::Spanned(inner) => Type::Tuple(vec![of(inner), Type::Span]),
    }
}

/// Whether `term` is bound to a name such as `_lock`, which no action in the `later` terms can move.
pub(super) fn is_held(term: &Term, later: &[Term]) -> bool {
    let Some(Binding::Name { name, .. }) = term.binding() else { return false };
    let mentions = |term: &Term| match &term.kind {
        TermKind::Group(all) => {
            all.iter().flat_map(|it| &it.action).any(|it| it.mentions(&name.text))
        }
        _ => false,
    };
    name.text.starts_with('_') && !later.iter().flat_map(Term::walk).any(mentions)
}
