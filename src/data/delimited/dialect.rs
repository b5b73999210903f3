//! What parts the cells and the lines of a text file.

use std::collections::BTreeMap;

use crate::data::header::HEAD_ROWS;
use crate::data::numerals;
use crate::diagnostic::{Code, Problem};
use crate::spec::{DataFormat, DataSpec, Decimal};

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    /// `None` for runs of spaces and tabs.
    pub delimiter: Option<u8>,
    pub newline: u8,
}

/// A line feed, unless lone carriage returns are more.
pub(super) fn newline_of(head: &[u8]) -> u8 {
    let head = &head[..head.len().min(1 << 16)];
    let lone = memchr::memchr_iter(b'\r', head)
        .filter(|at| head.get(at + 1) != Some(&b'\n'))
        .count();
    if lone
        > memchr::memchr_iter(b'\n', head).count()
            + memchr::memmem::find_iter(head, b"\r\r\n").count()
    {
        b'\r'
    } else {
        b'\n'
    }
}

/// The delimiter that a first line such as `sep=;` states.
pub(super) fn declared(line: &[u8]) -> Option<u8> {
    let line = line.strip_prefix(b"\"").unwrap_or(line);
    match line
        .get(..4)
        .filter(|start| start.eq_ignore_ascii_case(b"sep="))
        .map(|_| &line[4..])?
    {
        [sign, rest @ ..]
            if rest
                .iter()
                .all(|byte| b"\"\r\n".contains(byte) || byte == sign) =>
        {
            Some(*sign)
        }
        _ => None,
    }
}

/// The delimiter that the spec states, if it does.
pub(super) fn explicit(spec: &DataSpec) -> Result<Option<Option<u8>>, Problem> {
    let Some(explicit) = &spec.delimiter else {
        return Ok(match spec.format {
            Some(DataFormat::Tsv) => Some(Some(b'\t')),
            Some(DataFormat::Whitespace) => Some(None),
            _ => None,
        });
    };
    match explicit.as_bytes() {
        b"tab" | b"\\t" => Ok(Some(Some(b'\t'))),
        b" " | b"space" | b"whitespace" => Ok(Some(None)),
        [byte] if !b"\"\r\n".contains(byte) => Ok(Some(Some(*byte))),
        _ => Err(Problem::error(
            Code::InvalidValue,
            "a delimiter is one plain character, and not a quote or a line end",
        )
        .at(explicit.span)
        .help("write it in quotes, as in `';'`, or write `tab` or `whitespace`")),
    }
}

/// The delimiter that gives the most lines one number of cells. In a `.csv` file, spaces are a last resort.
pub(super) fn guess(head: &str, newline: u8, is_named_csv: bool) -> Option<u8> {
    let lines = lines(head, newline);
    // In order of preference: commas and spaces also stand inside cells.
    let candidates = [Some(b'\t'), Some(b';'), Some(b'|'), Some(b','), None];
    let score = |delimiter: Option<u8>| {
        delimiter.map_or(
            memchr::memchr3(b' ', b'\t', b'\r', head.as_bytes()),
            |sign| memchr::memchr(sign, head.as_bytes()),
        )?;
        let counts: Vec<usize> = lines
            .iter()
            .map(|line| cell_count(line, delimiter))
            .collect();
        let mut tally: BTreeMap<usize, usize> = BTreeMap::new();
        counts
            .iter()
            .filter(|count| **count > 1)
            .for_each(|count| *tally.entry(*count).or_default() += 1);
        let (default, agreeing) = tally.into_iter().max_by_key(|(_, lines)| *lines)?;
        // One name over cells such as `1,5` or `New York` is one column.
        let is_one_column = counts[0] == 1
            && match delimiter {
                Some(b',') => lines[1..].iter().all(|line| {
                    numerals::is_missing_number(line)
                        || [Decimal::Comma, Decimal::Point]
                            .iter()
                            .any(|sign| numerals::read(line, *sign).is_some())
                }),
                None => {
                    is_named_csv
                        || lines[1..].iter().all(|line| {
                            !line
                                .split_whitespace()
                                .any(|cell| cell.parse::<f64>().is_ok())
                        })
                }
                _ => false,
            };
        let has_numbers = || {
            lines[lines.len() - 1]
                .split_whitespace()
                .any(|cell| cell.parse::<f64>().is_ok())
        };
        let is_plausible = delimiter.is_some()
            || (agreeing * 3 >= lines.len() * 2 && (!is_named_csv || has_numbers()));
        (!is_one_column && is_plausible && (agreeing * 4 > lines.len() || counts[0] >= default))
            .then_some(agreeing)
    };
    let scores = candidates.map(score);
    let considered = if is_named_csv && scores[..4].iter().any(Option::is_some) {
        4
    } else {
        5
    };
    let best = (0..considered)
        .rev()
        .filter(|index| scores[*index].is_some())
        .max_by_key(|index| scores[*index]);
    // A lone column of `1,5` has no delimiter at all.
    best.map_or(
        Some(if lines.len() > 1 && !lines[0].contains(',') {
            b';'
        } else {
            b','
        }),
        |index| candidates[index],
    )
}

/// The first lines that are not blank or comments, with what is in quotes taken out.
fn lines(head: &str, newline: u8) -> Vec<String> {
    let (mut found, mut line, mut is_quoted) = (Vec::new(), String::new(), false);
    for piece in head.split(char::from(newline)).take(HEAD_ROWS) {
        if !is_quoted && (piece.starts_with('#') || piece.trim().is_empty()) {
            continue;
        }
        if !is_quoted && !piece.as_bytes().contains(&b'"') {
            found.push(piece.trim_matches([' ', '\r']).to_owned());
            continue;
        }
        for (index, part) in piece.split('"').enumerate() {
            if index > 0
                && (is_quoted || line.is_empty() || line.ends_with([',', ';', '\t', '|', ' ', '"']))
            {
                is_quoted = !is_quoted;
                line.push('"');
            }
            line += if is_quoted { "" } else { part };
        }
        if !is_quoted {
            found.push(
                std::mem::take(&mut line)
                    .trim_matches([' ', '\r'])
                    .to_owned(),
            );
        }
    }
    found.extend((!line.is_empty()).then_some(line));
    found
}

fn cell_count(line: &str, delimiter: Option<u8>) -> usize {
    match delimiter {
        Some(delimiter) => line.bytes().filter(|byte| *byte == delimiter).count() + 1,
        None if line
            .as_bytes()
            .windows(2)
            .any(|pair| matches!(pair, b", " | b"; ")) =>
        {
            0
        }
        None => line.split_ascii_whitespace().count(),
    }
}
