//! The engine's entry points for a grammar that was not compiled, and whose tables are borrowed.

use crate::engine::{accepts, complete};
use crate::error::Error;
use crate::event::Sink;
use crate::input::{Lexicon, TextLexer};
use crate::lexing::{Dfa, Hooks, Memo};
use crate::text::Text;
use crate::tree::{AnyShape, Document, Legend, Nodes, Parser, TextInput, Tree, tree_of_text};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Automaton, Marks, OpId, Shape, Tables, TokenId};

/// A grammar for text or bytes. Its methods take `entry`, the first op of an entry rule.
pub struct Interpreter<'g, 'h, T: ?Sized> {
    pub tables: Tables<'g>,
    pub automaton: Automaton<'g>,
    pub shape: Shape<'g>,
    pub hooks: &'h dyn Hooks<T>,
}

impl<'g, T: Text + ?Sized> Interpreter<'g, '_, T> {
    /// Parses up to the first error, and tells whether there was none.
    pub fn trace(&self, entry: OpId, text: &T, sink: &mut impl Sink) -> bool {
        accepts(entry, TextLexer::new(self, text), sink)
    }

    /// `kinds` holds a value for each of the shape's.
    pub fn tree<'t, K: Copy>(&self, entry: OpId, text: &'t T, kinds: &'t [K]) -> Tree<'t, K, T>
    where
        'g: 't,
    {
        let legend = Legend::new(&self.shape, kinds);
        tree_of_text((self, AnyShape::new(&self.shape)), entry, text, legend)
    }

    /// The tokens that may stand at `offset`, and the range that they would replace.
    pub fn complete(&self, entry: OpId, text: &T, offset: usize) -> (Vec<TokenId>, Range<usize>) {
        complete(entry, || TextLexer::new(self, text), text.floor(offset))
    }

    /// What one of its errors expected. A [`Token`](crate::Token) lives for ever, and these tables
    /// do not, so the error's own `expected` gives nothing.
    pub fn expected(error: &Error) -> &[TokenId] {
        &error.0.expected
    }
}

impl<'g, T: Text + ?Sized> Interpreter<'g, 'g, T> {
    pub fn document(self, entry: OpId, text: &'g T, marks: Marks<'g>) -> Document<'g> {
        let (tokens, shape) = (self.tables.tokens, self.shape);
        Document::new((tokens, &shape, marks), text.bytes(), Box::new((self, entry, text)))
    }
}

impl<T: Text + ?Sized> Parser for (Interpreter<'_, '_, T>, OpId, &T) {
    fn nodes(&self, shape: &Shape) -> (Nodes, Vec<Error>) {
        TextInput { lexicon: &self.0, entry: self.1, text: self.2 }.nodes(shape)
    }

    fn complete(&self, offset: usize) -> (Vec<TokenId>, Range<usize>) {
        self.0.complete(self.1, self.2, offset)
    }
}

impl<'g, T: Text + ?Sized> Lexicon<'g> for &'g Interpreter<'g, 'g, T> {
    type Text = T;
    type Memo = Memo;
    type Set = Vec<u64>;
    type Rows = ();

    fn dfa(&self) -> Dfa<'g> {
        Dfa { tables: &self.tables, automaton: &self.automaton }
    }

    fn hooks(&self) -> &dyn Hooks<T> {
        self.hooks
    }

    fn empty_set(&self) -> Vec<u64> {
        alloc::vec![0; if self.automaton.context.is_some() { self.tables.set_words } else { 0 }]
    }
}
