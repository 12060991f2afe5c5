//! Parses JSON to a lossless tree, white space included. The grammars have the same rules.

mod with_lelwel;

use std::ops::Range;

use super::{Workload, json_cases};
use crate::contestant::contestant;
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "json-lossless",
    title: "JSON to a lossless tree",
    sources: input::JSON,
    contestants: &[contestant!("lelwel", with_lelwel::parse, with_lelwel::outline)],
    valid: json_cases::VALID,
    invalid: json_cases::INVALID,
};

/// The depth and the span of every leaf, in order: what two trees of the same shape share.
type Outline = Vec<(usize, Range<usize>)>;
