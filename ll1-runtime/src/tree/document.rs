//! What a language server needs of a grammar, without the grammar's types.

use super::labels::AnyShape;
use super::nodes::Nodes;
use super::parse::parse;
use super::spans::Exact;
use super::view::{Legend, Node, Tree};
use crate::engine::complete;
use crate::error::Error;
use crate::input::{Item, Lexicon, ListLexer, TextLexer};
use crate::text::Text;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use ll1_tables::{Mark, Marks, OpId, Place, Shape, Tables, TokenId, TokenInfo};

/// A text with the grammar that reads it, from `g::rule::document(text)`. It is what the crate
/// `ll1-lsp` serves, and has no other use.
pub struct Document<'text> {
    text: &'text [u8],
    tokens: &'text [TokenInfo],
    marks: Marks<'text>,
    shape: Shape<'text>,
    parser: Box<dyn Parser + 'text>,
}

pub(crate) trait Parser {
    fn nodes(&self, shape: &Shape) -> (Nodes, Vec<Error>);
    fn complete(&self, offset: usize) -> (Vec<TokenId>, Range<usize>);
}

impl<'text> Document<'text> {
    /// `shape` is that of the user's trees.
    #[inline]
    pub(crate) fn new(
        (tokens, shape, marks): (&'text [TokenInfo], &Shape, Marks<'text>),
        text: &'text [u8],
        parser: Box<dyn Parser + 'text>,
    ) -> Self {
        let unmarked = Shape {
            first_rule: shape.first_rule,
            junk: shape.junk,
            names: const { &[const { Cow::Borrowed("") }; Place::RESERVED] },
            places: &[],
            hidden: &[],
            nodes: &[],
            choices: &[],
            late_fields: &[],
            outcomes: &[],
        };
        Document { text, tokens, marks, shape: marks.shape.unwrap_or(unmarked), parser }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __tokens(&self) -> &'text [TokenInfo] {
        self.tokens
    }

    #[doc(hidden)]
    #[inline]
    pub fn __marks(&self) -> Marks<'text> {
        self.marks
    }

    /// `kinds` holds those of the tokens. All other nodes get the default.
    #[doc(hidden)]
    pub fn __tree<K: Copy + Default>(&self, mut kinds: Vec<K>) -> Tree<'static, K, [u8]> {
        kinds.resize(self.shape.junk as usize + 1, K::default());
        let legend = Legend::new(&self.shape, &kinds);
        Tree::new(self.text, legend, self.parser.nodes(&self.shape)).into_owned()
    }

    #[doc(hidden)]
    #[inline]
    pub fn __complete(&self, offset: usize) -> (Vec<TokenId>, Range<usize>) {
        self.parser.complete(offset)
    }
}

impl fmt::Debug for Document<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").finish_non_exhaustive()
    }
}

/// The mark of a node in a document's tree. `fields` are those of its [`Marks`].
pub fn mark_of<K: Copy>(node: Node<K, [u8]>, fields: &[Mark]) -> Mark {
    fields.get(usize::from(node.place().field())).copied().unwrap_or_default()
}

/// For a grammar that does its own lexing.
pub(crate) struct TextInput<'t, X, T: ?Sized> {
    pub lexicon: X,
    pub entry: OpId,
    pub text: &'t T,
}

impl<'g, X: Lexicon<'g> + Copy> Parser for TextInput<'_, X, X::Text> {
    fn nodes(&self, shape: &Shape) -> (Nodes, Vec<Error>) {
        let lexer = TextLexer::new(self.lexicon, self.text);
        parse(AnyShape::new(shape), self.entry, lexer, Exact)
    }

    fn complete(&self, offset: usize) -> (Vec<TokenId>, Range<usize>) {
        complete(self.entry, || TextLexer::new(self.lexicon, self.text), self.text.floor(offset))
    }
}

/// For the user's own tokens.
pub(crate) struct ListInput<'t> {
    pub tables: &'static Tables<'static>,
    pub entry: OpId,
    pub text: &'t str,
    pub items: Vec<Item>,
}

impl Parser for ListInput<'_> {
    #[inline]
    fn nodes(&self, shape: &Shape) -> (Nodes, Vec<Error>) {
        let lexer =
            ListLexer { tables: self.tables, text: self.text.as_bytes(), items: &self.items[..] };
        parse(AnyShape::new(shape), self.entry, lexer, self.text)
    }

    #[inline]
    fn complete(&self, offset: usize) -> (Vec<TokenId>, Range<usize>) {
        let lexer = || ListLexer {
            tables: self.tables,
            text: self.text.as_bytes(),
            items: &self.items[..],
        };
        complete(self.entry, lexer, self.text.floor(offset))
    }
}
