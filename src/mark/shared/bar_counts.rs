//! The counts of a histogram, and its outline.

use crate::layer::{Group, Layer, Rows, Series};
use crate::page::{Axis, Point};
use crate::stat::{Edges, count_cells};

impl Layer<'_> {
    /// Each group's count in every bin.
    pub fn bin_counts(&self, rows: &Rows, axis: Axis, edges: &Edges) -> Vec<(Group, Vec<f64>)> {
        let count = |Series { group, rows }: Series| {
            let (values, bounds) = (
                rows.transformed(axis),
                [[0, 0], [edges.count() as i64 - 1, 0]],
            );
            let mut counts = vec![0.0; edges.count()];
            for ([bin, _], count) in count_cells(
                rows.len(),
                |rows| {
                    edges
                        .bins(&values[rows])
                        .into_iter()
                        .map(|bin| [bin as i64, 0])
                },
                rows.weights(),
                bounds,
            ) {
                counts[bin as usize] = count;
            }
            (group, counts)
        };
        self.series(rows).into_iter().map(count).collect()
    }
}

/// The line along the tops of some bars, from the foot of the first that is not empty to that of the
/// last. `at` gives the point at an edge and a height.
pub(crate) fn skyline(
    edges: &Edges,
    heights: &[f64],
    at: impl Fn(f64, f64) -> Point,
) -> Vec<Point> {
    let is_filled = |height: &f64| *height > 0.0;
    let Some((first, last)) = heights
        .iter()
        .position(is_filled)
        .zip(heights.iter().rposition(is_filled))
    else {
        return Vec::new();
    };
    let tops = (first..=last).flat_map(|bin| edges.of(bin).map(|edge| at(edge, heights[bin])));
    let mut points: Vec<Point> = [at(edges.of(first)[0], 0.0)]
        .into_iter()
        .chain(tops)
        .chain([at(edges.of(last)[1], 0.0)])
        .collect();
    points.dedup();
    points
}
