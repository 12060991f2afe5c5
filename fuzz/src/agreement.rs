//! What must hold between the fast parser of a grammar and the engine behind its tree.

use ll1::{Completion, Error, ErrorKind};
use std::ops::Range;

/// Runs every entry point of the rule `$rule` on `$text`, and compares them.
#[macro_export]
macro_rules! check_rule {
    ($($rule:ident)::+, $text:expr $(, $argument:expr)*) => {{
        let text = $text;
        let failure = $($rule)::+(text $(, $argument)*).err();
        let tree = $($rule)::+::tree(text);
        let pieces = tree.root().descendants().filter(|node| node.is_leaf());
        let spelt: Vec<&[u8]> = pieces.map(|leaf| leaf.text().as_ref()).collect();
        assert_eq!(spelt.concat(), AsRef::<[u8]>::as_ref(text), "the leaves spell another text");
        tree.root().descendants().for_each(|node| {
            $crate::check_family(node.span(), node.children().map(ll1::Node::span));
        });
        $crate::check_errors(failure.as_ref(), tree.errors());
        $crate::check_recovery(failure.as_ref(), $($rule)::+::recover(text $(, $argument)*));
        let at_failure = failure.map_or(0, |error| error.span().start);
        for offset in [at_failure, text.len() / 2, text.len()] {
            $crate::check_completion(&$($rule)::+::complete(text, offset), text.len());
        }
    }};
}

/// Children lie in their parent, in order and apart.
pub fn check_family(parent: Range<usize>, children: impl Iterator<Item = Range<usize>>) {
    let end = children.fold(parent.start, |end, child| {
        assert!(end <= child.start && child.start <= child.end, "{child:?} in {parent:?}");
        child.end
    });
    assert!(end <= parent.end, "a child ends at {end}, outside {parent:?}");
}

/// `failure` is the fast parser's error, and `in_tree` are those of the tree.
pub fn check_errors(failure: Option<&Error>, in_tree: &[Error]) {
    assert!(in_tree.is_sorted_by_key(|error| error.span().start), "{in_tree:?}");
    match (failure, in_tree.first()) {
        (None, None) => {}
        // A tree runs no actions, so it goes on where the fast parser has to stop.
        (Some(fast), first) if fast.kind() == ErrorKind::Action => {
            let is_later = first.is_none_or(|first| first.span().start >= fast.span().start);
            assert!(is_later, "{fast:?} hides {first:?}");
        }
        // Only the fast parser can run out of stack before it reaches the limit.
        (Some(fast), _) if fast.kind() == ErrorKind::TooDeep => {}
        (Some(fast), Some(first)) => {
            assert_eq!(fast.span().start, first.span().start, "{fast:?} and {first:?}");
            assert!(fast.expected().eq(first.expected()), "{fast:?} and {first:?}");
        }
        (fast, first) => panic!("the parser gives {fast:?}, and the tree {first:?}"),
    }
}

pub fn check_recovery<T>(failure: Option<&Error>, (value, errors): (Option<T>, Vec<Error>)) {
    assert_eq!(failure.is_none(), errors.is_empty(), "{failure:?} and {errors:?}");
    assert!(value.is_some() || failure.is_some(), "a right text has no value");
}

pub fn check_completion(completion: &Completion, length: usize) {
    let range = completion.range();
    assert!(range.start <= range.end && range.end <= length, "{range:?} in {length} bytes");
}
