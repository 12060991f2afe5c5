//! The code for a choice, and for each kind of term.

use super::body::{Body, Earlier, Scope, Variable, Waiting};
use super::emitter::{number, outlined, tuple};
use crate::ids::TokenId;
use crate::program::{Bracket, Branch, Choice, Loop, Node, Outcome, Shift, Term, Yield};
use crate::syntax::{Input, Matcher};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// What a term yields, from the variables that hold its value and its span.
pub(super) fn capture(yields: &Yield, matched: &Earlier) -> TokenStream {
    let Earlier { value, span } = matched;
    match yields {
        Yield::Nothing | Yield::Value => quote!(#value),
        Yield::Text => quote!(__p.slice(#span.start..#span.end)),
        Yield::Spanned(inner) => {
            tuple(vec![capture(inner, matched), quote!(#span.start..#span.end)])
        }
    }
}

impl<'a> Body<'a> {
    /// `start` holds where the alternative began, if some of it was matched `earlier`.
    pub fn choice(
        &mut self,
        choice: &'a Choice,
        scope: &Scope<'a>,
        earlier: &[Earlier],
        start: Option<&Ident>,
    ) -> TokenStream {
        let branches = choice.branches.iter();
        let mut arms = Vec::from_iter(branches.map(|it| self.branch(it, scope, earlier, start)));
        for &index in &choice.outlined {
            arms[index] = outlined(scope.ty, &arms[index]);
        }
        self.emitter.decide(choice.decision, arms)
    }

    pub fn branch(
        &mut self,
        branch: &'a Branch,
        scope: &Scope<'a>,
        earlier: &[Earlier],
        start: Option<&Ident>,
    ) -> TokenStream {
        let begins_here = start.is_none();
        let start = start.cloned().unwrap_or_else(|| self.temporary("start"));
        let (code, needs_start) = match branch {
            Branch::Sequence(sequence) => self.sequence(sequence, scope, earlier, &start),
            Branch::Factored { shared, rest } => {
                let has_action =
                    branch.sequences().iter().any(|one| matches!(one.outcome, Outcome::Action(_)));
                (self.factored(shared, rest, scope, earlier.to_vec(), &start), has_action)
            }
        };
        let mark = (begins_here && needs_start).then(|| quote!(let #start = __p.start();));
        quote!({ #mark #code })
    }

    fn factored(
        &mut self,
        shared: &'a [Term],
        rest: &'a Choice,
        scope: &Scope<'a>,
        mut earlier: Vec<Earlier>,
        start: &Ident,
    ) -> TokenStream {
        let last = self.emitter.before_decision(rest.decision, &scope.after);
        let afters = self.emitter.after_each(&Vec::from_iter(shared), last);
        let mut statements = TokenStream::new();
        for (term, after) in shared.iter().zip(afters) {
            let (from, value, span) =
                (self.temporary("start"), self.temporary("value"), self.temporary("span"));
            let code = self.node(&term.node, term.yields.uses_value(), &scope.inner(after));
            statements.extend(match term.yields.uses_span() {
                true => quote!(let #from = __p.start(); let #value = #code; let #span = __p.span(#from);),
                false => quote!(let #value = #code;),
            });
            earlier.push(Earlier { value, span });
        }
        statements.extend(self.choice(rest, scope, &earlier, Some(start)));
        statements
    }

    /// An expression for what the term yields; `()` if that is nothing.
    pub fn term(&mut self, term: &'a Term, scope: &Scope<'a>) -> TokenStream {
        let is_wanted = term.yields.uses_value();
        if !term.yields.uses_span() {
            return self.node(&term.node, is_wanted, scope);
        }
        let (start, value, span) =
            (self.temporary("start"), self.temporary("value"), self.temporary("span"));
        let captured = capture(&term.yields, &Earlier { value: value.clone(), span: span.clone() });
        let finish = quote!(let #span = __p.span(#start); #captured);
        let variables = vec![Variable::temporary(start.clone())];
        let waiting = Waiting { variables, ..Waiting::new(quote!(#value), finish.clone()) };
        let code =
            self.node(&term.node, is_wanted, &scope.inner(scope.after.clone()).then(waiting));
        quote!({ let #start = __p.start(); let #value = #code; #finish })
    }

    pub fn node(&mut self, node: &'a Node, is_wanted: bool, scope: &Scope<'a>) -> TokenStream {
        match node {
            Node::Empty => quote!(()),
            Node::Earlier => unreachable!("its sequence has its variables"),
            Node::Assertion(id) => self.emitter.assert(*id),
            Node::Token(shift) => self.shift(*shift, is_wanted, scope),
            Node::Call(call) => self.call(call, is_wanted, scope),
            Node::Group(choice) => self.choice(choice, scope, &[], None),
            Node::Option { decision, term } if is_wanted => {
                let some = Waiting::new(quote!(__some), quote!(__rt::Some(__some)));
                let value = self.term(term, &scope.clone().then(some));
                self.emitter.decide(*decision, vec![quote!(__rt::Some(#value)), quote!(__rt::None)])
            }
            Node::Option { decision, term } => {
                let present = self.term(term, scope);
                self.emitter.decide(*decision, vec![present, quote!(())])
            }
            Node::Loop(list) if list.is_outlined => {
                outlined(None, &self.repetition(list, is_wanted, scope))
            }
            Node::Loop(list) => self.repetition(list, is_wanted, scope),
        }
    }

    /// The user's own tokens cannot be read again after an error, so their parser tracks the open brackets.
    fn shift(&self, shift: Shift, is_wanted: bool, scope: &Scope) -> TokenStream {
        let (name, token) =
            (self.emitter.token(shift.token), self.token(shift.token, is_wanted, scope));
        match shift.bracket.filter(|_| self.emitter.program.input == Input::Tokens) {
            Some(Bracket::Opens(pair)) => {
                let pair = number(pair);
                quote!({ __p.open_bracket(#pair, #name); #token })
            }
            Some(Bracket::Closes(_)) => quote!({ __p.close_bracket(#name); #token }),
            None => token,
        }
    }

    fn token(&self, id: TokenId, is_wanted: bool, scope: &Scope) -> TokenStream {
        let (emitter, name) = (self.emitter, self.emitter.token(id));
        match (emitter.expected(&scope.after), is_wanted) {
            (_, true) if matches!(emitter.program.tokens[id].matcher, Matcher::Nothing) => {
                emitter.first_error.clone()
            }
            (Some(after), true) => emitter
                .payload(id, &after)
                .unwrap_or_else(|| quote!(__p.text_then::<#name>(#after)?)),
            (Some(after), false) => quote!(__p.token_then::<#name>(#after)?),
            (None, true) => quote!(__p.text::<#name>()?),
            (None, false) => quote!(__p.token::<#name>()?),
        }
    }

    fn repetition(&mut self, list: &'a Loop, is_wanted: bool, scope: &Scope<'a>) -> TokenStream {
        let emitter = self.emitter;
        let after_item = emitter.before_decision(list.again, &scope.after);
        let item = self.term(&list.item, &scope.inner(after_item.clone()));
        let separator = list.separator.as_ref().map(|separator| {
            let after = match list.any.filter(|_| list.trailing) {
                Some(any) => emitter.before_decision(any, &scope.after),
                None => emitter.before(&list.item.node, &after_item),
            };
            self.term(separator, &scope.inner(after))
        });
        let (more, any) = (emitter.goes_on(list.again), list.any.map(|any| emitter.goes_on(any)));
        let once = match is_wanted {
            true => quote!(if !__rt::push(&mut __items, #item, #more) { break; }),
            false => quote!(#item; if !#more { break; }),
        };
        let code = match (separator, list.at_least_one, list.trailing) {
            (None, false, _) if is_wanted => quote!(if #more { loop { #once } }),
            (None, false, _) => quote!(while #more { #item; }),
            (None, true, _) => quote!(loop { #once }),
            (Some(separator), false, true) => quote!(while #any { #once #separator; }),
            (Some(separator), false, false) => quote!(if #any { loop { #once #separator; } }),
            (Some(separator), true, true) => quote!(loop { #once #separator; if !#any { break; } }),
            (Some(separator), true, false) => quote!(loop { #once #separator; }),
        };
        match is_wanted {
            true => quote!({ let mut __items = __rt::Vec::new(); #code __items }),
            false => quote!({ #code }),
        }
    }
}
