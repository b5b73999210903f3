//! Evenly spaced ticks: the multiples of a round step.

use super::candidate::Candidate;
use super::labels::LabelStyle;
use crate::scale::{Interval, RoundStep};

/// The penalty for a step of 2.5, 25 and so on.
const QUARTER_PENALTY: f64 = 0.45;

/// A candidate for each round step that could divide `range`.
pub(super) fn candidates(range: Interval) -> Vec<Candidate> {
    RoundStep::dividing(range.length())
        .map(|step| multiples_of(step, range))
        .collect()
}

/// The same for whole steps only. A step of 1 is always among them, however short the range.
pub(super) fn whole_candidates(range: Interval) -> Vec<Candidate> {
    RoundStep::dividing(range.length())
        .filter(|step| step.is_whole())
        .chain([RoundStep::ONE])
        .map(|step| multiples_of(step, range))
        .collect()
}

/// Even steps for a scale that is not linear, on which they are worse by `penalty`.
pub(super) fn penalized_candidates(range: Interval, penalty: f64) -> Vec<Candidate> {
    let mut candidates = candidates(range);
    for candidate in &mut candidates {
        candidate.penalty += penalty;
    }
    candidates
}

fn multiples_of(step: RoundStep, range: Interval) -> Candidate {
    let penalty = if step.is_quarter() {
        QUARTER_PENALTY
    } else {
        0.0
    };
    Candidate::new(step.multiples(range), penalty, LabelStyle::Even)
}
