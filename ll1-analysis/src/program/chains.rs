//! Writes rules that mostly hand on a value into one another, as the layers of an expression do.
//!
//! A call returns its value through memory, and copying that straight away stalls the processor. So a
//! name that rises through ten rules would cost more than lexing it. Only a rule's *light* branches
//! are written out, which may end after one token or call. The others stay behind a call of their own,
//! which keeps the code small.

use super::model::{Branch, Choice, Node, Program, Rule, Term};
use crate::graph;
use crate::ids::{IdVec, RuleId};

/// How many tokens and calls one inlined call may bring.
const MAX_SIZE: usize = 32;

/// Inlines the call in each rule's main branch, from the bottom up.
pub(super) fn inline(program: &mut Program) {
    let main_branches: IdVec<RuleId, _> =
        program.rules.iter().map(|rule| main_branch(program, rule)).collect();
    let mut sizes: IdVec<RuleId, _> = program.rules.iter().map(own_size).collect();
    // A jump cannot leave its function.
    program.cycles.iter().flatten().for_each(|&rule| sizes[rule] = usize::MAX);
    let edges = main_branches.iter().map(|main| Vec::from_iter(main.map(|it| it.1))).collect();
    for id in graph::postorder(&edges, program.rules.ids()) {
        let Some((index, callee)) = main_branches[id] else { continue };
        let is_link = main_branches[callee].is_some() || picks_token(&program.rules[callee]);
        if is_link && sizes[callee] <= MAX_SIZE {
            sizes[id] = sizes[id].saturating_add(sizes[callee]);
            inline_first_call(&mut program.rules[id], index, sizes[callee]);
            keep_only_light_branches(&mut program.rules[callee]);
        }
    }
}

/// The branch that takes most of the rule's first tokens, if it is a light call, and what it calls.
fn main_branch(program: &Program, rule: &Rule) -> Option<(usize, RuleId)> {
    let decision = &program.decisions[rule.body.decision];
    let is_main = |index: &usize| 2 * decision.cells[*index].len() > decision.first.len();
    let index = (0..rule.body.branches.len()).find(is_main)?;
    let branch = &rule.body.branches[index];
    match branch.terms().first()?.node {
        Node::Call(call) if is_light(branch) => Some((index, call.rule)),
        _ => None,
    }
}

/// Whether it can end a chain: half of its branches are light, and one is a token.
fn picks_token(rule: &Rule) -> bool {
    let branches = &rule.body.branches;
    rule.operators.is_none()
        && 2 * branches.iter().filter(|branch| is_light(branch)).count() >= branches.len()
        && branches.iter().any(|branch| matches!(branch.only_node(), Some(Node::Token(_))))
}

/// `size` is that of the rule which it calls.
fn inline_first_call(rule: &mut Rule, branch: usize, size: usize) {
    let mut is_first = true;
    rule.body.branches[branch].visit(&mut |node| match node {
        Node::Call(call) if std::mem::take(&mut is_first) => call.is_inlined = true,
        _ => {}
    });
    // A call less for each operand saves more than a copy of the rule for each level.
    if let Some(operators) = &mut rule.operators
        && operators.copies.len() * size > MAX_SIZE
    {
        operators.copies.clear();
    }
}

fn keep_only_light_branches(rule: &mut Rule) {
    rule.is_inlined = true;
    rule.operators.iter_mut().for_each(|operators| operators.is_outlined = true);
    outline_unless(&mut rule.body, is_light);
    for branch in rule.body.branches.iter_mut().filter(|branch| is_light(branch)) {
        if let Branch::Factored { rest, .. } = branch {
            outline_unless(rest, is_over);
        }
    }
}

fn outline_unless(choice: &mut Choice, stays: fn(&Branch) -> bool) {
    let indexes = 0..choice.branches.len();
    choice.outlined = indexes.filter(|&index| !stays(&choice.branches[index])).collect();
}

/// A second copy of a loop would cost more in wrong predictions than the call does.
fn is_light(branch: &Branch) -> bool {
    let terms = branch.terms();
    let Some((first, later)) = terms.split_first() else { return true };
    let may_end = match branch {
        Branch::Sequence(_) => later.iter().all(|term| matches!(term.node, Node::Option { .. })),
        Branch::Factored { rest, .. } => later.is_empty() && rest.branches.iter().any(is_over),
    };
    may_end && matches!(first.node, Node::Token(_) | Node::Call(_))
}

/// Whether a factored alternative has nothing after the terms that it shares.
fn is_over(branch: &Branch) -> bool {
    branch.terms().iter().all(|term| matches!(term.node, Node::Earlier))
}

/// Whatever is outlined counts as the call that it becomes.
fn own_size(rule: &Rule) -> usize {
    let of_branch = |branch: &Branch| match branch {
        _ if !is_light(branch) => 1,
        Branch::Sequence(_) => branch.terms().into_iter().map(size).sum(),
        Branch::Factored { rest, .. } => rest.branches.len(),
    };
    rule.body.branches.iter().map(of_branch).sum::<usize>() + usize::from(rule.operators.is_some())
}

fn size(term: &Term) -> usize {
    match &term.node {
        Node::Empty | Node::Earlier => 0,
        Node::Assertion(_) | Node::Token(_) | Node::Call(_) => 1,
        Node::Group(choice) => {
            let sequences = choice.branches.iter().flat_map(Branch::sequences);
            sequences.flat_map(|it| &it.parts).map(|part| size(&part.term)).sum()
        }
        Node::Option { term, .. } => size(term),
        Node::Loop(list) => size(&list.item) + list.separator.as_ref().map_or(0, size),
    }
}
