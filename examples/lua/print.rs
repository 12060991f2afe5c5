//! Prints the AST as Lua. Brackets show how the operators were grouped.

use super::ast::*;
use super::string;
use std::fmt::{Display, Formatter, Result, Write};

/// Displays with one line for each statement at the top level.
pub struct Chunk<'a>(pub Block<'a>);

impl Display for Chunk<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        statements(f, &self.0, "\n")
    }
}

trait Print {
    fn print(&self, f: &mut Formatter) -> Result;
}

/// Prints each part in turn.
macro_rules! put {
    ($f:ident, $($part:expr),+) => {{ $($part.print($f)?;)+ Ok(()) }};
}

impl Print for Statement<'_> {
    fn print(&self, f: &mut Formatter) -> Result {
        match self {
            Statement::Empty => put!(f, ";"),
            Statement::Assign(targets, values) => put!(f, List(targets), " = ", List(values)),
            Statement::Call(path) => put!(f, path),
            Statement::Local(names, values) if values.is_empty() => put!(f, "local ", List(names)),
            Statement::Local(names, values) => put!(f, "local ", List(names), " = ", List(values)),
            Statement::LocalFunction(name, function) => put!(f, "local function ", name, function),
            Statement::Function(names, method, function) => {
                put!(f, "function ")?;
                separated(f, names, ".")?;
                put!(f, After(":", method), function)
            }
            Statement::If(branches, otherwise) => {
                for (index, (test, body)) in branches.iter().enumerate() {
                    put!(f, if index == 0 { "if " } else { "elseif " }, test, " then", body)?;
                }
                put!(f, After("else", otherwise), "end")
            }
            Statement::Do(body) => put!(f, "do", body, "end"),
            Statement::While(test, body) => put!(f, "while ", test, " do", body, "end"),
            Statement::Repeat(body, test) => put!(f, "repeat", body, "until ", test),
            Statement::For(head, body) => put!(f, "for ", head, " do", body, "end"),
            Statement::Label(name) => put!(f, "::", name, "::"),
            Statement::Goto(name) => put!(f, "goto ", name),
            Statement::Break => put!(f, "break"),
            Statement::Return(values) if values.is_empty() => put!(f, "return"),
            Statement::Return(values) => put!(f, "return ", List(values)),
            Statement::Broken => put!(f, "?"),
        }
    }
}

impl Print for Block<'_> {
    fn print(&self, f: &mut Formatter) -> Result {
        put!(f, if self.is_empty() { "" } else { " " })?;
        statements(f, self, " ")?;
        put!(f, " ")
    }
}

impl Print for (Name<'_>, Option<Attribute>) {
    fn print(&self, f: &mut Formatter) -> Result {
        match self {
            (name, None) => put!(f, name),
            (name, Some(Attribute::Const)) => put!(f, name, " <const>"),
            (name, Some(Attribute::Close)) => put!(f, name, " <close>"),
        }
    }
}

impl Print for Iteration<'_> {
    fn print(&self, f: &mut Formatter) -> Result {
        match self {
            Iteration::Numeric { name, start, limit, step } => {
                put!(f, name, " = ", start, ", ", limit, After(", ", step))
            }
            Iteration::Generic { names, values } => put!(f, List(names), " in ", List(values)),
        }
    }
}

impl Print for Function<'_> {
    fn print(&self, f: &mut Formatter) -> Result {
        let dots = if self.parameters.is_empty() { "..." } else { ", ..." };
        let dots = if self.is_variadic { dots } else { "" };
        put!(f, "(", List(&self.parameters), dots, ")", self.body, "end")
    }
}

impl Print for Expr<'_> {
    fn print(&self, f: &mut Formatter) -> Result {
        match self {
            Expr::Nil => put!(f, "nil"),
            Expr::Bool(value) => value.fmt(f),
            Expr::Varargs => put!(f, "..."),
            Expr::Number(digits) => put!(f, digits),
            Expr::String(token) => write!(f, "\"{}\"", string::value(token).escape_ascii()),
            Expr::Function(function) => put!(f, "function", function),
            Expr::Table(fields) => put!(f, "{", List(fields), "}"),
            Expr::Path(path) => put!(f, path),
            Expr::Unary(operator, operand) => put!(f, "(", operator, operand, ")"),
            Expr::Binary(binary) => {
                let operations = || std::iter::once(&binary.first).chain(&binary.rest);
                operations().try_for_each(|_| f.write_char('('))?;
                put!(f, binary.left)?;
                operations().try_for_each(|(operator, right)| put!(f, operator, right, ")"))
            }
            Expr::Broken => put!(f, "?"),
        }
    }
}

impl Print for Field<'_> {
    fn print(&self, f: &mut Formatter) -> Result {
        match self {
            Field::Positional(value) => put!(f, value),
            Field::Named(name, value) => put!(f, name, " = ", value),
            Field::Indexed(key, value) => put!(f, "[", key, "] = ", value),
        }
    }
}

impl Print for Path<'_> {
    fn print(&self, f: &mut Formatter) -> Result {
        match &self.root {
            Root::Name(name) => put!(f, name),
            Root::Bracketed(inner) => match **inner {
                // These bring their own brackets.
                Expr::Unary(..) | Expr::Binary(_) => put!(f, inner),
                _ => put!(f, "(", inner, ")"),
            },
        }?;
        self.suffixes.iter().try_for_each(|suffix| match suffix {
            Suffix::Field(name) => put!(f, ".", name),
            Suffix::Index(key) => put!(f, "[", key, "]"),
            Suffix::Call(method, values) => put!(f, After(":", method), "(", List(values), ")"),
        })
    }
}

impl Print for UnaryOp {
    fn print(&self, f: &mut Formatter) -> Result {
        f.write_str(match self {
            UnaryOp::Not => "not ",
            UnaryOp::Length => "#",
            UnaryOp::Negate => "-",
            UnaryOp::BitNot => "~",
        })
    }
}

impl Print for BinaryOp {
    fn print(&self, f: &mut Formatter) -> Result {
        const IN_DECLARED_ORDER: [&str; 21] = [
            "or", "and", "<", ">", "<=", ">=", "~=", "==", "|", "~", "&", "<<", ">>", "..", "+",
            "-", "*", "/", "//", "%", "^",
        ];
        put!(f, " ", IN_DECLARED_ORDER[*self as usize], " ")
    }
}

impl Print for str {
    fn print(&self, f: &mut Formatter) -> Result {
        f.write_str(self)
    }
}

/// A name or a number, which are ASCII.
impl Print for &[u8] {
    fn print(&self, f: &mut Formatter) -> Result {
        self.escape_ascii().fmt(f)
    }
}

/// Items with commas between them.
struct List<'a, T>(&'a [T]);

impl<T: Print> Print for List<'_, T> {
    fn print(&self, f: &mut Formatter) -> Result {
        separated(f, self.0, ", ")
    }
}

/// An optional part, and the text that introduces it.
struct After<'a, T>(&'a str, &'a Option<T>);

impl<T: Print> Print for After<'_, T> {
    fn print(&self, f: &mut Formatter) -> Result {
        self.1.as_ref().map_or(Ok(()), |part| put!(f, self.0, part))
    }
}

fn statements(f: &mut Formatter, block: &Block, separator: &str) -> Result {
    let Some(first) = block.first() else { return Ok(()) };
    put!(f, first)?;
    block.iter().zip(&block[1..]).try_for_each(|(previous, statement)| {
        let start = match statement {
            Statement::Assign(targets, _) => targets.first(),
            Statement::Call(path) => Some(path),
            _ => None,
        };
        // A "(" would call the brackets that we put around the end of the previous statement.
        let needs_semicolon = matches!(start, Some(Path { root: Root::Bracketed(_), .. }))
            && !matches!(previous, Statement::Empty);
        put!(f, separator, if needs_semicolon { ";" } else { "" }, statement)
    })
}

fn separated(f: &mut Formatter, items: &[impl Print], separator: &str) -> Result {
    let mut items = items.iter().enumerate();
    items.try_for_each(|(index, item)| put!(f, if index == 0 { "" } else { separator }, item))
}
