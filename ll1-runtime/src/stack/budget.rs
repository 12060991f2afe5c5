//! How much stack a parse may use.
//!
//! An action may start another parse, whose actions may start a third. Were each to have a budget of
//! its own, together they would overflow the stack. So each thread remembers the floor of the parse
//! that it is running, and a parse inside that one goes no lower.

use super::thread;
use ll1_tables::{DEFAULT_MAX_DEPTH, Tables};

/// Three quarters of the smallest usual stack.
const DEFAULT_BYTES: usize =
    if cfg!(any(windows, target_family = "wasm")) { 768 } else { 1536 } << 10;

/// An action may move to another stack, as a coroutine does, and the floor means nothing there.
/// A parse that starts further than this below the floor is taken to have done so.
const FURTHEST_BELOW: usize = 256 << 10;

/// Lasts as long as a parse. Dropping it, also in a panic, hands the thread back to the outer one.
pub(crate) struct Budget {
    /// The stack grows down, and may do so as far as this address. 0 sets no limit.
    floor: usize,
    outer_floor: usize,
}

impl Budget {
    #[inline]
    pub fn begin(tables: &Tables) -> Budget {
        let (here, outer_floor) = (stack_address(), thread::floor());
        let inherited =
            if here.saturating_add(FURTHEST_BELOW) > outer_floor { outer_floor } else { 0 };
        // Whoever raises the depth alone has chosen a stack to match, of a size unknown here.
        let default = (tables.max_depth <= DEFAULT_MAX_DEPTH).then_some(DEFAULT_BYTES);
        let floor = tables
            .max_stack
            .or(default)
            .map_or(0, |bytes| here.saturating_sub(bytes).max(inherited));
        if floor != outer_floor {
            thread::set_floor(floor);
        }
        Budget { floor, outer_floor }
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        stack_address() < self.floor
    }

    /// Whether the parses around this one have left it nothing.
    #[inline(always)]
    pub fn began_spent(&self) -> bool {
        self.floor == self.outer_floor && self.is_spent()
    }
}

impl Drop for Budget {
    #[inline]
    fn drop(&mut self) {
        if self.floor != self.outer_floor {
            thread::set_floor(self.outer_floor);
        }
    }
}

#[inline(always)]
pub(crate) fn stack_address() -> usize {
    let probe = core::mem::MaybeUninit::<u8>::uninit();
    probe.as_ptr().addr()
}
