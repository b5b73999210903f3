//! What a table's data look like, judged by the last of its first rows, which are surely data.

use std::collections::BTreeMap;

use super::row::{Row, is_value};
use crate::data::missing::is_missing_number;
use crate::data::numerals;
use crate::spec::Decimal;

const MAX_SAMPLE_ROWS: usize = 12;

pub(super) struct Body {
    /// The most common number of cells in a row.
    pub width: usize,
    /// How many columns have anything in them.
    used_columns: usize,
    /// The columns that are mostly numbers or dates, in order.
    pub value_columns: Vec<usize>,
    /// The decimal sign, if the cells show it.
    pub decimal: Option<Decimal>,
}

impl Body {
    pub fn of(rows: &[Row]) -> Body {
        let sample = sample(rows);
        let width = most_common_width(&sample);

        let mut used_columns = 0;
        let mut value_columns = Vec::new();
        for column in 0..width {
            let cells: Vec<&str> = sample.iter().map(|row| row.cell(column)).collect();
            if cells.iter().any(|cell| !cell.is_empty()) {
                used_columns += 1;
            }
            let present = cells.into_iter().filter(|cell| !is_missing_number(cell));
            let values = present.clone().filter(|cell| is_value(cell)).count();
            if values * 2 > present.count() {
                value_columns.push(column);
            }
        }

        // Dates such as 1.2.2020 are numbers under neither sign, and so have no say.
        let cells = sample.iter().flat_map(|row| &row.cells);
        let decimal = numerals::majority_sign(cells.map(|cell| (cell.as_str(), 1)));

        Body {
            width,
            used_columns,
            value_columns,
            decimal,
        }
    }

    /// Whether a row has enough cells to be more than a title: over half as many as the data, or
    /// all but the first, which is often left blank over row labels.
    pub fn is_spanned_by(&self, row: &Row) -> bool {
        let filled = row.filled_count();
        let all_but_first = self.used_columns.saturating_sub(1).max(1);
        filled * 2 > self.used_columns || (row.cell(0).is_empty() && filled >= all_but_first)
    }

    /// Whether a row has words where the data have values: at least one word, and no value.
    pub fn has_words(&self, row: &Row) -> bool {
        let mut has_word = false;
        for &column in &self.value_columns {
            let cell = row.cell(column);
            if is_missing_number(cell) {
                continue;
            }
            if is_value(cell) {
                return false;
            }
            has_word |= !is_malformed_value(cell);
        }
        has_word
    }

    /// Whether a row has a value, or a missing one, wherever the data have values.
    pub fn is_matched_by(&self, row: &Row) -> bool {
        let mut cells = self.value_columns.iter().map(|&column| row.cell(column));
        cells.all(|cell| is_value(cell) || is_missing_number(cell))
    }
}

/// The later half of the rows with content, up to [`MAX_SAMPLE_ROWS`] and at least one.
fn sample(rows: &[Row]) -> Vec<&Row> {
    let mut rows: Vec<&Row> = rows.iter().filter(|row| row.is_content()).collect();

    // In a table of several columns, a row with one cell is a title or a footnote.
    let has_several_columns = rows.iter().filter(|row| row.filled_count() > 1).count() > 1;
    if has_several_columns {
        rows.retain(|row| row.filled_count() > 1);
    }

    let size = (rows.len() / 2).clamp(1, MAX_SAMPLE_ROWS);
    rows.split_off(rows.len().saturating_sub(size))
}

/// A tie goes to the greater width.
fn most_common_width(rows: &[&Row]) -> usize {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for row in rows {
        *counts.entry(row.cells.len()).or_default() += 1;
    }
    let most_common = counts.into_iter().max_by_key(|&(_, count)| count);
    most_common.map_or(0, |(width, _)| width)
}

/// Whether a cell that is not a value was meant as one, like `<0.5` or `1O0`. `1/s` is a unit.
fn is_malformed_value(cell: &str) -> bool {
    let unqualified = cell.trim_start_matches(['<', '>', '~', '≤', '≥', '-', ' ']);
    unqualified.starts_with(|c: char| c.is_ascii_digit()) && !cell.contains('/')
}
