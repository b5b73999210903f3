//! The default tick labels. The values of an axis are labelled together, so that they share one
//! notation.

use std::ops::Range;

use super::date_labels;
use crate::base::number::{self, Decimal};
use crate::scale::Transform;
use crate::scale::format::scientific;
use crate::spec::LogBase;
use crate::text::RichText;

/// Thousands have commas once a label is this large, so that years have none.
const MIN_GROUPED: f64 = 10_000.0;

/// Unevenly spaced values are written in full while all their sizes are in this range.
const PLAIN_SIZES: Range<f64> = 1e-4..1e6;

/// Powers of two are written in full while they are all in this range.
const PLAIN_POWERS_OF_TWO: Range<f64> = 0.1..1e5;

/// How a set of ticks is labelled where the spec gives no format.
#[derive(Clone, Copy)]
pub(super) enum LabelStyle {
    /// For evenly spaced values: `0`, `0.5`, `1.0`.
    Even,
    /// For values of very different sizes: `0.1`, `1`, `10`.
    Uneven,
    /// For powers of a base: `2¹⁰`, `2²⁰`.
    Powers(LogBase),
    Dates,
}

impl LabelStyle {
    /// One label for each value.
    pub fn apply(self, values: &[f64]) -> Vec<RichText> {
        match self {
            LabelStyle::Even => even_labels(values),
            LabelStyle::Uneven => uneven_labels(values),
            LabelStyle::Powers(base) => power_labels(values, base),
            LabelStyle::Dates => date_labels::labels(values),
        }
    }
}

/// Labels with one number of decimals, and one power of ten if they need it. Zero is `0`.
fn even_labels(values: &[f64]) -> Vec<RichText> {
    let max_abs = values.iter().map(|value| value.abs()).fold(0.0, f64::max);
    let exponent = number::magnitude(max_abs);
    let last_place = last_significant_place(values);

    // Scientific notation pays where it saves four zeros or more.
    let is_huge = exponent >= 7 && last_place >= 4;
    let is_tiny = exponent < -4;
    let is_scientific = max_abs > 0.0 && (is_huge || is_tiny);

    let mut labels = Vec::new();
    for &value in values {
        let label = if value == 0.0 {
            RichText::plain("0")
        } else if is_scientific {
            let decimals = (exponent - last_place).max(0) as usize;
            let mantissa = mantissa(value, exponent);
            scientific(&number::fixed(mantissa, decimals), exponent)
        } else {
            let decimals = (-last_place).max(0) as usize;
            let fixed = number::fixed(value, decimals);
            RichText::plain(&number::typeset(&fixed, max_abs >= MIN_GROUPED))
        };
        labels.push(label);
    }
    labels
}

/// Labels that each have the digits that they need.
fn uneven_labels(values: &[f64]) -> Vec<RichText> {
    let is_plain = |value: &f64| *value == 0.0 || PLAIN_SIZES.contains(&value.abs());
    let are_plain = values.iter().all(is_plain);
    let are_grouped = values.iter().any(|value| value.abs() >= MIN_GROUPED);
    let are_powers = values.iter().copied().all(is_power_of_ten_or_zero);

    let mut labels = Vec::new();
    for &value in values {
        let exponent = number::magnitude(value);
        let label = if are_plain || value == 0.0 {
            RichText::plain(&number::typeset(&number::plain(value), are_grouped))
        } else if are_powers {
            let base = if value < 0.0 { "−10" } else { "10" };
            RichText::power(base, &number::typeset(&exponent.to_string(), false))
        } else {
            scientific(&number::plain(mantissa(value, exponent)), exponent)
        };
        labels.push(label);
    }
    labels
}

/// Labels for powers of `base`, with exponents where the numbers themselves would be unwieldy.
fn power_labels(values: &[f64], base: LogBase) -> Vec<RichText> {
    let is_plain = |value: &f64| PLAIN_POWERS_OF_TWO.contains(value);
    let base_name = match base {
        LogBase::Ten => return uneven_labels(values),
        LogBase::Two if values.iter().all(is_plain) => return uneven_labels(values),
        LogBase::Two => "2",
        LogBase::E => "e",
    };
    values
        .iter()
        .map(|value| Transform::Log(base).forward(*value).round())
        .map(|exponent| RichText::power(base_name, &number::readable(exponent)))
        .collect()
}

/// The lowest power of ten at which any value has a digit other than zero: −2 for 0.5 and 0.75.
fn last_significant_place(values: &[f64]) -> i32 {
    let nonzero = values.iter().filter(|value| **value != 0.0);
    let places = nonzero.map(|value| Decimal::of(*value).exponent);
    places.min().unwrap_or(0)
}

/// `value` / 10^`exponent`. Moving the decimal point avoids the rounding error of a division.
fn mantissa(value: f64, exponent: i32) -> f64 {
    Decimal::of(value).shifted(-exponent).value()
}

fn is_power_of_ten_or_zero(value: f64) -> bool {
    Decimal::of(value).digits.abs() <= 1
}
