//! The lossless tree, stored flat with each node's children side by side.

mod build;

use crate::Error;
use crate::engine::Parse;
use crate::text::Text;
use alloc::vec::Vec;
pub(crate) use build::Kinds;
use core::fmt;
use core::ops::Range;

/// The dump stops indenting here, so that its size stays linear.
const DEEPEST_INDENT: usize = 64;

/// The syntax tree of any text, from `g::rule::tree(text)`. Its leaves spell the text.
///
/// `K` is the grammar's `Kind`. `Display` prints one node to a line.
pub struct Tree<'text, K: 'static, T: ?Sized = str> {
    text: &'text T,
    /// The root is last.
    entries: Vec<Entry>,
    families: Vec<Family>,
    kinds: Kinds<K>,
    errors: Vec<Error>,
}

/// A rule, a token, skipped text or junk in a [`Tree`].
pub struct Node<'tree, K: 'static, T: ?Sized = str> {
    tree: &'tree Tree<'tree, K, T>,
    index: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    kind: u32,
    start: u32,
    end: u32,
    /// The family that it is in, and the one that it heads.
    siblings: u32,
    children: u32,
}

/// Stands for no family.
const NOBODY: u32 = u32::MAX;

struct Family {
    parent: u32,
    members: Range<u32>,
}

impl<'text, K: Copy, T: Text + ?Sized> Tree<'text, K, T> {
    pub(crate) fn new(text: &'text T, parse: Parse, kinds: Kinds<K>) -> Self {
        let (entries, families) = build::build(text, &parse.events, kinds.numbers);
        Tree { text, entries, families, kinds, errors: parse.errors }
    }

    /// The syntax errors in the order of the text, at most 100.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The entry rule's node, which spans the whole text.
    pub fn root(&self) -> Node<'_, K, T> {
        Node { tree: self, index: self.entries.len() as u32 - 1 }
    }

    /// The leaf that holds the byte at `offset`, or `None` past the end of the text.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        let mut node = self.root();
        while !node.is_leaf() {
            let members = node.members(node.entry().children);
            let entries = &self.entries[members.start as usize..members.end as usize];
            let index =
                members.start + entries.partition_point(|e| e.end as usize <= offset) as u32;
            node = members.contains(&index).then(|| node.at(index))?;
        }
        Some(node)
    }
}

impl<'tree, K: Copy, T: Text + ?Sized> Node<'tree, K, T> {
    /// Its rule or token.
    pub fn kind(self) -> K {
        self.tree.kinds.values[self.entry().kind as usize]
    }

    /// Its bytes. Below the root, a rule's span leaves out skipped text at both ends.
    pub fn span(self) -> Range<usize> {
        self.entry().start as usize..self.entry().end as usize
    }

    /// The text that it spans.
    pub fn text(self) -> &'tree T {
        self.tree.text.slice(self.span())
    }

    /// Whether it is a token, skipped text or junk. A rule that matched nothing is not.
    pub fn is_leaf(self) -> bool {
        !self.tree.kinds.numbers.is_rule(self.entry().kind)
    }

    /// Whether it is text that the grammar skips, such as white space or a comment.
    pub fn is_skipped(self) -> bool {
        self.tree.kinds.numbers.is_skip(self.entry().kind)
    }

    /// The nodes right under it, skipped text and junk included.
    pub fn children(
        self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'tree, K, T> {
        self.members(self.entry().children).map(move |index| self.at(index))
    }

    /// The node right over it; `None` for the root.
    pub fn parent(self) -> Option<Self> {
        Some(self.at(self.tree.families.get(self.entry().siblings as usize)?.parent))
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        self.sibling(self.index + 1)
    }

    /// The previous child of its parent.
    pub fn previous_sibling(self) -> Option<Self> {
        self.sibling(self.index.checked_sub(1)?)
    }

    /// It and all nodes under it, parents first, in the order of the text. Takes no stack.
    pub fn descendants(self) -> impl Iterator<Item = Self> + use<'tree, K, T> {
        self.walk().map(|(node, _)| node)
    }

    /// The descendants, each with its depth.
    fn walk(self) -> impl Iterator<Item = (Self, usize)> + use<'tree, K, T> {
        core::iter::successors(Some((self, 0)), |&(mut node, mut depth)| {
            if let Some(child) = node.children().next() {
                return Some((child, depth + 1));
            }
            while depth > 0 {
                match node.next_sibling() {
                    Some(sibling) => return Some((sibling, depth)),
                    None => (node, depth) = (node.parent()?, depth - 1),
                }
            }
            None
        })
    }

    fn sibling(self, index: u32) -> Option<Self> {
        self.members(self.entry().siblings).contains(&index).then(|| self.at(index))
    }

    fn members(self, family: u32) -> Range<u32> {
        self.tree.families.get(family as usize).map_or(0..0, |family| family.members.clone())
    }

    fn entry(self) -> Entry {
        self.tree.entries[self.index as usize]
    }

    fn at(self, index: u32) -> Self {
        Node { tree: self.tree, index }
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
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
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
