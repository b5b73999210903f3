//! The local fit at one x.
//!
//! It is the value there of a polynomial, fitted by weighted least squares to the observations
//! nearest to x. The span is the fraction of the observations that are used. With u the distance
//! from x over that of the farthest of them, each has the tricube weight (1 − |u|³)³.

use std::array;

use crate::stat::fit::knots::Knot;
use crate::stat::fit::solve::{dot, solve};

/// The fit at one x, which is a weighted sum of the observations.
#[derive(Clone, Copy, Default)]
pub(super) struct LocalFit {
    /// Standardised.
    pub value: f64,
    /// The variance of the value, for residuals of unit variance.
    pub variance: f64,
    /// The coefficient in that sum of an observation of unit weight at this very x.
    pub leverage: f64,
}

pub(super) struct Smoother {
    /// In order of x, and at least two.
    pub knots: Vec<Knot>,
    span: f64,
    degree: usize,
    /// q = ⌊n × span⌋, the number of observations in a window.
    window_count: f64,
    /// Whether windows are widened where the span holds too few distinct x for the degree.
    pub is_widened: bool,
}

impl Smoother {
    pub fn new(knots: Vec<Knot>, span: f64, degree: usize) -> Smoother {
        /// A product such as 100 × 0.29 falls short of its whole number by a rounding.
        const TOLERANCE: f64 = 1e-5;

        let n = knots[knots.len() - 1].cumulative_count;
        let mut smoother = Smoother {
            knots,
            span,
            degree,
            window_count: (n * span + TOLERANCE).floor().max(1.0).min(n),
            is_widened: false,
        };
        smoother.is_widened = smoother.has_singular_window();
        smoother
    }

    /// About how many knots a window holds.
    pub fn window_size(&self) -> usize {
        (self.knots.len() as f64 * self.span.min(1.0)).ceil() as usize
    }

    pub fn fit_at(&self, x: f64) -> LocalFit {
        let mut radius = self.radius_at(x);
        if self.is_widened {
            radius = radius.max(self.least_radius_at(x));
        }
        self.fit_within(x, radius).unwrap_or_default()
    }

    /// Whether at some x too few knots have any weight to fix the polynomial, so that the curve
    /// would jump. The knots at both ends of a window have none, so it must hold degree + 3.
    fn has_singular_window(&self) -> bool {
        if self.span > 1.0 {
            return false;
        }
        (0..self.knots.len()).any(|start| {
            let end = (start + self.degree + 1).min(self.knots.len() - 1);
            self.knots[end].cumulative_count - self.count_before(start) >= self.window_count
        })
    }

    /// A radius that holds enough knots for the polynomial. It changes evenly from one knot to the
    /// next, since a radius that swung in and out would put ripples in the curve.
    fn least_radius_at(&self, x: f64) -> f64 {
        let last = self.knots.len() - 1;
        let after = self.knots.partition_point(|knot| knot.x < x).clamp(1, last);
        let before = after - 1;
        let gap = self.knots[after].x - self.knots[before].x;
        let fraction = (x - self.knots[before].x) / gap;
        let from = self.least_radius_at_knot(before);
        from + (self.least_radius_at_knot(after) - from) * fraction
    }

    /// It reaches a gap further than the knot itself needs, so that it serves between knots too.
    fn least_radius_at_knot(&self, index: usize) -> f64 {
        let x = self.knots[index].x;
        let previous = self.knots[index.saturating_sub(1)].x;
        let next = self.knots.get(index + 1).map_or(x, |knot| knot.x);
        self.distance_to_needed_knot(x) + (x - previous).max(next - x)
    }

    /// The distance from `x` to the farthest of its degree + 1 nearest knots, and of two at least.
    fn distance_to_needed_knot(&self, x: f64) -> f64 {
        let needed = (self.degree.max(1) + 1).min(self.knots.len());
        let after = self.knots.partition_point(|knot| knot.x < x);
        let near = after.saturating_sub(needed)..(after + needed).min(self.knots.len());

        let mut distances: Vec<f64> = self.knots[near]
            .iter()
            .map(|knot| (knot.x - x).abs())
            .collect();
        distances.sort_by(f64::total_cmp);
        distances[needed - 1]
    }

    /// The distance from `x` to the farthest of its q nearest observations.
    fn radius_at(&self, x: f64) -> f64 {
        // The nearest observations are a window of q in a row. Sliding it to the right shortens
        // its distance to the left of x and lengthens that to the right, so bisection finds the
        // two windows between which those cross.
        let left_distance = |start: usize| x - self.knots[start].x;
        let right_distance = |start: usize| self.window_end(start) - x;
        let mut low = 0;
        let mut high = self.knots.len() - 1;
        while high - low > 1 {
            let middle = (low + high) / 2;
            if left_distance(middle) > right_distance(middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        let radius_of = |start: usize| left_distance(start).max(right_distance(start));
        let radius = radius_of(low).min(radius_of(high));

        // A span above 1 uses every observation, and widens the radius.
        radius * self.span.max(1.0).sqrt()
    }

    /// The x at which a window that begins at the knot `start` has q observations.
    /// It is infinite if there are too few.
    fn window_end(&self, start: usize) -> f64 {
        let count = self.count_before(start) + self.window_count;
        let end = self
            .knots
            .partition_point(|knot| knot.cumulative_count < count);
        self.knots.get(end).map_or(f64::INFINITY, |knot| knot.x)
    }

    /// The number of observations to the left of a knot.
    fn count_before(&self, knot: usize) -> f64 {
        match knot {
            0 => 0.0,
            _ => self.knots[knot - 1].cumulative_count,
        }
    }

    /// The local fit to the knots within `radius` of `x`. `None` if they have no weight.
    fn fit_within(&self, x: f64, radius: f64) -> Option<LocalFit> {
        let sums = self.local_sums(x, radius);

        // The polynomial is centred on x, so its value there is its intercept, and only the first
        // row of (XᵀWX)⁻¹ is needed. Too few distinct x for the degree get a lower one.
        let first_row = (0..=self.degree)
            .rev()
            .find_map(|degree| solve(sums.normal_matrix(degree), [1.0, 0.0, 0.0]))?;
        let variance = (0..3)
            .map(|i| first_row[i] * dot(&first_row, &sums.squared_kernel_moments[i..]))
            .sum();
        Some(LocalFit {
            value: dot(&first_row, &sums.y_moments),
            variance,
            leverage: first_row[0],
        })
    }

    fn local_sums(&self, x: f64, radius: f64) -> LocalSums {
        let first = self.knots.partition_point(|knot| knot.x < x - radius);
        let near = self.knots[first..]
            .iter()
            .take_while(|knot| knot.x <= x + radius);

        // Most of the time goes here. The sums are those for degree 2 whatever the degree, so that
        // the inner loops have fixed lengths and unroll.
        let mut sums = LocalSums::default();
        for knot in near {
            let u = (knot.x - x) / radius;
            let kernel = tricube(u);
            let weight = knot.weight * kernel;
            let powers = [1.0, u, u * u, u * u * u, u * u * u * u];
            for (k, power) in powers.into_iter().enumerate() {
                sums.moments[k] += weight * power;
                sums.squared_kernel_moments[k] += weight * kernel * power;
            }
            for (sum, power) in sums.y_moments.iter_mut().zip(powers) {
                *sum += weight * power * knot.y;
            }
        }
        sums
    }
}

/// (1 − |u|³)³, or 0 where |u| > 1.
#[inline]
fn tricube(u: f64) -> f64 {
    let taper = (1.0 - (u * u * u).abs()).max(0.0);
    taper * taper * taper
}

/// The sums that one local fit needs, for each power k, where K is the tricube weight.
#[derive(Default)]
struct LocalSums {
    /// Σ w K uᵏ, the entries of XᵀWX.
    moments: [f64; 5],
    /// Σ w K² uᵏ, for the variance.
    squared_kernel_moments: [f64; 5],
    /// Σ w K uᵏ y, the entries of XᵀWy.
    y_moments: [f64; 3],
}

impl LocalSums {
    /// XᵀWX for a polynomial of some degree, filled out to 3 × 3 from the identity matrix.
    fn normal_matrix(&self, degree: usize) -> [[f64; 3]; 3] {
        array::from_fn(|row| {
            let mut entries = [0.0; 3];
            if row <= degree {
                entries[..=degree].copy_from_slice(&self.moments[row..=row + degree]);
            } else {
                entries[row] = 1.0;
            }
            entries
        })
    }
}
