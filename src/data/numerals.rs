//! Numbers as people and spreadsheets write them.
//!
//! There are three parsers, each slower and more lenient than the last: [`parse_prefix`] for short
//! decimals, [`parse_plain`] for any float, and [`parse`] for numbers with ornament. They agree
//! wherever they overlap, and give only finite values and never negative zero.

use crate::base::calendar::{self, FieldOrder};
use crate::base::number::POWERS_OF_TEN;
use crate::spec::Decimal;

/// A double holds every whole number of this many digits exactly.
const MAX_EXACT_DIGITS: usize = 15;

/// A cell of more bytes than this is not searched for a number with ornament.
const MAX_ORNAMENTED_LENGTH: usize = 48;

/// A number at the start of some text.
pub(super) struct Prefix {
    pub value: f64,
    /// How many bytes it takes up.
    pub length: usize,
}

/// A short decimal at the start of `bytes`. Codes such as `007` are not taken.
///
/// The digits and the power of ten are both exact, so their quotient is correctly rounded. This
/// runs for nearly every cell of a large file.
#[inline]
pub(super) fn parse_prefix(bytes: &[u8], point: u8) -> Option<Prefix> {
    let is_negative = *bytes.first()? == b'-';
    let start = usize::from(is_negative);

    let mut digits = 0;
    let mut end = accumulate_digits(bytes, start, &mut digits);
    let whole_digits = end - start;

    let mut decimals = 0;
    if bytes.get(end) == Some(&point) {
        let fraction_start = end + 1;
        end = accumulate_digits(bytes, fraction_start, &mut digits);
        decimals = end - fraction_start;
    }

    if whole_digits == 0 || whole_digits + decimals > MAX_EXACT_DIGITS {
        return None;
    }
    if whole_digits > 1 && bytes[start] == b'0' {
        return None;
    }

    // A signed integer converts to a double in one instruction, and an unsigned one does not.
    let magnitude = digits as i64 as f64 / POWERS_OF_TEN[decimals];
    // Subtraction, unlike negation, makes `-0` plain zero.
    let value = if is_negative {
        0.0 - magnitude
    } else {
        magnitude
    };
    Some(Prefix { value, length: end })
}

/// Appends to `digits` the run of digits at `start`, and returns where the run ends. A run that
/// is long enough to wrap around is one that the caller refuses.
#[inline]
fn accumulate_digits(bytes: &[u8], start: usize, digits: &mut u64) -> usize {
    let mut end = start;
    while let Some(byte) = bytes.get(end) {
        let digit = byte.wrapping_sub(b'0');
        if digit >= 10 {
            break;
        }
        *digits = digits.wrapping_mul(10).wrapping_add(u64::from(digit));
        end += 1;
    }
    end
}

/// A number with no ornament, such as `-1.5e3`.
pub(super) fn parse_plain(cell: &[u8], decimal: Decimal) -> Option<f64> {
    let value = match parse_prefix(cell, decimal.sign() as u8) {
        Some(prefix) if prefix.length == cell.len() => prefix.value,
        _ => parse_float(cell, decimal)?,
    };
    // Adding zero makes `-0` plain zero.
    value.is_finite().then_some(value + 0.0)
}

/// A float of any length, which may have an exponent or be infinite.
#[inline]
fn parse_float(cell: &[u8], decimal: Decimal) -> Option<f64> {
    match decimal {
        Decimal::Point => fast_float2::parse(cell).ok(),
        Decimal::Comma if cell.contains(&b'.') => None,
        Decimal::Comma => {
            let with_point: Vec<u8> = cell
                .iter()
                .map(|&byte| if byte == b',' { b'.' } else { byte })
                .collect();
            fast_float2::parse(with_point).ok()
        }
    }
}

/// A number that may have grouped thousands, a per cent or currency sign, a true minus or an
/// accountant's brackets.
pub(super) fn parse(cell: &str, decimal: Decimal) -> Option<f64> {
    if let Some(value) = parse_plain(cell.as_bytes(), decimal) {
        return Some(value);
    }
    if cell.len() > MAX_ORNAMENTED_LENGTH || !cell.contains(char::is_numeric) {
        return None;
    }

    let cell: String = cell.chars().map(to_half_width).collect();
    let text = without_text_marker(&cell).replace(['−', '–'], "-");

    // The unit may be outside the sign or inside it: `$-3` or `-$3`.
    let (sign, unsigned) = split_sign(without_unit(&text), decimal);
    let unsigned = without_unit(unsigned).replace(['D', 'd'], "e");

    let whole_length = unsigned.find([decimal.sign(), 'e', 'E']);
    let (whole, tail) = unsigned.split_at(whole_length.unwrap_or(unsigned.len()));

    // Fortran's exponent, as in `1D+02`, always has a sign; `1d2` is a name.
    let is_name = cell.contains(['D', 'd']) && tail.contains('e') && !tail.contains(['+', '-']);
    let has_second_sign = whole.starts_with(['-', '+']);
    if is_name || has_second_sign {
        return None;
    }

    let plain = without_grouping(whole, decimal)? + tail;
    let magnitude = parse_plain(plain.as_bytes(), decimal)?;
    Some(sign * magnitude + 0.0)
}

/// The ASCII form of a digit or sign of full width, which East Asian keyboards give.
fn to_half_width(character: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    if !('！'..='～').contains(&character) {
        return character;
    }
    char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET).unwrap_or(character)
}

/// Strips the `="…"` or the leading apostrophe that makes a spreadsheet keep a number as text.
fn without_text_marker(cell: &str) -> &str {
    let unwrapped = between(cell, "=\"", '"').unwrap_or(cell);
    unwrapped.trim_start_matches('\'')
}

/// Splits a number into 1 or −1, and the rest. `(5)` and `5.0-` are negative, as in accounts.
fn split_sign(text: &str, decimal: Decimal) -> (f64, &str) {
    if let Some(inside) = between(text, "(", ')') {
        return (-1.0, inside);
    }
    if let Some(before) = text.strip_suffix('-')
        && before.contains(decimal.sign())
    {
        return (-1.0, before);
    }
    if let Some(after) = text.strip_prefix('-') {
        return (-1.0, after);
    }
    (1.0, text.strip_prefix('+').unwrap_or(text))
}

fn between<'a>(text: &'a str, opening: &str, closing: char) -> Option<&'a str> {
    text.strip_prefix(opening)?.strip_suffix(closing)
}

/// Strips a per cent sign or a currency from either end.
fn without_unit(text: &str) -> &str {
    const PREFIXES: [&str; 6] = ["US$", "R$", "USD ", "EUR ", "GBP ", "CHF "];
    const SUFFIXES: [&str; 4] = [" USD", " EUR", " GBP", " CHF"];

    let stripped = PREFIXES.iter().find_map(|code| text.strip_prefix(code));
    let text = stripped.unwrap_or(text);
    let stripped = SUFFIXES.iter().find_map(|code| text.strip_suffix(code));
    let text = stripped.unwrap_or(text);
    text.trim_matches(|sign: char| is_unit(sign) || sign.is_whitespace())
}

/// The digits of a whole number without its thousands separators. The groups must be of three, or
/// of two before the last, as in India.
fn without_grouping(whole: &str, decimal: Decimal) -> Option<String> {
    let other_sign = opposite(decimal).sign();
    let separators = [other_sign, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
    let groups: Vec<&str> = whole.split(separators).collect();

    if let [first, middle @ .., last] = &groups[..] {
        if first.is_empty() || first.starts_with('0') || last.len() != 3 {
            return None;
        }
        let are_of_size = |size| first.len() <= size && middle.iter().all(|g| g.len() == size);
        if !are_of_size(3) && !are_of_size(2) {
            return None;
        }
    }
    Some(groups.concat())
}

/// The per cent or currency sign of a number, if it has one.
pub(super) fn unit(cell: &str) -> Option<char> {
    cell.chars().find(|&sign| is_unit(sign))
}

/// Whether a number has a per cent sign, of either width.
pub(super) fn is_percent(cell: &str) -> bool {
    cell.contains(['%', '％'])
}

fn is_unit(sign: char) -> bool {
    // The range is Unicode's block of currency symbols.
    matches!(sign, '%' | '$' | '¢' | '£' | '¥' | '\u{20a0}'..='\u{20bf}')
}

/// Whether digits are better taken for a name than for a number: `007`, or too many for a double.
pub(super) fn is_code(cell: &[u8]) -> bool {
    cell.iter().all(u8::is_ascii_digit)
        && (cell.len() > MAX_EXACT_DIGITS || (cell.len() > 1 && cell[0] == b'0'))
}

/// Whether a cell is a number with either decimal sign.
pub(super) fn is_number(cell: &str) -> bool {
    parse(cell, Decimal::Point).is_some() || parse(cell, Decimal::Comma).is_some()
}

/// Whether a cell is a number with either decimal sign, or a date in either order.
pub(super) fn is_number_or_date(cell: &str) -> bool {
    is_number(cell)
        || calendar::parse(cell, FieldOrder::DayFirst).is_some()
        || calendar::parse(cell, FieldOrder::MonthFirst).is_some()
}

/// The other decimal sign.
pub(super) fn opposite(decimal: Decimal) -> Decimal {
    match decimal {
        Decimal::Point => Decimal::Comma,
        Decimal::Comma => Decimal::Point,
    }
}

/// The decimal sign that more of some cells need, given each cell with its number of rows. A tie
/// goes to the point. It is `None` if no cell needs either.
pub(super) fn majority_sign<'a>(cells: impl Iterator<Item = (&'a str, usize)>) -> Option<Decimal> {
    let mut points = 0;
    let mut commas = 0;
    for (cell, rows) in cells {
        match required_sign(cell) {
            Some(Decimal::Point) => points += rows,
            Some(Decimal::Comma) => commas += rows,
            None => {}
        }
    }

    if commas > points {
        Some(Decimal::Comma)
    } else if points > 0 {
        Some(Decimal::Point)
    } else {
        None
    }
}

/// The decimal sign that a cell must have, if it is a number with only one of them.
fn required_sign(cell: &str) -> Option<Decimal> {
    if !cell.contains([',', '.']) {
        return None;
    }

    // The common case is decided quickly: a point could mark thousands only before three digits.
    let prefix = parse_prefix(cell.as_bytes(), b'.');
    let is_plain = prefix.is_some_and(|prefix| prefix.length == cell.len());
    if is_plain && cell.bytes().rev().nth(3) != Some(b'.') {
        return Some(Decimal::Point);
    }

    match (parse(cell, Decimal::Point), parse(cell, Decimal::Comma)) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    }
}
