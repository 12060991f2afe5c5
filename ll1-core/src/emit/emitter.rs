//! What every part of the printer needs.

use super::names::Names;
use super::packing::Packing;
use super::types::rule_types;
use crate::ids::{IdVec, RuleId, TokenId};
use crate::program::Program;
use crate::rust::header::Header;
use crate::rust::names::ident;
use crate::rust::pieces::Rust;
use crate::syntax::{Code, Loc, Name};
use crate::tables::FlatTables;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use std::fmt::Display;

pub(super) struct Emitter<'a> {
    pub program: &'a Program<'a>,
    pub tables: &'a FlatTables,
    pub rust: &'a Rust,
    pub header: &'a Header,
    pub names: Names,
    pub packing: Packing,
    pub rule_types: IdVec<RuleId, TokenStream>,
    /// Stands where a term has an error. The compiler shows equal errors once, and makes no
    /// others about an expression that has one.
    pub first_error: TokenStream,
    /// Whether the code is for rust-analyzer.
    pub is_navigated: bool,
}

impl<'a> Emitter<'a> {
    pub fn new(
        program: &'a Program<'a>,
        tables: &'a FlatTables,
        rust: &'a Rust,
        header: &'a Header,
        first_error: TokenStream,
    ) -> Self {
        let (names, rule_types) = (Names::new(program), rule_types(program, rust));
        let is_navigated = is_in_rust_analyzer();
        let packing = Packing::of(program, tables);
        Emitter {
            program,
            tables,
            rust,
            header,
            names,
            packing,
            rule_types,
            first_error,
            is_navigated,
        }
    }

    /// The user's attributes, as they are.
    pub fn attributes(&self, written: &[Code]) -> TokenStream {
        let written = written.iter().map(|code| self.rust.tokens(code));
        quote!(#(# #written)*)
    }

    pub fn docs(&self, written: &[Code], default: &str) -> TokenStream {
        if written.is_empty() { quote!(#[doc = #default]) } else { self.attributes(written) }
    }

    pub fn item_name(&self, name: &Name) -> Ident {
        ident(&name.text, self.located(name.loc))
    }

    /// Points errors at the user's text. Not so for rust-analyzer, where a name that stands there
    /// would lead to what has this span.
    pub fn located(&self, loc: Loc) -> Span {
        if self.is_navigated { Span::call_site() } else { self.rust.located(loc) }
    }

    /// A variable of the user's. It keeps its hygiene, so that their code sees it.
    pub fn variable(&self, name: &Name) -> Ident {
        ident(&name.text, self.rust.spans(name.loc).0)
    }

    /// The constant that holds a token's id.
    pub fn token(&self, id: TokenId) -> Ident {
        match self.names.tokens[id].as_str() {
            "" => format_ident!("__T{id}"),
            name => format_ident!("__T_{name}"),
        }
    }

    /// The function that does `job` for a rule.
    pub fn function(&self, job: &str, id: RuleId) -> Ident {
        let rule = &self.program.rules[id];
        let name = &self.names.declarations[rule.declaration];
        match rule.arguments.is_empty() {
            true => format_ident!("__{job}_{name}"),
            false => format_ident!("__{job}{id}_{name}"),
        }
    }
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// An array of numbers. One parse is many times faster than a token for each, in a debug build.
pub(super) fn numbers<T: Display>(values: impl IntoIterator<Item = T>) -> TokenStream {
    let values: Vec<String> = values.into_iter().map(|value| value.to_string()).collect();
    format!("[{}]", values.join(",")).parse().expect("numbers are tokens")
}

/// One value, a tuple, or `()`.
pub(super) fn tuple(mut parts: Vec<TokenStream>) -> TokenStream {
    if parts.len() == 1 { parts.remove(0) } else { quote!((#(#parts),*)) }
}

/// Like `?`, which in a debug build would keep one more copy of each value on the stack.
pub(super) fn or_fail(result: TokenStream) -> TokenStream {
    quote!(match #result { __rt::Ok(__value) => __value, __rt::Err(_) => return __rt::Err(__rt::Failed) })
}

/// The same `value`, from a function of its own. A closure takes along whatever is in sight.
pub(super) fn outlined(ty: Option<&TokenStream>, value: &TokenStream) -> TokenStream {
    let ty = ty.into_iter();
    or_fail(quote!(__rt::outlined(|| { let __value #(: #ty)* = #value; __rt::Ok(__value) })))
}

/// Whether the macro runs in rust-analyzer's server for macros.
///
/// `cfg(rust_analyzer)` would be a warning in the user's crate, and all would be generated in vain.
fn is_in_rust_analyzer() -> bool {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
}
