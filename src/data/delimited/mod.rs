//! CSV and its kin, read in blocks that end at a record, several blocks at a time.

mod dialect;
mod records;
mod scan;

use std::io::{self, Read};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use self::dialect::Dialect;
use super::header::{self, HEAD_ROWS, Row};
use super::input::{Input, Stream};
use super::sheet::{DecimalHint, Request, Sheet};
use crate::base::parallel;
use crate::diagnostic::limits;
use crate::diagnostic::{Code, DataLine, Problem};
use crate::io::encoding;

/// Small enough to stay in the processor's cache from reading to parsing.
const BLOCK: usize = 1 << 18;

/// How the text is taken in. Tests vary it, and the table must not change.
#[derive(Clone, Copy)]
struct Method {
    block: usize,
    is_fast: bool,
}

enum Failure {
    NotUtf8,
    /// The line, from the start of its block, on which a quote opens and never closes.
    OpenQuote(usize),
    Other(Problem),
}

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    read_by(
        input,
        request,
        Method {
            block: BLOCK,
            is_fast: true,
        },
    )
}

fn read_by(input: &Input<'_>, request: Request<'_>, method: Method) -> Result<Sheet, Problem> {
    let explicit = encoding::explicit(request.spec.encoding.as_deref())?;
    let mut result = if explicit.is_none() {
        read_utf8(input, input.open()?, request, method)
    } else {
        Err(Failure::NotUtf8)
    };
    if let Err(Failure::NotUtf8) = result {
        let (text, guess) = encoding::decode(input.bytes()?, explicit, &input.name)?;
        result = read_utf8(input, Box::new(text.as_bytes()), request, method);
        result
            .iter_mut()
            .for_each(|sheet| sheet.problems.extend(guess.clone()));
    }
    match result {
        Ok(sheet) => sheet.finish(&input.name),
        Err(Failure::OpenQuote(line)) => Err(Problem::error(
            Code::UnclosedQuote,
            "a quote in this row is never closed",
        )
        .in_data(DataLine {
            file: input.name.to_string(),
            line,
        })
        .help("close it; a quote inside a quoted cell is written `\"\"`")),
        Err(Failure::Other(problem)) => Err(problem),
        Err(Failure::NotUtf8) => Err(encoding::not_text(&input.name)),
    }
}

struct Blocks<'a> {
    stream: Stream<'a>,
    /// What has been read and not yet given out.
    rest: Vec<u8>,
    is_spent: bool,
}

impl Blocks<'_> {
    fn fill(&mut self, more: usize) -> io::Result<()> {
        self.rest.reserve(more.min(BLOCK));
        self.is_spent = self
            .stream
            .by_ref()
            .take(more as u64)
            .read_to_end(&mut self.rest)?
            < more;
        Ok(())
    }

    /// Passes over some lines, whatever is on them, and tells how many there were.
    fn skip(&mut self, lines: usize, newline: u8) -> io::Result<usize> {
        let mut left = lines;
        while left > 0 && !(self.rest.is_empty() && self.is_spent) {
            let (count, end) = memchr::memchr_iter(newline, &self.rest)
                .take(left)
                .fold((0, 0), |(count, _), at| (count + 1, at + 1));
            left -= count;
            self.rest
                .drain(..if left == 0 { end } else { self.rest.len() });
            if self.rest.len() < BLOCK && !self.is_spent {
                self.fill(BLOCK)?;
            }
        }
        Ok(lines - left)
    }

    /// The next block of at least about `size`, which ends at a record unless it is the last or far too long.
    fn next(&mut self, size: usize, dialect: Dialect) -> io::Result<Option<Vec<u8>>> {
        let mut size = size;
        loop {
            if self.rest.len() < size && !self.is_spent {
                self.fill(size - self.rest.len())?;
            }
            if (self.is_spent && self.rest.len() <= size) || size > limits::ROW_BYTES.most {
                self.is_spent = true;
                return Ok(Some(std::mem::take(&mut self.rest)).filter(|block| !block.is_empty()));
            }
            if let Some(end) =
                records::last_boundary(&self.rest[..size.min(self.rest.len())], dialect)
            {
                let rest = self.rest.split_off(end);
                return Ok(Some(std::mem::replace(&mut self.rest, rest)));
            }
            size *= 2;
        }
    }
}

fn read_utf8(
    input: &Input<'_>,
    stream: Stream<'_>,
    request: Request<'_>,
    method: Method,
) -> Result<Sheet, Failure> {
    let unreadable = |error: io::Error| Failure::Other(input.failure(&error));
    let mut blocks = Blocks {
        stream,
        rest: Vec::new(),
        is_spent: false,
    };
    blocks.fill(BLOCK).map_err(unreadable)?;
    // A wide table needs more for its first rows.
    while !blocks.is_spent
        && blocks.rest.len() < limits::ROW_BYTES.most
        && memchr::memchr2_iter(b'\n', b'\r', &blocks.rest)
            .nth(16)
            .is_none()
    {
        blocks.fill(blocks.rest.len()).map_err(unreadable)?;
    }
    if memchr::memchr(0, &blocks.rest).is_some() {
        return Err(if encoding::is_binary(&blocks.rest) {
            Failure::Other(encoding::not_text(&input.name))
        } else {
            Failure::NotUtf8
        });
    }
    if blocks.rest.starts_with("\u{feff}".as_bytes()) {
        blocks.rest.drain(..3);
    }
    let newline = dialect::newline_of(&blocks.rest);
    let declared = dialect::declared(
        blocks
            .rest
            .split(|byte| *byte == newline)
            .next()
            .unwrap_or_default(),
    );
    let skip = request
        .spec
        .skip
        .map_or(0, |skip| skip.0)
        .max(usize::from(declared.is_some()));
    let mut line = 1 + blocks.skip(skip, newline).map_err(unreadable)?;
    let head = &blocks.rest[..memchr::memchr_iter(newline, &blocks.rest)
        .nth(HEAD_ROWS)
        .unwrap_or(blocks.rest.len())];
    let explicit = dialect::explicit(request.spec)
        .map_err(Failure::Other)?
        .or(declared.map(Some));
    let dialect = Dialect {
        delimiter: explicit.unwrap_or_else(|| {
            dialect::guess(
                &String::from_utf8_lossy(head),
                newline,
                input.is_named_csv(),
            )
        }),
        newline,
    };
    let is_whole = blocks.is_spent && head.len() == blocks.rest.len();
    let head = if is_whole {
        head
    } else {
        &head[..records::last_boundary(head, dialect).unwrap_or(head.len())]
    };
    let (mut sheet, body_line) = read_head(&input.name, head, dialect, line, request)?;
    line += blocks.skip(body_line - line, newline).map_err(unreadable)?;

    let (pattern, mut outcome) = (Mutex::new(sheet.continuation()), Ok(()));
    let next = || {
        blocks
            .next(method.block, dialect)
            .transpose()
            .map(|block| (block, blocks.is_spent && blocks.rest.is_empty()))
    };
    let parse = |block: io::Result<Vec<u8>>| {
        let part = pattern
            .lock()
            .map(|pattern| pattern.continuation())
            .unwrap_or_default();
        read_block(&block.map_err(unreadable)?, dialect, part, method)
    };
    parallel::pipeline(
        next,
        parse,
        |parsed: Result<(Sheet, usize), Failure>| match parsed {
            Ok((part, lines)) => {
                sheet.append(part, line);
                line += lines;
                pattern
                    .lock()
                    .iter_mut()
                    .for_each(|pattern| **pattern = sheet.continuation());
                ControlFlow::Continue(())
            }
            Err(failure) => {
                outcome = Err(if let Failure::OpenQuote(own) = failure {
                    Failure::OpenQuote(line + own)
                } else {
                    failure
                });
                ControlFlow::Break(())
            }
        },
    );
    outcome.map(|()| sheet)
}

/// An empty sheet, and the line on which its rows start.
fn read_head(
    file: &Arc<str>,
    head: &[u8],
    dialect: Dialect,
    first_line: usize,
    request: Request<'_>,
) -> Result<(Sheet, usize), Failure> {
    let text = std::str::from_utf8(head).map_err(|_| Failure::NotUtf8)?;
    limits::ROW_BYTES
        .check(
            head.len()
                .max(memchr::memchr_iter(dialect.delimiter.unwrap_or(b' '), head).count() * 16),
        )
        .map_err(|problem| Failure::Other(too_long(problem)))?;
    let mut rows: Vec<Row> = Vec::new();
    match dialect.delimiter.filter(|_| !text.contains('"')) {
        Some(delimiter) => {
            let lines = (first_line..)
                .zip(text.split(char::from(dialect.newline)))
                .filter(|(_, text)| !text.is_empty());
            let cells = |text: &str| {
                text.split(|sign| sign == char::from(delimiter))
                    .map(|cell| cell.trim().to_owned())
                    .collect()
            };
            rows.extend(lines.map(|(line, text)| Row {
                line,
                cells: cells(text),
            }));
        }
        None => records::each(head, dialect, |cells, line| {
            let cells = cells
                .iter()
                .map(|cell| String::from_utf8_lossy(cell).trim().to_owned())
                .collect();
            rows.push(Row {
                line: first_line + line,
                cells,
            });
        }),
    }
    let hint = DecimalHint {
        sign: None,
        has_semicolons: dialect.delimiter == Some(b';'),
    };
    let (sheet, body) = header::read(file, &rows, hint, request);
    let end = first_line
        + memchr::memchr_iter(dialect.newline, head).count()
        + usize::from(head.last() != Some(&dialect.newline));
    match open_quote(head, dialect).map(|line| first_line + line) {
        Some(line) if rows.get(body).is_none() => Err(Failure::OpenQuote(line)),
        _ => Ok((sheet, rows.get(body).map_or(end, |row| row.line))),
    }
}

fn too_long(problem: Problem) -> Problem {
    problem.help("check that this is a table, with a line for each row")
}

/// The line of a quote that is never closed. One that runs over lines and then closes inside a cell is such a one too.
fn open_quote(text: &[u8], dialect: Dialect) -> Option<usize> {
    let is_open = |stretch: &std::ops::Range<usize>| {
        let ends_cell = text
            .get(stretch.end)
            .is_none_or(|next| next.is_ascii_whitespace() || Some(*next) == dialect.delimiter);
        stretch.end > text.len() || (!ends_cell && text[stretch.clone()].contains(&dialect.newline))
    };
    records::quoted_stretches(text, dialect)
        .find(is_open)
        .map(|open| memchr::memchr_iter(dialect.newline, &text[..open.start]).count())
}

/// The rows of a block, and its number of lines.
fn read_block(
    block: &[u8],
    dialect: Dialect,
    mut part: Sheet,
    method: Method,
) -> Result<(Sheet, usize), Failure> {
    std::str::from_utf8(block).map_err(|_| Failure::NotUtf8)?;
    if let Some(line) = open_quote(block, dialect) {
        return Err(Failure::OpenQuote(line));
    }
    limits::ROW_BYTES
        .check(block.len() + 1)
        .map_err(|problem| Failure::Other(too_long(problem)))?;
    if let Some(delimiter) = dialect
        .delimiter
        .filter(|_| method.is_fast && memchr::memchr(b'"', block).is_none())
    {
        let lines = scan::scan(block, delimiter, dialect.newline, &mut part);
        return Ok((part, lines));
    }
    records::each(block, dialect, |cells, line| part.add_row(cells, line));
    Ok((part, memchr::memchr_iter(dialect.newline, block).count()))
}

#[cfg(test)]
mod tests;
