//! What the views of a `#[typed]` grammar are made of.

use super::view::Node;
use crate::text::Text;
use ll1_tables::Place;

/// A view from a grammar's module `typed`, or a plain [`Node`]: what a binding's method can give.
///
/// Each view has these as methods of its own. The trait is for code that is generic over the
/// parameter of a generic rule's view.
pub trait View<'tree, K: 'static, T: ?Sized = str>: Copy {
    /// `None` if the node is something else.
    fn cast(node: Node<'tree, K, T>) -> Option<Self>;

    /// The node that it is a view of.
    fn node(self) -> Node<'tree, K, T>;
}

impl<'tree, K: 'static, T: ?Sized> View<'tree, K, T> for Node<'tree, K, T> {
    #[inline]
    fn cast(node: Self) -> Option<Self> {
        Some(node)
    }

    #[inline]
    fn node(self) -> Self {
        self
    }
}

/// The children that are in one of the `fields`, which are sorted.
#[inline]
pub fn bound<'tree, K: Copy, T: Text + ?Sized, V: View<'tree, K, T>>(
    parent: Node<'tree, K, T>,
    fields: &'static [u16],
) -> impl DoubleEndedIterator<Item = V> + Clone + use<'tree, K, T, V> {
    let is_bound = move |child: &Node<K, T>| fields.binary_search(&child.place().field()).is_ok();
    parent.stored_children().filter(is_bound).filter_map(V::cast)
}

/// The one child of an alternative that is one rule, unless it is missing.
#[inline]
pub fn only_rule<'tree, K: Copy, T: Text + ?Sized>(
    node: Node<'tree, K, T>,
) -> Option<Node<'tree, K, T>> {
    let mut parts = node.stored_children().filter(|child| !child.is_skipped() && !child.is_junk());
    let only = parts.next().filter(|_| parts.next().is_none())?;
    let is_missing = only.place() == Place::SEALED && only.span().is_empty();
    (!only.is_leaf() && !is_missing).then_some(only)
}

/// The way back from [`only_rule`], if the node stands in one of this `kind`.
#[inline]
pub fn wrapper<'tree, K: Copy + PartialEq, T: Text + ?Sized>(
    node: Node<'tree, K, T>,
    kind: K,
) -> Node<'tree, K, T> {
    node.parent().filter(|parent| parent.kind() == kind).unwrap_or(node)
}
