//! The open blocks of indented lines, and what a line's margin does to them.

use crate::lexing::{ByteClass, long_run, run};
use crate::steps;
use crate::text::{BYTE_ORDER_MARK, character_length};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

/// How far recovery looks back for the start of a line.
const LONGEST_LOOK_BACK: usize = 256;

/// The innermost open block, and so all that are open: one more than its index in `Blocks`, or 0.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Open(u32);

impl Open {
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// Every block that was opened. None ever changes, so an old `Open` stays valid.
#[derive(Default)]
pub(super) struct Blocks {
    all: Vec<Block>,
    /// A block that is opened again keeps its number, so that peeks know the places inside it.
    /// Most are opened in the order of the text, and those need no map to be found.
    in_order: Vec<Open>,
    others: BTreeMap<(usize, usize, Origin, Open), Open>,
    /// Whether some margin had other bytes than spaces, and some other bytes than tabs. Until both
    /// are so, margins differ only in their length.
    has_more_than_spaces: bool,
    has_more_than_tabs: bool,
}

#[derive(Clone, Default, PartialEq)]
struct Block {
    margin: Range<usize>,
    origin: Origin,
    parent: Open,
}

/// What opened a block. All but the first are recovery's doing.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    #[default]
    Indent,
    /// An indent that was skipped, so it closes without a dedent.
    Skipped,
    /// An assumed indent. Until a deeper line gives it a margin, it has its parent's.
    Assumed,
    /// The same, but the next deeper line opens a block inside it.
    AssumedHeader,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Change {
    None,
    Indent,
    Dedent,
    /// The margin matches no open block.
    Mismatch,
}

impl Blocks {
    #[inline]
    fn get(&self, open: Open) -> Block {
        open.0.checked_sub(1).map_or(Block::default(), |index| self.all[index as usize].clone())
    }

    #[inline(always)]
    fn push(&mut self, parent: Open, margin: Range<usize>, origin: Origin) -> Open {
        let fresh =
            Open(u32::try_from(self.all.len() + 1).expect("so many blocks do not fit in memory"));
        if self.in_order.last().is_some_and(|&last| self.get(last).margin.start >= margin.start) {
            return self.push_out_of_order(Block { margin, origin, parent }, fresh);
        }
        self.in_order.push(fresh);
        self.all.push(Block { margin, origin, parent });
        fresh
    }

    fn push_out_of_order(&mut self, block: Block, fresh: Open) -> Open {
        let key = (block.margin.start, block.margin.end, block.origin, block.parent);
        let start_of = |open: &Open| self.get(*open).margin.start;
        let found = self.in_order.binary_search_by_key(&block.margin.start, start_of).ok();
        let known = found.map(|index| self.in_order[index]).filter(|&it| self.get(it) == block);
        let open = known.unwrap_or_else(|| *self.others.entry(key).or_insert(fresh));
        if open == fresh {
            self.all.push(block);
        }
        open
    }

    /// The spaces and then the tabs from `start`. It notes which it has seen, for `step_measured`.
    #[inline(always)]
    pub(super) fn measure(&mut self, text: &[u8], start: usize) -> Range<usize> {
        let end = long_run::<Only<b' '>>(text, start);
        self.has_more_than_tabs |= end > start;
        if text.get(end) != Some(&b'\t') {
            return start..end;
        }
        self.has_more_than_spaces = true;
        start..run::<Only<b'\t'>>(text, end)
    }

    /// The same as `step`, for a margin from `measure` and blocks that recovery has not touched.
    #[inline(always)]
    pub(super) fn step_measured(
        &mut self,
        open: Open,
        text: &[u8],
        margin: Range<usize>,
    ) -> (Change, Open) {
        let Block { margin: own, origin, parent } = self.get(open);
        debug_assert!(origin == Origin::Indent);
        match margin.len().cmp(&own.len()) {
            _ if self.is_mixed() => {
                let mut after = open;
                (self.step(&mut after, text, margin, false), after)
            }
            Ordering::Equal => (Change::None, open),
            Ordering::Greater => (Change::Indent, self.push(open, margin, Origin::Indent)),
            Ordering::Less if margin.len() > self.get(parent).margin.len() => {
                (Change::Mismatch, open)
            }
            Ordering::Less => (Change::Dedent, parent),
        }
    }

    #[inline(always)]
    fn is_mixed(&self) -> bool {
        self.has_more_than_spaces && self.has_more_than_tabs
    }

    /// Takes one step toward the block that a line with this `margin` belongs to. If `lenient`, any
    /// margin is right that closes no block.
    pub(super) fn step(
        &mut self,
        open: &mut Open,
        text: &[u8],
        margin: Range<usize>,
        lenient: bool,
    ) -> Change {
        self.has_more_than_spaces =
            self.has_more_than_spaces || run::<Only<b' '>>(text, margin.start) < margin.end;
        self.has_more_than_tabs =
            self.has_more_than_tabs || run::<Only<b'\t'>>(text, margin.start) < margin.end;
        let is_mixed = self.is_mixed();
        let starts_with = |long: &Range<usize>, short: &Range<usize>| {
            long.len() >= short.len()
                && (!is_mixed || text[long.clone()].starts_with(&text[short.clone()]))
        };
        loop {
            steps::count(1);
            let Block { margin: own, origin, parent } = self.get(*open);
            let is_assumed = matches!(origin, Origin::Assumed | Origin::AssumedHeader);
            let is_inside = starts_with(&margin, &own);
            if is_inside && margin.len() > own.len() {
                let (outer, origin, change) = match origin {
                    Origin::Assumed => (parent, Origin::Indent, Change::None),
                    Origin::AssumedHeader => {
                        (self.push(parent, own, Origin::Assumed), Origin::Indent, Change::Indent)
                    }
                    _ if lenient => (*open, Origin::Skipped, Change::None),
                    _ => (*open, Origin::Indent, Change::Indent),
                };
                *open = self.push(outer, margin, origin);
                return change;
            }
            if is_inside && !is_assumed {
                return Change::None;
            }
            let outer = self.get(parent);
            let reach = if outer.origin == Origin::Assumed { own } else { outer.margin };
            if is_assumed || starts_with(&reach, &margin) {
                *open = parent;
                if origin != Origin::Skipped {
                    return Change::Dedent;
                }
            } else if lenient || origin == Origin::Skipped {
                *open = self.push(parent, margin, origin);
                return Change::None;
            } else {
                return Change::Mismatch;
            }
        }
    }

    pub(super) fn assume_indent(&mut self, open: Open, origin: Origin) -> Open {
        self.push(open, self.get(open).margin, origin)
    }

    /// Closes the innermost block that the parser knows of.
    pub(super) fn assume_dedent(&self, mut open: Open) -> Open {
        while self.get(open).origin == Origin::Skipped {
            steps::count(1);
            open = self.get(open).parent;
        }
        self.get(open).parent
    }
}

struct Only<const BYTE: u8>;

impl<const BYTE: u8> ByteClass for Only<BYTE> {
    const RANGES: &'static [(u8, u8)] = &[(BYTE, BYTE)];
    const NEGATED: bool = false;
}

/// The white space from `start`, where a line starts, up to `limit` at most. A form feed or a carriage
/// return starts it anew.
pub(super) fn margin(text: &[u8], start: usize, limit: usize) -> Range<usize> {
    let has_mark =
        start == 0 && limit >= BYTE_ORDER_MARK.len() && text.starts_with(BYTE_ORDER_MARK);
    let mut start = if has_mark { BYTE_ORDER_MARK.len() } else { start.min(limit) };
    let mut end = start;
    loop {
        end += match &text[end..limit] {
            [b' ' | b'\t', ..] => 1,
            [b'\x0C' | b'\r', ..] => {
                start = end + 1;
                1
            }
            rest @ [0x80..=0xFF, ..] => match str::from_utf8(&rest[..character_length(rest)]) {
                Ok(wide) if wide.starts_with(char::is_whitespace) => wide.len(),
                _ => break,
            },
            _ => break,
        };
    }
    steps::count(end - start);
    start..end
}

/// The start of the line, if only blanks lie between it and `at`.
pub(super) fn line_start(text: &[u8], at: usize) -> Option<usize> {
    let before = text.get(..at)?;
    let recent = before.iter().rev().take(LONGEST_LOOK_BACK);
    let start = at - recent.take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    matches!(&before[..start], [] | BYTE_ORDER_MARK | [.., b'\n' | b'\r']).then_some(start)
}
