//! The formats that a spec may give for numbers and dates, on ticks and labels.
//!
//! A date format is a `strftime` pattern. A number format is a subset of Python's and d3's,
//! `[+][,][.precision][letter]`, either alone or in braces with text around it: `${,.0f}`.

mod numbers;
mod parse;

pub(super) use self::numbers::{NumberFormat, scientific};
use crate::base::calendar;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::text::RichText;

/// How numbers or dates are written.
#[derive(Clone, Debug)]
pub(crate) enum Format {
    Date(String),
    Number(NumberFormat),
}

impl Format {
    pub fn parse_number(text: &Spanned<String>) -> Result<Format, Problem> {
        let Some(format) = parse::number_format(text) else {
            let help = "write `.1f`, `,d`, `.0%`, `.1e`, `.3g` or `s`, \
                        or one of them in braces with text around it: `{.0f} kg`";
            return Err(invalid_format(text, "numbers").help(help));
        };
        Ok(Format::Number(format))
    }

    pub fn parse_date(text: &Spanned<String>) -> Result<Format, Problem> {
        let is_pattern = text.contains('%') && calendar::format(0.0, text).is_some();
        if !is_pattern {
            let help = "write a pattern such as `%Y-%m-%d` or `%b %Y`";
            return Err(invalid_format(text, "dates").help(help));
        }
        Ok(Format::Date(text.value.clone()))
    }

    /// Numbers to at most so many significant digits, and no zero that could pass for one more:
    /// `125`, but `1.25×10³`.
    pub fn significant(digits: usize) -> Format {
        Format::Number(NumberFormat::significant(digits))
    }

    /// This format for values that are per cents already, which `%` must not multiply again.
    pub fn for_percents(mut self) -> Format {
        if let Format::Number(format) = &mut self {
            format.multiplies_by_100 = false;
        }
        self
    }

    /// Writes a value in this format. A number that is not zero is never written as zero.
    pub fn apply(&self, value: f64) -> RichText {
        match self {
            Format::Date(pattern) => {
                RichText::plain(&calendar::format(value, pattern).unwrap_or_default())
            }
            Format::Number(format) => format.apply(value),
        }
    }
}

fn invalid_format(text: &Spanned<String>, subject: &str) -> Problem {
    let message = format!("{} is not a format for {subject}", quoted(text));
    Problem::error(Code::InvalidValue, message).at(text.span)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(format: &str, value: f64) -> String {
        let format = parse::number_format(format).unwrap();
        format.apply(value).to_string()
    }

    #[test]
    fn formats_write_what_they_say() {
        assert_eq!(formatted(",d", 1234567.0), "1,234,567");
        assert_eq!(formatted(".0%", 0.07), "7%");
        assert_eq!(formatted("percent", 0.07), "7%");
        assert_eq!(formatted("s", 2500.0), "2.5k");
        assert_eq!(formatted("s", 0.0), "0");
        assert_eq!(formatted("${,.0f}", -1500.0), "−$1,500");
        assert_eq!(formatted("{} kg", 0.3), "0.3 kg");
        assert_eq!(formatted("%.2f", 2.0), "2.00");
        assert_eq!(formatted(".1e", 1500.0), "1.5×10³");
        assert_eq!(formatted(".2e", 1000.0), "1.00×10³");
        assert_eq!(formatted("e", 1000.0), "1×10³");
        assert_eq!(formatted(".2g", 1.5e-9), "1.5×10⁻⁹");
        assert_eq!(formatted(".1f", f64::INFINITY), "inf");
    }

    #[test]
    fn every_notation_has_its_sign_in_one_place() {
        assert_eq!(formatted("+d", 2.0), "+2");
        assert_eq!(formatted("+d", 0.0), "0");
        assert_eq!(formatted("+.1e", 1500.0), "+1.5×10³");
        assert_eq!(formatted("${.1e}", -1500.0), "−$1.5×10³");
        assert_eq!(formatted("about {.1e}", -1500.0), "about −1.5×10³");
    }

    #[test]
    fn halves_go_away_from_zero_in_every_notation() {
        assert_eq!(formatted(".1f", -1.25), "−1.3");
        assert_eq!(formatted("d", 2.5), "3");
        assert_eq!(formatted(".0%", 0.145), "15%");
        assert_eq!(formatted(".1e", 1250.0), "1.3×10³");
        assert_eq!(formatted(".2g", 0.285), "0.29");
        assert_eq!(formatted(".2s", 1450.0), "1.5k");
    }

    #[test]
    fn rounding_up_can_reach_the_next_power() {
        assert_eq!(formatted(".1e", 9960.0), "1.0×10⁴");
        assert_eq!(formatted(".3s", 999_900.0), "1M");
    }

    #[test]
    fn only_zero_is_written_as_zero() {
        assert_eq!(formatted(".1f", 0.0), "0.0");
        assert_eq!(formatted(".1f", -0.034), "−0.03");
        assert_eq!(formatted("{d} kg", 0.4), "0.4 kg");
        assert_eq!(formatted(".0%", 0.0004), "0.04%");
        assert_eq!(formatted(".3f", 2.4e-12), "2×10⁻¹²");
        assert_eq!(formatted(".0%", 3e-12), "3×10⁻¹⁰%");
    }

    #[test]
    fn an_unknown_word_is_not_a_format() {
        assert!(parse::number_format("two").is_none());
    }
}
