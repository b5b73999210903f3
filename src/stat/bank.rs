//! Cleveland's banking to 45 degrees: the aspect ratio at which slopes are best compared.
//!
//! Each method takes one or more line segments, measured as if the panel were square, and gives
//! the panel's width over its height. At a ratio a, a segment of slope s is drawn with slope s / a.

use std::f64::consts::FRAC_PI_4;

use super::{Extent, Moments, median, sums};

/// A line segment that is neither horizontal nor vertical. Its direction is ignored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    run: f64,
    rise: f64,
}

impl Segment {
    /// `None` for a horizontal or a vertical segment, which no aspect ratio changes.
    pub fn between([x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> Option<Segment> {
        let segment = Segment {
            run: (x1 - x0).abs(),
            rise: (y1 - y0).abs(),
        };
        segment.slope().is_normal().then_some(segment)
    }

    fn slope(&self) -> f64 {
        self.rise / self.run
    }
}

/// The ratio at which the median absolute slope is 1.
pub(crate) fn by_median(segments: &[Segment]) -> f64 {
    median(&slopes(segments), None)
}

/// The ratio at which the mean absolute slope is 1.
pub(crate) fn by_mean(segments: &[Segment]) -> f64 {
    Moments::of(&slopes(segments), None).mean
}

/// The ratio at which the mean absolute orientation is 45 degrees.
pub(crate) fn by_orientation(segments: &[Segment]) -> f64 {
    bisect_orientation(segments, |_| 1.0)
}

/// The ratio at which the mean absolute orientation, weighted by drawn length, is 45 degrees.
pub(crate) fn by_weighted_orientation(segments: &[Segment]) -> f64 {
    bisect_orientation(segments, |drawn| libm::hypot(drawn.rise, drawn.run))
}

/// Solves Σ w (θ − 45°) = 0, where θ is a segment's orientation as drawn and w its `weight`.
///
/// Orientations fall as the ratio grows, and the root is between the least slope and the greatest,
/// so bisection finds it.
fn bisect_orientation(segments: &[Segment], weight: impl Fn(Segment) -> f64 + Sync) -> f64 {
    const TOLERANCE: f64 = 1e-7;

    let mut bracket = Extent::of(&slopes(segments));
    while bracket.max > bracket.min * (1.0 + TOLERANCE) {
        let ratio = bracket.min.sqrt() * bracket.max.sqrt();
        let [excess_angle] = sums(segments.len(), |index| {
            let drawn = Segment {
                run: segments[index].run * ratio,
                rise: segments[index].rise,
            };
            let orientation = libm::atan2(drawn.rise, drawn.run);
            [(orientation - FRAC_PI_4) * weight(drawn)]
        });
        if excess_angle > 0.0 {
            bracket.min = ratio;
        } else {
            bracket.max = ratio;
        }
    }
    bracket.min
}

fn slopes(segments: &[Segment]) -> Vec<f64> {
    segments.iter().map(Segment::slope).collect()
}
