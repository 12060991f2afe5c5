//! The pattern that declares a token from the user's lexer: `Tok::Word(word) if word == "if"`.

use super::fragments::print_expr;
use super::walk::{Next, Node, walk};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{BinOp, Expr, Pat, Token};

pub(crate) struct TokenPattern {
    pattern: Pat,
    guard: Option<Expr>,
}

impl Parse for TokenPattern {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
        Ok(TokenPattern { pattern, guard })
    }
}

impl TokenPattern {
    /// What stands before the `=>` of an arm that matches a reference to the token.
    pub fn by_reference(mut self) -> TokenStream {
        let variables = self.variables();
        let guard = self.guard.map(|guard| print_guard(guard, &variables)).into_iter();
        let mut pattern = self.pattern;
        if variables.is_empty() && !matches!(pattern, Pat::Reference(_)) {
            return quote!(&(#pattern) #(if #guard)*);
        }
        // A variable would move out of the token. Matched against a reference, all of them borrow.
        walk(Node::Pat(&mut pattern), &mut |node| {
            if let Node::Pat(Pat::Ident(variable)) = node {
                (variable.by_ref, variable.mutability) = (None, None);
            }
            Next::Enter
        });
        quote!(#pattern #(if #guard)*)
    }

    /// The same for an arm that matches the token itself, and the variables that take its payload.
    pub fn by_value(mut self, span: Span) -> (TokenStream, Vec<Ident>) {
        let (variables, mut parts) = (self.variables(), Vec::new());
        name_wildcards(&mut self.pattern, span, &mut parts);
        // The guard was written for references, and still chooses among the sides of a `|`.
        let guard = self.guard.map(|guard| print_guard(guard, &variables)).into_iter();
        let (pattern, borrow) = (self.pattern, quote!(#(let #variables = &#variables;)*));
        (quote!(#pattern #(if { #borrow #guard })*), parts)
    }

    pub fn has_payload(self) -> bool {
        !self.by_value(Span::call_site()).1.is_empty()
    }

    /// Only name resolution tells a variable from a constant, so this goes by Rust's convention.
    fn variables(&mut self) -> Vec<Ident> {
        let mut variables = Vec::new();
        walk(Node::Pat(&mut self.pattern), &mut |node| {
            if let Node::Pat(Pat::Ident(syn::PatIdent { ident, by_ref: None, .. })) = node
                && !ident.to_string().starts_with(char::is_uppercase)
                && !variables.contains(ident)
            {
                variables.push(ident.clone());
            }
            Next::Enter
        });
        variables
    }
}

/// The token is only borrowed while it is classified, so its variables are references. Where one
/// is compared with a literal or a constant, it is the value that is meant.
fn print_guard(mut guard: Expr, variables: &[Ident]) -> TokenStream {
    let mut variables = variables.to_vec();
    // One that the guard binds anew may be no reference any more.
    walk(Node::Expr(&mut guard), &mut |node| {
        match node {
            Node::Expr(Expr::Closure(_)) | Node::Item => return Next::Skip,
            Node::Pat(Pat::Ident(bound)) => variables.retain(|known| *known != bound.ident),
            _ => {}
        }
        Next::Enter
    });
    let is_variable = |expr: &Expr| matches!(expr, Expr::Path(name) if variables.iter().any(|known| name.path.is_ident(known)));
    let dereference = |operand: &mut Expr, other: &Expr| {
        if is_variable(operand) && !is_variable(other) && is_constant(other) {
            *operand = Expr::Verbatim(quote!(*#operand));
        }
    };
    walk(Node::Expr(&mut guard), &mut |node| match node {
        Node::Expr(Expr::Binary(binary)) if is_comparison(&binary.op) => {
            dereference(&mut binary.left, &binary.right);
            dereference(&mut binary.right, &binary.left);
            Next::Enter
        }
        // Its parameters may hide the pattern's variables.
        Node::Expr(Expr::Closure(_)) | Node::Item => Next::Skip,
        _ => Next::Enter,
    });
    print_expr(guard)
}

fn is_comparison(operator: &BinOp) -> bool {
    use BinOp::{Eq, Ge, Gt, Le, Lt, Ne};
    matches!(operator, Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_))
}

fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Group(group) => is_constant(&group.expr),
        Expr::Unary(unary) => matches!(unary.op, syn::UnOp::Neg(_)),
        _ => false,
    }
}

/// Gives each `_` a name, and adds that to `parts`. Each side of a `|` binds the same names.
fn name_wildcards(pattern: &mut Pat, span: Span, parts: &mut Vec<Ident>) {
    walk(Node::Pat(pattern), &mut |node| match node {
        Node::Pat(Pat::Or(or)) => {
            let before = parts.len();
            for case in &mut or.cases {
                parts.truncate(before);
                name_wildcards(case, span, parts);
            }
            Next::Skip
        }
        Node::Pat(wildcard @ Pat::Wild(_)) => {
            let part = format_ident!("__part{}", parts.len(), span = span);
            *wildcard = Pat::Verbatim(part.to_token_stream());
            parts.push(part);
            Next::Skip
        }
        _ => Next::Enter,
    });
}
