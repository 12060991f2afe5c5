//! Runs the user's code. A closure keeps `return` and `break` inside it, and `FnOnce` lets it
//! move what it captures.

use super::source::Failed;
use crate::error::Cause;
use core::cell::Cell;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

#[inline(always)]
pub fn act<T>(action: impl FnOnce() -> T) -> T {
    action()
}

#[inline(always)]
pub fn try_act<T>(action: impl FnOnce() -> Result<T, Cause>) -> Result<T, Cause> {
    action()
}

/// Catches the failure of a rule that can recover.
#[inline(always)]
pub fn attempt<T>(rule: impl FnOnce() -> Result<T, Failed>) -> Result<T, Failed> {
    rule()
}

/// Keeps a part of a rule out of the places where that is inlined.
#[inline(never)]
pub fn outlined<T>(part: impl FnOnce() -> Result<T, Failed>) -> Result<T, Failed> {
    part()
}

/// Calls a `#[scan]` function, and says what it must look like if it does not fit.
#[inline(always)]
pub fn finish_with<T: ?Sized>(
    scan: fn(&T, &T) -> Option<usize>,
    intro: &T,
    rest: &T,
) -> Option<usize> {
    scan(intro, rest)
}

/// Gives a type to code that never runs.
pub fn never<T>() -> T {
    unreachable!()
}

/// Runs an action that is an `async` block, whose `?` has become a wait without end.
#[derive(Default)]
pub struct Failure(Cell<Option<Cause>>);

impl Failure {
    pub fn new() -> Failure {
        Failure::default()
    }

    pub async fn check<T>(&self, result: Result<T, impl Into<Cause>>) -> T {
        match result {
            Ok(value) => return value,
            Err(error) => self.0.set(Some(error.into())),
        }
        core::future::pending().await
    }

    pub fn catch<T>(&self, action: impl Future<Output = T>) -> Result<T, Cause> {
        match pin!(action).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(value) => Ok(value),
            Poll::Pending => {
                Err(self.0.take().unwrap_or_else(|| "an action cannot `.await`".into()))
            }
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "a grammar's argument must be a reference or `Copy`, as every action gets it",
    label = "take `&{Self}` or `&mut {Self}` instead"
)]
pub trait Argument {}

#[diagnostic::do_not_recommend]
impl<T: Copy> Argument for T {}

/// Hands on an argument that is taken by value.
#[inline(always)]
pub fn argument<T: Argument + Clone>(value: &T) -> T {
    value.clone()
}
