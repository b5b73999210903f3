//! A column before it has a type, and what comes of trying one on it.
//!
//! Throughout, a *code* is the index of one of the column's distinct texts.

use std::sync::Arc;

use crate::data::missing::{is_missing_anywhere, is_missing_number};
use crate::data::sheet::{Cells, DecimalHint};
use crate::data::table::{Lines, UnreadableCell};
use crate::data::{Categories, Column, Kind, numerals};
use crate::diagnostic::Problem;
use crate::spec::{ColumnType, DataSpec, Decimal, Literal};

/// A column's cells, with all that bears on their type.
pub(super) struct RawColumn<'a> {
    pub name: &'a str,
    pub cells: Cells,
    /// How many rows have each code.
    pub counts: Vec<usize>,
    pub spec: &'a DataSpec,
    pub hint: DecimalHint,
    lines: &'a Lines,
}

impl<'a> RawColumn<'a> {
    pub fn new(
        name: &'a str,
        cells: Cells,
        spec: &'a DataSpec,
        hint: DecimalHint,
        lines: &'a Lines,
    ) -> RawColumn<'a> {
        let mut counts = vec![0; cells.texts.len()];
        for &code in &cells.codes {
            counts[code as usize] += 1;
        }
        RawColumn {
            name,
            cells,
            counts,
            spec,
            hint,
            lines,
        }
    }

    pub fn text(&self, code: usize) -> &str {
        &self.cells.texts[code]
    }

    /// The codes that some row has.
    pub fn used_codes(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.counts.len()).filter(|&code| self.counts[code] > 0)
    }

    /// The distinct texts that some row has.
    pub fn used_texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.used_codes().map(|code| self.text(code))
    }

    /// The type that the spec gives this column under `types`.
    pub fn explicit_type(&self) -> Option<ColumnType> {
        self.spec.types.as_ref()?.get(self.name).copied()
    }

    /// Whether a cell is missing even in a column of text.
    pub fn is_missing(&self, cell: &str) -> bool {
        is_missing_anywhere(cell) || self.is_listed_as_missing(cell)
    }

    /// Whether the spec lists a cell under `missing`.
    pub fn is_listed_as_missing(&self, cell: &str) -> bool {
        self.missing_list().iter().any(|entry| entry.value == cell)
    }

    /// The numbers under `missing`. They go by value, so that `-99` covers `-99.0`.
    pub fn missing_numbers(&self) -> Vec<f64> {
        let mut numbers = Vec::new();
        for entry in self.missing_list() {
            let with_point = numerals::parse(entry, Decimal::Point);
            if let Some(number) = with_point.or_else(|| numerals::parse(entry, Decimal::Comma)) {
                numbers.push(number);
            }
        }
        numbers
    }

    fn missing_list(&self) -> &[Literal] {
        self.spec.missing.as_deref().unwrap_or_default()
    }

    /// Tries `parser` on each distinct text.
    pub fn parse(&self, kind: Kind, parser: impl Fn(&str) -> Option<f64>) -> Parsed {
        let missing_numbers = match kind {
            Kind::Number => self.missing_numbers(),
            _ => Vec::new(),
        };

        let mut parsed = Parsed {
            kind,
            outcomes: Vec::with_capacity(self.counts.len()),
            value_rows: 0,
            unreadable_rows: 0,
        };
        for (cell, &rows) in self.cells.texts.iter().zip(&self.counts) {
            let outcome = match parser(cell) {
                _ if self.is_listed_as_missing(cell) => Outcome::Missing,
                Some(value) if missing_numbers.contains(&value) => Outcome::Missing,
                Some(value) => Outcome::Value(value),
                None if is_missing_number(cell) => Outcome::Missing,
                None => Outcome::Unreadable,
            };
            match outcome {
                Outcome::Value(_) => parsed.value_rows += rows,
                Outcome::Unreadable => parsed.unreadable_rows += rows,
                Outcome::Missing => {}
            }
            parsed.outcomes.push(outcome);
        }
        parsed
    }

    /// The cells as written, with levels in the order first met. A row whose code does not pass
    /// `is_level` is missing.
    pub fn categories_where(&self, is_level: impl Fn(usize) -> bool) -> Categories {
        let mut levels = Vec::new();
        let mut new_codes = vec![None; self.cells.texts.len()];
        let mut codes = Vec::with_capacity(self.cells.codes.len());
        for &code in &self.cells.codes {
            let code = code as usize;
            let new_code = new_codes[code].get_or_insert_with(|| {
                if !is_level(code) {
                    return Categories::MISSING;
                }
                levels.push(self.text(code).to_owned());
                levels.len() as u32 - 1
            });
            codes.push(*new_code);
        }
        Categories {
            levels: Arc::new(levels),
            codes,
        }
    }

    /// Places a problem at the first row whose text is `at_fault`.
    pub fn at_row(&self, problem: Problem, at_fault: impl Fn(&str) -> bool) -> Problem {
        let mut codes = self.cells.codes.iter();
        match codes.position(|&code| at_fault(self.text(code as usize))) {
            Some(row) => self.lines.at_row(problem, row),
            None => problem,
        }
    }
}

/// What one text is to one parser.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Value(f64),
    Missing,
    Unreadable,
}

impl Outcome {
    pub fn is_value(self) -> bool {
        matches!(self, Outcome::Value(_))
    }

    fn value_or_nan(self) -> f64 {
        match self {
            Outcome::Value(value) => value,
            Outcome::Missing | Outcome::Unreadable => f64::NAN,
        }
    }
}

/// What a whole column is to one parser.
pub(super) struct Parsed {
    kind: Kind,
    /// By code.
    pub outcomes: Vec<Outcome>,
    value_rows: usize,
    pub unreadable_rows: usize,
}

impl Parsed {
    /// Whether more rows have a value than are unreadable.
    pub fn fits(&self) -> bool {
        self.value_rows > self.unreadable_rows
    }

    /// Gives each row of an unpacked column the value of its text.
    pub fn to_column(&self, raw: &RawColumn<'_>) -> Column {
        let by_code: Vec<f64> = self.outcomes.iter().map(|o| o.value_or_nan()).collect();
        let codes = raw.cells.codes.iter();
        let values = codes.map(|&code| by_code[code as usize]).collect();
        Column::of_numbers(self.kind, values).with_unreadable(self.unreadable_cells(raw, 0..))
    }

    /// The unreadable cells. `rows` gives the row of each of the column's codes in turn.
    pub fn unreadable_cells(
        &self,
        raw: &RawColumn<'_>,
        rows: impl Iterator<Item = u32>,
    ) -> Vec<UnreadableCell> {
        // Most columns have none, and are spared a pass over their rows.
        if self.unreadable_rows == 0 {
            return Vec::new();
        }
        let mut cells = Vec::new();
        for (row, &code) in rows.zip(&raw.cells.codes) {
            if self.outcomes[code as usize] == Outcome::Unreadable {
                let text = raw.text(code as usize).to_owned();
                cells.push(UnreadableCell { row, text });
            }
        }
        cells
    }
}
