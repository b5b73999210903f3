//! The note on a bin so full that the transfer function leaves the rest next to no ink.
//!
//! The paper's MRI image has such a peak, its background, and is much clearer with it removed
//! (section 3, Figures 14 and 15). The note gives the filter that does so.

use serde_json::Value;

use super::overplotting::MeasuredPanel;
use crate::base::number;
use crate::diagnostic::{Code, Problem};
use crate::expr;
use crate::layer::Layer;
use crate::mark::shared::grid::Grid;
use crate::page::{Axis, Xy};
use crate::stat::Cell;

/// A peak holds at least this many times as much as the next fullest bin.
const MIN_PEAK_RATIO: f64 = 5.0;
/// If the next fullest bin holds less than this, the rest have no structure to lose.
const MIN_NEXT_COUNT: f64 = 3.0;

/// The note, if the layer's fullest bin is in this panel and flattens the others.
pub(super) fn note(layer: &Layer<'_>, panel: &MeasuredPanel<'_>) -> Option<Problem> {
    let bins = &panel.histogram.bins;
    let peak = bins.iter().find(|bin| bin.count == panel.transfer.n_max)?;
    let others = bins.iter().filter(|bin| bin.cell != peak.cell);
    let next_count = others.map(|bin| bin.count).reduce(f64::max)?;

    let is_linear = panel.transfer.n_crit().is_none();
    if is_linear || peak.count < MIN_PEAK_RATIO * next_count || next_count < MIN_NEXT_COUNT {
        return None;
    }

    let message = format!(
        "one bin holds {} rows and the next only {}, which flattens all the others",
        number::readable(peak.count),
        number::readable(next_count)
    );
    let Xy { x, y } = peak_conditions(layer, &panel.histogram.grid, peak.cell);
    let help = format!("to see the rest, add the step `filter: not ({x} and {y})`");
    let note = Problem::note(Code::DominantBin, message);
    Some(note.at(layer.span).help(help))
}

/// The expression on each axis that selects the peak: one point if most of its rows tie there, and
/// else the whole bin.
fn peak_conditions(layer: &Layer<'_>, grid: &Grid<'_>, peak: Cell) -> Xy<String> {
    let tie = majority_point(grid, peak);
    let extents = grid.extents(peak);
    Xy::from_fn(|axis| {
        let kind = &layer.axes[axis];
        let column = expr::column_reference(layer.columns[axis].as_deref().unwrap_or_default());
        match tie {
            Some(point) => format!("{column} == {}", literal(kind.json(point[axis]))),
            None => {
                let min = literal(kind.transformed_json(extents[axis].min));
                let max = literal(kind.transformed_json(extents[axis].max));
                format!("{column} >= {min} and {column} <= {max}")
            }
        }
    })
}

/// The point, in data units, at which more than half of a bin's rows lie, if there is one.
fn majority_point(grid: &Grid<'_>, cell: Cell) -> Option<Xy<f64>> {
    /// A bin with more rows is judged by an evenly spaced sample of them.
    const MAX_SAMPLE: usize = 100_000;

    let rows = grid.rows_in(&[cell]);
    let x = grid.rows.along(Axis::X);
    let y = grid.rows.along(Axis::Y);
    let sample = rows.iter().step_by(1 + rows.len() / MAX_SAMPLE);
    let mut points: Vec<Xy<f64>> = sample.map(|&row| Xy::new(x[row], y[row])).collect();

    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let majority = points
        .chunk_by(|a, b| a == b)
        .find(|ties| ties.len() * 2 > points.len())?;
    Some(majority[0])
}

/// A number or a date, as it is written in an expression.
fn literal(value: Value) -> String {
    match value {
        Value::String(date) => format!("'{date}'"),
        number => number.to_string(),
    }
}
