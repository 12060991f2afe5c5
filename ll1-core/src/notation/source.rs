//! A block's tokens, kept for the advice on its conflicts.

use super::cursor::{self, Node};
use crate::Diagnostic;
use crate::syntax::Document;
use crate::syntax::Source;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

#[derive(Debug)]
pub(super) struct Block(pub TokenStream);

impl Source for Block {
    fn words(&self) -> Vec<String> {
        let mut words = Vec::new();
        let nodes = cursor::number(self.0.clone(), &mut Vec::new(), 0).unwrap_or_default();
        push_words(&nodes, &mut words);
        words
    }

    fn read(&self, text: &str) -> Option<(Document, Vec<Diagnostic>)> {
        let (document, _, diagnostics) = super::read(text.parse().ok()?);
        Some((document, diagnostics))
    }
}

fn push_words(nodes: &[Node], words: &mut Vec<String>) {
    for node in nodes {
        match &node.tree {
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                let is_round = group.delimiter() == Delimiter::Parenthesis;
                words.push(if is_round { "(" } else { "[" }.into());
                push_words(&node.children, words);
                words.push(if is_round { ") " } else { "] " }.into());
            }
            TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint => {
                words.push(punct.to_string());
            }
            tree => words.push(format!("{tree} ")),
        }
        debug_assert_eq!(words.len(), node.loc.end);
    }
}
