//! The code around an action. The user's tokens keep their spans, so errors and editors see them
//! as written.

use super::emitter::Emitter;
use super::types::Types;
use crate::ids::RuleId;
use crate::rust::action::{Action, Shape};
use crate::rust::header::Passing;
use crate::rust::names::{ident, occurs};
use crate::syntax::{Code, Name};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

/// Where an action stands.
pub(super) struct Site<'a> {
    pub rule: RuleId,
    /// Its type, if that is known.
    pub ty: Option<&'a TokenStream>,
    /// The variable that holds where its alternative began.
    pub start: &'a Ident,
    /// The bindings in sight.
    pub bound: &'a [&'a Name],
}

#[derive(Default)]
pub(super) struct Run {
    pub value: TokenStream,
    pub needs_start: bool,
    pub may_fail: bool,
}

impl Emitter<'_> {
    /// The expression that runs an action.
    pub(super) fn run(&self, code: &Code, site: &Site) -> Run {
        let (aliased, replaced) = self.parameters(code, site.rule);
        let action = match Action::read(self.rust.tokens(code), &replaced) {
            Ok(action) => action,
            Err(error) => return Run { value: error.into_compile_error(), ..Run::default() },
        };
        let (span, start) = (self.rust.located(code.loc), site.start);
        // The braces are the notation's, so `unused_braces` must not blame the user for them.
        let mut block: Vec<TokenTree> = action.block.clone().into_iter().collect();
        block.iter_mut().for_each(|braces| braces.set_span(span));
        let block = self.with_aliases(&aliased, block.into_iter().collect());
        let (ty, reborrows) = (site.ty.map(|ty| quote!(::<#ty>)), self.reborrows(code, site.bound));
        let call = match action.shape {
            Shape::Infallible => quote_spanned!(span=> __rt::act #ty(|| { #reborrows #block })),
            // With a bare block that never ends, rustc would warn that `Ok` is not reached.
            Shape::Fallible => quote_spanned! {span=> __rt::try_act #ty(|| {
                #reborrows
                __rt::Ok(if true #block else { __rt::never() })
            })},
            Shape::Suspending => quote_spanned! {span=> {
                let __failure = __rt::Failure::new();
                __rt::Failure::catch #ty(&__failure, async { #reborrows #block })
            }},
        };
        let may_fail = action.shape != Shape::Infallible;
        let mut value = match may_fail {
            false => call,
            true => quote_spanned! {span=> match #call {
                __rt::Ok(__value) => __value,
                __rt::Err(__cause) => return __rt::Err(__p.action_failed(#start, __cause)),
            }},
        };
        if self.may_change_peeks(code) {
            value = quote!({ __p.state_changed(); #value });
        }
        if action.uses_span {
            // A macro in the action may drop its `span!()`, so it is called here too, against a warning.
            value = quote!({
                let __span = __p.span(#start);
                macro_rules! span { () => { __span.start..__span.end } }
                let _ = span!();
                #value
            });
        }
        Run { value, needs_start: action.needs_start(), may_fail }
    }

    /// An action may move a `&mut` argument, so it gets a borrow of its own.
    fn reborrows(&self, code: &Code, bound: &[&Name]) -> TokenStream {
        let exclusive =
            self.header.arguments.iter().filter(|argument| argument.passing == Passing::Exclusive);
        let in_sight = |name: &&Name| {
            code.mentions(&name.text) && bound.iter().all(|other| other.text != name.text)
        };
        let names = exclusive
            .map(|argument| &argument.name)
            .filter(in_sight)
            .map(|name| self.variable(name));
        quote!(#(let #names = &mut *#names; let _ = &#names;)*)
    }

    /// The parameters of a generic rule that an action names as types. Most get an alias. But an
    /// alias cannot hold a type parameter of the grammar, so those are replaced in the action.
    fn parameters(&self, code: &Code, rule: RuleId) -> (Vec<Parameter>, Vec<Parameter>) {
        let types = Types { input: self.program.input, rust: self.rust, rules: &self.rule_types };
        let all = types.parameters(&self.program.rules[rule]).into_iter();
        let named =
            all.filter(|(name, _)| name.starts_with(char::is_uppercase) && code.mentions(name));
        let generics = || self.header.generics.iter().filter(|generic| !generic.is_lifetime);
        named.partition(|(_, ty)| {
            !generics().any(|generic| occurs(&generic.name.to_string(), ty.clone()))
        })
    }

    fn with_aliases(&self, parameters: &[Parameter], block: TokenStream) -> TokenStream {
        if parameters.is_empty() {
            return block;
        }
        // In two blocks, since a parameter may have the name of a type that it stands for.
        let (mut outer, mut inner) = (TokenStream::new(), TokenStream::new());
        let declared = self.header.generics.iter().filter(|generic| generic.is_lifetime);
        let mut lifetimes: Vec<String> = declared.map(|generic| generic.name.to_string()).collect();
        lifetimes.retain(|name| name != "input");
        lifetimes.push("input".into());
        for (index, (name, ty)) in parameters.iter().enumerate() {
            let used = lifetimes.iter().filter(|name| occurs(name, ty.clone()));
            let used: Vec<_> = used
                .map(|name| syn::Lifetime::new(&format!("'{name}"), Span::call_site()))
                .collect();
            let (hidden, name) =
                (format_ident!("__Parameter{index}"), ident(name, Span::call_site()));
            outer.extend(quote!(type #hidden<#(#used),*> = #ty;));
            inner.extend(quote!(type #name<#(#used),*> = #hidden<#(#used),*>;));
        }
        quote!({ #outer { #inner #block } })
    }
}

/// Its name, and the type that it stands for.
type Parameter = (String, TokenStream);
