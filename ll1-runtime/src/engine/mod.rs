//! Runs a grammar's tables without its actions: for errors, trees, recovery and completion.
//!
//! It makes the same decisions as the generated parser, on a stack of its own.

mod answers;
mod complete;
mod explain;
mod frames;
mod line_ends;
mod machine;
mod margins;
mod narrow;
mod note;
mod parser;
mod precedence;
mod recovery;
mod repair;
mod runner;
mod search;
mod sprint;
mod trail;
mod trial;
mod unclosed;
mod waiting;

pub(crate) use complete::complete;
pub(crate) use explain::{Learnt, explain};
pub(crate) use parser::{accepts, is_valid};
pub(crate) use recovery::{MAX_ERRORS, Parse, recover, recover_into};
pub(crate) use waiting::{Waiting, recover_in_step};
