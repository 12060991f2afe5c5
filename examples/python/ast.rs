//! The syntax tree, close to that of Python's `ast` module. It borrows all of its text from the
//! input, so names and literals are as they were written.
//!
//! What the parser reads in a loop, such as `a + b + c`, `a.b.c` or a run of `elif`, is kept in a
//! list. So the tree is no deeper than the nesting limit allows, and code that walks or drops it
//! may recurse.

use std::ops::Range;

pub type Name<'a> = &'a str;
/// Names with dots between them, as in `os.path`.
pub type Dotted<'a> = Vec<Name<'a>>;
pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Debug)]
pub enum Statement<'a> {
    Expr(Expr<'a>),
    /// The targets, then the value.
    Assign(Vec<Expr<'a>>, Expr<'a>),
    AugAssign(Box<Expr<'a>>, BinaryOp, Expr<'a>),
    /// The target, the annotation and the value.
    AnnAssign(Box<Expr<'a>>, Box<Expr<'a>>, Option<Expr<'a>>),
    TypeAlias(Name<'a>, Vec<TypeParameter<'a>>, Box<Expr<'a>>),
    Return(Option<Expr<'a>>),
    /// The exception and its cause.
    Raise(Option<Expr<'a>>, Option<Box<Expr<'a>>>),
    /// The test and the message.
    Assert(Expr<'a>, Option<Box<Expr<'a>>>),
    Delete(Vec<Expr<'a>>),
    Global(Vec<Name<'a>>),
    Nonlocal(Vec<Name<'a>>),
    Import(Vec<Alias<'a>>),
    /// `level` counts the dots before the module, which may be empty.
    ImportFrom {
        level: usize,
        module: Dotted<'a>,
        names: Vec<Alias<'a>>,
    },
    Pass,
    Break,
    Continue,
    /// Simple statements on one line, with `;` between them.
    Line(Block<'a>),
    /// The `if` and `elif` branches, then the `else`.
    If(Vec<(Expr<'a>, Block<'a>)>, Block<'a>),
    While {
        test: Box<Expr<'a>>,
        body: Block<'a>,
        orelse: Block<'a>,
    },
    For(Box<For<'a>>),
    With {
        is_async: bool,
        items: Vec<WithItem<'a>>,
        body: Block<'a>,
    },
    Try(Box<Try<'a>>),
    Match(Expr<'a>, Vec<Case<'a>>),
    /// The decorators come first.
    Function(Vec<Expr<'a>>, Box<Function<'a>>),
    Class(Vec<Expr<'a>>, Box<Class<'a>>),
    /// Only `recover` gives this.
    Broken,
}

/// The name may be `*`.
#[derive(Debug)]
pub struct Alias<'a> {
    pub name: Dotted<'a>,
    pub rename: Option<Name<'a>>,
}

#[derive(Debug)]
pub struct For<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iter: Expr<'a>,
    pub body: Block<'a>,
    pub orelse: Block<'a>,
}

#[derive(Debug)]
pub struct WithItem<'a> {
    pub manager: Expr<'a>,
    pub target: Option<Expr<'a>>,
}

#[derive(Debug)]
pub struct Try<'a> {
    pub body: Block<'a>,
    pub handlers: Vec<Handler<'a>>,
    pub orelse: Block<'a>,
    pub finally: Block<'a>,
}

#[derive(Debug)]
pub struct Handler<'a> {
    /// `except*`. The handlers of one `try` agree in this.
    pub is_star: bool,
    pub class: Option<Expr<'a>>,
    pub name: Option<Name<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub is_async: bool,
    pub name: Name<'a>,
    pub type_parameters: Vec<TypeParameter<'a>>,
    pub parameters: Parameters<'a>,
    pub returns: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub struct Class<'a> {
    pub name: Name<'a>,
    pub type_parameters: Vec<TypeParameter<'a>>,
    pub bases: Arguments<'a>,
    pub body: Block<'a>,
}

/// `(positional_only, /, positional, *variadic, keyword_only, **keywords)`
#[derive(Debug, Default)]
pub struct Parameters<'a> {
    pub positional_only: Vec<Parameter<'a>>,
    pub positional: Vec<Parameter<'a>>,
    pub variadic: Option<Parameter<'a>>,
    pub keyword_only: Vec<Parameter<'a>>,
    pub keywords: Option<Parameter<'a>>,
}

#[derive(Debug)]
pub struct Parameter<'a> {
    pub name: Name<'a>,
    pub annotation: Option<Box<Expr<'a>>>,
    pub default: Option<Box<Expr<'a>>>,
}

/// Each ends with its default.
#[derive(Debug)]
pub enum TypeParameter<'a> {
    /// `T: bound`
    TypeVar(Name<'a>, Option<Expr<'a>>, Option<Expr<'a>>),
    /// `*Ts`
    TypeVarTuple(Name<'a>, Option<Expr<'a>>),
    /// `**P`
    ParamSpec(Name<'a>, Option<Expr<'a>>),
}

#[derive(Debug)]
pub struct Case<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub enum Pattern<'a> {
    /// A literal or a dotted name.
    Value(Expr<'a>),
    /// The name, or `None` for `_`.
    Capture(Option<Name<'a>>),
    /// `*rest`, or `None` for `*_`.
    Star(Option<Name<'a>>),
    As(Box<Pattern<'a>>, Name<'a>),
    Or(Vec<Pattern<'a>>),
    Sequence(Vec<Pattern<'a>>),
    /// The entries, and the name after `**`.
    Mapping(Vec<(Expr<'a>, Pattern<'a>)>, Option<Name<'a>>),
    /// The arguments with a keyword come last.
    Class(Box<Expr<'a>>, Vec<(Option<Name<'a>>, Pattern<'a>)>),
}

/// It is kept small, since the parser's stack holds many for each level of nesting.
#[derive(Debug)]
pub enum Expr<'a> {
    Name(Name<'a>),
    /// `None`, `True` or `False`.
    Singleton(&'a str),
    Ellipsis,
    Number(&'a str),
    /// With its prefix and quotes.
    String(&'a str),
    Bytes(&'a str),
    Formatted(Vec<Part<'a>>),
    /// Adjacent literals: all bytes, or none.
    Concatenation(Vec<Expr<'a>>),
    /// Parentheses that only group.
    Parenthesized(Box<Expr<'a>>),
    Tuple(Vec<Expr<'a>>),
    List(Vec<Expr<'a>>),
    Set(Vec<Expr<'a>>),
    Dict(Vec<Entry<'a>>),
    Comprehension(Box<Comprehension<'a>>),
    /// An atom and at least one suffix.
    Primary(Box<Chain<'a, Suffix<'a>>>),
    /// The lower bound, the upper bound and the step.
    Slice(Box<[Option<Expr<'a>>; 3]>),
    Starred(Box<Expr<'a>>),
    Await(Box<Expr<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    /// The operations apply from left to right, so `a * b + c` is one chain.
    Binary(Box<Chain<'a, (BinaryOp, Expr<'a>)>>),
    Compare(Box<Chain<'a, (Comparison, Expr<'a>)>>),
    Boolean(BooleanOp, Vec<Expr<'a>>),
    /// `a if test else b`, in that order.
    Conditional(Box<[Expr<'a>; 3]>),
    Lambda(Box<Parameters<'a>>, Box<Expr<'a>>),
    /// `name := value`
    Named(Name<'a>, Box<Expr<'a>>),
    Yield(Option<Box<Expr<'a>>>),
    YieldFrom(Box<Expr<'a>>),
    /// Only `recover` gives this.
    Broken,
}

/// An expression and at least one link after it. Most have only one, and so need no list.
#[derive(Debug)]
pub struct Chain<'a, T> {
    pub first: Expr<'a>,
    link: T,
    more: Vec<T>,
}

/// A piece of an f-string, or of a format in one.
#[derive(Debug)]
pub enum Part<'a> {
    /// Text with its escapes and doubled braces.
    Text(&'a str),
    /// Text of a raw f-string.
    RawText(&'a str),
    Field(Box<Field<'a>>),
}

/// `{value=!r:format}`
#[derive(Debug)]
pub struct Field<'a> {
    pub value: Expr<'a>,
    /// Where the value stands in the source, if `=` follows it.
    pub debug: Option<Range<usize>>,
    pub conversion: Option<char>,
    pub format: Option<Vec<Part<'a>>>,
}

/// `key: value`, or `**value`.
#[derive(Debug)]
pub struct Entry<'a> {
    pub key: Option<Expr<'a>>,
    pub value: Expr<'a>,
}

#[derive(Debug)]
pub struct Comprehension<'a> {
    pub element: Element<'a>,
    pub clauses: Vec<Clause<'a>>,
}

/// What a comprehension makes, and from what.
#[derive(Debug)]
pub enum Element<'a> {
    Generator(Expr<'a>),
    List(Expr<'a>),
    Set(Expr<'a>),
    Dict(Expr<'a>, Expr<'a>),
}

/// `for target in iter if condition`
#[derive(Debug)]
pub struct Clause<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iter: Expr<'a>,
    pub conditions: Vec<Expr<'a>>,
}

#[derive(Debug)]
pub enum Suffix<'a> {
    Attribute(Name<'a>),
    Subscript(Expr<'a>),
    Call(Arguments<'a>),
}

#[derive(Debug, Default)]
pub struct Arguments<'a> {
    /// Those with `*` too.
    pub positional: Vec<Expr<'a>>,
    /// An argument with `**` has no name.
    pub keywords: Vec<(Option<Name<'a>>, Expr<'a>)>,
}

// The operators have the names of their classes in Python's `ast`.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BooleanOp {
    And,
    Or,
}

#[derive(Clone, Copy, Debug)]
pub enum UnaryOp {
    Not,
    Invert,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug)]
pub enum BinaryOp {
    BitOr,
    BitXor,
    BitAnd,
    LShift,
    RShift,
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    FloorDiv,
    Mod,
    Pow,
}

#[derive(Clone, Copy, Debug)]
pub enum Comparison {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

impl<T> Chain<'_, T> {
    pub fn links(&self) -> impl DoubleEndedIterator<Item = &T> + Clone {
        std::iter::once(&self.link).chain(&self.more)
    }
}

impl<'a> Expr<'a> {
    pub fn then<T>(self, link: T, more: Vec<T>) -> Box<Chain<'a, T>> {
        Box::new(Chain { first: self, link, more })
    }

    /// `self op right`
    pub fn apply(self, op: BinaryOp, right: Expr<'a>) -> Expr<'a> {
        match self {
            Expr::Binary(mut chain) => {
                chain.more.push((op, right));
                Expr::Binary(chain)
            }
            first => Expr::Binary(first.then((op, right), Vec::new())),
        }
    }

    /// `self and right`, or `self or right`
    pub fn join(self, op: BooleanOp, right: Expr<'a>) -> Expr<'a> {
        match self {
            Expr::Boolean(same, mut values) if same == op => {
                values.push(right);
                Expr::Boolean(op, values)
            }
            first => Expr::Boolean(op, vec![first, right]),
        }
    }

    pub fn dotted(first: Name<'a>, rest: Vec<Name<'a>>) -> Expr<'a> {
        let (first, mut suffixes) = (Expr::Name(first), rest.into_iter().map(Suffix::Attribute));
        match suffixes.next() {
            Some(suffix) => Expr::Primary(first.then(suffix, suffixes.collect())),
            None => first,
        }
    }
}

impl<'a> Element<'a> {
    pub fn over(self, clauses: Vec<Clause<'a>>) -> Expr<'a> {
        Expr::Comprehension(Box::new(Comprehension { element: self, clauses }))
    }
}
