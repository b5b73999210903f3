//! Columns that look along a series of rows.

use std::collections::VecDeque;

use super::groups::groups;
use super::sort::{self, ranks};
use super::summaries::{self, Call};
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{Report, Reported};
use crate::expr;
use crate::spec::Window;
use crate::stat::ExactSum;

pub(super) fn window(spec: &Window, table: &Table, report: &mut Report) -> Result<Table, Reported> {
    let order = spec.order.as_ref().map_or_else(
        || Ok((0..table.len() as u32).collect()),
        |keys| sort::order(keys, table, report),
    )?;
    let series = groups(
        spec.by.as_deref().unwrap_or_default(),
        order.into_iter(),
        table,
        report,
    )?;
    let mut result = table.clone();
    for (name, expression) in &spec.values.0 {
        let column = summaries::evaluate(
            expression,
            &result,
            &mut |call, report| column(call, &series, &result, report),
            report,
        );
        result.set(name, column);
    }
    Ok(result)
}

/// What `work` makes of each series, given its number and its rows, put back in the table's order.
fn scattered<T: Copy + Default>(
    series: &[Vec<u32>],
    work: impl Fn(usize, &[u32]) -> Vec<T>,
) -> Vec<T> {
    let mut all = vec![T::default(); series.iter().map(Vec::len).sum()];
    for (number, rows) in series.iter().enumerate() {
        rows.iter()
            .zip(work(number, rows))
            .for_each(|(row, value)| all[*row as usize] = value);
    }
    all
}

fn column(
    call: &Call<'_>,
    series: &[Vec<u32>],
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    if expr::SUMMARIES.contains(&call.name) {
        return Ok(call
            .summarise(series, table, report)?
            .take(&scattered(series, |number, rows| {
                vec![number as u32; rows.len()]
            })));
    }
    let (family, statistic) = call.name.split_once('_').unwrap_or((call.name, ""));
    let forms: &[&str] = match family {
        "row" => &[""],
        "lag" | "lead" => &["column", "column, 2"],
        "rolling" | "trailing" => &["column, 7"],
        _ => &["column"],
    };
    call.check_form(forms, report)?;
    if family == "row" {
        return Ok(Column::of_numbers(
            Kind::Number,
            scattered(series, |_, rows| {
                (1..=rows.len()).map(|number| number as f64).collect()
            }),
        ));
    }
    let count = call
        .constant(
            1,
            |count| count >= 1.0 && count.fract() == 0.0,
            "a whole number of rows",
            report,
        )?
        .map_or(1, |count| count.min(1e12) as usize);
    if family == "lag" || family == "lead" {
        let other = |place: usize| {
            if family == "lag" {
                place.wrapping_sub(count)
            } else {
                place + count
            }
        };
        let rows = scattered(series, |_, rows| {
            (0..rows.len())
                .map(|place| rows.get(other(place)).copied().unwrap_or(u32::MAX))
                .collect()
        });
        return Ok(call.argument(0, table, report)?.take(&rows));
    }
    let column = if family == "rank" {
        call.argument(0, table, report)?
    } else {
        call.numbers(0, table, report)?
    };
    let values = ranks(&column);
    let work = |_, rows: &[u32]| {
        let values: Vec<f64> = rows.iter().map(|row| values[*row as usize]).collect();
        match family {
            "rank" => rank(&values),
            "cumulative" => slide(&values, statistic, usize::MAX),
            _ => {
                // A window that is not whole gives a blank.
                let (ends, ahead) = (
                    slide(&values, statistic, count),
                    if family == "rolling" { count / 2 } else { 0 },
                );
                (0..values.len())
                    .map(|place| {
                        ends.get(place + ahead)
                            .filter(|_| place + ahead + 1 >= count)
                            .copied()
                            .unwrap_or(f64::NAN)
                    })
                    .collect()
            }
        }
    };
    let keeps_dates = column.kind == Kind::Date && !["", "sum"].contains(&statistic);
    Ok(Column::of_numbers(
        if keeps_dates {
            Kind::Date
        } else {
            Kind::Number
        },
        scattered(series, work),
    ))
}

/// 1 for the least. Ties share the lowest of their ranks.
fn rank(values: &[f64]) -> Vec<f64> {
    let mut sorted: Vec<f64> = values
        .iter()
        .copied()
        .filter(|value| !value.is_nan())
        .collect();
    crate::base::parallel::sort(&mut sorted, f64::total_cmp);
    values
        .iter()
        .map(|value| {
            if value.is_nan() {
                f64::NAN
            } else {
                sorted.partition_point(|other| other < value) as f64 + 1.0
            }
        })
        .collect()
}

/// The statistic of the `count` values that end at each place, blanks passed over.
fn slide(values: &[f64], statistic: &str, count: usize) -> Vec<f64> {
    let (tally, mut sum, mut present) = (ExactSum::for_terms(values), 0, 0.0);
    // For the median, the window's values in order; for an extreme, the places that could yet hold it.
    let (mut sorted, mut contenders): (Vec<f64>, VecDeque<usize>) = Default::default();
    let sign = if statistic == "max" { -1.0 } else { 1.0 };
    let step = |(place, &value): (usize, &f64)| {
        let leaving = place
            .checked_sub(count)
            .map(|gone| values[gone])
            .filter(|gone| !gone.is_nan());
        for (value, direction) in leaving
            .map(|gone| (gone, -1))
            .into_iter()
            .chain((!value.is_nan()).then_some((value, 1)))
        {
            sum += tally.fixed(value) * i128::from(direction);
            present += f64::from(direction);
            let index = sorted.partition_point(|other| *other < value);
            match (statistic, direction) {
                ("median", 1) => sorted.insert(index, value),
                ("median", _) => drop(sorted.drain(index..=index)),
                ("min" | "max", 1) => {
                    while contenders
                        .back()
                        .is_some_and(|last| values[*last] * sign >= value * sign)
                    {
                        contenders.pop_back();
                    }
                    contenders.push_back(place);
                }
                _ => drop(contenders.drain(
                    ..usize::from(contenders.front() == Some(&(place.wrapping_sub(count)))),
                )),
            }
        }
        match statistic {
            _ if present == 0.0 => f64::NAN,
            "sum" => tally.value(sum).clamp(f64::MIN, f64::MAX),
            "mean" => tally.mean(sum, present),
            "median" => sorted[(sorted.len() - 1) / 2] / 2.0 + sorted[sorted.len() / 2] / 2.0,
            _ => values[contenders[0]],
        }
    };
    values.iter().enumerate().map(step).collect()
}
