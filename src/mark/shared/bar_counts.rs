//! What a histogram shares with the diagonal of a scatter plot matrix: the count of each group in
//! each bin, the outline of the bars, and their rows in `plotc stats`.
//!
//! Edges are in transformed units, so that the bins of a log axis are equally wide on the page.

use crate::base::number;
use crate::layer::{Group, Layer, Record, Rows, record};
use crate::page::{Axis, Point};
use crate::stat::{Binning, CellBounds, Edges, Extent};

/// The histogram of one group.
pub(crate) struct GroupCounts {
    pub group: Group,
    /// The sum of the weights in each bin, empty bins included.
    pub counts: Vec<f64>,
}

/// The histogram of each group among some rows, in the order of the groups.
pub(crate) fn by_group(
    layer: &Layer<'_>,
    rows: &Rows,
    axis: Axis,
    edges: &Edges,
) -> Vec<GroupCounts> {
    let mut groups = Vec::new();
    for series in layer.series(rows) {
        groups.push(GroupCounts {
            group: series.group,
            counts: count_in_bins(&series.rows, axis, edges),
        });
    }
    groups
}

/// The sum of the weights of some rows in each bin.
pub(crate) fn count_in_bins(rows: &Rows, axis: Axis, edges: &Edges) -> Vec<f64> {
    // The bins are counted as a grid that has one row.
    let bounds = CellBounds {
        min: [0, 0],
        max: [edges.count() as i64 - 1, 0],
    };
    let cell_of_bin = |bin: usize| [bin as i64, 0];
    let values = rows.transformed(axis);
    let binning = Binning::new(rows.len(), bounds, |batch| {
        edges.bins(&values[batch]).into_iter().map(cell_of_bin)
    });

    let mut counts = vec![0.0; edges.count()];
    for ([bin, _], count) in binning.counts(rows.weights()) {
        counts[bin as usize] = count;
    }
    counts
}

/// The line along the tops of some bars, from the foot of the first that is not empty to that of
/// the last. `at` gives the point at an edge and a height.
pub(crate) fn outline(
    edges: &Edges,
    heights: &[f64],
    at: impl Fn(f64, f64) -> Point,
) -> Vec<Point> {
    let first = heights.iter().position(|height| *height > 0.0);
    let last = heights.iter().rposition(|height| *height > 0.0);
    let (Some(first), Some(last)) = (first, last) else {
        return Vec::new();
    };

    let mut points = vec![at(edges.bin_extent(first).min, 0.0)];
    for (bin, &height) in (first..).zip(&heights[first..=last]) {
        let sides = edges.bin_extent(bin);
        points.push(at(sides.min, height));
        points.push(at(sides.max, height));
    }
    points.push(at(edges.bin_extent(last).max, 0.0));
    points.dedup();
    points
}

/// The row of one group's bar in `plotc stats`. Its edges are `x0` and `x1` on either axis.
pub(crate) fn bar_record(
    layer: &Layer<'_>,
    axis: Axis,
    bin: Extent,
    count: f64,
    group: Group,
) -> Record {
    let kind = &layer.axes[axis];
    record([
        ("x0", kind.transformed_json(bin.min)),
        ("x1", kind.transformed_json(bin.max)),
        ("count", number::json(count)),
        ("group", layer.aesthetics.group_json(group)),
    ])
}
