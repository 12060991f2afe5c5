//! The engine's stack, and what can be read off it.
//!
//! Recovery copies the stack for each repair that it tries, and a contextual lexer asks before each
//! token what the stack expects. Both would take as long as the stack is deep. So all but its top is
//! frozen into blocks, which copies share, and each of which knows what it and those below expect.

use super::precedence::Precedence;
use crate::fault::OpenBrackets;
use crate::{set, steps};
use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Bracket, Op, OpId, Tables, TokenId};

/// The frames in a block.
const BLOCK: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// Where the frame below goes on.
    pub return_to: OpId,
    /// How many nodes end with it. Calls in last position share a frame, so a list by right
    /// recursion takes one.
    pub nodes: u32,
    pub depth: u32,
    pub precedence: Precedence,
    /// Its last opening bracket.
    pub opener: PackedSpan,
}

/// A span in one word, which keeps frames small: 40 bits for its start, and 24 for its length.
#[derive(Clone, Copy, Default)]
pub(super) struct PackedSpan(u64);

impl PackedSpan {
    const LONGEST: u64 = (1 << 24) - 1;

    #[inline(always)]
    pub fn new(span: Range<usize>) -> PackedSpan {
        let length = span.end.saturating_sub(span.start) as u64;
        PackedSpan((span.start as u64) << 24 | length & Self::LONGEST)
    }

    #[inline]
    pub fn span(self) -> Range<usize> {
        let start = (self.0 >> 24) as usize;
        start..start + (self.0 & Self::LONGEST) as usize
    }
}

pub(super) struct Frames {
    /// Never empty. The last is the production being run.
    own: Vec<Frame>,
    frozen: Option<Rc<Block>>,
    /// How many frames it has ever taken back from blocks.
    pub thawed: usize,
    /// Whether `below_refuses` may say so. Not before the first error, which must be that of the
    /// generated parser: on the way down, that may find a call too deep instead.
    pub refuses_early: bool,
}

struct Block {
    frames: [Frame; BLOCK],
    below: Option<Rc<Block>>,
    /// What holds once all frames above the block have returned.
    expected: Vec<u64>,
    brackets: OpenBrackets,
}

impl Frames {
    #[inline]
    pub fn new() -> Frames {
        let (precedence, opener) = Default::default();
        let first = Frame { return_to: OpId(0), nodes: 0, depth: 0, precedence, opener };
        Frames { own: vec![first], frozen: None, thawed: 0, refuses_early: false }
    }

    /// How many frames a copy takes.
    pub fn unfrozen(&self) -> usize {
        self.own.len()
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut Frame {
        self.own.last_mut().expect("the first frame is never left")
    }

    #[inline(always)]
    pub fn push(&mut self, frame: Frame) {
        self.own.push(frame);
    }

    /// Whether only frozen frames lie under the top one, and none of them takes `token`. Finding that
    /// out by leaving them would cost each of many errors the whole depth of the stack.
    #[inline(always)]
    pub fn below_refuses(&self, token: TokenId) -> bool {
        self.own.len() < 2 && self.frozen_refuse(token)
    }

    #[cold]
    #[inline(never)]
    fn frozen_refuse(&self, token: TokenId) -> bool {
        self.refuses_early
            && self.frozen.as_ref().is_some_and(|block| !set::has(&block.expected, token))
    }

    /// The first frame is never left: its production stops at the end of input. Gives where to go
    /// on, and how many nodes end.
    #[inline(always)]
    pub fn pop(&mut self) -> (OpId, u32) {
        match self.own[..] {
            [.., _, Frame { return_to, nodes, .. }] => {
                self.own.pop();
                (return_to, nodes)
            }
            _ => self.pop_and_thaw(),
        }
    }

    #[cold]
    #[inline(never)]
    fn pop_and_thaw(&mut self) -> (OpId, u32) {
        let (top, block) =
            (*self.top(), self.frozen.take().expect("the first frame is never left"));
        steps::count(BLOCK);
        self.own.clear();
        self.own.extend_from_slice(&block.frames);
        (self.frozen, self.thawed) = (block.below.clone(), self.thawed.wrapping_add(BLOCK));
        (top.return_to, top.nodes)
    }

    /// Leaves fewer than two blocks' worth unfrozen. It leaves at least one, so that a stack that
    /// goes up and down by a little does not freeze and thaw each time.
    #[inline(always)]
    pub fn freeze(&mut self, tables: &Tables) {
        if self.own.len() >= 2 * BLOCK {
            self.freeze_blocks(tables);
        }
    }

    #[cold]
    #[inline]
    fn freeze_blocks(&mut self, tables: &Tables) {
        let (blocks, _) = self.own[..self.own.len() - BLOCK].as_chunks::<BLOCK>();
        for (index, frames) in blocks.iter().enumerate() {
            let (below, op) = (self.frozen.take(), self.own[(index + 1) * BLOCK].return_to);
            let view = View { op, frames, below: below.as_deref() };
            let (mut expected, brackets) = (vec![0; tables.set_words], view.open_brackets(tables));
            view.add_expected(tables, &mut expected);
            self.frozen = Some(Rc::new(Block { frames: *frames, below, expected, brackets }));
        }
        steps::count(self.own.len());
        self.own.drain(..blocks.len() * BLOCK);
    }

    /// The stack whose top frame stands at `op`.
    #[inline]
    pub fn at(&self, op: OpId) -> View<'_> {
        View { op, frames: &self.own, below: self.frozen.as_deref() }
    }

    /// The stack once its top frame has returned.
    #[inline]
    pub fn below_top(&self) -> View<'_> {
        let (top, frames) = self.own.split_last().expect("the first frame is never left");
        View { op: top.return_to, frames, below: self.frozen.as_deref() }
    }

    pub fn copy(&self) -> Frames {
        steps::count(self.own.len());
        Frames { own: self.own.clone(), frozen: self.frozen.clone(), thawed: 0, ..*self }
    }

    /// Becomes a copy of `other`, but for the count of what it has thawed.
    pub fn restore(&mut self, other: &Frames) {
        steps::count(other.own.len());
        self.own.clone_from(&other.own);
        self.frozen.clone_from(&other.frozen);
    }
}

/// The derived drop would recurse once for each block.
impl Drop for Block {
    fn drop(&mut self) {
        while let Some(below) = self.below.as_mut().and_then(Rc::get_mut) {
            self.below = below.below.take();
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    op: OpId,
    frames: &'a [Frame],
    below: Option<&'a Block>,
}

impl<'a> View<'a> {
    /// Each frame from the top down, with the op at which it stands.
    #[inline]
    fn unfinished(self) -> impl Iterator<Item = (OpId, &'a Frame)> {
        let mut op = self.op;
        self.frames.iter().rev().map(move |frame| {
            steps::count(1);
            (core::mem::replace(&mut op, frame.return_to), frame)
        })
    }

    /// Adds exactly the tokens that could be shifted next.
    #[inline]
    pub fn add_expected(self, tables: &Tables, set: &mut [u64]) {
        self.add_expected_under(core::iter::empty(), tables, set);
    }

    /// The same, with more productions `over` the stack, from the top down.
    #[inline]
    pub fn add_expected_under(
        self,
        over: impl Iterator<Item = (OpId, Precedence)>,
        tables: &Tables,
        set: &mut [u64],
    ) {
        let own = self.unfinished().map(|(op, frame)| (op, frame.precedence));
        // Tokens that a non-associative operator refuses, whatever the frames below it say.
        let mut refused: Vec<u64> = Vec::new();
        'required: {
            for (from, precedence) in over.chain(own) {
                for &op in &tables.ops[from.index()..] {
                    match op {
                        Op::Shift { token, .. } => {
                            set::insert(set, token);
                            break 'required;
                        }
                        Op::Call { row, .. } => {
                            let row = &tables.rows[row.index()];
                            set::add(set, tables.set(row.first));
                            if !row.nullable {
                                break 'required;
                            }
                        }
                        Op::Operators { row } if !tables.levels.is_empty() => {
                            precedence.add_operators(tables, row, set, &mut refused);
                        }
                        _ => break,
                    }
                }
            }
            if let Some(block) = self.below {
                set::add(set, &block.expected);
            }
        }
        set.iter_mut().zip(refused).for_each(|(word, refused)| *word &= !refused);
    }

    #[inline]
    pub fn open_brackets(self, tables: &Tables) -> OpenBrackets {
        let mut brackets = OpenBrackets::none(tables);
        for (from, frame) in self.unfinished().filter(|_| !tables.brackets.is_empty()) {
            let next_bracket = tables.ops[from.index()..].iter().find_map(|op| match *op {
                Op::Shift { bracket, .. } if bracket != Bracket::No => Some(bracket),
                Op::Return => Some(Bracket::No),
                _ => None,
            });
            if let Some(Bracket::Closes { pair }) = next_bracket {
                brackets.add(tables, pair, frame.opener.span());
            }
        }
        if let Some(block) = self.below {
            brackets.add_all(&block.brackets);
        }
        brackets
    }
}
