//! The general parser: any delimited text into records, with their lines, by way of the csv crate.

use std::borrow::Cow;

use super::dialect::{Delimiter, Dialect};
use super::quotes::quoted_ranges;

/// Calls `visitor` with the cells of each record, and the line on which it starts, from 0.
pub(super) fn visit(text: &[u8], dialect: Dialect, mut visitor: impl FnMut(&[&[u8]], usize)) {
    let text = normalize_spaces(text, dialect);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(dialect.delimiter.byte())
        .terminator(csv::Terminator::Any(dialect.newline))
        .from_reader(&text[..]);

    let is_newline = |byte: &&u8| **byte == dialect.newline;
    let mut record = csv::ByteRecord::new();
    let mut previous_start = 0;
    let mut line = 0;
    while reader.read_byte_record(&mut record).unwrap_or(false) {
        // The reader's position is the end of the last record, before any blank lines.
        let position = record.position().map_or(0, |at| at.byte() as usize);
        let start = position + text[position..].iter().take_while(is_newline).count();
        line += text[previous_start..start]
            .iter()
            .filter(is_newline)
            .count();
        previous_start = start;

        let cells: Vec<&[u8]> = record.iter().collect();
        visitor(&cells, line);
    }
}

/// The text as the csv crate wants it: with a single byte between cells, and no space between a
/// delimiter and an opening quote.
fn normalize_spaces(text: &[u8], dialect: Dialect) -> Cow<'_, [u8]> {
    let is_spaced = dialect.delimiter == Delimiter::Whitespace;
    let mut before_quotes = quoted_ranges(text, dialect).map(|quoted| &text[..quoted.start]);
    if !is_spaced && !before_quotes.any(|before| before.ends_with(b" ")) {
        return Cow::Borrowed(text);
    }

    let mut output = Vec::with_capacity(text.len());
    let mut copied_to = 0;
    for quoted in quoted_ranges(text, dialect) {
        push_unquoted(&mut output, &text[copied_to..quoted.start], dialect);
        if !is_spaced {
            trim_trailing_spaces(&mut output);
        }
        copied_to = quoted.end.min(text.len());
        output.extend_from_slice(&text[quoted.start..copied_to]);
    }
    push_unquoted(&mut output, &text[copied_to..], dialect);
    trim_trailing_spaces(&mut output);
    Cow::Owned(output)
}

/// Copies text that has no quoted cell. If white space is the delimiter, each run of it becomes
/// one space, or nothing at either end of a line.
fn push_unquoted(output: &mut Vec<u8>, text: &[u8], dialect: Dialect) {
    if dialect.delimiter != Delimiter::Whitespace {
        output.extend_from_slice(text);
        return;
    }

    for &byte in text {
        let previous = output.last().copied();
        if byte == dialect.newline {
            if previous == Some(b' ') {
                output.pop();
            }
            output.push(byte);
        } else if !byte.is_ascii_whitespace() {
            output.push(byte);
        } else if previous.is_some_and(|previous| previous != b' ' && previous != dialect.newline) {
            output.push(b' ');
        }
    }
}

fn trim_trailing_spaces(text: &mut Vec<u8>) {
    while text.last() == Some(&b' ') {
        text.pop();
    }
}
