//! The filled cells of a worksheet, packed so that a sheet at the limit still fits in memory: one
//! string holds the text of them all, and each takes eight bytes more.

use std::collections::BTreeSet;

use super::check_cell_count;
use crate::data::input::too_compressed;
use crate::data::sheet::header::Row;
use crate::diagnostic::{Problem, limits};

/// Rows and columns are counted from 0.
pub(super) struct PackedCells {
    file: String,
    /// Cells can share one stored string, so their text can far outgrow the file.
    max_text_bytes: u64,
    /// The text of each of `cells` in turn.
    text: String,
    /// The cells of each of `rows` in turn.
    cells: Vec<PackedCell>,
    rows: Vec<PackedRow>,
}

struct PackedCell {
    column: u32,
    text_length: u32,
}

struct PackedRow {
    index: usize,
    cell_count: usize,
}

/// One row's part of the cells and of the text.
struct RowView<'a> {
    index: usize,
    cells: &'a [PackedCell],
    text: &'a str,
}

impl PackedCells {
    pub fn new(file: &str, file_size: usize) -> PackedCells {
        PackedCells {
            file: file.to_owned(),
            max_text_bytes: limits::inflated(file_size as u64),
            text: String::new(),
            cells: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// How many rows have a filled cell.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Adds a cell, unless it is empty. Cells must come row by row.
    pub fn add(&mut self, row: u32, column: u32, text: &str) -> Result<(), Problem> {
        if text.is_empty() {
            return Ok(());
        }
        check_cell_count(self.cells.len() + 1)?;
        limits::ROW_BYTES.check(text.len())?;
        if (self.text.len() + text.len()) as u64 > self.max_text_bytes {
            return Err(too_compressed(&self.file));
        }

        let index = row as usize;
        match self.rows.last_mut() {
            Some(last) if last.index == index => last.cell_count += 1,
            _ => self.rows.push(PackedRow {
                index,
                cell_count: 1,
            }),
        }
        self.cells.push(PackedCell {
            column,
            text_length: text.len() as u32,
        });
        self.text.push_str(text);
        Ok(())
    }

    /// The rows from `first` on, without the columns that are empty in all of them. Each is
    /// unpacked only when it is asked for.
    pub fn rows_from(&self, first: usize) -> Result<impl Iterator<Item = Row>, Problem> {
        let kept_rows = self.views().filter(move |row| row.index >= first);

        let mut row_count: usize = 0;
        let mut columns = BTreeSet::new();
        for row in kept_rows.clone() {
            row_count += 1;
            columns.extend(row.cells.iter().map(|cell| cell.column));
        }
        check_cell_count(row_count.saturating_mul(columns.len()))?;

        let columns: Vec<u32> = columns.into_iter().collect();
        Ok(kept_rows.map(move |row| row.unpack(&columns)))
    }

    fn views(&self) -> impl Iterator<Item = RowView<'_>> + Clone {
        let mut cell_start = 0;
        let mut text_start = 0;
        self.rows.iter().map(move |row| {
            let cells = &self.cells[cell_start..][..row.cell_count];
            let text_length: usize = cells.iter().map(|cell| cell.text_length as usize).sum();
            let text = &self.text[text_start..][..text_length];
            cell_start += row.cell_count;
            text_start += text_length;
            RowView {
                index: row.index,
                cells,
                text,
            }
        })
    }
}

impl RowView<'_> {
    /// The row with a cell for each of `columns`, which are in order and include its own.
    fn unpack(&self, columns: &[u32]) -> Row {
        let mut cells = vec![String::new(); columns.len()];
        let mut remaining_text = self.text;
        for cell in self.cells {
            let (text, rest) = remaining_text.split_at(cell.text_length as usize);
            let position = columns.partition_point(|&column| column < cell.column);
            cells[position] = text.to_owned();
            remaining_text = rest;
        }
        Row {
            line: self.index + 1,
            cells,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::PackedCells;

    #[test]
    fn skipped_rows_take_their_columns_with_them() {
        let mut cells = PackedCells::new("t.xlsx", 0);
        cells.add(0, 0, "Title").unwrap();
        cells.add(2, 1, "µg").unwrap();
        cells.add(2, 2, "").unwrap();
        cells.add(2, 9, "n").unwrap();
        cells.add(7, 9, "12").unwrap();

        let rows = cells.rows_from(1).unwrap();
        let rows: Vec<String> = rows
            .map(|row| format!("{}: {}", row.line, row.cells.join("|")))
            .collect();
        assert_eq!(rows, ["3: µg|n", "8: |12"]);
    }

    #[test]
    fn one_long_string_cannot_be_repeated_without_end() {
        let mut cells = PackedCells::new("t.xlsx", 1000);
        let mebibyte = "a".repeat(1 << 20);
        let first_refused = (0..100).position(|row| cells.add(row, 0, &mebibyte).is_err());
        assert_eq!(first_refused, Some(64));
    }
}
