//! The grammar's tokens as code: the runtime's `Scanner` trait.

use super::emitter::{Emitter, numbers};
use super::states::{Classes, Machine, byte_pattern};
use super::types::text_type;
use crate::ids::TokenId;
use crate::lexer::Keywords;
use crate::program::{Decided, WordRun};
use crate::syntax::{Matcher, Role, Token};
use crate::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

impl Emitter<'_> {
    pub(super) fn scanner(&self) -> TokenStream {
        let (first_bytes, mut classes) = (&self.program.first_bytes, Classes::default());
        let (word, scan) = (self.word(&mut classes), self.scan(&mut classes));
        let (sign, beside_raw) = (self.sign(), self.scan_beside_raw(&mut classes));
        let (mut arms, mut functions) = (TokenStream::new(), TokenStream::new());
        for (token, decided) in &first_bytes.decided {
            let (arm, function) = self.rest(*token, decided, &mut classes);
            arms.extend(arm);
            functions.extend(function);
        }
        let blank = classes.name(&first_bytes.blank);
        let mut blank_or_break = [&first_bytes.blank[..], &first_bytes.breaks].concat();
        blank_or_break.sort_unstable();
        let blank_or_break = classes.name(&blank_or_break);
        let blank_run = first_bytes
            .blank_run
            .map(|id| self.token(id))
            .map_or(quote!(__rt::INVALID), |name| quote!(#name));
        let (automaton, text) = (self.automaton(), text_type(self.program.input));
        let first_byte = self.first_byte_lookups();
        let memo = if first_bytes.overshoots { quote!(__rt::Memo) } else { quote!(()) };
        let plain = self.program.tokens.iter().skip(1).filter(|token| token.role == Role::Plain);
        let decisive = first_bytes.word.is_none()
            && self.program.lexer.keywords.is_none()
            && !first_bytes.blank.is_empty()
            && 2 * first_bytes.decided.len() > plain.count();
        let (is_skip, has_scan) = (
            self.is_among(|token| token.role == Role::Skip),
            self.is_among(|token| token.scanner.is_some()),
        );
        let scanners = self.program.tokens.pairs().filter_map(|(id, token)| {
            let (name, code) = (self.token(id), token.scanner.as_ref()?);
            let path = self.rust.tokens(code);
            Some(quote_spanned!(self.rust.located(code.loc)=> #name => __rt::finish_with::<#text>(#path, __intro, __rest),))
        });
        let words = if self.program.is_contextual { self.tables.tables.set_words } else { 0 };
        let rows = self.compiled_rows();
        let (packing, hard) = (&self.packing, &first_bytes.hard);
        let hard = (words > 0 && !hard.is_empty()).then(|| byte_pattern(hard)).into_iter();
        quote! {
            type __Set = __rt::Set<#words>;

            impl __rt::Scanner for __Grammar {
                type Set = __Set;
                const PACKING: &'static [__rt::Packing] = #packing;
                const AUTOMATON: &'static __rt::tables::Automaton<'static> = #automaton;
                const DECISIVE: __rt::bool = #decisive;
                type Memo = #memo;
                type Blank = #blank;
                type BlankOrBreak = #blank_or_break;
                const BLANK_RUN: __rt::RawToken = #blank_run;

                #rows

                #first_byte

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn rest(__token: __rt::RawToken, __bytes: &[__rt::u8], __start: __rt::usize, __scanned_end: __rt::usize) -> __rt::Option<__rt::usize> {
                    match __token { #arms _ => __rt::Some(__scanned_end) }
                }

                #word

                #sign

                #[inline(always)]
                fn scan(__bytes: &[__rt::u8], __start: __rt::usize, __allowed: __Set) -> __rt::Option<__rt::Match> {
                    #scan
                }

                #beside_raw

                #(#[inline(always)]
                fn starts_no_soft_token(__byte: __rt::u8) -> __rt::bool {
                    match __byte { #hard => true, _ => false }
                })*

                #[inline(always)]
                fn is_skip(__token: __rt::RawToken) -> __rt::bool {
                    #is_skip
                }

                #[inline(always)]
                fn has_scan(__token: __rt::RawToken) -> __rt::bool {
                    #has_scan
                }

                #[inline]
                fn finish(__token: __rt::RawToken, __intro: &#text, __rest: &#text) -> __rt::Option<__rt::usize> {
                    match __token { #(#scanners)* _ => __rt::None }
                }
            }

            #functions
            #classes
        }
    }

    fn is_among(&self, wanted: fn(&Token) -> bool) -> TokenStream {
        let ids = self.program.tokens.pairs().filter(|(_, token)| wanted(token));
        let names = ids.map(|(id, _)| self.token(id));
        quote!(match __token { #(#names => true,)* _ => false })
    }

    fn word(&self, classes: &mut Classes) -> Option<TokenStream> {
        let WordRun { token, run, exits, .. } = self.program.first_bytes.word.as_ref()?;
        let (name, class) = (self.token(*token), classes.name(run));
        let exit = (!exits.is_empty()).then(|| byte_pattern(exits)).into_iter();
        let keywords =
            self.program.lexer.keywords.as_ref().filter(|it| it.patterns.contains(token));
        let look_up = keywords.map(|keywords| {
            let is_long = |&id: &TokenId| self.program.tokens[id].literal.as_ref().is_some_and(|it| it.len() > 8);
            let long = keywords.tokens().filter(is_long).map(|id| self.token(id));
            let take = self.take_keyword(keywords, quote!(__is_expected));
            quote! {
                let __rt::Some(__keywords) = &Self::AUTOMATON.keywords else { return __rt::None };
                let __keyword = __keywords.find_by_head(__run.head, __run.length, __rt::tables::TokenId(#name)).0;
                match __keyword { #(#long => return __rt::None,)* _ => #take }
            }
        });
        let soft = self.program.tokens[*token].soft.then_some(&name).into_iter();
        Some(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn word(__bytes: &[__rt::u8], __start: __rt::usize, __is_expected: impl __rt::Fn(__rt::RawToken) -> __rt::bool) -> __rt::Option<__rt::Match> {
                #(if !__is_expected(#soft) { return __rt::None; })*
                let __run = __rt::short_run::<#class>(__bytes, __start)?;
                #(if let #exit = __run.next { return __rt::None; })*
                let (mut __token, __end) = (#name, __start + __run.length);
                #look_up
                __rt::Some(__rt::Match { token: __token, end: __end, stop: __end })
            }
        })
    }

    fn sign(&self) -> Option<TokenStream> {
        let groups = &self.program.first_bytes.signs;
        // Group 0 holds the bytes that are no sign, and any byte follows it.
        let (mut group_of, mut followed) = ([0; 256], [1_u32; 256]);
        for (group, signs) in (1..).zip(groups) {
            signs.bytes.iter().for_each(|&byte| group_of[usize::from(byte)] = group);
            signs.followers.iter().for_each(|&byte| followed[usize::from(byte)] |= 1 << group);
        }
        let (group_of, followed) = (Literal::byte_string(&group_of), numbers(followed));
        let tokens = groups.iter().map(|signs| self.token(signs.token));
        let soft =
            groups.iter().map(|signs| signs.token).filter(|&id| self.program.tokens[id].soft);
        let soft = soft.collect::<TokenSet>();
        let soft = soft.iter().map(|id| self.token(id));
        let is_soft = quote!((match __token { #(#soft => true,)* _ => false }));
        (!groups.is_empty()).then(|| quote! {
            #[inline(always)]
            fn sign(__byte: __rt::u8, __next: __rt::u8, __is_expected: impl __rt::Fn(__rt::RawToken) -> __rt::bool) -> __rt::Option<__rt::RawToken> {
                static __FOLLOWED: [__rt::u32; 256] = #followed;
                static __TOKENS: &[__rt::RawToken] = &[__rt::INVALID, #(#tokens),*];
                let __group = #group_of[__byte as __rt::usize];
                if __FOLLOWED[__next as __rt::usize] >> __group & 1 != 0 {
                    return __rt::None;
                }
                let __token = __TOKENS[__group as __rt::usize];
                if #is_soft && !__is_expected(__token) { __rt::None } else { __rt::Some(__token) }
            }
        })
    }

    /// The longest match at a byte that tells no token, or at a wide character.
    fn scan(&self, classes: &mut Classes) -> TokenStream {
        let first_bytes = &self.program.first_bytes;
        let Some(rivals) = &first_bytes.usual else { return quote!(__rt::None) };
        let undecided = Vec::from_iter(first_bytes.undecided());
        let machine = Machine::new(self, rivals, &undecided, true).code(classes);
        let look_up = self.program.lexer.keywords.as_ref().map(|keywords| {
            let patterns = keywords.patterns.iter().map(|&pattern| self.token(pattern));
            let take = self.take_keyword(keywords, quote!(__allowed.has));
            quote! {
                if let (#(#patterns)|*, __rt::Some(__keywords)) = (__token, &Self::AUTOMATON.keywords) {
                    let __keyword = __keywords.find(<Self as __rt::Language>::TABLES.tokens, __bytes, (__start, __end), __rt::tables::TokenId(__token)).0;
                    #take
                }
            }
        });
        quote! {
            #machine
            #look_up
            __rt::Some(__rt::Match { token: __token, end: __end, stop: __at })
        }
    }

    /// Makes `__token` the `__keyword`, unless that is soft and out of place.
    fn take_keyword(&self, keywords: &Keywords, is_expected: TokenStream) -> TokenStream {
        let soft = keywords.tokens().filter(|&keyword| self.program.tokens[keyword].soft);
        match &Vec::from_iter(soft.map(|keyword| self.token(keyword)))[..] {
            [] => quote!({
                __token = __keyword;
            }),
            soft => quote!(match __keyword {
                #(#soft)|* if !#is_expected(__keyword) => __rt::rarely(),
                _ => __token = __keyword,
            }),
        }
    }

    fn scan_beside_raw(&self, classes: &mut Classes) -> Option<TokenStream> {
        let rivals = self.program.first_bytes.beside_raw.as_ref()?;
        let machine = Machine::new(self, rivals, &Vec::from_iter(0..=u8::MAX), true).code(classes);
        let others = self.program.tokens.ids().filter(|&id| !rivals.all.contains(id));
        let others = self.whole_set(&others.collect());
        Some(quote! {
            #[inline(never)]
            fn scan_beside_raw(__bytes: &[__rt::u8], __start: __rt::usize, __allowed: __Set) -> __rt::Option<__rt::Match> {
                // Peeks and recovery may expect more than any decision does.
                if __allowed.meets(#others) {
                    return __rt::None;
                }
                #machine
                __rt::Some(__rt::Match { token: __token, end: __end, stop: __at })
            }
        })
    }

    /// For a token that its first byte decides: its arm in `rest`, and the function that this calls.
    fn rest(
        &self,
        id: TokenId,
        decided: &Decided,
        classes: &mut Classes,
    ) -> (TokenStream, TokenStream) {
        let (name, token) = (self.token(id), &self.program.tokens[id]);
        let literal = token
            .literal
            .as_deref()
            .filter(|_| matches!(token.matcher, Matcher::Literal) && !token.ignore_case)
            .filter(|_| decided.rivals.all.len() == 1 && token.word_of.is_none());
        let (end, function) = match literal {
            Some([_]) => (quote!(__rt::Some(__start + 1)), TokenStream::new()),
            Some(text) => {
                let text = Literal::byte_string(text);
                (quote!(__rt::literal(__bytes, __start, #text)), TokenStream::new())
            }
            None => {
                let function = quote::format_ident!("__scan_{}", self.names.tokens[id]);
                let definition = scan_one(
                    &function,
                    &Machine::new(self, &decided.rivals, &decided.bytes, false),
                    classes,
                );
                (quote!(#function(__bytes, __start)), definition)
            }
        };
        (quote!(#name => #end,), function)
    }
}

/// A function that gives the end of the one token that `machine` matches.
fn scan_one(name: &Ident, machine: &Machine, classes: &mut Classes) -> TokenStream {
    let code = machine.code(classes);
    let signature =
        quote!((__bytes: &[__rt::u8], __start: __rt::usize) -> __rt::Option<__rt::usize>);
    let end = quote!(if __token == __rt::INVALID { __rt::None } else { __rt::Some(__end) });
    let Some(window) = machine.window(classes) else {
        return quote!(#[inline] fn #name #signature { #code #end });
    };
    quote! {
        #[inline(never)]
        fn #name #signature {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __scan(__window: #window, __bytes: &[__rt::u8], __start: __rt::usize) -> __rt::Match {
                #code
                __rt::Match { token: __token, end: __end, stop: __at }
            }

            #[inline(never)]
            fn __in_whole_text #signature {
                let __rt::Match { token: __token, end: __end, .. } = __scan(#window::WHOLE_TEXT, __bytes, __start);
                #end
            }

            if let __rt::Some((__window, __text)) = #window::open(__bytes, __start) {
                let __found = __scan(__window, __text, 0);
                if #window::is_final(__found) {
                    return __rt::Some(__start + __found.end);
                }
            }
            __in_whole_text(__bytes, __start)
        }
    }
}
