//! TOML values. They lie in an arena, so they are copied freely and never dropped.
//!
//! Dotted keys nest tables to any depth without nesting the parser, so its limit does not protect
//! code that walks them: nothing here recurses, and nothing derives `Debug`.

use super::datetime::Datetime;
use super::list::List;
use std::cell::Cell;

// With a tag of one word it is copied by whole words, which the processor can forward from their stores.
#[derive(Clone, Copy)]
#[repr(usize)]
pub enum Value<'a> {
    String(&'a str),
    Integer(i64),
    Float(f64),
    Bool(bool),
    Datetime(&'a Datetime),
    Array(&'a [Value<'a>]),
    Table(&'a Table<'a>),
    ArrayOfTables(&'a List<'a, Table<'a>>),
}

pub struct Table<'a> {
    /// In the order of the text.
    pub entries: List<'a, (&'a str, Value<'a>)>,
    pub origin: Cell<Origin>,
}

/// How a table came to be, which decides what may add to it.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// `a` in `[a.b]`: it may still be defined, once.
    Implied,
    /// `[a]`: its pairs stand under that header.
    Header,
    /// `a` in `a.b = 1`: more dotted keys may add to it.
    Dotted,
    /// `a = { b = 1 }`: it is complete.
    Inline,
}

impl Table<'_> {
    pub fn new(origin: Origin) -> Self {
        Table { entries: List::new(), origin: Cell::new(origin) }
    }
}
