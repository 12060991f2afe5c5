//! Runs the engine into a tree.

use super::build::Builder;
use super::labels::Shaped;
use super::nodes::Nodes;
use super::spans::{Exact, Spans};
use super::view::{Legend, Tree};
use crate::engine::recover_into;
use crate::error::Error;
use crate::event::{Full, LONGEST_TEXT, Room};
use crate::input::{Item, Lexer, Lexicon, ListLexer, TextLexer};
use crate::rows::Rows;
use alloc::vec;
use alloc::vec::Vec;
use ll1_tables::{Op, OpId, Tables, TokenId};

#[inline]
pub(crate) fn tree_of_text<'t, 'g, K: Copy, X: Lexicon<'g>>(
    (lexicon, shaped): (X, impl Shaped),
    entry: OpId,
    text: &'t X::Text,
    legend: Legend<'t, K>,
) -> Tree<'t, K, X::Text> {
    Tree::new(text, legend, parse(shaped, entry, TextLexer::new(lexicon, text), Exact))
}

#[inline]
pub(crate) fn tree_of_list<'t, K: Copy>(
    (tables, shaped): (&Tables<'t>, impl Shaped),
    entry: OpId,
    (text, items): (&'t str, &[Item]),
    legend: Legend<'t, K>,
) -> Tree<'t, K> {
    let lexer = ListLexer { tables, text: text.as_bytes(), items };
    Tree::new(text, legend, parse(shaped, entry, lexer, text))
}

pub(super) fn parse<'g, L: Lexer<'g>>(
    shaped: impl Shaped,
    entry: OpId,
    lexer: L,
    spans: impl Spans,
) -> (Nodes, Vec<Error>) {
    let tables = lexer.tables();
    let Op::Call { row, .. } = tables.ops[entry.index()] else {
        unreachable!("an entry is a call")
    };
    let rule = tables.rows[row.index()].node.expect("an entry calls a rule");
    let refuse = |error: Error| {
        let empty = Builder::new((shaped, spans), None, Room(0), 0).finish(rule, 0);
        (empty.unwrap_or_else(|Full| unreachable!("it has one node")), vec![error])
    };
    if lexer.length() > LONGEST_TEXT {
        return refuse(Error::text_too_long());
    }
    let blanks = Some(L::Rows::BLANKS).filter(|&blanks| blanks != TokenId::INVALID);
    let length = lexer.text().len() as u32;
    let builder = Builder::new((shaped, spans), blanks, Room::new(tables, lexer.length()), length);
    recover_into(entry, lexer, builder)
        .and_then(|(builder, errors)| Ok((builder.finish(rule, length)?, errors)))
        .unwrap_or_else(|Full| refuse(Error::too_many_nodes()))
}
