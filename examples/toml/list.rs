//! A list in an arena that grows at its end, while references to its items are held.

use bumpalo::Bump;
use std::cell::Cell;

pub struct List<'a, T> {
    first: Cell<Option<&'a Link<'a, T>>>,
    last: Cell<Option<&'a Link<'a, T>>>,
}

struct Link<'a, T> {
    item: T,
    next: Cell<Option<&'a Link<'a, T>>>,
}

impl<'a, T> List<'a, T> {
    pub fn new() -> Self {
        List { first: Cell::new(None), last: Cell::new(None) }
    }

    pub fn push(&self, arena: &'a Bump, item: T) -> &'a T {
        let link = &*arena.alloc(Link { item, next: Cell::new(None) });
        self.last.replace(Some(link)).map_or(&self.first, |last| &last.next).set(Some(link));
        &link.item
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a T> + use<'a, T> {
        std::iter::successors(self.first.get(), |link| link.next.get()).map(|link| &link.item)
    }

    pub fn last(&self) -> Option<&'a T> {
        self.last.get().map(|link| &link.item)
    }
}
