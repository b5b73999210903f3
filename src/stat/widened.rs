//! Decimals that were once held as 32-bit floats, and then saved as doubles: 36.7 has become
//! 36.70000076293945.
//!
//! One such value could be chance, or meant as it stands, so a whole column is judged at once.

use super::arithmetic::{Grid, is_whole};

/// A 32-bit float keeps every decimal of so many digits.
const SINGLE_DIGITS: i32 = 6;

/// A value of at most so many digits, such as 1 / 4096, is taken at its word.
const WRITTEN_DIGITS: i32 = 11;

/// Whether all of some values are what short decimals become as 32-bit floats, and some show it.
/// Blanks and whole numbers tell nothing.
pub(crate) fn are_widened(values: &[f64]) -> bool {
    let mut has_long_value = false;
    for &value in values {
        if value.is_nan() || is_whole(value) {
            continue;
        }
        if f64::from(original(value) as f32) != value {
            return false;
        }
        has_long_value = has_long_value || rounded(value, WRITTEN_DIGITS) != value;
    }
    has_long_value
}

/// The decimal that a widened value came from.
pub(crate) fn original(value: f64) -> f64 {
    if is_whole(value) {
        return value;
    }
    rounded(value, SINGLE_DIGITS)
}

fn rounded(value: f64, digits: i32) -> f64 {
    match Grid::with_significant_digits(value, digits) {
        Some(grid) => grid.value(grid.nearest_units(value)),
        None => value,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widened_decimals_are_recovered() {
        let decimals = [
            36.7,
            -0.7,
            1013.22,
            999.999,
            0.000_123_456,
            2.5,
            16_777_216.0,
        ];
        let widened = decimals.map(|decimal: f64| f64::from(decimal as f32));
        assert!(are_widened(&widened));
        assert_eq!(widened.map(original), decimals);
    }

    #[test]
    fn other_columns_are_taken_as_they_are() {
        assert!(!are_widened(&[f64::from(0.7_f32), 0.1]));
        assert!(!are_widened(&[
            f64::from(0.7_f32),
            f64::from(1.0_f32 / 3.0)
        ]));
        assert!(!are_widened(&[0.5, 3.0, f64::NAN]));
    }
}
