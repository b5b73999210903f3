//! The `window` step adds columns that look along a series of rows.
//!
//! A series is one group of `by`, with its rows in the step's `order`. The table keeps all its
//! rows, in the order that they had.

use super::call::{self, Call, Usage};
use super::groups::{self, Group};
use super::summary::summarize;
use super::{NO_ROW, gather, moving, sort};
use crate::base::parallel;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{Report, Reported};
use crate::expr::{GroupFunction, MovingStatistic, WindowFunction};
use crate::spec::Window;

/// More rows than any table has, yet few enough to add to a row's number without overflow.
const MAX_ROW_COUNT: f64 = 1e12;

pub(super) fn window(spec: &Window, table: &Table, report: &mut Report) -> Result<Table, Reported> {
    let ordered_rows = match &spec.order {
        Some(keys) => sort::sorted_rows(keys, table, report)?,
        None => (0..table.len() as u32).collect(),
    };
    let by = spec.by.as_deref().unwrap_or_default();
    let series = groups::partition(by, ordered_rows, table, report)?;

    let mut result = table.clone();
    for (name, expression) in &spec.values.0 {
        let column = call::evaluate(expression, &result, report, |call, report| {
            compute(call, &series, &result, report)
        });
        result.set(name, column);
    }
    Ok(result)
}

/// The value of a call in each row of the table.
fn compute(
    call: &Call<'_>,
    series: &[Group],
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    match call.function {
        GroupFunction::Summary(summary) => {
            // Each row gets the summary of its own series.
            let summaries = summarize(summary, call, series, table, report)?;
            Ok(summaries.take(&series_of_each_row(series, table.len())))
        }
        GroupFunction::Window(function) => window_function(function, call, series, table, report),
    }
}

fn window_function(
    function: WindowFunction,
    call: &Call<'_>,
    series: &[Group],
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    call.check_usage(usage(function), report)?;
    let row_count = row_count_argument(call, report)?;

    let column = match function {
        WindowFunction::RowNumber => {
            Column::of_numbers(Kind::Number, map_series(series, row_numbers))
        }
        WindowFunction::Rank => {
            let column = call.argument(0, table, report)?;
            Column::of_numbers(Kind::Number, map_values(&column, series, rank))
        }
        WindowFunction::Lag => {
            let earlier_rows = map_series(series, |rows| lag(rows, row_count));
            call.argument(0, table, report)?.take(&earlier_rows)
        }
        WindowFunction::Lead => {
            let later_rows = map_series(series, |rows| lead(rows, row_count));
            call.argument(0, table, report)?.take(&later_rows)
        }
        WindowFunction::Cumulative(statistic) => {
            let column = call.numeric_argument(0, table, report)?;
            let cumulative = |values: &[f64]| moving::cumulative(statistic, values);
            let results = map_values(&column, series, cumulative);
            Column::of_numbers(result_kind(statistic, column.kind), results)
        }
        WindowFunction::Rolling(statistic) => {
            let column = call.numeric_argument(0, table, report)?;
            let centered = |values: &[f64]| moving::centered(statistic, values, row_count);
            let results = map_values(&column, series, centered);
            Column::of_numbers(result_kind(statistic, column.kind), results)
        }
        WindowFunction::Trailing(statistic) => {
            let column = call.numeric_argument(0, table, report)?;
            let trailing = |values: &[f64]| moving::trailing(statistic, values, row_count);
            let results = map_values(&column, series, trailing);
            Column::of_numbers(result_kind(statistic, column.kind), results)
        }
    };
    Ok(column)
}

fn usage(function: WindowFunction) -> Usage {
    match function {
        WindowFunction::RowNumber => Usage::new(0..=0, ""),
        WindowFunction::Rank | WindowFunction::Cumulative(_) => Usage::new(1..=1, "column"),
        WindowFunction::Lag | WindowFunction::Lead => Usage::new(1..=2, "column"),
        WindowFunction::Rolling(_) | WindowFunction::Trailing(_) => Usage::new(2..=2, "column, 7"),
    }
}

/// The second argument: the width of a window, or how far to lag or lead. It is 1 by default.
fn row_count_argument(call: &Call<'_>, report: &mut Report) -> Result<usize, Reported> {
    if call.arguments.len() < 2 {
        return Ok(1);
    }
    let is_valid = |count: f64| count >= 1.0 && count.fract() == 0.0;
    let count = call.constant_argument(is_valid, "a whole number of rows", report)?;
    Ok(count.min(MAX_ROW_COUNT) as usize)
}

/// Any statistic of dates but their sum is a date.
fn result_kind(statistic: MovingStatistic, argument: Kind) -> Kind {
    if argument == Kind::Date && statistic != MovingStatistic::Sum {
        Kind::Date
    } else {
        Kind::Number
    }
}

/// Calls `compute` with the rows of each series. It gives a result for each of them, and all the
/// results are put back in the table's order.
fn map_series<T: Copy + Default>(series: &[Group], compute: impl Fn(&[u32]) -> Vec<T>) -> Vec<T> {
    let row_count = series.iter().map(Vec::len).sum();
    let mut results = vec![T::default(); row_count];
    for rows in series {
        for (&row, result) in rows.iter().zip(compute(rows)) {
            results[row as usize] = result;
        }
    }
    results
}

/// As [`map_series`], but `compute` is given the values of `column` in those rows.
fn map_values(column: &Column, series: &[Group], compute: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let values = sort::sortable_values(column);
    map_series(series, |rows| compute(&gather(&values, rows)))
}

/// For each row of the table, the index of the series that it is in.
fn series_of_each_row(series: &[Group], row_count: usize) -> Vec<u32> {
    let mut indices = vec![0; row_count];
    for (index, rows) in series.iter().enumerate() {
        for &row in rows {
            indices[row as usize] = index as u32;
        }
    }
    indices
}

fn row_numbers(rows: &[u32]) -> Vec<f64> {
    (1..=rows.len()).map(|number| number as f64).collect()
}

/// For each row of a series, the row that is `offset` places before it.
fn lag(rows: &[u32], offset: usize) -> Vec<u32> {
    let mut earlier_rows = vec![NO_ROW; rows.len()];
    if offset < rows.len() {
        earlier_rows[offset..].copy_from_slice(&rows[..rows.len() - offset]);
    }
    earlier_rows
}

/// For each row of a series, the row that is `offset` places after it.
fn lead(rows: &[u32], offset: usize) -> Vec<u32> {
    let mut later_rows = vec![NO_ROW; rows.len()];
    if offset < rows.len() {
        later_rows[..rows.len() - offset].copy_from_slice(&rows[offset..]);
    }
    later_rows
}

/// The rank of each value, from 1 for the smallest. Ties share the lowest of their ranks, as with
/// `RANK` in SQL, and a blank has none.
fn rank(values: &[f64]) -> Vec<f64> {
    let present = values.iter().copied().filter(|value| !value.is_nan());
    let mut sorted: Vec<f64> = present.collect();
    parallel::sort(&mut sorted, f64::total_cmp);

    let mut ranks = Vec::with_capacity(values.len());
    for value in values {
        if value.is_nan() {
            ranks.push(f64::NAN);
        } else {
            let smaller_count = sorted.partition_point(|other| other < value);
            ranks.push(smaller_count as f64 + 1.0);
        }
    }
    ranks
}
