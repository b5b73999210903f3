//! The formats that a spec may give for numbers and dates, on ticks and labels.
//!
//! A date format is a `strftime` pattern. A number format is a subset of Python's and d3's,
//! `[+][,][.precision][letter]`, either alone or in braces with text around it: `${,.0f}`.

use crate::base::{calendar, number};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::text::RichText;

/// The greatest precision that a format may ask for.
const MAX_PRECISION: usize = 20;

/// The significant digits of `g` and `s` if the format gives no precision.
const DEFAULT_DIGITS: usize = 6;

/// The same for the other notations: all that a value has, short of its rounding error.
const FULL_DIGITS: usize = 12;

/// The prefixes for the powers of 1,000, from −[`MAX_SI_POWER`] to [`MAX_SI_POWER`].
const SI_PREFIXES: [&str; 11] = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P"];
const MAX_SI_POWER: i32 = 5;

/// A format that the user gave.
#[derive(Clone, Debug)]
pub(crate) enum Format {
    Date(String),
    Number(NumberFormat),
}

impl Format {
    pub fn parse_number(text: &Spanned<String>) -> Result<Format, Problem> {
        let Some(format) = NumberFormat::parse(text) else {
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

    /// This format for values that are per cents already, which `%` must not multiply again.
    pub fn for_percents(mut self) -> Format {
        if let Format::Number(format) = &mut self
            && matches!(format.notation, Notation::Percent)
        {
            format.notation = Notation::Fixed;
            format.suffix.insert(0, '%');
        }
        self
    }

    /// Writes a value in this format.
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

/// A format for numbers, parsed.
#[derive(Clone, Debug)]
pub(crate) struct NumberFormat {
    /// The text before the braces.
    prefix: String,
    /// The text after the braces.
    suffix: String,
    /// Whether a positive number has a sign.
    has_plus: bool,
    /// Whether commas separate the thousands.
    is_grouped: bool,
    /// The number of decimals or, for `g` and `s`, of significant digits.
    precision: Option<usize>,
    notation: Notation,
}

/// What the letter at the end of a number format asks for.
#[derive(Clone, Copy, Debug)]
enum Notation {
    Fixed,
    Integer,
    Percent,
    Significant,
    Scientific,
    SiPrefix,
}

impl Notation {
    fn from_letter(letter: char) -> Option<Notation> {
        match letter {
            'f' => Some(Notation::Fixed),
            'd' => Some(Notation::Integer),
            '%' => Some(Notation::Percent),
            'g' => Some(Notation::Significant),
            'e' => Some(Notation::Scientific),
            's' => Some(Notation::SiPrefix),
            _ => None,
        }
    }
}

impl NumberFormat {
    fn parse(text: &str) -> Option<NumberFormat> {
        // Python's `{:.1f}` is accepted, colon and all.
        if let Some((prefix, rest)) = text.split_once('{') {
            let (specifier, suffix) = rest.split_once('}')?;
            return Some(NumberFormat {
                prefix: prefix.to_owned(),
                suffix: suffix.to_owned(),
                ..NumberFormat::parse_specifier(specifier.trim_start_matches(':'))?
            });
        }
        // So is printf's `%.1f`, but `%` alone asks for a percentage.
        match text.strip_prefix('%') {
            Some(specifier) if !specifier.is_empty() => NumberFormat::parse_specifier(specifier),
            _ => NumberFormat::parse_specifier(text),
        }
    }

    /// Reads `[+][,][.precision][letter]`, or the name of a notation.
    fn parse_specifier(specifier: &str) -> Option<NumberFormat> {
        let mut rest = match specifier {
            "percent" => "%",
            "scientific" => "e",
            "si" => "s",
            other => other,
        };
        let has_plus = eat(&mut rest, '+');
        let is_grouped = eat(&mut rest, ',');

        let notation = rest.chars().last().and_then(Notation::from_letter);
        if notation.is_some() {
            rest = &rest[..rest.len() - 1];
        }

        let precision = match rest {
            "" => None,
            _ => Some(rest.strip_prefix('.')?.parse().ok()?),
        };
        if precision.is_some_and(|precision| precision > MAX_PRECISION) {
            return None;
        }

        Some(NumberFormat {
            prefix: String::new(),
            suffix: String::new(),
            has_plus,
            is_grouped,
            precision,
            notation: notation.unwrap_or(Notation::Fixed),
        })
    }

    fn apply(&self, value: f64) -> RichText {
        let digits = self.precision.unwrap_or(DEFAULT_DIGITS);
        let text = match self.notation {
            Notation::Fixed => self.fixed(value),
            Notation::Integer => format!("{value:.0}"),
            Notation::Percent => self.fixed(value * 100.0) + "%",
            Notation::Significant => significant(value, digits),
            Notation::Scientific if value == 0.0 => "0".to_owned(),
            Notation::Scientific => return self.apply_scientific(value),
            Notation::SiPrefix => with_si_prefix(value, digits),
        };
        let text = number::typeset(&text, self.is_grouped);

        let (sign, unsigned) = match text.strip_prefix('−') {
            Some(unsigned) => ("−", unsigned),
            None if self.has_plus && value > 0.0 => ("+", text.as_str()),
            None => ("", text.as_str()),
        };

        // The sign goes before a symbol, as in `−$5`, but after a word, as in `about −5`.
        let NumberFormat { prefix, suffix, .. } = self;
        if prefix.ends_with(' ') {
            RichText::plain(&format!("{prefix}{sign}{unsigned}{suffix}"))
        } else {
            RichText::plain(&format!("{sign}{prefix}{unsigned}{suffix}"))
        }
    }

    fn fixed(&self, value: f64) -> String {
        match self.precision {
            Some(decimals) => format!("{value:.decimals$}"),
            None => significant(value, FULL_DIGITS),
        }
    }

    fn apply_scientific(&self, value: f64) -> RichText {
        let text = match self.precision {
            Some(decimals) => format!("{value:.decimals$e}"),
            None => format!("{:e}", number::significant(value, FULL_DIGITS)),
        };
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        RichText::plain(&self.prefix)
            .then(scientific(mantissa, exponent.parse().unwrap_or(0)))
            .then(RichText::plain(&self.suffix))
    }
}

/// Takes `symbol` off the start of `text`, and tells whether it was there.
fn eat(text: &mut &str, symbol: char) -> bool {
    let Some(rest) = text.strip_prefix(symbol) else {
        return false;
    };
    *text = rest;
    true
}

/// `value` to at most so many significant digits, without trailing zeros.
fn significant(value: f64, digits: usize) -> String {
    number::plain(number::significant(value, digits))
}

/// `2.5k` for 2,500.
fn with_si_prefix(value: f64, digits: usize) -> String {
    let power = number::magnitude(value).div_euclid(3);
    let power = power.clamp(-MAX_SI_POWER, MAX_SI_POWER);
    let scaled = value / number::decimal(1, 3 * power);
    significant(scaled, digits) + SI_PREFIXES[(power + MAX_SI_POWER) as usize]
}

/// A number such as 1.5×10³.
pub(super) fn scientific(mantissa: &str, exponent: i32) -> RichText {
    let mantissa = number::typeset(mantissa, false);
    let exponent = number::typeset(&exponent.to_string(), false);
    RichText::power(&format!("{mantissa}×10"), &exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(format: &str, value: f64) -> String {
        let format = NumberFormat::parse(format).unwrap();
        format.apply(value).to_string()
    }

    #[test]
    fn formats_write_what_they_say() {
        assert_eq!(formatted(".1f", -1.25), "−1.2");
        assert_eq!(formatted(",d", 1234567.0), "1,234,567");
        assert_eq!(formatted(".0%", 0.07), "7%");
        assert_eq!(formatted("percent", 0.07), "7%");
        assert_eq!(formatted("s", 2500.0), "2.5k");
        assert_eq!(formatted("${,.0f}", -1500.0), "−$1,500");
        assert_eq!(formatted("{} kg", 0.3), "0.3 kg");
        assert_eq!(formatted("%.2f", 2.0), "2.00");
        assert_eq!(formatted(".1e", 1500.0), "1.5×10³");
        assert_eq!(formatted("+d", 2.0), "+2");
    }

    #[test]
    fn an_unknown_word_is_not_a_format() {
        assert!(NumberFormat::parse("two").is_none());
    }
}
