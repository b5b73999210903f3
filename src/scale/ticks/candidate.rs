//! A proposed set of ticks, and the cost by which proposals are ranked.

use super::labels::LabelStyle;

/// Fewer or more ticks than these are a last resort, unless the target itself is beyond them.
const MIN_COUNT: f64 = 3.0;
const MAX_COUNT: f64 = 10.0;

/// The cost of a count outside those bounds. Each tick too few or too many adds 1 more.
const OUT_OF_BOUNDS_COST: f64 = 2.0;

/// A set of tick values, not yet labelled.
pub(super) struct Candidate {
    /// The major ticks, rising.
    pub values: Vec<f64>,
    pub minor: Vec<f64>,
    /// How much less round the values are than the best, on the scale of ln(count / target). So a
    /// penalty of 0.7 is as bad as half or twice the number of ticks.
    pub penalty: f64,
    pub style: LabelStyle,
}

impl Candidate {
    /// A candidate with no minor ticks.
    pub fn new(values: Vec<f64>, penalty: f64, style: LabelStyle) -> Candidate {
        Candidate {
            values,
            minor: Vec::new(),
            penalty,
            style,
        }
    }

    pub fn with_minor(self, minor: &[f64]) -> Candidate {
        Candidate {
            minor: minor.to_vec(),
            ..self
        }
    }

    /// How badly it suits an axis that wants `target_count` ticks. The ideal costs 0.
    pub fn cost(&self, target_count: f64) -> f64 {
        let count = self.values.len() as f64;
        let cost = libm::log(count / target_count).abs() + self.penalty;

        let too_few = target_count.min(MIN_COUNT) - count;
        let too_many = count - target_count.max(MAX_COUNT);
        let excess = too_few.max(too_many);
        if excess > 0.0 {
            cost + (OUT_OF_BOUNDS_COST + excess)
        } else {
            cost
        }
    }
}
