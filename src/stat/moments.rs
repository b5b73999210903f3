//! The weighted mean and standard deviation, by the corrected two-pass algorithm.
//!
//! The first pass gives a mean m. With d = x − m, whose sum is zero but for rounding, the second
//! gives
//!
//! ```text
//! mean     = m + Σwd / n                          where n = Σw
//! variance = (Σwd² − (Σwd)² / n) / (n − 1)
//! ```

use super::arithmetic::{ROUNDING, snap};
use super::extent::max_abs;
use super::sample::weight_of;
use super::sums;

/// The size, mean and standard deviation of a sample, in which a row of weight w counts as w rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moments {
    /// The sum of the weights, n.
    pub count: f64,
    /// It is the short decimal that it misses only by the error of arithmetic, if there is one.
    pub mean: f64,
    /// The standard deviation with divisor n − 1, as R's `sd`. NaN unless n > 1.
    pub sd: f64,
}

impl Moments {
    pub fn of(values: &[f64], weights: Option<&[f64]>) -> Moments {
        // Values are scaled to below 1, which keeps their squares finite.
        let scale = power_of_two_above(max_abs(values));
        let inverse_scale = 1.0 / scale;

        let [count, sum] = sums(values.len(), |row| {
            let weight = weight_of(weights, row);
            [weight, weight * (values[row] * inverse_scale)]
        });
        let rough_mean = sum / count;

        let [correction, squares] = sums(values.len(), |row| {
            let difference = values[row] * inverse_scale - rough_mean;
            let weighted = weight_of(weights, row) * difference;
            [weighted, weighted * difference]
        });
        let mean = rough_mean + correction / count;
        let sum_of_squares = (squares - correction * correction / count).max(0.0);
        let variance = if count > 1.0 {
            sum_of_squares / (count - 1.0)
        } else {
            f64::NAN
        };

        let spread = (sum_of_squares / count).sqrt();
        Moments {
            count,
            mean: decimal_mean(mean * scale, spread * scale),
            sd: variance.sqrt() * scale,
        }
    }
}

/// A mean as a short decimal, given the root mean square of the values' distances from it.
fn decimal_mean(mean: f64, spread: f64) -> f64 {
    /// Among values that hardly differ, even the last bits of the mean decide which are above it.
    const MIN_SPREAD_IN_ERRORS: f64 = 1e3;

    let error = 4.0 * ROUNDING * (mean.abs() + spread);
    if spread > MIN_SPREAD_IN_ERRORS * error {
        snap(mean, error)
    } else {
        mean
    }
}

/// The least power of two above `size`, by which values can be divided without rounding.
/// It is kept within 2^±1000, so that it and its inverse are both finite.
pub(super) fn power_of_two_above(size: f64) -> f64 {
    let (_, exponent) = libm::frexp(size);
    libm::scalbn(1.0, exponent.clamp(-1000, 1000))
}
