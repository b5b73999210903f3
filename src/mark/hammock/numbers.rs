//! The scale of an axis of numbers or dates. Each distinct value is a category, or each bin if the
//! spec asks for bins or the values are too many. Binning that was not asked for is reported.

use std::sync::Arc;

use super::options::{Bins, HammockColumn};
use super::rows::table_rows;
use crate::base::{calendar, number};
use crate::data::{Column, Kind};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::layer::{Layer, Rows};
use crate::mark::shared::counts::check_bin_limit;
use crate::scale::{AxisKind, Interval, Transform, round_width};
use crate::stat::{Edges, distinct};

/// By default, a column of more distinct values than this is binned.
const MAX_VALUES: usize = 2_000;
/// The same for a sample of more than `LARGE_SAMPLE` observations.
const MAX_VALUES_IN_LARGE_SAMPLE: usize = 100;
const LARGE_SAMPLE: f64 = 20_000.0;
/// About how many bins of a round width a column gets, if the spec gives no number.
const DEFAULT_BIN_COUNT: f64 = 50.0;

pub(super) struct NumberScale {
    pub column: Arc<Column>,
    /// The values at the bottom and the top of the axis. Empty if all are missing.
    pub range: Interval,
    categories: NumberCategories,
}

enum NumberCategories {
    /// The distinct values, rising.
    Values(Vec<f64>),
    Bins(Edges),
}

impl NumberScale {
    pub fn new(
        spec: &HammockColumn,
        column: Arc<Column>,
        layer: &Layer<'_>,
        report: &mut Report,
    ) -> Result<NumberScale, Reported> {
        if let Some(warning) = column.unreadable_warning(&spec.column, &layer.table) {
            report.add(warning.at(spec.column.span));
        }

        let values = column.numbers().as_slice();
        let mut range = range_of(values, layer);
        let bins = spec.bins.as_ref().map(|bins| bins.value);
        let max_values = max_unbinned_values(bins, layer);

        let categories = if let Some(Bins::Number(count)) = bins
            && !range.is_empty()
        {
            report.catch(check_bin_limit(layer, count.0 as f64))?;
            NumberCategories::Bins(Edges::with_bin_count(range.low, range.high, count.0))
        } else if let Some(few) = distinct(table_rows(layer).map(|row| values[row]), max_values) {
            NumberCategories::Values(few)
        } else {
            let edges = round_bins(spec, column.kind, range, max_values, report);
            let extent = edges.extent();
            range = Interval::of([extent.min, extent.max]);
            NumberCategories::Bins(edges)
        };
        Ok(NumberScale {
            column,
            range,
            categories,
        })
    }

    pub fn is_binned(&self) -> bool {
        matches!(self.categories, NumberCategories::Bins(_))
    }

    /// The number of categories, without that of missing values.
    pub fn category_count(&self) -> usize {
        match &self.categories {
            NumberCategories::Values(values) => values.len(),
            NumberCategories::Bins(edges) => edges.count(),
        }
    }

    /// The category of a row of the table.
    #[inline(always)]
    pub fn category_of(&self, row: usize) -> usize {
        let value = self.column.numbers()[row];
        if value.is_nan() {
            return self.category_count();
        }
        match &self.categories {
            NumberCategories::Values(values) => values.partition_point(|known| *known < value),
            NumberCategories::Bins(edges) => edges.bin(value),
        }
    }

    /// The value that a category stands at. For a bin it is the middle, without rounding noise.
    pub fn value(&self, category: usize) -> f64 {
        const RELIABLE_DIGITS: usize = 14;
        match &self.categories {
            NumberCategories::Values(values) => values[category],
            NumberCategories::Bins(edges) => {
                number::significant(edges.middle(category), RELIABLE_DIGITS)
            }
        }
    }

    /// How far down the axis a value is, from 0 to 1. An axis's only value is in its middle.
    pub fn depth(&self, value: f64) -> f64 {
        if self.range.length() > 0.0 {
            1.0 - self.range.fraction(value)
        } else {
            0.5
        }
    }

    pub fn axis_kind(&self) -> AxisKind {
        if self.column.kind == Kind::Date {
            AxisKind::Date
        } else {
            AxisKind::Number(Transform::Linear)
        }
    }
}

/// The range of a column of the table over the layer's rows.
fn range_of(values: &[f64], layer: &Layer<'_>) -> Interval {
    // A whole column can be scanned much faster than rows can be looked up.
    let is_whole_table = matches!(&layer.facets[..], [rows] if rows.len() == layer.table.len());
    if is_whole_table {
        Interval::of_many(values)
    } else {
        Interval::of(table_rows(layer).map(|row| values[row]))
    }
}

/// The most distinct values that a column may have and not be gathered into round bins.
fn max_unbinned_values(bins: Option<Bins>, layer: &Layer<'_>) -> usize {
    match bins {
        // A single value has no range to divide.
        Some(Bins::Flag(true)) => 1,
        Some(Bins::Flag(false) | Bins::Number(_)) => usize::MAX,
        None => {
            let sample_size: f64 = layer.facets.iter().map(Rows::sample_size).sum();
            if sample_size > LARGE_SAMPLE {
                MAX_VALUES_IN_LARGE_SAMPLE
            } else {
                MAX_VALUES
            }
        }
    }
}

/// Bins of a round width, in days for dates, for a column that has over `max_values` values.
fn round_bins(
    spec: &HammockColumn,
    kind: Kind,
    range: Interval,
    max_values: usize,
    report: &mut Report,
) -> Edges {
    let unit = match kind {
        Kind::Date => calendar::DAY,
        _ => 1.0,
    };
    let width = round_width(range.length() / unit / DEFAULT_BIN_COUNT);

    if spec.bins.is_none() {
        let message = format!(
            "{} has over {max_values} values, which are gathered into bins {} wide",
            quoted(&spec.column),
            number::plain(width)
        );
        report.add(
            Problem::note(Code::ValuesBinned, message)
                .at(spec.column.span)
                .help("set `bins` for this column to choose, or `bins: false`"),
        );
    }
    Edges::with_bin_width(range.low, range.high, 0.0, width * unit)
}
