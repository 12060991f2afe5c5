//! Writes an automaton as nested blocks and loops, so that its state is the place in the code.
//!
//! A `match` on a state variable would cost a jump through a table for each byte. It is used only
//! for loops that can be entered in two places, which blocks cannot express.

use super::emitter::{Emitter, number};
use crate::graph::{self, Edges};
use crate::ids::{IdVec, StateId, TokenId};
use crate::lexer::{Condition, DEAD, START};
use crate::program::Rivals;
use crate::syntax::Role;
use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

/// Deeper code would strain the compiler's stack.
const DEEPEST: usize = 48;
/// A byte is looked up in a table where it would be compared with more ranges than this.
const MOST_RANGES_COMPARED: usize = 2;

/// The classes of bytes that runs are made of, each a type.
#[derive(Default)]
pub(super) struct Classes(Vec<Vec<u8>>);

impl Classes {
    pub fn name(&mut self, bytes: &[u8]) -> Ident {
        let index = self.0.iter().position(|known| known == bytes).unwrap_or_else(|| {
            self.0.push(bytes.to_vec());
            self.0.len() - 1
        });
        format_ident!("__Class{index}")
    }
}

impl ToTokens for Classes {
    fn to_tokens(&self, out: &mut TokenStream) {
        for (index, bytes) in self.0.iter().enumerate() {
            let others: Vec<u8> =
                (0..=u8::MAX).filter(|byte| bytes.binary_search(byte).is_err()).collect();
            let cost = |bytes: &[u8]| {
                ranges(bytes).map(|(low, high)| if low == high { 2 } else { 3 }).sum::<usize>()
            };
            let negated = cost(&others) < cost(bytes);
            let ranges = ranges(if negated { &others } else { bytes }).map(|(low, high)| {
                let (low, high) = (Literal::byte_character(low), Literal::byte_character(high));
                quote!((#low, #high))
            });
            let name = format_ident!("__Class{index}");
            out.extend(quote! {
                struct #name;
                impl __rt::ByteClass for #name {
                    const RANGES: &'static [(__rt::u8, __rt::u8)] = &[#(#ranges),*];
                    const NEGATED: __rt::bool = #negated;
                }
            });
        }
    }
}

fn ranges(bytes: &[u8]) -> impl Iterator<Item = (u8, u8)> {
    bytes.chunk_by(|&a, &b| b - a == 1).map(|run| (run[0], run[run.len() - 1]))
}

/// Where one state can go.
#[derive(Default)]
struct Moves {
    /// The bytes on which it stays.
    run: Vec<u8>,
    narrow: BTreeMap<StateId, Vec<u8>>,
    /// On characters of several bytes, by their classes.
    wide: BTreeMap<StateId, Vec<usize>>,
}

pub(super) struct Machine<'a> {
    emitter: &'a Emitter<'a>,
    rivals: &'a Rivals,
    moves: IdVec<StateId, Moves>,
    /// Whether the first byte is known to be one that the start state takes.
    entered: bool,
    /// The first class that several runs of a single token have.
    window: Option<Vec<u8>>,
    /// Each state's place in reverse postorder.
    rank: IdVec<StateId, usize>,
    /// For each state, those that it dominates and that can be reached in several ways, last first.
    joins: IdVec<StateId, Vec<StateId>>,
    is_join: IdVec<StateId, bool>,
    is_loop: IdVec<StateId, bool>,
    /// Whether blocks and loops can express it.
    structured: bool,
}

impl<'a> Machine<'a> {
    /// The part of the automaton that starts with `first_bytes`, and if `open` with wide characters.
    pub fn new(
        emitter: &'a Emitter<'a>,
        rivals: &'a Rivals,
        first_bytes: &[u8],
        open: bool,
    ) -> Self {
        let (alphabet, states) = (&emitter.program.lexer.dfa.alphabet, &rivals.states);
        let (narrow, count) = (alphabet.narrow_classes(), states.len());
        let wide: BTreeSet<usize> = alphabet.wide().iter().map(|stretch| stretch.1).collect();
        let mut moves: IdVec<StateId, Moves> = (0..count).map(|_| Moves::default()).collect();
        let (mut edges, mut seen, mut todo) =
            (IdVec::filled(Vec::new(), count), IdVec::filled(false, count), vec![START]);
        while let Some(state) = todo.pop() {
            if std::mem::replace(&mut seen[state], true) {
                continue;
            }
            let own = &mut moves[state];
            for (byte, &class) in (0..=u8::MAX)
                .zip(&narrow)
                .filter(|(byte, _)| state != START || first_bytes.binary_search(byte).is_ok())
            {
                own.narrow.entry(states[state].next(class)).or_default().push(byte);
            }
            for &class in wide.iter().filter(|_| state != START || open) {
                own.wide.entry(states[state].next(class)).or_default().push(class);
            }
            // With a lookahead, the token may end anywhere in the run.
            if states[state].conditions.is_empty() {
                own.run = own.narrow.remove(&state).unwrap_or_default();
                // The text is valid UTF-8, so a run that takes every wide character can take it by bytes.
                if own.wide.len() == 1 && own.wide.remove(&state).is_some() {
                    own.run.extend(0x80..=0xFF);
                }
            }
            own.narrow.remove(&DEAD);
            own.wide.remove(&DEAD);
            edges[state].extend(own.narrow.keys());
            edges[state].extend(own.wide.keys());
            todo.extend(&edges[state]);
        }
        let (rank, joins, is_join, is_loop) = (
            IdVec::filled(0, count),
            IdVec::filled(Vec::new(), count),
            IdVec::filled(false, count),
            IdVec::filled(false, count),
        );

        let runs: Vec<_> =
            moves.iter().map(|moves| &moves.run).filter(|run| !open && !run.is_empty()).collect();
        let repeated = (0..runs.len()).find(|&index| runs[..index].contains(&runs[index]));
        let window = repeated.map(|index| runs[index].clone());
        let mut machine = Machine {
            window,
            emitter,
            rivals,
            moves,
            entered: !open,
            rank,
            joins,
            is_join,
            is_loop,
            structured: true,
        };
        machine.find_structure(&edges);
        machine
    }

    fn find_structure(&mut self, edges: &Edges<StateId>) {
        let mut order = graph::postorder(edges, [START]);
        order.reverse();
        order.iter().enumerate().for_each(|(rank, &state)| self.rank[state] = rank);
        // Without the edges that go back, one pass in this order finds the dominators.
        let mut dominator: IdVec<StateId, Option<StateId>> = IdVec::filled(None, edges.len());
        let mut depth: IdVec<StateId, usize> = IdVec::filled(0, edges.len());
        for &state in &order {
            let ancestors = |from: StateId, dominator: &IdVec<StateId, Option<StateId>>| {
                std::iter::successors(Some(from), |&at| dominator[at]).collect::<Vec<_>>()
            };
            depth[state] = dominator[state].map_or(0, |above| depth[above] + 1);
            let above = ancestors(state, &dominator);
            for &next in &edges[state] {
                if self.rank[next] <= self.rank[state] {
                    self.is_loop[next] = true;
                    self.structured &= above.contains(&next);
                } else if let Some(other) = dominator[next] {
                    self.is_join[next] = true;
                    dominator[next] = ancestors(other, &dominator)
                        .into_iter()
                        .find(|common| above.contains(common));
                } else {
                    dominator[next] = Some(state);
                }
            }
        }
        for &state in order.iter().rev().filter(|&&state| self.is_join[state]) {
            dominator[state].into_iter().for_each(|above| self.joins[above].push(state));
        }
        self.structured &=
            order.iter().all(|&state| depth[state] + self.joins[state].len() <= DEEPEST);
    }

    /// The type of the `__window` that its code needs, if any.
    pub fn window(&self, classes: &mut Classes) -> Option<TokenStream> {
        let class = classes.name(self.window.as_ref()?);
        Some(quote!(__rt::Window::<#class>))
    }

    /// Statements that scan from `__start`, and set `__token`, `__end` and `__at`.
    pub fn code(&self, classes: &mut Classes) -> TokenStream {
        let body = if self.structured {
            self.subtree(START, classes)
        } else {
            let live = self.moves.ids().filter(|&state| state == START || self.rank[state] > 0);
            let (ids, arms): (Vec<_>, Vec<_>) =
                live.map(|state| (number(state.index()), self.state(state, classes))).unzip();
            let start = number(START.index());
            quote! {
                let mut __state = #start;
                loop { match __state { #(#ids => { #arms })* _ => break 'scan } }
            }
        };
        quote! {
            let (mut __token, mut __end, mut __at) = (__rt::INVALID, __start, __start);
            'scan: { #body }
        }
    }

    /// A state, and after it each join that it dominates; breaking out of a block goes to its join.
    fn subtree(&self, state: StateId, classes: &mut Classes) -> TokenStream {
        let mut code = self.state(state, classes);
        for &join in self.joins[state].iter().rev() {
            let (label, rest) = (label("to", join), self.subtree(join, classes));
            code = quote!(#label: { #code } #rest);
        }
        let label = label("again", state);
        if self.is_loop[state] { quote!(#label: loop { #code }) } else { code }
    }

    fn go(&self, from: StateId, to: StateId, classes: &mut Classes) -> TokenStream {
        let (id, back, forward) = (number(to.index()), label("again", to), label("to", to));
        match () {
            () if !self.structured => quote!(__state = #id;),
            () if self.rank[to] <= self.rank[from] => quote!(continue #back;),
            () if self.is_join[to] => quote!(break #forward;),
            () => self.subtree(to, classes),
        }
    }

    fn state(&self, state: StateId, classes: &mut Classes) -> TokenStream {
        let Moves { run, narrow, wide } = &self.moves[state];
        if self.entered
            && state == START
            && narrow.len() == 1
            && let Some(&only) = narrow.keys().next()
        {
            let next = self.go(state, only, classes);
            return quote!(__at += 1; #next);
        }
        let run = (!run.is_empty()).then(|| match classes.name(run) {
            _ if self.window.as_ref() == Some(run) => {
                quote!(__at = __rt::Window::run(&__window, __bytes, __at);)
            }
            class => quote!(__at = __rt::run::<#class>(__bytes, __at);),
        });
        let (mut arms, mut looked_up) = (TokenStream::new(), TokenStream::new());
        for (&to, bytes) in narrow {
            let next = self.go(state, to, classes);
            if ranges(bytes).count() <= MOST_RANGES_COMPARED {
                let pattern = byte_pattern(bytes);
                arms.extend(quote!(__rt::Some(#pattern) => { __at += 1; #next }));
            } else {
                let class = classes.name(bytes);
                looked_up.extend(quote!(__rt::Some(__byte) if __rt::look_up::<#class>(__byte) => { __at += 1; #next }));
            }
        }
        arms.extend(looked_up);
        if !wide.is_empty() {
            let wide_arms: Vec<_> = wide
                .iter()
                .map(|(&to, members)| {
                    let (members, next) =
                        (members.iter().map(|&class| number(class)), self.go(state, to, classes));
                    quote!((#(#members)|*, __length) => { __at += __length; #next })
                })
                .collect();
            arms.extend(quote! {
                __rt::Some(0x80..) => match <__Grammar as __rt::Scanner>::AUTOMATON.class_at(__bytes, __at) {
                    #(#wide_arms)*
                    _ => break 'scan,
                },
            });
        }
        let (enter, accept) = (self.enter(state), self.accept(state));
        let next = if arms.is_empty() {
            quote!(break 'scan;)
        } else {
            quote!(match __rt::byte_at(__bytes, __at) { #arms _ => break 'scan })
        };
        quote!(#enter #run #accept #next)
    }

    /// Stops where no token that competes lies ahead.
    fn enter(&self, state: StateId) -> Option<TokenStream> {
        let ahead = &self.rivals.states[state].ahead;
        let checks = state != START && ahead.difference(&self.rivals.optional).is_empty();
        checks
            .then(|| self.emitter.whole_set(ahead))
            .map(|ahead| quote!(if !__allowed.meets(#ahead) { break 'scan; }))
    }

    fn accept(&self, state: StateId) -> TokenStream {
        let crate::program::Program { tokens, lexer, .. } = self.emitter.program;
        let choose = |others: TokenStream, &token: &TokenId| {
            let name = self.emitter.token(token);
            // The tables know how to let only intros compete from here on.
            let take = match lexer.dfa.soft_scans && tokens[token].scanner.is_some() {
                true => quote!(if true {
                    return __rt::None;
                }),
                false if self.entered && matches!(tokens[token].role, Role::Error(_)) => {
                    quote!(__token = __rt::INVALID;)
                }
                false => quote!((__token, __end) = (#name, __at);),
            };
            let competes =
                self.rivals.optional.contains(token).then(|| quote!(__allowed.has(#name)));
            let may_end = self.rivals.states[state].condition(token).map(|it| self.holds(it));
            match &Vec::from_iter(competes.into_iter().chain(may_end))[..] {
                [] => take,
                tests => quote!(if #(#tests)&&* { #take } else { #others }),
            }
        };
        self.rivals.states[state].accepts.iter().rev().fold(TokenStream::new(), choose)
    }

    /// Whether the condition allows what stands at `__at`.
    fn holds(&self, Condition { allows, .. }: &Condition) -> TokenStream {
        let alphabet = &self.emitter.program.lexer.dfa.alphabet;
        let narrow = (0..=u8::MAX).zip(alphabet.narrow_classes());
        let bytes = Vec::from_iter(narrow.filter(|&(_, class)| allows[class]).map(|it| it.0));
        let narrow = (!bytes.is_empty()).then(|| byte_pattern(&bytes)).into_iter();
        let wide = alphabet.wide().iter().map(|&(_, class)| class).filter(|&class| allows[class]);
        let wide = Vec::from_iter(BTreeSet::from_iter(wide).into_iter().map(number));
        let wide = (!wide.is_empty()).then(|| quote! {
            __rt::Some(0x80..) => match <__Grammar as __rt::Scanner>::AUTOMATON.class_at(__bytes, __at).0 {
                #(#wide)|* => true,
                _ => false,
            },
        });
        let at_end = allows[alphabet.class_count];
        let other = (bytes.len() <= usize::from(u8::MAX)).then(|| quote!(_ => false,));
        quote!(match __rt::byte_at(__bytes, __at) { __rt::None => #at_end, #(__rt::Some(#narrow) => true,)* #wide #other })
    }
}

pub(super) fn byte_pattern(bytes: &[u8]) -> TokenStream {
    let patterns = ranges(bytes).map(|(low, high)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#patterns)|*)
}

fn label(role: &str, state: StateId) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{role}{state}"));
    quote!(#tick #name)
}
