//! Joins the rules as they are written with the decisions that the table makes in them, and works
//! out which values are used.

use super::brackets;
use super::decisions::Decisions;
use super::first_bytes::FirstBytes;
use super::model::{
    Branch, Call, CallKind, Choice, Condition, Loop, Node, Operator, Operators, Outcome, Part,
    Program, Rule, Sequence, Shift, Term, Yield,
};
use super::recursion::Recursion;
use super::values::{is_held, type_of, yield_of};
use crate::analysis::Analysis;
use crate::bnf::{self, Item, Origin, Production};
use crate::grammar::{self, Alternative, Symbol};
use crate::ids::{NonterminalId, RuleId};
use crate::print::Style;
use crate::syntax::{Binding, Matcher, TermKind};
use crate::yields::{has_value, yields};
use std::cell::Cell;
use std::collections::HashSet;

pub(super) fn lower(analysis: &Analysis) -> Program<'_> {
    let Analysis { grammar, bnf, lexer, .. } = analysis;
    let (decisions, recursion) = (Decisions::new(analysis), Recursion::new(grammar, bnf));
    let lowering = Lowering {
        analysis,
        decisions: &decisions,
        recursion: &recursion,
        bracket_pairs: Cell::new(0),
    };
    let rules = grammar.rules.ids().map(|rule| lowering.rule(rule)).collect();
    let terms = grammar.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|a| &a.terms);
    let bindings = terms.flat_map(grammar::Term::walk).filter_map(grammar::Term::binding);
    let patterns =
        bnf.nonterminals.ids().filter_map(|id| Some((id, lowering.pattern(id)?))).collect();
    let peeked = HashSet::<_>::from_iter(analysis.peeked_conditions());
    let conditions = bnf.conditions.pairs().map(|(id, condition)| Condition {
        code: &condition.written.condition,
        uses_bindings: condition.uses_bindings,
        is_peeked: peeked.contains(&id),
    });
    Program {
        name: &grammar.name,
        input: grammar.input,
        max_depth: grammar.max_depth,
        max_stack: grammar.max_stack,
        tokens: &grammar.tokens,
        token_names: grammar.tokens.ids().map(|id| grammar.token_name(id)).collect(),
        lexer,
        first_bytes: FirstBytes::new(analysis),
        is_contextual: grammar.is_contextual(),
        heads: &grammar.heads,
        shape: &analysis.shape,
        is_harmless: is_harmless(analysis),
        rules,
        bracket_pairs: lowering.bracket_pairs.get(),
        decisions: decisions.all,
        peeks: decisions.peeks,
        patterns,
        conditions: conditions.collect(),
        labels: decisions.labels,
        cycles: recursion.cycles,
        bound_names: bindings.flat_map(Binding::names).map(|(name, _)| &name.text[..]).collect(),
    }
}

/// Where empty rules each call the next twice, the time to match nothing doubles with each.
fn is_harmless(Analysis { grammar, bnf, sets, .. }: &Analysis) -> bool {
    let is_empty = |term: &&grammar::Term| matches!(term.kind, TermKind::Atom(grammar::Atom { symbol: Symbol::Rule(rule), .. }) if sets.nullable[rule]);
    let may_double = |alternative: &Alternative| {
        alternative.terms.iter().flat_map(grammar::Term::walk).filter(is_empty).count() > 1
    };
    let is_harmful = |(id, rule): (RuleId, &grammar::Rule)| {
        rule.alternatives.iter().any(|it| it.has_action() || (sets.nullable[id] && may_double(it)))
    };
    bnf.conditions.is_empty() && !grammar.rules.pairs().any(is_harmful)
}

struct Lowering<'a, 'b> {
    analysis: &'a Analysis,
    decisions: &'b Decisions<'a>,
    recursion: &'b Recursion,
    bracket_pairs: Cell<usize>,
}

/// Where a term stands.
#[derive(Clone, Copy)]
struct Place {
    /// Whether its value is used.
    is_wanted: bool,
    in_separator: bool,
}

impl Place {
    fn wanted(self, is_wanted: bool) -> Place {
        Place { is_wanted, ..self }
    }
}

impl<'a> Lowering<'a, '_> {
    fn rule(&self, id: RuleId) -> Rule<'a> {
        let Analysis { grammar, bnf, sets, .. } = self.analysis;
        let (rule, head, body) = (&grammar.rules[id], grammar.head(id), bnf.operand_of(id));
        let place = Place { is_wanted: head.ty.is_some(), in_separator: false };
        let spell = |production: &Production| {
            let written = production.alternatives.iter().map(|&index| &rule.alternatives[index]);
            written.map(|a| Style::BARE.alternative(a)).collect::<Vec<_>>().join(" | ")
        };
        let operators = bnf.operators.get(&id).map(|&(_, tail)| {
            let all = bnf.nonterminals[tail].productions.iter().filter_map(|production| {
                Some(Operator {
                    level: production.operator?,
                    expected: self.decisions.expected_of_operator(tail, production),
                    branch: self.branch(production, &rule.alternatives, place),
                    joins_next: false,
                })
            });
            Operators { decision: tail, all: all.collect(), copies: Vec::new(), is_outlined: false }
        });
        let known_type =
            |term: &grammar::Term| (!term.has_action()).then(|| type_of(grammar, term));
        Rule {
            name: &rule.name,
            declaration: rule.declaration,
            head,
            arguments: rule.arguments.iter().map(known_type).collect(),
            body: self.choice(body, &rule.alternatives, place),
            spellings: bnf.nonterminals[body].productions.iter().map(spell).collect(),
            operators,
            follow: sets.follow_of_rule(bnf, id),
            is_inlined: false,
        }
    }

    fn pattern(&self, id: NonterminalId) -> Option<Node<'a>> {
        let is_pattern = self.analysis.origin(id) == Origin::Pattern;
        let term = is_pattern.then(|| self.analysis.term_of(id))??;
        Some(self.node(term.core(), Place { is_wanted: false, in_separator: false }))
    }

    /// `_`, as a choice among all tokens.
    fn any(&self, decision: NonterminalId) -> Choice<'a> {
        let any = &self.analysis.bnf.nonterminals[decision];
        let branch = |production: &Production| {
            let bnf::Symbol::Token(token) = production.items[0].symbol else {
                unreachable!("each production of `_` is a token")
            };
            let node = Node::Token(Shift { token, is_implied: false, bracket: None });
            let (term, loc) = (Term { node, yields: Yield::Nothing }, any.loc);
            let parts = vec![Part {
                term,
                binding: None,
                is_seen: false,
                is_held: false,
                is_yielded: false,
                loc,
            }];
            let (assertions, outcome) = (Vec::new(), Outcome::Values);
            Branch::Sequence(Sequence { assertions, parts, outcome, is_wanted: false, loc })
        };
        Choice {
            decision,
            branches: any.productions.iter().map(branch).collect(),
            outlined: Vec::new(),
        }
    }

    fn choice(
        &self,
        decision: NonterminalId,
        written: &'a [Alternative],
        place: Place,
    ) -> Choice<'a> {
        let productions = self.analysis.bnf.nonterminals[decision].productions.iter();
        let branches = productions.map(|p| self.branch(p, written, place)).collect();
        Choice { decision, branches, outlined: Vec::new() }
    }

    fn branch(
        &self,
        production: &Production,
        written: &'a [Alternative],
        place: Place,
    ) -> Branch<'a> {
        let first = &written[production.alternatives[0]];
        let Some(rest) = production.rest else {
            return Branch::Sequence(self.sequence(first, production, place));
        };
        let rest = self.choice(rest, written, place);
        let sequences: Vec<_> = rest.branches.iter().flat_map(Branch::sequences).collect();
        let share = |index: usize| {
            let uses = || sequences.iter().map(|sequence| &sequence.parts[index].term.yields);
            let is_wanted = uses().any(Yield::uses_value);
            let value = if is_wanted { Yield::Value } else { Yield::Nothing };
            let yields =
                if uses().any(Yield::uses_span) { Yield::Spanned(Box::new(value)) } else { value };
            Term { node: self.node_in(first, production, index, place.wanted(is_wanted)), yields }
        };
        let mut shared: Vec<_> = production.terms.clone().map(share).collect();
        self.pair_brackets(&mut shared, false);
        Branch::Factored { shared, rest }
    }

    fn sequence(
        &self,
        written: &'a Alternative,
        production: &Production,
        place: Place,
    ) -> Sequence<'a> {
        let outcome = match &written.action {
            Some(code) => Outcome::Action(code),
            None if place.is_wanted && self.has_error(written) => Outcome::Unknown,
            None => Outcome::Values,
        };
        let last_code = written.terms.iter().rposition(grammar::Term::has_code);
        let part = |(index, term): (usize, &'a grammar::Term)| {
            let mut part = Part {
                term: Term { node: Node::Earlier, yields: Yield::Nothing },
                binding: term.binding(),
                is_seen: written.action.is_some() || last_code.is_some_and(|last| index < last),
                is_held: is_held(term, &written.terms[index + 1..]),
                is_yielded: place.is_wanted
                    && matches!(outcome, Outcome::Values)
                    && yields(written, term),
                loc: term.loc,
            };
            part.term.yields = yield_of(term, part.is_yielded || part.seen_binding().is_some());
            if production.terms.contains(&index) {
                let place = place.wanted(part.term.yields.uses_value());
                part.term.node = self.node_in(written, production, index, place);
            }
            part
        };
        let mut parts: Vec<_> = written.terms.iter().enumerate().map(part).collect();
        self.pair_brackets(
            parts.iter_mut().map(|part| &mut part.term),
            production.operator.is_none(),
        );
        let assertions = production.items[..production.assertions].iter();
        let assertions = assertions.filter_map(Item::nonterminal).collect();
        Sequence { assertions, parts, outcome, is_wanted: place.is_wanted, loc: written.loc }
    }

    fn pair_brackets<'t>(&self, terms: impl IntoIterator<Item = &'t mut Term<'a>>, words_pair: bool)
    where
        'a: 't,
    {
        let nodes = terms.into_iter().map(|term| &mut term.node);
        let mut own: Vec<_> = nodes
            .filter(|node| !matches!(node, Node::Earlier | Node::Empty | Node::Assertion(_)))
            .collect();
        brackets::pair(&mut own, words_pair, &self.analysis.grammar.tokens, &self.bracket_pairs);
    }

    fn has_error(&self, alternative: &Alternative) -> bool {
        let tokens = &self.analysis.grammar.tokens;
        let terms = alternative.terms.iter().flat_map(grammar::Term::walk);
        terms.filter_map(grammar::Term::atom).any(|atom| {
            matches!(atom.symbol, Symbol::Token(id) if matches!(tokens[id].matcher, Matcher::Nothing))
        })
    }

    /// Term number `index` of an alternative, which the production covers.
    fn node_in(
        &self,
        alternative: &'a Alternative,
        production: &Production,
        index: usize,
        place: Place,
    ) -> Node<'a> {
        let mut node = self.node(alternative.terms[index].core(), place);
        if let Node::Token(shift) = &mut node {
            let token = &self.analysis.grammar.tokens[shift.token];
            let is_fixed = token.literal.is_some() || token.layout.is_some();
            // The production's first token chooses it.
            let earlier = &alternative.terms[production.terms.start..index];
            shift.is_implied |= is_fixed && earlier.iter().any(|term| !term.is_line());
        }
        node
    }

    fn term(&self, term: &'a grammar::Term, place: Place) -> Term<'a> {
        let yields = yield_of(term, place.is_wanted);
        Term { node: self.node(term.core(), place.wanted(yields.uses_value())), yields }
    }

    fn node(&self, term: &'a grammar::Term, place: Place) -> Node<'a> {
        let Analysis { grammar, bnf, .. } = self.analysis;
        match &term.kind {
            TermKind::Empty => Node::Empty,
            TermKind::Line(_) | TermKind::Not(_) => Node::Assertion(bnf.choices[&term.id]),
            TermKind::Any => Node::Group(self.any(bnf.choices[&term.id])),
            TermKind::Atom(atom) => match atom.symbol {
                Symbol::Token(token) => {
                    let is_implied = place.in_separator && grammar.tokens[token].literal.is_some();
                    Node::Token(Shift { token, is_implied, bracket: None })
                }
                Symbol::Rule(rule) => {
                    let kind = match &term.id {
                        id if self.recursion.jumps.contains(id) => CallKind::Jump,
                        id if self.recursion.nesting.contains(id) => CallKind::Nesting,
                        _ => CallKind::Plain,
                    };
                    let operand = bnf.operands.get(&term.id).copied();
                    Node::Call(Call { rule, operand, kind, is_inlined: false })
                }
            },
            TermKind::Group(alternatives) => {
                let place = place.wanted(place.is_wanted && has_value(term));
                Node::Group(self.choice(bnf.choices[&term.id], alternatives, place))
            }
            TermKind::Optional(inner) => Node::Option {
                decision: bnf.choices[&term.id],
                term: Box::new(self.term(inner, place)),
            },
            TermKind::Repeat(repeat) => {
                let separating = Place { is_wanted: false, in_separator: true };
                Node::Loop(Box::new(Loop {
                    item: self.term(&repeat.item, place),
                    separator: repeat.separator.as_ref().map(|term| self.term(term, separating)),
                    at_least_one: repeat.at_least_one,
                    trailing: repeat.trailing,
                    again: bnf.loops[&term.id],
                    any: bnf.choices.get(&term.id).copied(),
                    is_outlined: false,
                }))
            }
            TermKind::Text(_) | TermKind::Spanned(_) | TermKind::Bind(..) => {
                unreachable!("only the core of a term is a node")
            }
        }
    }
}
