//! Dates, held as seconds since 1970-01-01 00:00 with no time zone.

use jiff::SignedDuration;
use jiff::civil::{self, DateTime};

pub(crate) const DAY: f64 = 86_400.0;
pub(crate) const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
pub(crate) const WEEKDAYS: [&str; 7] = [
    "Monday",
    "Tuesday",
    "Wednesday",
    "Thursday",
    "Friday",
    "Saturday",
    "Sunday",
];

const EPOCH: DateTime = civil::datetime(1970, 1, 1, 0, 0, 0, 0);

pub(crate) fn seconds(moment: DateTime) -> f64 {
    moment.duration_since(EPOCH).as_secs_f64()
}

/// The moment, to the microsecond, if it is within the years −9999 to 9999.
pub(crate) fn moment(seconds: f64) -> Option<DateTime> {
    let micros = (seconds * 1e6).round();
    (micros.abs() < 1e18).then(|| {
        EPOCH
            .checked_add(SignedDuration::from_micros(micros as i64))
            .ok()
    })?
}

/// The start of a day, if the calendar has it.
pub(crate) fn day(year: i64, month: i64, day: i64) -> Option<f64> {
    let date = civil::Date::new(
        year.try_into().ok()?,
        month.try_into().ok()?,
        day.try_into().ok()?,
    )
    .ok()?;
    Some(seconds(date.into()))
}

/// The date that a spreadsheet's day number of five digits stands for.
pub(crate) fn from_serial(days: f64) -> Option<f64> {
    const DAYS_BEFORE_1970: f64 = 25_569.0;
    (1e4..1e5)
        .contains(&days)
        .then(|| ((days - DAYS_BEFORE_1970) * DAY).round())
}

/// ISO 8601, without the time at midnight.
pub(crate) fn iso(seconds: f64) -> String {
    match moment(seconds) {
        Some(moment) if moment.time() == civil::Time::midnight() => moment.date().to_string(),
        Some(moment) => moment.to_string(),
        None => String::new(),
    }
}

/// Writes a date by a `strftime` pattern; `None` if the pattern is at fault.
pub(crate) fn format(seconds: f64, pattern: &str) -> Option<String> {
    jiff::fmt::strtime::format(pattern, moment(seconds)?).ok()
}

/// The place in `names` of a full or shortened English name, in any case.
pub(crate) fn position_of(name: &str, names: &[&str]) -> Option<usize> {
    let name = name.trim_end_matches('.');
    let starts = |full: &&str| {
        full.get(..name.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(name))
    };
    names.iter().position(starts).filter(|_| name.len() >= 3)
}

/// Which comes first in a date such as 03/04/2021.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldOrder {
    DayFirst,
    MonthFirst,
}

/// Reads a date that can mean only one thing, such as ISO 8601.
pub(crate) fn parse_plain(text: &str) -> Option<f64> {
    match (
        parse(text, FieldOrder::DayFirst),
        parse(text, FieldOrder::MonthFirst),
    ) {
        (Some(one), Some(other)) if one != other => None,
        (one, other) => one.or(other),
    }
}

/// Reads `2021-04-13`, with or without a time, far more quickly than [`parse`].
pub(crate) fn parse_iso(text: &[u8]) -> Option<f64> {
    let ([y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1], time) = text.split_first_chunk::<10>()?
    else {
        return None;
    };
    let number = |digits: &[&u8]| {
        digits.iter().try_fold(0, |sum, digit| {
            digit
                .is_ascii_digit()
                .then(|| sum * 10 + i64::from(**digit - b'0'))
        })
    };
    let start = day(
        number(&[y0, y1, y2, y3])?,
        number(&[m0, m1])?,
        number(&[d0, d1])?,
    )?;
    match time {
        [] => Some(start),
        [
            b'T' | b' ',
            h0 @ b'0'..=b'1',
            h1,
            b':',
            m0 @ b'0'..=b'5',
            m1,
            b':',
            s0 @ b'0'..=b'5',
            s1,
        ] => Some(
            start
                + (number(&[h0, h1])? * 3600 + number(&[m0, m1])? * 60 + number(&[s0, s1])?) as f64,
        ),
        [b'T' | b' ', time @ ..] => Some(start + parse_time(std::str::from_utf8(time).ok()?)?),
        _ => None,
    }
}

/// Reads a date with an optional time. A time with an offset is moved to UTC.
pub(crate) fn parse(text: &str, order: FieldOrder) -> Option<f64> {
    if text.len() > 48 || !text.contains(|digit: char| digit.is_ascii_digit()) {
        return None;
    }
    let text = text
        .split_once([',', ' '])
        .filter(|(first, _)| position_of(first, &WEEKDAYS).is_some())
        .map_or(text, |(_, rest)| rest.trim_start());
    let Some(colon) = text.find(':') else {
        return parse_day(text, order);
    };
    let (date, time) = text.split_at(text[..colon].rfind(['T', ' '])?);
    Some(parse_day(date.trim_end_matches([',', ' ']), order)? + parse_time(&time[1..])?)
}

fn parse_day(text: &str, order: FieldOrder) -> Option<f64> {
    let fields: Vec<&str> = text
        .split(['-', '/', '.', ' ', ','])
        .filter(|field| !field.is_empty())
        .collect();
    let fields: Vec<&str> = fields.into_iter().map(without_ordinal).collect();
    let digits = |field: &str, most: usize| {
        field
            .parse::<u16>()
            .ok()
            .filter(|_| field.len() <= most)
            .map(i64::from)
    };
    let year = |field: &str| digits(field, 4).filter(|_| field.len() == 4);
    let named = |field: &str| position_of(field, &MONTHS).map(|index| index as i64 + 1);
    let month = |field: &str| digits(field, 2).or_else(|| named(field));
    if !text.starts_with(|first: char| first.is_ascii_alphanumeric()) {
        return None;
    }
    // Two digits are a year from 1969 to 2068, as in POSIX; but `1.2.10` is more often a version.
    let may_be_short =
        text.contains('/') || fields.iter().any(|field| named(field).is_some()) || text.len() == 8;
    let late_year = |field: &str| {
        year(field).or(digits(field, 2)
            .filter(|_| field.len() == 2 && may_be_short)
            .map(|short| short + if short < 69 { 2000 } else { 1900 }))
    };
    match fields[..] {
        [first, second]
            if text.len() == 7
                && text
                    .get(4..)
                    .is_some_and(|rest| rest.starts_with(['-', '/'])) =>
        {
            day(year(first)?, month(second)?, 1)
        }
        [first, second] if year(first).is_some() => day(year(first)?, named(second)?, 1),
        [first, second] => day(year(second)?, named(first)?, 1),
        [first, second, third] if year(first).is_some() => {
            day(year(first)?, month(second)?, digits(third, 2)?)
        }
        [first, second, third]
            if named(first).is_some()
                || (named(second).is_none() && order == FieldOrder::MonthFirst) =>
        {
            day(late_year(third)?, month(first)?, digits(second, 2)?)
        }
        [first, second, third] => day(late_year(third)?, month(second)?, digits(first, 2)?),
        _ => None,
    }
}

fn without_ordinal(field: &str) -> &str {
    ["st", "nd", "rd", "th"]
        .iter()
        .find_map(|ending| {
            field
                .strip_suffix(ending)
                .filter(|day| day.parse::<u8>().is_ok())
        })
        .unwrap_or(field)
}

fn parse_time(text: &str) -> Option<f64> {
    let (clock, suffix) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.')
            .unwrap_or(text.len()),
    );
    let fields: Vec<f64> = clock
        .split(':')
        .map(|field| field.parse().ok())
        .collect::<Option<_>>()?;
    let (hour, minute, second) = match fields[..] {
        [hour, minute] => (hour, minute, 0.0),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let shift = match suffix.trim().to_ascii_uppercase().as_str() {
        "" | "Z" | "UTC" | "GMT" => 0.0,
        "AM" if hour <= 12.0 => (hour % 12.0 - hour) * 3600.0,
        "PM" if hour <= 12.0 => (hour % 12.0 + 12.0 - hour) * 3600.0,
        offset => -parse_offset(offset)?,
    };
    (hour <= 24.0 && minute < 60.0 && second < 61.0)
        .then_some(hour * 3600.0 + minute * 60.0 + second + shift)
}

fn parse_offset(text: &str) -> Option<f64> {
    let digits = text.strip_prefix(['+', '-'])?.replace(':', "");
    let number = f64::from(digits.parse::<u16>().ok()?);
    let minutes = match digits.len() {
        2 => number * 60.0,
        4 => (number / 100.0).floor() * 60.0 + number % 100.0,
        _ => return None,
    };
    Some(if text.starts_with('-') {
        -60.0 * minutes
    } else {
        60.0 * minutes
    })
}

/// Reads a date by a `strptime` pattern. A pattern without a month or day means the first.
pub(crate) fn parse_with(text: &str, pattern: &str) -> Option<f64> {
    let mut fields = jiff::fmt::strtime::parse(pattern, text).ok()?;
    if let Some(timestamp) = fields.timestamp() {
        return Some(timestamp.as_duration().as_secs_f64());
    }
    if fields.to_date().is_err() && fields.day().is_none() {
        fields.set_month(fields.month().or(Some(1))).ok()?;
        fields.set_day(Some(1)).ok()?;
    }
    let offset = fields.offset().map_or(0, |offset| offset.seconds());
    Some(seconds(fields.to_datetime().ok()?) - f64::from(offset))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings_are_read() {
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
            assert_eq!(parse_plain(text), Some(1_496_275_200.0), "{text}");
        }
        assert_eq!(parse_with("201706", "%Y%m"), Some(1_496_275_200.0));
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
