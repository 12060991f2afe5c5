//! Chooses the calls that are written out in place, where the call would cost more than its work.

use super::model::{Branch, Call, CallKind, Choice, Node, Program, Rule};
use crate::ids::{IdVec, RuleId};
use std::cmp::Reverse;

const MAX_BRANCHES: usize = 10;
/// Each operand that is written out in place doubles the code.
const MAX_OPERANDS: usize = 2;

pub(super) fn inline(program: &mut Program) {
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
        let mut inline = |node: &mut Node| match node {
            // A call that goes round a cycle of rules is as hot as one in a loop.
            Node::Call(call) if call.kind == CallKind::Nesting && !is_dispatcher => {
                call.is_inlined |= dispatchers[call.rule];
            }
            _ => repeated_call(node)
                .into_iter()
                .for_each(|call| call.is_inlined = dispatchers[call.rule]),
        };
        // What a chain writes out must not grow, or come to hold itself.
        if rule.is_inlined {
            let Choice { branches, outlined, .. } = &mut rule.body;
            outlined.iter().for_each(|&index| branches[index].visit(&mut inline));
        } else {
            rule.visit(&mut inline);
        }
        rule.is_inlined |= is_dispatcher || !rule.copies().is_empty();
        inline_operands(rule);
    }
}

fn repeated_call<'n>(node: &'n mut Node) -> Option<&'n mut Call> {
    let Node::Loop(repetition) = node else { return None };
    let Node::Call(call) = &mut repetition.item.node else { return None };
    Some(call)
}

/// Whether each branch is one token or one call, and some branch is a token.
fn only_dispatches(rule: &Rule) -> bool {
    let is_token = |branch: &Branch| match branch.only_node()? {
        Node::Token(_) => Some(true),
        Node::Call(call) if call.kind != CallKind::Jump => Some(false),
        _ => None,
    };
    let branches = &rule.body.branches;
    rule.operators.is_none()
        && (2..=MAX_BRANCHES).contains(&branches.len())
        && branches.iter().all(|branch| is_token(branch).is_some())
        && branches.iter().any(|branch| is_token(branch) == Some(true))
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
