//! The syntax tree. It borrows all of its text from the input.
//!
//! What the parser reads in a loop, such as `a + b + c` or `a.b.c`, is kept in a list. So the tree
//! is no deeper than the nesting limit allows, and code that walks or drops it may recurse.

pub type Name<'a> = &'a [u8];
pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    /// `;`
    Empty,
    /// Each target is a name or ends in an index.
    Assign(Vec<Path<'a>>, Vec<Expr<'a>>),
    /// The path ends in a call.
    Call(Path<'a>),
    Local(Vec<(Name<'a>, Option<Attribute>)>, Vec<Expr<'a>>),
    LocalFunction(Name<'a>, Box<Function<'a>>),
    /// `function a.b:method() end`
    Function(Vec<Name<'a>>, Option<Name<'a>>, Box<Function<'a>>),
    /// The `if` and `elseif` branches, then the `else`.
    If(Vec<(Expr<'a>, Block<'a>)>, Option<Block<'a>>),
    Do(Block<'a>),
    While(Box<Expr<'a>>, Block<'a>),
    Repeat(Block<'a>, Box<Expr<'a>>),
    For(Box<Iteration<'a>>, Block<'a>),
    Label(Name<'a>),
    Goto(Name<'a>),
    Break,
    Return(Vec<Expr<'a>>),
    /// Only `recover` gives this.
    Broken,
}

#[derive(Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug, PartialEq)]
pub enum Iteration<'a> {
    Numeric { name: Name<'a>, start: Expr<'a>, limit: Expr<'a>, step: Option<Expr<'a>> },
    Generic { names: Vec<Name<'a>>, values: Vec<Expr<'a>> },
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    /// `...`
    Varargs,
    Number(&'a [u8]),
    /// As written, with its quotes; `string::value` decodes it.
    String(&'a [u8]),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Path(Path<'a>),
    Unary(UnaryOp, Box<Expr<'a>>),
    Binary(Box<Binary<'a>>),
    /// Only `recover` gives this.
    Broken,
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Positional(Expr<'a>),
    Named(Name<'a>, Expr<'a>),
    Indexed(Box<Expr<'a>>, Expr<'a>),
}

/// `a`, `(a)` or `a.b[c]:d(e)`
#[derive(Debug, PartialEq)]
pub struct Path<'a> {
    pub root: Root<'a>,
    pub suffixes: Vec<Suffix<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Root<'a> {
    Name(Name<'a>),
    /// Brackets have a meaning: they cut a list of values down to one.
    Bracketed(Box<Expr<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Suffix<'a> {
    Field(Name<'a>),
    Index(Box<Expr<'a>>),
    /// With the method's name, if there is one.
    Call(Option<Name<'a>>, Vec<Expr<'a>>),
}

/// Operations to apply in order: `a * b + c` is `a`, then `* b`, then `+ c`.
#[derive(Debug, PartialEq)]
pub struct Binary<'a> {
    pub left: Expr<'a>,
    /// Apart from the rest, which saves a lone operation a second allocation.
    pub first: (BinaryOp, Expr<'a>),
    pub rest: Vec<(BinaryOp, Expr<'a>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<'a> Expr<'a> {
    pub fn apply(self, operator: BinaryOp, right: Expr<'a>) -> Expr<'a> {
        let operation = (operator, right);
        Expr::Binary(match self {
            Expr::Binary(mut binary) => {
                binary.rest.push(operation);
                binary
            }
            left => Box::new(Binary { left, first: operation, rest: Vec::new() }),
        })
    }
}
