//! Finds the header among a table's first rows, under any title and over any units.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::numerals;
use super::sheet::{DecimalHint, Request, Sheet};
use crate::base::calendar::{self, FieldOrder};
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, DataLine, Problem};
use crate::spec::{Decimal, Header, Whole};

/// How many rows are looked at.
pub(super) const HEAD_ROWS: usize = 300;

pub(super) struct Row {
    pub line: usize,
    /// Trimmed.
    pub cells: Vec<String>,
}

impl Row {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    fn is_comment(&self) -> bool {
        let first = self.cell(0);
        (first.starts_with('#') && !numerals::is_missing_number(first))
            || first.starts_with("//")
            || first.starts_with("% ")
            || first == "%"
    }
}

fn is_value(cell: &str) -> bool {
    cell.contains(|digit: char| digit.is_ascii_digit())
        && ([Decimal::Point, Decimal::Comma]
            .iter()
            .any(|decimal| numerals::read(cell, *decimal).is_some())
            || [FieldOrder::DayFirst, FieldOrder::MonthFirst]
                .iter()
                .any(|order| calendar::parse(cell, *order).is_some()))
}

/// What the last of the first rows, which are surely data, are like.
struct Body {
    /// The usual number of cells.
    width: usize,
    /// How many columns are in use.
    used: usize,
    /// The columns of numbers or dates.
    valued: Vec<usize>,
    decimal: Option<Decimal>,
}

impl Body {
    fn of(rows: &[Row]) -> Body {
        let rows: Vec<&Row> = rows
            .iter()
            .filter(|row| row.filled() > 0 && !row.is_comment())
            .collect();
        let is_wide = rows.iter().filter(|row| row.filled() > 1).count() > 1;
        let rows: Vec<&Row> = rows
            .into_iter()
            .filter(|row| !is_wide || row.filled() > 1)
            .collect();
        let sample = &rows[rows.len() - (rows.len() / 2).clamp(rows.len().min(1), 12)..];
        let mut widths: BTreeMap<usize, usize> = BTreeMap::new();
        sample
            .iter()
            .for_each(|row| *widths.entry(row.cells.len()).or_default() += 1);
        let width = widths
            .into_iter()
            .max_by_key(|(_, count)| *count)
            .map_or(0, |(width, _)| width);
        let cells = |index: usize| sample.iter().map(move |row| row.cell(index));
        let is_valued = |index: &usize| {
            let present = || cells(*index).filter(|cell| !numerals::is_missing_number(cell));
            present().filter(|cell| is_value(cell)).count() * 2 > present().count()
        };
        // Dates such as 1.2.2020 are numbers under neither sign, and so have no say.
        let decimal = numerals::majority(
            sample
                .iter()
                .flat_map(|row| &row.cells)
                .map(|cell| (cell.as_str(), 1)),
        );
        Body {
            width,
            used: (0..width)
                .filter(|index| cells(*index).any(|cell| !cell.is_empty()))
                .count(),
            valued: (0..width).filter(is_valued).collect(),
            decimal,
        }
    }

    /// Whether a row has enough cells to be more than a title.
    fn is_filled_by(&self, row: &Row) -> bool {
        row.filled() * 2 > self.used
            || (row.cell(0).is_empty() && row.filled() >= self.used.saturating_sub(1).max(1))
    }

    /// Whether a row has only words, and some, over the columns of values.
    fn has_words(&self, row: &Row) -> bool {
        let cells = || {
            self.valued
                .iter()
                .map(|index| row.cell(*index))
                .filter(|cell| !numerals::is_missing_number(cell))
        };
        let is_bad_value = |cell: &str| {
            cell.trim_start_matches(['<', '>', '~', '≤', '≥', '-', ' '])
                .starts_with(|first: char| first.is_ascii_digit())
                && !cell.contains('/')
        };
        cells().all(|cell| !is_value(cell)) && cells().any(|cell| !is_bad_value(cell))
    }

    fn is_all_values(&self, row: &Row) -> bool {
        let years: Option<Vec<u16>> = row
            .cells
            .iter()
            .map(|cell| cell.parse().ok().filter(|year| (1800..2200).contains(year)))
            .collect();
        let are_years = years
            .is_some_and(|years| years.len() > 1 && years.is_sorted_by(|one, next| one < next));
        !are_years && row.cells.iter().all(|cell| is_value(cell))
    }
}

fn looks_like_units(row: &Row) -> bool {
    const UNITS: &str = "m mm cm km nm um s ms min h d yr g mg kg l ml k c pa kpa hpa v mv a ma w kw hz ppm ppb mol usd eur years days units";
    let is_unit = |cell: &String| {
        cell.contains(['(', '[', '/', '%', '°', 'µ', '^'])
            || UNITS.split(' ').any(|unit| unit.eq_ignore_ascii_case(cell))
    };
    row.cells
        .iter()
        .filter(|cell| is_unit(cell) || matches!(cell.as_str(), "" | "-"))
        .count()
        * 2
        >= row.cells.len()
}

/// Where the names are, and the first row of data.
struct Found {
    names: Vec<String>,
    at: Option<usize>,
    body: usize,
}

fn find(rows: &[Row], body: &Body) -> Found {
    let is_content = |index: &usize| rows[*index].filled() > 0 && !rows[*index].is_comment();
    let next = |after: usize| (after + 1..rows.len()).find(is_content);
    let is_full = |index: &usize| is_content(index) && body.is_filled_by(&rows[*index]);
    let Some(first) = (0..rows.len())
        .find(is_full)
        .or((0..rows.len()).find(is_content))
    else {
        return Found {
            names: Vec::new(),
            at: None,
            body: rows.len(),
        };
    };
    // A full row gives way to a later row of words that has more claim to be the header.
    let mut at = first;
    let wordy = (first + 1..rows.len())
        .filter(is_full)
        .take_while(|index| body.has_words(&rows[*index]) || rows[*index].cell(0).ends_with(':'));
    for later in wordy.take_while(|index| next(*index).is_some()) {
        let (row, known) = (&rows[later], &rows[at]);
        let is_apart = row.line > known.line + 1
            && rows[at + 1..later]
                .iter()
                .all(|between| !body.has_words(between));
        let fits_better = known.cells.len() != body.width && row.cells.len() == body.width;
        if known.cell(0).ends_with(':')
            || (!looks_like_units(row)
                && (is_apart || fits_better || row.filled() > known.filled()))
        {
            at = later;
        }
    }
    if !body.valued.is_empty() && !body.has_words(&rows[at]) {
        let uncommented = |row: &Row| {
            let first = Some(row.cell(0).trim_start_matches(['#', '%', '/', ' ']))
                .filter(|first| !first.is_empty() || row.cells.len() == body.width);
            first
                .into_iter()
                .map(|first| if first.is_empty() { "#" } else { first }.to_owned())
                .chain(row.cells[1..].iter().cloned())
                .collect::<Vec<String>>()
        };
        let comment = (0..at).rfind(|index| {
            rows[*index].is_comment() && uncommented(&rows[*index]).len() == body.width
        });
        let is_data = body.valued.iter().all(|index| {
            is_value(rows[at].cell(*index)) || numerals::is_missing_number(rows[at].cell(*index))
        });
        if let Some(comment) = comment.filter(|comment| is_data && at - comment <= 2) {
            return Found {
                names: uncommented(&rows[comment]),
                at: Some(comment),
                body: at,
            };
        }
        if body.is_all_values(&rows[at]) {
            return Found {
                names: Vec::new(),
                at: None,
                body: at,
            };
        }
    }
    let units = (at + 1..rows.len())
        .filter(|index| rows[*index].filled() > 0)
        .take_while(|index| rows[*index].is_comment() || body.has_words(&rows[*index]));
    let last = units
        .take(3)
        .filter(|index| next(*index).is_some())
        .last()
        .unwrap_or(at);
    Found {
        names: rows[at].cells.clone(),
        at: Some(at),
        body: last + 1,
    }
}

/// The header of `count` rows, the parts of each name joined by spaces.
fn join(rows: &[Row], start: usize, count: usize) -> Found {
    let parts = &rows[start..rows.len().min(start.saturating_add(count))];
    let name = |index: usize| {
        parts
            .iter()
            .map(|row| row.cell(index))
            .filter(|part| !part.is_empty())
            .collect::<Vec<&str>>()
            .join(" ")
    };
    Found {
        names: (0..parts.iter().map(|row| row.cells.len()).max().unwrap_or(0))
            .map(name)
            .collect(),
        at: Some(start),
        body: start + parts.len(),
    }
}

/// An empty sheet for these first rows, and the place among them of the first row of data.
pub(super) fn read(
    file: &Arc<str>,
    rows: &[Row],
    hint: DecimalHint,
    request: Request<'_>,
) -> (Sheet, usize) {
    let (body, spec) = (Body::of(rows), request.spec);
    let guess = find(rows, &body);
    let start = if spec.skip.is_some() {
        rows.iter().position(|row| row.filled() > 0)
    } else {
        guess.at
    }
    .unwrap_or(guess.body);
    let mut found = match &spec.header {
        Some(Header::Flag(false) | Header::Number(Whole(0))) => Found {
            names: Vec::new(),
            at: None,
            body: if rows.get(start).is_some_and(Row::is_comment) {
                guess.body
            } else {
                start
            },
        },
        Some(Header::Flag(true)) => join(rows, start, 1),
        Some(Header::Number(count)) => join(rows, start, count.0),
        Some(Header::List(names)) => {
            let has_own = rows.get(start).is_some_and(|row| {
                row.is_comment()
                    || body.has_words(row)
                    || row.cells.iter().eq(names.iter().map(|name| &name.value))
            });
            Found {
                names: names.iter().map(|name| name.value.clone()).collect(),
                at: None,
                body: if has_own { guess.body } else { start },
            }
        }
        None => guess,
    };
    if found.names.is_empty() {
        found.names = vec![String::new(); body.width];
    }
    // R writes no name over its row names.
    let mut data = rows[found.body..]
        .iter()
        .filter(|row| row.filled() > 0)
        .peekable();
    let is_one_longer = |row: &Row| row.cells.len() == found.names.len() + 1;
    let is_row_name = |(index, row): (usize, &Row)| {
        is_one_longer(row) && (!is_value(row.cell(0)) || row.cell(0) == (index + 1).to_string())
    };
    let has_row_names = found.at.is_some()
        && data.peek().is_some()
        && data.enumerate().all(is_row_name)
        && body.valued.last() == Some(&found.names.len());
    if has_row_names {
        found.names.insert(0, String::new());
    }
    let name = |(index, name): (usize, &String)| match name.split_whitespace().next() {
        None => format!("column{}", index + 1),
        Some(_) => name
            .replace("\r\n", " ")
            .replace(['\n', '\r', '\u{a0}'], " "),
    };
    let mut sheet = Sheet::new(
        file,
        found.names.iter().enumerate().map(name).collect(),
        DecimalHint {
            sign: hint.sign.or(body.decimal),
            ..hint
        },
        request,
    );
    let place = |index: usize| {
        rows.get(index).map(|row| DataLine {
            file: file.to_string(),
            line: row.line,
        })
    };
    sheet.header_line = found.at.and_then(place);
    let notes = guesses(rows, &found, has_row_names)
        .into_iter()
        .filter(|_| spec.header.is_none());
    sheet
        .problems
        .extend(notes.filter_map(|(index, note)| Some(note.in_data(place(index)?))));
    (sheet, found.body)
}

/// What was guessed, each with its row.
fn guesses(rows: &[Row], found: &Found, has_row_names: bool) -> Vec<(usize, Problem)> {
    let is_content = |index: &usize| rows[*index].filled() > 0 && !rows[*index].is_comment();
    let Some(at) = found.at else {
        let note = Problem::note(
            Code::SkippedLines,
            "the first row has only numbers, so the columns are named `column1`, `column2` and so on",
        );
        return vec![(
            found.body,
            note.help("name them with `header: [a, b]`, or add `header: true`"),
        )];
    };
    let (above, under): (Vec<usize>, Vec<usize>) = (0..found.body)
        .filter(|index| *index != at && is_content(index))
        .partition(|index| *index < at);
    let title = above.first().map(|first| {
        let message = format!(
            "{} above the header on line {} passed over",
            counted(above.len(), "line"),
            rows[at].line
        );
        (
            *first,
            Problem::note(Code::SkippedLines, message)
                .help("`skip` says how many lines come before the header"),
        )
    });
    let units = under.first().map(|first| {
        let message = format!(
            "{} under the header taken for units: {}",
            counted(under.len(), "row"),
            quoted(&rows[*first].cells.join(", "))
        );
        (
            *first,
            Problem::note(Code::SkippedLines, message).help(format!(
                "`header: 1` takes it for data, and `header: {}` for part of the names",
                under.len() + 1
            )),
        )
    });
    let row_names = has_row_names.then(|| {
        (
            at,
            Problem::warning(
                Code::RaggedRow,
                "the header is one cell short, so the first column is taken for row names, as R writes them",
            )
            .help("`header: 1` says that this is right; if cells have decimal commas, they need quotes"),
        )
    });
    title.into_iter().chain(units).chain(row_names).collect()
}
