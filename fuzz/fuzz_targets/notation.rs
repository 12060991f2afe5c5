//! Any tokens expand, and to valid Rust if the Rust among them is valid.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use ll1_core::syntax::Matcher;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::Parser;

fuzz_target!(|text: &str| -> Corpus {
    // Outside the compiler, the text of every span is kept until this call.
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(grammar) = text.parse::<TokenStream>() else { return Corpus::Reject };
    let mut input: TokenStream = "::ll1;".parse().unwrap();
    input.extend(grammar.clone());
    let output = ll1_core::expand(input);
    if holds_valid_rust(grammar.clone())
        && declares_tokens_in_valid_rust(grammar)
        && let Err(error) = syn::parse2::<syn::File>(output.clone())
    {
        panic!("{error}, at {:?} in:\n{output}", error.span().source_text());
    }
    Corpus::Keep
});

/// Whether the parts that pass through unread are Rust: actions, attributes, array lengths
/// and tuple patterns.
fn holds_valid_rust(grammar: TokenStream) -> bool {
    let trees = Vec::from_iter(grammar);
    let is = |at: usize, mark| matches!(trees.get(at), Some(TokenTree::Punct(found)) if found.as_char() == mark);
    trees.iter().enumerate().all(|(at, tree)| {
        let TokenTree::Group(group) = tree else { return true };
        match group.delimiter() {
            Delimiter::Brace => syn::Block::parse_within.parse2(group.stream()).is_ok(),
            Delimiter::Bracket if at > 0 && is(at - 1, '#') => {
                syn::parse2::<syn::Meta>(group.stream()).is_ok()
            }
            Delimiter::Bracket if group.to_string().contains(';') => {
                syn::parse2::<syn::Type>(tree.clone().into()).is_ok()
            }
            Delimiter::Parenthesis if is(at + 1, ':') => {
                syn::Pat::parse_single.parse2(tree.clone().into()).is_ok()
            }
            _ => holds_valid_rust(group.stream()),
        }
    })
}

/// The same for the paths of scanners, and the patterns of tokens from the user's lexer.
fn declares_tokens_in_valid_rust(grammar: TokenStream) -> bool {
    let (document, ..) = ll1_core::notation::read(grammar);
    document.tokens.iter().all(|token| match (&token.matcher, &token.scanner) {
        (Matcher::Variant(pattern), _) => syn::Pat::parse_multi.parse_str(&pattern.text).is_ok(),
        (_, Some(path)) => syn::parse_str::<syn::ExprPath>(&path.text).is_ok(),
        _ => true,
    })
}
