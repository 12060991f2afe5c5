//! The one thing that leaves the analysis. The Rust printer and the engine's tables are both made
//! from it, so they cannot disagree on what a grammar means.

mod brackets;
mod chains;
mod decisions;
mod first_bytes;
mod inline;
mod lower;
mod model;
mod recursion;
mod rivals;
mod signs;
mod specialise;
mod values;
mod word;

use crate::analysis::Analysis;
pub use first_bytes::{Decided, FirstBytes};
pub use model::*;
pub use rivals::Rivals;
pub use signs::Signs;
pub use word::WordRun;

impl<'a> Program<'a> {
    /// There is one even for a grammar with errors, so that callers keep their signatures.
    pub fn new(analysis: &'a Analysis) -> Program<'a> {
        let mut program = lower::lower(analysis);
        // These change only how fast the generated functions are.
        specialise::copy_levels(&mut program);
        specialise::share_operands(&mut program);
        chains::inline(&mut program);
        inline::inline(&mut program);
        program
    }
}
