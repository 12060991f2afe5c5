//! lelwel expects `lexer.rs` and `parser.rs` beside its grammar.

mod lexer;
mod parser;

use super::Outline;
use parser::{Cst, Node, NodeRef, Parser, Span};

pub fn parse(text: &str) -> Result<Cst<'_>, Vec<(Span, String)>> {
    let mut errors = Vec::new();
    let tree = Parser::new(text, &mut errors).parse(&mut errors);
    if errors.is_empty() { Ok(tree) } else { Err(errors) }
}

pub fn outline(tree: &Cst) -> Outline {
    let mut outline = Outline::new();
    add_leaves(tree, NodeRef::ROOT, 0, &mut outline);
    outline
}

fn add_leaves(tree: &Cst, node: NodeRef, depth: usize, outline: &mut Outline) {
    if let Node::Token(..) = tree.get(node) {
        outline.push((depth, tree.span(node)));
    }
    for child in tree.children(node) {
        add_leaves(tree, child, depth + 1, outline);
    }
}
