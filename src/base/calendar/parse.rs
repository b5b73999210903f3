//! Reads dates and times from text, as seconds since 1970.
//!
//! A time with an offset is moved to UTC, and any other is taken as written. Each function gives
//! `None` for text that is not a date, which is how the type of a column is inferred.

use super::{HOUR, MINUTE, MONTHS, WEEKDAYS, day, position_of, seconds};

/// Text of more bytes than this is not taken for a date.
const MAX_LENGTH: usize = 48;

/// Which comes first in a date such as 03/04/2021.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldOrder {
    DayFirst,
    MonthFirst,
}

/// Reads a date in any common spelling, with an optional weekday before it and time after it.
pub(crate) fn parse(text: &str, order: FieldOrder) -> Option<f64> {
    if text.len() > MAX_LENGTH || !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let text = without_weekday(text);

    // A time starts after the last `T` or space before the first colon.
    let Some(colon) = text.find(':') else {
        return parse_date(text, order);
    };
    let separator = text[..colon].rfind(['T', ' '])?;
    let date = text[..separator].trim_end_matches([',', ' ']);
    let time = &text[separator + 1..];
    Some(parse_date(date, order)? + parse_time(time)?)
}

/// Reads a date that can mean only one thing, whichever of the day and the month comes first.
pub(crate) fn parse_plain(text: &str) -> Option<f64> {
    let day_first = parse(text, FieldOrder::DayFirst);
    let month_first = parse(text, FieldOrder::MonthFirst);
    match (day_first, month_first) {
        (Some(a), Some(b)) if a != b => None,
        _ => day_first.or(month_first),
    }
}

/// Reads a date by a `strptime` pattern. A pattern without a month or day means the first.
pub(crate) fn parse_with(text: &str, pattern: &str) -> Option<f64> {
    let mut fields = jiff::fmt::strtime::parse(pattern, text).ok()?;
    if let Some(timestamp) = fields.timestamp() {
        return Some(timestamp.as_duration().as_secs_f64());
    }

    if fields.to_date().is_err() && fields.day().is_none() {
        let month = fields.month().unwrap_or(1);
        fields.set_month(Some(month)).ok()?;
        fields.set_day(Some(1)).ok()?;
    }
    let local_time = seconds(fields.to_datetime().ok()?);
    let offset = fields.offset().map_or(0, |offset| offset.seconds());
    Some(local_time - f64::from(offset))
}

/// Reads `2021-04-13`, with or without a time, far more quickly than [`parse`].
pub(crate) fn parse_iso(text: &[u8]) -> Option<f64> {
    let (date, rest) = text.split_first_chunk::<10>()?;
    let &[y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1] = date else {
        return None;
    };
    let year = ascii_number([y0, y1, y2, y3])?;
    let month = ascii_number([m0, m1])?;
    let day_of_month = ascii_number([d0, d1])?;
    let midnight = day(year, month, day_of_month)?;

    match rest {
        [] => Some(midnight),
        [b'T' | b' ', time @ ..] => Some(midnight + parse_iso_time(time)?),
        _ => None,
    }
}

/// Reads a time as [`parse_time`] does, with a fast path for `HH:MM:SS`.
#[inline]
fn parse_iso_time(text: &[u8]) -> Option<f64> {
    // The fast path takes only times whose tens digits show that every field is in range.
    if let &[h0, h1, b':', m0, m1, b':', s0, s1] = text
        && matches!((h0, m0, s0), (b'0'..=b'1', b'0'..=b'5', b'0'..=b'5'))
    {
        let hour = ascii_number([h0, h1])?;
        let minute = ascii_number([m0, m1])?;
        let second = ascii_number([s0, s1])?;
        return Some((hour * 3600 + minute * 60 + second) as f64);
    }
    parse_time(str::from_utf8(text).ok()?)
}

/// The number that some bytes spell, if they are all digits.
#[inline]
fn ascii_number<const N: usize>(digits: [u8; N]) -> Option<i64> {
    let mut number = 0;
    for digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        number = number * 10 + i64::from(digit - b'0');
    }
    Some(number)
}

/// `1 Jun 2017` from `Thu, 1 Jun 2017`.
fn without_weekday(text: &str) -> &str {
    match text.split_once([',', ' ']) {
        Some((first, rest)) if position_of(first, &WEEKDAYS).is_some() => rest.trim_start(),
        _ => text,
    }
}

/// Reads a date that has no time. A year and a month alone mean the first of that month.
fn parse_date(text: &str, order: FieldOrder) -> Option<f64> {
    if !text.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return None;
    }
    let fields: Vec<&str> = text
        .split(['-', '/', '.', ' ', ','])
        .filter(|field| !field.is_empty())
        .map(without_ordinal_suffix)
        .collect();

    match fields[..] {
        // 2017-06 or 2017/06, but not 2017.06, which is a number.
        [year, month] if text.len() == 7 && matches!(text.as_bytes()[4], b'-' | b'/') => {
            day(full_year(year)?, month_number(month)?, 1)
        }
        // 2017 Jun
        [year, month] if full_year(year).is_some() => day(full_year(year)?, named_month(month)?, 1),
        // Jun 2017
        [month, year] => day(full_year(year)?, named_month(month)?, 1),
        // 2017/6/1
        [year, month, day_of_month] if full_year(year).is_some() => day(
            full_year(year)?,
            month_number(month)?,
            number(day_of_month, 2)?,
        ),
        // June 1, 2017; 1 Jun 17; 01/06/2017
        [first, second, last] => {
            // `1.2.10` is more often a version than a date, so a short year needs other evidence.
            let may_have_short_year = text.contains('/')
                || fields.iter().any(|field| named_month(field).is_some())
                || text.len() == "01.06.17".len();
            let year = match full_year(last) {
                Some(year) => year,
                None if may_have_short_year => short_year(last)?,
                None => return None,
            };

            let is_month_first = named_month(first).is_some()
                || (named_month(second).is_none() && order == FieldOrder::MonthFirst);
            if is_month_first {
                day(year, month_number(first)?, number(second, 2)?)
            } else {
                day(year, month_number(second)?, number(first, 2)?)
            }
        }
        _ => None,
    }
}

/// `1` from `1st`.
fn without_ordinal_suffix(field: &str) -> &str {
    for suffix in ["st", "nd", "rd", "th"] {
        if let Some(digits) = field.strip_suffix(suffix)
            && digits.parse::<u8>().is_ok()
        {
            return digits;
        }
    }
    field
}

/// A whole number of at most `max_digits` digits.
fn number(field: &str, max_digits: usize) -> Option<i64> {
    if field.len() > max_digits {
        return None;
    }
    field.parse::<u16>().ok().map(i64::from)
}

/// A year of four digits.
fn full_year(field: &str) -> Option<i64> {
    if field.len() != 4 {
        return None;
    }
    number(field, 4)
}

/// A year of two digits, which is from 1969 to 2068, as in POSIX.
fn short_year(field: &str) -> Option<i64> {
    if field.len() != 2 {
        return None;
    }
    let year = number(field, 2)?;
    let century = if year < 69 { 2000 } else { 1900 };
    Some(century + year)
}

/// The number of a month that is given in digits or by name.
fn month_number(field: &str) -> Option<i64> {
    number(field, 2).or_else(|| named_month(field))
}

/// The number of a month that is given by name.
fn named_month(field: &str) -> Option<i64> {
    position_of(field, &MONTHS).map(|index| index as i64 + 1)
}

/// Reads a time such as `14:30`, `2:30 PM` or `14:30:05.5+02:00`, as seconds after midnight.
fn parse_time(text: &str) -> Option<f64> {
    let clock_length = text
        .find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.')
        .unwrap_or(text.len());
    let (clock, suffix) = text.split_at(clock_length);

    let mut fields = clock.split(':');
    let hour: f64 = fields.next()?.parse().ok()?;
    let minute: f64 = fields.next()?.parse().ok()?;
    let second: f64 = fields.next().unwrap_or("0").parse().ok()?;
    // ISO 8601 allows 24:00, and a leap second.
    let is_in_range = hour <= 24.0 && minute < 60.0 && second < 61.0;
    if !is_in_range || fields.next().is_some() {
        return None;
    }

    let shift = match suffix.trim().to_ascii_uppercase().as_str() {
        "" | "Z" | "UTC" | "GMT" => 0.0,
        "AM" if hour <= 12.0 => (hour % 12.0 - hour) * HOUR,
        "PM" if hour <= 12.0 => (hour % 12.0 + 12.0 - hour) * HOUR,
        offset => -parse_offset(offset)?,
    };
    Some(hour * HOUR + minute * MINUTE + second + shift)
}

/// Reads `+02`, `+0200` or `+02:00`, as seconds ahead of UTC.
fn parse_offset(text: &str) -> Option<f64> {
    let digits = text.strip_prefix(['+', '-'])?.replace(':', "");
    let number = f64::from(digits.parse::<u16>().ok()?);
    let minutes = match digits.len() {
        2 => number * 60.0,
        4 => (number / 100.0).floor() * 60.0 + number % 100.0,
        _ => return None,
    };
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    Some(sign * minutes * MINUTE)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIRST_OF_JUNE_2017: f64 = 1_496_275_200.0;

    #[test]
    fn common_spellings_are_read() {
        for text in [
            "2017-06-01",
            "2017/6/1",
            "2017-06",
            "1 Jun 2017",
            "June 1, 2017",
            "01-JUN-2017",
            "Jun 2017",
            "2017-06-01T02:00:00+02:00",
            "2017-06-01 12:00 AM",
        ] {
            assert_eq!(parse_plain(text), Some(FIRST_OF_JUNE_2017), "{text}");
        }
    }

    #[test]
    fn a_pattern_without_a_day_means_the_first() {
        assert_eq!(parse_with("201706", "%Y%m"), Some(FIRST_OF_JUNE_2017));
    }

    #[test]
    fn other_text_is_not_a_date() {
        for text in [
            "03/04/2021",
            "2021-02-30",
            "1.2.3",
            "2010-2011",
            "2017.06",
            "12:30",
            "May",
            "é:",
            "3.😀9",
        ] {
            assert_eq!(parse_plain(text), None, "{text}");
        }
    }
}
