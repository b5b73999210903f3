//! Numbers as people and spreadsheets write them.

use crate::base::number::POWERS_OF_TEN;
use crate::spec::Decimal;

/// Spellings of a missing value in any column.
const MISSING_ANYWHERE: [&str; 10] = [
    "", "NA", "N/A", "n/a", "#N/A", "NaN", "NULL", "null", "<NA>", "\\N",
];
/// Spellings that are missing among numbers and dates, but could be levels.
const MISSING_NUMBERS: [&str; 24] = [
    "na", "nan", "-nan", "none", "null", "nil", "nd", "n.d.", "n.a.", "n.a", "n/a", "missing",
    "nat", "<na>", "(null)", "(blank)", "#div/0!", "#value!", "#num!", "#ref!", "#null!", "#name?",
    "#n/a", "#nv",
];

pub(super) fn is_missing_anywhere(cell: &str) -> bool {
    MISSING_ANYWHERE.contains(&cell)
}

pub(super) fn is_missing_number(cell: &str) -> bool {
    cell.chars().all(|sign| "*.-–—−?…".contains(sign))
        || is_missing_anywhere(cell)
        || MISSING_NUMBERS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(cell))
}

/// A short decimal at the start of `bytes`, and its length. Its digits and the power of ten are
/// both exact, so their quotient is correctly rounded. Codes such as `007` are not taken.
#[inline]
pub(super) fn leading_decimal(bytes: &[u8], point: u8) -> Option<(f64, usize)> {
    let start = usize::from(*bytes.first()? == b'-');
    let (mut end, mut digits) = (start, 0_u64);
    let mut take_digits = |end: &mut usize| {
        while let Some(digit) = bytes
            .get(*end)
            .map(|byte| byte.wrapping_sub(b'0'))
            .filter(|digit| *digit < 10)
        {
            digits = digits.wrapping_mul(10).wrapping_add(u64::from(digit));
            *end += 1;
        }
    };
    take_digits(&mut end);
    let whole = end - start;
    let mut decimals = 0;
    if bytes.get(end) == Some(&point) {
        end += 1;
        take_digits(&mut end);
        decimals = end - start - whole - 1;
    }
    if whole == 0 || whole + decimals > 15 || (whole > 1 && bytes[start] == b'0') {
        return None;
    }
    let size = digits as i64 as f64 / POWERS_OF_TEN[decimals];
    Some((if start == 1 { 0.0 - size } else { size }, end))
}

/// Whether digits are better taken for a name than for a number: `007`, or too many for a double.
pub(super) fn is_code(cell: &[u8]) -> bool {
    cell.iter().all(u8::is_ascii_digit) && (cell.len() > 15 || (cell.len() > 1 && cell[0] == b'0'))
}

/// A number with no ornament.
pub(super) fn plain(cell: &[u8], decimal: Decimal) -> Option<f64> {
    let value = match (leading_decimal(cell, decimal.sign() as u8), decimal) {
        (Some((value, length)), _) if length == cell.len() => value,
        (_, Decimal::Point) => fast_float2::parse(cell).ok()?,
        (_, Decimal::Comma) if cell.contains(&b'.') => return None,
        (_, Decimal::Comma) => fast_float2::parse(
            cell.iter()
                .map(|byte| if *byte == b',' { b'.' } else { *byte })
                .collect::<Vec<u8>>(),
        )
        .ok()?,
    };
    value.is_finite().then_some(value + 0.0)
}

/// A number that may have grouped thousands, a per cent or currency sign, a true minus or an accountant's brackets.
pub(super) fn read(cell: &str, decimal: Decimal) -> Option<f64> {
    if let Some(value) = plain(cell.as_bytes(), decimal) {
        return Some(value);
    }
    if cell.len() > 48 || !cell.contains(char::is_numeric) {
        return None;
    }
    // East Asian keyboards give digits and signs of full width.
    let narrow = |sign: char| {
        char::from_u32(u32::from(sign).wrapping_sub(0xfee0))
            .filter(|_| ('！'..='～').contains(&sign))
            .unwrap_or(sign)
    };
    let cell = &cell.chars().map(narrow).collect::<String>();
    let text = cell
        .strip_prefix("=\"")
        .and_then(|text| text.strip_suffix('"'))
        .unwrap_or(cell)
        .trim_start_matches('\'')
        .replace(['−', '–'], "-");
    let text = without_unit(&text);
    let (sign, rest) = match text
        .strip_prefix('(')
        .and_then(|text| text.strip_suffix(')'))
        .or(text
            .strip_suffix('-')
            .filter(|text| text.contains(decimal.sign())))
    {
        Some(inside) => (-1.0, inside),
        None => text
            .strip_prefix('-')
            .map_or((1.0, text.strip_prefix('+').unwrap_or(text)), |rest| {
                (-1.0, rest)
            }),
    };
    let rest = without_unit(rest).replace(['D', 'd'], "e");
    let (whole, fraction) =
        rest.split_at(rest.find([decimal.sign(), 'e', 'E']).unwrap_or(rest.len()));
    // Fortran's exponent always has a sign; `1d2` is a name.
    let is_name =
        cell.contains(['D', 'd']) && !fraction.contains(['+', '-']) && fraction.contains('e');
    let value = plain((ungrouped(whole, decimal)? + fraction).as_bytes(), decimal)
        .filter(|_| !is_name && !whole.starts_with(['-', '+']))?;
    Some(sign * value + 0.0)
}

/// The per cent or currency sign of a number, if it has one.
pub(super) fn unit(cell: &str) -> Option<char> {
    cell.chars().find(|sign| is_unit(*sign))
}

fn is_unit(sign: char) -> bool {
    matches!(sign, '%' | '$' | '¢' | '£' | '¥' | '\u{20a0}'..='\u{20bf}')
}

fn without_unit(text: &str) -> &str {
    let text = ["US$", "R$", "USD ", "EUR ", "GBP ", "CHF "]
        .iter()
        .find_map(|prefix| text.strip_prefix(prefix))
        .unwrap_or(text);
    let text = [" USD", " EUR", " GBP", " CHF"]
        .iter()
        .find_map(|suffix| text.strip_suffix(suffix))
        .unwrap_or(text);
    text.trim_matches(|sign: char| is_unit(sign) || sign.is_whitespace())
}

/// The digits of a whole number whose groups are of three, or of two before the last as in India.
fn ungrouped(whole: &str, decimal: Decimal) -> Option<String> {
    let other = if decimal == Decimal::Point { ',' } else { '.' };
    let groups: Vec<&str> = whole
        .split([other, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'])
        .collect();
    let is_regular = match groups[..] {
        [first, ref middle @ .., last] => {
            let is_even = [3, 2].iter().any(|size| {
                middle.iter().all(|group| group.len() == *size) && first.len() <= *size
            });
            is_even && last.len() == 3 && !first.is_empty() && !first.starts_with('0')
        }
        _ => true,
    };
    is_regular.then(|| groups.concat())
}

/// The decimal sign that a cell must have, if it is a number with only one of them.
pub(super) fn evidence(cell: &str) -> Option<Decimal> {
    if !cell.contains([',', '.']) {
        return None;
    }
    // A point could mark thousands only before three digits.
    let is_plain =
        leading_decimal(cell.as_bytes(), b'.').is_some_and(|(_, length)| length == cell.len());
    if is_plain && cell.bytes().rev().nth(3) != Some(b'.') {
        return Some(Decimal::Point);
    }
    match [Decimal::Point, Decimal::Comma].map(|decimal| read(cell, decimal).is_some()) {
        [true, false] => Some(Decimal::Point),
        [false, true] => Some(Decimal::Comma),
        _ => None,
    }
}

/// The sign that more of some cells must have.
pub(super) fn majority<'a>(cells: impl Iterator<Item = (&'a str, usize)>) -> Option<Decimal> {
    let mut votes = [0; 2];
    cells
        .filter_map(|(cell, count)| Some((evidence(cell)?, count)))
        .for_each(|(decimal, count)| votes[decimal as usize] += count);
    (votes != [0; 2]).then_some(if votes[1] > votes[0] {
        Decimal::Comma
    } else {
        Decimal::Point
    })
}
