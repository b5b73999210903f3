//! Finds the quoted cells of a text without parsing it, and so where its records end.
//!
//! A quote opens a cell only at the cell's start, so that `5"` is plain text. Inside a quoted
//! cell, `""` is a quote.

use std::ops::Range;

use super::dialect::{Delimiter, Dialect};

/// Each stretch in quotes, with both of them. One that is never closed ends past the text's end.
pub(super) fn quoted_ranges(text: &[u8], dialect: Dialect) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let start = next_opening_quote(text, from, dialect)?;
        from = end_of_quoted(text, start);
        Some(start..from)
    })
}

#[inline]
fn next_opening_quote(text: &[u8], from: usize, dialect: Dialect) -> Option<usize> {
    memchr::memchr_iter(b'"', text.get(from..)?)
        .map(|offset| from + offset)
        .find(|&quote| ends_at_cell_start(&text[..quote], dialect))
}

/// Whether a cell starts after `before`. Spaces may come between a delimiter and a quote.
#[inline]
fn ends_at_cell_start(before: &[u8], dialect: Dialect) -> bool {
    match dialect.delimiter {
        Delimiter::Byte(delimiter) => {
            let previous = before.iter().rfind(|&&byte| byte != b' ');
            previous.is_none_or(|&byte| byte == delimiter || byte == dialect.newline)
        }
        Delimiter::Whitespace => before.last().is_none_or(u8::is_ascii_whitespace),
    }
}

/// The index after the quote that closes the one at `opening`, or `text.len() + 1` if none does.
#[inline]
fn end_of_quoted(text: &[u8], opening: usize) -> usize {
    let mut from = opening + 1;
    while let Some(offset) = memchr::memchr(b'"', &text[from..]) {
        let after_quote = from + offset + 1;
        if text.get(after_quote) != Some(&b'"') {
            return after_quote;
        }
        from = after_quote + 1;
    }
    text.len() + 1
}

/// The index after the last line end that is not in quotes.
pub(super) fn last_record_end(text: &[u8], dialect: Dialect) -> Option<usize> {
    let mut line_end = memchr::memrchr(dialect.newline, text)?;
    let ranges: Vec<Range<usize>> = quoted_ranges(text, dialect).collect();
    for quoted in ranges.iter().rev() {
        if quoted.contains(&line_end) {
            line_end = memchr::memrchr(dialect.newline, &text[..quoted.start])?;
        }
    }
    Some(line_end + 1)
}

/// The line, from 0, of the first quote that is never closed.
pub(super) fn unclosed_quote_line(text: &[u8], dialect: Dialect) -> Option<usize> {
    let unclosed = quoted_ranges(text, dialect).find(|range| is_unclosed(text, range, dialect))?;
    Some(dialect.count_newlines(&text[..unclosed.start]))
}

/// A quote that runs over lines and then closes in the middle of a cell is unclosed too: what
/// seems to close it is the opening quote of a later cell.
#[inline]
fn is_unclosed(text: &[u8], quoted: &Range<usize>, dialect: Dialect) -> bool {
    let Some(&next) = text.get(quoted.end) else {
        return quoted.end > text.len();
    };
    let ends_cell = next.is_ascii_whitespace() || dialect.delimiter == Delimiter::Byte(next);
    !ends_cell && text[quoted.clone()].contains(&dialect.newline)
}
