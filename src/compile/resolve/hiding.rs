//! Keeps a later layer from hiding an earlier one.
//!
//! Bars and areas are made see-through. A heat map's colours must match its legend, so it stays
//! opaque, and a diagnostic counts the rows under it.

use rustc_hash::FxHashSet;

use super::rivals::{Rivals, hides_bars};
use super::rows::LayerRows;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Dodge, Footprint, Rows};
use crate::page::{Axis, Xy};
use crate::scale::Transform;
use crate::spec::Channel;
use crate::stat::{distinct, min_gap};

pub(super) fn reveal_earlier_layers(
    layers: &mut [LayerRows<'_>],
    rivals: &Rivals,
    report: &mut Report,
) {
    for index in 0..layers.len() {
        let layer = &layers[index];
        let plan = layer.source.plan;
        let mut covers_data = false;
        for (under_index, under) in layers[..index].iter().enumerate() {
            if !has_data_in_frame(under) || rivals.are_side_by_side(index, under_index) {
                continue;
            }
            if plan.rises_along.is_some() {
                covers_data |= !are_both_bars(layer, under) || hides_bars(layer, under);
            }
            if plan.footprint == Footprint::Cells
                && let Some(problem) = check_cells(layer, under)
            {
                report.add(problem.at(layer.source.checked.span));
            }
        }
        layers[index].aesthetics.covers_data = covers_data;
    }
}

fn has_data_in_frame(layer: &LayerRows<'_>) -> bool {
    layer.source.checked.definition.reads_data
        && layer.source.plan.footprint != Footprint::SideColumn
}

fn are_both_bars(layer: &LayerRows<'_>, other: &LayerRows<'_>) -> bool {
    let plan = layer.source.plan;
    layer.mark_name() == other.mark_name()
        && plan.slots == other.source.plan.slots
        && plan.dodge != Dodge::Never
}

/// Tells of the rows of a layer that lie `under` the cells of another.
fn check_cells(layer: &LayerRows<'_>, under: &LayerRows<'_>) -> Option<Problem> {
    let opacity = layer.aesthetics.base().opacity;
    if opacity < 1.0 {
        return None;
    }

    let mut row_count = 0;
    let mut hidden_count = 0;
    for (cell_rows, rows) in layer.facets.iter().zip(&under.facets) {
        let cells = Cells::of(cell_rows);
        row_count += rows.len();
        hidden_count += rows.points().filter(|point| cells.cover(*point)).count();
    }
    if hidden_count == 0 {
        return None;
    }

    let message = format!(
        "this `{}` layer covers {} of {row_count} in an earlier `{}` layer",
        layer.mark_name(),
        counted(hidden_count, "row"),
        under.mark_name()
    );
    if under.source.plan.footprint != Footprint::Cells {
        let help = format!("list the `{}` layer first", layer.mark_name());
        return Some(Problem::warning(Code::HiddenMarks, message).help(help));
    }

    // Some cells may well be drawn again, to pick them out.
    let problem = if hidden_count < row_count {
        Problem::note(Code::HiddenMarks, message)
    } else {
        Problem::warning(Code::HiddenMarks, message)
    };
    Some(problem.help("give each a panel of its own, or write one as `text` over the other"))
}

/// The cells that a layer fills in one panel.
struct Cells {
    axes: Xy<CellAxis>,
    /// The column and row of each. `None` if all are filled, as they are by counts.
    filled: Option<FxHashSet<[usize; 2]>>,
}

impl Cells {
    fn of(rows: &Rows) -> Cells {
        let mut cells = Cells {
            axes: Xy::from_fn(|axis| CellAxis::of(rows, axis)),
            filled: None,
        };
        if rows.get(Channel::Color).is_some() {
            cells.filled = Some(rows.points().filter_map(|at| cells.find(at)).collect());
        }
        cells
    }

    fn find(&self, point: Xy<f64>) -> Option<[usize; 2]> {
        Some([self.axes.x.find(point.x)?, self.axes.y.find(point.y)?])
    }

    fn cover(&self, point: Xy<f64>) -> bool {
        let Some(cell) = self.find(point) else {
            return false;
        };
        let filled = self.filled.as_ref();
        filled.is_none_or(|filled| filled.contains(&cell))
    }
}

/// The columns or the rows of some cells.
struct CellAxis {
    transform: Transform,
    /// Rising, in transformed units.
    centers: Vec<f64>,
    half_width: f64,
}

impl CellAxis {
    fn of(rows: &Rows, axis: Axis) -> CellAxis {
        let kind = &rows.panel.axes[axis];
        let places = rows.transformed(axis);
        let centers = distinct(places.iter().copied(), usize::MAX).unwrap_or_default();
        let width = match kind.levels() {
            Some(_) => 1.0,
            None => min_gap(&centers).unwrap_or(kind.unit()),
        };
        CellAxis {
            transform: kind.transform(),
            centers,
            half_width: width / 2.0,
        }
    }

    /// The index of the cell that holds a place, which is in data units.
    fn find(&self, place: f64) -> Option<usize> {
        let place = self.transform.forward(place);
        let index = self
            .centers
            .partition_point(|center| center + self.half_width < place);
        let distance = (self.centers.get(index)? - place).abs();
        (distance <= self.half_width).then_some(index)
    }
}
