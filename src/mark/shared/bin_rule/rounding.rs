//! Round widths for the `auto` rule.
//!
//! Data are often recorded to a resolution, such as whole years. Unless the width is a multiple of
//! it, some bins can hold more of the possible values than others, and the bars form a comb.

use crate::base::calendar::DAY;
use crate::base::number;
use crate::scale::{AxisKind, RoundStep};
use crate::stat::{distinct, intended_decimal, min_gap};

/// A resolution and its multiples are rounded to so many digits, to shed the error of subtraction.
const RESOLUTION_DIGITS: usize = 9;

const MINUTE: f64 = 60.0;
const HOUR: f64 = 60.0 * MINUTE;
const WEEK: f64 = 7.0 * DAY;

/// The lengths of time that count as round, in seconds.
#[rustfmt::skip]
const ROUND_DURATIONS: [f64; 22] = [
    1.0, 2.0, 5.0, 10.0, 15.0, 30.0,
    MINUTE, 2.0 * MINUTE, 5.0 * MINUTE, 10.0 * MINUTE, 15.0 * MINUTE, 30.0 * MINUTE,
    HOUR, 2.0 * HOUR, 3.0 * HOUR, 6.0 * HOUR, 12.0 * HOUR,
    DAY, 2.0 * DAY,
    WEEK, 2.0 * WEEK, 4.0 * WEEK,
];

/// The round width that is nearest in ratio to `target`, of those that are multiples of the data's
/// `resolution`. If no such width is near, it is the nearest multiple, round or not.
pub(super) fn round_width_near(target: f64, resolution: Option<f64>, kind: &AxisKind) -> f64 {
    const MAX_RATIO: f64 = 2.0;

    let ratio = |width: f64| (width / target).max(target / width);
    let mut widths = round_widths_around(target, kind);
    widths.retain(|width| ratio(*width) < MAX_RATIO);
    if let Some(resolution) = resolution {
        widths.retain(|width| is_multiple(*width, resolution));
    }
    let nearest = widths
        .into_iter()
        .min_by(|a, b| ratio(*a).total_cmp(&ratio(*b)));

    match (nearest, resolution) {
        (Some(width), _) => width,
        (None, Some(resolution)) => {
            let multiple = (target / resolution).round().max(1.0);
            number::significant(resolution * multiple, RESOLUTION_DIGITS)
        }
        (None, None) => target,
    }
}

/// Round widths on both sides of `target`, rising.
fn round_widths_around(target: f64, kind: &AxisKind) -> Vec<f64> {
    let is_from_second_to_month = (1.0..30.0 * DAY).contains(&target);
    if matches!(kind, AxisKind::Date) && is_from_second_to_month {
        return ROUND_DURATIONS.to_vec();
    }

    // The steps that divide five times the target start at half of it, or below.
    let unit = kind.unit();
    RoundStep::dividing(target / unit * 5.0)
        .map(|step| step.value() * unit)
        .collect()
}

/// The step to which the values were rounded, if it is coarse enough to matter beside `width`.
pub(super) fn resolution(values: &[f64], width: f64) -> Option<f64> {
    /// Data with more distinct values are taken to be continuous.
    const MAX_DISTINCT_VALUES: usize = 5000;
    /// With so many steps in a bin, one more or less does not show.
    const MAX_STEPS_PER_BIN: f64 = 50.0;
    /// Even the closest two values may be several steps apart.
    const MAX_STEPS_PER_GAP: u32 = 10;

    let as_stored = distinct(values.iter().copied(), MAX_DISTINCT_VALUES)?;
    let intended = as_stored
        .iter()
        .map(|value| intended_decimal(*value, width));
    let values = distinct(intended, MAX_DISTINCT_VALUES)?;
    let gap = min_gap(&values)?;
    let first = values[0];
    for steps in 1..=MAX_STEPS_PER_GAP {
        let step = number::significant(gap / f64::from(steps), RESOLUTION_DIGITS);
        let matters = step > width / MAX_STEPS_PER_BIN;
        if matters && values.iter().all(|value| is_multiple(value - first, step)) {
            return Some(step);
        }
    }
    None
}

fn is_multiple(length: f64, step: f64) -> bool {
    const TOLERANCE: f64 = 1e-5;
    let steps = length / step;
    (steps - steps.round()).abs() < TOLERANCE
}
