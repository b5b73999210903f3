//! How numbers and dates are written on ticks and labels.

use crate::base::{calendar, number};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::text::RichText;

/// A format that the user gave.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Format {
    Date(String),
    Number(NumberFormat),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct NumberFormat {
    before: String,
    after: String,
    has_plus: bool,
    is_grouped: bool,
    precision: Option<usize>,
    letter: Option<char>,
}

impl Format {
    pub fn parse(text: &Spanned<String>, is_date: bool) -> Result<Format, Problem> {
        let (format, help) = match is_date {
            true => (
                calendar::format(0.0, text)
                    .filter(|_| text.contains('%'))
                    .map(|_| Format::Date(text.value.clone())),
                "write a pattern such as `%Y-%m-%d` or `%b %Y`",
            ),
            false => (
                NumberFormat::parse(text).map(Format::Number),
                "write `.1f`, `,d`, `.0%`, `.1e`, `.3g` or `s`, or one of them in braces with text around it: `{.0f} kg`",
            ),
        };
        let subject = if is_date { "dates" } else { "numbers" };
        format.ok_or_else(|| {
            Problem::error(
                Code::InvalidValue,
                format!("{} is not a format for {subject}", quoted(text)),
            )
            .at(text.span)
            .help(help)
        })
    }

    pub fn apply(&self, value: f64) -> RichText {
        match self {
            Format::Date(pattern) => {
                RichText::plain(&calendar::format(value, pattern).unwrap_or_default())
            }
            Format::Number(format) => format.apply(value),
        }
    }
}

impl NumberFormat {
    fn parse(text: &str) -> Option<NumberFormat> {
        let (before, rest, after) = match text.split_once('{') {
            Some((before, rest)) => rest
                .split_once('}')
                .map(|(inside, after)| (before, inside.trim_start_matches(':'), after))?,
            None => (
                "",
                text.strip_prefix('%')
                    .filter(|printf| !printf.is_empty())
                    .unwrap_or(text),
                "",
            ),
        };
        let rest = match rest {
            "percent" => "%",
            "scientific" => "e",
            "si" => "s",
            other => other,
        };
        let (has_plus, rest) = rest
            .strip_prefix('+')
            .map_or((false, rest), |rest| (true, rest));
        let (is_grouped, rest) = rest
            .strip_prefix(',')
            .map_or((false, rest), |rest| (true, rest));
        let letter = rest
            .chars()
            .last()
            .filter(|letter| "fdegs%".contains(*letter));
        let precision = match &rest[..rest.len() - letter.map_or(0, char::len_utf8)] {
            "" => None,
            digits => Some(
                digits
                    .strip_prefix('.')?
                    .parse()
                    .ok()
                    .filter(|precision| *precision <= 20)?,
            ),
        };
        Some(NumberFormat {
            before: before.to_owned(),
            after: after.to_owned(),
            has_plus,
            is_grouped,
            precision,
            letter,
        })
    }

    fn apply(&self, value: f64) -> RichText {
        let short = |value: f64, digits: usize| number::plain(number::significant(value, digits));
        let fixed = |value: f64| {
            self.precision
                .map_or_else(|| short(value, 12), |places| format!("{value:.places$}"))
        };
        let exponent = if value == 0.0 {
            0
        } else {
            number::magnitude(value)
        };
        let text = match self.letter {
            Some('e') if value != 0.0 => {
                let full = self.precision.map_or_else(
                    || format!("{:e}", number::significant(value, 12)),
                    |places| format!("{value:.places$e}"),
                );
                let (mantissa, exponent) = full.split_once('e').unwrap_or((&full, "0"));
                return RichText::plain(&self.before)
                    .then(times_ten(mantissa, exponent.parse().unwrap_or(0)))
                    .then(RichText::plain(&self.after));
            }
            Some('e') => "0".to_owned(),
            Some('d') => format!("{value:.0}"),
            Some('%') => fixed(value * 100.0) + "%",
            Some('g') => short(value, self.precision.unwrap_or(6)),
            Some('s') => {
                let step = exponent.div_euclid(3).clamp(-5, 5);
                short(
                    value / number::decimal(1, 3 * step),
                    self.precision.unwrap_or(6),
                ) + ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P"][(step + 5) as usize]
            }
            _ => fixed(value),
        };
        let text = number::typeset(&text, self.is_grouped);
        let (sign, digits) = text.strip_prefix('−').map_or(
            (
                if self.has_plus && value > 0.0 {
                    "+"
                } else {
                    ""
                },
                text.as_str(),
            ),
            |digits| ("−", digits),
        );
        match self.before.ends_with(' ') {
            true => RichText::plain(&format!("{}{sign}{digits}{}", self.before, self.after)),
            false => RichText::plain(&format!("{sign}{}{digits}{}", self.before, self.after)),
        }
    }
}

fn times_ten(mantissa: &str, exponent: i32) -> RichText {
    RichText::power(
        &format!("{}×10", number::typeset(mantissa, false)),
        &number::typeset(&exponent.to_string(), false),
    )
}

/// Labels for evenly spaced values: one number of decimals for all, and zero as `0`.
pub(super) fn even_labels(values: &[f64]) -> Vec<RichText> {
    let largest = values
        .iter()
        .fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let last_digit = values
        .iter()
        .filter(|value| **value != 0.0)
        .map(|value| number::digits_of(*value).1)
        .min()
        .unwrap_or(0);
    let exponent = number::magnitude(largest);
    let is_scientific = largest > 0.0 && (exponent >= 7 && last_digit >= 4 || exponent < -4);
    let label = |&value: &f64| match (value == 0.0, is_scientific) {
        (true, _) => RichText::plain("0"),
        (false, true) => {
            let (digits, own_exponent) = number::digits_of(value);
            times_ten(
                &format!(
                    "{:.*}",
                    (exponent - last_digit).max(0) as usize,
                    number::decimal(digits, own_exponent - exponent)
                ),
                exponent,
            )
        }
        (false, false) => RichText::plain(&number::typeset(
            &format!("{value:.*}", (-last_digit).max(0) as usize),
            largest >= 10_000.0,
        )),
    };
    values.iter().map(label).collect()
}

/// Labels for values of very different sizes, each with the digits that it needs.
pub(super) fn uneven_labels(values: &[f64]) -> Vec<RichText> {
    let is_plain = values
        .iter()
        .all(|value| *value == 0.0 || (1e-4..1e6).contains(&value.abs()));
    let is_grouped = values.iter().any(|value| value.abs() >= 10_000.0);
    let are_powers = values
        .iter()
        .all(|value| number::digits_of(*value).0.abs() <= 1);
    let label = |&value: &f64| {
        let (exponent, (digits, last_digit)) = (number::magnitude(value), number::digits_of(value));
        match (is_plain || value == 0.0, are_powers) {
            (true, _) => RichText::plain(&number::typeset(&number::plain(value), is_grouped)),
            (false, true) => RichText::power(
                if value < 0.0 { "−10" } else { "10" },
                &number::typeset(&exponent.to_string(), false),
            ),
            (false, false) => times_ten(
                &number::plain(number::decimal(digits, last_digit - exponent)),
                exponent,
            ),
        }
    };
    values.iter().map(label).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_write_what_they_say() {
        let cases = [
            (".1f", -1.25, "−1.2"),
            (",d", 1234567.0, "1,234,567"),
            (".0%", 0.07, "7%"),
            ("percent", 0.07, "7%"),
            ("s", 2500.0, "2.5k"),
            ("${,.0f}", -1500.0, "−$1,500"),
            ("{} kg", 0.3, "0.3 kg"),
            ("%.2f", 2.0, "2.00"),
            (".1e", 1500.0, "1.5×10³"),
            ("+d", 2.0, "+2"),
        ];
        for (format, value, expected) in cases {
            assert_eq!(
                NumberFormat::parse(format)
                    .unwrap()
                    .apply(value)
                    .to_string(),
                expected
            );
        }
        assert_eq!(NumberFormat::parse("two"), None);
    }
}
