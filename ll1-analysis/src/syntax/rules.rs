//! Rules, with their alternatives and terms.

use super::leaves::{Code, Name};
use crate::ids::TermId;
use crate::loc::Loc;

#[derive(Clone, Debug)]
pub struct Declaration {
    pub head: Head,
    pub alternatives: Vec<Alternative<Reference>>,
}

/// All of a rule but its alternatives.
#[derive(Clone, Debug, Default)]
pub struct Head {
    pub name: Name,
    /// The whole rule after its attributes.
    pub loc: Loc,
    pub parameters: Vec<Name>,
    /// `pub` or `pub(…)`, which makes it an entry point.
    pub visibility: Option<Code>,
    pub ty: Option<Code>,
    pub docs: Vec<Code>,
    /// Its `#[allow(…)]` attributes.
    pub lints: Vec<Code>,
    pub greedy: Option<Loc>,
    pub factor: Option<Loc>,
    pub is_hidden: bool,
    pub defines: Option<Defines>,
    pub label: Option<String>,
    /// The action of its `#[recover]` alternative.
    pub recover: Option<Code>,
}

/// A sequence of terms, whose leaves are `A`.
#[derive(Clone, Debug)]
pub struct Alternative<A> {
    pub terms: Vec<Term<A>>,
    pub action: Option<Code>,
    pub operator: Option<Operator>,
    pub node: Option<Box<NodeName>>,
    pub defines: Option<Defines>,
    pub peeks: Vec<Peek<A>>,
    pub when: Option<When>,
    /// After its attributes, with its action.
    pub loc: Loc,
}

/// `#[symbol(function)]`
#[derive(Clone, Copy, Debug)]
pub struct Defines {
    /// An index into [`ll1_tables::SYMBOLS`].
    pub kind: u8,
    pub loc: Loc,
}

/// `#[node(Name)]`, with the doc comment of its alternative.
#[derive(Clone, Debug)]
pub struct NodeName {
    pub name: Name,
    pub docs: Vec<Code>,
}

#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub fixity: Fixity,
    /// `None` for a bare `#[left]`, which is below every level.
    pub level: Option<u32>,
    pub greedy: Option<Loc>,
    pub loc: Loc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

#[derive(Clone, Debug)]
pub struct Peek<A> {
    /// Its parentheses, as a group; `None` for a bare `#[peek]`.
    pub pattern: Option<Term<A>>,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct When {
    /// With its parentheses.
    pub condition: Code,
    pub loc: Loc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Line {
    Same,
    New,
}

impl Line {
    pub fn name(self) -> &'static str {
        match self {
            Line::Same => "same_line",
            Line::New => "new_line",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Term<A> {
    pub kind: TermKind<A>,
    pub loc: Loc,
    pub greedy: Option<Loc>,
    pub highlight: Option<u8>,
    /// Unique in a resolved grammar, and zero before.
    pub id: TermId,
}

#[derive(Clone, Debug)]
pub enum TermKind<A> {
    /// `()`
    Empty,
    /// `expr`, `NUM`, `"+"`
    Atom(A),
    /// `(a | b)`
    Group(Vec<Alternative<A>>),
    /// `x?`
    Optional(Box<Term<A>>),
    /// `x*`, `x ++? ","`
    Repeat(Box<Repeat<A>>),
    /// `$x`
    Text(Box<Term<A>>),
    /// `@x`
    Spanned(Box<Term<A>>),
    /// `v:x`
    Bind(Binding, Box<Term<A>>),
    /// `#[same_line]` or `#[new_line]`. It takes nothing, and stands before the term that it is on.
    Line(Line),
    /// `_`, in a peek.
    Any,
    /// `!x`, in a peek.
    Not(Box<Term<A>>),
}

#[derive(Clone, Debug)]
pub struct Repeat<A> {
    pub item: Term<A>,
    pub at_least_one: bool,
    pub separator: Option<Term<A>>,
    pub trailing: bool,
}

#[derive(Clone, Debug)]
pub enum Binding {
    /// `v`, `mut v`
    Name { name: Name, mutable: bool },
    /// `_`
    Ignore,
    /// `(v, at)`
    Tuple(Vec<Binding>),
}

#[derive(Clone, Debug)]
pub enum Reference {
    /// `expr`, `list<expr>`
    Name(Name, Vec<Term<Reference>>),
    Literal(Vec<u8>),
    /// Stands for text whose error has been reported.
    Broken,
}

impl Fixity {
    pub const ALL: [Fixity; 5] =
        [Fixity::Left, Fixity::Right, Fixity::Nonassoc, Fixity::Prefix, Fixity::Postfix];

    pub fn name(self) -> &'static str {
        match self {
            Fixity::Left => "left",
            Fixity::Right => "right",
            Fixity::Nonassoc => "nonassoc",
            Fixity::Prefix => "prefix",
            Fixity::Postfix => "postfix",
        }
    }
}

impl Binding {
    /// Each name that it binds, and whether as `mut`.
    pub fn names(&self) -> Vec<(&Name, bool)> {
        match self {
            Binding::Name { name, mutable } => vec![(name, *mutable)],
            Binding::Ignore => Vec::new(),
            Binding::Tuple(parts) => parts.iter().flat_map(Binding::names).collect(),
        }
    }
}

impl<A> Alternative<A> {
    pub fn new(terms: Vec<Term<A>>, loc: Loc) -> Self {
        Alternative {
            terms,
            action: None,
            operator: None,
            node: None,
            defines: None,
            peeks: Vec::new(),
            when: None,
            loc,
        }
    }

    /// The patterns of its peeks, then its own terms.
    pub fn all_terms(&self) -> impl Iterator<Item = &Term<A>> {
        self.peeks.iter().flat_map(|peek| &peek.pattern).chain(&self.terms)
    }

    /// The names that its own terms bind.
    pub fn bindings(&self) -> impl Iterator<Item = (&Name, bool)> {
        self.terms.iter().filter_map(Term::binding).flat_map(Binding::names)
    }

    /// Whether it, or a group inside it, has an action.
    pub fn has_action(&self) -> bool {
        self.action.is_some() || self.terms.iter().any(Term::has_action)
    }
}

impl<A> Term<A> {
    pub fn new(kind: TermKind<A>, loc: Loc) -> Self {
        Term { kind, loc, greedy: None, highlight: None, id: TermId::new(0) }
    }

    /// The same under a `#[highlight]`, which yields to its own.
    pub fn highlighted(self, outer: Option<u8>) -> Self {
        Term { highlight: self.highlight.or(outer), ..self }
    }

    /// The term without the binding, `$` and `@` around it.
    pub fn core(&self) -> &Self {
        match &self.kind {
            TermKind::Text(inner) | TermKind::Spanned(inner) | TermKind::Bind(_, inner) => {
                inner.core()
            }
            _ => self,
        }
    }

    pub fn atom(&self) -> Option<&A> {
        match &self.core().kind {
            TermKind::Atom(atom) => Some(atom),
            _ => None,
        }
    }

    pub fn binding(&self) -> Option<&Binding> {
        match &self.kind {
            TermKind::Bind(binding, _) => Some(binding),
            _ => None,
        }
    }

    pub fn children(&self) -> Vec<&Self> {
        match &self.kind {
            TermKind::Empty | TermKind::Atom(_) | TermKind::Line(_) | TermKind::Any => Vec::new(),
            TermKind::Group(alternatives) => alternatives.iter().flat_map(|a| &a.terms).collect(),
            TermKind::Repeat(repeat) => {
                [&repeat.item].into_iter().chain(&repeat.separator).collect()
            }
            TermKind::Optional(inner)
            | TermKind::Text(inner)
            | TermKind::Spanned(inner)
            | TermKind::Not(inner)
            | TermKind::Bind(_, inner) => vec![inner],
        }
    }

    /// It and all terms inside it, outermost first. That leaves out those of peeks.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let term = stack.pop()?;
            stack.extend(term.children().into_iter().rev());
            Some(term)
        })
    }

    pub fn is_line(&self) -> bool {
        matches!(self.kind, TermKind::Line(_))
    }

    /// Whether it holds an action or a condition, either of which sees the bindings before it.
    pub fn has_code(&self) -> bool {
        let has_code = |a: &Alternative<A>| a.action.is_some() || a.when.is_some();
        self.walk()
            .any(|term| matches!(&term.kind, TermKind::Group(all) if all.iter().any(has_code)))
    }

    pub fn has_action(&self) -> bool {
        self.walk().any(|term| {
            matches!(&term.kind, TermKind::Group(inner) if inner.iter().any(|a| a.action.is_some()))
        })
    }
}
