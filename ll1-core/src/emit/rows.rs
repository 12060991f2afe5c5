//! The engine's rows as functions, which `tree` runs where a text has no error.
//!
//! They only name their ops to a runner, and are compiled only for a program that needs them.

use super::emitter::{Emitter, number};
use crate::ids::NonterminalId;
use ll1_tables::{Op, OpId, RowId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

/// Even unused, the rows of a larger grammar would slow each of its builds.
const MOST_OPS: usize = 1000;
const MOST_OPS_INLINED: usize = 24;

impl Emitter<'_> {
    /// Items of the trait `Scanner`.
    pub(super) fn compiled_rows(&self) -> Option<TokenStream> {
        let tables = &self.tables.tables;
        let is_unfit = tables.has_conditions || self.is_navigated || !self.first_error.is_empty();
        if is_unfit || tables.ops.len() > MOST_OPS {
            return None;
        }
        let mut unread =
            Vec::from_iter(self.program.entries().map(|rule| self.tables.entries[&rule]));
        let (mut reached, mut functions, mut arms) = (BTreeSet::new(), Vec::new(), Vec::new());
        let mut sizes = BTreeMap::new();
        while let Some(op) = unread.pop() {
            let (Op::Call { row, .. } | Op::Operators { row }) = tables.ops[op.index()] else {
                continue;
            };
            if reached.insert(row.0) {
                unread.extend(self.starts(row).iter().flat_map(|&start| self.production(start)));
                let (id, name, body) = (number(row.index()), function(row), self.row(row, row));
                let hint = match self.inlined_size(row, &mut sizes).is_some() {
                    true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
                    false => quote!(#[inline]),
                };
                functions.push(quote! {
                    #hint
                    fn #name<__R: __rt::Runner>(__r: &mut __R, __s: &mut __R::Sink, __l: __rt::usize) -> __rt::Ran { #body }
                });
                arms.push(match tables.ops[op.index()] {
                    Op::Operators { .. } => quote!(#id => #name(__r, __s, 0),),
                    _ => quote!(#id => __R::call::<#id>(__r, __s, 0, __op, #name),),
                });
            }
        }
        (!arms.is_empty()).then(|| quote! {
            const HAS_ROWS: __rt::bool = true;

            fn run_row<__R: __rt::Runner>(__r: &mut __R, __s: &mut __R::Sink, __row: __rt::u16, __op: __rt::u32) -> __rt::Ran {
                #(#functions)*
                match __row { #(#arms)* _ => __rt::Err(__rt::Halt) }
            }
        })
    }

    /// The code of a row, in the function of the `owner`.
    fn row(&self, row: RowId, owner: RowId) -> TokenStream {
        let (id, flat) = (number(row.index()), &self.tables.tables.rows[row.index()]);
        let ops = |start| self.production(start).map(move |op| self.op(op, owner));
        let halt = quote!(_ => return __rt::Err(__rt::Halt));
        let has_operators = flat.levels.start < flat.levels.end;
        let choice = if has_operators || flat.guards.start < flat.guards.end {
            let arms = self.starts(row).iter().map(|&start| {
                let (offset, ops) = (number(start.index() - flat.ops.index()), ops(start));
                quote!(#offset => { #(#ops)* })
            });
            let choose = if has_operators { quote!(operator) } else { quote!(predict) };
            quote!(match __R::#choose::<#id>(__r, __s, __l)? { #(#arms)* #halt })
        } else {
            let (mut arms, mut otherwise) = (TokenStream::new(), halt);
            let cells = self.program.decisions[NonterminalId::new(row.index())].cells;
            for (&start, tokens) in self.starts(row).iter().zip(cells) {
                let (at, ops) = (number(start.index()), ops(start));
                let code = quote!({ __R::chosen(__r, __s, #at); #(#ops)* });
                let tokens = Vec::from_iter(tokens.iter().map(|token| number(token.index())));
                if start.index() - flat.ops.index() == flat.default.into() {
                    otherwise = quote!(_ => #code);
                } else if !tokens.is_empty() {
                    arms.extend(quote!(#(#tokens)|* => #code));
                }
            }
            quote!(match __R::next(__r) { #arms #otherwise })
        };
        if row == owner && self.is_loop(row) { quote!(loop { #choice }) } else { choice }
    }

    fn op(&self, op: OpId, owner: RowId) -> TokenStream {
        let at = number(op.index());
        match (self.tables.tables.ops[op.index()], self.jump(op)) {
            (_, Some(row)) if row == owner => quote!(continue),
            // A list that may end in its separator goes round two rows.
            (_, Some(row)) if self.jumps(row).any(|back| back == owner) => self.row(row, owner),
            (_, Some(row)) => {
                let name = function(row);
                quote!(return #name(__r, __s, __l))
            }
            (Op::Shift { token, .. }, _) => {
                let token = number(token.index());
                quote!(__R::shift::<#token>(__r, __s, __l, #at)?;)
            }
            (Op::Call { row, .. }, _) => {
                let (id, name) = (number(row.index()), function(row));
                quote!(__R::call::<#id>(__r, __s, __l, #at, #name)?;)
            }
            (Op::Return, _) => quote!(return __rt::Ok(())),
            (Op::Operator { .. } | Op::Operators { .. }, _) => TokenStream::new(),
        }
    }

    fn starts(&self, row: RowId) -> &[OpId] {
        &self.tables.productions[NonterminalId::new(row.index())]
    }

    /// Its ops, up to its return or its jump.
    fn production(&self, start: OpId) -> impl Iterator<Item = OpId> {
        let goes_on =
            |op: OpId| self.tables.tables.ops[op.index()] != Op::Return && self.jump(op).is_none();
        std::iter::successors(Some(start), move |&op| goes_on(op).then(|| op.plus(1)))
    }

    /// The row that goes on in the same frame from this op.
    fn jump(&self, op: OpId) -> Option<RowId> {
        let tables = &self.tables.tables;
        match tables.ops[op.index()] {
            Op::Call { row, last: true, .. } if tables.rows[row.index()].node.is_none() => {
                Some(row)
            }
            Op::Operators { row } => Some(row),
            _ => None,
        }
    }

    fn jumps(&self, row: RowId) -> impl Iterator<Item = RowId> {
        self.starts(row).iter().filter_map(|&start| self.jump(self.production(start).last()?))
    }

    fn callees(&self, row: RowId) -> impl Iterator<Item = RowId> {
        let ops = self.starts(row).iter().flat_map(|&start| self.production(start));
        ops.filter_map(|op| match self.tables.tables.ops[op.index()] {
            Op::Call { row, .. } | Op::Operators { row } => Some(row),
            _ => None,
        })
    }

    /// Its ops and those of the rows that are written out in it, if it is written out in its callers.
    fn inlined_size(&self, row: RowId, known: &mut BTreeMap<u16, Option<usize>>) -> Option<usize> {
        if let Some(&size) = known.get(&row.0) {
            return size;
        }
        known.insert(row.0, None);
        // A rule with a list has enough to do for a call.
        if self.is_loop(row) || self.is_rule(row) && self.has_loop(row) {
            return None;
        }
        let own = self.starts(row).iter().flat_map(|&start| self.production(start)).count();
        let inner = self.callees(row).filter_map(|callee| self.inlined_size(callee, known));
        let size = Some(own + inner.sum::<usize>()).filter(|&size| size <= MOST_OPS_INLINED);
        known.insert(row.0, size);
        size
    }

    fn is_rule(&self, row: RowId) -> bool {
        self.tables.tables.rows[row.index()].node.is_some()
    }

    fn has_loop(&self, row: RowId) -> bool {
        self.is_loop(row) || self.callees(row).any(|it| !self.is_rule(it) && self.has_loop(it))
    }

    /// Jumps go round one row, or the two of a list with separators; none goes round more.
    fn is_loop(&self, row: RowId) -> bool {
        self.jumps(row).any(|next| next == row || self.jumps(next).any(|back| back == row))
    }
}

fn function(row: RowId) -> Ident {
    format_ident!("__row{}", row.index())
}
