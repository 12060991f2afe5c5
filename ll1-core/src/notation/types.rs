//! Recognises the Rust in a signature: types, generic parameters and visibilities.
//!
//! They are passed on as written, so no tree of them is needed. `syn`'s own would more than double
//! its part in every user's build.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Result};
use syn::token::{Brace, Bracket, Paren};
use syn::{Lifetime, Lit, LitStr, Token, bracketed, parenthesized};

pub(super) struct Type;
pub(super) struct Visibility;
pub(super) struct WhereClause;
pub(super) struct Generics(pub Vec<Parameter>);

pub(crate) struct Parameter {
    /// With its bounds.
    pub tokens: TokenStream,
    pub name: Ident,
    pub is_lifetime: bool,
}

/// Takes the token if it is next.
macro_rules! eat {
    ($input:ident, $($token:tt)+) => {
        $input.parse::<Option<Token![$($token)+]>>()?.is_some()
    };
}

impl Parse for Type {
    fn parse(input: ParseStream) -> Result<Type> {
        ty(input).map(|()| Type)
    }
}

impl Parse for Visibility {
    fn parse(input: ParseStream) -> Result<Visibility> {
        input.parse::<Token![pub]>()?;
        if input.peek(Paren) {
            let inside;
            parenthesized!(inside in input);
            if eat!(inside, in) {
                path(&inside)?;
            } else if !(eat!(inside, crate) || eat!(inside, super) || eat!(inside, self)) {
                return Err(inside.error("expected `crate`, `super`, `self` or `in`"));
            }
        }
        Ok(Visibility)
    }
}

impl Parse for WhereClause {
    fn parse(input: ParseStream) -> Result<WhereClause> {
        input.parse::<Token![where]>()?;
        list(input, &mut |input| {
            if input.parse::<Option<Lifetime>>()?.is_none() {
                binder(input)?;
                ty(input)?;
            }
            input.parse::<Token![:]>()?;
            bounds(input)
        })?;
        Ok(WhereClause)
    }
}

impl Parse for Generics {
    fn parse(input: ParseStream) -> Result<Generics> {
        let mut parameters = Vec::new();
        angled(input, &mut |input| parameter(input).map(|found| parameters.push(found)))?;
        Ok(Generics(parameters))
    }
}

fn parameter(input: ParseStream) -> Result<Parameter> {
    let mut cursor = input.cursor();
    attributes(input)?;
    let (is_const, is_lifetime) = (eat!(input, const), input.peek(Lifetime));
    let name = if is_lifetime { input.parse::<Lifetime>()?.ident } else { input.parse()? };
    if is_const {
        input.parse::<Token![:]>()?;
        ty(input)?;
    } else if eat!(input, :) {
        bounds(input)?;
    }
    let mut tokens = TokenStream::new();
    while let Some((tree, rest)) = cursor.token_tree().filter(|_| cursor != input.cursor()) {
        tokens.extend([tree]);
        cursor = rest;
    }
    Ok(Parameter { tokens, name, is_lifetime })
}

fn ty(input: ParseStream) -> Result<()> {
    let inside;
    if eat!(input, !) || eat!(input, _) {
        Ok(())
    } else if eat!(input, &) {
        input.parse::<Option<Lifetime>>()?;
        let _ = eat!(input, mut);
        ty(input)
    } else if eat!(input, *) {
        if !eat!(input, const) {
            input.parse::<Token![mut]>()?;
        }
        ty(input)
    } else if input.peek(Paren) {
        parenthesized!(inside in input);
        list(&inside, &mut ty)
    } else if input.peek(Bracket) {
        bracketed!(inside in input);
        ty(&inside)?;
        if eat!(inside, ;) {
            inside.parse::<TokenTree>()?;
            inside.parse::<TokenStream>()?;
        }
        Ok(())
    } else if eat!(input, dyn) || eat!(input, impl) {
        bound(input)?;
        if eat!(input, +) { bounds(input) } else { Ok(()) }
    } else if input.peek(Token![for])
        || input.peek(Token![fn])
        || input.peek(Token![unsafe])
        || input.peek(Token![extern])
    {
        function(input)
    } else {
        named(input)
    }
}

fn function(input: ParseStream) -> Result<()> {
    binder(input)?;
    let _ = eat!(input, unsafe);
    if eat!(input, extern) {
        input.parse::<Option<LitStr>>()?;
    }
    input.parse::<Token![fn]>()?;
    signature(input)
}

/// `(A, b: B) -> C`
fn signature(input: ParseStream) -> Result<()> {
    let inside;
    parenthesized!(inside in input);
    list(&inside, &mut |input| {
        attributes(input)?;
        if input.peek2(Token![:]) && !input.peek2(Token![::]) {
            input.call(Ident::parse_any)?;
            input.parse::<Token![:]>()?;
        }
        if eat!(input, ...) { Ok(()) } else { ty(input) }
    })?;
    if eat!(input, ->) { ty(input) } else { Ok(()) }
}

/// A path, `<T as Trait>::Item`, or a macro.
fn named(input: ParseStream) -> Result<()> {
    if eat!(input, <) {
        ty(input)?;
        if eat!(input, as) {
            path(input)?;
        }
        input.parse::<Token![>]>()?;
        input.parse::<Token![::]>()?;
    }
    path(input)?;
    if eat!(input, !) {
        input.parse::<proc_macro2::Group>()?;
    }
    Ok(())
}

fn path(input: ParseStream) -> Result<()> {
    let _ = eat!(input, ::);
    loop {
        if !(eat!(input, crate) || eat!(input, super) || eat!(input, self) || eat!(input, Self)) {
            input.parse::<Ident>()?;
        }
        if input.peek(Token![<]) || (input.peek(Token![::]) && input.peek3(Token![<])) {
            let _ = eat!(input, ::);
            angled(input, &mut argument)?;
        }
        if !eat!(input, ::) {
            return Ok(());
        }
    }
}

fn argument(input: ParseStream) -> Result<()> {
    if input.peek(Lit) {
        return input.parse::<Lit>().map(drop);
    }
    if input.peek(Brace) {
        return input.parse::<TokenTree>().map(drop);
    }
    if input.parse::<Option<Lifetime>>()?.is_none() {
        ty(input)?;
        if eat!(input, =) {
            argument(input)?;
        } else if eat!(input, :) {
            bounds(input)?;
        }
    }
    Ok(())
}

/// Any number of them, joined by `+`.
fn bounds(input: ParseStream) -> Result<()> {
    while !is_list_end(input) && !input.peek(Token![,]) {
        bound(input)?;
        if !eat!(input, +) {
            break;
        }
    }
    Ok(())
}

fn bound(input: ParseStream) -> Result<()> {
    if input.parse::<Option<Lifetime>>()?.is_some() {
        return Ok(());
    }
    if input.peek(Paren) {
        let inside;
        parenthesized!(inside in input);
        return bound(&inside);
    }
    if eat!(input, use) {
        return angled(input, &mut argument);
    }
    let _ = eat!(input, ?);
    binder(input)?;
    path(input)?;
    if input.peek(Paren) { signature(input) } else { Ok(()) }
}

fn attributes(input: ParseStream) -> Result<()> {
    while input.peek2(Bracket) && eat!(input, #) {
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

/// `for<'a>`, if it is there.
fn binder(input: ParseStream) -> Result<()> {
    if eat!(input, for) { input.parse::<Generics>().map(drop) } else { Ok(()) }
}

type Item<'a> = &'a mut dyn FnMut(ParseStream) -> Result<()>;

fn angled(input: ParseStream, item: Item) -> Result<()> {
    input.parse::<Token![<]>()?;
    list(input, item)?;
    input.parse::<Token![>]>().map(drop)
}

fn list(input: ParseStream, item: Item) -> Result<()> {
    while !is_list_end(input) {
        item(input)?;
        if !is_list_end(input) {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

fn is_list_end(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![>])
}

#[cfg(test)]
mod tests {
    use super::*;

    const TYPES: &str = r#"! | _ | () | (u8,) | (A, (B, C)) | [u8] | [T; N + 1] | &'a mut [&str] | &&T
        *const *mut T | ::std::vec::Vec<Option<u8>> | Vec::<u8> | crate::a::B<'a, T,> | self::A | Self
        super::super::A | r#type | Map<K, V>::Entry | <T as Iterator>::Item | <[u8]>::Owned
        A<3, -1, true, 'x', {N + 1}> | dyn A | &(dyn A + Send + 'static) | Box<dyn Fn(&str) -> u8 + Send>
        Box<dyn for<'a> FnMut(&'a u8, u8)> | impl Iterator<Item = u8> + use<'a, T> | dyn (A) + B
        Box<dyn A<B<'a>: Copy, C = ()>> | fn() | fn(a: u8, _: u8) -> fn() -> ! | for<'a> fn(&'a u8)
        unsafe extern "C" fn(#[a] u8, ...) | m!(any tokens + here) | a::m![] | Vec<<T as A>::B>"#;

    #[test]
    fn types_agree_with_syn() {
        for text in TYPES.split(['|', '\n']) {
            assert!(syn::parse_str::<syn::Type>(text).is_ok(), "{text}");
            assert!(syn::parse_str::<Type>(text).is_ok(), "{text}");
            let trees = Vec::from_iter(text.parse::<TokenStream>().unwrap());
            for index in 0..trees.len() {
                let (before, from) = trees.split_at(index);
                for slip in [[before, &from[1..]].concat(), [before, &from[..1], from].concat()] {
                    let slip = TokenStream::from_iter(slip);
                    let is_type = syn::parse2::<syn::Type>(slip.clone()).is_ok();
                    assert!(is_type || syn::parse2::<Type>(slip.clone()).is_err(), "{slip}");
                }
            }
        }
    }

    #[test]
    fn parameters_keep_their_bounds() {
        let text = "<'a: 'b +, 'b:, T: ?Sized + Into<Vec<u8>>, const N: usize>";
        let parameters = syn::parse_str::<Generics>(text).unwrap().0;
        let names: Vec<_> =
            parameters.iter().map(|p| (p.name.to_string(), p.is_lifetime)).collect();
        let expected = [("a", true), ("b", true), ("T", false), ("N", false)];
        assert_eq!(names, expected.map(|(name, is_lifetime)| (name.into(), is_lifetime)));
        assert_eq!(parameters[2].tokens.to_string().replace(' ', ""), "T:?Sized+Into<Vec<u8>>");
    }

    #[test]
    fn clauses_and_visibilities_agree_with_syn() {
        for text in ["where", "where T: A, 'a: 'b,", "where for<'a> &'a T: A", "where T", "where ,"]
        {
            let is_valid = syn::parse_str::<syn::WhereClause>(text).is_ok();
            assert_eq!(syn::parse_str::<WhereClause>(text).is_ok(), is_valid, "{text}");
        }
        for text in ["pub", "pub(crate)", "pub(in crate::a)", "pub()", "pub(a)", "pub(self a)"] {
            let is_valid = syn::parse_str::<syn::Visibility>(text).is_ok();
            assert_eq!(syn::parse_str::<Visibility>(text).is_ok(), is_valid, "{text}");
        }
    }
}
