//! Finds the gaps between rows in which a flexible curve swings far from the data.
//!
//! Nothing holds loess, or a polynomial of high degree, where there are no rows. A parabola through
//! the last few rows before a gap can reach a hundred times their range in the middle of it.

use super::sampling::CurvePoint;
use super::units::FitUnits;
use crate::layer::Rows;
use crate::page::Axis;
use crate::scale::Interval;

/// A curve strays if it leaves the range of y by this fraction of that range.
const CURVE_MARGIN: f64 = 0.5;
/// A band is meant to widen where rows are few, so it may go further.
const BAND_MARGIN: f64 = 1.0;
/// Where y is constant, a curve may still miss it by this fraction.
const ROUNDING_MARGIN: f64 = 1e-6;

/// Stretches of x, each from one row to the next, in ascending order.
#[derive(Default)]
pub(super) struct Gaps(pub Vec<Interval>);

impl Gaps {
    /// Whether some x is in a gap, and not at an end of it.
    pub fn contains(&self, x: f64) -> bool {
        let next = self.0.partition_point(|gap| gap.high <= x);
        self.0.get(next).is_some_and(|gap| gap.low < x)
    }

    /// The runs of some points, in order of x, that no gap parts.
    pub fn split<'p>(&self, points: &'p [CurvePoint]) -> impl Iterator<Item = &'p [CurvePoint]> {
        points.chunk_by(|a, b| !self.contains(a.x.midpoint(b.x)))
    }
}

/// A curve, and the rows that it should stay near.
pub(super) struct GapSearch<'a> {
    pub rows: &'a Rows,
    pub units: FitUnits,
    /// In order of x.
    pub points: &'a [CurvePoint],
    pub evaluate: &'a dyn Fn(&[f64]) -> Vec<CurvePoint>,
}

impl GapSearch<'_> {
    pub fn where_curve_strays(&self) -> Gaps {
        self.find(CURVE_MARGIN, |point| Interval::of([point.y]))
    }

    pub fn where_band_strays(&self) -> Gaps {
        self.find(BAND_MARGIN, |point| Interval::of(point.heights()))
    }

    /// The gaps in which the `heights` of some point are beyond those of the rows by a `margin`.
    fn find(&self, margin: f64, heights: fn(CurvePoint) -> Interval) -> Gaps {
        let transform = self.units.on(Axis::Y);
        let fitted = |range: Interval| range.mapped(|y| transform.forward(y));
        let is_beyond = |point: CurvePoint, range: Interval| {
            let slack = (margin * range.length()).max(ROUNDING_MARGIN * range.max_abs());
            let own = fitted(heights(point));
            own.low < range.low - slack || own.high > range.high + slack
        };

        let of_rows = fitted(Interval::of_many(self.rows.along(Axis::Y)));
        let mut suspects = self.points.to_vec();
        suspects.retain(|point| is_beyond(*point, of_rows));
        if suspects.is_empty() {
            return Gaps::default();
        }

        let mut x = self.rows.along(Axis::X).to_vec();
        x.sort_by(f64::total_cmp);
        let mut gaps = Gaps::default();
        for point in suspects {
            let after = x.partition_point(|x| *x <= point.x);
            let is_between_rows = 0 < after && after < x.len() && x[after - 1] < point.x;
            if !is_between_rows || gaps.contains(point.x) {
                continue;
            }

            // What the curve does at the rows themselves is no fault of the gap.
            let gap = Interval::between(x[after - 1], x[after]);
            let mut allowed = of_rows;
            for end in (self.evaluate)(&[gap.low, gap.high]) {
                allowed = allowed.union(fitted(heights(end)));
            }
            if is_beyond(point, allowed) {
                gaps.0.push(gap);
            }
        }
        gaps
    }
}
