//! A grammar as written: plain data, with names not yet looked up.

use crate::diagnostic::Diagnostic;
use crate::ids::{TermId, TokenId};
pub use crate::loc::Loc;
use std::fmt::Debug;
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub loc: Loc,
}

/// A piece of the user's Rust. Its tokens stay in `notation::Rust`, under `id`.
#[derive(Clone, Debug)]
pub struct Code {
    pub id: usize,
    pub text: String,
    pub loc: Loc,
}

impl Code {
    /// Whether `name` stands in it as a word, be it in a format string.
    pub fn mentions(&self, name: &str) -> bool {
        // Names may hold marks and joiners, which are no letters. Rust's punctuation is all ASCII.
        let ends_word = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_';
        self.text.split(ends_word).any(|word| word == name)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub name: Name,
    pub notation: Notation,
    pub input: Input,
    pub soft: bool,
    /// The name in `#[soft(NAME)]`.
    pub soft_as: Option<Name>,
    pub ignore_case: bool,
    pub typed: bool,
    pub max_depth: Option<u32>,
    /// In bytes.
    pub max_stack: Option<usize>,
    pub tokens: Vec<Token>,
    pub fragments: Vec<Fragment>,
    pub rules: Vec<Declaration>,
    /// That of a block.
    pub source: Option<Rc<dyn Source>>,
}

/// The source of a block, which advice edits and reads again to see what a fix really does.
pub trait Source: Debug {
    /// The text of each token that a [`Loc`] counts, with a space after it unless the next is joined to it.
    fn words(&self) -> Vec<String>;

    /// Reads another block. `None` if the text is not even made of tokens.
    fn read(&self, text: &str) -> Option<(Document, Vec<Diagnostic>)>;
}

/// How a grammar is written, and so how its diagnostics quote it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// `a = "x" b | ();`
    #[default]
    Macro,
    /// `A -> x B | ε`
    Textbook,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Input {
    #[default]
    Str,
    Bytes,
    /// From the user's lexer.
    Tokens,
}

/// A `token` or a `skip`.
#[derive(Clone, Debug, Default)]
pub struct Token {
    pub name: Option<Name>,
    /// The text by which rules may name it.
    pub literal: Option<Vec<u8>>,
    pub matcher: Matcher,
    pub loc: Loc,
    pub role: Role,
    pub soft: bool,
    /// The name in its own `#[soft(NAME)]`.
    pub soft_as: Option<Name>,
    /// In a resolved grammar, the token of which this is a soft keyword.
    pub word_of: Option<TokenId>,
    pub layout: Option<LayoutRole>,
    pub raw: bool,
    pub ignore_case: bool,
    pub label: Option<String>,
    /// An index into [`ll1_tables::HIGHLIGHTS`].
    pub highlight: Option<u8>,
    pub docs: Vec<Code>,
    /// The path in `#[scan(path)]`.
    pub scanner: Option<Code>,
    /// The type in `token NUM: i64 = Tok::Num(_)`.
    pub payload: Option<Code>,
}

#[derive(Clone, Debug)]
pub enum LayoutRole {
    /// `#[newline(outside("(" ")"), after(NAME | ")"))]`
    Newline {
        outside: Vec<[Mention; 2]>,
        after: Vec<Mention>,
    },
    Indent,
    Dedent,
}

impl LayoutRole {
    pub fn attribute(&self) -> &'static str {
        match self {
            LayoutRole::Newline { .. } => "newline",
            LayoutRole::Indent => "indent",
            LayoutRole::Dedent => "dedent",
        }
    }
}

/// A token, as the attribute of another names it.
#[derive(Clone, Debug)]
pub enum Mention {
    Name(Name),
    Literal(Vec<u8>, Loc),
}

impl Mention {
    pub fn loc(&self) -> Loc {
        match *self {
            Mention::Name(Name { loc, .. }) | Mention::Literal(_, loc) => loc,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub enum Matcher {
    /// `"+"`
    Literal,
    /// `r"[0-9]+"`
    Pattern(String, Loc),
    /// `Tok::Num(_)`
    Variant(Code),
    /// An `#[indent]` or a `#[dedent]`, which has no text.
    Margin,
    /// The end of input, or a stand-in for something that has an error.
    #[default]
    Nothing,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Plain,
    Skip,
    /// `#[error("message")]`
    Error(String),
}

#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: Name,
    /// `None` if it has an error.
    pub pattern: Option<(String, Loc)>,
}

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
