//! The `window` step adds columns that look along a series of rows.
//!
//! A series is one group of `by`, with its rows in the step's `order`. The table keeps all its
//! rows, in the order that they had. One that has no place in the `order` gets blanks.

use super::call::{self, Call, Usage};
use super::groups::Group;
use super::series::Series;
use super::summary::summarize;
use super::{NO_ROW, gather, moving, sort};
use crate::base::parallel;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::expr::{GroupFunction, MovingStatistic, Summary, Term, WindowFunction};
use crate::spec::Window;

/// More rows than any table has, yet few enough to add to a row's number without overflow.
const MAX_ROW_COUNT: f64 = 1e12;

pub(super) fn window(spec: &Window, table: &Table, report: &mut Report) -> Result<Table, Reported> {
    let series = Series::new(spec, table, report)?;

    let mut result = table.clone();
    for (name, expression) in &spec.values.0 {
        let column = call::evaluate(expression, &result, report, |call, report| {
            let input = Input {
                call,
                series: &series,
                table: &result,
            };
            match call.function {
                GroupFunction::Summary(summary) => input.summary(summary, report),
                GroupFunction::Window(function) => input.window_function(function, report),
            }
        });
        result.set(name, column);
    }
    Ok(result)
}

/// A call, and what it reads. Each method gives its value in every row of the table.
struct Input<'a> {
    call: &'a Call<'a>,
    series: &'a Series<'a>,
    table: &'a Table,
}

impl Input<'_> {
    /// Each row gets the summary of its own series.
    fn summary(&self, summary: Summary, report: &mut Report) -> Result<Column, Reported> {
        let series = self.series;
        let follows_order = matches!(summary, Summary::First | Summary::Last);
        let groups = if follows_order {
            &series.ordered
        } else {
            &series.groups
        };

        let summaries = summarize(summary, self.call, groups, self.table, report)?;
        if follows_order {
            let argument = self.call.argument(0, self.table, report)?;
            self.check_order(Some(&argument), report);
        }
        Ok(summaries.take(&series.group_of_each_row()))
    }

    fn window_function(
        &self,
        function: WindowFunction,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        let call = self.call;
        call.check_usage(usage(function), report)?;
        let row_count = row_count_argument(call, report)?;

        match function {
            WindowFunction::RowNumber => {
                self.check_order(None, report);
                let numbers = self.map_rows(&self.series.ordered, f64::NAN, row_numbers);
                Ok(Column::of_numbers(Kind::Number, numbers))
            }
            WindowFunction::Rank => {
                let values = sort::sortable_values(&call.argument(0, self.table, report)?);
                let rank_rows = |rows: &[u32]| rank(&gather(&values, rows));
                let ranks = self.map_rows(&self.series.groups, f64::NAN, rank_rows);
                Ok(Column::of_numbers(Kind::Number, ranks))
            }
            WindowFunction::Lag => self.shifted(|rows| lag(rows, row_count), report),
            WindowFunction::Lead => self.shifted(|rows| lead(rows, row_count), report),
            WindowFunction::Cumulative(statistic) => {
                let cumulative = |values: &[f64]| moving::cumulative(statistic, values);
                self.moving(statistic, None, cumulative, report)
            }
            WindowFunction::Rolling(statistic) => {
                if moving::is_off_center(statistic, row_count) {
                    report.add(off_center_note(call));
                }
                let centered = |values: &[f64]| moving::centered(statistic, values, row_count);
                self.moving(statistic, Some(row_count), centered, report)
            }
            WindowFunction::Trailing(statistic) => {
                let trailing = |values: &[f64]| moving::trailing(statistic, values, row_count);
                self.moving(statistic, Some(row_count), trailing, report)
            }
        }
    }

    /// The argument as it is in other rows, which `shift` gives for those of a series.
    fn shifted(
        &self,
        shift: impl Fn(&[u32]) -> Vec<u32>,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        let argument = self.call.argument(0, self.table, report)?;
        self.check_order(Some(&argument), report);
        // `t - lag(t)` measures the steps, and does not take them to be even.
        let term = &self.call.arguments[0].term;
        if !matches!(term, Term::Column(name) if self.series.is_ordered_by(name)) {
            self.series.note_uneven_steps(self.call, report);
        }
        Ok(argument.take(&self.map_rows(&self.series.ordered, NO_ROW, shift)))
    }

    /// What `slide` makes of each series' values. A window with no `width` has all the rows so far.
    fn moving(
        &self,
        statistic: MovingStatistic,
        width: Option<usize>,
        slide: impl Fn(&[f64]) -> Vec<f64>,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        let call = self.call;
        let argument = call.numeric_argument(0, self.table, report)?;
        let values = argument.numbers();

        self.check_order(Some(&argument), report);
        if width.is_some_and(|width| width > 1) {
            self.series.note_uneven_steps(call, report);
        }
        let treatment = match (statistic, width) {
            (MovingStatistic::Sum, Some(_)) => "has no value where its window meets",
            _ => "passes over",
        };
        call.note_blanks(treatment, |row| values[row].is_nan(), self.table, report);

        let slide_rows = |rows: &[u32]| slide(&gather(values, rows));
        let results = self.map_rows(&self.series.ordered, f64::NAN, slide_rows);
        let mut column = call.finite_column(result_kind(statistic, argument.kind), results, report);
        column.is_percent = argument.is_percent;
        Ok(column)
    }

    /// Tells of rows that have no place in the order, or that share one.
    fn check_order(&self, argument: Option<&Column>, report: &mut Report) {
        self.series.note_unplaced_rows(report);
        let values = argument.map(sort::sortable_values);
        self.series
            .report_ties(self.call, values.as_deref(), report);
    }

    /// Calls `compute` with the rows of each group. It gives a result for each of them, and all the
    /// results are put back in the table's order. A row that is in no group gets `blank`.
    fn map_rows<T: Copy>(
        &self,
        groups: &[Group],
        blank: T,
        compute: impl Fn(&[u32]) -> Vec<T>,
    ) -> Vec<T> {
        let mut results = vec![blank; self.table.len()];
        for rows in groups {
            for (&row, result) in rows.iter().zip(compute(rows)) {
                results[row as usize] = result;
            }
        }
        results
    }
}

fn off_center_note(call: &Call<'_>) -> Problem {
    let message = format!(
        "`{}` is off centre: it takes one more row after each row than before it",
        call.text()
    );
    Problem::note(Code::AmbiguousValue, message)
        .at(call.expression_span())
        .help("an odd number of rows has a centre")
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
