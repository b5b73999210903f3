//! Round numbers: 1, 2, 2.5 and 5 times a power of ten, for ticks, bin widths and legends.
//!
//! They are built from decimal digits, so each is the double nearest to the number that a reader
//! sees: three steps of 0.1 give 0.3, and not 0.30000000000000004.

use super::Interval;
use crate::base::number;

/// The greatest of 1, 2 and 5 times a power of ten that is at most `value`.
pub(crate) fn round_below(value: f64) -> f64 {
    let mut rounds = round_numbers_around(value).into_iter();
    rounds.rfind(|round| *round <= value).unwrap_or(value)
}

/// Whichever of 1, 2 and 5 times a power of ten is nearest in ratio to `width`.
pub(crate) fn round_width(width: f64) -> f64 {
    let ratio = |round: &f64| (round / width).max(width / round);
    round_numbers_around(width)
        .into_iter()
        .min_by(|a, b| ratio(a).total_cmp(&ratio(b)))
        .unwrap_or(width)
}

/// 1, 2, 5 and 10 times the power of ten at or below `value`.
fn round_numbers_around(value: f64) -> [f64; 4] {
    let exponent = number::magnitude(value);
    [1, 2, 5, 10].map(|digits| number::decimal(digits, exponent))
}

/// A step between ticks or bin edges: `digits` × 10^`exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RoundStep {
    pub digits: i128,
    pub exponent: i32,
}

impl RoundStep {
    pub const ONE: RoundStep = RoundStep::new(1, 0);

    pub const fn new(digits: i128, exponent: i32) -> RoundStep {
        RoundStep { digits, exponent }
    }

    /// The steps of 1, 2, 2.5 and 5 times a power of ten, rising from those that cut `length` into
    /// 10 to 100 parts to those that exceed it.
    pub fn dividing(length: f64) -> impl Iterator<Item = RoundStep> {
        let magnitude = number::magnitude(length);
        (magnitude - 1..=magnitude + 1).flat_map(|exponent| {
            [
                RoundStep::new(1, exponent),
                RoundStep::new(2, exponent),
                RoundStep::new(25, exponent - 1),
                RoundStep::new(5, exponent),
            ]
        })
    }

    pub fn value(self) -> f64 {
        number::decimal(self.digits, self.exponent)
    }

    pub(super) fn is_whole(self) -> bool {
        self.exponent >= 0
    }

    /// Whether it is 2.5 times a power of ten, whose multiples need one more digit than the rest.
    pub(super) fn is_quarter(self) -> bool {
        self.digits == 25
    }

    /// The multiples of this step within `range`, rising. There are none if there would be far too
    /// many for an axis, or if the step is too fine for doubles of that size.
    pub(super) fn multiples(self, range: Interval) -> Vec<f64> {
        const MAX_COUNT: f64 = 200.0;
        const MAX_FACTOR: f64 = 1e17;
        const TOLERANCE: f64 = 1e-9;

        let step = self.value();
        let first = (range.low / step).floor();
        let last = (range.high / step).ceil();
        let is_feasible = last - first <= MAX_COUNT && first.abs() < MAX_FACTOR;
        if !is_feasible {
            return Vec::new();
        }

        // An end of the range that is a multiple but for rounding counts as one.
        let slack = range.length() * TOLERANCE;
        let allowed = range.low - slack..=range.high + slack;

        let mut values = Vec::new();
        for factor in first as i128..=last as i128 {
            let value = number::decimal(factor * self.digits, self.exponent);
            if value.is_finite() && allowed.contains(&value) {
                values.push(value);
            }
        }
        values.dedup();
        values
    }
}
