use super::{Dump, List, Out, Unit, With, string};
use crate::ast::*;

/// Python marks each name and container with what is done to it.
#[derive(Clone, Copy, Debug)]
pub enum Context {
    Load,
    Store,
    Del,
}

#[derive(Clone, Copy)]
pub struct In<'a>(pub Context, pub &'a Expr<'a>);

pub fn all_in<'a>(context: Context, exprs: &'a [Expr]) -> impl Dump + 'a {
    List(exprs.iter().map(move |expr| In(context, expr)))
}

impl Dump for Expr<'_> {
    fn dump(&self, out: &mut Out) {
        In(Context::Load, self).dump(out);
    }
}

impl Dump for In<'_> {
    fn dump(&self, out: &mut Out) {
        let In(context, expr) = *self;
        let ctx = Unit(context);
        match expr {
            Expr::Name(id) => node!(out, Name { id, ctx }),
            Expr::Ellipsis => out.constant("..."),
            Expr::Singleton(text) | Expr::Number(text) | Expr::String(text) | Expr::Bytes(text) => {
                out.constant(text);
            }
            Expr::Formatted(_) => string::literals(out, std::slice::from_ref(expr)),
            Expr::Concatenation(literals) => string::literals(out, literals),
            Expr::Parenthesized(inner) => In(context, inner).dump(out),
            Expr::Tuple(items) => node!(out, Tuple { elts: all_in(context, items), ctx }),
            Expr::List(items) => node!(out, List { elts: all_in(context, items), ctx }),
            Expr::Set(elts) => node!(out, Set { elts }),
            Expr::Dict(entries) => {
                let keys = List(entries.iter().map(|entry| &entry.key));
                node!(out, Dict { keys, values: List(entries.iter().map(|entry| &entry.value)) });
            }
            Expr::Comprehension(comprehension) => comprehension.dump(out),
            Expr::Primary(chain) => {
                primary(out, &chain.first, &Vec::from_iter(chain.links()), context)
            }
            Expr::Slice(bounds) => {
                let [lower, upper, step] = &**bounds;
                node!(out, Slice { lower, upper, step });
            }
            Expr::Starred(value) => node!(out, Starred { value: In(context, value), ctx }),
            Expr::Await(value) => node!(out, Await { value }),
            Expr::Unary(op, operand) => node!(out, UnaryOp { op: Unit(op), operand }),
            Expr::Binary(chain) => {
                out.write(&"BinOp(left=".repeat(chain.links().count()));
                chain.first.dump(out);
                for (op, right) in chain.links() {
                    out.field("op", Unit(op));
                    out.field("right", right);
                    out.close();
                }
            }
            Expr::Compare(chain) => {
                let ops = List(chain.links().map(|(op, _)| Unit(op)));
                let comparators = List(chain.links().map(|(_, right)| right));
                node!(out, Compare { left: &chain.first, ops, comparators });
            }
            Expr::Boolean(op, values) => node!(out, BoolOp { op: Unit(op), values }),
            Expr::Conditional(operands) => {
                let [body, test, orelse] = &**operands;
                node!(out, IfExp { test, body, orelse });
            }
            Expr::Lambda(args, body) => node!(out, Lambda { args, body }),
            Expr::Named(name, value) => {
                node!(out, NamedExpr { target: In(Context::Store, &Expr::Name(name)), value });
            }
            Expr::Yield(value) => node!(out, Yield { value }),
            Expr::YieldFrom(value) => node!(out, YieldFrom { value }),
            Expr::Broken => node!(out, Broken {}),
        }
    }
}

/// The last suffix is the outermost node. This loops, as the suffixes may be many.
fn primary(out: &mut Out, first: &Expr, suffixes: &[&Suffix], context: Context) {
    for suffix in suffixes.iter().rev() {
        out.write(match suffix {
            Suffix::Attribute(_) => "Attribute(value=",
            Suffix::Subscript(_) => "Subscript(value=",
            Suffix::Call(_) => "Call(func=",
        });
    }
    first.dump(out);
    for (index, suffix) in suffixes.iter().enumerate() {
        match suffix {
            Suffix::Attribute(name) => out.field("attr", name),
            Suffix::Subscript(starred @ Expr::Starred(_)) => {
                let tuple = |out: &mut Out| {
                    node!(out, Tuple { elts: &[starred][..], ctx: Unit(Context::Load) });
                };
                out.field("slice", With(tuple));
            }
            Suffix::Subscript(slice) => out.field("slice", slice),
            Suffix::Call(arguments) => {
                out.field("args", &arguments.positional);
                out.field("keywords", keywords(arguments));
            }
        }
        if !matches!(suffix, Suffix::Call(_)) {
            let is_last = index + 1 == suffixes.len();
            out.field("ctx", Unit(if is_last { context } else { Context::Load }));
        }
        out.close();
    }
}

pub fn keywords<'a>(arguments: &'a Arguments) -> impl Dump + 'a {
    let keywords = arguments.keywords.iter();
    List(keywords.map(|(arg, value)| With(move |out| node!(out, keyword { arg, value }))))
}

impl Dump for Comprehension<'_> {
    fn dump(&self, out: &mut Out) {
        let generators = &self.clauses;
        match &self.element {
            Element::Generator(elt) => node!(out, GeneratorExp { elt, generators }),
            Element::List(elt) => node!(out, ListComp { elt, generators }),
            Element::Set(elt) => node!(out, SetComp { elt, generators }),
            Element::Dict(key, value) => node!(out, DictComp { key, value, generators }),
        }
    }
}

impl Dump for Clause<'_> {
    fn dump(&self, out: &mut Out) {
        let Clause { is_async, target, iter, conditions: ifs } = self;
        node!(out, comprehension { target: In(Context::Store, target), iter, ifs, is_async });
    }
}

impl Dump for Parameters<'_> {
    fn dump(&self, out: &mut Out) {
        let Parameters { positional_only, positional, variadic, keyword_only, keywords } = self;
        let defaults = positional_only.iter().chain(positional).flat_map(|each| &each.default);
        node! { out, arguments {
            posonlyargs: positional_only,
            args: positional,
            vararg: variadic,
            kwonlyargs: keyword_only,
            kw_defaults: List(keyword_only.iter().map(|each| &each.default)),
            kwarg: keywords,
            defaults: List(defaults),
        }}
    }
}

impl Dump for Parameter<'_> {
    fn dump(&self, out: &mut Out) {
        node!(out, arg { arg: self.name, annotation: &self.annotation });
    }
}
