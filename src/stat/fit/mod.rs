//! Curves fitted to a sample, with their standard errors.

mod loess;
mod logistic;
mod polynomial;
mod robust;
mod solve;

pub(crate) use loess::loess;
pub(crate) use logistic::logistic;
pub(crate) use polynomial::polynomial;
pub(crate) use robust::robust;

use super::{Moments, largest, sums};

#[derive(Clone, Copy)]
pub(crate) struct Sample<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    pub weights: Option<&'a [f64]>,
    /// Whether a row of weight w is w observations, and not one that is w times as precise.
    pub weights_count: bool,
}

pub(crate) struct Fit {
    /// The curve's value and standard error at each place that was asked for.
    pub curve: Vec<[f64; 2]>,
    pub coefficients: Vec<f64>,
    /// The share of the variance of y that the curve accounts for.
    pub r2: f64,
    /// The residual degrees of freedom.
    pub freedom: f64,
}

impl Sample<'_> {
    pub fn len(&self) -> usize {
        self.x.len()
    }

    #[inline]
    pub fn weight(&self, row: usize) -> f64 {
        self.weights.map_or(1.0, |weights| weights[row])
    }

    /// How many observations a row is.
    fn count(&self, row: usize) -> f64 {
        if self.weights_count {
            self.weight(row)
        } else {
            1.0
        }
    }

    fn size(&self) -> f64 {
        self.weights
            .filter(|_| self.weights_count)
            .map_or(self.len() as f64, super::ExactSum::sum)
    }
}

/// Brings a column near zero and to about unit size, so that fits are stable with years or timestamps.
#[derive(Clone, Copy)]
struct Standard {
    center: f64,
    unit: f64,
}

impl Standard {
    fn of(values: &[f64], weights: Option<&[f64]>) -> Standard {
        let Moments {
            mean, deviation, ..
        } = Moments::of(values, weights);
        let size = if deviation > 0.0 {
            deviation
        } else {
            largest(values)
        };
        Standard {
            center: mean,
            unit: libm::scalbn(1.0, libm::frexp(size.min(f64::MAX)).1.clamp(-1000, 1000)),
        }
    }

    #[inline]
    fn apply(self, value: f64) -> f64 {
        // The unit is a power of two, so its inverse is exact.
        value * (1.0 / self.unit) - self.center * (1.0 / self.unit)
    }

    /// A value and its standard error, back in their own units.
    fn undo(self, [value, error]: [f64; 2]) -> [f64; 2] {
        [self.center + value * self.unit, error * self.unit]
    }
}

/// The weighted sum of squared residuals, in standard units, and the R² that it makes.
fn misfit(sample: Sample<'_>, y: Standard, fitted: impl Fn(usize) -> f64 + Sync) -> (f64, f64) {
    let [left, whole] = sums(sample.len(), |row| {
        let value = y.apply(sample.y[row]);
        [value - fitted(row), value].map(|difference| sample.weight(row) * difference * difference)
    });
    (
        left,
        if whole > 0.0 {
            1.0 - left / whole
        } else {
            f64::NAN
        },
    )
}
