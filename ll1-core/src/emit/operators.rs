//! A rule with operators, by precedence climbing.

use super::body::{Body, Earlier, Scope};
use super::emitter::{number, outlined};
use super::expected::After;
use crate::program::{Branch, Choice, Node, Operator, Operators};
use crate::token_set::TokenSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl<'a> Body<'a> {
    /// An operand, then each operator that binds at least as tightly as `__min`.
    pub fn climb(
        &mut self,
        operands: &'a Choice,
        operators: &'a Operators,
        scope: Scope<'a>,
    ) -> TokenStream {
        let emitter = self.emitter;
        let scope = Scope { after: After::variable(quote!(__operators)), ..scope };
        let min = (!operators.copies.is_empty()).then(|| quote!(let __min = __MIN;));
        let (expected, first) =
            (emitter.after_operand(operators), self.alternatives(operands, &scope));
        if operators.all.is_empty() {
            return quote!({ #min #expected #first });
        }
        let has_nonassoc = operators.all.iter().any(|operator| operator.level.nonassoc);
        let mut arms = Vec::new();
        for joined in operators.all.split_inclusive(|operator| !operator.joins_next) {
            arms.resize(arms.len() + joined.len() - 1, TokenStream::new());
            arms.push(self.operator(joined, operators, has_nonassoc, scope.clone()));
        }
        arms.push(quote!(break 'operators));
        let (next, ty) = (emitter.decide(operators.decision, arms), &emitter.rule_types[self.rule]);
        let blocked = has_nonassoc.then(|| quote!(let mut __blocked = __rt::NONE;));
        let (start, first, mark) = match emitter.program.rules[self.rule].resumes_operators() {
            true => (
                quote!(__rule_start),
                quote!(match __recovered.take() { __rt::Some(__value) => __value, __rt::None => #first }),
                quote!(__mark = __p.mark_operator();),
            ),
            false => (quote!(__p.start()), first, TokenStream::new()),
        };
        let mut rest = quote!({
            #blocked
            let mut __left = __left;
            'operators: loop {
                #mark
                __left = #next;
            }
            __left
        });
        if operators.is_outlined {
            let (may_come, call) = (self.may_take(operators), outlined(Some(ty), &rest));
            rest = quote!(if #may_come { #call } else { __left });
        }
        quote!({
            #min
            let __start = #start;
            #expected
            let __left: #ty = #first;
            #rest
        })
    }

    /// Whether the next token may start an operator that binds tightly enough. It asks no guard.
    fn may_take(&self, operators: &Operators) -> TokenStream {
        let decision = &self.emitter.program.decisions[operators.decision];
        if !decision.guards.is_empty() {
            return quote!(true);
        }
        let arms = operators.all.iter().zip(decision.cells).flat_map(|(operator, tokens)| {
            let rank = number(operator.level.rank.into());
            let tokens = tokens.iter().map(|token| self.emitter.token(token));
            tokens.map(move |token| quote!(#token => __min <= #rank,))
        });
        quote!(match __p.next() { #(#arms)* _ => false })
    }

    /// The arm for one operator, or for several that are `joined`.
    fn operator(
        &mut self,
        joined: &'a [Operator],
        all: &Operators,
        has_nonassoc: bool,
        mut scope: Scope<'a>,
    ) -> TokenStream {
        let (level, rank) = (joined[0].level, number(joined[0].level.rank.into()));
        let mut block = has_nonassoc.then(|| quote!(__blocked = __rt::NONE;));
        if level.nonassoc {
            let own = self.emitter.operator_set(all, |other| other == level.rank);
            scope.after = After::variable(quote!((__operators - #own)));
            block = Some(quote! {
                if __blocked == #rank { __p.refuse_next(); break 'operators; }
                __blocked = #rank;
            });
        }
        let mut sequences = joined.iter().flat_map(|operator| operator.branch.sequences());
        let is_spanned = sequences.any(|sequence| sequence.parts[0].term.yields.uses_span());
        let span = is_spanned.then(|| quote!(let __left_span = __p.span(__start);));
        let start = format_ident!("__start");
        let value = match joined {
            [only] => self.branch(&only.branch, &scope, &[earlier("left")], Some(&start)),
            _ => self.joined(joined, &scope, &start),
        };
        // A copy must not inline itself without end. As a constant, this test removes the arms of
        // looser operators before the compiler inlines their operands.
        let is_looser = if all.copies.is_empty() {
            quote!(__min > #rank)
        } else {
            quote!(const { __MIN > #rank })
        };
        quote!({
            if #is_looser { break 'operators; }
            #block #span
            #value
        })
    }

    /// Parses the right operand, and only then asks which operator it was.
    fn joined(&mut self, joined: &'a [Operator], scope: &Scope<'a>, start: &Ident) -> TokenStream {
        let emitter = self.emitter;
        let infix = |operator: &'a Operator| {
            if let Branch::Sequence(sequence) = &operator.branch
                && let Node::Token(shift) = &sequence.parts[1].term.node
            {
                return (emitter.token(shift.token), sequence);
            }
            unreachable!("only an operator of one token is joined")
        };
        let infixes: Vec<_> = joined.iter().map(infix).collect();
        let (last, right) =
            (&infixes[infixes.len() - 1].0, &infixes[infixes.len() - 1].1.parts[2].term.node);
        let all = ["left", "operator", "right"].map(earlier);
        let mut arms = TokenStream::new();
        for (token, sequence) in &infixes {
            let pattern = if token == last { quote!(_) } else { quote!(#token) };
            let (value, _) = self.sequence(sequence, scope, &all, start);
            arms.extend(quote!(#pattern => { #value }));
        }
        let after = emitter.expected(&emitter.before(right, &scope.after));
        let after = after.unwrap_or_else(|| emitter.set(&TokenSet::new()));
        let is_wanted =
            infixes.iter().any(|(_, sequence)| sequence.parts[2].term.yields.uses_value());
        let right = self.node(right, is_wanted, &scope.inner(scope.after.clone()));
        quote! {
            let __operator = __p.next();
            __p.advance::<#last>(#after)?;
            let __right = #right;
            match __operator { #arms }
        }
    }
}

fn earlier(role: &str) -> Earlier {
    Earlier { value: format_ident!("__{role}"), span: format_ident!("__{role}_span") }
}
