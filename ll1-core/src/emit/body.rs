//! What the printer keeps while it writes one rule.

use super::emitter::Emitter;
use super::expected::After;
use crate::ids::RuleId;
use crate::syntax::{Code, Name};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

pub(super) struct Body<'a> {
    pub emitter: &'a Emitter<'a>,
    pub rule: RuleId,
    /// The rules that share its loop.
    pub cycle: &'a [RuleId],
    pub frames: Vec<Frame>,
    /// Whether a jump needs a frame even if its caller has nothing left to do.
    pub always_saves: bool,
    temporaries: usize,
}

/// What one jump saves, and how its caller goes on from that.
pub(super) struct Frame {
    pub caller: RuleId,
    pub callee: RuleId,
    pub pattern: TokenStream,
    /// Makes the caller's value from the callee's, which is in `__value`.
    pub resume: TokenStream,
    pub may_fail: bool,
}

/// Where a term stands.
#[derive(Clone, Default)]
pub(super) struct Scope<'a> {
    /// The type of its value, where that is the rule's.
    pub ty: Option<&'a TokenStream>,
    pub after: After,
    /// The bindings in sight.
    pub bound: Vec<&'a Name>,
    /// What the rule has still to do after it, outermost first. Only a jump needs to know.
    pub waiting: Vec<Waiting<'a>>,
}

/// One thing that is done with the value of a term in last position.
#[derive(Clone, Default)]
pub(super) struct Waiting<'a> {
    /// The variables that it adds to those in sight.
    pub variables: Vec<Variable>,
    /// The pattern that takes the value, and the code that makes the next one.
    pub pattern: TokenStream,
    pub code: TokenStream,
    pub action: Option<&'a Code>,
    pub may_fail: bool,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub name: Ident,
    pub is_mutable: bool,
    /// Whether generated code uses or holds it. If not, only an action may.
    pub is_used: bool,
}

/// The variables of a term that was matched before its alternative was chosen.
#[derive(Clone)]
pub(super) struct Earlier {
    pub value: Ident,
    pub span: Ident,
}

impl<'a> Body<'a> {
    pub fn new(emitter: &'a Emitter<'a>, rule: RuleId, cycle: &'a [RuleId]) -> Self {
        Body { emitter, rule, cycle, frames: Vec::new(), always_saves: false, temporaries: 0 }
    }

    pub fn temporary(&mut self, role: &str) -> Ident {
        self.temporaries += 1;
        format_ident!("__{role}{}", self.temporaries)
    }
}

impl<'a> Scope<'a> {
    /// For a term inside this one.
    pub fn inner(&self, after: After) -> Scope<'a> {
        Scope { ty: None, after, bound: self.bound.clone(), waiting: self.waiting.clone() }
    }

    pub fn then(mut self, waiting: Waiting<'a>) -> Self {
        self.waiting.push(waiting);
        self
    }
}

impl Waiting<'_> {
    pub fn new(pattern: TokenStream, code: TokenStream) -> Self {
        Waiting { pattern, code, ..Waiting::default() }
    }
}

impl Variable {
    pub fn temporary(name: Ident) -> Variable {
        Variable { name, is_mutable: false, is_used: true }
    }
}
