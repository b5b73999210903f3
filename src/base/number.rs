//! Decimal numbers: exact round values, and their text.
//!
//! Arithmetic on doubles misses round values: 3 × 0.1 is 0.30000000000000004. Rounding here gives
//! the double nearest to the decimal number, which is the one that prints as that number.

use serde_json::Value;

/// 10⁰ to 10¹⁵, each of which a double holds exactly.
pub(crate) const POWERS_OF_TEN: [f64; 16] = [
    1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/// A double holds every digit of a whole number below this.
const EXACT_DIGITS_LIMIT: f64 = 1e15;

/// U+2212, which is as wide as a plus sign.
const MINUS: &str = "−";

/// The number `digits` × 10^`exponent`. For example, −0.85 has digits −85 and exponent −2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    pub digits: i128,
    /// The power of ten of the last digit.
    pub exponent: i32,
}

impl Decimal {
    /// The shortest decimal that [`decimal`] turns back into `value`.
    pub fn of(value: f64) -> Decimal {
        let scientific = format!("{value:e}");
        // NaN and the infinities are written without an exponent, and count as zero.
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or(("0", "0"));
        let decimal_places = match mantissa.split_once('.') {
            Some((_, fraction)) => fraction.len() as i32,
            None => 0,
        };
        Decimal {
            digits: mantissa.replace('.', "").parse().unwrap_or(0),
            exponent: exponent.parse().unwrap_or(0) - decimal_places,
        }
    }

    /// The digits of this number when it is written with an `exponent` no greater than its own.
    /// `None` if they overflow.
    pub fn digits_at(self, exponent: i32) -> Option<i128> {
        let factor = 10_i128.checked_pow((self.exponent - exponent) as u32)?;
        self.digits.checked_mul(factor)
    }
}

/// The double nearest to `digits` × 10^`exponent`, which a product of doubles can miss.
pub(crate) fn decimal(digits: i128, exponent: i32) -> f64 {
    // Where both factors are exact, one operation rounds correctly.
    if let Some(power) = POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)
        && digits.unsigned_abs() < 1 << f64::MANTISSA_DIGITS
    {
        let digits = digits as i64 as f64;
        return if exponent < 0 {
            digits / power
        } else {
            digits * power
        };
    }
    format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN)
}

/// The order of magnitude, ⌊log₁₀ |value|⌋, without the rounding error of a logarithm.
/// It is 0 for zero, and for a value that is not finite.
pub(crate) fn magnitude(value: f64) -> i32 {
    match format!("{value:e}").split_once('e') {
        Some((_, exponent)) => exponent.parse().unwrap_or(0),
        None => 0,
    }
}

/// `value` rounded to a multiple of 10^`exponent`, unless that is finer than a double can hold.
pub(crate) fn round_to_power(value: f64, exponent: i32) -> f64 {
    let multiples = (value / decimal(1, exponent)).round();
    if multiples.abs() < EXACT_DIGITS_LIMIT {
        decimal(multiples as i128, exponent)
    } else {
        value
    }
}

/// `value` rounded to some significant digits, as by R's `signif`.
pub(crate) fn significant(value: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    format!("{value:.decimals$e}").parse().unwrap_or(value)
}

/// The shortest text that reads back as `value`, for messages and level names.
/// Only a very large or very small value has an exponent.
pub(crate) fn plain(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if (1e-6..1e16).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// One number for a reader, to at most six significant digits unless it is whole.
pub(crate) fn readable(value: f64) -> String {
    let is_whole = value.fract() == 0.0 && value.abs() < EXACT_DIGITS_LIMIT;
    let rounded = if is_whole {
        value
    } else {
        significant(value, 6)
    };
    // Four digits get no comma, since they may be a year.
    let groups_thousands = rounded.abs() >= 10_000.0;
    typeset(&plain(rounded), groups_thousands)
}

/// Sets a numeral for a reader: with a true minus sign, and perhaps commas between thousands.
pub(crate) fn typeset(numeral: &str, groups_thousands: bool) -> String {
    let mut text = with_true_minus(numeral);
    if groups_thousands {
        insert_thousands_separators(&mut text);
    }
    text
}

/// A numeral with minus signs in place of its hyphens. A negative zero loses its sign.
pub(crate) fn with_true_minus(numeral: &str) -> String {
    let unsigned = numeral.trim_start_matches('-');
    let is_zero = !unsigned.contains(|digit| matches!(digit, '1'..='9'));
    let mut text = unsigned.replace('-', MINUS);
    if numeral.starts_with('-') && !is_zero {
        text.insert_str(0, MINUS);
    }
    text
}

/// Puts commas between the thousands of a numeral's whole part.
fn insert_thousands_separators(numeral: &mut String) {
    let unsigned = numeral.strip_prefix(MINUS).unwrap_or(numeral);
    let start = numeral.len() - unsigned.len();
    let mut ungrouped_digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    while ungrouped_digits > 3 {
        ungrouped_digits -= 3;
        numeral.insert(start + ungrouped_digits, ',');
    }
}

/// A number in JSON: a whole one without a point, a missing one as null.
pub(crate) fn json(value: f64) -> Value {
    /// Just below 2⁵³, past which doubles skip whole numbers.
    const INTEGER_LIMIT: f64 = 9e15;

    if value.fract() == 0.0 && value.abs() < INTEGER_LIMIT {
        Value::from(value as i64)
    } else {
        Value::from(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn round_values_are_decimal() {
        assert_eq!(decimal(3, -1), 0.3);
        assert_eq!(round_to_power(25.23, -1), 25.2);
        assert_eq!(significant(1.0525, 2), 1.1);
    }

    #[test]
    fn a_value_splits_into_digits_and_an_exponent() {
        let Decimal { digits, exponent } = Decimal::of(-0.85);
        assert_eq!(digits, -85);
        assert_eq!(exponent, -2);
    }

    #[test]
    fn the_magnitude_changes_exactly_at_a_power_of_ten() {
        assert_eq!(magnitude(1000.0), 3);
        assert_eq!(magnitude(999.9), 2);
        assert_eq!(magnitude(0.001), -3);
    }

    #[test]
    fn typesetting_has_a_true_minus_and_no_negative_zero() {
        assert_eq!(typeset("-1234567.5", true), "−1,234,567.5");
        assert_eq!(typeset("-0.00", false), "0.00");
        assert_eq!(readable(2020.0), "2020");
    }
}
