//! Where the cells of a heat map meet along one axis, in transformed units.
//!
//! Cells meet halfway between their centres. But where the grid has a gap, the cells on either side
//! keep the typical width, and the gap is left empty.

use crate::mark::shared::pool::Pool;
use crate::page::Axis;
use crate::stat::{Edges, distinct, quantile};

/// Centres that are further apart than so many typical widths have a gap between them.
const MAX_NEIGHBOR_DISTANCE: f64 = 1.5;

/// The edges of the cells of the panels that share a scale. A lone cell is one `unit` wide.
pub(super) fn of_cells(pool: &Pool<'_>, axis: Axis, unit: f64) -> Edges {
    let kind = &pool.panels[0].panel.axes[axis];
    if let Some(levels) = kind.levels() {
        return Edges::with_bin_count(-0.5, levels.len() as f64 - 0.5, levels.len());
    }

    let transform = kind.transform();
    let positions = pool.panels.iter().flat_map(|rows| rows.along(axis));
    let transformed = positions.map(|value| transform.forward(*value));
    let centers = distinct(transformed, usize::MAX).unwrap_or_default();
    let width = median_spacing(&centers).unwrap_or(unit);
    around_centers(&centers, width)
}

/// The median distance between neighbouring centres, if there are two or more.
fn median_spacing(centers: &[f64]) -> Option<f64> {
    /// This type does not interpolate, so the median is a distance that occurs.
    const QUANTILE_TYPE: usize = 1;

    let distances: Vec<f64> = centers.windows(2).map(|pair| pair[1] - pair[0]).collect();
    if distances.is_empty() {
        return None;
    }
    Some(quantile(&distances, None, 0.5, QUANTILE_TYPE))
}

/// The edges about some rising centres, whose cells have a typical `width`.
fn around_centers(centers: &[f64], width: f64) -> Edges {
    let first = centers.first().copied().unwrap_or(0.0);
    let last = centers.last().copied().unwrap_or(0.0);

    let mut edges = vec![first - width / 2.0];
    for pair in centers.windows(2) {
        let distance = pair[1] - pair[0];
        if distance > width * MAX_NEIGHBOR_DISTANCE {
            edges.push(pair[0] + width / 2.0);
            edges.push(pair[1] - width / 2.0);
        } else {
            edges.push(pair[0] + distance / 2.0);
        }
    }
    edges.push(last + width / 2.0);
    Edges::from_breaks(edges)
}
