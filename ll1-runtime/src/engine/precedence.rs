//! Which operators a use of a rule takes.

use crate::set;
use alloc::vec::Vec;
use ll1_tables::{NONE, Op, RowId, Tables};

#[derive(Clone, Copy)]
pub(super) struct Precedence {
    /// The lowest level that it takes.
    pub min: u16,
    /// The level of the non-associative operator that it has just taken, or `NONE`.
    blocked: u16,
}

impl Default for Precedence {
    #[inline(always)]
    fn default() -> Self {
        Precedence { min: 0, blocked: NONE }
    }
}

impl Precedence {
    #[inline(always)]
    pub fn of_call(op: Op) -> Precedence {
        Precedence { min: if let Op::Call { min, .. } = op { min } else { 0 }, blocked: NONE }
    }

    /// Takes the operator whose production starts with `op`, if it is one and binds tightly enough.
    /// Gives `None` for the second of two non-associative operators, which no rule below may take either.
    #[inline(always)]
    pub fn take(&mut self, op: Op) -> Option<bool> {
        match op {
            Op::Operator { level, .. } if level == self.blocked => None,
            Op::Operator { level, nonassoc } if level >= self.min => {
                self.blocked = if nonassoc { level } else { NONE };
                Some(true)
            }
            _ => Some(false),
        }
    }

    /// Adds the first tokens of the operators that it takes to `set`, and of those that it blocks to `refused`.
    #[inline]
    pub fn add_operators(
        &self,
        tables: &Tables,
        row: RowId,
        set: &mut [u64],
        refused: &mut Vec<u64>,
    ) {
        let levels = tables.rows[row.index()].levels.of(tables.levels);
        for level in levels {
            if level.rank >= self.min && level.rank != self.blocked {
                set::add(set, tables.set(level.first));
            }
        }
        for level in levels.iter().filter(|level| level.rank == self.blocked) {
            refused.resize(set.len(), 0);
            let words = refused.iter_mut().zip(tables.set(level.first)).zip(&*set);
            words.for_each(|((refused, first), taken)| *refused |= first & !taken);
        }
    }
}
