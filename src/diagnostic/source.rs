//! Spec text, and places in it.
//!
//! Stages pass small [`Span`]s about. Lines and columns are worked out only for a diagnostic.

use std::ops::{Deref, Range};
use std::path::PathBuf;
use std::sync::Arc;

/// The text of one spec file, with the name that messages call it by.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub path: PathBuf,
    pub text: String,
}

impl Source {
    /// Where a path that is written in this file leads. It is relative to the file's folder, but
    /// for `-`, which stands for standard input.
    pub fn resolve(&self, path: &str) -> PathBuf {
        match self.path.parent() {
            Some(folder) if path != "-" => folder.join(path),
            _ => PathBuf::from(path),
        }
    }

    /// The bytes of `span`, moved onto character boundaries inside the text.
    pub fn bytes(&self, span: Span) -> Range<usize> {
        let start = self.text.floor_char_boundary(span.start as usize);
        let end = self.text.floor_char_boundary(span.end as usize);
        start..end.max(start)
    }

    fn position(&self, offset: usize) -> Position {
        let before = &self.text[..offset];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Position {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
        }
    }

    /// Finds `part` of a string's `value` within `literal`, the bytes that spell the string.
    ///
    /// The spelling adds quotes, escapes and indentation, so the two are walked in step. If a
    /// character of the value is not found, the answer is the whole literal.
    pub(super) fn locate(
        &self,
        literal: Range<usize>,
        value: &str,
        part: Range<usize>,
    ) -> Range<usize> {
        let spelling = &self.text[literal.clone()];
        let mut spelled_chars = spelling.char_indices();

        // An opening quote, or the sign of a YAML block, is not a character of the value.
        if spelling != value && spelling.starts_with(['"', '\'', '|', '>']) {
            spelled_chars.next();
        }

        // An empty part stands for the character that follows it.
        let part_end = part.end.max(part.start + 1);
        let mut start = None;
        let mut end = literal.start;
        for (offset, wanted) in value.char_indices() {
            if offset >= part_end {
                break;
            }
            // White space may be spelled otherwise, as where YAML folds lines.
            if wanted.is_whitespace() {
                continue;
            }
            let Some((found_at, _)) = spelled_chars.find(|(_, spelled)| *spelled == wanted) else {
                return literal;
            };
            let char_start = literal.start + found_at;
            end = char_start + wanted.len_utf8();
            if start.is_none() && offset >= part.start {
                start = Some(char_start);
            }
        }
        start.unwrap_or(end)..end
    }
}

/// Bytes of one of a report's sources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    /// The number that the report gave to the source.
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: u32, bytes: Range<usize>) -> Self {
        Self {
            file,
            start: bytes.start as u32,
            end: bytes.end as u32,
        }
    }
}

/// A value and where it is written in the spec.
#[derive(Clone, Debug)]
pub(crate) struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

/// The text that a diagnostic points at. Unlike a [`Span`], it can be shown without the report.
#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    pub source: Arc<Source>,
    pub bytes: Range<usize>,
}

impl Excerpt {
    pub fn text(&self) -> &str {
        &self.source.text[self.bytes.clone()]
    }

    pub fn start(&self) -> Position {
        self.source.position(self.bytes.start)
    }

    /// The position just past the last character.
    pub fn end(&self) -> Position {
        self.source.position(self.bytes.end)
    }
}

/// A place as an editor shows it. Both numbers count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub line: usize,
    pub column: usize,
}
