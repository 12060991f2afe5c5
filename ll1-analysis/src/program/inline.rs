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
        if is_dispatcher {
            rule.visit(&mut |node| {
                if let Node::Loop(list) = node {
                    list.is_outlined = true;
                }
            });
        }
        rule.is_inlined |= is_dispatcher || !rule.copies().is_empty();
        inline_operands(rule);
    }
    inline_sole_items(program);
}

/// Inlines the item of an outlined list, if nothing else calls its rule. The compiler would do that
/// itself, but it compiles outlined code in another unit than the rules.
fn inline_sole_items(program: &mut Program) {
    let mut uses = IdVec::<RuleId, usize>::filled(0, program.rules.len());
    for rule in program.rules.iter_mut() {
        rule.visit(&mut |node| {
            if let Node::Call(call) = node {
                uses[call.rule] += 1;
            }
        });
    }
    // A jump cannot leave its function.
    program.cycles.iter().flatten().for_each(|&rule| uses[rule] = usize::MAX);
    let mut items = Vec::new();
    for rule in program.rules.iter_mut() {
        rule.visit(&mut |node| {
            let is_outlined = matches!(node, Node::Loop(list) if list.is_outlined);
            if let Some(call) = repeated_call(node).filter(|it| is_outlined && uses[it.rule] == 1) {
                call.is_inlined = true;
                items.push(call.rule);
            }
        });
    }
    items.into_iter().for_each(|item| program.rules[item].is_inlined = true);
}

fn repeated_call<'n>(node: &'n mut Node) -> Option<&'n mut Call> {
    let Node::Loop(repetition) = node else { return None };
    let Node::Call(call) = &mut repetition.item.node else { return None };
    Some(call)
}

/// Whether each branch is one token, one call or a list in brackets, and some branch is a token.
fn only_dispatches(rule: &Rule) -> bool {
    let is_token = |branch: &Branch| match branch.only_node() {
        Some(Node::Token(_)) => Some(true),
        Some(Node::Call(call)) if call.kind != CallKind::Jump => Some(false),
        _ => (!rule.is_inlined && is_list_in_brackets(branch)).then_some(false),
    };
    let branches = &rule.body.branches;
    rule.operators.is_none()
        && (2..=MAX_BRANCHES).contains(&branches.len())
        && branches.iter().all(|branch| is_token(branch).is_some())
        && branches.iter().any(|branch| is_token(branch) == Some(true))
}

/// Such as `"[" value ** "," "]"`. With its list outlined, it is hardly larger than a call.
fn is_list_in_brackets(branch: &Branch) -> bool {
    let Branch::Sequence(sequence) = branch else { return false };
    let nodes = Vec::from_iter(sequence.parts.iter().map(|part| &part.term.node));
    let [Node::Token(_), Node::Loop(list), Node::Token(_)] = nodes[..] else { return false };
    matches!(list.item.node, Node::Call(_))
        && list.separator.iter().all(|separator| matches!(separator.node, Node::Token(_)))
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
