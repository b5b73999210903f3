//! Evenly spaced decimals: 0.1, 0.2 and 0.3, where a sum of doubles gives 0.30000000000000004.

use crate::base::number::{self, Decimal};

/// The numbers `origin` + i × `step`, worked out in decimal wherever the digits fit an `i128`.
pub(super) struct DecimalSequence {
    origin: f64,
    step: f64,
    /// The power of ten in which both are whole numbers.
    exponent: i32,
    origin_digits: Option<i128>,
    step_digits: Option<i128>,
}

impl DecimalSequence {
    pub fn new(origin: f64, step: f64) -> DecimalSequence {
        let decimal_origin = Decimal::of(origin);
        let decimal_step = Decimal::of(step);
        let exponent = decimal_origin.exponent.min(decimal_step.exponent);
        DecimalSequence {
            origin,
            step,
            exponent,
            origin_digits: decimal_origin.digits_at(exponent),
            step_digits: decimal_step.digits_at(exponent),
        }
    }

    /// The term at a whole `index`, kept within the finite doubles.
    pub fn term(&self, index: f64) -> f64 {
        let term = match self.digits_of_term(index) {
            Some(digits) => number::decimal(digits, self.exponent),
            None => self.origin + index * self.step,
        };
        term.clamp(f64::MIN, f64::MAX)
    }

    fn digits_of_term(&self, index: f64) -> Option<i128> {
        let fits_in_i128 = index.abs() < 1e30;
        if !fits_in_i128 {
            return None;
        }
        let offset = self.step_digits?.checked_mul(index as i128)?;
        offset.checked_add(self.origin_digits?)
    }
}
