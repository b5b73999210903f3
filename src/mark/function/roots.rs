//! Finds where a part of an expression, or its slope, changes sign.

use super::formula::Formula;
use crate::expr::Tree;
use crate::scale::Interval;

/// Each part is searched in so many steps. The number is prime, so that no round period fits them.
const SEARCH_STEPS: usize = 1999;
/// Enough halvings to bring a step down to the last digit.
const BISECTIONS: usize = 48;

/// The places where a part changes sign, gains or loses its value, or turns.
pub(super) fn zeros_and_turns(formula: &Formula<'_>, part: &Tree, range: Interval) -> Vec<f64> {
    let values_at = |places: &[f64]| formula.part_at_places(part, places);

    // The slope is taken over a small part of a step.
    let nudge = range.length() / SEARCH_STEPS as f64 / 1000.0;
    let slopes_at = |places: &[f64]| {
        let before: Vec<f64> = places.iter().map(|place| place - nudge).collect();
        let after: Vec<f64> = places.iter().map(|place| place + nudge).collect();
        let pairs = values_at(&before).into_iter().zip(values_at(&after));
        pairs.map(|(from, to)| rise(from, to)).collect()
    };

    let mut places = sign_changes(range, values_at);
    places.extend(sign_changes(range, slopes_at));
    places
}

/// The difference of two values, or zero if it may be no more than their rounding.
fn rise(from: f64, to: f64) -> f64 {
    if (to - from).abs() <= 8.0 * f64::EPSILON * from.abs() {
        0.0
    } else {
        to - from
    }
}

/// The places where a function changes between negative, zero, positive and NaN, by bisection.
fn sign_changes(range: Interval, values_at: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let sign = |value: f64| value.partial_cmp(&0.0);
    let grid: Vec<f64> = (0..=SEARCH_STEPS)
        .map(|step| range.at(step as f64 / SEARCH_STEPS as f64))
        .collect();
    let values = values_at(&grid);

    let mut brackets = Vec::new();
    let mut low_signs = Vec::new();
    for step in 0..SEARCH_STEPS {
        if sign(values[step]) != sign(values[step + 1]) {
            brackets.push(Interval::between(grid[step], grid[step + 1]));
            low_signs.push(sign(values[step]));
        }
    }
    if brackets.is_empty() {
        return Vec::new();
    }

    let mut middles = Vec::new();
    for _ in 0..BISECTIONS {
        middles = brackets.iter().map(|bracket| bracket.at(0.5)).collect();
        for (index, value) in values_at(&middles).into_iter().enumerate() {
            if sign(value) == low_signs[index] {
                brackets[index].low = middles[index];
            } else {
                brackets[index].high = middles[index];
            }
        }
    }
    middles
}
