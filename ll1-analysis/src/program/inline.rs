//! Chooses the calls that are written out in place, where the call would cost more than its work.
//!
//! A call returns its value through memory, and copying that straight away stalls the processor. So a
//! name that rises through ten rules would cost more than lexing it. Such rules are written into one
//! another, but only their *light* branches: the others stay behind a call, which keeps the code small.

use super::model::{Branch, Call, CallKind, Choice, Node, Program, Rule, Term};
use crate::graph;
use crate::ids::{IdVec, RuleId};
use std::cmp::Reverse;

/// How many tokens and calls one inlined call may bring.
const MAX_SIZE: usize = 32;
const MAX_BRANCHES: usize = 10;
/// Each operand that is written out in place doubles the code.
const MAX_OPERANDS: usize = 2;

pub(super) fn inline(program: &mut Program) {
    inline_chains(program);
    inline_dispatchers(program);
    let mut is_inlined = IdVec::<RuleId, _>::filled(false, program.rules.len());
    for rule in program.rules.iter_mut() {
        rule.visit(&mut |node| match node {
            Node::Call(call) if call.is_inlined => is_inlined[call.rule] = true,
            _ => {}
        });
    }
    for (rule, &is_inlined) in program.rules.iter_mut().zip(&is_inlined) {
        rule.is_inlined = is_inlined || !rule.copies().is_empty();
        if is_inlined {
            outline_heavy_branches(&mut rule.body);
            rule.operators.iter_mut().for_each(|operators| operators.is_outlined = true);
        }
        inline_operands(rule);
    }
}

/// Inlines the call in each rule's main branch, from the bottom up.
fn inline_chains(program: &mut Program) {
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
            // A call less for each operand saves more than a copy of the rule for each level.
            if let Some(operators) = &mut program.rules[id].operators
                && operators.copies.len() * sizes[callee] > MAX_SIZE
            {
                operators.copies.clear();
            }
            let mut is_first = true;
            program.rules[id].body.branches[index].visit(&mut |node| match node {
                Node::Call(call) if std::mem::take(&mut is_first) => call.is_inlined = true,
                _ => {}
            });
        }
    }
}

/// Inlines the rules that only dispatch, where they are the items of a loop.
fn inline_dispatchers(program: &mut Program) {
    let mut is_repeated = IdVec::<RuleId, _>::filled(false, program.rules.len());
    for rule in program.rules.iter_mut() {
        rule.visit(&mut |node| {
            if let Some(call) = repeated_call(node) {
                is_repeated[call.rule] = true;
            }
        });
    }
    let dispatchers: IdVec<RuleId, bool> =
        program.rules.pairs().map(|(id, rule)| is_repeated[id] && only_dispatches(rule)).collect();
    for (rule, &is_dispatcher) in program.rules.iter_mut().zip(&dispatchers) {
        rule.visit(&mut |node| match node {
            // A call that goes round a cycle of rules is as hot as one in a loop.
            Node::Call(call) if call.kind == CallKind::Nesting && !is_dispatcher => {
                call.is_inlined |= dispatchers[call.rule];
            }
            _ => repeated_call(node)
                .into_iter()
                .for_each(|call| call.is_inlined = dispatchers[call.rule]),
        });
    }
}

/// The branch that takes most of the rule's first tokens, if it is a light call, and what it calls.
fn main_branch(program: &Program, rule: &Rule) -> Option<(usize, RuleId)> {
    let decision = &program.decisions[rule.body.decision];
    let is_main = |index: &usize| 2 * decision.cells[*index].len() > decision.first.len();
    let index = (0..rule.body.branches.len()).find(is_main)?;
    let branch = &rule.body.branches[index];
    match branch.terms().first()?.node {
        Node::Call(call) if light_size(branch).is_some() => Some((index, call.rule)),
        _ => None,
    }
}

fn own_size(rule: &Rule) -> usize {
    choice_size(&rule.body) + usize::from(rule.operators.is_some())
}

/// A heavy branch counts as the call that it becomes.
fn choice_size(choice: &Choice) -> usize {
    choice.branches.iter().map(|branch| light_size(branch).unwrap_or(1)).sum()
}

/// The tokens and calls in a branch, if it is light: it may end after one token or one call.
fn light_size(branch: &Branch) -> Option<usize> {
    let mut terms = branch.terms();
    terms.retain(|term| !matches!(term.node, Node::Earlier));
    match (branch, &terms[..]) {
        (Branch::Sequence(_), []) => Some(0),
        (_, [first, ..]) if !matches!(first.node, Node::Token(_) | Node::Call(_)) => None,
        (Branch::Sequence(_), [_, rest @ ..]) => {
            rest.iter().all(|term| is_optional(term)).then(|| terms.iter().copied().map(size).sum())
        }
        (Branch::Factored { rest, .. }, [_]) => {
            rest.branches.iter().any(|it| light_size(it) == Some(0)).then(|| rest.branches.len())
        }
        (Branch::Factored { .. }, _) => None,
    }
}

fn is_optional(term: &Term) -> bool {
    match &term.node {
        Node::Option { .. } => true,
        Node::Loop(list) => !list.at_least_one,
        _ => false,
    }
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

fn outline_heavy_branches(choice: &mut Choice) {
    for (index, branch) in choice.branches.iter_mut().enumerate() {
        match (light_size(branch), branch) {
            (None, _) => choice.outlined.push(index),
            (_, Branch::Factored { rest, .. }) => {
                let goes_on = |index: &usize| light_size(&rest.branches[*index]) != Some(0);
                rest.outlined = (0..rest.branches.len()).filter(goes_on).collect();
            }
            _ => {}
        }
    }
}

fn repeated_call<'n>(node: &'n mut Node) -> Option<&'n mut Call> {
    let Node::Loop(repetition) = node else { return None };
    let Node::Call(call) = &mut repetition.item.node else { return None };
    Some(call)
}

/// Whether half of its branches are light, and one is a token.
fn picks_token(rule: &Rule) -> bool {
    let branches = &rule.body.branches;
    rule.operators.is_none()
        && 2 * branches.iter().filter_map(light_size).count() >= branches.len()
        && branches.iter().any(|branch| matches!(only_node(branch), Some(Node::Token(_))))
}

/// Whether each branch is one token or one call, and some branch is a token.
fn only_dispatches(rule: &Rule) -> bool {
    let branches = &rule.body.branches;
    (2..=MAX_BRANCHES).contains(&branches.len())
        && picks_token(rule)
        && branches.iter().all(|branch| match only_node(branch) {
            Some(Node::Call(call)) => call.kind != CallKind::Jump,
            node => matches!(node, Some(Node::Token(_))),
        })
}

fn only_node<'n, 'a>(branch: &'n Branch<'a>) -> Option<&'n Node<'a>> {
    let Branch::Sequence(sequence) = branch else { return None };
    let [only] = &sequence.parts[..] else { return None };
    Some(&only.term.node)
}

/// An operand that takes only tighter operators calls a smaller copy of the rule, so this ends.
fn inline_operands(rule: &mut Rule) {
    let Some(operators) = rule.operators.as_mut().filter(|all| !all.copies.is_empty()) else {
        return;
    };
    let mut count = 0;
    // Operators that are joined use the operand of the last.
    let mut all = Vec::from_iter(operators.all.iter_mut().filter(|operator| !operator.joins_next));
    // The tightest operators call the smallest copies.
    all.sort_by_key(|operator| Reverse(operator.level.rank));
    for operator in all {
        operator.branch.visit(&mut |node| {
            if let Node::Call(call) = node
                && call.operand.is_some_and(|operand| !operand.chains)
            {
                count += 1;
                call.is_inlined = count <= MAX_OPERANDS;
            }
        });
    }
}
