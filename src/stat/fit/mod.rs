//! Curves fitted to a sample, with their standard errors.
//!
//! Each method takes a sample and a `grid` of x at which to predict, and gives a [`Fit`] in the
//! sample's units. Inside, it works on standardised values, so that it is stable with years or
//! timestamps as x.

mod loess;
mod logistic;
mod polynomial;
mod robust;
mod solve;

pub(crate) use loess::loess;
pub(crate) use logistic::{LogisticCoefficients, logistic};
pub(crate) use polynomial::polynomial;
pub(crate) use robust::robust;

use super::extent::max_abs;
use super::moments::power_of_two_above;
use super::{Moments, PairedSample, sums};

/// A fitted curve.
pub(crate) struct Fit {
    /// A prediction at each x of the grid.
    pub curve: Vec<Prediction>,
    pub coefficients: Coefficients,
    /// The fraction of the variance of y that the curve accounts for. NaN if y is constant.
    pub r_squared: f64,
    /// The residual degrees of freedom.
    pub residual_df: f64,
}

/// One point of a fitted curve, as from R's `predict(…, se.fit = TRUE)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prediction {
    pub x: f64,
    pub y: f64,
    /// The standard error of the fitted mean. It is not finite if the rows are too few to tell it.
    pub standard_error: f64,
}

/// The equation of a fitted curve.
pub(crate) enum Coefficients {
    /// A local regression has no equation.
    None,
    /// The coefficients of the powers of x, lowest first.
    Polynomial(Vec<f64>),
    Logistic(LogisticCoefficients),
}

/// Brings a column near zero and to about unit size: (value − center) / scale.
#[derive(Clone, Copy)]
struct Standardization {
    center: f64,
    /// A power of two.
    scale: f64,
}

impl Standardization {
    fn of(values: &[f64], weights: Option<&[f64]>) -> Standardization {
        let moments = Moments::of(values, weights);
        let spread = if moments.sd > 0.0 {
            moments.sd
        } else {
            max_abs(values)
        };
        Standardization {
            center: moments.mean,
            scale: power_of_two_above(spread.min(f64::MAX)),
        }
    }

    #[inline]
    fn apply(self, value: f64) -> f64 {
        // The inverse of a power of two is exact, and scaling first keeps the difference finite.
        let inverse_scale = 1.0 / self.scale;
        value * inverse_scale - self.center * inverse_scale
    }

    fn undo(self, standardized: f64) -> f64 {
        self.center + standardized * self.scale
    }

    /// The prediction at `x`, from a value of y and its standard error that are standardised.
    fn prediction(self, x: f64, y: f64, standard_error: f64) -> Prediction {
        Prediction {
            x,
            y: self.undo(y),
            standard_error: standard_error * self.scale,
        }
    }
}

/// How closely a curve follows the sample.
struct GoodnessOfFit {
    /// The residual sum of squares, Σ w (y − ŷ)², in standardised units.
    rss: f64,
    /// 1 − RSS / Σ w (y − ȳ)².
    r_squared: f64,
}

impl GoodnessOfFit {
    /// `fitted` gives the standardised ŷ of a row.
    fn of(
        sample: PairedSample<'_>,
        y_units: Standardization,
        fitted: impl Fn(usize) -> f64 + Sync,
    ) -> GoodnessOfFit {
        let [rss, total] = sums(sample.len(), |row| {
            // A standardised y has mean zero.
            let y = y_units.apply(sample.y[row]);
            let residual = y - fitted(row);
            let weight = sample.weight(row);
            [weight * residual * residual, weight * y * y]
        });
        let r_squared = if total > 0.0 {
            1.0 - rss / total
        } else {
            f64::NAN
        };
        GoodnessOfFit { rss, r_squared }
    }
}
