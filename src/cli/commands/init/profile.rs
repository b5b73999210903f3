//! Guesses at what a column holds, from its name, its type and its values.

use crate::data::{Column, Kind};
use crate::scale::Interval;
use crate::stat::{DEFAULT_QUANTILE_TYPE, distinct, quantiles};

/// Names that make a column of numbers a time.
const TIME_NAMES: [&str; 5] = ["year", "yr", "time", "day", "t"];
/// Words in a name that make a column of numbers a row number or an identifier.
const IDENTIFIER_WORDS: [&str; 4] = ["id", "index", "rownames", "column1"];

/// Distinct numbers are counted up to this many.
const MAX_COUNTED_VALUES: usize = 300;

/// A skewed column's maximum is more than this many times its minimum...
const SKEWED_MAX_TO_MIN: f64 = 100.0;
/// ...and more than this many times its upper quartile.
const SKEWED_MAX_TO_QUARTILE: f64 = 10.0;

/// A column that a first spec might plot.
pub(super) struct Profile<'a> {
    pub name: &'a str,
    column: &'a Column,
    /// How many distinct values it has, or `usize::MAX` for more numbers than are counted.
    pub distinct_count: usize,
}

impl<'a> Profile<'a> {
    pub fn new(name: &'a str, column: &'a Column) -> Profile<'a> {
        let distinct_count = match column.written() {
            Some(texts) if column.kind == Kind::Text => texts.levels.len(),
            _ => {
                let values = distinct(column.numbers().iter().copied(), MAX_COUNTED_VALUES);
                values.map_or(usize::MAX, |values| values.len())
            }
        };
        Profile {
            name,
            column,
            distinct_count,
        }
    }

    pub fn is_categorical(&self) -> bool {
        matches!(self.column.kind, Kind::Text | Kind::Flag)
    }

    pub fn is_continuous(&self) -> bool {
        matches!(self.column.kind, Kind::Number | Kind::Date)
    }

    pub fn is_time(&self) -> bool {
        match self.column.kind {
            Kind::Date => true,
            Kind::Number => TIME_NAMES.contains(&self.name.to_lowercase().as_str()),
            _ => false,
        }
    }

    /// Whether it holds numbers that vary, and that are not times, row numbers or identifiers.
    pub fn is_measure(&self) -> bool {
        let name = self.name.to_lowercase();
        let mut words = name.split(|character: char| !character.is_alphanumeric());
        let is_identifier =
            self.column.is_code || words.any(|word| IDENTIFIER_WORDS.contains(&word));

        self.column.kind == Kind::Number
            && self.distinct_count > 1
            && !is_identifier
            && !self.is_time()
    }

    /// Whether it wants a log scale: its numbers are positive, and most are far below the largest.
    pub fn is_skewed(&self) -> bool {
        if self.column.kind != Kind::Number {
            return false;
        }
        let mut values = self.column.numbers().to_vec();
        values.retain(|value| !value.is_nan());

        let range = Interval::of_many(&values);
        let is_wide = range.low > 0.0 && range.high > SKEWED_MAX_TO_MIN * range.low;
        if !is_wide {
            return false;
        }
        let upper_quartile = quantiles(&values, None, &[0.75], DEFAULT_QUANTILE_TYPE)[0];
        upper_quartile < range.high / SKEWED_MAX_TO_QUARTILE
    }
}
