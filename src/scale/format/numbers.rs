//! Writes a number in a format: rounds it to the precision, and sets it in the notation.

use std::ops::Range;

use crate::base::number::{self, Decimal};
use crate::text::RichText;

/// The prefixes for the powers of 1,000, from −[`MAX_SI_POWER`] to [`MAX_SI_POWER`].
const SI_PREFIXES: [&str; 11] = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P"];
const MAX_SI_POWER: i32 = 5;

/// Beyond these orders of magnitude there are too many zeros to count, so a power of ten is used.
const PLAIN_MAGNITUDES: Range<i32> = -6..16;

/// A format for numbers, parsed.
#[derive(Clone, Debug)]
pub(crate) struct NumberFormat {
    /// The text before the number.
    pub(super) prefix: String,
    /// The text after it, with any per cent sign.
    pub(super) suffix: String,
    /// Whether a positive number has a sign.
    pub(super) has_plus: bool,
    pub(super) groups_thousands: bool,
    /// Whether values are fractions, to be written as per cents.
    pub(super) multiplies_by_100: bool,
    pub(super) precision: Precision,
    pub(super) notation: Notation,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Precision {
    /// This many decimal places.
    Decimals(usize),
    /// This many significant digits.
    Digits(usize),
    /// The same, without zeros at the end.
    MaxDigits(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Notation {
    /// `2500`
    Plain,
    /// `2.5×10³`
    Scientific,
    /// `2.5k`
    SiPrefix,
    /// Plain for numbers of these orders of magnitude, and scientific for the rest.
    PlainWithin { least: i32, greatest: i32 },
}

impl NumberFormat {
    pub(super) fn significant(digits: usize) -> NumberFormat {
        NumberFormat {
            prefix: String::new(),
            suffix: String::new(),
            has_plus: false,
            groups_thousands: false,
            multiplies_by_100: false,
            precision: Precision::MaxDigits(digits),
            notation: Notation::PlainWithin {
                least: PLAIN_MAGNITUDES.start,
                greatest: digits as i32 - 1,
            },
        }
    }

    pub fn with_more_digits(&self, extra: usize) -> NumberFormat {
        let precision = match self.precision {
            Precision::Decimals(decimals) => Precision::Decimals(decimals + extra),
            Precision::Digits(digits) => Precision::Digits(digits + extra),
            Precision::MaxDigits(digits) => Precision::MaxDigits(digits + extra),
        };
        NumberFormat {
            precision,
            ..self.clone()
        }
    }

    /// This format, with the least change that keeps `value` from being rounded to zero.
    pub fn reaching(&self, value: f64) -> NumberFormat {
        let mut format = self.clone();
        if value == 0.0 || self.rounded(value) != 0.0 {
            return format;
        }

        let magnitude = number::magnitude(value) + self.shift();
        if PLAIN_MAGNITUDES.contains(&magnitude) {
            format.precision = Precision::Decimals(magnitude.unsigned_abs() as usize);
        } else {
            format.precision = Precision::Digits(1);
            format.notation = Notation::Scientific;
        }
        format
    }

    /// The value that is left of `value` at this precision.
    pub fn rounded(&self, value: f64) -> f64 {
        self.round(value).value()
    }

    /// Writes a value, with more digits if it would otherwise read as zero.
    pub fn apply(&self, value: f64) -> RichText {
        if !value.is_finite() {
            return RichText::plain(&number::readable(value));
        }
        let format = self.reaching(value);
        let unsigned = format.numeral(format.round(value.abs()).shifted(self.shift()));

        let sign = if value < 0.0 {
            "−"
        } else if self.has_plus && value > 0.0 {
            "+"
        } else {
            ""
        };
        // The sign goes before a symbol, as in `−$5`, but after a word, as in `about −5`.
        let NumberFormat { prefix, suffix, .. } = self;
        let before = if prefix.ends_with(' ') {
            format!("{prefix}{sign}")
        } else {
            format!("{sign}{prefix}")
        };

        let digits = number::typeset(&unsigned.digits, self.groups_thousands);
        match unsigned.exponent {
            Some(exponent) => {
                times_power_of_ten(&(before + &digits), exponent).then(RichText::plain(suffix))
            }
            None => RichText::plain(&format!("{before}{digits}{}{suffix}", unsigned.si_prefix)),
        }
    }

    /// How many places the decimal point moves to the right before a value is written.
    fn shift(&self) -> i32 {
        if self.multiplies_by_100 { 2 } else { 0 }
    }

    fn round(&self, value: f64) -> Decimal {
        match self.precision {
            Precision::Decimals(decimals) => {
                Decimal::rounded(value, -(decimals as i32) - self.shift())
            }
            Precision::Digits(digits) | Precision::MaxDigits(digits) => {
                Decimal::significant(value, digits)
            }
        }
    }

    /// A number that is already rounded, in this notation.
    fn numeral(&self, number: Decimal) -> Numeral {
        let magnitude = number.magnitude();
        let min_decimals = match self.precision {
            Precision::Decimals(decimals) => decimals,
            Precision::Digits(digits) if number.digits != 0 => digits - 1,
            Precision::Digits(_) | Precision::MaxDigits(_) => 0,
        };
        let in_units_of = |exponent: i32| Numeral {
            digits: number.shifted(-exponent).text(min_decimals),
            exponent: None,
            si_prefix: "",
        };

        let has_fixed_point = matches!(self.precision, Precision::Decimals(_));
        let si_power = magnitude.div_euclid(3).clamp(-MAX_SI_POWER, MAX_SI_POWER);
        match self.notation {
            _ if number.digits == 0 => in_units_of(0),
            Notation::Plain if has_fixed_point || PLAIN_MAGNITUDES.contains(&magnitude) => {
                in_units_of(0)
            }
            Notation::PlainWithin { least, greatest }
                if (least..=greatest).contains(&magnitude) =>
            {
                in_units_of(0)
            }
            Notation::SiPrefix if PLAIN_MAGNITUDES.contains(&(magnitude - 3 * si_power)) => {
                Numeral {
                    si_prefix: SI_PREFIXES[(si_power + MAX_SI_POWER) as usize],
                    ..in_units_of(3 * si_power)
                }
            }
            _ => Numeral {
                exponent: Some(magnitude),
                ..in_units_of(magnitude)
            },
        }
    }
}

/// The parts of a written number, but for its sign.
struct Numeral {
    digits: String,
    /// The power of ten, in scientific notation.
    exponent: Option<i32>,
    si_prefix: &'static str,
}

/// A number such as 1.5×10³.
pub(crate) fn scientific(mantissa: &str, exponent: i32) -> RichText {
    times_power_of_ten(&number::typeset(mantissa, false), exponent)
}

fn times_power_of_ten(factor: &str, exponent: i32) -> RichText {
    let exponent = number::typeset(&exponent.to_string(), false);
    RichText::power(&format!("{factor}×10"), &exponent)
}
