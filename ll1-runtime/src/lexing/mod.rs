//! Finding tokens in text: the pieces that generated scanners call, and the table-driven scanner.

mod class;
mod dfa;
mod indentation;
mod junk;
mod matching;
mod memo;
mod run;
mod scan;
#[allow(unsafe_code)]
mod vector;
mod window;

pub use class::ByteClass;
pub(crate) use dfa::Dfa;
pub(crate) use indentation::Indentation;
pub(crate) use junk::{Flaw, junk, unclosed_skip};
pub use matching::{Match, byte_at, literal};
pub use memo::{MaybeMemo, Memo};
pub use run::{long_run, look_up, rarely, run, short_run};
pub use scan::Hooks;
pub(crate) use scan::{BadScan, finish_scan};
pub use window::Window;
