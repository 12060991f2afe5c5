//! The scanner's tables of what each byte starts.

use super::emitter::{Emitter, numbers};
use crate::ids::TokenId;
use ll1_tables::{BLANK, UNDECIDED, WORD};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Items of the trait `Scanner`.
    pub(super) fn first_byte_lookups(&self) -> TokenStream {
        let (first_bytes, mut table) = (&self.program.first_bytes, [UNDECIDED; 256]);
        fill(&mut table, &first_bytes.blank, BLANK);
        for (&token, decided) in &first_bytes.decided {
            fill(&mut table, &decided.bytes, entry(token));
        }
        first_bytes.word.iter().for_each(|word| fill(&mut table, &word.first, WORD));
        let usual = lookup(quote!(first_byte), table);
        let past_breaks = self.program.lexer.layout.as_ref().map(|layout| {
            let newline = entry(layout.declared.newline);
            let mut table = table.map(|it| if it == newline { UNDECIDED } else { it });
            fill(&mut table, &first_bytes.breaks, BLANK);
            lookup(quote!(first_byte_past_breaks), table)
        });
        quote!(#usual #past_breaks)
    }
}

fn entry(token: TokenId) -> i32 {
    i32::try_from(token.index()).expect("tokens are capped")
}

fn fill(table: &mut [i32; 256], bytes: &[u8], entry: i32) {
    bytes.iter().for_each(|&byte| table[usize::from(byte)] = entry);
}

fn lookup(name: TokenStream, table: [i32; 256]) -> TokenStream {
    let is_narrow = table.iter().all(|&entry| entry < 128);
    let (entry, table) = (if is_narrow { quote!(i8) } else { quote!(i32) }, numbers(table));
    quote! {
        #[inline(always)]
        fn #name(__byte: __rt::u8) -> __rt::i32 {
            static __TABLE: [__rt::#entry; 256] = #table;
            __TABLE[__byte as __rt::usize] as __rt::i32
        }
    }
}
