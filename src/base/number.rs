//! Decimal numbers: exact round values, and their text.
//!
//! Arithmetic on doubles misses round values: 3 × 0.1 is 0.30000000000000004. Rounding here gives
//! the double nearest to the decimal number, which is the one that prints as that number.
//!
//! There is one rule of rounding: a half goes away from zero. It is a half of the decimal number,
//! so 0.15 becomes 0.2, although the double for it is a little less than 0.15.

use serde_json::Value;

/// 10⁰ to 10¹⁵, each of which a double holds exactly.
pub(crate) const POWERS_OF_TEN: [f64; 16] = [
    1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/// A double holds every digit of a whole number below this.
const EXACT_DIGITS_LIMIT: f64 = 1e15;

/// The error of arithmetic that rounding overlooks, in units of the last place kept. It covers
/// differences such as 36.65 − 36.6, which is 0.04999999999999716.
const ARITHMETIC_ERROR: f64 = 1e-11;

/// With more units than this, that error cannot be told from the value's own digits.
const MAX_UNITS_WITH_ERROR: f64 = 1e12;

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

    /// `value` rounded to a multiple of 10^`exponent`, with halves away from zero.
    pub fn rounded(value: f64, exponent: i32) -> Decimal {
        let unit = decimal(1, exponent);
        let units = value.abs() / unit;
        if !(unit.is_normal() && units < MAX_UNITS_WITH_ERROR) {
            return Decimal::of(value).round_digits(exponent);
        }
        let whole_units = (units + 0.5 + arithmetic_error(units)).floor();
        Decimal {
            digits: i128::from(whole_units.copysign(value) as i64),
            exponent,
        }
    }

    /// `value` rounded to some significant digits, and at least one.
    pub fn significant(value: f64, digits: usize) -> Decimal {
        Decimal::rounded(value, magnitude(value) + 1 - digits.max(1) as i32)
    }

    /// This number without its digits below 10^`exponent`, with halves away from zero.
    fn round_digits(self, exponent: i32) -> Decimal {
        if exponent <= self.exponent {
            return self;
        }
        let digits = match 10_i128.checked_pow((exponent - self.exponent) as u32) {
            Some(unit) => (self.digits + self.digits.signum() * (unit / 2)) / unit,
            None => 0,
        };
        Decimal { digits, exponent }
    }

    /// The nearest double.
    pub fn value(self) -> f64 {
        decimal(self.digits, self.exponent)
    }

    /// This number times 10^`places`.
    pub fn shifted(self, places: i32) -> Decimal {
        Decimal {
            exponent: self.exponent + places,
            ..self
        }
    }

    pub fn digit_count(self) -> usize {
        self.digits.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1
    }

    /// The power of ten of the first digit.
    pub fn magnitude(self) -> i32 {
        self.exponent + self.digit_count() as i32 - 1
    }

    /// This number in full, with zeros at the end only to make up `min_decimals`.
    pub fn text(self, min_decimals: usize) -> String {
        let decimals = (-self.exponent).max(0) as usize;
        let mut digits = self.digits.unsigned_abs().to_string();
        if self.digits != 0 {
            digits += &"0".repeat(self.exponent.max(0) as usize);
        }
        let digits = format!("{digits:0>width$}", width = decimals + 1);

        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        let fraction = fraction.trim_end_matches('0');
        let sign = if self.digits < 0 { "-" } else { "" };
        if fraction.is_empty() && min_decimals == 0 {
            format!("{sign}{whole}")
        } else {
            format!("{sign}{whole}.{fraction:0<min_decimals$}")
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

/// How far arithmetic may have moved a number of `units`.
fn arithmetic_error(units: f64) -> f64 {
    ARITHMETIC_ERROR.max(units * 2.0 * f64::EPSILON)
}

/// The whole number, other than zero, that `value` misses only by the error of arithmetic: 29 for
/// 0.29 × 100. Any other value is given back.
pub(crate) fn snap_to_whole(value: f64) -> f64 {
    let whole = value.round();
    let is_in_range = (1.0..MAX_UNITS_WITH_ERROR).contains(&whole.abs());
    if is_in_range && (value - whole).abs() <= arithmetic_error(whole.abs()) {
        whole
    } else {
        value
    }
}

/// `value` rounded to a multiple of 10^`exponent`.
pub(crate) fn round_to_power(value: f64, exponent: i32) -> f64 {
    rounded_if_finite(value, Decimal::rounded(value, exponent))
}

/// `value` rounded to some significant digits.
pub(crate) fn significant(value: f64, digits: usize) -> f64 {
    rounded_if_finite(value, Decimal::significant(value, digits))
}

/// The double for `rounded`, or else `value` if either is not finite.
fn rounded_if_finite(value: f64, rounded: Decimal) -> f64 {
    let rounded = rounded.value();
    if value.is_finite() && rounded.is_finite() {
        rounded
    } else {
        value
    }
}

/// `value` rounded and written with exactly so many decimal places. Use it in place of `{:.2}`,
/// which takes 0.125 down.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return value.to_string();
    }
    Decimal::rounded(value, -(decimals as i32)).text(decimals)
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
    fn every_decimal_half_goes_away_from_zero() {
        for exponent in [-300, -20, -3, -1, 0, 2, 25] {
            for units in (1..2000).chain([123_456_789_012, 12_345_678_901_234]) {
                let half = decimal(10 * units + 5, exponent - 1);
                let above = decimal(units + 1, exponent);
                assert_eq!(round_to_power(half, exponent), above);
                assert_eq!(round_to_power(-half, exponent), -above);
                assert_eq!(significant(half, units.to_string().len()), above);

                let less = decimal(10 * units + 4, exponent - 1);
                assert_eq!(round_to_power(less, exponent), decimal(units, exponent));
            }
        }
    }

    #[test]
    fn a_half_may_have_the_error_of_arithmetic() {
        assert_eq!(round_to_power(36.65 - 36.6, -1), 0.1);
        assert_eq!(round_to_power(0.145 * 100.0, 0), 15.0);
        assert_eq!(round_to_power(0.499_999_999, 0), 0.0);
    }

    #[test]
    fn rounding_keeps_what_it_cannot_round() {
        assert!(significant(f64::NAN, 3).is_nan());
        assert_eq!(round_to_power(f64::INFINITY, 0), f64::INFINITY);
        assert_eq!(significant(f64::MAX, 2), f64::MAX);
        assert_eq!(significant(5e-324, 3), 5e-324);
        assert_eq!(round_to_power(1e300, -300), 1e300);
    }

    #[test]
    fn fixed_point_has_the_decimal_digits() {
        assert_eq!(fixed(-0.125, 2), "-0.13");
        assert_eq!(fixed(0.996, 2), "1.00");
        assert_eq!(fixed(1200.0, 0), "1200");
        assert_eq!(fixed(0.1, 20), "0.10000000000000000000");
        assert_eq!(fixed(1e23, 1), "100000000000000000000000.0");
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
