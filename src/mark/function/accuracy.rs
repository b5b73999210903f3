//! Judges whether a straight line between two samples is true to a function.

use super::formula::Sample;
use super::landmarks::UNDEFINED_MARGIN;
use crate::defaults::mark::function as defaults;
use crate::scale::Interval;

/// A step that is this fraction of the range is not cut again.
const MIN_STEP: f64 = 1e-12;

/// What is drawn between two neighbouring samples.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Untested,
    Line,
    /// The function does not pass through the values between the ends.
    Break,
}

/// How near to the function a line must be.
pub(super) struct Accuracy {
    /// The length of the range of x.
    width: f64,
    /// The least that the y axis will show.
    view: Interval,
}

impl Accuracy {
    /// The function's own `heights` stand in for the ends of the `view` that are not known.
    pub fn new(range: Interval, heights: Interval, view: Interval) -> Accuracy {
        let known_or = |end: f64, own: f64| if end.is_finite() { end } else { own };
        let filled = Interval {
            low: known_or(view.low, heights.low),
            high: known_or(view.high, heights.high),
        };
        let view = if filled.length() > 0.0 {
            filled
        } else {
            heights
        };
        Accuracy {
            width: range.length(),
            view: view.or(Interval::UNIT),
        }
    }

    /// How far a line may miss the function at a height. Far out of view it may miss by more.
    fn tolerance(&self, y: f64) -> f64 {
        /// The last digits of a function such as sin² + cos² are noise.
        const NOISE: f64 = 1e-12;

        let extent = self.view.union(Interval::between(y, y));
        (defaults::TOLERANCE * extent.length()).max(NOISE * extent.max_abs())
    }

    pub fn is_on_line(&self, sample: &Sample, from: &Sample, to: &Sample) -> bool {
        let fraction = Interval::between(from.place.x, to.place.x).fraction(sample.place.x);
        let on_line = from.place.y * (1.0 - fraction) + to.place.y * fraction;
        (sample.place.y - on_line).abs() <= self.tolerance(sample.place.y)
    }

    /// What a step is, given its ends and its two cuts in order. `Untested` if it must be cut.
    pub fn judge(&self, samples: [Sample; 4]) -> Step {
        let [from, first, second, to] = &samples;
        let relative_length = (to.place.x - from.place.x) / self.width;
        let is_divisible = samples.is_sorted_by(|a, b| a.place.x < b.place.x);

        // The place where values stop, as at 0 for `sqrt(x)`, is found to within the margin.
        if !samples.iter().all(Sample::is_defined) {
            let has_some_value = samples.iter().any(Sample::is_defined);
            if has_some_value && is_divisible && relative_length > UNDEFINED_MARGIN {
                return Step::Untested;
            }
            return Step::Break;
        }

        if !is_divisible || relative_length <= MIN_STEP {
            let is_jump = (to.place.y - from.place.y).abs() > self.tolerance(from.place.y);
            return if is_jump { Step::Break } else { Step::Line };
        }
        let is_straight = self.is_on_line(first, from, to) && self.is_on_line(second, from, to);
        let is_upright = relative_length < defaults::UPRIGHT_STEP && rises_steadily(&samples);
        if is_straight || is_upright {
            Step::Line
        } else {
            Step::Untested
        }
    }
}

/// Whether each third of a step goes the same way, and none has nearly all the rise, as the one
/// that held a jump would.
fn rises_steadily(samples: &[Sample; 4]) -> bool {
    const MAX_SHARE: f64 = 0.7;

    let rise = samples[3].place.y - samples[0].place.y;
    samples.windows(2).all(|pair| {
        let share = (pair[1].place.y - pair[0].place.y) / rise;
        share > 0.0 && share < MAX_SHARE
    })
}
