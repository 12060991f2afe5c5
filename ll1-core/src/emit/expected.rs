//! The tokens that may come next, for the grammars whose parser must know them as it goes:
//! those with soft tokens, and those whose tokens cannot be read twice.

use super::emitter::{Emitter, number, numbers};
use crate::ids::{NonterminalId, RuleId};
use crate::program::{Node, Operators, Term};
use crate::syntax::Input;
use crate::token_set::TokenSet;
use proc_macro2::TokenStream;
use quote::quote;

/// Tokens known from the rule itself, and a variable that holds those which depend on its caller.
#[derive(Clone, Default)]
pub(super) struct After {
    known: TokenSet,
    rest: Option<TokenStream>,
}

impl After {
    pub fn variable(name: TokenStream) -> After {
        After { known: TokenSet::new(), rest: Some(name) }
    }
}

fn literal(words: &[u64]) -> TokenStream {
    let words = numbers(words.iter().map(|word| format!("{word:#x}")));
    quote!(__rt::Set(#words))
}

impl Emitter<'_> {
    pub(super) fn tracks_expected(&self) -> bool {
        self.program.is_contextual || self.program.input == Input::Tokens
    }

    /// As a value of `__Expected`.
    pub(super) fn set(&self, tokens: &TokenSet) -> TokenStream {
        literal(&self.packing.pack(&self.tables.words(tokens)))
    }

    /// As a value of `__Set`, for the scanner.
    pub(super) fn whole_set(&self, tokens: &TokenSet) -> TokenStream {
        literal(&self.tables.words(tokens))
    }

    /// `None` if the grammar does not track them.
    pub(super) fn expected(&self, after: &After) -> Option<TokenStream> {
        self.tracks_expected().then(|| match (&after.rest, self.set(&after.known)) {
            (Some(rest), _) if after.known.is_empty() => rest.clone(),
            (Some(rest), known) => quote!(#known | #rest),
            (None, known) => known,
        })
    }

    /// What its caller expects, unless the lexer asks about nothing that can follow the rule.
    pub(super) fn after_rule(&self, id: RuleId) -> After {
        let follow = self.packing.pack(&self.tables.words(self.program.rules[id].follow));
        match self.program.input != Input::Tokens && follow.iter().all(|&word| word == 0) {
            true => After::default(),
            false => After::variable(quote!(__follow)),
        }
    }

    pub(super) fn before_decision(&self, id: NonterminalId, after: &After) -> After {
        if !self.tracks_expected() {
            return After::default();
        }
        let decision = &self.program.decisions[id];
        let mut before = if decision.nullable { after.clone() } else { After::default() };
        before.known.union_with(&decision.expected);
        before
    }

    pub(super) fn before(&self, node: &Node, after: &After) -> After {
        match node {
            _ if !self.tracks_expected() => After::default(),
            Node::Empty | Node::Earlier | Node::Assertion(_) => after.clone(),
            Node::Token(shift) => After { known: TokenSet::from_iter([shift.token]), rest: None },
            Node::Call(call) => self.before_decision(call.rule.into(), after),
            Node::Group(choice) => self.before_decision(choice.decision, after),
            Node::Option { decision, .. } => self.before_decision(*decision, after),
            Node::Loop(list) if list.at_least_one => {
                self.before(&list.item.node, &self.before_decision(list.again, after))
            }
            Node::Loop(list) => self.before_decision(list.any.unwrap_or(list.again), after),
        }
    }

    /// What may come after each of `terms`, if `last` may come after them all.
    pub(super) fn after_each(&self, terms: &[&Term], last: After) -> Vec<After> {
        let mut afters = vec![last];
        for term in terms.iter().skip(1).rev() {
            afters.push(self.before(&term.node, &afters[afters.len() - 1]));
        }
        afters.reverse();
        afters
    }

    /// The tokens that start the operators whose levels `wanted` picks.
    pub(super) fn operator_set(
        &self,
        operators: &Operators,
        wanted: impl Fn(u16) -> bool,
    ) -> TokenStream {
        let mut tokens = TokenSet::new();
        for operator in operators.all.iter().filter(|operator| wanted(operator.level.rank)) {
            tokens.union_with(&operator.expected);
        }
        self.set(&tokens)
    }

    /// Defines `__operators`: what may come after an operand, given `__min` and `__follow`.
    pub(super) fn after_operand(&self, operators: &Operators) -> Option<TokenStream> {
        self.tracks_expected().then(|| {
            let count =
                operators.all.iter().map(|operator| operator.level.rank + 1).max().unwrap_or(0);
            let (mins, none) =
                ((0..count).map(|min| number(min.into())), self.set(&TokenSet::new()));
            let sets = (0..count).map(|min| self.operator_set(operators, |level| level >= min));
            quote!(let __operators = __follow | match __min { #(#mins => #sets,)* _ => #none };)
        })
    }
}
