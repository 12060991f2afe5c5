//! Turns a row of the predictive table into a `match` on the next token.

use super::emitter::{Emitter, number};
use crate::ids::NonterminalId;
use crate::program::{Asks, GO, Test};
use crate::token_set::TokenSet;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::collections::BTreeSet;

impl Emitter<'_> {
    /// Runs the arm of the branch that the table predicts. An empty arm shares the next one.
    pub(super) fn decide(&self, id: NonterminalId, mut arms: Vec<TokenStream>) -> TokenStream {
        if arms.len() == 1 {
            return arms.remove(0);
        }
        let fail = quote!(return __rt::Err(__rt::Failed));
        if self.program.decisions[id].guards.is_empty() {
            return self.predict(id, &arms, &fail);
        }
        // A guarded branch can be chosen in several ways, and its code must stand only once.
        let indexes: Vec<_> =
            (0..arms.len()).map(|index| number(index).into_token_stream()).collect();
        let chosen = self.predict(id, &indexes, &quote!(__rt::NONE));
        quote!(match #chosen { #(#indexes => #arms,)* _ => #fail })
    }

    /// Whether an option or a loop goes on.
    pub(super) fn goes_on(&self, id: NonterminalId) -> TokenStream {
        self.predict(id, &[0, 1].map(|branch| (branch == GO).into_token_stream()), &quote!(false))
    }

    /// Fails unless a guard of the decision holds.
    pub(super) fn assert(&self, id: NonterminalId) -> TokenStream {
        let guarded = self.guarded(id);
        quote!({ if (#guarded) == __rt::NONE { return __rt::Err(__rt::Failed); } })
    }

    /// The branch whose guard holds, or `NONE`. The runtime is asked only on a guard's token.
    fn guarded(&self, id: NonterminalId) -> TokenStream {
        let decision = &self.program.decisions[id];
        let (row, conditions) = (number(id.index()), self.conditions_of(decision));
        let ask = quote!(__p.guarded(#row, &mut #conditions)?);
        let sets: Option<Vec<_>> = decision.guards.iter().map(|guard| guard.tokens).collect();
        let Some(sets) = sets else { return ask };
        let tokens: TokenSet = sets.into_iter().flat_map(TokenSet::iter).collect();
        let tokens = tokens.iter().map(|token| self.token(token));
        quote!(match __p.next() { #(#tokens)|* => #ask, _ => __rt::NONE })
    }

    fn predict(
        &self,
        id: NonterminalId,
        arms: &[TokenStream],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let decision = &self.program.decisions[id];
        let peeks = decision.guards.iter().filter(|_| decision.asks == Asks::Tokens).map(|guard| {
            let (Some(token), [Test::Tokens(peek)]) =
                (guard.tokens.and_then(TokenSet::first), &guard.tests[..])
            else {
                unreachable!("the row asks only for tokens")
            };
            let (token, peek, arm) = (self.token(token), number(*peek), &arms[guard.branch]);
            quote!(#token if __p.peek(#peek) => #arm,)
        });
        let cells =
            (0..arms.len()).filter(|&branch| decision.default != Some(branch)).map(|branch| {
                let (cells, arm) = (&decision.cells[branch], &arms[branch]);
                let tokens = cells.iter().map(|token| self.token(token));
                if cells.is_empty() {
                    quote!(_ if false => #arm,)
                } else if arm.is_empty() {
                    quote!(#(#tokens |)*)
                } else {
                    quote!(#(#tokens)|* => #arm,)
                }
            });
        let (default, next) =
            (decision.default.map_or(otherwise, |branch| &arms[branch]), self.next_token(id));
        let by_token = quote!(match #next { #(#peeks)* #(#cells)* _ => #default });
        if decision.asks == Asks::Tokens {
            return by_token;
        }
        let branches: BTreeSet<_> = decision.guards.iter().map(|guard| guard.branch).collect();
        let (guarded, taken) = (self.guarded(id), branches.iter().map(|&branch| &arms[branch]));
        let branches = branches.iter().map(|&branch| number(branch));
        quote!(match #guarded { #(#branches => #taken,)* _ => #by_token })
    }

    fn next_token(&self, id: NonterminalId) -> TokenStream {
        // Where a prefix may end, text that only starts like a token must not continue it.
        let decision = &self.program.decisions[id];
        match decision.may_end
            && decision.first.iter().any(|token| self.program.first_bytes.may_fail(token))
        {
            true => quote!(__p.next_whole()),
            false => quote!(__p.next()),
        }
    }
}
