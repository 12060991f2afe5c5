//! The recogniser's grammar gives the tree too.

use ll1::{Error, Node, Tree};

use super::Outline;
use crate::workloads::json_recognise::with_ll1::json;

pub fn parse(text: &str) -> Result<Tree<'_, impl Copy + use<>>, String> {
    let tree = json::document::tree(text);
    match tree.errors().first().map(Error::to_string) {
        None => Ok(tree),
        Some(message) => Err(message),
    }
}

pub fn outline(tree: &Tree<impl Copy>) -> Outline {
    let leaves = tree.root().descendants().filter(|node| node.is_leaf());
    leaves.map(|leaf| (depth(leaf), leaf.span())).collect()
}

fn depth(node: Node<impl Copy>) -> usize {
    std::iter::successors(node.parent(), |node| node.parent()).count()
}
