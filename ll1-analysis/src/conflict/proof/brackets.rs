//! Lets two stacks skip the inside of a pair of brackets together.
//!
//! If every rule that can stand inside keeps its brackets balanced, both come to the same closing
//! one, however differently they read what is between.

use super::pairs::Pair;
use super::stacks::{Stack, Stacks, Top};

/// How many brackets the stack has yet to close.
pub(super) fn depth(stacks: &Stacks, stack: Stack) -> usize {
    let count = |top| {
        let change = |pair: &Pair| {
            isize::from(top == Top::Token(pair.closer))
                - isize::from(top == Top::Token(pair.opener))
        };
        stacks.brackets().iter().map(change).sum::<isize>()
    };
    stacks.rests(stack).map(|rest| count(stacks.top(rest))).sum::<isize>().max(0).unsigned_abs()
}

/// If the stack starts with an opening bracket, what comes after its closing one.
pub(super) fn skip(stacks: &Stacks, stack: Stack) -> Option<Stack> {
    let pair =
        stacks.brackets().iter().find(|pair| stacks.top(stack) == Top::Token(pair.opener))?;
    let mut depth = 0;
    for rest in stacks.rests(stack) {
        match stacks.top(rest) {
            Top::Token(token) if token == pair.opener => depth += 1,
            Top::Token(token) if token == pair.closer && depth == 1 => {
                return Some(stacks.below(rest));
            }
            Top::Token(token) if token == pair.closer => depth -= 1,
            Top::Nonterminal(id) if !pair.is_balanced[id] => return None,
            _ => {}
        }
    }
    None
}
