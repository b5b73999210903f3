//! The `summary` option: takes a layer's rows, and gives a count, a sum or a mean for each slot and
//! group.

use schemars::JsonSchema;
use serde::Deserialize;

use super::is_counting;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::{Layer, Rows};
use crate::mark::shared::by_slot::BySlot;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::weights;
use crate::scale::AxisKind;
use crate::stat::{Moments, decimal_sum};

/// What is made of rows that share a category and a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Summary {
    Sum,
    Mean,
}

/// The value of each group in each slot, as the options ask for it. A note tells of rows that were
/// added up where no `summary` asked for that.
pub(super) fn summarize<'a>(
    layer: &'a Layer<'a>,
    summary: Option<&Spanned<Summary>>,
    mean: Option<&Spanned<Mean>>,
    report: &mut Report,
) -> Result<BySlot<'a, f64>, Reported> {
    let statistic = report.catch(Statistic::choose(layer, summary, mean))?;

    let mut combines_rows = false;
    let values = BySlot::compute(layer, |rows| {
        combines_rows |= rows.len() > 1;
        // A sum may overflow, and no scale can show infinity.
        statistic.of(layer, &rows).clamp(f64::MIN, f64::MAX)
    });

    if statistic == Statistic::Sum && summary.is_none() && combines_rows {
        let message = "rows that share a category are added up";
        let note = Problem::note(Code::RowsCombined, message).at(layer.span);
        report.add(note.help("state `summary: sum` or `summary: mean`"));
    }
    Ok(values)
}

/// How the rows of one group in one slot become one value. Each takes account of weights.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Statistic {
    Count,
    Sum,
    Mean,
    GeometricMean,
}

impl Statistic {
    /// Fails if an option would have no effect, or if the layer's columns cannot be added up.
    fn choose(
        layer: &Layer<'_>,
        summary: Option<&Spanned<Summary>>,
        mean: Option<&Spanned<Mean>>,
    ) -> Result<Statistic, Problem> {
        let axis = layer.value_axis();
        if let Some(summary) = summary
            && is_counting(layer)
        {
            let message = "with no column of values, rows are counted";
            let help = format!(
                "name the values with `{}`, or remove `summary`",
                axis.name()
            );
            return Err(Problem::error(Code::UnusedOption, message)
                .at(summary.span)
                .help(help));
        }

        if summary.is_some_and(|summary| summary.value == Summary::Mean) {
            let is_geometric = Mean::geometric_axes(mean, layer, &[axis])?[axis];
            return Ok(if is_geometric {
                Statistic::GeometricMean
            } else {
                Statistic::Mean
            });
        }

        if let Some(mean) = mean {
            let problem = Problem::error(Code::UnusedOption, "this layer takes no mean");
            return Err(problem.at(mean.span).help("add `summary: mean`"));
        }
        if matches!(layer.axes[axis], AxisKind::Date) {
            let message = "dates cannot be added up, and have no zero";
            let help = "put numbers on this axis, or set `orientation`";
            return Err(layer.error(Code::WrongColumnType, message).help(help));
        }
        weights::check_countable(layer)?;
        Ok(if is_counting(layer) {
            Statistic::Count
        } else {
            Statistic::Sum
        })
    }

    fn of(self, layer: &Layer<'_>, rows: &Rows) -> f64 {
        let axis = layer.value_axis();
        let weights = rows.weights();
        match self {
            Statistic::Count => rows.count(),
            Statistic::Sum => decimal_sum(rows.along(axis), weights),
            Statistic::Mean => Moments::of(rows.along(axis), weights).mean,
            Statistic::GeometricMean => {
                let mean_log = Moments::of(&rows.transformed(axis), weights).mean;
                layer.axes[axis].transform().inverse(mean_log)
            }
        }
    }
}
