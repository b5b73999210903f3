//! A table as a file spells it: what the reader of each format gives, before any type is known.
//!
//! A reader starts a [`Sheet`] from the names or with [`header::read`], adds rows, and calls
//! [`Sheet::finish`], which accounts for every row that did not fit the header.

mod cells;
pub(super) mod header;
mod ragged;

use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) use cells::{Cells, MAX_SPELLINGS, Packing};

use self::ragged::RaggedRows;
use super::numerals;
use super::table::Lines;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, DataLine, Problem};
use crate::io::encoding;
use crate::spec::{DataSpec, Decimal};

/// Ctrl-Z, with which DOS ends a file.
const DOS_END_OF_FILE: &[u8] = b"\x1a";

/// What is asked of a reader.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub spec: &'a DataSpec,
    /// `None` for every column.
    pub wanted: Option<&'a BTreeSet<String>>,
    /// The columns that must not be packed.
    pub keep_spelling: &'a BTreeSet<String>,
}

impl Request<'_> {
    /// Empty cells for a column, if it is wanted.
    fn cells_for(&self, name: &str, hint: DecimalHint) -> Option<Cells> {
        if self.wanted.is_some_and(|wanted| !wanted.contains(name)) {
            return None;
        }
        if self.keep_spelling.contains(name) {
            return Some(Cells::never_packed());
        }
        let decimal = self.spec.decimal.or(hint.sign).unwrap_or(Decimal::Point);
        Some(Cells::packable(decimal))
    }
}

/// What a file shows of its decimal sign, beyond any one column.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DecimalHint {
    pub sign: Option<Decimal>,
    /// Cells are mostly parted by semicolons where the comma is the decimal sign.
    pub has_semicolons: bool,
}

impl DecimalHint {
    /// For a format whose numbers always have a point.
    pub const POINT: DecimalHint = DecimalHint {
        sign: Some(Decimal::Point),
        has_semicolons: false,
    };
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sheet {
    /// The names of all columns, wanted or not.
    pub names: Arc<Vec<String>>,
    /// The wanted columns, in the order of `names`.
    pub columns: Vec<SheetColumn>,
    pub lines: Lines,
    pub header_line: Option<DataLine>,
    pub decimal: DecimalHint,
    pub problems: Vec<Problem>,
    /// The columns whose parts were packed in different ways, and must be read again unpacked.
    pub needs_spelling: BTreeSet<String>,
    long_rows: RaggedRows,
    short_rows: RaggedRows,
    /// The lines of text with no delimiter, which are not made into rows.
    stray_lines: Vec<usize>,
    /// The rows with text in the first cell and nothing in the rest, which may be a footer.
    lone_text_rows: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct SheetColumn {
    /// The column's index in the sheet's `names`, and so in each row of the file.
    pub index: usize,
    pub cells: Cells,
}

impl Sheet {
    /// A sheet with no rows.
    pub fn new(
        file: &Arc<str>,
        names: Vec<String>,
        decimal: DecimalHint,
        request: Request<'_>,
    ) -> Sheet {
        let mut sheet = Sheet {
            lines: Lines::of_file(file),
            decimal,
            ..Sheet::default()
        };
        for name in names {
            sheet.add_column(encoding::composed(&name).into_owned(), request);
        }
        sheet
    }

    /// An empty sheet for more rows of the same file.
    pub fn continuation(&self) -> Sheet {
        let columns = self.columns.iter().map(|column| SheetColumn {
            index: column.index,
            cells: column.cells.continuation(),
        });
        Sheet {
            names: Arc::clone(&self.names),
            columns: columns.collect(),
            ..Sheet::default()
        }
    }

    /// Adds a name. If it is wanted, adds a column with no cells, and returns its position in
    /// `columns`.
    pub fn add_column(&mut self, name: String, request: Request<'_>) -> Option<usize> {
        let index = self.names.len();
        let cells = request.cells_for(&name, self.decimal);
        Arc::make_mut(&mut self.names).push(name);

        let cells = cells?;
        self.columns.push(SheetColumn { index, cells });
        Some(self.columns.len() - 1)
    }

    /// The names of `columns`.
    pub fn wanted_names(&self) -> Vec<&str> {
        let name = |column: &SheetColumn| self.names[column.index].as_str();
        self.columns.iter().map(name).collect()
    }

    /// Adds a row of any length. Blank rows and comments are passed over, and a short row is
    /// filled with blanks.
    pub fn add_row(&mut self, row: &[&[u8]], line: usize) {
        let Some(last_filled) = row.iter().rposition(|cell| !cell.trim_ascii().is_empty()) else {
            return;
        };
        let width = self.names.len();
        let first = row[0].trim_ascii();
        let is_lone_text =
            last_filled == 0 && width > 1 && numerals::parse_plain(first, Decimal::Point).is_none();

        // A row of the right width that starts with `#` may well be data, such as `#N/A` or `#1`.
        let is_comment = first.starts_with(b"#")
            && (row.len() != width || (is_lone_text && first.starts_with(b"# ")));
        if is_comment || first == DOS_END_OF_FILE {
            return;
        }
        if last_filled >= width {
            self.long_rows.add(line, row.len());
            return;
        }
        if is_lone_text && row.len() == 1 {
            self.stray_lines.push(line);
            return;
        }

        if row.len() < width {
            self.short_rows.add(line, row.len());
        }
        if is_lone_text {
            self.lone_text_rows.push(self.lines.rows);
        }
        for column in &mut self.columns {
            let cell = row.get(column.index).copied().unwrap_or_default();
            column.cells.push(cell);
        }
        self.lines.push(line, 1);
    }

    /// As [`Self::add_row`], for a row that is held as strings.
    pub fn add_text_row(&mut self, row: &header::Row) {
        let cells: Vec<&[u8]> = row.cells.iter().map(String::as_bytes).collect();
        self.add_row(&cells, row.line);
    }

    /// Cuts every column back to its first `rows` cells.
    pub fn truncate(&mut self, rows: usize) {
        for column in &mut self.columns {
            column.cells.truncate(rows);
        }
        self.lines.rows = rows;
    }

    /// Adds rows with the same columns, whose lines were counted from `line_offset`.
    pub fn append(&mut self, more: Sheet, line_offset: usize) {
        for (column, addition) in self.columns.iter_mut().zip(more.columns) {
            if column.cells.append(addition.cells).is_err() {
                self.needs_spelling.insert(self.names[column.index].clone());
            }
        }
        self.needs_spelling.extend(more.needs_spelling);

        self.long_rows.append(more.long_rows, line_offset);
        self.short_rows.append(more.short_rows, line_offset);
        for line in more.stray_lines {
            self.stray_lines.push(line + line_offset);
        }
        for row in more.lone_text_rows {
            self.lone_text_rows.push(row + self.lines.rows);
        }
        self.problems.extend(more.problems);
        self.lines.append(more.lines, line_offset);
    }

    /// Cuts off the notes under the table, and accounts for the rows that did not fit.
    pub fn finish(mut self, file: &str) -> Result<Sheet, Problem> {
        let at = |line: usize| DataLine {
            file: file.to_owned(),
            line,
        };
        let width = self.names.len();

        let long = std::mem::take(&mut self.long_rows);
        if long.count > 0 {
            let error = Problem::error(Code::RaggedRow, long.message(width)).help(
                "quote cells that hold the delimiter; \
                 `skip` passes over lines above the header, and `delimiter` states it",
            );
            return Err(error.in_data(at(long.first_line)));
        }

        let short = std::mem::take(&mut self.short_rows);
        if short.count > 0 {
            let warning = Problem::warning(Code::RaggedRow, short.message(width)).help(
                "the cells that are lacking are taken for blanks at the row's end; \
                 check that no value has moved",
            );
            self.problems.push(warning.in_data(at(short.first_line)));
        }

        let footer_lines = self.cut_footer();
        let stray_lines = std::mem::take(&mut self.stray_lines);
        if let Some(&first) = stray_lines.first() {
            let lines = counted(stray_lines.len(), "line");
            let message = format!("{lines} of text with no delimiter left out from among the rows");
            let warning =
                Problem::warning(Code::RaggedRow, message).help("start a comment with `#`");
            self.problems.push(warning.in_data(at(first)));
        }
        if let Some(&first) = footer_lines.iter().min() {
            let lines = counted(footer_lines.len(), "line");
            let message = format!("{lines} of text under the table passed over");
            let note = Problem::note(Code::SkippedLines, message);
            self.problems.push(note.in_data(at(first)));
        }
        Ok(self)
    }

    /// Removes the text under the table, and returns its lines: the footer's rows, and the stray
    /// lines after the last row that remains.
    fn cut_footer(&mut self) -> Vec<usize> {
        let mut footer_lines = Vec::new();
        if let Some(start) = self.footer_start() {
            footer_lines.extend((start..self.lines.rows).filter_map(|row| self.lines.line(row)));
            self.truncate(start);
        }
        self.lone_text_rows = Vec::new();

        let last_row = self.lines.rows.checked_sub(1);
        let last_line = last_row.and_then(|row| self.lines.line(row)).unwrap_or(0);
        let among_rows = self.stray_lines.partition_point(|&line| line <= last_line);
        footer_lines.extend(self.stray_lines.drain(among_rows..));
        footer_lines
    }

    /// The first row that has a blank line above it, and only lone texts from there to the end.
    fn footer_start(&self) -> Option<usize> {
        let mut start = None;
        let rows_from_end = (1..self.lines.rows).rev();
        for (row, &lone_text_row) in rows_from_end.zip(self.lone_text_rows.iter().rev()) {
            if row != lone_text_row {
                break;
            }
            let line_without_gap = self.lines.line(row - 1).map(|line| line + 1);
            if self.lines.line(row) > line_without_gap {
                start = Some(row);
            }
        }
        start
    }
}
