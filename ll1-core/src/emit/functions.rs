//! How the code of a rule is declared as a function, and how that is called.

use super::emitter::{Emitter, number};
use crate::ids::RuleId;
use crate::rust::header::{Argument, Passing};
use crate::rust::types::regroup;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// A parameter or an argument that only some functions have.
pub(super) enum Extra {
    Nothing,
    Value(TokenStream),
    Const(TokenStream),
}

impl Extra {
    fn value_and_const(self) -> (Option<TokenStream>, Option<TokenStream>) {
        match self {
            Extra::Nothing => (None, None),
            Extra::Value(value) => (Some(quote!(#value,)), None),
            Extra::Const(constant) => (None, Some(constant)),
        }
    }
}

impl Emitter<'_> {
    /// The functions of a rule. `result` is the expression that parses it, as a `Result`.
    pub(super) fn rule_functions(&self, id: RuleId, result: &TokenStream) -> TokenStream {
        let (rule, ty) = (&self.program.rules[id], &self.rule_types[id]);
        let lints = self.attributes(&rule.head.lints);
        let level = || match (&rule.operators, rule.copies()) {
            (None, _) => Extra::Nothing,
            (_, []) => Extra::Value(quote!(__min: __rt::u16)),
            _ => Extra::Const(quote!(const __MIN: __rt::u16)),
        };
        if !rule.is_inlined {
            let function = self.define(&self.function("parse", id), level(), ty, result);
            return quote!(#lints #function);
        }
        let call = |min| self.inline_call_at(id, min, self.own_follow());
        let callable = match rule.copies() {
            [] => {
                let function = self.define(&self.copy(id, 0), level(), ty, &call(quote!(__min)));
                quote!(#[inline(never)] #function)
            }
            levels => {
                let copies = levels.iter().map(|&min| {
                    self.define(&self.copy(id, min), Extra::Nothing, ty, &call(literal(min)))
                });
                quote!(#(#[inline] #copies)*)
            }
        };
        let function = self.define(&self.function("inline", id), level(), ty, result);
        quote! {
            #callable

            #[cfg_attr(not(debug_assertions), inline(always))]
            #lints #function
        }
    }

    /// The `Result` of a rule that takes the operators from level `min` up.
    pub(super) fn call(&self, id: RuleId, min: u16, follow: Option<TokenStream>) -> TokenStream {
        let extra = match &self.program.rules[id].operators {
            Some(operators) if operators.copies.is_empty() => Extra::Value(literal(min)),
            _ => Extra::Nothing,
        };
        self.call_function(&self.copy(id, min), extra, follow)
    }

    /// The same, written out in the caller.
    pub(super) fn inline_call(
        &self,
        id: RuleId,
        min: u16,
        follow: Option<TokenStream>,
    ) -> TokenStream {
        self.inline_call_at(id, literal(min), follow)
    }

    fn inline_call_at(
        &self,
        id: RuleId,
        min: TokenStream,
        follow: Option<TokenStream>,
    ) -> TokenStream {
        let rule = &self.program.rules[id];
        debug_assert!(rule.is_inlined);
        let extra = match (&rule.operators, rule.copies()) {
            (None, _) => Extra::Nothing,
            (_, []) => Extra::Value(min),
            _ => Extra::Const(min),
        };
        self.call_function(&self.function("inline", id), extra, follow)
    }

    /// The function that takes the operators from level `min` up.
    fn copy(&self, id: RuleId, min: u16) -> Ident {
        match self.program.rules[id].copies().partition_point(|&other| other <= min) {
            0 | 1 => self.function("parse", id),
            copy => self.function(&format!("above{}", copy - 1), id),
        }
    }

    /// Hands on what the function's caller expects after it.
    pub(super) fn own_follow(&self) -> Option<TokenStream> {
        self.tracks_expected().then(|| quote!(__follow))
    }

    /// `fn name<…>(__p, extra, expected, arguments) -> Result<ty, Failed> where … { body }`
    pub(super) fn define(
        &self,
        name: &Ident,
        extra: Extra,
        ty: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let (extra, constant) = extra.value_and_const();
        let source = match self.token_type() {
            Some(token) => quote!(__rt::Payloads<'input, __Grammar, #token>),
            None => quote!(__rt::Source<'input, __Grammar>),
        };
        let follow = self.tracks_expected().then(|| quote!(__follow: __Expected,));
        let (arguments, prologue) = (self.argument_parameters(), self.prologue());
        let (generics, bounds) = (self.generics(|_| true, constant), &self.header.where_clause);
        quote! {
            fn #name #generics(__p: __rt::Parser<'_, 'input, impl #source>, #extra #follow #arguments)
                -> __rt::Result<#ty, __rt::Failed> #bounds
            {
                #prologue
                #body
            }
        }
    }

    /// A call of a function that [`define`](Self::define) made.
    pub(super) fn call_function(
        &self,
        name: &Ident,
        extra: Extra,
        follow: Option<TokenStream>,
    ) -> TokenStream {
        let (extra, constant) = extra.value_and_const();
        let (types, follow) = (self.type_arguments(|_| true, constant), follow.into_iter());
        let arguments = self.argument_values();
        quote!(#name #types(__p, #extra #(#follow,)* #(#arguments),*))
    }

    /// What hands the grammar's arguments on.
    pub(super) fn argument_values(&self) -> impl Iterator<Item = TokenStream> {
        self.header.arguments.iter().enumerate().map(|(index, argument)| {
            let span = self.rust.located(argument.ty.loc);
            let value = match self.unhidden(index, argument) {
                Some(name) => quote_spanned!(span=> #name!()),
                None => self.variable(&argument.name).into_token_stream(),
            };
            match argument.passing {
                Passing::Value => quote_spanned!(span=> __rt::argument(&#value)),
                Passing::Shared | Passing::Exclusive => value,
            }
        })
    }

    /// The grammar's arguments keep their own names, so Rust's rules say which of them an action sees.
    pub(super) fn argument_parameters(&self) -> TokenStream {
        let parameter = |argument: &Argument| {
            let (name, ty) =
                (self.variable(&argument.name), regroup(self.rust.tokens(&argument.ty)));
            quote!(#name: #ty,)
        };
        self.header.arguments.iter().map(parameter).collect()
    }

    /// Opens each function that has the grammar's arguments.
    pub(super) fn prologue(&self) -> TokenStream {
        let statements = |(index, argument): (usize, &Argument)| {
            let (name, unhidden) =
                (self.variable(&argument.name), self.unhidden(index, argument).into_iter());
            quote!(let _ = &#name; #(macro_rules! #unhidden { () => { #name } })*)
        };
        self.header.arguments.iter().enumerate().map(statements).collect()
    }

    /// A binding may hide an argument that a later call must hand on. This macro still reaches it,
    /// as the variables in a macro are those of the place where it is defined.
    fn unhidden(&self, index: usize, argument: &Argument) -> Option<Ident> {
        self.program
            .bound_names
            .contains(&argument.name.text[..])
            .then(|| format_ident!("__argument{index}"))
    }

    /// `<'input, …>` with the user's lifetimes, and those of their other parameters that are `wanted`.
    pub(super) fn generics(
        &self,
        wanted: impl Fn(&str) -> bool,
        last: Option<TokenStream>,
    ) -> TokenStream {
        let all = &self.header.generics;
        let is_declared = all.iter().any(|generic| generic.is_lifetime && generic.name == "input");
        let input = (!is_declared).then(|| quote!('input,));
        let kept =
            all.iter().filter(|generic| generic.is_lifetime || wanted(&generic.name.to_string()));
        let kept = kept.map(|generic| &generic.tokens);
        quote!(<#input #(#kept,)* #last>)
    }

    /// `::<T, …>` for a call of a function that has the same `generics`.
    pub(super) fn type_arguments(
        &self,
        wanted: impl Fn(&str) -> bool,
        last: Option<TokenStream>,
    ) -> Option<TokenStream> {
        let names = self
            .header
            .generics
            .iter()
            .filter(|generic| !generic.is_lifetime)
            .map(|generic| &generic.name);
        let names: Vec<_> = names.filter(|name| wanted(&name.to_string())).collect();
        (!names.is_empty() || last.is_some()).then(|| quote!(::<#(#names,)* #last>))
    }
}

fn literal(level: u16) -> TokenStream {
    number(level.into()).into_token_stream()
}
