//! Decimal numbers: exact round values, and their text.

use serde_json::Value;

pub(crate) const POWERS_OF_TEN: [f64; 16] = [
    1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/// The double nearest to `digits` × 10^`exponent`, which a product of doubles can miss.
pub(crate) fn decimal(digits: i128, exponent: i32) -> f64 {
    // Where both factors are exact, one operation rounds correctly.
    match POWERS_OF_TEN
        .get(exponent.unsigned_abs() as usize)
        .filter(|_| digits.unsigned_abs() < 1 << 53)
    {
        Some(power) if exponent < 0 => digits as i64 as f64 / power,
        Some(power) => digits as i64 as f64 * power,
        None => format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN),
    }
}

/// The shortest digits and exponent that [`decimal`] turns into `value`.
pub(crate) fn digits_of(value: f64) -> (i128, i32) {
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or(("0", "0"));
    let places = mantissa
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len() as i32);
    (
        mantissa.replace('.', "").parse().unwrap_or(0),
        exponent.parse().unwrap_or(0) - places,
    )
}

/// The exponent of the power of ten at or below the size of `value`.
pub(crate) fn magnitude(value: f64) -> i32 {
    format!("{value:e}")
        .split_once('e')
        .and_then(|(_, exponent)| exponent.parse().ok())
        .unwrap_or(0)
}

/// `value` rounded to a multiple of 10^`exponent`.
pub(crate) fn round_to_power(value: f64, exponent: i32) -> f64 {
    let multiples = (value / decimal(1, exponent)).round();
    if multiples.abs() < 1e15 {
        decimal(multiples as i128, exponent)
    } else {
        value
    }
}

/// `value` rounded to some significant digits.
pub(crate) fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1))
        .parse()
        .unwrap_or(value)
}

/// The shortest text that reads back as `value`, for messages and level names.
pub(crate) fn plain(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if (1e-6..1e16).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// Sets fixed-point text for a reader: a true minus, and commas between thousands if `grouped`.
pub(crate) fn typeset(fixed: &str, grouped: bool) -> String {
    let unsigned = fixed.trim_start_matches('-');
    let is_negative =
        unsigned.len() < fixed.len() && unsigned.contains(|digit| matches!(digit, '1'..='9'));
    let (whole, rest) = unsigned.split_at(
        unsigned
            .find(|c: char| !c.is_ascii_digit())
            .unwrap_or(unsigned.len()),
    );
    let mut text = String::from(if is_negative { "−" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if grouped && index > 0 && (whole.len() - index) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text + &rest.replace('-', "−")
}

/// One number for a reader, to at most six digits unless it is whole.
pub(crate) fn readable(value: f64) -> String {
    let value = if value.fract() == 0.0 && value.abs() < 1e15 {
        value
    } else {
        significant(value, 6)
    };
    typeset(&plain(value), value.abs() >= 10_000.0)
}

/// A number in JSON: whole ones without a point, missing ones as null.
pub(crate) fn json(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 9e15 {
        Value::from(value as i64)
    } else {
        Value::from(value)
    }
}

/// A hash that is the same on every platform and in every release (FNV-1a, then SplitMix64's mix).
pub(crate) fn stable_hash(bytes: impl IntoIterator<Item = u8>) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let hash = bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, step);
    let hash = (hash ^ (hash >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let hash = (hash ^ (hash >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ (hash >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn round_values_are_decimal() {
        assert_eq!(decimal(3, -1), 0.3);
        assert_eq!(digits_of(-0.85), (-85, -2));
        assert_eq!(round_to_power(25.23, -1), 25.2);
        assert_eq!(significant(1.0525, 2), 1.1);
        assert_eq!(
            [magnitude(1000.0), magnitude(999.9), magnitude(0.001)],
            [3, 2, -3]
        );
    }

    #[test]
    fn typesetting_has_a_true_minus_and_no_negative_zero() {
        assert_eq!(typeset("-1234567.5", true), "−1,234,567.5");
        assert_eq!(typeset("-0.00", false), "0.00");
        assert_eq!(readable(2020.0), "2020");
    }
}
