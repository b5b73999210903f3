//! Ticks for a symmetric log scale: zero, and powers of ten on each side of it.

use super::candidate::Candidate;
use super::labels::LabelStyle;
use super::{linear, log};
use crate::base::number;
use crate::scale::Interval;

/// The scale is nearly linear within this many thresholds of zero.
const NEARLY_LINEAR_THRESHOLDS: f64 = 10.0;

const ONE_TWO_FIVE_PENALTY: f64 = 0.5;
const EVEN_STEPS_PENALTY: f64 = 0.6;

pub(super) fn candidates(range: Interval, threshold: f64) -> Vec<Candidate> {
    let first_exponent = number::magnitude(threshold);
    let last_exponent = number::magnitude(range.max_abs());
    let mut candidates = Vec::new();

    // The powers start at the threshold, or one stride above it, which leaves more room by zero.
    for stride in log::STRIDES {
        for start in [first_exponent, first_exponent + stride] {
            let exponents = (start..=last_exponent).step_by(stride as usize);
            let powers = log::times_powers_of_ten(&[1], exponents);
            candidates.push(mirrored(&powers, range, log::stride_penalty(stride)));
        }
    }

    let one_two_five = log::times_powers_of_ten(&[1, 2, 5], first_exponent..=last_exponent);
    candidates.push(mirrored(&one_two_five, range, ONE_TWO_FIVE_PENALTY));

    if is_nearly_linear(range, threshold) {
        candidates.extend(linear::penalized_candidates(range, EVEN_STEPS_PENALTY));
    }
    candidates
}

/// Ticks at zero, at the `positive` values and at their negatives, as far as they are in `range`.
fn mirrored(positive: &[f64], range: Interval, penalty: f64) -> Candidate {
    let mut values: Vec<f64> = positive.iter().rev().map(|value| -value).collect();
    values.push(0.0);
    values.extend(positive);
    values.retain(|value| log::is_within(range, *value));
    Candidate::new(values, penalty, LabelStyle::Uneven)
}

/// Whether the range stays near zero, or is a short stretch on one side of it.
fn is_nearly_linear(range: Interval, threshold: f64) -> bool {
    let furthest = range.max_abs();
    let nearest = range.low.abs().min(range.high.abs());
    let is_near_zero = furthest < NEARLY_LINEAR_THRESHOLDS * threshold;
    let is_on_one_side = range.low * range.high > 0.0;
    is_near_zero || (is_on_one_side && furthest < log::NEARLY_LINEAR_RATIO * nearest)
}
