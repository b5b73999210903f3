//! Tick labels in a format that the spec gives. Each is the value at its tick, so where the format
//! is too coarse for the ticks it gets more digits, or for dates the finer units.

use super::date_pattern::DatePattern;
use super::labels::LabelStyle;
use crate::base::number::Decimal;
use crate::defaults::axis::{MAX_EXACT_TICK_DIGITS, MAX_TICK_ERROR, MAX_TICK_SHIFT};
use crate::scale::format::NumberFormat;
use crate::scale::{Format, Interval, Transform};
use crate::text::RichText;

/// This many significant digits write any double exactly.
const MAX_EXTRA_DIGITS: usize = 17;

/// A format, on the axis whose ticks it labels.
pub(super) struct TickFormat<'a> {
    pub format: &'a Format,
    pub transform: Transform,
    /// The range of the frame, in data units.
    pub visible: Interval,
}

impl TickFormat<'_> {
    /// The labels in the format as it stands, if each is the value at its tick.
    pub fn exact_labels(&self, values: &[f64]) -> Option<Vec<RichText>> {
        match self.format {
            Format::Number(format) => self.exact_numbers(format, values),
            Format::Date(pattern) => DatePattern(pattern).exact_labels(values),
        }
    }

    /// The labels in the format, made as much finer as the values need.
    pub fn labels(&self, values: &[f64], style: LabelStyle) -> Vec<RichText> {
        if let Some(labels) = self.exact_labels(values) {
            return labels;
        }
        let finer = match self.format {
            Format::Number(format) => self.finer_numbers(format, values, style),
            Format::Date(pattern) => DatePattern(pattern).finer_labels(values),
        };
        finer.unwrap_or_else(|| style.apply(values))
    }

    fn exact_numbers(&self, format: &NumberFormat, values: &[f64]) -> Option<Vec<RichText>> {
        if !values.iter().all(|value| self.is_true(format, *value)) {
            return None;
        }
        if_distinct(values.iter().map(|value| format.apply(*value)).collect())
    }

    fn finer_numbers(
        &self,
        format: &NumberFormat,
        values: &[f64],
        style: LabelStyle,
    ) -> Option<Vec<RichText>> {
        // Values of very different sizes each take their own digits: 0.01, 1 and 100.
        if !matches!(style, LabelStyle::Even) {
            let mut labels = Vec::new();
            for &value in values {
                labels.extend(self.with_fewest_digits(format, &[value])?);
            }
            if let Some(labels) = if_distinct(labels) {
                return Some(labels);
            }
        }
        self.with_fewest_digits(format, values)
    }

    /// The labels with the fewest extra digits that make them all true.
    fn with_fewest_digits(&self, format: &NumberFormat, values: &[f64]) -> Option<Vec<RichText>> {
        let sizes = values.iter().map(|value| value.abs());
        let smallest = sizes.filter(|size| *size > 0.0).reduce(f64::min);
        let format = format.reaching(smallest.unwrap_or(0.0));
        (0..=MAX_EXTRA_DIGITS)
            .find_map(|extra| self.exact_numbers(&format.with_more_digits(extra), values))
    }

    /// Whether `format` writes the value at a tick. One with many digits, such as π, may be
    /// rounded by too little to see.
    fn is_true(&self, format: &NumberFormat, value: f64) -> bool {
        let written = format.rounded(value);
        if written == value {
            return true;
        }
        if Decimal::of(value).digit_count() <= MAX_EXACT_TICK_DIGITS {
            return false;
        }

        let forward = |value: f64| self.transform.forward(value);
        let axis_length = self.visible.mapped(forward).length();
        let shift = (forward(written) - forward(value)).abs();
        let error = (written - value).abs();
        shift <= axis_length * MAX_TICK_SHIFT && error <= value.abs() * MAX_TICK_ERROR
    }
}

/// The labels, unless two neighbours are alike.
pub(super) fn if_distinct(labels: Vec<RichText>) -> Option<Vec<RichText>> {
    let are_distinct = labels.windows(2).all(|pair| pair[0] != pair[1]);
    are_distinct.then_some(labels)
}
