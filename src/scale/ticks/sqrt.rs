//! Ticks for a square-root scale: even steps, and sets that are dense near zero, where the scale
//! has room.

use super::candidate::Candidate;
use super::labels::LabelStyle;
use super::{linear, log};
use crate::scale::Interval;

/// A range reaches near zero if its high end is more than this many times its low end.
const NEAR_ZERO_RATIO: f64 = 20.0;

/// Even steps leave a wide gap near zero.
const EVEN_STEPS_NEAR_ZERO_PENALTY: f64 = 0.5;
const PATTERN_PENALTY: f64 = 0.2;

/// Ticks at zero, and at the same digits in each decade.
struct Pattern {
    digits: &'static [i128],
    /// Ticks go down to the high end divided by this. Below that they would crowd zero.
    max_ratio: f64,
}

const PATTERNS: [Pattern; 3] = [
    Pattern {
        digits: &[1, 2, 5],
        max_ratio: 60.0,
    },
    Pattern {
        digits: &[1, 5],
        max_ratio: 120.0,
    },
    Pattern {
        digits: &[1, 2, 5],
        max_ratio: 20.0,
    },
];

pub(super) fn candidates(range: Interval) -> Vec<Candidate> {
    let mut candidates = if range.low < range.high / NEAR_ZERO_RATIO {
        linear::penalized_candidates(range, EVEN_STEPS_NEAR_ZERO_PENALTY)
    } else {
        linear::candidates(range)
    };

    for pattern in PATTERNS {
        let decades = Interval {
            low: (range.high / pattern.max_ratio).max(f64::MIN_POSITIVE),
            high: range.high,
        };
        let mut values = vec![0.0];
        values.extend(log::in_each_decade(decades, pattern.digits));
        values.retain(|value| log::is_within(range, *value));
        candidates.push(Candidate::new(values, PATTERN_PENALTY, LabelStyle::Uneven));
    }
    candidates
}
