//! M-estimation with Tukey's bisquare, as R's `MASS::rlm(…, psi = psi.bisquare)` does it.
//!
//! The method is iteratively reweighted least squares, starting from the ordinary fit. With s the
//! scale of the residuals and u = r / (c s), a residual r has
//!
//! ```text
//! weight = (1 − u²)²        ψ = r (1 − u²)²        ψ′ = (1 − u²)(1 − 5u²)
//! ```
//!
//! where |u| < 1, and all three are zero elsewhere.

use super::polynomial::Polynomial;
use super::{Coefficients, Fit, GoodnessOfFit, Standardization};
use crate::stat::{PairedSample, median, sums};

/// c: residuals beyond this many scales get no weight. It gives 95% efficiency on normal data.
const TUNING_CONSTANT: f64 = 4.685;

/// The median absolute value of a standard normal variable.
const NORMAL_MAD: f64 = 0.6745;

/// If over half the rows lie on the curve, the scale is a rounding error and not zero.
const MIN_SCALE: f64 = 1e-13;

const MAX_ITERATIONS: usize = 200;

/// Fits a polynomial that outliers do not pull.
/// `None` if the sample cannot tell the coefficients apart.
pub(crate) fn robust(sample: PairedSample<'_>, degree: usize, grid: &[f64]) -> Option<Fit> {
    let x_units = Standardization::of(sample.x, sample.weights);
    let y_units = Standardization::of(sample.y, sample.weights);
    let least_squares = Polynomial::fit(sample, degree, x_units, y_units)?;

    let mut model = least_squares.clone();
    let mut residuals = absolute_residuals(sample, &model, y_units);
    for _ in 0..MAX_ITERATIONS {
        let scale = mad_scale(sample, &residuals);
        let weights = bisquare_weights(sample, &residuals, scale);
        let reweighted = PairedSample {
            weights: Some(&weights),
            ..sample
        };
        let Some(next_model) = Polynomial::fit(reweighted, degree, x_units, y_units) else {
            break;
        };
        let next_residuals = absolute_residuals(sample, &next_model, y_units);
        let is_done = has_converged(&residuals, &next_residuals, scale);
        model = next_model;
        residuals = next_residuals;
        if is_done {
            break;
        }
    }

    // The covariance is that of least squares, with a robust estimate in place of σ.
    let parameter_count = (degree + 1) as f64;
    let sigma = huber_sigma(sample, &residuals, parameter_count);
    let mut curve = Vec::with_capacity(grid.len());
    for &x in grid {
        let standard_error = least_squares.unit_error_at(x) * sigma;
        curve.push(y_units.prediction(x, model.value_at(x), standard_error));
    }

    let goodness = GoodnessOfFit::of(sample, y_units, |row| model.value_at(sample.x[row]));
    Some(Fit {
        curve,
        coefficients: Coefficients::Polynomial(model.power_coefficients()),
        r_squared: goodness.r_squared,
        residual_df: sample.size() - parameter_count,
    })
}

/// |r| for each row, standardised, and times √w if its weight w is a precision.
fn absolute_residuals(
    sample: PairedSample<'_>,
    model: &Polynomial,
    y_units: Standardization,
) -> Vec<f64> {
    (0..sample.len())
        .map(|row| {
            let residual = y_units.apply(sample.y[row]) - model.value_at(sample.x[row]);
            let precision = sample.weight(row) / sample.frequency(row);
            residual.abs() * precision.sqrt()
        })
        .collect()
}

/// s: the median absolute residual, scaled to estimate the standard deviation of normal errors.
fn mad_scale(sample: PairedSample<'_>, residuals: &[f64]) -> f64 {
    (median(residuals, sample.frequencies()) / NORMAL_MAD).max(MIN_SCALE)
}

/// Each row's own weight, times the bisquare weight of its residual.
fn bisquare_weights(sample: PairedSample<'_>, residuals: &[f64], scale: f64) -> Vec<f64> {
    residuals
        .iter()
        .enumerate()
        .map(|(row, &residual)| {
            let taper = taper(residual, scale);
            sample.weight(row) * taper * taper
        })
        .collect()
}

/// 1 − u², or 0 beyond the cutoff.
#[inline]
fn taper(residual: f64, scale: f64) -> f64 {
    let u = residual / scale / TUNING_CONSTANT;
    (1.0 - u * u).max(0.0)
}

/// Whether an iteration has left every residual all but unchanged.
fn has_converged(before: &[f64], after: &[f64], scale: f64) -> bool {
    let tolerance = 1e-9 * scale + 1e-14;
    before
        .iter()
        .zip(after)
        .all(|(before, after)| (before - after).abs() <= tolerance)
}

/// Huber's estimate of σ for standard errors, with his correction κ for small samples:
///
/// ```text
/// σ = √(Σψ² / (n − p)) κ / mean(ψ′)        κ = 1 + p var(ψ′) / (n mean(ψ′)²)
/// ```
fn huber_sigma(sample: PairedSample<'_>, residuals: &[f64], parameter_count: f64) -> f64 {
    let scale = mad_scale(sample, residuals);
    let [psi_squares, slope_sum, slope_squares] = sums(sample.len(), |row| {
        let taper = taper(residuals[row], scale);
        let psi = residuals[row] * taper * taper;
        let slope = taper * (5.0 * taper - 4.0);
        let count = sample.frequency(row);
        [psi * psi * count, slope * count, slope * slope * count]
    });

    let n = sample.size();
    let mean_slope = slope_sum / n;
    let slope_variance = (slope_squares - slope_sum * mean_slope) / (n - 1.0);
    let kappa = 1.0 + parameter_count * slope_variance / (n * mean_slope * mean_slope);
    (psi_squares / (n - parameter_count)).sqrt() * kappa / mean_slope
}
