//! A row of text, and what can be told of it without seeing the others.

use std::ops::Range;

use crate::data::missing::is_missing_number;
use crate::data::numerals;

/// Whole numbers that may be years, and so the names of columns.
const YEARS: Range<u16> = 1800..2200;

/// Units that have no sign to give them away.
const UNIT_WORDS: &[&str] = &[
    "m", "mm", "cm", "km", "nm", "um", "s", "ms", "min", "h", "d", "yr", "g", "mg", "kg", "l",
    "ml", "k", "c", "pa", "kpa", "hpa", "v", "mv", "a", "ma", "w", "kw", "hz", "ppm", "ppb", "mol",
    "usd", "eur", "years", "days", "units",
];

/// Signs that give a unit away, as in `(kg)` or `m/s`.
const UNIT_SIGNS: [char; 7] = ['(', '[', '/', '%', '°', 'µ', '^'];

pub(in crate::data) struct Row {
    /// Its line in the file, from 1.
    pub line: usize,
    /// Trimmed.
    pub cells: Vec<String>,
}

impl Row {
    /// A cell, which is empty past the row's end.
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    /// How many cells are not empty.
    pub(super) fn filled_count(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }

    /// Whether it starts with `#`, `//` or `%`. `#N/A` and `%change` are not comments.
    pub(super) fn is_comment(&self) -> bool {
        let first = self.cell(0);
        (first.starts_with('#') && !is_missing_number(first))
            || first.starts_with("//")
            || first.starts_with("% ")
            || first == "%"
    }

    /// Whether it is neither blank nor a comment.
    pub(super) fn is_content(&self) -> bool {
        !self.is_blank() && !self.is_comment()
    }

    /// Whether it starts with a label, as `Operator:, Smith` does in an instrument's preamble.
    pub(super) fn is_metadata(&self) -> bool {
        self.cell(0).ends_with(':')
    }

    /// Whether at least half the cells are units, or are blank as they would be among units.
    pub(super) fn looks_like_units(&self) -> bool {
        let units = self.cells.iter().filter(|cell| could_be_unit(cell)).count();
        units * 2 >= self.cells.len()
    }

    pub(super) fn has_only_values(&self) -> bool {
        self.cells.iter().all(|cell| is_value(cell))
    }

    /// Whether it is two or more years in rising order, as over a table with a column for each.
    pub(super) fn is_run_of_years(&self) -> bool {
        let years: Option<Vec<u16>> = self.cells.iter().map(|cell| parse_year(cell)).collect();
        let Some(years) = years else {
            return false;
        };
        years.len() > 1 && years.is_sorted_by(|a, b| a < b)
    }
}

/// Whether a cell is a number or a date.
pub(super) fn is_value(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && numerals::is_number_or_date(cell)
}

fn could_be_unit(cell: &str) -> bool {
    matches!(cell, "" | "-")
        || cell.contains(UNIT_SIGNS)
        || UNIT_WORDS
            .iter()
            .any(|unit| unit.eq_ignore_ascii_case(cell))
}

fn parse_year(cell: &str) -> Option<u16> {
    cell.parse().ok().filter(|year| YEARS.contains(year))
}
