//! The two spellings of a spec, YAML and the DSL, read into one [`Node`] tree and written from it.
//!
//! Takes text and gives a tree in which every node has its span in that text. Nothing here knows
//! what a key means: the little that the DSL must know is handed to it as a [`Vocabulary`].

mod dsl;
mod tree;
mod yaml;

use std::ops::Range;

use pest::RuleType;
use pest::error::{Error as PestError, InputLocation};

pub(crate) use dsl::{Vocabulary, read_dsl, write_dsl};
pub(crate) use tree::{Entry, Node, Scalar, Value};
pub(crate) use yaml::{read_yaml, write_yaml};

use crate::diagnostic::{Problem, Span, limits};

/// The first bracket that nests past the limit. Parsers recurse, so this runs before them.
pub(crate) fn too_deep(text: &str) -> Option<Range<usize>> {
    let mut depth: usize = 0;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if limits::NESTING.check(depth).is_err() {
            return Some(offset..offset + 1);
        }
    }
    None
}

/// The offset at which a pest parser gave up.
pub(crate) fn failure_offset<R: RuleType>(error: &PestError<R>) -> usize {
    match error.location {
        InputLocation::Pos(offset) => offset,
        InputLocation::Span((start, _)) => start,
    }
}

/// Refuses a spec whose brackets nest past the limit.
fn check_nesting(text: &str, file: u32) -> Result<(), Problem> {
    match too_deep(text) {
        Some(bracket) => Err(limits::NESTING.exceeded().at(Span::new(file, bracket))),
        None => Ok(()),
    }
}

/// The hexadecimal colour that `text` starts with, which both spellings take for a comment.
fn leading_hex_color(text: &str) -> Option<&str> {
    let after_hash = text.strip_prefix('#')?;
    let digits = after_hash.split(|c: char| !c.is_alphanumeric()).next()?;
    let has_color_length = matches!(digits.len(), 3 | 4 | 6 | 8);
    if !has_color_length || !digits.chars().all(|c| c.is_ascii_hexdigit()) {
        return None;
    }
    Some(&text[..1 + digits.len()])
}
