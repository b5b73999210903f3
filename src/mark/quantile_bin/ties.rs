//! The note that tied values have merged the cuts of an axis, or made its strips uneven.
//!
//! A reader takes each strip to hold its nominal fraction of the rows. With rounded data it may
//! not: in the article's example, many mothers' weights were rounded to 5 pounds.

use super::grid::Grid;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem};
use crate::layer::Layer;
use crate::page::Axis;
use crate::scale::Interval;

/// A strip is uneven if its count is further than this fraction from the nominal count.
const RELATIVE_TOLERANCE: f64 = 0.2;
/// It must also be out by more than so many rows, as a few rows cannot be divided evenly.
const ABSOLUTE_TOLERANCE: f64 = 1.5;

/// A note on the first scale of an axis whose strips are not as the `probabilities` ask.
pub(super) fn note(
    layer: &Layer<'_>,
    grids: &[Grid],
    axis: Axis,
    probabilities: &[f64],
) -> Option<Problem> {
    for facet in 0..grids.len() {
        let counts = strip_counts(layer, grids, facet, axis);
        if let Some(effect) = effect_of_ties(&counts, probabilities) {
            let column = quoted(layer.columns[axis].as_deref().unwrap_or_default());
            let message = format!("ties in {column} {effect}");
            return Some(Problem::note(Code::UnevenBins, message).at(layer.span));
        }
    }
    None
}

/// The count in each strip of one panel's axis, over all the panels that share its scale.
fn strip_counts(layer: &Layer<'_>, grids: &[Grid], facet: usize, axis: Axis) -> Vec<f64> {
    let scale_group = layer.facets[facet].panel.scale_group[axis];
    let mut counts = vec![0.0; grids[facet].cuts[axis].strip_count()];
    for (rows, grid) in layer.facets.iter().zip(grids) {
        if rows.panel.scale_group[axis] == scale_group {
            for bin in &grid.bins {
                counts[bin.strip[axis]] += bin.count;
            }
        }
    }
    counts
}

/// What ties do to strips that have these `counts`, if anything, as the rest of a sentence.
fn effect_of_ties(counts: &[f64], probabilities: &[f64]) -> Option<String> {
    let total: f64 = counts.iter().sum();
    if total == 0.0 {
        return None;
    }

    let held = percentages(counts, total);
    let nominal_strips = probabilities.len() + 1;
    if counts.len() < nominal_strips {
        let before = counted(nominal_strips, "strip");
        let after = counts.len();
        Some(format!(
            "merge its {before} into {after}, holding {held} of the rows"
        ))
    } else if are_uneven(counts, total, probabilities) {
        Some(format!(
            "make its strips uneven: they hold {held} of the rows"
        ))
    } else {
        None
    }
}

/// Whether any strip is far from holding the fraction between its two probabilities.
fn are_uneven(counts: &[f64], total: f64, probabilities: &[f64]) -> bool {
    let bounds = [&[0.0], probabilities, &[1.0]].concat();
    for (count, ends) in counts.iter().zip(bounds.windows(2)) {
        let fraction = ends[1] - ends[0];
        let tolerance = (RELATIVE_TOLERANCE * total * fraction).max(ABSOLUTE_TOLERANCE);
        if (count - total * fraction).abs() > tolerance {
            return true;
        }
    }
    false
}

/// The range of the parts that the occupied strips have of the total, as "7.5% to 14.2%".
fn percentages(counts: &[f64], total: f64) -> String {
    let occupied = counts.iter().filter(|count| **count > 0.0);
    let range = Interval::of(occupied.map(|count| (count / total * 1000.0).round() / 10.0));
    if range.low < range.high {
        format!("{}% to {}%", range.low, range.high)
    } else {
        format!("{}%", range.low)
    }
}
