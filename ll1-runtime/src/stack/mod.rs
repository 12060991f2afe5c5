//! Keeps generated parsers from overflowing the thread's stack.

mod budget;
#[allow(unsafe_code)]
mod thread;

pub(crate) use budget::{Budget, stack_address};
