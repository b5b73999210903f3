//! The fast reader, for text with no quotes. It leaves any unusual line to [`Sheet::add_row`].

use crate::data::numerals::leading_decimal;
use crate::data::sheet::Sheet;

/// Adds the rows of `text`, and gives its number of lines.
pub(super) fn scan(text: &[u8], delimiter: u8, newline: u8, sheet: &mut Sheet) -> usize {
    let (mut start, mut line) = (0, 0);
    while start < text.len() {
        start = match usual_row(text, start, [delimiter, newline], sheet) {
            Some(next) => {
                sheet.lines.push(line, 1);
                next
            }
            None => {
                let end = memchr::memchr(newline, &text[start..])
                    .map_or(text.len(), |length| start + length);
                let rows = sheet.lines.rows;
                sheet
                    .columns
                    .iter_mut()
                    .for_each(|(_, cells)| cells.truncate(rows));
                sheet.add_row(
                    &text[start..end]
                        .split(|byte| *byte == delimiter)
                        .collect::<Vec<&[u8]>>(),
                    line,
                );
                end + 1
            }
        };
        line += 1;
    }
    line
}

/// Pushes the wanted cells of a line that has them all, with the last one filled. Gives the start of the next line.
#[inline]
fn usual_row(
    text: &[u8],
    mut at: usize,
    [delimiter, newline]: [u8; 2],
    sheet: &mut Sheet,
) -> Option<usize> {
    let (last, mut index) = (sheet.names.len().checked_sub(1)?, 0);
    let cell_end = |from: usize| end_of_cell(text, from, delimiter, newline);
    // The start of the next cell, if this one ends as it should.
    let past = |start: usize, end: usize, index: usize| match index == last {
        true => (text.get(end) == Some(&newline) && text[start] > b' ').then_some(end + 1),
        false => (text.get(end) == Some(&delimiter)).then_some(end + 1),
    };
    for (wanted, cells) in &mut sheet.columns {
        while index < *wanted {
            (at, index) = (past(at, cell_end(at), index)?, index + 1);
        }
        let number = cells
            .point()
            .filter(|point| *point != delimiter)
            .and_then(|point| leading_decimal(&text[at..], point));
        at = match number.and_then(|(value, length)| Some((value, past(at, at + length, index)?))) {
            Some((value, next)) => {
                cells.values.push(value);
                next
            }
            None => {
                let end = cell_end(at);
                cells.push(&text[at..end]);
                past(at, end, index)?
            }
        };
        index += 1;
    }
    while index <= last {
        (at, index) = (past(at, cell_end(at), index)?, index + 1);
    }
    Some(at)
}

/// The first of two bytes at or after `from`, looked for eight at a time.
#[inline]
fn end_of_cell(text: &[u8], mut from: usize, one: u8, other: u8) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    while let Some(word) = text[from..]
        .first_chunk::<8>()
        .map(|bytes| u64::from_le_bytes(*bytes))
    {
        let zeros = |byte: u8| {
            let difference = word ^ (ONES * u64::from(byte));
            difference.wrapping_sub(ONES) & !difference & (ONES << 7)
        };
        let found = zeros(one) | zeros(other);
        if found != 0 {
            return from + found.trailing_zeros() as usize / 8;
        }
        from += 8;
    }
    from + text[from..]
        .iter()
        .take_while(|byte| **byte != one && **byte != other)
        .count()
}
