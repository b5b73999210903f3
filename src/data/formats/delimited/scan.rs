//! The fast parser, for text with no quotes. A large file spends most of its time here.
//!
//! It makes one pass over a line, with no list of its cells: those that are not wanted are stepped
//! over, and a number in a packed column is parsed as its end is found. That holds for a *regular*
//! line, which has as many cells as the header and the last one filled. Any other line is undone,
//! and left to [`Sheet::add_row`].

use crate::data::numerals;
use crate::data::sheet::Sheet;

/// Adds the rows of `text`, and returns its number of lines.
pub(super) fn add_rows(text: &[u8], delimiter: u8, newline: u8, sheet: &mut Sheet) -> usize {
    let scanner = Scanner {
        text,
        delimiter,
        newline,
    };
    let mut start = 0;
    let mut line = 0;
    while start < text.len() {
        if let Some(next_line) = scanner.push_regular_line(start, sheet) {
            sheet.lines.push(line, 1);
            start = next_line;
        } else {
            start = scanner.add_irregular_line(start, line, sheet);
        }
        line += 1;
    }
    line
}

#[derive(Clone, Copy)]
struct Scanner<'a> {
    text: &'a [u8],
    delimiter: u8,
    newline: u8,
}

impl Scanner<'_> {
    /// Pushes the wanted cells of the line at `start`, and returns the start of the next line. If
    /// the line proves irregular it returns `None`, and some cells may have been pushed.
    #[inline]
    fn push_regular_line(self, start: usize, sheet: &mut Sheet) -> Option<usize> {
        let last = sheet.names.len().checked_sub(1)?;
        let mut at = start;
        let mut index = 0;

        for column in &mut sheet.columns {
            while index < column.index {
                at = self.next_cell(at, self.cell_end(at), index == last)?;
                index += 1;
            }

            // The cell is a number if one starts here and the cell ends where it does.
            if let Some(point) = column.cells.packed_decimal_sign()
                && point != self.delimiter
                && let Some(number) = numerals::parse_prefix(&self.text[at..], point)
                && let Some(next) = self.next_cell(at, at + number.length, index == last)
            {
                column.cells.values.push(number.value);
                at = next;
            } else {
                let end = self.cell_end(at);
                column.cells.push(&self.text[at..end]);
                at = self.next_cell(at, end, index == last)?;
            }
            index += 1;
        }

        while index <= last {
            at = self.next_cell(at, self.cell_end(at), index == last)?;
            index += 1;
        }
        Some(at)
    }

    /// Takes back any cells that were pushed for the line at `start`, and adds it the slow way.
    /// Returns the start of the next line.
    fn add_irregular_line(self, start: usize, line: usize, sheet: &mut Sheet) -> usize {
        sheet.truncate(sheet.lines.rows);

        let rest = &self.text[start..];
        let length = memchr::memchr(self.newline, rest).unwrap_or(rest.len());
        let cells: Vec<&[u8]> = rest[..length]
            .split(|&byte| byte == self.delimiter)
            .collect();
        sheet.add_row(&cells, line);
        start + length + 1
    }

    /// The start of the cell after `start..end`, if that one ends as in a regular line: at a
    /// delimiter, or if it is the last, at the line's end and with something in it.
    #[inline]
    fn next_cell(self, start: usize, end: usize, is_last: bool) -> Option<usize> {
        let is_regular = if is_last {
            self.text.get(end) == Some(&self.newline) && self.text[start] > b' '
        } else {
            self.text.get(end) == Some(&self.delimiter)
        };
        is_regular.then_some(end + 1)
    }

    /// The first delimiter or line end at or after `start`, or else the end of the text. It looks
    /// at eight bytes at a time, in place: most cells are too short to repay a call to `memchr`.
    #[inline]
    fn cell_end(self, start: usize) -> usize {
        let mut at = start;
        while let Some(bytes) = self.text[at..].first_chunk::<8>() {
            let word = u64::from_le_bytes(*bytes);
            let found = mark_bytes(word, self.delimiter) | mark_bytes(word, self.newline);
            if found != 0 {
                return at + found.trailing_zeros() as usize / 8;
            }
            at += 8;
        }

        let is_in_cell = |byte: &&u8| **byte != self.delimiter && **byte != self.newline;
        at + self.text[at..].iter().take_while(is_in_cell).count()
    }
}

/// Sets the high bit of the lowest byte of `word` that equals `byte`, and of no byte below it.
/// Bytes above it may be marked falsely.
#[inline]
fn mark_bytes(word: u64, byte: u8) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x01; 8]);
    const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

    // Equal bytes become zero, and only zero gains a high bit when one is taken from it.
    let difference = word ^ (LOW_BITS * u64::from(byte));
    difference.wrapping_sub(LOW_BITS) & !difference & HIGH_BITS
}
