//! CSV and its kin.
//!
//! The first lines give the dialect and the header (`head`). The rest is cut into blocks that end
//! at a record (`blocks`), and several blocks are parsed at a time: by `scan` if they have no
//! quotes, and else by `records`. The table does not depend on where the cuts fall, nor on which
//! parser runs. UTF-8 is streamed; any other encoding is first decoded whole.

mod blocks;
mod dialect;
mod head;
mod quotes;
mod records;
mod scan;
mod sniff;
#[cfg(test)]
mod tests;

use std::io;
use std::ops::ControlFlow;
use std::sync::Mutex;

use self::blocks::{BLOCK_SIZE, Blocks};
use self::dialect::{Delimiter, Dialect};
use self::head::Start;
use crate::base::parallel;
use crate::data::input::{Input, Stream};
use crate::data::sheet::{Request, Sheet};
use crate::diagnostic::{Code, Problem, limits};
use crate::io::encoding;

/// How the text is taken in. Tests vary it, and the table must not change.
#[derive(Clone, Copy)]
struct Method {
    block_size: usize,
    /// Whether `scan` is used where it can be.
    may_scan: bool,
}

/// Why a pass over the text stopped.
enum Failure {
    NotUtf8,
    /// A quote opens on this line, and never closes.
    UnclosedQuote {
        line: usize,
    },
    Io(io::Error),
    Other(Problem),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Io(error)
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Failure {
        Failure::Other(problem)
    }
}

impl Failure {
    fn into_problem(self, input: &Input<'_>) -> Problem {
        match self {
            Failure::NotUtf8 => encoding::not_text(&input.name),
            Failure::UnclosedQuote { line } => {
                Problem::error(Code::UnclosedQuote, "a quote in this row is never closed")
                    .in_data(input.line(line))
                    .help("close it; a quote inside a quoted cell is written `\"\"`")
            }
            Failure::Io(error) => input.failure(&error),
            Failure::Other(problem) => problem,
        }
    }
}

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let method = Method {
        block_size: BLOCK_SIZE,
        may_scan: true,
    };
    read_by(input, request, method)
}

fn read_by(input: &Input<'_>, request: Request<'_>, method: Method) -> Result<Sheet, Problem> {
    let explicit_encoding = encoding::from_label(request.spec.encoding.as_deref())?;
    if explicit_encoding.is_none() {
        match read_utf8(input.open()?, input, request, method) {
            Ok(sheet) => return sheet.finish(&input.name),
            Err(Failure::NotUtf8) => {}
            Err(failure) => return Err(failure.into_problem(input)),
        }
    }

    let decoded = encoding::to_text(input.bytes()?, explicit_encoding, &input.name)?;
    let stream = Box::new(decoded.text.as_bytes());
    let mut sheet =
        read_utf8(stream, input, request, method).map_err(|failure| failure.into_problem(input))?;
    if let Some(note) = decoded.note {
        sheet.problems.push(note);
    }
    sheet.finish(&input.name)
}

fn read_utf8(
    stream: Stream<'_>,
    input: &Input<'_>,
    request: Request<'_>,
    method: Method,
) -> Result<Sheet, Failure> {
    let mut blocks = Blocks::new(stream);
    let start = head::read(&mut blocks, &input.name, request)?;
    read_body(blocks, start, method)
}

/// Parses the blocks in parallel, and appends their rows to the sheet in order.
fn read_body(mut blocks: Blocks<'_>, start: Start, method: Method) -> Result<Sheet, Failure> {
    let Start {
        mut sheet,
        dialect,
        mut line,
    } = start;

    // Each block starts from the packing that the sheet has come to, so that it does not have to
    // find it again.
    let template = Mutex::new(sheet.continuation());
    let mut failure = None;

    let next_block = || {
        let block = blocks.next(method.block_size, dialect).transpose()?;
        Some(parallel::Input {
            item: block,
            is_last: blocks.is_exhausted(),
        })
    };
    let parse = |block: io::Result<Vec<u8>>| {
        let empty_sheet = match template.lock() {
            Ok(template) => template.continuation(),
            Err(_) => Sheet::default(),
        };
        parse_block(&block?, dialect, empty_sheet, method)
    };
    let append = |parsed: Result<ParsedBlock, Failure>| match parsed {
        Ok(block) => {
            sheet.append(block.sheet, line);
            line += block.line_count;
            if let Ok(mut template) = template.lock() {
                *template = sheet.continuation();
            }
            ControlFlow::Continue(())
        }
        Err(error) => {
            failure = Some(error);
            ControlFlow::Break(())
        }
    };
    parallel::run_pipeline(next_block, parse, append);

    match failure {
        None => Ok(sheet),
        Some(Failure::UnclosedQuote { line: in_block }) => Err(Failure::UnclosedQuote {
            line: line + in_block,
        }),
        Some(failure) => Err(failure),
    }
}

struct ParsedBlock {
    sheet: Sheet,
    line_count: usize,
}

/// Adds a block's rows to an empty sheet. Lines, in a failure too, count from 0 at its start.
fn parse_block(
    block: &[u8],
    dialect: Dialect,
    mut sheet: Sheet,
    method: Method,
) -> Result<ParsedBlock, Failure> {
    if str::from_utf8(block).is_err() {
        return Err(Failure::NotUtf8);
    }
    if let Some(line) = quotes::unclosed_quote_line(block, dialect) {
        return Err(Failure::UnclosedQuote { line });
    }
    // A block grows to the limit only if no record ends in it.
    check_row_size(block.len() + 1)?;

    let line_count = match dialect.delimiter {
        Delimiter::Byte(delimiter) if method.may_scan && memchr::memchr(b'"', block).is_none() => {
            scan::add_rows(block, delimiter, dialect.newline, &mut sheet)
        }
        _ => {
            records::visit(block, dialect, |cells, line| sheet.add_row(cells, line));
            dialect.count_newlines(block)
        }
    };
    Ok(ParsedBlock { sheet, line_count })
}

fn check_row_size(bytes: usize) -> Result<(), Problem> {
    limits::ROW_BYTES
        .check(bytes)
        .map_err(|problem| problem.help("check that this is a table, with a line for each row"))
}
