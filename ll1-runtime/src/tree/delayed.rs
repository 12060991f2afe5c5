//! Nodes that hold no token yet, and may never.
//!
//! Skipped text goes after a node that stays empty, and before one that gets the next token. So
//! such a node is not written until it is known which.

use super::labels::Labels;
use super::notes::Change;
use alloc::vec::Vec;
use ll1_tables::Place;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Open { label: u32 },
    Change(Change),
    Close,
}

#[derive(Clone, Default)]
pub(super) struct Delayed {
    steps: Vec<Step>,
    /// Where in the steps each node opens that is not closed yet.
    open: Vec<usize>,
    /// So many of those hold a part that recovery has assumed.
    broken: usize,
}

impl Delayed {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    #[inline]
    pub fn open(&mut self, label: u32) {
        self.open.push(self.steps.len());
        self.steps.push(Step::Open { label });
    }

    /// Recovery has assumed a part of the innermost node.
    #[inline]
    pub fn assume(&mut self) {
        self.broken = self.open.len();
    }

    /// An operand that stands only for what is missing is in no field.
    #[inline]
    pub fn change(&mut self, change: Change) {
        self.steps.push(Step::Change(match change {
            Change::Wrap(_) if self.broken == self.open.len() => Change::Wrap(Place::SEALED),
            change => change,
        }));
    }

    /// Tells whether that was the outermost. A node that stands only for what is missing is in no field.
    #[inline]
    pub fn close(&mut self, labels: Labels) -> bool {
        let at = self.open.pop().expect("steps are taken once the outermost node is closed");
        if self.broken > self.open.len()
            && let Step::Open { label } = &mut self.steps[at]
        {
            *label = labels.pack(labels.kind(*label), Place::SEALED);
            self.broken = self.open.len();
        }
        self.steps.push(Step::Close);
        self.open.is_empty()
    }

    #[inline]
    pub fn take(&mut self) -> impl Iterator<Item = Step> {
        self.open.clear();
        self.broken = 0;
        self.steps.drain(..)
    }
}
