//! The general reader: any text into records, with their lines.

use std::borrow::Cow;
use std::ops::Range;

use super::dialect::Dialect;

/// A stretch in quotes, with both of them. It runs past the end of the text if it is never closed.
pub(super) fn quoted_stretches(
    text: &[u8],
    dialect: Dialect,
) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    let opens_cell = move |at: usize| match dialect.delimiter {
        Some(delimiter) => text[..at]
            .iter()
            .rfind(|byte| **byte != b' ')
            .is_none_or(|byte| *byte == delimiter || *byte == dialect.newline),
        None => text[..at].last().is_none_or(u8::is_ascii_whitespace),
    };
    std::iter::from_fn(move || {
        let start = memchr::memchr_iter(b'"', text.get(from..)?)
            .map(|at| from + at)
            .find(|at| opens_cell(*at))?;
        from = start + 1;
        loop {
            from = memchr::memchr(b'"', &text[from..]).map_or(text.len() + 1, |at| from + at + 1);
            if text.get(from) != Some(&b'"') {
                return Some(start..from);
            }
            from += 1;
        }
    })
}

/// Where the last whole record of `text` ends.
pub(super) fn last_boundary(text: &[u8], dialect: Dialect) -> Option<usize> {
    let mut end = memchr::memrchr(dialect.newline, text)?;
    let stretches: Vec<Range<usize>> = quoted_stretches(text, dialect).collect();
    for stretch in stretches.iter().rev() {
        if stretch.contains(&end) {
            end = memchr::memrchr(dialect.newline, &text[..stretch.start])?;
        }
    }
    Some(end + 1)
}

/// The text with a single delimiter between cells, and no space before an opening quote, as the csv crate wants it.
fn regular(text: &[u8], dialect: Dialect) -> Cow<'_, [u8]> {
    if dialect.delimiter.is_some()
        && quoted_stretches(text, dialect).all(|stretch| !text[..stretch.start].ends_with(b" "))
    {
        return text.into();
    }
    let (mut tidy, mut done) = (Vec::with_capacity(text.len()), 0);
    for stretch in quoted_stretches(text, dialect).chain(std::iter::once(text.len()..text.len())) {
        for &byte in text.get(done..stretch.start).unwrap_or_default() {
            let is_blank = dialect.delimiter.is_none()
                && byte != dialect.newline
                && byte.is_ascii_whitespace();
            match tidy.last() {
                None if is_blank => {}
                Some(last) if is_blank && [b' ', dialect.newline].contains(last) => {}
                Some(b' ') if byte == dialect.newline && dialect.delimiter.is_none() => {
                    drop(tidy.splice(tidy.len() - 1.., [byte]))
                }
                _ => tidy.push(if is_blank { b' ' } else { byte }),
            }
        }
        if dialect.delimiter.is_some() || stretch.is_empty() {
            tidy.truncate(
                tidy.iter()
                    .rposition(|byte| *byte != b' ')
                    .map_or(0, |last| last + 1),
            );
        }
        tidy.extend_from_slice(&text[stretch.start..stretch.end.min(text.len())]);
        done = stretch.end;
    }
    tidy.into()
}

/// Visits each record with its line, counted from 0.
pub(super) fn each(text: &[u8], dialect: Dialect, mut visit: impl FnMut(&[&[u8]], usize)) {
    let text = regular(text, dialect);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(dialect.delimiter.unwrap_or(b' '))
        .terminator(csv::Terminator::Any(dialect.newline))
        .from_reader(&text[..]);
    let (mut record, mut counted_to, mut line) = (csv::ByteRecord::new(), 0, 0);
    while reader.read_byte_record(&mut record).unwrap_or(false) {
        let after_last = record
            .position()
            .map_or(0, |position| position.byte() as usize);
        let start = after_last
            + text[after_last..]
                .iter()
                .take_while(|byte| **byte == dialect.newline)
                .count();
        line += text[std::mem::replace(&mut counted_to, start)..start]
            .iter()
            .filter(|byte| **byte == dialect.newline)
            .count();
        visit(&record.iter().collect::<Vec<&[u8]>>(), line);
    }
}
