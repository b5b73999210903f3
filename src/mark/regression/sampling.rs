//! Chooses the points at which a curve is evaluated.
//!
//! A curve starts from an even [`grid`], and a [`Viewport`] halves its segments until they follow
//! it closely. That is done once in the curve's own range, for `plotc stats` and the domains, and
//! again for what a panel shows of it. So a zoom changes no number.

use crate::base::number;
use crate::defaults::mark::regression as defaults;
use crate::draw::Panel;
use crate::page::{Axis, Xy};
use crate::scale::{Interval, Transform, round_below};
use crate::stat::Edges;

/// More halvings than this would pass the precision of a double.
const MAX_ROUNDS: usize = 60;

/// A point of a curve and the edges of its band there, in data units. The edges are NaN where
/// there is no band.
#[derive(Clone, Copy)]
pub(super) struct CurvePoint {
    pub x: f64,
    pub y: f64,
    pub low: f64,
    pub high: f64,
}

impl CurvePoint {
    /// The y of the curve and of both edges.
    pub fn heights(self) -> [f64; 3] {
        [self.y, self.low, self.high]
    }
}

/// A value of a curve, less the error of a logarithm and its inverse.
pub(super) fn without_rounding_error(value: f64) -> f64 {
    const TRUSTED_DIGITS: usize = 14;
    number::significant(value, TRUSTED_DIGITS)
}

/// The ends of a range, and round values between them, so that a new row moves few of them.
pub(super) fn grid(range: Interval, min_segments: f64, unit: f64) -> Vec<f64> {
    let step = round_below(range.length() / min_segments / unit) * unit;
    let mut grid = vec![range.low];
    if step > 0.0 {
        for x in Edges::with_bin_width(range.low, range.high, 0.0, step).values {
            if range.low < x && x < range.high {
                grid.push(x);
            }
        }
    }
    grid.push(range.high);
    grid
}

/// A rectangle in which a curve must look smooth. A place in it is from 0 to 1 on each axis.
pub(super) struct Viewport {
    transforms: Xy<Transform>,
    /// In transformed units.
    ranges: Xy<Interval>,
    /// How far a segment may stray from the curve, as a fraction of the height.
    tolerance: f64,
    /// A segment narrower than this fraction of the width is never halved.
    min_width: f64,
}

impl Viewport {
    /// The rectangle that just holds some points, on axes with these transforms.
    pub fn around(points: &[CurvePoint], transforms: Xy<Transform>) -> Viewport {
        let x = Interval::of(points.iter().map(|point| transforms.x.forward(point.x)));
        let heights = points.iter().flat_map(|point| point.heights());
        let y = Interval::of(heights.map(|y| transforms.y.forward(y)));

        let is_flat = y.length() <= defaults::ROUNDING_ERROR * y.max_abs();
        let tolerance = if is_flat {
            f64::INFINITY
        } else {
            defaults::CURVE_TOLERANCE
        };
        Viewport {
            transforms,
            ranges: Xy::new(x, y),
            tolerance,
            min_width: defaults::MIN_SEGMENT_FRACTION,
        }
    }

    /// The frame of a panel.
    pub fn of_panel(panel: &Panel) -> Viewport {
        let transforms = Xy::from_fn(|axis| panel.scales[axis].kind().transform());
        let [top_left, _, bottom_right, _] = panel.frame.corners();
        let ranges = Xy::from_fn(|axis| {
            let scale = &panel.scales[axis];
            let from = scale.transformed_at(top_left[axis]);
            Interval::between(from, scale.transformed_at(bottom_right[axis]))
        });
        Viewport {
            transforms,
            ranges,
            tolerance: defaults::PAGE_TOLERANCE / panel.frame.height(),
            min_width: defaults::MIN_SEGMENT_WIDTH / panel.frame.width(),
        }
    }

    /// Some points in order of x, with as many more from `evaluate` as this view needs.
    pub fn refine(
        &self,
        mut points: Vec<CurvePoint>,
        evaluate: impl Fn(&[f64]) -> Vec<CurvePoint>,
    ) -> Vec<CurvePoint> {
        for _ in 0..MAX_ROUNDS {
            let middles = self.middles_of_coarse_segments(&points);
            if middles.is_empty() || points.len() > defaults::MAX_CURVE_POINTS {
                break;
            }
            points.extend(evaluate(&middles));
            points.sort_by(|a, b| a.x.total_cmp(&b.x));
        }
        points
    }

    /// The x at which to halve each segment in view that is too long or strays too far.
    fn middles_of_coarse_segments(&self, points: &[CurvePoint]) -> Vec<f64> {
        let places: Vec<CurvePoint> = points.iter().map(|point| self.place(*point)).collect();
        let mut bends = vec![0.0];
        bends.extend(
            places
                .windows(3)
                .map(|near| bend(near[0], near[1], near[2])),
        );
        bends.push(0.0);

        let mut middles = Vec::new();
        for start in 0..points.len() - 1 {
            let end = start + 1;
            let width = places[end].x - places[start].x;
            let is_in_view = places[end].x > 0.0 && places[start].x < 1.0;
            if !is_in_view || !width.is_finite() || width < self.min_width {
                continue;
            }

            // A chord of width h misses a parabola by f″ h² / 8.
            let error = bends[start].max(bends[end]) * width * width / 8.0;
            if error <= self.tolerance && width <= defaults::MAX_SEGMENT_FRACTION {
                continue;
            }

            let transform = self.transforms.x;
            let (from, to) = (points[start].x, points[end].x);
            let middle = transform.inverse(transform.forward(from).midpoint(transform.forward(to)));
            if from < middle && middle < to {
                middles.push(middle);
            }
        }
        middles
    }

    /// A point as fractions of the rectangle.
    fn place(&self, point: CurvePoint) -> CurvePoint {
        let fraction = |axis: Axis, value: f64| {
            self.ranges[axis].fraction(self.transforms[axis].forward(value))
        };
        // What the curve does far above or below the rectangle needs no detail.
        let height = |y: f64| fraction(Axis::Y, y).clamp(-0.5, 1.5);
        CurvePoint {
            x: fraction(Axis::X, point.x),
            y: height(point.y),
            low: height(point.low),
            high: height(point.high),
        }
    }
}

/// The greatest |f″| of the curve and its edges at a place, from the places on either side.
fn bend(before: CurvePoint, at: CurvePoint, after: CurvePoint) -> f64 {
    let mut greatest: f64 = 0.0;
    for (line, height) in at.heights().into_iter().enumerate() {
        let slope_before = (height - before.heights()[line]) / (at.x - before.x);
        let slope_after = (after.heights()[line] - height) / (after.x - at.x);
        let second_derivative = 2.0 * (slope_after - slope_before) / (after.x - before.x);
        // `max` passes over the NaN of an edge that is not there.
        greatest = greatest.max(second_derivative.abs());
    }
    greatest
}
