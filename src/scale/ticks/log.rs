//! Ticks for a log scale: powers of the base, or in base ten also 1, 2, 5, 10 and 1, 3, 10.
//!
//! Over a short range the scale is nearly linear, so even steps are offered too.

use super::candidate::Candidate;
use super::labels::LabelStyle;
use super::linear;
use crate::base::number;
use crate::scale::{Interval, Transform};
use crate::spec::LogBase;

/// A candidate has a tick at every nth power, for each of these.
pub(super) const STRIDES: [i32; 10] = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200];

/// The scale is nearly linear while its high end is less than this many times its low end.
pub(super) const NEARLY_LINEAR_RATIO: f64 = 8.0;

/// The most decades that have ticks between the powers of ten.
const MAX_SUBDIVIDED_DECADES: f64 = 10.0;
/// The most powers that each have a minor tick.
const MAX_MINOR_POWERS: f64 = 40.0;

const SKIPPED_POWERS_PENALTY: f64 = 0.3;
const ONE_TWO_FIVE_PENALTY: f64 = 0.4;
const ONE_THREE_PENALTY: f64 = 0.65;
const EVEN_STEPS_PENALTY: f64 = 0.7;
/// Whoever asks for base 2 or e wants to see its powers.
const OTHER_BASE_EVEN_STEPS_PENALTY: f64 = 1.5;

/// With `powers_only`, nothing but powers of the base are offered, if any is in range.
pub(super) fn candidates(range: Interval, base: LogBase, powers_only: bool) -> Vec<Candidate> {
    let range = Interval {
        low: range.low.max(f64::MIN_POSITIVE),
        high: range.high,
    };
    let power_count = exponents(range, base).length();
    let is_subdivided = base == LogBase::Ten && power_count <= MAX_SUBDIVIDED_DECADES;
    let minor = if is_subdivided {
        in_each_decade(range, &[1, 2, 3, 4, 5, 6, 7, 8, 9])
    } else if power_count <= MAX_MINOR_POWERS {
        powers(range, base, 1)
    } else {
        Vec::new()
    };

    let mut candidates = Vec::new();
    for stride in STRIDES {
        let values = powers(range, base, stride);
        let candidate = Candidate::new(values, stride_penalty(stride), LabelStyle::Powers(base));
        candidates.push(candidate.with_minor(&minor));
    }
    let has_powers = !candidates[0].values.is_empty();
    if powers_only && has_powers {
        return candidates;
    }

    if is_subdivided {
        let patterns: [(&[i128], f64); 2] = [
            (&[1, 2, 5], ONE_TWO_FIVE_PENALTY),
            (&[1, 3], ONE_THREE_PENALTY),
        ];
        for (digits, penalty) in patterns {
            let values = in_each_decade(range, digits);
            candidates.push(Candidate::new(values, penalty, LabelStyle::Uneven).with_minor(&minor));
        }
    }

    if range.high / range.low < NEARLY_LINEAR_RATIO {
        let penalty = match base {
            LogBase::Ten => EVEN_STEPS_PENALTY,
            LogBase::Two | LogBase::E => OTHER_BASE_EVEN_STEPS_PENALTY,
        };
        candidates.extend(linear::penalized_candidates(range, penalty));
    }
    candidates
}

/// The penalty for a tick at every `stride`th power.
pub(super) fn stride_penalty(stride: i32) -> f64 {
    if stride == 1 {
        0.0
    } else {
        SKIPPED_POWERS_PENALTY
    }
}

/// The logarithms of the ends of `range`.
fn exponents(range: Interval, base: LogBase) -> Interval {
    range.mapped(|value| Transform::Log(base).forward(value))
}

/// The powers of `base` within `range` whose exponents are multiples of `stride`.
fn powers(range: Interval, base: LogBase, stride: i32) -> Vec<f64> {
    let exponents = exponents(range, base);
    let first = exponents.low.floor() as i32;
    let last = exponents.high.ceil() as i32;
    (first..=last)
        .filter(|exponent| exponent % stride == 0)
        .map(|exponent| power(base, exponent))
        .filter(|value| is_within(range, *value))
        .collect()
}

/// A power of ten is the double nearest to its decimal, so that its label is short.
fn power(base: LogBase, exponent: i32) -> f64 {
    match base {
        LogBase::Ten => number::decimal(1, exponent),
        LogBase::Two | LogBase::E => Transform::Log(base).inverse(exponent.into()),
    }
}

/// Each of `digits` times each power of ten, within a positive `range`.
pub(super) fn in_each_decade(range: Interval, digits: &[i128]) -> Vec<f64> {
    let exponents = number::magnitude(range.low)..=number::magnitude(range.high) + 1;
    let mut values = times_powers_of_ten(digits, exponents);
    values.retain(|value| is_within(range, *value));
    values
}

/// Each of `digits` times ten to each of `exponents`, rising if they both do.
pub(super) fn times_powers_of_ten(
    digits: &[i128],
    exponents: impl Iterator<Item = i32>,
) -> Vec<f64> {
    let mut values = Vec::new();
    for exponent in exponents {
        for &digit in digits {
            values.push(number::decimal(digit, exponent));
        }
    }
    values
}

/// Whether `value` is in `range`, give or take rounding. Each end has a tolerance in proportion to
/// its own size, since the ends may be many decades apart.
pub(super) fn is_within(range: Interval, value: f64) -> bool {
    const TOLERANCE: f64 = 1e-9;
    let low = range.low - range.low.abs() * TOLERANCE;
    let high = range.high + range.high.abs() * TOLERANCE;
    (low..=high).contains(&value)
}
