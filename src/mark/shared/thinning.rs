//! Leaves out the points of a curve that are too close together to be seen.

use crate::defaults::mark::curve as defaults;
use crate::page::{Axis, Point};

/// The points that give the same picture as all those of a curve which runs along an `axis`. Of
/// each narrow strip across that axis, the first, the last and the two extremes are kept.
pub(crate) fn thinned(points: &[Point], axis: Axis) -> Vec<Point> {
    let strip_of = |point: &Point| (point[axis] / defaults::STRIP_WIDTH).floor();
    let mut kept = Vec::new();
    for strip in points.chunk_by(|a, b| strip_of(a) == strip_of(b)) {
        let height = |index: usize| strip[index][axis.other()];
        let mut least = 0;
        let mut greatest = 0;
        for index in 1..strip.len() {
            if height(index) < height(least) {
                least = index;
            }
            if height(index) > height(greatest) {
                greatest = index;
            }
        }

        let last = strip.len() - 1;
        let mut indices = vec![0, least.min(greatest), least.max(greatest), last];
        indices.dedup();
        kept.extend(indices.into_iter().map(|index| strip[index]));
    }
    kept
}
