//! One alternative: its terms in order, then its action or its values.

use super::action::{Run, Site};
use super::body::{Body, Earlier, Scope, Variable, Waiting};
use super::emitter::{Emitter, tuple};
use super::terms::capture;
use crate::program::{Outcome, Part, Sequence};
use crate::syntax::{Binding, Name};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

/// Where the value of a term goes: to its binding, or else to a temporary.
struct Place {
    pattern: TokenStream,
    value: TokenStream,
    variables: Vec<Variable>,
}

impl<'a> Body<'a> {
    /// Its statements, and whether they use `start`.
    pub fn sequence(
        &mut self,
        sequence: &'a Sequence,
        scope: &Scope<'a>,
        earlier: &[Earlier],
        start: &Ident,
    ) -> (TokenStream, bool) {
        let parts = &sequence.parts;
        let places: Vec<Option<Place>> = parts.iter().map(|part| self.place(part)).collect();
        let result = self.result(sequence, &places, scope, start);
        let terms: Vec<_> = parts.iter().map(|part| &part.term).collect();
        let afters = self.emitter.after_each(&terms, scope.after.clone());
        let assertions = sequence.assertions.iter().map(|&id| self.emitter.assert(id));
        let (mut statements, mut inner) =
            (quote!(#(#assertions;)*), scope.inner(scope.after.clone()));
        for (index, ((part, place), after)) in parts.iter().zip(&places).zip(afters).enumerate() {
            let value = match earlier.get(index) {
                Some(_) if place.is_none() => continue,
                Some(matched) => capture(&part.term.yields, matched),
                None => {
                    inner.after = after;
                    if index + 1 == parts.len() && !self.cycle.is_empty() {
                        inner.waiting.extend(waiting(sequence, &places, &result, start));
                    }
                    self.term(&part.term, &inner)
                }
            };
            statements.extend(match place {
                Some(Place { pattern, .. }) => quote!(let #pattern = #value;),
                None => quote!(#value;),
            });
            inner.bound.extend(seen_names(part));
        }
        statements.extend(result.value);
        (statements, result.needs_start)
    }

    fn place(&mut self, part: &Part) -> Option<Place> {
        let emitter = self.emitter;
        if let Some(binding) = part.seen_binding() {
            let variables = binding.names().into_iter().map(|(name, is_mutable)| Variable {
                name: emitter.variable(name),
                is_mutable,
                is_used: part.is_yielded || part.is_held,
            });
            let (pattern, value) =
                (emitter.pattern(binding, false), emitter.pattern(binding, true));
            return Some(Place { pattern, value, variables: variables.collect() });
        }
        part.is_yielded.then(|| {
            let mut name = self.temporary("value");
            name.set_span(emitter.located(part.loc));
            Place {
                pattern: quote!(#name),
                value: quote!(#name),
                variables: vec![Variable::temporary(name)],
            }
        })
    }

    /// What ends the sequence: its value if that is wanted, or else statements.
    fn result(
        &self,
        sequence: &Sequence,
        places: &[Option<Place>],
        scope: &Scope,
        start: &Ident,
    ) -> Run {
        let emitter = self.emitter;
        let value = match sequence.outcome {
            Outcome::Action(code) => {
                let bound: Vec<_> = scope
                    .bound
                    .iter()
                    .copied()
                    .chain(sequence.parts.iter().flat_map(seen_names))
                    .collect();
                let run = emitter
                    .run(code, &Site { rule: self.rule, ty: scope.ty, start, bound: &bound });
                let value = &run.value;
                return if sequence.is_wanted {
                    run
                } else {
                    Run { value: quote!(let _ = #value;), ..run }
                };
            }
            Outcome::Unknown => emitter.first_error.clone(),
            Outcome::Values if !sequence.is_wanted => TokenStream::new(),
            Outcome::Values => {
                let yielded = sequence.parts.iter().zip(places).filter(|(part, _)| part.is_yielded);
                let values: Vec<_> =
                    yielded.flat_map(|(_, place)| place).map(|place| place.value.clone()).collect();
                match values.len() {
                    1 => tuple(values),
                    _ => quote_spanned!(emitter.located(sequence.loc)=> (#(#values),*)),
                }
            }
        };
        Run { value, ..Run::default() }
    }
}

/// What the sequence does after its last term; `None` if it only hands that term's value on.
fn waiting<'a>(
    sequence: &Sequence<'a>,
    places: &[Option<Place>],
    result: &Run,
    start: &Ident,
) -> Option<Waiting<'a>> {
    let (last, before) = places.split_last()?;
    let action = match sequence.outcome {
        Outcome::Action(code) => Some(code),
        Outcome::Values | Outcome::Unknown => None,
    };
    let mut variables: Vec<_> =
        before.iter().flatten().flat_map(|place| place.variables.clone()).collect();
    if action.is_none() && variables.is_empty() {
        return None;
    }
    variables.extend(result.needs_start.then(|| Variable::temporary(start.clone())));
    let pattern = last.as_ref().map_or(quote!(_), |place| place.pattern.clone());
    Some(Waiting {
        variables,
        pattern,
        code: result.value.clone(),
        action,
        may_fail: result.may_fail,
    })
}

fn seen_names<'a>(part: &Part<'a>) -> impl Iterator<Item = &'a Name> + use<'a> {
    part.seen_binding().into_iter().flat_map(Binding::names).map(|(name, _)| name)
}

impl Emitter<'_> {
    fn pattern(&self, binding: &Binding, as_value: bool) -> TokenStream {
        match binding {
            Binding::Name { name, mutable } => {
                let name = self.variable(name);
                match *mutable && !as_value {
                    true => quote_spanned!(name.span()=> mut #name),
                    false => quote!(#name),
                }
            }
            Binding::Ignore if as_value => quote!(()),
            Binding::Ignore => quote!(_),
            Binding::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.pattern(part, as_value));
                quote!((#(#parts,)*))
            }
        }
    }
}
