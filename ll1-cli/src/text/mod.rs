//! Reads a grammar as people paste it from books, web pages and course projects.
//!
//! Where a text can be meant in two ways, the reader stops, or says which way it took. [`reader`] takes
//! three steps, and places are ranges of the same bytes throughout:
//!
//! 1. What is no rule becomes spaces: [`yacc`], [`blanking`], [`declarations`].
//! 2. The rest is parted into rules ([`layout`]), and those into pieces ([`words`], [`endings`],
//!    [`compact`], [`ebnf`], [`bare_ebnf`]). [`habits`], [`slips`], [`empty`] and [`joined`]
//!    look for other readings.
//! 3. The pieces become a document: [`body`], [`symbols`].
//!
//! If that fails, [`foreign`] says whether the text is meant for another tool.

mod actions;
mod bare_ebnf;
mod blanking;
mod body;
pub mod comments;
mod compact;
mod declarations;
mod defined;
mod ebnf;
mod empty;
mod endings;
pub mod foreign;
mod habits;
mod head;
mod headings;
pub mod help;
mod joined;
mod layout;
pub mod limits;
mod lines;
mod malformed;
pub mod marks;
mod message;
pub mod options;
pub mod pasting;
mod piece;
mod reader;
mod rule;
mod slips;
mod splitter;
mod symbols;
mod titles;
mod words;
mod yacc;

use ll1_core::syntax::Loc;
use message::Read;
use options::Options;
pub use reader::Reading;

/// Reads a text that has been through [`pasting::clean`], from a file with this `extension`.
pub fn read(text: &str, extension: &str, options: &Options) -> Read<Reading> {
    pasting::refuse_damage(text)?;
    let foreign = foreign::by_content(text);
    match (reader::read(text, options, foreign.is_some()), foreign) {
        (Ok(_), Some(foreign)) if foreign.is_always_misread() => Err(foreign.error(None).into()),
        (Ok(mut reading), Some(foreign))
            if !reading.warnings.is_empty() && !yacc::is_yacc(text) =>
        {
            reading.warnings.insert(0, foreign.warning());
            Ok(reading)
        }
        (Ok(reading), _) => Ok(reading),
        // An error without a place is about a flag.
        (Err(error), _) if error.loc == Loc::default() && options.start.is_some() => Err(error),
        (Err(error), _) if yacc::is_yacc(text) => {
            Err(error.note("the file is read as yacc").into())
        }
        (Err(error), _) => match foreign.or_else(|| foreign::by_extension(extension)) {
            Some(foreign) => Err(foreign.error(Some(&error)).into()),
            None => Err(error),
        },
    }
}
