//! The filled cells of a workbook's sheet, packed so that a sheet at the limit still fits in memory.

use std::collections::BTreeSet;

use super::header::Row;
use super::input::too_compressed;
use crate::diagnostic::Problem;
use crate::diagnostic::limits;

/// Rows and columns are counted from 0.
pub(super) struct FilledCells {
    file: String,
    /// Cells can share one stored string, so their text can far outgrow the file.
    most_text: u64,
    text: String,
    /// Each cell's column, and the length of its text.
    cells: Vec<(u32, u32)>,
    /// Each row's number, and how many cells it has.
    rows: Vec<(usize, usize)>,
}

impl FilledCells {
    pub fn new(file: &str, file_size: usize) -> FilledCells {
        let most_text = limits::inflated(file_size as u64);
        FilledCells {
            file: file.to_owned(),
            most_text,
            text: String::new(),
            cells: Vec::new(),
            rows: Vec::new(),
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn add(&mut self, (row, column): (u32, u32), text: &str) -> Result<(), Problem> {
        if text.is_empty() {
            return Ok(());
        }
        check_count(self.cells.len() + 1)?;
        limits::ROW_BYTES.check(text.len())?;
        if (self.text.len() + text.len()) as u64 > self.most_text {
            return Err(too_compressed(&self.file));
        }
        match self.rows.last_mut() {
            Some((last, count)) if *last == row as usize => *count += 1,
            _ => self.rows.push((row as usize, 1)),
        }
        self.cells.push((column, text.len() as u32));
        self.text.push_str(text);
        Ok(())
    }

    /// The rows from `first` on, without the columns that are empty in all of them.
    pub fn rows_from(&self, first: usize) -> Result<impl Iterator<Item = Row>, Problem> {
        let kept = move || self.packed_rows().filter(move |(row, ..)| *row >= first);
        let mut columns: BTreeSet<u32> = BTreeSet::new();
        kept().for_each(|(_, cells, _)| columns.extend(cells.iter().map(|(column, _)| *column)));
        let columns: Vec<u32> = columns.into_iter().collect();
        check_count(columns.len().saturating_mul(kept().count()))?;
        Ok(kept().map(move |(row, own, mut text)| {
            let mut cells = vec![String::new(); columns.len()];
            for (column, length) in own {
                let (cell, rest) = text.split_at(*length as usize);
                cells[columns.partition_point(|known| known < column)] = cell.to_owned();
                text = rest;
            }
            Row {
                line: row + 1,
                cells,
            }
        }))
    }

    /// Each row's number, its cells and their text.
    fn packed_rows(&self) -> impl Iterator<Item = (usize, &[(u32, u32)], &str)> {
        let (mut cells, mut text) = (&self.cells[..], &self.text[..]);
        self.rows.iter().map(move |(row, count)| {
            let (own_cells, own_text);
            (own_cells, cells) = cells.split_at(*count);
            (own_text, text) =
                text.split_at(own_cells.iter().map(|(_, length)| *length as usize).sum());
            (*row, own_cells, own_text)
        })
    }
}

pub(super) fn check_count(cells: usize) -> Result<(), Problem> {
    limits::SHEET_CELLS
        .check(cells)
        .map_err(|problem| problem.help("save the table as CSV or Parquet"))
}

#[cfg(test)]
mod tests {
    use super::FilledCells;

    #[test]
    fn skipped_rows_take_their_columns_with_them() {
        let mut filled = FilledCells::new("t.xlsx", 0);
        for (place, text) in [
            ((0, 0), "Title"),
            ((2, 1), "µg"),
            ((2, 2), ""),
            ((2, 9), "n"),
            ((7, 9), "12"),
        ] {
            assert!(filled.add(place, text).is_ok());
        }
        let rows = filled.rows_from(1).ok().into_iter().flatten();
        assert_eq!(
            rows.map(|row| format!("{}: {}", row.line, row.cells.join("|")))
                .collect::<Vec<_>>(),
            ["3: µg|n", "8: |12"]
        );
    }

    #[test]
    fn one_long_string_cannot_be_repeated_without_end() {
        let (mut filled, text) = (FilledCells::new("t.xlsx", 1000), "a".repeat(1 << 20));
        assert_eq!(
            (0..100).position(|row| filled.add((row, 0), &text).is_err()),
            Some(64)
        );
    }
}
