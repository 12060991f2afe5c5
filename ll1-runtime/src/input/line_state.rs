//! What a cursor knows of the lines, in a grammar with layout.

use super::margins::{Blocks, Open};
use crate::set;
use core::ops::Range;
use ll1_tables::{Layout, Tables, TokenId};

/// What the tokens so far mean for the line breaks and margins to come.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct LineState {
    pub(super) brackets: u32,
    pub(super) blocks: Open,
    pub(super) phase: Phase,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Phase {
    /// The margin before the next token is still to be compared.
    #[default]
    Start,
    /// The same, after a repair that may have put the blocks out of step with the text.
    LenientStart,
    /// The margin is done with, and the line has no token yet.
    Empty,
    /// The line cannot end here, so the next one continues it.
    Joined,
    /// Outside brackets, a break ends the line.
    MayEnd,
}

/// What a cursor keeps beside its checkpoints.
#[derive(Default)]
pub(super) struct Memory {
    pub blocks: Blocks,
    /// Each dedent asks about the same line, which may lie after any number of blank ones.
    pub measured: Option<(usize, Line)>,
}

/// The next line that has a token.
#[derive(Clone)]
pub(super) struct Line {
    /// Empty at the end of input, which thus closes every block.
    pub margin: Range<usize>,
    /// The place before that token, and where it starts.
    pub place: usize,
    pub start: usize,
}

impl LineState {
    /// The state after a token that has text, or stands for a line break.
    #[inline(always)]
    pub fn after(self, tables: &Tables, layout: &Layout, token: TokenId) -> LineState {
        let is_in = |id| set::has(tables.set(id), token);
        let brackets = match () {
            () if is_in(layout.openers) => self.brackets.saturating_add(1),
            () if is_in(layout.closers) => self.brackets.saturating_sub(1),
            () => self.brackets,
        };
        let phase = match () {
            () if token == layout.newline => Phase::Start,
            () if is_in(layout.line_ends) => Phase::MayEnd,
            () => Phase::Joined,
        };
        LineState { brackets, phase, ..self }
    }

    /// Whether a line break here is a token.
    #[inline(always)]
    pub fn may_end(self) -> bool {
        self.phase == Phase::MayEnd && self.brackets == 0
    }

    /// Whether the last token cannot end a line, so that any breaks after it are blanks.
    #[inline(always)]
    pub fn is_joined(self) -> bool {
        self.phase == Phase::Joined
    }

    /// Whether the next token is the first of its line.
    #[inline]
    pub fn is_before_line(self) -> bool {
        self.is_before_margin() || self.phase == Phase::Empty
    }

    #[inline]
    pub fn is_before_margin(self) -> bool {
        matches!(self.phase, Phase::Start | Phase::LenientStart)
    }
}
