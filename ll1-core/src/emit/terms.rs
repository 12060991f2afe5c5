//! The code inside a rule's function: choices from the table, sequences, and terms.

use super::expected::After;
use super::values::{has_value, keeps, tuple};
use super::{Emitter, number};
use crate::bnf::{GO, NonterminalId, Production};
use crate::grammar::{Alternative, Atom, RuleId, Symbol, Term, TokenId};
use crate::lean::{Gather, sort_by};
use crate::syntax::{Binding, Matcher, Name, Repeat, TermKind};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// Writes one rule.
pub(super) struct Body<'a> {
    pub emitter: &'a Emitter<'a>,
    pub rule: RuleId,
    /// The rules that share its loop.
    cycle: &'a [RuleId],
    pub frames: Vec<Frame>,
    /// Whether a jump needs a frame even if its caller has nothing left to do.
    pub always_saves: bool,
    temporaries: usize,
}

/// Where a term stands.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    /// Those of the innermost rule or group.
    pub alternatives: &'a [Alternative],
    /// Whether the value is used. If not, the code yields `()`.
    pub wanted: bool,
    /// The value's type, where that is the rule's.
    pub ty: Option<TokenStream>,
    pub after: After,
    pub bound: Vec<(&'a Name, bool)>,
    pub waiting: Waiting<'a>,
}

/// What the rule does after a term in last position, in case that is a jump.
#[derive(Clone, Default)]
pub(super) struct Waiting<'a> {
    /// Each makes a new `__value` from the last, outermost first.
    steps: Vec<TokenStream>,
    names: Vec<(&'a Name, bool)>,
    temporaries: Vec<Ident>,
    may_fail: bool,
}

/// What one jump saves, and how the caller goes on from it.
pub(super) struct Frame {
    pub caller: RuleId,
    pub callee: RuleId,
    pub pattern: TokenStream,
    pub steps: Vec<TokenStream>,
    pub may_fail: bool,
}

/// A term that was matched before its alternative was chosen: a left operand, or a shared start.
#[derive(Clone)]
pub(super) struct Taken {
    pub value: Ident,
    pub span: Ident,
}

/// Whether it is under a `$` or an `@`.
pub(super) fn is_captured(term: &Term) -> bool {
    match &term.kind {
        TermKind::Bind(_, inner) => is_captured(inner),
        kind => matches!(kind, TermKind::Text(_) | TermKind::Spanned(_)),
    }
}

/// Whether its value holds that of its core, which `$` drops.
fn uses_core(term: &Term) -> bool {
    match &term.kind {
        TermKind::Bind(_, inner) | TermKind::Spanned(inner) => uses_core(inner),
        kind => !matches!(kind, TermKind::Text(_)),
    }
}

/// The term's value, from that of its core and its span.
fn capture(term: &Term, value: &Ident, span: &Ident) -> TokenStream {
    match &term.kind {
        TermKind::Bind(_, inner) => capture(inner, value, span),
        TermKind::Text(_) => quote!(__p.slice(#span.start..#span.end)),
        TermKind::Spanned(inner) => {
            tuple(vec![capture(inner, value, span), quote!(#span.start..#span.end)])
        }
        _ => quote!(#value),
    }
}

/// The binding of term number `index`, if an action can see it.
fn seen_binding(alternative: &Alternative, index: usize) -> Option<&Binding> {
    let seen = || {
        alternative.action.is_some() || alternative.terms[index + 1..].iter().any(Term::has_action)
    };
    alternative.terms[index]
        .binding()
        .filter(|binding| !matches!(binding, Binding::Ignore) && seen())
}

fn is_yielded(alternative: &Alternative, index: usize, scope: &Scope) -> bool {
    scope.wanted && alternative.action.is_none() && keeps(alternative, &alternative.terms[index])
}

fn is_used(alternative: &Alternative, index: usize, scope: &Scope) -> bool {
    seen_binding(alternative, index).is_some() || is_yielded(alternative, index, scope)
}

impl<'a> Scope<'a> {
    /// For a term inside this one. Nothing waits for it unless that is added.
    fn inner(&self, wanted: bool, after: After) -> Scope<'a> {
        Scope { wanted, ty: None, after, ..self.clone() }
    }

    /// Adds what is done with the term's value, which `step` knows as `name`.
    fn then(mut self, name: &TokenStream, step: &TokenStream) -> Self {
        self.waiting.steps.push(quote!({ let #name = __value; #step }));
        self
    }
}

impl Emitter<'_> {
    /// Runs the arm of the production that the table predicts.
    pub(super) fn decide(&self, id: NonterminalId, mut arms: Vec<TokenStream>) -> TokenStream {
        let row = &self.analysis.table.rows[id];
        if arms.len() == 1 {
            return arms.remove(0);
        }
        let fail = quote!(return __rt::Err(__rt::Failed));
        if row.guards.is_empty() {
            return self.predict(id, &arms, &fail);
        }
        // A peeked production can be chosen in several ways, and its code must stand only once.
        let indexes: Vec<_> = (0..arms.len()).map(number).map(|index| quote!(#index)).collect();
        let chosen = self.predict(id, &indexes, &quote!(__rt::NONE));
        quote!(match #chosen { #(#indexes => #arms,)* _ => #fail })
    }

    fn predict(
        &self,
        id: NonterminalId,
        arms: &[TokenStream],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let row = &self.analysis.table.rows[id];
        let guards =
            row.guards.iter().zip(&self.program.guards[self.program.rows[id].guards.0..]).map(
                |(guard, emitted)| {
                    let (token, peek, arm) =
                        (self.token(emitted.token), number(emitted.peek), &arms[guard.production]);
                    quote!(#token if __p.peek(#peek) => #arm,)
                },
            );
        let cells = (0..arms.len()).filter(|&production| row.default != Some(production)).map(
            |production| {
                let (tokens, arm) = (
                    row.cells[production].ones().map(|token| self.token(token)),
                    &arms[production],
                );
                if row.cells[production].is_clear() {
                    quote!(_ if false => #arm,)
                } else {
                    quote!(#(#tokens)|* => #arm,)
                }
            },
        );
        let default = row.default.map_or(otherwise, |production| &arms[production]);
        // Where a prefix may end, text that only starts like a token must not continue it.
        let may_end =
            row.default.is_some() && self.analysis.sets.follow[id].contains(crate::grammar::END);
        let unsure = |token: TokenId| self.first_bytes.may_fail(token);
        let next = match may_end && self.analysis.sets.first[id].ones().any(unsure) {
            true => quote!(__p.next_whole()),
            false => quote!(__p.next()),
        };
        quote!(match #next { #(#guards)* #(#cells)* _ => #default })
    }

    /// Whether an option or a loop goes on.
    fn goes_on(&self, id: NonterminalId) -> TokenStream {
        self.predict(
            id,
            &[0, 1].map(|production| if production == GO { quote!(true) } else { quote!(false) }),
            &quote!(false),
        )
    }

    fn pattern(&self, binding: &Binding, as_value: bool) -> TokenStream {
        match binding {
            Binding::Name { name, mutable } => {
                let name = self.variable(name);
                if *mutable && !as_value {
                    quote_spanned!(name.span()=> mut #name)
                } else {
                    quote!(#name)
                }
            }
            Binding::Ignore if as_value => quote!(()),
            Binding::Ignore => quote!(_),
            Binding::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.pattern(part, as_value));
                quote!((#(#parts,)*))
            }
        }
    }
}

impl<'a> Body<'a> {
    pub fn new(emitter: &'a Emitter<'a>, rule: RuleId, cycle: &'a [RuleId]) -> Self {
        Body { emitter, rule, cycle, frames: Vec::new(), always_saves: false, temporaries: 0 }
    }

    pub fn outermost(&self, after: After) -> Scope<'a> {
        let grammar = &self.emitter.analysis.grammar;
        let ty = grammar.head(self.rule).ty.as_ref().map(|_| self.emitter.rule_type(self.rule));
        let alternatives = &grammar.rules[self.rule].alternatives;
        Scope {
            alternatives,
            wanted: ty.is_some(),
            ty,
            after,
            bound: Vec::new(),
            waiting: Waiting::default(),
        }
    }

    fn temporary(&mut self, role: &str) -> Ident {
        self.temporaries += 1;
        format_ident!("__{role}{}", self.temporaries)
    }

    pub fn choice(
        &mut self,
        id: NonterminalId,
        scope: &Scope<'a>,
        taken: &[Taken],
        start: Option<&Ident>,
    ) -> TokenStream {
        let productions = &self.emitter.analysis.bnf.nonterminals[id].productions;
        let arms = productions
            .iter()
            .map(|production| self.production(production, scope, taken, start))
            .collect();
        self.emitter.decide(id, arms)
    }

    /// `start` holds where the alternative began, if some of it is already `taken`.
    pub fn production(
        &mut self,
        production: &Production,
        scope: &Scope<'a>,
        taken: &[Taken],
        start: Option<&Ident>,
    ) -> TokenStream {
        let emitter = self.emitter;
        let members = || production.alternatives.iter().map(|&member| &scope.alternatives[member]);
        let first = &scope.alternatives[production.alternatives[0]];
        let mut afters = vec![
            production
                .rest
                .map_or(scope.after.clone(), |rest| emitter.before_row(rest, &scope.after)),
        ];
        for term in first.terms[production.terms.clone()].iter().skip(1).rev() {
            afters.push(emitter.before(term, &afters[afters.len() - 1]));
        }
        let own_start = start.is_none().then(|| self.temporary("start"));
        let start =
            start.or(own_start.as_ref()).cloned().unwrap_or_else(|| format_ident!("__start"));
        let (body, needs_start) = match production.rest {
            None => self.sequence(first, scope, taken, &start, afters),
            Some(rest) => {
                let (mut taken, mut statements) = (taken.to_vec(), TokenStream::new());
                for (index, after) in production.terms.clone().zip(afters.into_iter().rev()) {
                    let users = || {
                        members()
                            .filter(|member| is_used(member, index, scope))
                            .map(|member| &member.terms[index])
                    };
                    let (from, value, span) =
                        (self.temporary("start"), self.temporary("value"), self.temporary("span"));
                    let core = self.core(
                        first.terms[index].core(),
                        &scope.inner(users().any(uses_core), after),
                    );
                    statements.extend(match users().any(is_captured) {
                        true => quote!(let #from = __p.start(); let #value = #core; let #span = __p.span(#from);),
                        false => quote!(let #value = #core;),
                    });
                    taken.push(Taken { value, span });
                }
                let rest = self.choice(rest, scope, &taken, Some(&start));
                (quote!(#statements #rest), members().any(|member| member.action.is_some()))
            }
        };
        let mark = own_start.filter(|_| needs_start).map(|start| quote!(let #start = __p.start();));
        quote!({ #mark #body })
    }

    /// The statements of one alternative, and whether they use `start`. `afters` is last to first.
    fn sequence(
        &mut self,
        alternative: &'a Alternative,
        scope: &Scope<'a>,
        taken: &[Taken],
        start: &Ident,
        mut afters: Vec<After>,
    ) -> (TokenStream, bool) {
        let (emitter, terms) = (self.emitter, &alternative.terms);
        // Each term's value goes to its binding, to a temporary, or nowhere.
        let (mut places, mut yielded, mut temporaries, mut bound) =
            (Vec::new(), Vec::new(), Vec::new(), scope.bound.clone());
        for (index, term) in terms.iter().enumerate() {
            let (binding, is_yielded) =
                (seen_binding(alternative, index), is_yielded(alternative, index, scope));
            let mut temporary = self.temporary("value");
            temporary.set_span(emitter.located(term.loc));
            places.push(
                binding
                    .map(|binding| emitter.pattern(binding, false))
                    .or(is_yielded.then(|| quote!(#temporary))),
            );
            yielded.extend(is_yielded.then(|| {
                binding.map_or(quote!(#temporary), |binding| emitter.pattern(binding, true))
            }));
            temporaries.extend(
                (is_yielded && binding.is_none() && index + 1 < terms.len()).then_some(temporary),
            );
            bound.extend(binding.into_iter().gather(Binding::names));
        }
        let passes_on = alternative.action.is_none()
            && yielded.len() == usize::from(places[terms.len() - 1].is_some());
        let action =
            alternative.action.as_ref().map(|code| (code, emitter.action(code, self.rule)));
        let needs_start = action.as_ref().is_some_and(|(_, action)| action.needs_start());
        let result = match &action {
            Some((code, action)) => {
                let value = emitter.run(action, code, scope.ty.as_ref(), start, &bound);
                if scope.wanted { value } else { quote!(let _ = #value;) }
            }
            None if !scope.wanted => TokenStream::new(),
            None if yielded.len() == 1 => tuple(yielded),
            None => quote_spanned!(emitter.located(alternative.loc)=> (#(#yielded),*)),
        };
        if self.has_error(terms) && scope.wanted && action.is_none() {
            let statements = self
                .sequence(
                    alternative,
                    &scope.inner(false, scope.after.clone()),
                    taken,
                    start,
                    afters,
                )
                .0;
            let error = &emitter.first_error;
            return (quote!(#statements #error), false);
        }

        let (mut statements, mut inner) =
            (TokenStream::new(), scope.inner(false, After::default()));
        for (index, (term, place)) in terms.iter().zip(&places).enumerate() {
            let value = match taken.get(index) {
                Some(_) if place.is_none() => continue,
                Some(Taken { value, span }) => capture(term, value, span),
                None => {
                    (inner.wanted, inner.after) =
                        (place.is_some(), afters.pop().unwrap_or_default());
                    if index + 1 == terms.len() && !passes_on && !self.cycle.is_empty() {
                        let last_names = term.binding().map(Binding::names).unwrap_or_default();
                        let needed = |&(name, _): &(&Name, bool)| match &action {
                            Some((code, _)) => {
                                code.mentions(&name.text)
                                    && last_names.iter().all(|last| last.0.text != name.text)
                            }
                            None => scope.wanted && alternative.loc.contains(name.loc),
                        };
                        inner.waiting.names.extend(inner.bound.clone().into_iter().filter(needed));
                        inner.waiting.temporaries.extend(
                            temporaries.drain(..).chain(needs_start.then(|| start.clone())),
                        );
                        inner.waiting.may_fail |=
                            action.as_ref().is_some_and(|(_, action)| action.found.may_fail);
                        inner = inner.then(place.as_ref().unwrap_or(&quote!(_)), &result);
                    }
                    self.term(term, &inner)
                }
            };
            statements.extend(match place {
                Some(place) => quote!(let #place = #value;),
                None => quote!(#value;),
            });
            inner.bound.extend(seen_binding(alternative, index).into_iter().gather(Binding::names));
        }
        (quote!(#statements #result), needs_start)
    }

    /// Whether a term stands for an error, so that nothing is known of what the sequence yields.
    fn has_error(&self, terms: &[Term]) -> bool {
        let tokens = &self.emitter.analysis.grammar.tokens;
        let is_error = |atom: &Atom| matches!(atom.symbol, Symbol::Token(id) if matches!(tokens[id].matcher, Matcher::Nothing));
        !self.emitter.first_error.is_empty()
            && terms.iter().gather(Term::walk).filter_map(Term::atom).any(is_error)
    }

    fn term(&mut self, term: &'a Term, scope: &Scope<'a>) -> TokenStream {
        if !scope.wanted || !is_captured(term) {
            return self.core(term.core(), scope);
        }
        let (start, value, span) =
            (self.temporary("start"), self.temporary("value"), self.temporary("span"));
        let captured = capture(term, &value, &span);
        let finish = quote!(let #span = __p.span(#start); #captured);
        let mut inner =
            scope.inner(uses_core(term), scope.after.clone()).then(&quote!(#value), &finish);
        inner.waiting.temporaries.push(start.clone());
        let core = self.core(term.core(), &inner);
        quote!({ let #start = __p.start(); let #value = #core; #finish })
    }

    fn core(&mut self, term: &'a Term, scope: &Scope<'a>) -> TokenStream {
        let bnf = &self.emitter.analysis.bnf;
        match &term.kind {
            TermKind::Atom(Atom { symbol: Symbol::Token(token), .. }) => self.token(*token, scope),
            TermKind::Atom(Atom { symbol: Symbol::Rule(rule), .. }) => {
                self.call(term, *rule, scope)
            }
            TermKind::Group(alternatives) => {
                let inner = Scope {
                    alternatives,
                    ..scope.inner(scope.wanted && has_value(term), scope.after.clone())
                };
                self.choice(bnf.choices[&term.id], &inner, &[], None)
            }
            TermKind::Optional(part) if scope.wanted => {
                let inner = scope.clone().then(&quote!(__some), &quote!(__rt::Some(__some)));
                let part = self.term(part, &inner);
                self.emitter.decide(
                    bnf.choices[&term.id],
                    vec![quote!(__rt::Some(#part)), quote!(__rt::None)],
                )
            }
            TermKind::Optional(part) => {
                let part = self.term(part, scope);
                self.emitter.decide(bnf.choices[&term.id], vec![part, quote!(())])
            }
            TermKind::Repeat(repeat) => self.repeat(term, repeat, scope),
            _ => quote!(()),
        }
    }

    fn token(&self, id: TokenId, scope: &Scope) -> TokenStream {
        let (emitter, name) = (self.emitter, self.emitter.token(id));
        let token = &emitter.analysis.grammar.tokens[id];
        match (emitter.expected(&scope.after), scope.wanted) {
            (_, true) if matches!(token.matcher, Matcher::Nothing) => emitter.first_error.clone(),
            (Some(after), true) if token.payload.is_some() => emitter.payload(id, &after),
            (Some(after), true) => quote!(__p.text_then::<#name>(#after)?),
            (Some(after), false) => quote!(__p.token_then::<#name>(#after)?),
            (None, true) => quote!(__p.text::<#name>()?),
            (None, false) => quote!(__p.token::<#name>()?),
        }
    }

    fn call(&mut self, term: &Term, rule: RuleId, scope: &Scope<'a>) -> TokenStream {
        let crate::Analysis { grammar, bnf, recursion, .. } = self.emitter.analysis;
        let drops = !scope.wanted && grammar.head(rule).ty.is_some();
        let value = if recursion.jumps.contains(&term.id) {
            self.jump(
                rule,
                &if drops { scope.clone().then(&quote!(_), &quote!()) } else { scope.clone() },
            )
        } else {
            let min = bnf.operands.get(&term.id).map_or(0, |operand| operand.min);
            let call = self.emitter.call(rule, min, self.emitter.expected(&scope.after));
            match recursion.nesting.contains(&term.id) {
                true => quote!({ __p.nest()?; let __value = #call?; __p.unnest(); __value }),
                false => quote!(#call?),
            }
        };
        if drops { quote!({ let _ = #value; }) } else { value }
    }

    /// Written as an expression of the rule's type, so that the code after it still checks.
    fn jump(&mut self, callee: RuleId, scope: &Scope<'a>) -> TokenStream {
        let (emitter, waiting) = (self.emitter, &scope.waiting);
        let recovers = emitter.analysis.grammar.head(self.rule).recover.is_some();
        let save = (self.always_saves || !waiting.steps.is_empty()).then(|| {
            let mut names = waiting.names.clone();
            names.reverse();
            sort_by(&mut names, |a, b| a.0.text.cmp(&b.0.text));
            names.dedup_by_key(|(name, _)| &name.text);
            let marks =
                if recovers && waiting.may_fail { &["__mark", "__rule_start"][..] } else { &[] };
            let temporaries: Vec<_> = waiting
                .temporaries
                .iter()
                .cloned()
                .chain(marks.iter().map(|name| format_ident!("{name}")))
                .collect();
            let listed = |as_value| {
                let names = names.iter().map(|&(name, mutable)| {
                    emitter.pattern(&Binding::Name { name: name.clone(), mutable }, as_value)
                });
                quote!((#(#names,)* #(#temporaries,)*))
            };
            let (variant, saved) = (format_ident!("V{}", self.frames.len()), listed(true));
            let steps = waiting.steps.iter().rev().cloned().collect();
            self.frames.push(Frame {
                caller: self.rule,
                callee,
                pattern: listed(false),
                steps,
                may_fail: waiting.may_fail,
            });
            quote!(__pending.push(__Pending::#variant(#saved));)
        });
        let index = number(self.cycle.partition_point(|&other| other < callee));
        let select = (self.cycle.len() > 1).then(|| quote!(__rule = #index;));
        let leave =
            if recovers { quote!(return __rt::Ok(__rt::None)) } else { quote!(continue 'again) };
        let ty = emitter.rule_type(callee);
        quote!({ if true { #save #select #leave; } __rt::placeholder::<#ty>()? })
    }

    fn repeat(&mut self, term: &Term, repeat: &'a Repeat<Atom>, scope: &Scope<'a>) -> TokenStream {
        let (emitter, bnf) = (self.emitter, &self.emitter.analysis.bnf);
        let (again, option) = (bnf.loops[&term.id], bnf.choices.get(&term.id).copied());
        let after_item = emitter.before_row(again, &scope.after);
        let mut item = self.term(&repeat.item, &scope.inner(scope.wanted, after_item.clone()));
        if scope.wanted {
            item = quote!(__items.push(#item));
        }
        let separator = repeat.separator.as_ref().map(|separator| {
            let after = match option.filter(|_| repeat.trailing) {
                Some(option) => emitter.before_row(option, &scope.after),
                None => emitter.before(&repeat.item, &after_item),
            };
            self.term(separator, &scope.inner(false, after))
        });
        let (more, any) = (emitter.goes_on(again), option.map(|option| emitter.goes_on(option)));
        let code = match (separator, repeat.at_least_one, repeat.trailing) {
            (None, false, _) => quote!(while #more { #item; }),
            (None, true, _) => quote!(loop { #item; if !#more { break; } }),
            (Some(separator), false, true) => {
                quote!(while #any { #item; if !#more { break; } #separator; })
            }
            (Some(separator), false, false) => {
                quote!(if #any { loop { #item; if !#more { break; } #separator; } })
            }
            (Some(separator), true, true) => {
                quote!(loop { #item; if !#more { break; } #separator; if !#any { break; } })
            }
            (Some(separator), true, false) => {
                quote!(loop { #item; if !#more { break; } #separator; })
            }
        };
        if scope.wanted {
            quote!({ let mut __items = __rt::Vec::new(); #code __items })
        } else {
            quote!({ #code })
        }
    }
}
