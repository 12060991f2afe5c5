//! Rebuilds the user's groups, and keeps the precedence of a `macro_rules!` fragment.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// What a fragment starts with if it is a statement or an item.
const NO_EXPRESSION: &[&str] = &[
    "let", "fn", "struct", "enum", "union", "impl", "use", "const", "static", "type", "trait",
    "mod", "pub", "unsafe", "extern", "async",
];

pub(super) fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    // rustc ignores an invisible group that comes out of a macro, so `$e * 2` would bind wrongly.
    let (delimiter, span) = match group.delimiter() {
        Delimiter::None if has_operator(&inside) => {
            (Delimiter::Parenthesis, Span::call_site().located_at(group.span()))
        }
        delimiter => (delimiter, group.span()),
    };
    let mut new = Group::new(delimiter, inside);
    new.set_span(span);
    new.into()
}

/// Whether it has an operator outside all brackets. Types and patterns take parentheses too.
fn has_operator(fragment: &TokenStream) -> bool {
    let trees = Vec::from_iter(fragment.clone());
    match &trees[..] {
        [TokenTree::Ident(first), ..] if NO_EXPRESSION.iter().any(|word| first == word) => {
            return false;
        }
        [TokenTree::Punct(first), ..] if first.as_char() == '#' => return false,
        // A negative literal may stand in a range pattern, where parentheses may not.
        [TokenTree::Punct(_), TokenTree::Literal(_)] => return false,
        _ => {}
    }
    let (mut depth, mut last) = (0, ' ');
    for (index, tree) in trees.iter().enumerate() {
        let mark = if let TokenTree::Punct(punct) = tree { punct.as_char() } else { ' ' };
        match (last, mark) {
            (_, '<') => depth += 1,
            ('-', '>') => {}
            (_, '>') => depth -= 1,
            _ if depth > 0 => {}
            ('.', '.') | ('=' | '!', '=') | (_, '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|') => {
                return true;
            }
            (_, '!') if index == 0 => return true,
            _ if matches!(tree, TokenTree::Ident(word) if word == "as") => return true,
            _ => {}
        }
        last = mark;
    }
    // Angle brackets that do not pair up are comparisons or shifts.
    depth != 0
}
