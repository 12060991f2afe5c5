//! Shows that edits keep the language.
//!
//! A parser refuses a text that its rules derive only where an attribute rules a production out.
//! So a `trial` reads the edited source again and lists its `restrictions`. For each new one,
//! `outcome` follows the `stacks` of that production and of the peek side by side, to show that it
//! never rules out a text that needs the production.

mod brackets;
mod lookalikes;
mod outcome;
mod pairs;
mod restrictions;
mod stacks;
mod trial;

pub(super) use outcome::{always_holds, asked, never_holds};
pub(super) use restrictions::claim;
pub(super) use stacks::{Stack, Stacks, Top};
pub(super) use trial::{Trial, Trials};
