//! Curves fitted to a sample, with their standard errors.
//!
//! Each method takes a sample and gives a [`Fit`], which predicts at any x in the sample's units.
//! Inside, it works on standardised values, so that it is stable with years or timestamps as x.

mod knots;
mod loess;
mod logistic;
mod polynomial;
mod robust;
mod solve;

pub(crate) use loess::{Loess, loess};
pub(crate) use logistic::{Doubt, Logistic, LogisticCoefficients, logistic};
pub(crate) use polynomial::{Polynomial, polynomial};
pub(crate) use robust::{Robust, robust};

use super::extent::max_abs;
use super::moments::power_of_two_above;
use super::{Moments, PairedSample, sums};

/// A fitted curve.
pub(crate) struct Fit {
    pub model: Model,
    /// The fraction of the variance of y that the curve accounts for. NaN if y is constant.
    pub r_squared: f64,
    /// The residual degrees of freedom.
    pub residual_df: f64,
    y_units: Standardization,
    /// The standard deviation of the residuals, standardised.
    sigma: f64,
}

/// What each method has found.
pub(crate) enum Model {
    Polynomial(Polynomial),
    Robust(Robust),
    Loess(Loess),
    Logistic(Logistic),
}

/// One point of a fitted curve, as from R's `predict(…, se.fit = TRUE)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prediction {
    pub y: f64,
    /// The standard error of the fitted mean. It is not finite if the rows are too few to tell it.
    pub standard_error: f64,
}

/// What a model gives at one x.
struct Estimate {
    /// Standardised.
    value: f64,
    /// Its standard error, for residuals of unit variance.
    unit_error: f64,
}

impl Fit {
    pub fn predict(&self, x: f64) -> Prediction {
        let estimate = match &self.model {
            Model::Polynomial(model) => model.estimate_at(x),
            Model::Robust(model) => model.estimate_at(x),
            Model::Loess(model) => model.estimate_at(x),
            Model::Logistic(model) => model.estimate_at(x),
        };
        Prediction {
            y: self.y_units.undo(estimate.value),
            standard_error: estimate.unit_error * self.sigma * self.y_units.scale,
        }
    }

    /// About how many rows one prediction reads.
    pub fn prediction_cost(&self) -> usize {
        match &self.model {
            Model::Loess(model) => model.window_size(),
            Model::Polynomial(_) | Model::Robust(_) | Model::Logistic(_) => 1,
        }
    }

    /// The curve, if it is a polynomial.
    pub fn polynomial(&self) -> Option<&Polynomial> {
        match &self.model {
            Model::Polynomial(polynomial) => Some(polynomial),
            Model::Robust(robust) => Some(&robust.polynomial),
            Model::Loess(_) | Model::Logistic(_) => None,
        }
    }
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
