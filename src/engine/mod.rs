//! Runs a grammar's tables without its actions: for errors, trees, recovery and completion.
//!
//! It makes the same decisions as the generated parser, on a stack of its own.

mod complete;
mod lexer;
mod machine;
mod recovery;
mod repair;
mod run;

pub(crate) use lexer::Listed;
pub(crate) use recovery::{MAX_ERRORS, Parse};

use crate::fast::IntoToken;
use crate::lexing::{Automaton, Finish};
use crate::tables::{Tables, TokenId};
use crate::text::Text;
use crate::tree::Kinds;
use crate::{Completion, Error, Tree};
use alloc::vec::Vec;
use core::ops::Range;
use lexer::{ListLexer, TextLexer};
use run::{Run, Stop};

/// What a parse did, in input order.
#[derive(Clone, Copy)]
pub enum Event {
    Open(u16),
    /// The open node becomes the first child of a new one of its kind: an operator follows.
    Wrap,
    Close(u32),
    Token {
        token: TokenId,
        start: u32,
        end: u32,
    },
    Skip {
        token: TokenId,
        start: u32,
        end: u32,
    },
    /// Text that recovery passed over.
    Junk {
        start: u32,
        end: u32,
    },
    /// A token that recovery assumed.
    Invented {
        token: TokenId,
        filler: bool,
    },
    /// A nonterminal that recovery assumed.
    Hole,
    /// A `#[peek]` held.
    Peeked(u16),
}

pub trait Sink {
    fn event(&mut self, event: Event);

    /// The production that starts at this op was chosen.
    #[inline]
    fn predict(&mut self, _op: u32) {}
}

impl Sink for () {
    #[inline]
    fn event(&mut self, _: Event) {}
}

impl Sink for Vec<Event> {
    #[inline]
    fn event(&mut self, event: Event) {
        self.push(event);
    }
}

/// A grammar for text or bytes. Its methods take `entry`, the first op of an entry rule.
pub struct Grammar<T: ?Sized> {
    pub tables: &'static Tables,
    pub automaton: &'static Automaton,
    pub finish: Finish<T>,
}

impl<T: Text + ?Sized> Grammar<T> {
    /// The error of a parse that failed at the token that starts at `failed_at`.
    #[cold]
    #[inline(never)]
    pub(crate) fn explain(&self, entry: u32, text: &T, failed_at: usize) -> Error {
        let mut lexer = TextLexer::new(self, text);
        let mut run = Run::new(self.tables, entry);
        loop {
            let lexeme = run.fetch(&mut lexer, &mut ());
            // Refusing a token unwinds what it cannot continue, so ask what is expected first.
            let expected = (lexeme.start >= failed_at).then(|| run.machine.expected());
            if run.feed(lexeme, &mut lexer, &mut ()).is_err() {
                let expected = expected.unwrap_or_else(|| run.machine.expected());
                return run.fault(lexeme, expected).error(self.tables, &lexer);
            }
        }
    }

    /// Parses up to the first error, and tells whether there was none.
    pub fn trace(&self, entry: u32, text: &T, sink: &mut impl Sink) -> bool {
        let mut lexer = TextLexer::new(self, text);
        let mut run = Run::new(self.tables, entry);
        loop {
            if let Err((stop, _)) = run.step(&mut lexer, sink) {
                return stop == Stop::Accepted;
            }
        }
    }

    pub(crate) fn parse(&self, entry: u32, text: &T) -> Parse {
        recovery::parse(self.tables, entry, TextLexer::new(self, text))
    }

    /// `kinds` holds the kind of each token, then of each rule, then that of junk.
    pub fn tree<'t, K: Copy>(
        &self,
        entry: u32,
        text: &'t T,
        kinds: &'static [K],
    ) -> Tree<'t, K, T> {
        Tree::new(text, self.parse(entry, text), Kinds::new(self.tables, entry, kinds))
    }

    pub fn complete(&self, entry: u32, text: &T, offset: usize) -> Completion {
        complete::complete(self.tables, entry, TextLexer::new(self, text), text.floor(offset))
    }
}

pub(crate) fn parse_list(
    tables: &'static Tables,
    entry: u32,
    text: &[u8],
    list: &[Listed],
) -> Parse {
    recovery::parse(tables, entry, ListLexer { tables, text, list })
}

/// The same for a grammar whose tokens come from the user's lexer.
impl Tables {
    pub fn tree<'t, K: Copy, T>(
        &'static self,
        entry: u32,
        (text, tokens, classify): Lexed<
            't,
            impl Iterator<Item = (impl IntoToken<T>, Range<usize>)>,
            T,
        >,
        kinds: &'static [K],
    ) -> Tree<'t, K> {
        let list: Vec<_> = tokens.map(|item| Listed::new(item, classify).0).collect();
        let parse = parse_list(self, entry, text.as_bytes(), &list);
        Tree::new(text, parse, Kinds::new(self, entry, kinds))
    }

    pub fn complete<T>(
        &'static self,
        entry: u32,
        (text, tokens, classify): Lexed<
            '_,
            impl Iterator<Item = (impl IntoToken<T>, Range<usize>)>,
            T,
        >,
        offset: usize,
    ) -> Completion {
        let list: Vec<_> = tokens.map(|item| Listed::new(item, classify).0).collect();
        let lexer = ListLexer { tables: self, text: text.as_bytes(), list: &list };
        complete::complete(self, entry, lexer, text.floor(offset))
    }
}

/// A text, its tokens, and what tells their kinds.
type Lexed<'t, I, T> = (&'t str, I, fn(&T) -> TokenId);
