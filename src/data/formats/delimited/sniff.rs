//! Guesses a file's line end and delimiter from its first lines.

use std::collections::BTreeMap;

use super::dialect::Delimiter;
use crate::data::missing::is_missing_number;
use crate::data::numerals;
use crate::data::sheet::header::HEAD_ROWS;

/// How many bytes are searched for line ends.
const NEWLINE_SAMPLE_BYTES: usize = 1 << 16;

/// In order of preference: commas and spaces also stand inside cells.
const CANDIDATES: [Delimiter; 5] = [
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b'|'),
    Delimiter::Byte(b','),
    Delimiter::Whitespace,
];

/// A line feed, unless lone carriage returns are more.
pub(super) fn newline(head: &[u8]) -> u8 {
    let head = &head[..head.len().min(NEWLINE_SAMPLE_BYTES)];
    let line_feeds = memchr::memchr_iter(b'\n', head).count();
    let lone_returns = memchr::memchr_iter(b'\r', head)
        .filter(|at| head.get(at + 1) != Some(&b'\n'))
        .count();
    // The first return of `\r\r\n`, which comes of translating line ends twice, ends no line.
    let doubled_returns = memchr::memmem::find_iter(head, b"\r\r\n").count();

    if lone_returns > line_feeds + doubled_returns {
        b'\r'
    } else {
        b'\n'
    }
}

/// The delimiter that gives the most lines one number of cells.
pub(super) fn delimiter(head: &str, newline: u8, is_named_as_csv: bool) -> Delimiter {
    let sample = Sample {
        head,
        lines: sample_lines(head, newline),
        is_named_as_csv,
    };

    let mut best = None;
    let mut best_score = 0;
    for candidate in CANDIDATES {
        // In a `.csv` file, spaces are a last resort.
        if candidate == Delimiter::Whitespace && is_named_as_csv && best.is_some() {
            continue;
        }
        if let Some(score) = sample.score(candidate)
            && score > best_score
        {
            best = Some(candidate);
            best_score = score;
        }
    }
    if let Some(delimiter) = best {
        return delimiter;
    }

    // There is one column. Its cells may be like `1,5`, and then must not be split.
    match &sample.lines[..] {
        [header, _, ..] if !header.contains(',') => Delimiter::Byte(b';'),
        _ => Delimiter::Byte(b','),
    }
}

struct Sample<'a> {
    head: &'a str,
    /// As [`sample_lines`] gives them.
    lines: Vec<String>,
    is_named_as_csv: bool,
}

impl Sample<'_> {
    /// How many lines agree on a number of cells with this delimiter, if it is plausible at all.
    fn score(&self, delimiter: Delimiter) -> Option<usize> {
        if !self.contains(delimiter) {
            return None;
        }

        let mut lines_of_width: BTreeMap<usize, usize> = BTreeMap::new();
        for line in &self.lines {
            let width = cell_count(line, delimiter);
            if width > 1 {
                *lines_of_width.entry(width).or_default() += 1;
            }
        }
        let (width, agreeing) = lines_of_width.into_iter().max_by_key(|&(_, lines)| lines)?;

        let first_width = cell_count(&self.lines[0], delimiter);
        if first_width == 1 && self.is_one_column(delimiter) {
            return None;
        }
        if delimiter == Delimiter::Whitespace && !self.is_spaced_table(agreeing) {
            return None;
        }

        // Over a quarter of the lines must agree, unless the first is wide enough to head them.
        let is_plausible = agreeing * 4 > self.lines.len() || first_width >= width;
        is_plausible.then_some(agreeing)
    }

    /// A quick test, which spares most candidates the counting of cells.
    fn contains(&self, delimiter: Delimiter) -> bool {
        let head = self.head.as_bytes();
        match delimiter {
            Delimiter::Byte(byte) => memchr::memchr(byte, head).is_some(),
            Delimiter::Whitespace => memchr::memchr3(b' ', b'\t', b'\r', head).is_some(),
        }
    }

    /// Whether the lines under a lone name are single cells, such as `1,5` or `New York`.
    fn is_one_column(&self, delimiter: Delimiter) -> bool {
        let mut body = self.lines[1..].iter();
        match delimiter {
            Delimiter::Byte(b',') => {
                body.all(|line| is_missing_number(line) || numerals::is_number(line))
            }
            Delimiter::Byte(_) => false,
            Delimiter::Whitespace => self.is_named_as_csv || !body.any(|line| has_number(line)),
        }
    }

    /// Any prose has spaces, so two thirds of the lines must agree, and a `.csv` file must also
    /// have a number in the last.
    fn is_spaced_table(&self, agreeing: usize) -> bool {
        let ends_with_number = || self.lines.last().is_some_and(|line| has_number(line));
        agreeing * 3 >= self.lines.len() * 2 && (!self.is_named_as_csv || ends_with_number())
    }
}

/// Whether some word of a line is a number.
fn has_number(line: &str) -> bool {
    line.split_whitespace()
        .any(|word| word.parse::<f64>().is_ok())
}

fn cell_count(line: &str, delimiter: Delimiter) -> usize {
    match delimiter {
        Delimiter::Byte(delimiter) => line.bytes().filter(|&byte| byte == delimiter).count() + 1,
        // In `a, b` the space only pads another delimiter.
        Delimiter::Whitespace if line.contains(", ") || line.contains("; ") => 0,
        Delimiter::Whitespace => line.split_ascii_whitespace().count(),
    }
}

/// The first records that are not blank or comments, with what is in quotes taken out.
fn sample_lines(head: &str, newline: u8) -> Vec<String> {
    // The delimiter is not yet known, so a quote opens a cell after any candidate.
    const BEFORE_OPENING_QUOTE: [char; 6] = [',', ';', '\t', '|', ' ', '"'];
    const PADDING: [char; 2] = [' ', '\r'];

    let mut records = Vec::new();
    let mut record = String::new();
    let mut is_in_quotes = false;
    for line in head.split(char::from(newline)).take(HEAD_ROWS) {
        if !is_in_quotes && (line.starts_with('#') || line.trim().is_empty()) {
            continue;
        }

        for (index, piece) in line.split('"').enumerate() {
            let follows_quote = index > 0;
            let is_at_cell_start = record.is_empty() || record.ends_with(BEFORE_OPENING_QUOTE);
            if follows_quote && (is_in_quotes || is_at_cell_start) {
                is_in_quotes = !is_in_quotes;
                record.push('"');
            }
            if !is_in_quotes {
                record.push_str(piece);
            }
        }

        if !is_in_quotes {
            records.push(record.trim_matches(PADDING).to_owned());
            record.clear();
        }
    }

    // The sample may end inside quotes.
    if !record.is_empty() {
        records.push(record);
    }
    records
}
