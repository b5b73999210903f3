//! The two spellings of a spec, read into one [`Node`] tree and written back from it.
//!
//! Nothing here knows what a key means. Every node has its place in the source.

mod dsl;
mod dsl_writer;
mod tree;
mod yaml;
mod yaml_traps;
mod yaml_writer;

use std::ops::Range;

pub(crate) use dsl::{Vocabulary, read_dsl};
pub(crate) use dsl_writer::write_dsl;
pub(crate) use tree::{Entry, Node, Scalar, Value};
pub(crate) use yaml::read_yaml;
pub(crate) use yaml_writer::write_yaml;

use crate::diagnostic::limits;

/// The first bracket that nests past the limit. Parsers recurse, so this runs before them.
pub(crate) fn too_deep(text: &str) -> Option<Range<usize>> {
    let mut depth: usize = 0;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::NESTING.most {
            return Some(offset..offset + 1);
        }
    }
    None
}

/// The offset at which a pest parser gave up.
pub(crate) fn failure_offset<R: pest::RuleType>(error: &pest::error::Error<R>) -> usize {
    match error.location {
        pest::error::InputLocation::Pos(offset) | pest::error::InputLocation::Span((offset, _)) => {
            offset
        }
    }
}
