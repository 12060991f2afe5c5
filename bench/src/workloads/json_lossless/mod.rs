//! Parses JSON to a lossless tree, white space included. The grammars have the same rules.

mod with_lelwel;
mod with_ll1;

use std::ops::Range;

use super::{Workload, json_cases};
use crate::contestant::{LL1, contestant};
use crate::input;

pub const WORKLOAD: Workload = Workload {
    name: "json-lossless",
    title: "JSON to a lossless tree",
    sources: input::JSON,
    contestants: &[
        contestant!(LL1, with_ll1::parse, with_ll1::outline),
        contestant!("lelwel", with_lelwel::parse, with_lelwel::outline),
    ],
    valid: json_cases::VALID,
    invalid: json_cases::INVALID,
};

/// The depth and the span of every leaf, in order: what two trees of the same shape share.
type Outline = Vec<(usize, Range<usize>)>;
