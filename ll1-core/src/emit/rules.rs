//! One function for each rule. Rules that call one another in last position share a loop.

use super::action::Site;
use super::body::{Body, Frame, Scope};
use super::emitter::{Emitter, number, or_fail};
use super::functions::Extra;
use crate::ids::{IdVec, RuleId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn rules(&self) -> TokenStream {
        let mut cycle_of = IdVec::<RuleId, _>::filled(None, self.program.rules.len());
        for cycle in &self.program.cycles {
            cycle.iter().for_each(|&rule| cycle_of[rule] = Some(cycle));
        }
        let functions = cycle_of.pairs().map(|(rule, cycle)| match cycle {
            Some(cycle) if cycle[0] == rule => self.cycle(cycle),
            Some(_) => TokenStream::new(),
            None => {
                let value = self.recovering(rule, Body::new(self, rule, &[]).value(), false, true);
                self.rule_functions(rule, &ok(&self.rule_types[rule], &value))
            }
        });
        functions.collect()
    }

    /// Gives a rule its `#[recover]` value where `value` fails. If that `jumps`, it does so by
    /// returning `None`. Unless it `starts` here, the marks are already in scope.
    fn recovering(
        &self,
        rule: RuleId,
        value: TokenStream,
        jumps: bool,
        starts: bool,
    ) -> TokenStream {
        let head = self.program.rules[rule].head;
        let Some(code) = &head.recover else { return value };
        let (ty, id) = (&self.rule_types[rule], number(rule.index()));
        let known = head.ty.as_ref().map(|_| ty);
        let site = Site { rule, ty: known, start: &format_ident!("__rule_start"), bound: &[] };
        let action = self.run(code, &site).value;
        let action = if known.is_some() { action } else { quote!(let _ = #action;) };
        if self.program.rules[rule].resumes_operators() {
            let attempt = attempt(ty, &value);
            return quote!({
                let (mut __mark, __rule_start) = (__p.mark(), __p.start());
                let mut __recovered: __rt::Option<#ty> = __rt::None;
                loop {
                    match #attempt {
                        __rt::Ok(__value) => break __value,
                        __rt::Err(_) => __p.abandon(#id, __mark)?,
                    }
                    __recovered = __rt::Some({ #action });
                }
            });
        }
        let marks = starts.then(|| quote!(let (__mark, __rule_start) = (__p.mark(), __p.start());));
        let (attempt, arms) = match jumps {
            true => (
                attempt(
                    &quote!(__rt::Option<#ty>),
                    &quote!({ let __value: #ty = #value; __rt::Some(__value) }),
                ),
                quote!(__rt::Ok(__rt::Some(__value)) => __value, __rt::Ok(__rt::None) => continue 'again,),
            ),
            false => (attempt(ty, &value), quote!(__rt::Ok(__value) => __value,)),
        };
        quote!({
            #marks
            match #attempt {
                #arms
                __rt::Err(_) => {
                    __p.abandon(#id, __mark)?;
                    #action
                }
            }
        })
    }

    /// A jump leaves on the heap what its caller has still to do, and that is done on the way out.
    fn cycle(&self, cycle: &[RuleId]) -> TokenStream {
        let slots = Slots {
            cycle,
            typed: cycle.len() > 1
                && cycle.iter().any(|&rule| self.program.rules[rule].head.ty.is_some()),
        };
        let (mut frames, mut bodies) = (Vec::new(), Vec::new());
        for &rule in cycle {
            let mut body = Body::new(self, rule, cycle);
            (body.frames, body.always_saves) = (frames, slots.typed);
            bodies.push(slots.wrap(rule, self.recovering(rule, body.value(), true, true)));
            frames = body.frames;
        }
        let (last, indexes) = (bodies.pop(), (0..bodies.len()).map(number));
        let choice = if cycle.len() > 1 {
            quote!(match __rule { #(#indexes => #bodies,)* _ => #last })
        } else {
            quote!(#last)
        };
        let types: Vec<_> = cycle.iter().map(|&rule| self.rule_types[rule].clone()).collect();
        let slot_type = format_ident!("__Value{}", cycle[0].index());
        let ty = if slots.typed { quote!(#slot_type<#(#types),*>) } else { types[0].clone() };
        let (pending, resumes) = (
            variants(&format_ident!("__Pending"), frames.len()),
            frames.iter().enumerate().map(|(index, frame)| self.resume(index, frame, &slots)),
        );
        let value = match frames.is_empty() {
            true => quote!('again: loop { break #choice; }),
            false => quote!({
                #pending
                let mut __pending = __rt::Vec::new();
                let mut __value: #ty = 'again: loop { break #choice; };
                while let __rt::Some(__frame) = __rt::Vec::pop(&mut __pending) {
                    __value = match __frame { #(#resumes)* };
                }
                __value
            }),
        };
        if let [rule] = *cycle {
            return self.rule_functions(rule, &ok(&ty, &value));
        }
        let name = self.function("cycle", cycle[0]);
        let function = self.define(
            &name,
            Extra::Value(quote!(mut __rule: __rt::usize)),
            &ty,
            &ok(&ty, &value),
        );
        let slot_enum = slots.typed.then(|| variants(&slot_type, cycle.len()));
        let entrances = cycle.iter().enumerate().map(|(index, &rule)| {
            let index = number(index);
            let call = self.call_function(&name, Extra::Value(quote!(#index)), self.own_follow());
            self.rule_functions(
                rule,
                &ok(&self.rule_types[rule], &slots.unwrap(rule, or_fail(call))),
            )
        });
        let lints = cycle.iter().map(|&rule| self.attributes(&self.program.rules[rule].head.lints));
        quote!(#slot_enum #(#lints)* #function #(#entrances)*)
    }

    fn resume(&self, index: usize, frame: &Frame, slots: &Slots) -> TokenStream {
        let Frame { caller, callee, pattern, resume, may_fail } = frame;
        let (variant, inner) = (format_ident!("V{index}"), slots.unwrap(*callee, quote!(__value)));
        let mut value = quote!({ let __value = #inner; #resume });
        if *may_fail {
            value = self.recovering(*caller, value, false, false);
        }
        let value = slots.wrap(*caller, value);
        quote!(__Pending::#variant(#pattern) => #value,)
    }
}

/// Names the type first, so that a mismatch is blamed on the alternative that has it.
fn ok(ty: &TokenStream, value: &TokenStream) -> TokenStream {
    quote!(let __value: #ty = #value; __rt::Ok(__value))
}

/// The `Result` of code that may fail. It is a closure only to catch that, and so costs no call.
fn attempt(ty: &TokenStream, value: &TokenStream) -> TokenStream {
    let result = ok(ty, value);
    quote!(__rt::attempt::<#ty>(#[cfg_attr(not(debug_assertions), inline(always))] || { #result }))
}

/// An enum with one variant for each of its type parameters, which leaves the types to inference.
fn variants(name: &Ident, count: usize) -> TokenStream {
    let names: Vec<_> = (0..count).map(|index| format_ident!("V{index}")).collect();
    quote!(enum #name<#(#names),*> { #(#names(#names)),* })
}

/// Where the rules of a loop have types, their values share an enum.
struct Slots<'a> {
    cycle: &'a [RuleId],
    typed: bool,
}

impl Slots<'_> {
    fn variant(&self, rule: RuleId) -> TokenStream {
        let index = self.cycle.partition_point(|&other| other < rule);
        let (name, variant) =
            (format_ident!("__Value{}", self.cycle[0].index()), format_ident!("V{index}"));
        quote!(#name::#variant)
    }

    fn wrap(&self, rule: RuleId, value: TokenStream) -> TokenStream {
        let variant = self.variant(rule);
        if self.typed { quote!(#variant(#value)) } else { value }
    }

    fn unwrap(&self, rule: RuleId, slot: TokenStream) -> TokenStream {
        let variant = self.variant(rule);
        match self.typed {
            true => {
                quote!(match #slot { #variant(__value) => __value, _ => return __rt::Err(__rt::Failed) })
            }
            false => slot,
        }
    }
}

impl<'a> Body<'a> {
    /// The expression that parses the rule once.
    fn value(&mut self) -> TokenStream {
        let (emitter, rule) = (self.emitter, &self.emitter.program.rules[self.rule]);
        let ty = rule.head.ty.as_ref().map(|_| &emitter.rule_types[self.rule]);
        let scope = Scope { ty, after: emitter.after_rule(self.rule), ..Scope::default() };
        match &rule.operators {
            Some(operators) => self.climb(&rule.body, operators, scope),
            None => self.alternatives(&rule.body, &scope),
        }
    }
}
