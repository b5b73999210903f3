//! Finds the header among a table's first rows, under any title and over any units.
//!
//! ```text
//! Growth trial, 2021     a title, passed over
//!
//! day   mass             the header
//! d     g                units, passed over
//! 1     2.5              the body
//! ```
//!
//! `body` learns from the last of the rows what data look like, `guess` holds the first rows
//! against that, and the spec's `header` and `skip` overrule the guess. Whatever a guess passes
//! over gets a note.

mod body;
mod guess;
mod row;

use std::sync::Arc;

pub(in crate::data) use row::Row;

use self::body::Body;
use super::{DecimalHint, Request, Sheet};
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, DataLine, Problem};
use crate::spec::{DataSpec, Header, Whole};

/// How many rows are looked at.
pub(in crate::data) const HEAD_ROWS: usize = 300;

/// What the first rows of a table come to.
pub(in crate::data) struct Head {
    /// A sheet with names, and no rows yet.
    pub sheet: Sheet,
    /// The index among the first rows at which the data start. It may be one past the last.
    pub first_data_row: usize,
}

/// Where the header and the data are, as indices among the first rows.
struct Layout {
    /// Empty if neither the file nor the spec has any.
    names: Vec<String>,
    /// `None` if the names do not come from the file.
    header_row: Option<usize>,
    first_data_row: usize,
}

impl Layout {
    fn without_header(first_data_row: usize) -> Layout {
        Layout {
            names: Vec::new(),
            header_row: None,
            first_data_row,
        }
    }
}

/// Starts a sheet from the first rows of a file.
pub(in crate::data) fn read(
    file: &Arc<str>,
    rows: &[Row],
    hint: DecimalHint,
    request: Request<'_>,
) -> Head {
    let body = Body::of(rows);
    let guessed = guess::layout(rows, &body);
    let mut layout = apply_options(request.spec, guessed, rows, &body);

    if layout.names.is_empty() {
        layout.names = vec![String::new(); body.width];
    }
    let has_row_names = has_row_names(rows, &layout, &body);
    if has_row_names {
        layout.names.insert(0, String::new());
    }

    let names = layout.names.iter().enumerate();
    let names = names.map(|(index, name)| tidy_name(name, index)).collect();
    let hint = DecimalHint {
        sign: hint.sign.or(body.decimal),
        ..hint
    };
    let mut sheet = Sheet::new(file, names, hint, request);

    let header = layout.header_row.and_then(|index| rows.get(index));
    sheet.header_line = header.map(|row| data_line(file, row));
    if request.spec.header.is_none() {
        sheet.problems.extend(guess_notes(file, rows, &layout));
        if has_row_names && let Some(line) = sheet.header_line.clone() {
            sheet.problems.push(row_names_warning().in_data(line));
        }
    }

    Head {
        sheet,
        first_data_row: layout.first_data_row,
    }
}

/// The layout that the spec's `header` gives, or else the guess.
fn apply_options(spec: &DataSpec, guessed: Layout, rows: &[Row], body: &Body) -> Layout {
    let Some(header) = &spec.header else {
        return guessed;
    };

    // `header` says what the table starts with. Where it starts is still a guess, unless `skip`
    // has taken away all that is above it.
    let start = match spec.skip {
        Some(_) => rows.iter().position(|row| !row.is_blank()),
        None => guessed.header_row,
    };
    let start = start.unwrap_or(guessed.first_data_row);
    let starts_with_comment = rows.get(start).is_some_and(Row::is_comment);

    match header {
        Header::Flag(false) | Header::Number(Whole(0)) if starts_with_comment => {
            Layout::without_header(guessed.first_data_row)
        }
        Header::Flag(false) | Header::Number(Whole(0)) => Layout::without_header(start),
        Header::Flag(true) => joined_header(rows, start, 1),
        Header::Number(count) => joined_header(rows, start, count.0),
        Header::List(names) => {
            let names: Vec<String> = names.iter().map(|name| name.value.clone()).collect();
            let is_header = |row: &Row| body.has_words(row) || row.cells == names;
            let replaces_header = starts_with_comment || rows.get(start).is_some_and(is_header);
            let first_data_row = if replaces_header {
                guessed.first_data_row
            } else {
                start
            };
            Layout {
                names,
                header_row: None,
                first_data_row,
            }
        }
    }
}

/// A header of `count` rows from `start` on, with the parts of each name joined by spaces.
fn joined_header(rows: &[Row], start: usize, count: usize) -> Layout {
    let end = rows.len().min(start.saturating_add(count));
    let header_rows = &rows[start..end];
    let width = header_rows.iter().map(|row| row.cells.len()).max();

    let mut names = Vec::new();
    for column in 0..width.unwrap_or(0) {
        let cells = header_rows.iter().map(|row| row.cell(column));
        let parts: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
        names.push(parts.join(" "));
    }
    Layout {
        names,
        header_row: Some(start),
        first_data_row: end,
    }
}

/// Whether the first column holds row names, over which R writes no name. Each row then has one
/// cell more than the header, starts with a word or its own number, and ends with a value.
fn has_row_names(rows: &[Row], layout: &Layout, body: &Body) -> bool {
    let name_count = layout.names.len();
    if layout.header_row.is_none() || body.value_columns.last() != Some(&name_count) {
        return false;
    }

    let mut row_number = 0_usize;
    for row in &rows[layout.first_data_row..] {
        if row.is_blank() {
            continue;
        }
        row_number += 1;
        let first = row.cell(0);
        let is_row_name = !row::is_value(first) || first == row_number.to_string();
        if row.cells.len() != name_count + 1 || !is_row_name {
            return false;
        }
    }
    row_number > 0
}

/// A name on one line and with plain spaces. A blank one is named for its column: `column3`.
fn tidy_name(name: &str, index: usize) -> String {
    if name.trim().is_empty() {
        return format!("column{}", index + 1);
    }
    name.replace("\r\n", " ")
        .replace(['\n', '\r', '\u{a0}'], " ")
}

/// Notes on a guessed layout: that it has no header, or that it passes over a title or units.
fn guess_notes(file: &str, rows: &[Row], layout: &Layout) -> Vec<Problem> {
    let mut notes = Vec::new();
    let Some(header_row) = layout.header_row else {
        if let Some(first) = rows.get(layout.first_data_row) {
            let message = "the first row has only numbers, \
                           so the columns are named `column1`, `column2` and so on";
            let note = Problem::note(Code::SkippedLines, message)
                .help("name them with `header: [a, b]`, or add `header: true`");
            notes.push(note.in_data(data_line(file, first)));
        }
        return notes;
    };

    let title = content_rows(&rows[..header_row]);
    if let Some(first) = title.first() {
        let message = format!(
            "{} above the header on line {} passed over",
            counted(title.len(), "line"),
            rows[header_row].line
        );
        let note = Problem::note(Code::SkippedLines, message)
            .help("`skip` says how many lines come before the header");
        notes.push(note.in_data(data_line(file, first)));
    }

    let units = content_rows(&rows[header_row + 1..layout.first_data_row]);
    if let Some(first) = units.first() {
        let message = format!(
            "{} under the header taken for units: {}",
            counted(units.len(), "row"),
            quoted(&first.cells.join(", "))
        );
        let help = format!(
            "`header: 1` takes it for data, and `header: {}` for part of the names",
            units.len() + 1
        );
        let note = Problem::note(Code::SkippedLines, message).help(help);
        notes.push(note.in_data(data_line(file, first)));
    }
    notes
}

fn row_names_warning() -> Problem {
    let message = "the header is one cell short, \
                   so the first column is taken for row names, as R writes them";
    Problem::warning(Code::RaggedRow, message)
        .help("`header: 1` says that this is right; if cells have decimal commas, they need quotes")
}

fn content_rows(rows: &[Row]) -> Vec<&Row> {
    rows.iter().filter(|row| row.is_content()).collect()
}

fn data_line(file: &str, row: &Row) -> DataLine {
    DataLine {
        file: file.to_owned(),
        line: row.line,
    }
}
