//! Values written on the page.

use crate::base::number;
use crate::diagnostic::{Code, Problem};
use crate::scale::Format;
use crate::spec::Literal;
use crate::text::RichText;

/// Writes a layer's values alike: by a stated format, or with the decimals that suit them all.
pub(crate) enum Numerals {
    Explicit(Format),
    Fixed {
        decimals: usize,
        is_grouped: bool,
    },
    /// For values too large or too small for fixed point.
    Free,
}

impl Numerals {
    /// Fails if there is a `format` but `labels` is not set.
    pub fn check(format: Option<&Literal>, are_written: bool) -> Result<(), Problem> {
        match format {
            Some(format) if !are_written => {
                Err(Problem::error(Code::UnusedOption, "`format` is for labels")
                    .at(format.span)
                    .help("add `labels: true`; an axis has a `format` of its own"))
            }
            _ => Ok(()),
        }
    }

    /// The largest value gets three digits, unless fewer say all that there is.
    pub fn new(
        format: Option<&Literal>,
        values: impl Iterator<Item = f64> + Clone,
    ) -> Result<Numerals, Problem> {
        if let Some(format) = format {
            return Format::parse(format, false).map(Numerals::Explicit);
        }
        let largest = values
            .clone()
            .fold(0.0, |most: f64, value| most.max(value.abs()));
        if largest != 0.0 && !(1e-4..1e12).contains(&largest) {
            return Ok(Numerals::Free);
        }
        let needed = values
            .map(|value| -number::digits_of(number::significant(value, 12)).1)
            .max()
            .unwrap_or(0);
        let decimals = needed.min(2 - number::magnitude(largest)).max(0) as usize;
        Ok(Numerals::Fixed {
            decimals,
            is_grouped: largest >= 1e4,
        })
    }

    pub fn write(&self, value: f64) -> RichText {
        match self {
            Numerals::Explicit(format) => format.apply(value),
            Numerals::Fixed {
                decimals,
                is_grouped,
            } => RichText::plain(&number::typeset(
                &format!("{value:.decimals$}"),
                *is_grouped,
            )),
            Numerals::Free => RichText::plain(&number::readable(number::significant(value, 3))),
        }
    }
}
