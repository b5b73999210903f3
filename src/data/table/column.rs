//! One typed column, which remembers the cells that did not fit its type.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Categories, CategoriesBuilder, Table};
use crate::base::{calendar, number};
use crate::data::numerals;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem};
use crate::spec::Decimal;

/// The type of a column's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    /// A date or a moment, held as seconds since 1970.
    Date,
    Text,
    /// True or false, held as 1 and 0.
    Flag,
}

impl Kind {
    /// What messages call a value of this kind.
    pub fn described(self) -> &'static str {
        match self {
            Kind::Number => "a number",
            Kind::Date => "a date",
            Kind::Text => "text",
            Kind::Flag => "true or false",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub kind: Kind,
    /// NaN where missing or unreadable; empty in a text column.
    numbers: Arc<Vec<f64>>,
    /// The cells as written: always for text, and for numbers whose spelling matters, as in `1.10`.
    pub(in crate::data) written: Option<Arc<Categories>>,
    /// In order of row.
    unreadable: Vec<UnreadableCell>,
    /// Whether the numbers look like codes, as `007` does.
    pub is_code: bool,
    /// Whether the numbers were written as per cents, so that 45 means 45%.
    pub is_percent: bool,
    /// Whether the levels are listed in an order that the user gave.
    pub has_level_order: bool,
}

/// A cell that is neither of its column's kind nor a spelling of missing.
#[derive(Clone, Debug)]
pub(in crate::data) struct UnreadableCell {
    pub row: u32,
    pub text: String,
}

impl Column {
    /// A column of any kind but text.
    pub fn of_numbers(kind: Kind, numbers: Vec<f64>) -> Column {
        Column {
            kind,
            numbers: Arc::new(numbers),
            written: None,
            unreadable: Vec::new(),
            is_code: false,
            is_percent: false,
            has_level_order: false,
        }
    }

    pub fn of_text(texts: Categories) -> Column {
        Column {
            written: Some(Arc::new(texts)),
            ..Column::of_numbers(Kind::Text, Vec::new())
        }
    }

    /// The column, marked as having its levels in an order that the user gave.
    pub fn in_level_order(self) -> Column {
        Column {
            has_level_order: true,
            ..self
        }
    }

    /// The column with a record of its unreadable cells, which must be in order of row.
    pub(in crate::data) fn with_unreadable(self, unreadable: Vec<UnreadableCell>) -> Column {
        Column { unreadable, ..self }
    }

    /// Columns of one kind, one after another.
    pub fn concat(columns: &[Arc<Column>], kind: Kind) -> Column {
        if kind == Kind::Text {
            let mut texts = CategoriesBuilder::default();
            for column in columns {
                let part = column.categories();
                for row in 0..part.codes.len() {
                    texts.push(part.get(row));
                }
            }
            return Column::of_text(texts.finish());
        }

        let mut numbers = Vec::new();
        let mut unreadable = Vec::new();
        for column in columns {
            for cell in &column.unreadable {
                unreadable.push(UnreadableCell {
                    row: cell.row + numbers.len() as u32,
                    text: cell.text.clone(),
                });
            }
            numbers.extend_from_slice(&column.numbers);
        }
        Column {
            is_percent: columns.iter().any(|column| column.is_percent),
            ..Column::of_numbers(kind, numbers).with_unreadable(unreadable)
        }
    }

    /// Each row's value, with NaN where there is none. A text column has no numbers.
    pub fn numbers(&self) -> &Arc<Vec<f64>> {
        &self.numbers
    }

    /// The cells as written, if the column is text or the spelling of its numbers matters.
    pub fn written(&self) -> Option<&Categories> {
        self.written.as_deref()
    }

    /// The column as categories, whatever its kind. Unreadable cells are levels like the rest.
    pub fn categories(&self) -> Arc<Categories> {
        if let Some(written) = &self.written {
            return Arc::clone(written);
        }

        // Each distinct value is formatted once.
        let is_monthly = self.is_monthly();
        let mut builder = CategoriesBuilder::default();
        let mut code_of_bits: HashMap<u64, u32> = HashMap::new();
        for &value in self.numbers.iter() {
            let known = code_of_bits.entry(value.to_bits());
            let code = *known.or_insert_with(|| match self.kind {
                _ if value.is_nan() => Categories::MISSING,
                Kind::Date if is_monthly => builder.intern(&year_and_month(value)),
                Kind::Date => builder.intern(&calendar::iso(value)),
                Kind::Flag if value == 0.0 => builder.intern("false"),
                Kind::Flag => builder.intern("true"),
                Kind::Number | Kind::Text => builder.intern(&number::plain(value)),
            });
            builder.codes.push(code);
        }

        for cell in &self.unreadable {
            builder.codes[cell.row as usize] = builder.intern(&cell.text);
        }
        Arc::new(builder.finish())
    }

    /// Whether this is a column of dates that are all the first of a month.
    fn is_monthly(&self) -> bool {
        let mut dates = self.numbers.iter().filter(|date| !date.is_nan());
        self.kind == Kind::Date && dates.all(|&date| calendar::iso(date).ends_with("-01"))
    }

    /// The column read as numbers or dates, whatever it looked like.
    pub fn converted(&self, kind: Kind) -> Column {
        let texts = self.categories();
        let level_values: Vec<Option<f64>> = texts
            .levels
            .iter()
            .map(|level| convert(level, kind))
            .collect();

        let mut numbers = Vec::with_capacity(texts.codes.len());
        let mut unreadable = Vec::new();
        for (row, &code) in (0..).zip(&texts.codes) {
            let value = match level_values.get(code as usize) {
                Some(Some(value)) => *value,
                Some(None) => {
                    let text = texts.levels[code as usize].clone();
                    unreadable.push(UnreadableCell { row, text });
                    f64::NAN
                }
                // The code of a missing cell is no level's.
                None => f64::NAN,
            };
            numbers.push(value);
        }
        let mut cells = texts.levels.iter().zip(&level_values);
        let has_percents = cells.any(|(cell, value)| value.is_some() && numerals::is_percent(cell));
        Column {
            is_percent: has_percents,
            ..Column::of_numbers(kind, numbers).with_unreadable(unreadable)
        }
    }

    /// The given rows, in that order. A row past the end is missing.
    pub fn take(&self, rows: &[u32]) -> Column {
        let number_at = |row: u32| self.numbers.get(row as usize).copied().unwrap_or(f64::NAN);
        let numbers = match self.kind {
            Kind::Text => Vec::new(),
            _ => rows.iter().map(|&row| number_at(row)).collect(),
        };

        let mut unreadable = Vec::new();
        if self.has_unreadable() {
            for (row, &old_row) in (0..).zip(rows) {
                if let Some(text) = self.unreadable_at(old_row as usize) {
                    let text = text.to_owned();
                    unreadable.push(UnreadableCell { row, text });
                }
            }
        }

        Column {
            numbers: Arc::new(numbers),
            written: self.written().map(|texts| Arc::new(texts.take(rows))),
            unreadable,
            ..*self
        }
    }

    pub fn has_unreadable(&self) -> bool {
        !self.unreadable.is_empty()
    }

    /// The text of a row's cell, if it is unreadable.
    pub fn unreadable_at(&self, row: usize) -> Option<&str> {
        let index = self
            .unreadable
            .binary_search_by_key(&row, |cell| cell.row as usize)
            .ok()?;
        Some(&self.unreadable[index].text)
    }

    /// The warning to give when a column with unreadable cells is used as numbers or dates.
    pub fn unreadable_warning(&self, name: &str, table: &Table) -> Option<Problem> {
        let (first, others) = self.unreadable.split_first()?;
        let subject = match others.len() {
            0 => "it is".to_owned(),
            more => format!("it and {} are", counted(more, "more cell")),
        };
        let message = format!(
            "{} in {} is not {}; {subject} left out",
            quoted(&first.text),
            quoted(name),
            self.kind.described()
        );
        let warning = Problem::warning(Code::UnreadableCell, message).help(
            "correct the cell, list it under `missing` in `data`, \
             or set the column's `type` to `category`",
        );
        Some(table.at_row(warning, first.row as usize))
    }
}

/// `2021-03`, for the first of that month.
fn year_and_month(date: f64) -> String {
    let iso = calendar::iso(date);
    iso.strip_suffix("-01").unwrap_or_default().to_owned()
}

/// The value of a text that the spec says is a number or a date. Since the spec says so, a year,
/// `20210304` and a spreadsheet's count of days are all dates.
fn convert(text: &str, kind: Kind) -> Option<f64> {
    if kind != Kind::Date {
        return convert_to_number(text);
    }
    calendar::parse_plain(text)
        .or_else(|| calendar::parse_with(text, "%Y"))
        .or_else(|| calendar::parse_with(text, "%Y%m%d"))
        .or_else(|| calendar::from_serial(text.parse().ok()?))
}

/// The file's decimal sign is no longer known, so `1,5` and `45%` are read, but not `1,500`.
fn convert_to_number(text: &str) -> Option<f64> {
    if let Ok(value) = text.parse::<f64>() {
        return value.is_finite().then_some(value);
    }
    let with_point = numerals::parse(text, Decimal::Point);
    let with_comma = numerals::parse(text, Decimal::Comma);
    match (with_point, with_comma) {
        (Some(one), Some(other)) if one != other => None,
        _ => with_point.or(with_comma),
    }
}
