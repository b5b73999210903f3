//! Summaries, such as `mean`: each takes a column and groups of its rows, and gives one value for
//! each group.
//!
//! Blanks are passed over, with a note. A group that has too few values gets a blank.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::call::{Call, Usage};
use super::groups::{self, Group};
use super::{NO_ROW, gather, sort};
use crate::base::number;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::expr::Summary;
use crate::stat::{Moments, arithmetic, decimal_sum, quantiles};

/// Hyndman and Fan's (1996) definition 7, which is the default of R and NumPy.
const QUANTILE_TYPE: usize = 7;

/// A column with the summary of each group.
pub(super) fn summarize(
    summary: Summary,
    call: &Call<'_>,
    groups: &[Group],
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    call.check_usage(usage(summary), report)?;

    // `count()` is the only summary that reads no column.
    if call.arguments.is_empty() {
        let sizes = groups.iter().map(|group| group.len() as f64).collect();
        return Ok(Column::of_numbers(Kind::Number, sizes));
    }

    let input = Input::read(summary, call, groups, table, report)?;
    // To leave out the blanks is the very purpose of `count(a)`, so that needs no note.
    if summary != Summary::Count {
        call.note_blanks("passes over", |row| input.is_blank(row), table, report);
    }

    // The centre of some dates is a date, but their sum or their spread is not.
    let location_kind = match input.column.kind {
        Kind::Date => Kind::Date,
        _ => Kind::Number,
    };
    let statistic = |kind: Kind, statistic: &dyn Fn(&Sample) -> f64, report: &mut Report| {
        call.finite_column(kind, input.statistics(statistic), report)
    };
    let mut column = match summary {
        Summary::Count => input.count(|rows| rows.len()),
        Summary::Distinct => {
            let identities = groups::identities(&input.column);
            input.count(|rows| count_distinct(&identities, rows))
        }

        Summary::Min => input.pick(|rows| input.row_of_min(rows)),
        Summary::Max => input.pick(|rows| input.row_of_max(rows)),
        Summary::First => input.pick(|rows| rows.first()),
        Summary::Last => input.pick(|rows| rows.last()),

        Summary::Mean | Summary::WeightedMean => statistic(location_kind, &Sample::mean, report),
        Summary::Median => statistic(location_kind, &|sample| sample.quantile(0.5), report),
        Summary::Quantile => {
            let probability =
                call.constant_argument(|p| p <= 1.0, "a number from 0 to 1", report)?;
            let quantile = |sample: &Sample| sample.quantile(probability);
            statistic(location_kind, &quantile, report)
        }

        Summary::Sum => statistic(Kind::Number, &Sample::sum, report),
        Summary::StandardDeviation => statistic(Kind::Number, &Sample::standard_deviation, report),
        Summary::Variance => statistic(Kind::Number, &Sample::variance, report),
        Summary::StandardError => statistic(Kind::Number, &Sample::standard_error, report),
    };

    let has_own_unit = matches!(
        summary,
        Summary::Count | Summary::Distinct | Summary::Variance
    );
    column.is_percent = input.column.is_percent && !has_own_unit;
    Ok(column)
}

fn usage(summary: Summary) -> Usage {
    match summary {
        Summary::Count => Usage::new(0..=1, ""),
        Summary::Quantile => Usage::new(2..=2, "column, 0.9"),
        Summary::WeightedMean => Usage::new(2..=2, "column, weight"),
        _ => Usage::new(1..=1, "column"),
    }
}

/// The second argument of `weighted_mean`. It fails on the first weight that is negative.
fn read_weights(call: &Call<'_>, table: &Table, report: &mut Report) -> Result<Column, Reported> {
    let column = call.numeric_argument(1, table, report)?;
    let weights = column.numbers();
    let Some(row) = weights.iter().position(|&weight| weight < 0.0) else {
        return Ok(column);
    };

    let weight = number::plain(weights[row]);
    let message = format!("the weight {weight} in `{}` is negative", call.text());
    let error = Problem::error(Code::InvalidWeight, message)
        .at(call.expression_span())
        .help("a weight is 0 or more; correct the cell, or filter the row out");
    Err(report.fail(table.at_row(error, row)))
}

fn count_distinct(identities: &[u64], rows: &[u32]) -> usize {
    let distinct: BTreeSet<u64> = rows.iter().map(|&row| identities[row as usize]).collect();
    distinct.len()
}

/// What a summary reads: its arguments in each row of the table, and the groups of those rows.
struct Input<'a> {
    column: Column,
    /// The column's numbers or, for text, numbers that sort as it does. NaN is a blank.
    values: Vec<f64>,
    /// The second argument of `weighted_mean`.
    weights: Option<Column>,
    groups: &'a [Group],
}

impl<'a> Input<'a> {
    fn read(
        summary: Summary,
        call: &Call<'_>,
        groups: &'a [Group],
        table: &Table,
        report: &mut Report,
    ) -> Result<Self, Reported> {
        let column = match summary {
            // These do no arithmetic, and so take text too.
            Summary::Count
            | Summary::Distinct
            | Summary::Min
            | Summary::Max
            | Summary::First
            | Summary::Last => call.argument(0, table, report)?,
            _ => call.numeric_argument(0, table, report)?,
        };
        let weights = match summary {
            Summary::WeightedMean => Some(read_weights(call, table, report)?),
            _ => None,
        };
        Ok(Self {
            values: sort::sortable_values(&column),
            column,
            weights,
            groups,
        })
    }

    /// A column with what `count` makes of each group's rows.
    fn count(&self, count: impl Fn(&[u32]) -> usize) -> Column {
        let counts = self.groups_without_blanks().map(|rows| count(&rows) as f64);
        Column::of_numbers(Kind::Number, counts.collect())
    }

    /// A column with the cell, whatever its type, of the row that `choose` picks from each group.
    fn pick(&self, choose: impl Fn(&[u32]) -> Option<&u32>) -> Column {
        let chosen: Vec<u32> = self
            .groups_without_blanks()
            .map(|rows| choose(&rows).copied().unwrap_or(NO_ROW))
            .collect();
        self.column.take(&chosen)
    }

    /// A statistic of each group. It is blank where the group has no values.
    fn statistics(&self, statistic: impl Fn(&Sample) -> f64) -> Vec<f64> {
        let mut results = Vec::with_capacity(self.groups.len());
        for rows in self.groups_without_blanks() {
            if rows.is_empty() {
                results.push(f64::NAN);
            } else {
                results.push(statistic(&self.sample(&rows)));
            }
        }
        results
    }

    fn sample(&self, rows: &[u32]) -> Sample {
        let weights = self.weights.as_ref();
        Sample {
            values: gather(&self.values, rows),
            weights: weights.map(|weights| gather(weights.numbers(), rows)),
        }
    }

    /// Each group in turn, less its rows that have a blank.
    fn groups_without_blanks(&self) -> impl Iterator<Item = Group> {
        self.groups.iter().map(|group| self.without_blanks(group))
    }

    fn without_blanks(&self, rows: &[u32]) -> Group {
        let rows = rows.iter().copied();
        rows.filter(|&row| !self.is_blank(row as usize)).collect()
    }

    /// Whether a row lacks its value or its weight.
    fn is_blank(&self, row: usize) -> bool {
        if self.values[row].is_nan() {
            return true;
        }
        match &self.weights {
            Some(weights) => weights.numbers()[row].is_nan(),
            None => false,
        }
    }

    fn row_of_min<'r>(&self, rows: &'r [u32]) -> Option<&'r u32> {
        rows.iter().min_by(|&&a, &&b| self.compare(a, b))
    }

    fn row_of_max<'r>(&self, rows: &'r [u32]) -> Option<&'r u32> {
        rows.iter().max_by(|&&a, &&b| self.compare(a, b))
    }

    /// Orders two rows by their values.
    fn compare(&self, a: u32, b: u32) -> Ordering {
        self.values[a as usize].total_cmp(&self.values[b as usize])
    }
}

/// The values of one group. There is at least one, and none is blank.
struct Sample {
    values: Vec<f64>,
    weights: Option<Vec<f64>>,
}

impl Sample {
    fn sum(&self) -> f64 {
        decimal_sum(&self.values, None)
    }

    fn mean(&self) -> f64 {
        Moments::of(&self.values, self.weights.as_deref()).mean
    }

    fn quantile(&self, probability: f64) -> f64 {
        let quantile = quantiles(&self.values, None, &[probability], QUANTILE_TYPE)[0];
        if self.values.contains(&quantile) {
            return quantile;
        }
        arithmetic::snap_interpolated(quantile)
    }

    /// With the divisor n − 1.
    fn standard_deviation(&self) -> f64 {
        Moments::of(&self.values, None).sd
    }

    fn variance(&self) -> f64 {
        let deviation = self.standard_deviation();
        deviation * deviation
    }

    /// The standard error of the mean.
    fn standard_error(&self) -> f64 {
        self.standard_deviation() / (self.values.len() as f64).sqrt()
    }
}
