//! Lets winnow read bytes, as its guide to performance advises, and still yield `&str` without
//! checking UTF-8 again.

use winnow::Stateful;
use winnow::error::EmptyError;
use winnow::prelude::*;

/// The bytes that remain, beside the whole text.
pub type Input<'a> = Stateful<&'a [u8], &'a str>;

/// The error is the offset at which parsing stopped.
pub fn parse<'a, T>(
    mut parser: impl Parser<Input<'a>, T, EmptyError>,
    text: &'a str,
) -> Result<T, usize> {
    let input = Input { input: text.as_bytes(), state: text };
    parser.parse(input).map_err(|error| error.offset())
}

/// Yields the text that `parser` covers.
pub fn text_of<'a, T>(
    mut parser: impl Parser<Input<'a>, T, EmptyError>,
) -> impl Parser<Input<'a>, &'a str, EmptyError> {
    move |input: &mut Input<'a>| {
        let offset = |input: &Input| input.state.len() - input.input.len();
        let start = offset(input);
        parser.parse_next(input)?;
        Ok(&input.state[start..offset(input)])
    }
}
