//! The first lines of a delimited file: finds its dialect and its header, and leaves the stream at
//! the first row of data.

use std::sync::Arc;

use super::blocks::{BLOCK_SIZE, Blocks};
use super::dialect::{Delimiter, Dialect};
use super::{Failure, check_row_size, quotes, records, sniff};
use crate::data::formats::detect::is_named_as_csv;
use crate::data::sheet::header::{self, HEAD_ROWS, Row};
use crate::data::sheet::{DecimalHint, Request, Sheet};
use crate::diagnostic::limits;
use crate::io::encoding;
use crate::spec::DataSpec;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// However wide the table, more line ends than this are read before anything is guessed.
const MIN_LINE_ENDS: usize = 16;

/// Each of the first cells becomes a string, so even an empty one counts as this many bytes.
const MIN_CELL_BYTES: usize = 16;

/// What is needed to read the rows of data.
pub(super) struct Start {
    /// A sheet with names, and no rows yet.
    pub sheet: Sheet,
    pub dialect: Dialect,
    /// The line that the stream is at, from 1.
    pub line: usize,
}

pub(super) fn read(
    blocks: &mut Blocks<'_>,
    file: &Arc<str>,
    request: Request<'_>,
) -> Result<Start, Failure> {
    buffer_first_lines(blocks, file)?;

    // A first line such as `sep=;` is not part of the table.
    let newline = sniff::newline(&blocks.buffer);
    let declared = Delimiter::declared_by(first_lines(&blocks.buffer, newline, 1));
    let skip = request.spec.skip.map_or(0, |skip| skip.0);
    let skip = skip.max(usize::from(declared.is_some()));
    let first_line = 1 + blocks.skip_lines(skip, newline)?;

    let mut head = first_lines(&blocks.buffer, newline, HEAD_ROWS + 1);
    let delimiter = choose_delimiter(request.spec, declared, head, newline, file)?;
    let dialect = Dialect { delimiter, newline };

    // Unless the head is the whole file, its last record may be cut short.
    let is_whole_file = blocks.is_at_end && head.len() == blocks.buffer.len();
    if !is_whole_file && let Some(end) = quotes::last_record_end(head, dialect) {
        head = &head[..end];
    }

    let rows = split_rows(head, dialect, first_line)?;
    let hint = DecimalHint {
        sign: None,
        has_semicolons: delimiter == Delimiter::Byte(b';'),
    };
    let found = header::read(file, &rows, hint, request);

    let lines_before_data = match rows.get(found.first_data_row) {
        Some(row) => row.line - first_line,
        None => {
            // The data may have been swallowed by a quote in the header.
            if let Some(line) = quotes::unclosed_quote_line(head, dialect) {
                let line = first_line + line;
                return Err(Failure::UnclosedQuote { line });
            }
            let has_open_line = head.last() != Some(&newline);
            dialect.count_newlines(head) + usize::from(has_open_line)
        }
    };
    Ok(Start {
        sheet: found.sheet,
        dialect,
        line: first_line + blocks.skip_lines(lines_before_data, newline)?,
    })
}

/// Reads enough to guess from, checks that it can be UTF-8, and drops any byte-order mark.
fn buffer_first_lines(blocks: &mut Blocks<'_>, file: &str) -> Result<(), Failure> {
    blocks.read_more(BLOCK_SIZE)?;
    while !blocks.is_at_end && blocks.buffer.len() < limits::ROW_BYTES.max {
        let mut line_ends = memchr::memchr2_iter(b'\n', b'\r', &blocks.buffer);
        if line_ends.nth(MIN_LINE_ENDS).is_some() {
            break;
        }
        blocks.read_more(blocks.buffer.len())?;
    }

    // A zero byte means UTF-16, or no text at all.
    if memchr::memchr(0, &blocks.buffer).is_some() {
        if encoding::is_binary(&blocks.buffer) {
            return Err(encoding::not_text(file).into());
        }
        return Err(Failure::NotUtf8);
    }

    if blocks.buffer.starts_with(BYTE_ORDER_MARK) {
        blocks.buffer.drain(..BYTE_ORDER_MARK.len());
    }
    Ok(())
}

/// The first `count` lines without the last one's end, or all the text if it has fewer.
fn first_lines(text: &[u8], newline: u8, count: usize) -> &[u8] {
    match memchr::memchr_iter(newline, text).nth(count - 1) {
        Some(end) => &text[..end],
        None => text,
    }
}

/// The delimiter that the spec gives, or else the one that the file declares, or else a guess.
fn choose_delimiter(
    spec: &DataSpec,
    declared: Option<Delimiter>,
    head: &[u8],
    newline: u8,
    file: &str,
) -> Result<Delimiter, Failure> {
    if let Some(delimiter) = Delimiter::from_spec(spec)?.or(declared) {
        return Ok(delimiter);
    }
    let text = String::from_utf8_lossy(head);
    Ok(sniff::delimiter(&text, newline, is_named_as_csv(file)))
}

/// The records of the head, as rows of trimmed cells.
fn split_rows(head: &[u8], dialect: Dialect, first_line: usize) -> Result<Vec<Row>, Failure> {
    let text = str::from_utf8(head).map_err(|_| Failure::NotUtf8)?;
    let delimiter_count = memchr::memchr_iter(dialect.delimiter.byte(), head).count();
    check_row_size(head.len().max(delimiter_count * MIN_CELL_BYTES))?;

    let mut rows = Vec::new();
    match dialect.delimiter {
        // Text with no quotes needs only splitting.
        Delimiter::Byte(delimiter) if !text.contains('"') => {
            let lines = text.split(char::from(dialect.newline));
            for (line, record) in (first_line..).zip(lines) {
                if !record.is_empty() {
                    let cells = record.split(char::from(delimiter));
                    let cells = cells.map(|cell| cell.trim().to_owned()).collect();
                    rows.push(Row { line, cells });
                }
            }
        }
        _ => records::visit(head, dialect, |cells, line| {
            rows.push(Row {
                line: first_line + line,
                cells: cells.iter().copied().map(trimmed_text).collect(),
            });
        }),
    }
    Ok(rows)
}

fn trimmed_text(cell: &[u8]) -> String {
    String::from_utf8_lossy(cell).trim().to_owned()
}
