//! Reads the text of a number format.

use super::numbers::{Notation, NumberFormat, Precision};

/// The greatest precision that a format may ask for.
const MAX_PRECISION: usize = 20;

/// The significant digits of `g` and `s` if the format gives no precision.
const DEFAULT_DIGITS: usize = 6;

/// The same for the other letters: all that a value has, short of its rounding error.
const FULL_DIGITS: usize = 12;

const LETTERS: [char; 6] = ['f', 'd', '%', 'g', 'e', 's'];

pub(super) fn number_format(text: &str) -> Option<NumberFormat> {
    // Python's `{:.1f}` is accepted, colon and all.
    if let Some((prefix, rest)) = text.split_once('{') {
        let (inside, suffix) = rest.split_once('}')?;
        let mut format = specifier(inside.trim_start_matches(':'))?;
        format.prefix.push_str(prefix);
        format.suffix.push_str(suffix);
        return Some(format);
    }
    // So is printf's `%.1f`, but `%` alone asks for a percentage.
    match text.strip_prefix('%') {
        Some(rest) if !rest.is_empty() => specifier(rest),
        _ => specifier(text),
    }
}

/// Reads `[+][,][.precision][letter]`, or the name of a notation.
fn specifier(text: &str) -> Option<NumberFormat> {
    let mut rest = match text {
        "percent" => "%",
        "scientific" => "e",
        "si" => "s",
        other => other,
    };
    let has_plus = eat(&mut rest, '+');
    let groups_thousands = eat(&mut rest, ',');

    let letter = rest.chars().last().filter(|last| LETTERS.contains(last));
    if letter.is_some() {
        rest = &rest[..rest.len() - 1];
    }

    let count = match rest {
        "" => None,
        _ => Some(rest.strip_prefix('.')?.parse().ok()?),
    };
    if count.is_some_and(|count| count > MAX_PRECISION) {
        return None;
    }

    let precision = match (letter, count) {
        (Some('d'), _) => Precision::Decimals(0),
        (Some('g' | 's'), _) => Precision::MaxDigits(count.unwrap_or(DEFAULT_DIGITS)),
        (_, None) => Precision::MaxDigits(FULL_DIGITS),
        (Some('e'), Some(decimals)) => Precision::Digits(decimals + 1),
        (_, Some(decimals)) => Precision::Decimals(decimals),
    };
    let notation = match letter {
        Some('e') => Notation::Scientific,
        Some('s') => Notation::SiPrefix,
        _ => Notation::Plain,
    };
    let is_percent = letter == Some('%');
    Some(NumberFormat {
        prefix: String::new(),
        suffix: if is_percent { "%" } else { "" }.to_owned(),
        has_plus,
        groups_thousands,
        multiplies_by_100: is_percent,
        precision,
        notation,
    })
}

/// Takes `symbol` off the start of `text`, and tells whether it was there.
fn eat(text: &mut &str, symbol: char) -> bool {
    let Some(rest) = text.strip_prefix(symbol) else {
        return false;
    };
    *text = rest;
    true
}
