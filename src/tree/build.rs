//! Turns the engine's events into a tree.

use super::{Entry, Family, NOBODY};
use crate::engine::Event;
use crate::tables::{END, Op, Role, Tables};
use crate::text::Text;
use alloc::vec::Vec;

pub(crate) struct Kinds<K: 'static> {
    pub values: &'static [K],
    pub numbers: Numbers,
}

/// Kinds are numbered: the tokens, the rules, then junk. The end of input is never a leaf, so its
/// number stands for text that no token covers.
#[derive(Clone, Copy)]
pub(crate) struct Numbers {
    tables: &'static Tables,
    root: u16,
    junk: u32,
}

const UNCOVERED: u32 = END as u32;

impl<K> Kinds<K> {
    pub fn new(tables: &'static Tables, entry: u32, values: &'static [K]) -> Self {
        let root = match tables.ops[entry as usize] {
            Op::Call { row, .. } => tables.rows[usize::from(row)].node,
            _ => 0,
        };
        Kinds { values, numbers: Numbers { tables, root, junk: values.len() as u32 - 1 } }
    }
}

impl Numbers {
    #[inline]
    fn rule(self, rule: u16) -> u32 {
        self.tables.tokens.len() as u32 + u32::from(rule)
    }

    pub fn is_rule(self, kind: u32) -> bool {
        (self.rule(0)..self.junk).contains(&kind)
    }

    pub fn is_skip(self, kind: u32) -> bool {
        kind == UNCOVERED
            || self.tables.tokens.get(kind as usize).is_some_and(|t| t.role == Role::Skip)
    }
}

pub(super) fn build<T: Text + ?Sized>(
    text: &T,
    events: &[Event],
    numbers: Numbers,
) -> (Vec<Entry>, Vec<Family>) {
    let mut builder = Builder {
        text,
        numbers,
        entries: Vec::with_capacity(events.len()),
        families: Vec::with_capacity(events.len() / 4),
        loose: Vec::new(),
        open: alloc::vec![(numbers.rule(numbers.root), 0)],
        offset: 0,
    };
    // The root is open from the start, so that it also holds what comes before the first token.
    let root = events.iter().position(|event| matches!(event, Event::Open(_))).unwrap_or(0);
    let mut gap = 0;
    for (index, event) in events.iter().enumerate() {
        if let Event::Token { token, start, end } = *event {
            builder.gap(&events[gap..index], (gap == 0).then_some(root), Some(start));
            builder.leaf(token.into(), start, end);
            gap = index + 1;
        }
    }
    builder.gap(&events[gap..], (gap == 0).then_some(root), None);
    builder.finish(events.is_empty())
}

struct Builder<'a, T: ?Sized> {
    text: &'a T,
    numbers: Numbers,
    entries: Vec<Entry>,
    families: Vec<Family>,
    /// The children so far of all open nodes.
    loose: Vec<Entry>,
    /// Each open node's kind, and where its children start in `loose`.
    open: Vec<(u32, usize)>,
    /// How much of the text the leaves cover.
    offset: u32,
}

impl<T: Text + ?Sized> Builder<'_, T> {
    /// Handles the events between two tokens. What is skipped there goes to the innermost node
    /// that holds both, so that no node starts or ends with it.
    #[inline]
    fn gap(&mut self, events: &[Event], root: Option<usize>, next_start: Option<u32>) {
        let is_leaf = |event: &Event| matches!(event, Event::Skip { .. } | Event::Junk { .. });
        if root.is_none() && next_start == Some(self.offset) && !events.iter().any(is_leaf) {
            return events.iter().for_each(|&event| self.structure(event));
        }
        let split = match (root, next_start) {
            (Some(_), Some(_)) => 0,
            (_, None) => events.len(),
            (None, Some(_)) => after_shallowest(events),
        };
        for index in (0..split).filter(|&index| Some(index) != root) {
            self.structure(events[index]);
        }
        for event in events {
            match *event {
                Event::Skip { token, start, end } => self.leaf(token.into(), start, end),
                Event::Junk { start, end } => self.leaf(self.numbers.junk, start, end),
                _ => {}
            }
        }
        if let Some(start) = next_start {
            self.cover(UNCOVERED, start);
        }
        if root.is_some() {
            // An operator wraps the root's children, but not what is skipped before them.
            self.open[0].1 = self.loose.len();
        }
        for index in (split..events.len()).filter(|&index| Some(index) != root) {
            self.structure(events[index]);
        }
    }

    #[inline]
    fn structure(&mut self, event: Event) {
        match event {
            Event::Open(rule) => self.open.push((self.numbers.rule(rule), self.loose.len())),
            Event::Wrap => self.group(self.open[self.open.len() - 1]),
            Event::Close(count) => {
                for _ in 0..(count as usize).min(self.open.len() - 1) {
                    self.group(self.open[self.open.len() - 1]);
                    self.open.pop();
                }
            }
            _ => {}
        }
    }

    /// Spans from the user's lexer may overlap or stray; leaves still follow one another.
    #[inline]
    fn leaf(&mut self, kind: u32, start: u32, end: u32) {
        self.cover(UNCOVERED, start);
        if !self.cover(kind, end) {
            self.push_leaf(kind, self.offset);
        }
    }

    /// Adds a leaf up to `end`, if that is further on.
    #[inline]
    fn cover(&mut self, kind: u32, end: u32) -> bool {
        let end = if end > self.offset { self.text.floor(end as usize) as u32 } else { 0 };
        let further = end > self.offset;
        if further {
            self.push_leaf(kind, end);
        }
        further
    }

    #[inline]
    fn push_leaf(&mut self, kind: u32, end: u32) {
        self.loose.push(Entry {
            kind,
            start: self.offset,
            end,
            siblings: NOBODY,
            children: NOBODY,
        });
        self.offset = end;
    }

    /// Replaces the loose entries from `first` with a node over them.
    #[inline]
    fn group(&mut self, (kind, first): (u32, usize)) {
        let start = self.loose.get(first).map_or(self.offset, |child| child.start);
        let (family, from) = (self.families.len() as u32, self.entries.len() as u32);
        for child in self.loose.drain(first..) {
            if let Some(headed) = self.families.get_mut(child.children as usize) {
                headed.parent = self.entries.len() as u32;
            }
            self.entries.push(Entry { siblings: family, ..child });
        }
        self.families.push(Family { parent: NOBODY, members: from..self.entries.len() as u32 });
        self.loose.push(Entry {
            kind,
            start,
            end: self.offset,
            siblings: NOBODY,
            children: family,
        });
    }

    fn finish(mut self, refused: bool) -> (Vec<Entry>, Vec<Family>) {
        if !refused {
            self.cover(UNCOVERED, u32::MAX);
        }
        self.group((self.open[0].0, 0));
        let last = self.families.len() - 1;
        self.families[last].parent = self.entries.len() as u32;
        self.entries.append(&mut self.loose);
        (self.entries, self.families)
    }
}

/// The index after the last event at which the fewest nodes are open.
#[inline]
fn after_shallowest(events: &[Event]) -> usize {
    let (mut depth, mut least, mut split) = (0_isize, 0, 0);
    for (index, event) in events.iter().enumerate() {
        match *event {
            Event::Open(_) => depth += 1,
            Event::Close(count) => depth -= count as isize,
            _ => {}
        }
        if depth <= least {
            (least, split) = (depth, index + 1);
        }
    }
    split
}
