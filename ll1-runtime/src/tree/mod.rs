//! The lossless tree.
//!
//! The [builder](build) writes each node on a [tape] as the engine comes to it. What it learns too late
//! for that, it keeps as [notes], for [`fields`] and [`reshape`]. A tree without any is done at once.

mod build;
mod delayed;
mod document;
mod fields;
mod held;
mod labels;
mod nodes;
mod notes;
mod parse;
mod reshape;
mod spans;
mod tape;
mod typed;
mod view;

pub use document::{Document, mark_of};
pub(crate) use document::{ListInput, Parser, TextInput};
pub(crate) use labels::{AnyShape, Shaped};
pub(crate) use nodes::Nodes;
pub(crate) use parse::{tree_of_list, tree_of_text};
pub use typed::{View, bound, only_rule, wrapper};
pub(crate) use view::Legend;
pub use view::{Node, Tree};
