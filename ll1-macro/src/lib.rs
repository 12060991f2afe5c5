//! The procedural macro behind `ll1::ll1!`. Depend on the `ll1` crate, not on this one.

use proc_macro::TokenStream;

/// Expands `path_of_the_runtime; grammar…`.
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    ll1_core::expand(input.into()).into()
}
