//! The columns or the rows of a heat map, and where they meet along their axis.
//!
//! Cells meet halfway between their centres, however uneven those are. But where the centres skip
//! places of a regular grid or break off, as years with no survey do, the cells on either side keep
//! their width and leave a gap.

use crate::diagnostic::{Code, Problem};
use crate::layer::Layer;
use crate::mark::shared::pool::Pool;
use crate::page::Axis;
use crate::scale::{AxisKind, Interval, Transform};
use crate::stat::{Edges, distinct, quantile};

/// A step this near to another, as a fraction of it, is equal to it. Months differ by a tenth.
const EQUAL_STEP_TOLERANCE: f64 = 0.12;
/// Steps of up to so many times the shortest may be skips on a grid. A longer one may be a whole
/// multiple by chance, as in the doses 1, 2, 5, 10.
const MAX_SMALL_MULTIPLE: f64 = 4.0;
/// On a grid, a step of over so many times the grid's own is a gap.
const MAX_STEP_ON_GRID: f64 = 1.5;
/// Elsewhere, a gap is a step of over so many times the length of those beside it.
const MAX_STEP_OFF_GRID: f64 = 4.0;

/// A note speaks up if gaps take at least this fraction of the axis.
const MAX_BLANK_FRACTION: f64 = 0.5;
/// It does too if one cell is over so many times as wide as another.
const MAX_WIDTH_RATIO: f64 = 8.0;

/// The columns, or the rows, of the panels that share a scale.
pub(super) struct Strips {
    /// The distinct positions of the rows, rising, in data units.
    pub positions: Vec<f64>,
    /// In transformed units. A gap is a bin that holds no position.
    pub edges: Edges,
}

impl Strips {
    /// A lone strip is one `unit` wide.
    pub fn of(pool: &Pool<'_>, axis: Axis, unit: f64) -> Strips {
        let values = pool.panels.iter().flat_map(|rows| rows.along(axis));
        // Adding zero turns −0 into 0.
        let positions = distinct(values.map(|value| value + 0.0), usize::MAX).unwrap_or_default();

        let kind = &pool.panels[0].panel.axes[axis];
        if let Some(levels) = kind.levels() {
            let edges = Edges::with_bin_count(-0.5, levels.len() as f64 - 0.5, levels.len());
            return Strips { positions, edges };
        }

        let transform = kind.transform();
        let mut centers: Vec<f64> = positions.iter().map(|at| transform.forward(*at)).collect();
        centers.dedup();
        let edges = match centers[..] {
            [] => Edges::from_breaks(vec![-unit / 2.0, unit / 2.0]),
            [only] => Edges::from_breaks(vec![only - unit / 2.0, only + unit / 2.0]),
            _ => around_centers(&centers, kind),
        };
        Strips { positions, edges }
    }

    /// The note that the positions are so uneven that the cells are hard to read.
    pub fn uneven_note(&self, layer: &Layer<'_>, axis: Axis) -> Option<Problem> {
        let kind = &layer.axes[axis];
        if kind.levels().is_some() || self.positions.len() < 2 {
            return None;
        }
        let mut widths = Vec::new();
        for &position in &self.positions {
            let bin = self.edges.bin(kind.transform().forward(position));
            widths.push(self.edges.bin_extent(bin).length());
        }
        let filled_fraction = widths.iter().sum::<f64>() / self.edges.extent().length();
        let width_range = Interval::of(widths);

        let effect = if 1.0 - filled_fraction >= MAX_BLANK_FRACTION {
            "much of the axis has no cells"
        } else if width_range.high > width_range.low * MAX_WIDTH_RATIO {
            "some cells are far larger than others"
        } else {
            return None;
        };
        let message = format!("the steps of {} are uneven, so {effect}", axis.name());

        let could_be_log =
            matches!(kind, AxisKind::Number(Transform::Linear)) && self.positions[0] > 0.0;
        let help = if could_be_log {
            "give the axis `scale: log`, or `type: category` for cells of one size"
        } else {
            "give the axis `type: category` for cells of one size"
        };
        let note = Problem::note(Code::UnevenSteps, message);
        Some(note.at(layer.span).help(help))
    }
}

/// The edges about two or more rising centres.
fn around_centers(centers: &[f64], kind: &AxisKind) -> Edges {
    let steps: Vec<f64> = centers.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let grid_step = grid_step(centers, &steps, kind);

    // How far the cells on the two sides of each step reach into it, together.
    let mut reaches = Vec::new();
    for (index, &step) in steps.iter().enumerate() {
        reaches.push(match grid_step {
            Some(usual) if step > usual * MAX_STEP_ON_GRID => usual,
            Some(_) => step,
            None => match step_beside(&steps, index, kind) {
                Some(usual) if step > usual * MAX_STEP_OFF_GRID => usual,
                _ => step,
            },
        });
    }

    let first_width = grid_step.unwrap_or(reaches[0]);
    let last_width = grid_step.unwrap_or(reaches[reaches.len() - 1]);
    let mut edges = vec![centers[0] - first_width / 2.0];
    for (pair, reach) in centers.windows(2).zip(reaches) {
        edges.push(pair[0] + reach / 2.0);
        if reach < pair[1] - pair[0] {
            edges.push(pair[1] - reach / 2.0);
        }
    }
    edges.push(centers[centers.len() - 1] + last_width / 2.0);
    Edges::from_breaks(edges)
}

/// The step of the regular grid that the centres lie on, if they lie on one.
fn grid_step(centers: &[f64], steps: &[f64], kind: &AxisKind) -> Option<f64> {
    let shortest = Interval::of_many(steps).low;
    let Some(multiple) = greatest_multiple(steps, shortest, kind) else {
        return majority_step(steps);
    };
    let skips_few_places = multiple > 1.0 && multiple <= MAX_SMALL_MULTIPLE;
    if skips_few_places {
        return Some(shortest);
    }

    // Dates, and numbers far from zero such as years, are not doses, and may skip many places.
    let span = centers[centers.len() - 1] - centers[0];
    let may_skip_many = match kind {
        AxisKind::Date => true,
        AxisKind::Number(Transform::Linear) => centers[0] > span,
        _ => false,
    };
    majority_step(steps).or(may_skip_many.then_some(shortest))
}

/// How many times `unit` the longest step is, if every step is a whole multiple of it.
fn greatest_multiple(steps: &[f64], unit: f64, kind: &AxisKind) -> Option<f64> {
    let mut greatest: f64 = 1.0;
    for step in steps {
        let multiple = step / unit;
        // Months differ, and that adds up: March to June is 3.3 times as long as February.
        let tolerance = match kind {
            AxisKind::Date => EQUAL_STEP_TOLERANCE * multiple.round(),
            _ => EQUAL_STEP_TOLERANCE,
        };
        if (multiple - multiple.round()).abs() > tolerance {
            return None;
        }
        greatest = greatest.max(multiple.round());
    }
    Some(greatest)
}

/// The length that more than half of the steps have, if there is one.
fn majority_step(steps: &[f64]) -> Option<f64> {
    /// This type does not interpolate, so the median is a step that occurs.
    const QUANTILE_TYPE: usize = 1;

    let median = quantile(steps, None, 0.5, QUANTILE_TYPE);
    let is_equal = |step: &&f64| (**step - median).abs() <= median * EQUAL_STEP_TOLERANCE;
    let equal_count = steps.iter().filter(is_equal).count();
    (equal_count * 2 > steps.len()).then_some(median)
}

/// The longer of the steps on either side of one, which shows whether that one is a break.
fn step_beside(steps: &[f64], index: usize, kind: &AxisKind) -> Option<f64> {
    let before = index.checked_sub(1).map(|previous| steps[previous]);
    let after = steps.get(index + 1).copied();
    match (before, after, kind) {
        (Some(before), Some(after), _) => Some(before.max(after)),
        (_, _, AxisKind::Date) => before.or(after),
        // Numbers often end with a long step by design, as the doses 1, 2, 5, 10, 100 do.
        _ => None,
    }
}
