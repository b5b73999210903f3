//! The `format` option of value labels: takes all of a layer's values, and writes each alike.
//!
//! A value that is not zero is never written as zero: one that is too small gets digits of its own.
//! Only the noise of arithmetic does not, such as 10⁻¹⁷ beside 0.5 in the format `.2f`.

use crate::base::number::{self, Decimal};
use crate::defaults::mark::numerals as defaults;
use crate::diagnostic::{Code, Problem};
use crate::layer::Layer;
use crate::scale::Format;
use crate::spec::{Channel, Literal};
use crate::text::RichText;

/// The significant digits of a value that is too small for the decimals of the others.
const SMALL_VALUE_DIGITS: usize = 2;

/// A value below this fraction of the largest is taken for the error of arithmetic.
const NOISE: f64 = 1e-12;

/// How a layer's values are written.
pub(crate) enum Numerals {
    /// By the `format` option.
    Explicit {
        format: Format,
        /// The size of the largest value that is only noise, or 0.
        noise: f64,
    },
    /// With the number of decimals that suits them all.
    FixedPoint {
        decimals: usize,
        groups_thousands: bool,
    },
    /// To a few significant digits, where they are too large or too small for fixed point.
    Significant,
}

impl Numerals {
    /// Fails if there is a `format` but no labels to use it.
    pub fn check(format: Option<&Literal>, has_labels: bool) -> Result<(), Problem> {
        if let Some(format) = format
            && !has_labels
        {
            let problem = Problem::error(Code::UnusedOption, "`format` is for labels");
            let help = "add `labels: true`; an axis has a `format` of its own";
            return Err(problem.at(format.span).help(help));
        }
        Ok(())
    }

    /// Without a `format`, the largest value gets a few significant digits, or fewer if those write
    /// every value exactly.
    pub fn new(
        format: Option<&Literal>,
        values: impl Iterator<Item = f64> + Clone,
    ) -> Result<Numerals, Problem> {
        let sizes = values.clone().map(f64::abs);
        let largest = sizes.clone().fold(0.0, f64::max);
        if let Some(format) = format {
            let noise = sizes.filter(|&size| size < NOISE * largest);
            return Ok(Numerals::Explicit {
                format: Format::parse_number(format)?,
                noise: noise.fold(0.0, f64::max),
            });
        }

        if largest != 0.0 && !defaults::FIXED_POINT_RANGE.contains(&largest) {
            return Ok(Numerals::Significant);
        }

        let needed_decimals = values.map(exact_decimals).max().unwrap_or(0);
        let integer_digits = number::magnitude(largest) + 1;
        let max_decimals = defaults::SIGNIFICANT_DIGITS as i32 - integer_digits;
        Ok(Numerals::FixedPoint {
            decimals: needed_decimals.min(max_decimals).max(0) as usize,
            groups_thousands: largest >= defaults::MIN_GROUPED,
        })
    }

    /// These numerals for values that are per cents already.
    pub fn for_percents(self) -> Numerals {
        match self {
            Numerals::Explicit { format, noise } => Numerals::Explicit {
                format: format.for_percents(),
                noise,
            },
            automatic => automatic,
        }
    }

    pub fn write(&self, value: f64) -> RichText {
        match self {
            Numerals::Explicit { format, noise } => {
                let is_zero = value.abs() <= *noise && rounds_to_zero(format, value);
                format.apply(if is_zero { 0.0 } else { value })
            }
            Numerals::FixedPoint { decimals, .. } if is_too_small(value, *decimals) => {
                Format::significant(SMALL_VALUE_DIGITS).apply(value)
            }
            Numerals::FixedPoint {
                decimals,
                groups_thousands,
            } => {
                let numeral = number::fixed(value, *decimals);
                RichText::plain(&number::typeset(&numeral, *groups_thousands))
            }
            Numerals::Significant => Format::significant(defaults::SIGNIFICANT_DIGITS).apply(value),
        }
    }
}

/// Whether a layer's totals are per cents. They are of the column on `channel`, or with no such
/// column, of the weights.
pub(crate) fn has_percent_totals(layer: &Layer<'_>, channel: Channel) -> bool {
    let has_column = layer.facets.iter().any(|rows| rows.get(channel).is_some());
    let totalled = if has_column { channel } else { Channel::Weight };
    layer.percent_channels.contains(&totalled)
}

/// A format such as `.1e` never does: it is chosen for values that are truly tiny, as p-values are.
fn rounds_to_zero(format: &Format, value: f64) -> bool {
    matches!(format, Format::Number(format) if format.rounded(value) == 0.0)
}

/// Whether so few `decimals` would lose a value, or would pass 1.4 off as the whole number 1.
fn is_too_small(value: f64, decimals: usize) -> bool {
    let least = match decimals {
        0 => 10.0,
        _ => number::decimal(1, -(decimals as i32)),
    };
    value != 0.0 && value.abs() < least
}

/// The decimals that it takes to write a value: 2 for 0.25, and −2 for 300.
fn exact_decimals(value: f64) -> i32 {
    /// Later digits are taken for rounding error, as in 0.1 + 0.2.
    const TRUSTED_DIGITS: usize = 12;

    -Decimal::of(number::significant(value, TRUSTED_DIGITS)).exponent
}
