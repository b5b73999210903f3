//! Cleveland's local regression, as R's `loess(…, surface = "direct")` computes it.
//!
//! The curve at x is the value there of a polynomial, fitted by weighted least squares to the
//! observations nearest to x. The span is the fraction of the observations that are used. With u
//! the distance from x over that of the farthest of them, each has the tricube weight (1 − |u|³)³.

use std::array;

use super::solve::{dot, solve};
use super::{Coefficients, Fit, GoodnessOfFit, Standardization};
use crate::base::parallel;
use crate::stat::PairedSample;

/// With more distinct x than this, residuals are read off the curve, which keeps the cost linear.
const MAX_EXACT_KNOTS: usize = 600;

/// Fewer residual degrees of freedom than this count as none.
const MIN_RESIDUAL_DF: f64 = 0.5;

/// Smooths a sample that is in order of x, with local polynomials of `degree` 0, 1 or 2.
/// The `grid` ascends from the sample's least x to its greatest.
pub(crate) fn loess(sample: PairedSample<'_>, span: f64, degree: usize, grid: &[f64]) -> Fit {
    let y_units = Standardization::of(sample.y, sample.weights);
    let Knots { knots, knot_of_row } = Knots::of(sample, y_units);
    let smoother = Smoother {
        knots: &knots,
        span,
        degree,
    };

    let rows_visited = sample.len() * grid.len();
    let at_grid = parallel::map_items(grid, rows_visited, |&x| smoother.fit_at(x));
    let mut at_knots = Vec::with_capacity(knots.len());
    for knot in &knots {
        if knots.len() <= MAX_EXACT_KNOTS {
            at_knots.push(smoother.fit_at(knot.x));
        } else {
            at_knots.push(interpolate(grid, &at_grid, knot.x));
        }
    }

    let goodness = GoodnessOfFit::of(sample, y_units, |row| {
        at_knots[knot_of_row[row] as usize].value
    });
    let residual_df = residual_df(sample.size(), &knots, &at_knots);
    let mut curve = Vec::with_capacity(grid.len());
    for (&x, local) in grid.iter().zip(&at_grid) {
        let variance = local.variance.max(0.0) * goodness.rss / residual_df;
        curve.push(y_units.prediction(x, local.value, variance.sqrt()));
    }

    Fit {
        curve,
        coefficients: Coefficients::None,
        r_squared: goodness.r_squared,
        residual_df,
    }
}

/// δ₁ = n − (2 tr L − tr LLᵀ), where L is the matrix that takes observations to fitted values.
fn residual_df(sample_size: f64, knots: &[Knot], at_knots: &[LocalFit]) -> f64 {
    let model_df: f64 = knots
        .iter()
        .zip(at_knots)
        .map(|(knot, local)| knot.weight * (2.0 * local.leverage - local.variance))
        .sum();
    let df = sample_size - model_df;
    if df > MIN_RESIDUAL_DF { df } else { 0.0 }
}

/// The local fit at `x`, read linearly between the fits at the two nearest points of the grid.
fn interpolate(grid: &[f64], at_grid: &[LocalFit], x: f64) -> LocalFit {
    let after = grid
        .partition_point(|&point| point < x)
        .clamp(1, grid.len() - 1);
    let before = after - 1;
    let fraction = (x - grid[before]) / (grid[after] - grid[before]);
    let between = |a: f64, b: f64| a + (b - a) * fraction;
    LocalFit {
        value: between(at_grid[before].value, at_grid[after].value),
        variance: between(at_grid[before].variance, at_grid[after].variance),
        leverage: between(at_grid[before].leverage, at_grid[after].leverage),
    }
}

/// All the rows at one x. A local fit needs only their weight and their mean.
#[derive(Clone, Copy)]
struct Knot {
    x: f64,
    /// Their weighted mean, standardised.
    y: f64,
    weight: f64,
    /// The number of observations at or below this x.
    cumulative_count: f64,
}

/// A sample with its ties in x merged.
struct Knots {
    knots: Vec<Knot>,
    /// For each row, an index into `knots`.
    knot_of_row: Vec<u32>,
}

impl Knots {
    fn of(sample: PairedSample<'_>, y_units: Standardization) -> Knots {
        let mut knots: Vec<Knot> = Vec::new();
        let mut knot_of_row = Vec::with_capacity(sample.len());
        let mut cumulative_count = 0.0;
        let mut first_row = 0;
        for tied in sample.x.chunk_by(|a, b| a == b) {
            let mut mean = 0.0;
            let mut weight = 0.0;
            for row in first_row..first_row + tied.len() {
                weight += sample.weight(row);
                mean += (y_units.apply(sample.y[row]) - mean) * sample.weight(row) / weight;
                cumulative_count += sample.frequency(row);
                knot_of_row.push(knots.len() as u32);
            }
            knots.push(Knot {
                x: tied[0],
                y: mean,
                weight,
                cumulative_count,
            });
            first_row += tied.len();
        }
        Knots { knots, knot_of_row }
    }
}

/// The fit at one x, which is a weighted sum of the observations.
#[derive(Clone, Copy, Default)]
struct LocalFit {
    /// Standardised.
    value: f64,
    /// The variance of the value, for residuals of unit variance.
    variance: f64,
    /// The coefficient in that sum of an observation of unit weight at this very x.
    leverage: f64,
}

struct Smoother<'a> {
    /// In order of x, and at least one.
    knots: &'a [Knot],
    span: f64,
    degree: usize,
}

impl Smoother<'_> {
    fn fit_at(&self, x: f64) -> LocalFit {
        let radius = self.radius_at(x);
        if let Some(fit) = self.fit_within(x, radius) {
            return fit;
        }
        // Where ties leave no weight inside the radius, the rows on it serve.
        let wider_radius = radius * 1.001 + f64::MIN_POSITIVE;
        self.fit_within(x, wider_radius).unwrap_or_default()
    }

    /// The distance from `x` to the farthest of its q = ⌊n × span⌋ nearest observations.
    fn radius_at(&self, x: f64) -> f64 {
        /// A product such as 100 × 0.29 falls short of its whole number by a rounding.
        const TOLERANCE: f64 = 1e-5;

        let last = self.knots.len() - 1;
        let n = self.knots[last].cumulative_count;
        let q = (n * self.span + TOLERANCE).floor().clamp(1.0, n);

        // The nearest observations are a window of q in a row. Sliding it to the right shortens
        // its distance to the left of x and lengthens that to the right, so bisection finds the
        // two windows between which those cross.
        let left_distance = |start: usize| x - self.knots[start].x;
        let right_distance = |start: usize| self.window_end(start, q) - x;
        let mut low = 0;
        let mut high = last;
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

    /// The x at which a window that begins at the knot `start` has `count` observations.
    /// It is infinite if there are too few.
    fn window_end(&self, start: usize, count: f64) -> f64 {
        let count_before = match start {
            0 => 0.0,
            _ => self.knots[start - 1].cumulative_count,
        };
        let end = self
            .knots
            .partition_point(|knot| knot.cumulative_count < count_before + count);
        self.knots.get(end).map_or(f64::INFINITY, |knot| knot.x)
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
