//! Gathers the rows of a panel into cells, one for each distinct pair of x and y, and gives each
//! cell a value. Cells come sorted by x and then by y, whatever the order of the rows.

use crate::base::parallel;
use crate::layer::Rows;
use crate::page::{Axis, Xy};
use crate::spec::Channel;
use crate::stat::{ExactSum, Moments, decimal_sum};

/// What a cell's value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Statistic {
    /// The count of its rows.
    Count,
    /// The level of `color` that its rows have, or NaN if they differ.
    Level,
    /// The weighted sum of their numbers in `color`.
    Sum,
    /// The weighted mean of those numbers.
    Mean,
}

pub(super) struct Cell {
    /// In data units.
    pub at: Xy<f64>,
    /// The value of the [`Statistic`].
    pub value: f64,
    /// The sum of the weights, or else the number of rows.
    pub count: f64,
    pub row_count: usize,
}

/// A row with a copy of its position, so that sorting need not look into the columns.
#[derive(Clone, Copy)]
struct PlacedRow {
    at: Xy<f64>,
    row: u32,
}

/// The cells that have rows.
pub(super) fn summarize(rows: &Rows, statistic: Statistic) -> Vec<Cell> {
    let x = rows.along(Axis::X);
    let y = rows.along(Axis::Y);
    let mut placed: Vec<PlacedRow> = (0..rows.len())
        .map(|row| PlacedRow {
            // Adding zero turns −0 into 0, so that the two sort together.
            at: Xy::new(x[row] + 0.0, y[row] + 0.0),
            row: row as u32,
        })
        .collect();
    parallel::sort(&mut placed, |a, b| {
        a.at.x.total_cmp(&b.at.x).then(a.at.y.total_cmp(&b.at.y))
    });

    placed
        .chunk_by(|a, b| a.at == b.at)
        .map(|members| summarize_cell(rows, members, statistic))
        .collect()
}

/// The cell of some `members`, which are all at one position.
fn summarize_cell(rows: &Rows, members: &[PlacedRow], statistic: Statistic) -> Cell {
    let colors = gather(rows, Channel::Color, members).unwrap_or_default();
    let weights = gather(rows, Channel::Weight, members);
    let weights = weights.as_deref();

    let count = weights.map_or(members.len() as f64, ExactSum::sum);
    let value = match statistic {
        Statistic::Count => count,
        Statistic::Level if colors.iter().all(|level| *level == colors[0]) => colors[0],
        Statistic::Level => f64::NAN,
        Statistic::Sum => weighted_sum(&colors, weights),
        Statistic::Mean if colors.len() == 1 => colors[0],
        Statistic::Mean => Moments::of(&colors, weights).mean,
    };
    Cell {
        at: members[0].at,
        value,
        count,
        row_count: members.len(),
    }
}

/// The values that some rows have in a channel, if the layer has it.
fn gather(rows: &Rows, channel: Channel, members: &[PlacedRow]) -> Option<Vec<f64>> {
    let column = rows.get(channel)?;
    let values = members.iter().map(|member| column[member.row as usize]);
    Some(values.collect())
}

/// Σ weight × value, kept within the finite doubles.
fn weighted_sum(values: &[f64], weights: Option<&[f64]>) -> f64 {
    decimal_sum(values, weights).clamp(f64::MIN, f64::MAX)
}
