//! How generated code collects the values of a repetition.

use alloc::vec::Vec;

/// What `Vec` would start with too.
const FIRST_CAPACITY: usize = 4;

/// Hands back whether `more` items follow. Many lists have only one, and then get no room for others.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(items: &mut Vec<T>, item: T, more: bool) -> bool {
    if items.capacity() == 0 {
        *items = Vec::with_capacity(if more { FIRST_CAPACITY } else { 1 });
    }
    // With room made first, `push` cannot unwind, and so needs no spare copy of the item.
    items.reserve(1);
    items.push(item);
    more
}
