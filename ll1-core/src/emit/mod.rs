//! Prints a `Program` as Rust, also one that has errors.
//!
//! The parser stands beside the macro call, in a `const _` block, so that each name in an action
//! means what it does there. All of its own names start with `__`. The module `g` holds only what
//! users name.

mod action;
mod body;
mod calls;
mod conditions;
mod decisions;
mod emitter;
mod entries;
mod expected;
mod first_byte;
mod functions;
mod kinds;
mod messages;
mod names;
mod navigation;
mod operators;
mod own_tokens;
mod packing;
mod parts;
mod rows;
mod rules;
mod scanner;
mod sequence;
mod states;
mod tables;
mod terms;
mod types;
mod views;

use crate::diagnostic::{Diagnostic, Kind};
use crate::program::Program;
use crate::rust::pieces::Rust;
use crate::syntax::{Document, Input};
use crate::tables::FlatTables;
use emitter::Emitter;
use proc_macro2::TokenStream;
use quote::quote;

/// `runtime` is the path of the crate `ll1`.
pub(crate) fn emit(
    document: &Document,
    program: &Program,
    diagnostics: &[Diagnostic],
    rust: &Rust,
    runtime: &TokenStream,
) -> TokenStream {
    let errors = messages::errors(diagnostics, rust);
    let fits = diagnostics.iter().all(|found| found.kind != Kind::TooLarge);
    let Some(header) = rust.header.as_ref().filter(|_| fits) else { return quote!(#(#errors;)*) };
    let tables = FlatTables::new(program);
    let first_error = errors.first().cloned().unwrap_or_default();
    let emitter = Emitter::new(program, &tables, rust, header, first_error);

    let name = emitter.public_name(program.name);
    let visibility = header.visibility.as_ref().map(|code| rust.tokens(code));
    let (docs, attributes) = (
        emitter.docs(&header.docs, "A parser made by `ll1!`."),
        emitter.attributes(&header.attributes),
    );
    let import_runtime = quote!(use #runtime::__private as __rt;);
    let (kind, kinds) = emitter.kinds(&name);
    let (public_entries, entries) = emitter.entries(&name, &import_runtime);
    let typed = emitter.typed(&import_runtime);
    let warnings = emitter.warnings(diagnostics);
    // Names that have the user's spans are linted as theirs.
    let lints = emitter.is_navigated.then(|| quote!(#[allow(nonstandard_style)]));
    let navigation = emitter.is_navigated.then(|| emitter.navigation(document));
    let source =
        if program.input == Input::Tokens { emitter.classifier() } else { emitter.scanner() };
    let (rules, conditions, tables) = (emitter.rules(), emitter.conditions(), emitter.tables());
    quote! {
        #(#errors;)*

        #docs
        #attributes
        #lints
        #visibility mod #name {
            #kind
            #public_entries
            #typed
            #warnings
            #navigation

            /// The FIRST and FOLLOW sets and the predictive table.
            pub static GRAMMAR: #runtime::Grammar = __Grammar::__SETS;

            /// Carries the parser's functions to this module, even from inside a function.
            #[doc(hidden)]
            pub(super) struct __Grammar;
        }

        #attributes
        const _: () = {
            #import_runtime
            type __Grammar = #name::__Grammar;

            #entries
            #rules
            #conditions
            #source
            #tables
            #kinds
        };
    }
}
