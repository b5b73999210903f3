//! Dates and times, held as seconds since 1970-01-01 00:00 with no time zone.
//!
//! This file converts between those seconds and the Gregorian calendar, and writes dates as text.
//! Reading them is in `parse.rs`.

mod parse;

use jiff::SignedDuration;
use jiff::civil::{self, DateTime};

pub(crate) use parse::{FieldOrder, parse, parse_iso, parse_plain, parse_with};

// Lengths of time, in seconds.
const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;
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

/// The seconds from 1970 to a moment.
pub(crate) fn seconds(moment: DateTime) -> f64 {
    moment.duration_since(EPOCH).as_secs_f64()
}

/// The moment some seconds after 1970, to the microsecond, if it is in the years −9999 to 9999.
pub(crate) fn moment(seconds: f64) -> Option<DateTime> {
    let microseconds = (seconds * 1e6).round();
    let fits_in_i64 = microseconds.abs() < 1e18;
    if !fits_in_i64 {
        return None;
    }
    let duration = SignedDuration::from_micros(microseconds as i64);
    EPOCH.checked_add(duration).ok()
}

/// The start of a day, if the calendar has it. Months and days count from 1.
pub(crate) fn day(year: i64, month: i64, day: i64) -> Option<f64> {
    let year = year.try_into().ok()?;
    let month = month.try_into().ok()?;
    let day = day.try_into().ok()?;
    let date = civil::Date::new(year, month, day).ok()?;
    Some(seconds(date.into()))
}

/// The date that a spreadsheet's serial day number stands for, if the number has five digits.
pub(crate) fn from_serial(serial: f64) -> Option<f64> {
    const SERIAL_OF_EPOCH: f64 = 25_569.0;

    if !(1e4..1e5).contains(&serial) {
        return None;
    }
    Some(((serial - SERIAL_OF_EPOCH) * DAY).round())
}

/// Writes a date in ISO 8601, without the time at midnight. It is empty if there is no such date.
pub(crate) fn iso(seconds: f64) -> String {
    match moment(seconds) {
        Some(moment) if moment.time() == civil::Time::midnight() => moment.date().to_string(),
        Some(moment) => moment.to_string(),
        None => String::new(),
    }
}

/// Writes a date by a `strftime` pattern. `None` if the date or the pattern is invalid.
pub(crate) fn format(seconds: f64, pattern: &str) -> Option<String> {
    jiff::fmt::strtime::format(pattern, moment(seconds)?).ok()
}

/// The index in `names`, which is [`MONTHS`] or [`WEEKDAYS`], of a name in upper or lower case.
/// The name may be cut to three letters or more, as in `Sept.`.
pub(crate) fn position_of(name: &str, names: &[&str]) -> Option<usize> {
    let name = name.trim_end_matches('.');
    if name.len() < 3 {
        return None;
    }
    names
        .iter()
        .position(|full_name| starts_with_ignoring_case(full_name, name))
}

fn starts_with_ignoring_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}
