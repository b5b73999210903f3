//! Spec text, and places in it.

use std::ops::Range;
use std::path::PathBuf;

/// The text of one spec file, with the name that messages call it by.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub path: PathBuf,
    pub text: String,
}

/// Bytes of one of a report's sources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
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

/// A value and where the spec states it.
#[derive(Clone, Debug)]
pub(crate) struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T> std::ops::Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl Source {
    /// A path that this file states, which is relative to its folder.
    pub fn resolve(&self, explicit: &str) -> PathBuf {
        match self.path.parent() {
            Some(folder) if explicit != "-" => folder.join(explicit),
            _ => PathBuf::from(explicit),
        }
    }

    /// The bytes of `span`, moved onto character boundaries inside the text.
    pub fn bytes(&self, span: Span) -> Range<usize> {
        let boundary = |offset: u32| {
            let offset = (offset as usize).min(self.text.len());
            (0..=offset)
                .rfind(|&at| self.text.is_char_boundary(at))
                .unwrap_or(0)
        };
        boundary(span.start)..boundary(span.end.max(span.start))
    }

    /// The line and column of a byte offset, both from 1.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..offset];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        (
            before.matches('\n').count() + 1,
            before[line_start..].chars().count() + 1,
        )
    }

    /// Finds `part` of a string's `value` within the bytes that spell the string.
    ///
    /// The spelling adds quotes, escapes and indentation, so the two are walked in step.
    pub fn locate(&self, spelled: Range<usize>, value: &str, part: Range<usize>) -> Range<usize> {
        let mut spelling = self.text[spelled.clone()].char_indices();
        if self.text[spelled.clone()] != *value
            && self.text[spelled.clone()].starts_with(['"', '\'', '|', '>'])
        {
            spelling.next();
        }
        let (mut start, mut end) = (None, spelled.start);
        for (offset, wanted) in value
            .char_indices()
            .take_while(|(offset, _)| *offset < part.end.max(part.start + 1))
        {
            if wanted.is_whitespace() {
                continue;
            }
            let Some((at, found)) = spelling.find(|(_, found)| *found == wanted) else {
                return spelled;
            };
            end = spelled.start + at + found.len_utf8();
            if offset >= part.start {
                start.get_or_insert(spelled.start + at);
            }
        }
        start.unwrap_or(end)..end
    }
}
