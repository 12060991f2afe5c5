//! How generated code collects the values of a repetition.

use alloc::vec::Vec;
use core::mem::{ManuallyDrop, forget, replace};

/// What `Vec` would start with too.
const FIRST_CAPACITY: usize = 4;

/// Hands back whether `more` items follow. Many lists have only one, and then get no room for others.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(items: &mut Vec<T>, item: T, more: bool) -> bool {
    // An item that a panic would have to drop is built on the stack, and copying it from there
    // stalls the processor. So it is leaked instead, if the list should outgrow the address space.
    let item = ManuallyDrop::new(item);
    // It goes round once at most. As a loop, it shows the compiler that `push` need not grow.
    while items.len() == items.capacity() {
        match items.capacity() {
            // The old list owns nothing, which the compiler cannot see.
            0 => forget(replace(items, Vec::with_capacity(if more { FIRST_CAPACITY } else { 1 }))),
            _ => items.reserve(1),
        }
    }
    items.push(ManuallyDrop::into_inner(item));
    more
}
