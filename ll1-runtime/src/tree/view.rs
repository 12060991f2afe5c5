//! The public `Tree` and `Node`.

use super::held::Held;
use super::nodes::Nodes;
use crate::error::Error;
use crate::text::Text;
use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use ll1_tables::{Place, Shape};

/// The dump stops indenting here, so that its size stays linear.
const DEEPEST_INDENT: usize = 64;

/// The syntax tree of any text, from `g::rule::tree(text)`. Its leaves spell the text.
///
/// `K` is the grammar's `Kind`. `Display` prints one node to a line.
pub struct Tree<'text, K: 'static, T: ?Sized = str> {
    text: Held<'text, T>,
    nodes: Nodes,
    legend: Legend<'text, K>,
    errors: Vec<Error>,
}

/// What the numbers in a tree stand for.
pub(crate) struct Legend<'g, K> {
    kinds: Held<'g, [K]>,
    fields: Held<'g, [Cow<'static, str>]>,
}

impl<'g, K> Legend<'g, K> {
    /// `kinds` holds a value for each of the shape's.
    #[inline]
    pub fn new(shape: &Shape<'g>, kinds: &'g [K]) -> Self {
        debug_assert_eq!(kinds.len(), shape.junk as usize + 1);
        Legend { kinds: Held::Borrowed(kinds), fields: Held::Borrowed(shape.names) }
    }
}

/// A rule, a token, skipped text or junk in a [`Tree`].
pub struct Node<'tree, K: 'static, T: ?Sized = str> {
    tree: &'tree Tree<'tree, K, T>,
    /// Its entry, or the one after it if it is a gap.
    index: u32,
    is_gap: bool,
}

impl<'text, K: Copy, T: Text + ?Sized> Tree<'text, K, T> {
    pub(super) fn new(
        text: &'text T,
        legend: Legend<'text, K>,
        (nodes, errors): (Nodes, Vec<Error>),
    ) -> Self {
        Tree { text: Held::Borrowed(text), nodes, legend, errors }
    }

    /// The same tree with a copy of its text, so that it can be kept or sent to another thread.
    pub fn into_owned(self) -> Tree<'static, K, T> {
        let Legend { kinds, fields } = self.legend;
        let legend = Legend {
            kinds: kinds.into_owned(|kinds| kinds.into()),
            fields: fields.into_owned(|fields| fields.into()),
        };
        Tree {
            text: self.text.into_owned(T::boxed),
            nodes: self.nodes,
            legend,
            errors: self.errors,
        }
    }

    pub(crate) fn errors_mut(&mut self) -> &mut [Error] {
        &mut self.errors
    }

    /// The syntax errors in the order of the text, at most 100.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The entry rule's node, which spans the whole text.
    pub fn root(&self) -> Node<'_, K, T> {
        Node { tree: self, index: 0, is_gap: false }
    }

    /// The leaf that holds the byte at `offset`, or `None` past the end of the text.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        let index = self.root().span().contains(&offset).then(|| self.nodes.last_up_to(offset))?;
        let is_gap = self.nodes.own_end(index) as usize <= offset;
        Some(Node { tree: self, index: index + u32::from(is_gap), is_gap })
    }
}

impl<'tree, K: Copy, T: Text + ?Sized> Node<'tree, K, T> {
    /// Its rule or token.
    pub fn kind(self) -> K {
        self.tree.legend.kinds[self.raw_kind() as usize]
    }

    /// The name that binds it in its parent's rule; the innermost, if there are several.
    pub fn field(self) -> Option<&'tree str> {
        let name = &self.tree.legend.fields[usize::from(self.place().field())];
        (!name.is_empty()).then_some(name)
    }

    /// Its bytes. Below the root, a rule's span leaves out skipped text at both ends.
    pub fn span(self) -> Range<usize> {
        let (nodes, index) = (self.nodes(), self.index);
        match self.is_gap {
            true => nodes.own_end(index - 1) as usize..nodes.start(index) as usize,
            false => nodes.start(index) as usize..nodes.own_end(self.after() - 1) as usize,
        }
    }

    /// The text that it spans.
    pub fn text(self) -> &'tree T {
        self.tree.text.slice(self.span())
    }

    /// Whether it is a token, skipped text or junk. A rule that matched nothing is not.
    pub fn is_leaf(self) -> bool {
        self.is_gap || !self.nodes().is_rule(self.index)
    }

    /// Whether it is text that the grammar skips, such as white space or a comment.
    pub fn is_skipped(self) -> bool {
        self.place() == Place::SKIPPED
    }

    /// The nodes right under it, skipped text and junk included.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone + use<'tree, K, T> {
        self.stored_children().flat_map(|child| child.gap_before().into_iter().chain([child]))
    }

    /// The node right over it; `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.nodes().parent(self.index).map(|parent| self.at(parent))
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        let next = self.after();
        let next = (next < self.parent()?.after()).then(|| self.at(next))?;
        Some(next.gap_before().filter(|_| !self.is_gap).unwrap_or(next))
    }

    /// The previous child of its parent.
    pub fn previous_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        let mut before = Children { parent, left: parent.index + 1..self.index };
        self.gap_before().or_else(|| before.next_back())
    }

    /// It and all nodes under it, parents first, in the order of the text. Takes no stack.
    pub fn descendants(self) -> impl Iterator<Item = Self> + use<'tree, K, T> {
        let after = self.after();
        core::iter::successors(Some(self), move |node| {
            let next = node.index + u32::from(!node.is_gap);
            let next = (next < after).then(|| self.at(next))?;
            Some(next.gap_before().filter(|_| !node.is_gap).unwrap_or(next))
        })
    }

    /// The descendants, each with its depth.
    fn walk(self) -> impl Iterator<Item = (Self, usize)> + use<'tree, K, T> {
        self.descendants().scan((self, 0), move |(last, depth), node| {
            if node != self {
                while let Some(above) = last.parent().filter(|_| node.parent() != Some(*last)) {
                    (*last, *depth) = (above, *depth - 1);
                }
                (*last, *depth) = (node, *depth + 1);
            }
            Some((node, *depth))
        })
    }

    pub(super) fn place(self) -> Place {
        if self.is_gap { Place::SKIPPED } else { self.nodes().place(self.index) }
    }

    pub(super) fn is_junk(self) -> bool {
        self.nodes().labels.is_junk(self.raw_kind())
    }

    /// The children that are no gaps.
    pub(super) fn stored_children(self) -> Children<'tree, K, T> {
        Children { parent: self, left: self.index + 1..self.after() }
    }

    fn raw_kind(self) -> u32 {
        if self.is_gap { self.nodes().gap_kind } else { self.nodes().kind(self.index) }
    }

    fn gap_before(self) -> Option<Self> {
        let has_gap = !self.is_gap && self.nodes().has_gap_before(self.index);
        has_gap.then_some(Node { is_gap: true, ..self })
    }

    /// The first entry after it that is not under it.
    fn after(self) -> u32 {
        if self.is_gap { self.index } else { self.nodes().after(self.index) }
    }

    fn nodes(self) -> &'tree Nodes {
        &self.tree.nodes
    }

    fn at(self, index: u32) -> Self {
        Node { tree: self.tree, index, is_gap: false }
    }
}

pub(super) struct Children<'tree, K: 'static, T: ?Sized> {
    parent: Node<'tree, K, T>,
    /// The children that are left, with all under them.
    left: Range<u32>,
}

impl<'tree, K: Copy, T: Text + ?Sized> Iterator for Children<'tree, K, T> {
    type Item = Node<'tree, K, T>;

    fn next(&mut self) -> Option<Self::Item> {
        let first = (!self.left.is_empty()).then(|| self.parent.at(self.left.start))?;
        self.left.start = first.after();
        Some(first)
    }
}

impl<K: Copy, T: Text + ?Sized> DoubleEndedIterator for Children<'_, K, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        (!self.left.is_empty()).then(|| {
            self.left.end = self.parent.nodes().child_before(self.parent.index, self.left.end);
            self.parent.at(self.left.end)
        })
    }
}

impl<K, T: ?Sized> Clone for Children<'_, K, T> {
    fn clone(&self) -> Self {
        Children { parent: self.parent, left: self.left.clone() }
    }
}

impl<K, T: ?Sized> Clone for Node<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T: ?Sized> Copy for Node<'_, K, T> {}

/// Nodes are equal if they are the same node of the same tree.
impl<K, T: ?Sized> PartialEq for Node<'_, K, T> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree)
            && (self.index, self.is_gap) == (other.index, other.is_gap)
    }
}

impl<K, T: ?Sized> Eq for Node<'_, K, T> {}

/// One line: the kind, the span and a leaf's text.
impl<K: Copy + fmt::Debug, T: Text + ?Sized> fmt::Debug for Node<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}", self.kind(), self.span())?;
        let bytes = self.text().bytes();
        match self.is_leaf().then(|| core::str::from_utf8(bytes)) {
            None => Ok(()),
            Some(Ok(text)) => write!(f, " {text:?}"),
            Some(Err(_)) => write!(f, " b\"{}\"", bytes.escape_ascii()),
        }
    }
}

/// It and all nodes under it, one to a line.
impl<K: Copy + fmt::Debug, T: Text + ?Sized> fmt::Display for Node<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.walk().try_for_each(|(node, depth)| {
            write!(f, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
            if depth > DEEPEST_INDENT {
                write!(f, "[{depth}] ")?;
            }
            writeln!(f, "{node:?}")
        })
    }
}

impl<K: Copy + fmt::Debug, T: Text + ?Sized> fmt::Display for Tree<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

/// The nodes, then the errors.
impl<K: Copy + fmt::Debug, T: Text + ?Sized> fmt::Debug for Tree<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.errors.iter().try_for_each(|error| writeln!(f, "error: {error}"))
    }
}
