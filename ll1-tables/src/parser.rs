//! The productions and the predictive table, and what messages are worded from.

use crate::declare::{record, table};
use crate::guards::{Asks, Guard, PeekStep, Test, Word};
use crate::ids::{BracketId, Extent, GuardId, OpId, RowId, RuleId, SetId, TokenId};
use alloc::borrow::Cow;

/// An empty cell, or no level of operators.
pub const NONE: u16 = u16::MAX;
/// The nesting limit of a grammar without `#[max_depth]`.
pub const DEFAULT_MAX_DEPTH: u32 = 1024;

table! {
    /// All that the engine knows of a grammar, but for the automaton of its tokens.
    pub struct Tables, OwnedTables {
        pub tokens: [TokenInfo],
        /// In a set, the bits after the tokens' stand for these.
        pub labels: [Label],
        /// Bit sets, back to back, each of `set_words` words.
        pub sets: [u64],
        pub set_words: usize,
        /// All productions, each ending in [`Op::Return`].
        pub ops: [Op],
        pub rows: [Row],
        /// D(N, b), as an offset from the row's first op, or [`NONE`].
        pub cells: [u16],
        pub guards: [Guard],
        pub tests: [Test],
        /// Whether some row asks for more than [`Asks::Tokens`], and whether for [`Asks::Rust`].
        pub has_tests: bool,
        pub has_conditions: bool,
        /// Whether some guard has a `word`.
        pub has_words: bool,
        /// For each `#[peek]` of tokens, its `peek_steps`: one for each token after the first.
        pub peeks: [Extent],
        pub peek_steps: [PeekStep],
        pub levels: [Level],
        pub brackets: [Brackets],
        /// The rules that have a `#[recover]` alternative, sorted.
        pub recoverable: [RuleId],
        pub max_depth: u32,
        /// The bytes of `#[max_stack]`.
        pub max_stack: (Option<usize>),
    }
}

impl<'a> Tables<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&self, id: SetId) -> &'a [u64] {
        &self.sets[id.index() * self.set_words..][..self.set_words]
    }

    /// `None` for [`TokenId::INVALID`].
    #[inline]
    pub fn token(&self, id: TokenId) -> Option<&'a TokenInfo> {
        self.tokens.get(id.index())
    }

    #[inline]
    pub fn role(&self, id: TokenId) -> Role {
        self.token(id).map_or(Role::Plain, |info| info.role)
    }

    /// The row in which the op decides.
    #[inline]
    pub fn row_at(&self, op: OpId) -> RowId {
        match self.ops[op.index()] {
            Op::Call { row, .. } | Op::Operators { row } => row,
            Op::Shift { .. } | Op::Operator { .. } | Op::Return => {
                unreachable!("it decides nothing")
            }
        }
    }

    #[inline(always)]
    pub fn shifted_by(&self, op: OpId) -> Option<TokenId> {
        if let Op::Shift { token, .. } = self.ops[op.index()] { Some(token) } else { None }
    }

    /// The production of the `guard` that holds, or else D(row, token). It is an offset from the
    /// row's first op, or [`NONE`].
    #[inline(always)]
    pub fn predict(&self, row: &Row, token: TokenId, guard: Option<GuardId>) -> u16 {
        if let Some(guard) = guard {
            return self.guards[guard.index()].offset;
        }
        match token.0.wrapping_sub(row.cells.lowest.0) {
            column if column < row.cells.count => {
                self.cells[row.cells.start as usize + usize::from(column)]
            }
            _ => row.default,
        }
    }

    /// The keyword that becomes a name if the guard holds.
    #[inline(always)]
    pub fn word(&self, guard: Option<GuardId>) -> Option<Word> {
        self.guards[guard.filter(|_| self.has_words)?.index()].word
    }

    #[inline(always)]
    pub fn has_guard_on(&self, row: &Row, token: TokenId) -> bool {
        !self.guards.is_empty()
            && row.guards.start != row.guards.end
            && row.guards.of(self.guards).iter().any(|guard| self.is_tried_on(guard, token))
    }

    #[inline(always)]
    pub fn is_tried_on(&self, guard: &Guard, token: TokenId) -> bool {
        let (word, bit) = (token.index() / 64, token.index() % 64);
        guard.tokens.is_none_or(|set| self.set(set).get(word).is_some_and(|it| it >> bit & 1 == 1))
    }
}

record! {
    pub struct TokenInfo {
        /// `NUM`, `"+"` or `end of input`.
        pub name: Cow<'static, str>,
        /// A literal's text, or else empty.
        pub literal: Cow<'static, str>,
        /// The `#[label]`, the message of an `#[error]`, or else empty.
        pub label: Cow<'static, str>,
        pub role: Role,
        /// Whether its pattern matches only its intro, and a `#[scan]` function finds its end.
        pub has_scan: bool,
    }
}

impl TokenInfo {
    /// What messages call it.
    #[inline]
    pub fn wording(&self) -> &str {
        if self.label.is_empty() { &self.name } else { &self.label }
    }
}

record! {
    pub enum Role {
        Plain,
        Skip,
        Error,
    }
}

record! {
    /// A rule's `#[label]`, and the tokens that it stands for in a message.
    pub struct Label {
        pub text: Cow<'static, str>,
        pub first: SetId,
    }
}

record! {
    // A tag of its own is quicker to branch on than one hidden in a field.
    #[repr(u8)]
    pub enum Op {
        /// Matches a token. It is `implied` if it chooses nothing, as a separator does, so that
        /// recovery can assume it without guessing at what the author meant.
        Shift { implied: bool, token: TokenId, bracket: Bracket },
        /// Expands a nonterminal, which takes only operators of level `min` and above.
        /// It `nests` if it counts toward the limit; the `last` of a production reuses the frame.
        Call { row: RowId, min: u16, nests: bool, last: bool },
        /// Goes on with one of the rule's operators, or returns.
        Operators { row: RowId },
        /// Starts an operator's production.
        Operator { level: u16, nonassoc: bool },
        Return,
    }
}

record! {
    /// A token's part in a pair of brackets. The pairs of one production never nest.
    pub enum Bracket {
        No,
        Opens { pair: BracketId },
        Closes { pair: BracketId },
    }
}

record! {
    /// A pair of brackets in one production.
    #[derive(Copy)]
    pub struct Brackets {
        pub closer: TokenId,
        /// The tokens that can follow the closer, but cannot stand right inside the pair. Finding
        /// one there shows that the closer is missing.
        pub outside: SetId,
    }
}

record! {
    /// A nonterminal: a rule, or a group or repetition inside one.
    #[derive(Copy)]
    pub struct Row {
        /// The first op of its first production.
        pub ops: OpId,
        pub cells: Cells,
        /// The production for every token without a cell, or [`NONE`].
        pub default: u16,
        pub first: SetId,
        pub nullable: bool,
        /// The rule whose node it makes.
        pub node: Option<RuleId>,
        /// Tried in order, before the cells.
        pub guards: Extent,
        pub asks: Asks,
        /// Whether it matches nothing, and only if one of its guards holds.
        pub is_assertion: bool,
        pub levels: Extent,
    }
}

impl Row {
    #[inline]
    pub fn has_guard(&self, guard: GuardId) -> bool {
        (self.guards.start..self.guards.end).contains(&guard.0.into())
    }
}

record! {
    /// From `start`, a row has a cell for each of `count` tokens from the `lowest` up.
    #[derive(Copy)]
    pub struct Cells {
        pub start: u32,
        pub lowest: TokenId,
        pub count: u16,
    }
}

record! {
    /// An infix or postfix operator.
    #[derive(Copy)]
    pub struct Level {
        pub rank: u16,
        pub first: SetId,
    }
}
