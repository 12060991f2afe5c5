//! The tree with its lists in an arena. The items of the open lists wait on a stack, so each list is
//! allocated once, at its final size.

use bumpalo::Bump;

use super::{Outline, decode};

#[derive(Clone, Copy)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(&'a [Json<'a>]),
    Object(&'a [Member<'a>]),
}

pub type Member<'a> = (&'a str, Json<'a>);

pub struct Lists<'a> {
    pub arena: &'a Bump,
    pub items: Vec<Json<'a>>,
    pub members: Vec<Member<'a>>,
}

impl<'a> Lists<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Lists { arena, items: Vec::new(), members: Vec::new() }
    }
}

/// Moves the top of a stack to the arena.
pub fn finish<'a, T: Copy>(arena: &'a Bump, stack: &mut Vec<T>, start: usize) -> &'a [T] {
    let list = arena.alloc_slice_copy(&stack[start..]);
    stack.truncate(start);
    list
}

pub fn outline(json: &Json) -> Outline {
    match json {
        Json::Null => Outline::Null,
        Json::Bool(truth) => Outline::Bool(*truth),
        Json::Number(digits) => Outline::Number(digits.to_string()),
        Json::String(quoted) => Outline::String(decode(quoted)),
        Json::Array(items) => Outline::Array(items.iter().map(outline).collect()),
        Json::Object(members) => Outline::Object(
            members.iter().map(|(name, value)| (decode(name), outline(value))).collect(),
        ),
    }
}
