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
use super::{Estimate, Fit, GoodnessOfFit, Model, Standardization};
use crate::stat::{PairedSample, median, sums};

/// c: residuals beyond this many scales get no weight. It gives 95% efficiency on normal data.
const TUNING_CONSTANT: f64 = 4.685;

/// The median absolute value of a standard normal variable.
const NORMAL_MAD: f64 = 0.6745;

/// If over half the rows lie on the curve, the scale is a rounding error and not zero.
const MIN_SCALE: f64 = 1e-13;

const MAX_ITERATIONS: usize = 200;

/// A polynomial fitted with bisquare weights.
pub(crate) struct Robust {
    pub(super) polynomial: Polynomial,
    least_squares: Polynomial,
    /// The R² of the rows as the fit weights them. The plain one is negative if an outlier is far
    /// enough from the curve.
    pub r_squared: f64,
}

impl Robust {
    pub(super) fn estimate_at(&self, x: f64) -> Estimate {
        // The covariance is that of least squares, with a robust estimate in place of σ.
        Estimate {
            value: self.polynomial.value_at(x),
            unit_error: self.least_squares.unit_error_at(x),
        }
    }
}

/// Fits a polynomial that outliers do not pull.
/// `None` if the sample cannot tell the coefficients apart.
pub(crate) fn robust(sample: PairedSample<'_>, degree: usize) -> Option<Fit> {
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

    let parameter_count = (degree + 1) as f64;
    let scale = mad_scale(sample, &residuals);
    let weights = bisquare_weights(sample, &residuals, scale);
    let goodness = GoodnessOfFit::of(sample, y_units, |row| model.value_at(sample.x[row]));
    Some(Fit {
        r_squared: goodness.r_squared,
        residual_df: sample.size() - parameter_count,
        y_units,
        sigma: huber_sigma(sample, &residuals, scale, parameter_count),
        model: Model::Robust(Robust {
            r_squared: robust_r_squared(sample, &model, y_units, &weights),
            polynomial: model,
            least_squares,
        }),
    })
}

/// Renaud and Victoria-Feser's robust R², where w are the final `weights`:
///
/// ```text
/// R² = Σ w (ŷ − mean ŷ)² / (Σ w (ŷ − mean ŷ)² + a Σ w r²)
/// ```
fn robust_r_squared(
    sample: PairedSample<'_>,
    model: &Polynomial,
    y_units: Standardization,
    weights: &[f64],
) -> f64 {
    /// a = E[ψ(r) / r] / E[ψ′(r)], with which it agrees with the plain R² on normal data.
    const CONSISTENCY_FACTOR: f64 = 1.2076;

    let [total_weight, fitted_sum] = sums(sample.len(), |row| {
        [weights[row], weights[row] * model.value_at(sample.x[row])]
    });
    let mean = fitted_sum / total_weight;
    let [explained, unexplained] = sums(sample.len(), |row| {
        let fitted = model.value_at(sample.x[row]);
        let deviation = fitted - mean;
        let residual = y_units.apply(sample.y[row]) - fitted;
        let weight = weights[row];
        [weight * deviation * deviation, weight * residual * residual]
    });

    // If the rows that count all have one y, both sums are rounding errors.
    let total = explained + CONSISTENCY_FACTOR * unexplained;
    if total <= total_weight * MIN_SCALE * MIN_SCALE {
        return f64::NAN;
    }
    explained / total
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
fn huber_sigma(
    sample: PairedSample<'_>,
    residuals: &[f64],
    scale: f64,
    parameter_count: f64,
) -> f64 {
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
