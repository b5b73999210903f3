//! The decimals that doubles stand for, where binary arithmetic has moved them a little.
//!
//! | Cause | Example |
//! |---|---|
//! | Arithmetic | 36.9 − 36.6 is 0.29999999999999716 |
//! | A 32-bit float that was saved as a double | 0.7 becomes 0.699999988079071 |
//!
//! A value that is itself a short decimal, such as 0.6999999, is taken at its word. Nothing here
//! formats a number, since some of it runs for many rows.

/// Arithmetic may move a value by this fraction of a bin's width, as R's `hist` allows.
const FUZZ: f64 = 1e-7;
/// A number of at most so many significant digits, or of so many decimal places, was written down
/// and not computed. The places are for timestamps in milliseconds.
const SHORT_DIGITS: i32 = 11;
const SHORT_PLACES: i32 = 3;
/// A 32-bit float keeps every decimal of six digits, and most of seven.
const CERTAIN_SINGLE_DIGITS: i32 = 6;
const MAX_SINGLE_DIGITS: i32 = 7;

/// The least value that can count as an `edge` between bins of some `width`.
pub(super) fn least_counting_as(edge: f64, width: f64) -> f64 {
    let computed = edge - tolerance(edge, width);
    match recoverable_single(edge) {
        Some(single) => computed.min(single),
        None => computed,
    }
}

/// Whether a value that is below an `edge` misses it only by the error of binary numbers.
pub(super) fn counts_as(value: f64, edge: f64, width: f64) -> bool {
    let is_within_tolerance = edge - value <= tolerance(edge, width);
    if is_within_tolerance && !(is_short(value) && is_short(edge)) {
        return true;
    }

    // The value may be the edge itself, once stored as a 32-bit float.
    value == through_single(edge) && recoverable_single(edge).is_some()
}

/// The short decimal that a value stands for beside bins of some `width`, or else the value.
pub(crate) fn intended_decimal(value: f64, width: f64) -> f64 {
    /// A decimal is short if it ends within so many digits of the width.
    const WIDTH_DIGITS: i32 = 4;

    if is_short(value) {
        return value;
    }
    let original = round_to_places(value, places_for(value, CERTAIN_SINGLE_DIGITS));
    if recoverable_single(original) == Some(value) {
        return original;
    }
    let nearest = round_to_places(value, places_for(width, WIDTH_DIGITS));
    if (nearest - value).abs() <= tolerance(value, width) {
        nearest
    } else {
        value
    }
}

/// Whether two values are the same but for their last bits, as 0.1 + 0.2 and 0.3 are.
pub(crate) fn are_nearly_equal(a: f64, b: f64) -> bool {
    (a - b).abs() <= last_bits(a)
}

fn last_bits(value: f64) -> f64 {
    2.0 * f64::EPSILON * value.abs()
}

/// How far arithmetic may have moved a value that lies among bins of some `width`.
fn tolerance(value: f64, width: f64) -> f64 {
    /// Where bins are only a few doubles wide, even the last bits must be taken as they are.
    const MAX_FRACTION: f64 = 1e-3;

    let width = width.min(f64::MAX);
    (FUZZ * width).max(last_bits(value).min(MAX_FRACTION * width))
}

/// What a decimal becomes as a 32-bit float: 0.699999988079071 for 0.7. `None` if it has too many
/// digits to be recovered, or if the result is whole and so may well be a count or a timestamp.
fn recoverable_single(decimal: f64) -> Option<f64> {
    let single = through_single(decimal);
    let is_fraction = single.is_finite() && single.fract() != 0.0;
    let fits = round_to_places(decimal, places_for(decimal, MAX_SINGLE_DIGITS)) == decimal;
    (is_fraction && fits).then_some(single)
}

fn through_single(value: f64) -> f64 {
    f64::from(value as f32)
}

/// Whether a value looks written down, as 0.3 does, and not computed, as 0.30000000000000004 does.
fn is_short(value: f64) -> bool {
    let places = places_for(value, SHORT_DIGITS).max(SHORT_PLACES);
    value.fract() == 0.0 || round_to_places(value, places) == value
}

/// The decimal places that give a value so many significant digits: 4 for three digits of 0.0123.
fn places_for(value: f64, digits: i32) -> i32 {
    /// Keeps ten to the power of the result finite, even for zero.
    const MAX_MAGNITUDE: f64 = 290.0;

    let magnitude = libm::log10(value.abs()).floor();
    let magnitude = magnitude.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE);
    digits - 1 - magnitude as i32
}

fn round_to_places(value: f64, places: i32) -> f64 {
    // A power of ten is exact and its inverse is not, so the power is always the operand.
    let power = libm::exp10(f64::from(places.abs()));
    if places < 0 {
        (value / power).round() * power
    } else {
        (value * power).round() / power
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_error_of_binary_numbers_is_forgiven() {
        assert!(counts_as(36.9 - 36.6, 0.3, 0.1));
        assert!(counts_as(0.3 - 0.1 - 0.2, 0.0, 0.1));
        assert!(counts_as(0.3, 0.1 + 0.2, 0.1));
        assert!(counts_as(through_single(0.7), 0.7, 0.1));
        assert!(counts_as(through_single(1013.22), 1013.22, 0.01));
    }

    #[test]
    fn a_short_decimal_is_taken_at_its_word() {
        assert!(!counts_as(0.699_999_999, 0.7, 0.1));
        assert!(!counts_as(999_999_999.0, 1e9, 1e9));
        assert!(!counts_as(1_700_006_399.999, 1_700_006_400.0, 3e7));
        assert!(!counts_as(1_700_009_984.0, 1_700_010_000.0, 1e4));
    }

    #[test]
    fn the_intended_decimal_is_recovered() {
        assert_eq!(intended_decimal(36.9 - 36.6, 0.1), 0.3);
        assert_eq!(intended_decimal(through_single(0.7), 0.1), 0.7);
        assert_eq!(intended_decimal(1.0 / 3.0, 0.1), 1.0 / 3.0);
        assert_eq!(intended_decimal(1.0 / 2048.0, 0.1), 1.0 / 2048.0);
    }
}
