//! A grammar as a parser runs it: each rule as structure, with every decision worked out.

use super::first_bytes::FirstBytes;
pub use crate::bnf::{GO, Level, Operand};
use crate::ids::{ConditionId, DeclarationId, IdVec, NonterminalId, RuleId, TokenId};
use crate::lexer::Lexer;
use crate::shape::Shape;
use crate::syntax::{Binding, Code, Head, Input, Line, Loc, Name, Token};
use crate::table::Word;
use crate::token_set::TokenSet;
pub use ll1_tables::Asks;
use std::collections::HashSet;

pub struct Program<'a> {
    pub name: &'a Name,
    pub input: Input,
    pub max_depth: Option<u32>,
    pub max_stack: Option<usize>,
    pub tokens: &'a IdVec<TokenId, Token>,
    /// As messages show them.
    pub token_names: IdVec<TokenId, String>,
    pub lexer: &'a Lexer,
    pub first_bytes: FirstBytes,
    /// Whether what is expected decides which tokens compete.
    pub is_contextual: bool,
    pub heads: &'a IdVec<DeclarationId, Head>,
    pub rules: IdVec<RuleId, Rule<'a>>,
    pub shape: &'a Shape,
    /// Whether a parse can be run and thrown away: it runs no Rust, and takes no long time over nothing.
    pub is_harmless: bool,
    /// One for each rule, group, option and repetition.
    pub decisions: IdVec<NonterminalId, Decision<'a>>,
    pub peeks: Vec<Peek>,
    /// What each peek and `!` tries to match, by the decision that stands for it.
    pub patterns: Vec<(NonterminalId, Node<'a>)>,
    pub conditions: IdVec<ConditionId, Condition<'a>>,
    pub labels: Vec<Label<'a>>,
    /// How many pairs of brackets there are.
    pub bracket_pairs: usize,
    /// The rules that jump to one another, each set sorted.
    pub cycles: Vec<Vec<RuleId>>,
    /// Every name that some term binds.
    pub bound_names: HashSet<&'a str>,
}

pub struct Rule<'a> {
    /// `expr`, `list<expr>`
    pub name: &'a str,
    pub declaration: DeclarationId,
    pub head: &'a Head,
    /// What each parameter of a generic rule stands for. An action's type is not known.
    pub arguments: Vec<Option<Type<'a>>>,
    /// The alternatives, but for those that start with an operand.
    pub body: Choice<'a>,
    /// Each branch of `body` as the user wrote it.
    pub spellings: Vec<String>,
    pub operators: Option<Operators<'a>>,
    pub follow: &'a TokenSet,
    /// Whether some calls have it written out in their place.
    pub is_inlined: bool,
}

/// The alternatives that go on after an operand.
pub struct Operators<'a> {
    /// Its branches are the operators, and last the one that takes none.
    pub decision: NonterminalId,
    pub all: Vec<Operator<'a>>,
    /// The lowest level that each copy of the rule takes, if it is compiled once for each level.
    pub copies: Vec<u16>,
    /// Whether they stay behind a call where their rule is inlined.
    pub is_outlined: bool,
}

pub struct Operator<'a> {
    pub level: Level,
    /// What it starts with after its left operand, with labels.
    pub expected: TokenSet,
    pub branch: Branch<'a>,
    /// Whether it shares its code with the next operator, up to the action.
    pub joins_next: bool,
}

/// A row of the table D.
pub struct Decision<'a> {
    /// For each branch, the tokens on which it is taken.
    pub cells: &'a [TokenSet],
    /// Tried in order, before the cells.
    pub guards: Vec<Guard<'a>>,
    pub asks: Asks,
    /// Whether it matches nothing, and only if one of its guards holds.
    pub is_assertion: bool,
    /// The branch for every other token.
    pub default: Option<usize>,
    pub first: &'a TokenSet,
    /// `first`, with the labels that stand for some of it.
    pub expected: TokenSet,
    pub nullable: bool,
    pub follow: &'a TokenSet,
    /// Whether the entry rule may end here.
    pub may_end: bool,
}

/// On one of `tokens`, takes `branch` if all `tests` hold.
pub struct Guard<'a> {
    /// `None` stands for anything.
    pub tokens: Option<&'a TokenSet>,
    pub tests: Vec<Test>,
    pub branch: usize,
    /// If set, the tests and the branch see the keyword as a name.
    pub word: Option<Word>,
}

#[derive(Clone, Copy)]
pub enum Test {
    /// An index into [`Program::peeks`].
    Tokens(usize),
    /// One of [`Program::patterns`] matches, or does not.
    Pattern(NonterminalId),
    Not(NonterminalId),
    /// This branch of a decision matches.
    Branch(NonterminalId, usize),
    /// The same, asked only where no Rust runs.
    Guess(NonterminalId, usize),
    End,
    Line(Line),
    When(ConditionId),
}

pub struct Condition<'a> {
    pub code: &'a Code,
    /// Whether it must be written out at each decision that asks it.
    pub uses_bindings: bool,
    /// Whether it is asked inside some peek.
    pub is_peeked: bool,
}

/// The tokens after a peek's first, each with those that it is lexed among.
pub struct Peek(pub Vec<(TokenId, TokenSet)>);

/// In a set of what is expected, the ids after the tokens' stand for these.
pub struct Label<'a> {
    pub text: &'a str,
    pub first: &'a TokenSet,
}

pub struct Choice<'a> {
    pub decision: NonterminalId,
    pub branches: Vec<Branch<'a>>,
    /// The branches that stay behind a call where their rule is inlined.
    pub outlined: Vec<usize>,
}

pub enum Branch<'a> {
    Sequence(Sequence<'a>),
    /// Factored alternatives: the terms that they share, then the choice among them.
    Factored {
        shared: Vec<Term<'a>>,
        rest: Choice<'a>,
    },
}

/// One alternative.
pub struct Sequence<'a> {
    /// What must hold before the first part.
    pub assertions: Vec<NonterminalId>,
    pub parts: Vec<Part<'a>>,
    pub outcome: Outcome<'a>,
    /// Whether the outcome is used.
    pub is_wanted: bool,
    pub loc: Loc,
}

#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    /// The values of the parts that are yielded.
    Values,
    Action(&'a Code),
    /// It has a term with an error.
    Unknown,
}

pub struct Part<'a> {
    pub term: Term<'a>,
    pub binding: Option<&'a Binding>,
    /// Whether an action or a condition comes after it, which can see its binding.
    pub is_seen: bool,
    /// Whether it is bound, as by `_lock:x`, only to keep its value until the alternative ends.
    pub is_held: bool,
    pub is_yielded: bool,
    pub loc: Loc,
}

pub struct Term<'a> {
    pub node: Node<'a>,
    pub yields: Yield,
}

/// What is used of a match.
#[derive(Clone, PartialEq, Eq)]
pub enum Yield {
    Nothing,
    Value,
    /// `$x`
    Text,
    /// `@x`
    Spanned(Box<Yield>),
}

pub enum Node<'a> {
    Empty,
    /// Matched before its alternative was chosen: a left operand, or a shared term.
    Earlier,
    /// Takes nothing, and fails unless a guard of this decision holds.
    Assertion(NonterminalId),
    Token(Shift),
    Call(Call),
    Group(Choice<'a>),
    Option {
        decision: NonterminalId,
        term: Box<Term<'a>>,
    },
    Loop(Box<Loop<'a>>),
}

#[derive(Clone, Copy)]
pub struct Shift {
    pub token: TokenId,
    /// Whether it is a literal that chooses nothing, so that recovery may safely assume it.
    pub is_implied: bool,
    pub bracket: Option<Bracket>,
}

/// Each has the number of its pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Opens(usize),
    Closes(usize),
}

#[derive(Clone, Copy)]
pub struct Call {
    pub rule: RuleId,
    pub operand: Option<Operand>,
    pub kind: CallKind,
    /// Whether the rule is written out here.
    pub is_inlined: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallKind {
    Plain,
    /// It counts toward the depth limit.
    Nesting,
    /// It is in last position, and goes round one of [`Program::cycles`].
    Jump,
}

pub struct Loop<'a> {
    pub item: Term<'a>,
    pub separator: Option<Term<'a>>,
    pub at_least_one: bool,
    /// Whether a separator may follow the last item.
    pub trailing: bool,
    /// Whether to go on after an item.
    pub again: NonterminalId,
    /// Whether an item comes, where a list may be empty or end in its separator.
    pub any: Option<NonterminalId>,
    /// Whether it stays behind a call where its rule is inlined.
    pub is_outlined: bool,
}

/// The type of a term's value.
pub enum Type<'a> {
    Text,
    Span,
    Rule(RuleId),
    Payload(&'a Code),
    Option(Box<Type<'a>>),
    List(Box<Type<'a>>),
    /// Of no values, or several.
    Tuple(Vec<Type<'a>>),
}

impl Program<'_> {
    /// The `pub` rules.
    pub fn entries(&self) -> impl Iterator<Item = RuleId> {
        self.rules.ids().filter(|&rule| self.rules[rule].head.visibility.is_some())
    }
}

impl<'a> Rule<'a> {
    /// Whether its `#[recover]` value stands for only the operand or operator that is broken, and
    /// is the left operand of those that follow.
    pub fn resumes_operators(&self) -> bool {
        self.head.recover.is_some() && self.operators.as_ref().is_some_and(|it| !it.all.is_empty())
    }

    /// The copies that its operators ask for; none if one function serves all levels.
    pub fn copies(&self) -> &[u16] {
        self.operators.as_ref().map_or(&[], |operators| &operators.copies)
    }

    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut Node<'a>)) {
        self.body.visit(visit);
        let operators = self.operators.iter_mut().flat_map(|operators| &mut operators.all);
        operators.for_each(|operator| operator.branch.visit(visit));
    }
}

impl Call {
    /// The lowest level of operator that it takes.
    pub fn min_level(&self) -> u16 {
        self.operand.map_or(0, |operand| operand.min)
    }
}

impl Yield {
    /// Whether it holds the value of what was matched, which `$` drops.
    pub fn uses_value(&self) -> bool {
        match self {
            Yield::Value => true,
            Yield::Spanned(inner) => inner.uses_value(),
            Yield::Nothing | Yield::Text => false,
        }
    }

    pub fn uses_span(&self) -> bool {
        matches!(self, Yield::Text | Yield::Spanned(_))
    }
}

impl<'a> Part<'a> {
    pub fn seen_binding(&self) -> Option<&'a Binding> {
        self.binding.filter(|binding| self.is_seen && !matches!(binding, Binding::Ignore))
    }
}

impl<'a> Branch<'a> {
    /// The alternatives that it stands for.
    pub fn sequences(&self) -> Vec<&Sequence<'a>> {
        match self {
            Branch::Sequence(sequence) => vec![sequence],
            Branch::Factored { rest, .. } => {
                rest.branches.iter().flat_map(Branch::sequences).collect()
            }
        }
    }

    /// The terms that it matches itself, in order.
    pub fn terms(&self) -> Vec<&Term<'a>> {
        match self {
            Branch::Sequence(sequence) => sequence.parts.iter().map(|part| &part.term).collect(),
            Branch::Factored { shared, .. } => shared.iter().collect(),
        }
    }

    /// Its one term, if it is an alternative that has no other.
    pub fn only_node(&self) -> Option<&Node<'a>> {
        let Branch::Sequence(Sequence { parts, .. }) = self else { return None };
        let [only] = &parts[..] else { return None };
        Some(&only.term.node)
    }

    /// Visits every node in it, outermost first.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut Node<'a>)) {
        match self {
            Branch::Sequence(sequence) => {
                sequence.parts.iter_mut().for_each(|part| part.term.node.visit(visit));
            }
            Branch::Factored { shared, rest } => {
                shared.iter_mut().for_each(|term| term.node.visit(visit));
                rest.visit(visit);
            }
        }
    }
}

impl<'a> Choice<'a> {
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut Node<'a>)) {
        self.branches.iter_mut().for_each(|branch| branch.visit(visit));
    }
}

impl<'a> Node<'a> {
    fn visit(&mut self, visit: &mut dyn FnMut(&mut Node<'a>)) {
        visit(self);
        match self {
            Node::Empty | Node::Earlier | Node::Assertion(_) | Node::Token(_) | Node::Call(_) => {}
            Node::Group(choice) => choice.visit(visit),
            Node::Option { term, .. } => term.node.visit(visit),
            Node::Loop(repetition) => {
                repetition.item.node.visit(visit);
                repetition.separator.iter_mut().for_each(|term| term.node.visit(visit));
            }
        }
    }
}
