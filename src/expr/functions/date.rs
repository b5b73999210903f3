//! The bodies of the functions of dates. A date is held in seconds, as `calendar` counts them.

use jiff::civil::DateTime;

use super::{Arguments, Value};
use crate::base::calendar::{self, DAY};
use crate::base::number;

/// `date("2021-04-13")`.
pub(super) fn parse([text, ..]: &Arguments<'_>) -> Value<'static> {
    Value::number_or_undefined(calendar::parse_plain(text.text()))
}

/// `date("13/04/2021", "%d/%m/%Y")`.
pub(super) fn parse_with([text, pattern, ..]: &Arguments<'_>) -> Value<'static> {
    Value::number_or_undefined(calendar::parse_with(text.text(), pattern.text()))
}

/// `date(20210413, "%Y%m%d")`.
pub(super) fn parse_digits_with([value, pattern, ..]: &Arguments<'_>) -> Value<'static> {
    let digits = number::plain(value.number());
    Value::number_or_undefined(calendar::parse_with(&digits, pattern.text()))
}

/// `date(2021, 4, 13)`.
pub(super) fn of_parts([year, month, day]: &Arguments<'_>) -> Value<'static> {
    Value::number_or_undefined(calendar_day(year, integer(month), day))
}

/// `date(2021, "Apr", 13)`, where the month may also be a number in quotes.
pub(super) fn of_month_name([year, month, day]: &Arguments<'_>) -> Value<'static> {
    let month = match calendar::position_of(month.text(), &calendar::MONTHS) {
        Some(index) => Some(index as i64 + 1),
        None => month.text().parse().ok(),
    };
    Value::number_or_undefined(calendar_day(year, month, day))
}

/// The start of a day, if its parts are whole numbers and the calendar has it.
fn calendar_day(year: &Value<'_>, month: Option<i64>, day: &Value<'_>) -> Option<f64> {
    calendar::day(integer(year)?, month?, integer(day)?)
}

fn integer(value: &Value<'_>) -> Option<i64> {
    let number = value.number();
    if number.fract() == 0.0 {
        Some(number as i64)
    } else {
        None
    }
}

pub(super) fn start_of_day([date, ..]: &Arguments<'_>) -> Value<'static> {
    Value::Number((date.number() / DAY).floor() * DAY)
}

/// The pattern is that of `strftime`.
pub(super) fn format([date, pattern, ..]: &Arguments<'_>) -> Value<'static> {
    match calendar::format(date.number(), pattern.text()) {
        Some(text) => Value::of_text(text),
        None => Value::UNDEFINED,
    }
}

pub(super) fn add_days(date: f64, days: f64) -> f64 {
    date + days * DAY
}

pub(super) fn subtract_days(date: f64, days: f64) -> f64 {
    date - days * DAY
}

pub(super) fn days_between(later: f64, earlier: f64) -> f64 {
    (later - earlier) / DAY
}

pub(super) fn year(date: f64) -> f64 {
    part(date, DateTime::year)
}

pub(super) fn quarter(date: f64) -> f64 {
    part(date, |moment| (moment.month() + 2) / 3)
}

pub(super) fn month(date: f64) -> f64 {
    part(date, DateTime::month)
}

pub(super) fn day(date: f64) -> f64 {
    part(date, DateTime::day)
}

pub(super) fn day_of_year(date: f64) -> f64 {
    part(date, DateTime::day_of_year)
}

/// Monday is 1, as in ISO 8601.
pub(super) fn weekday(date: f64) -> f64 {
    part(date, |moment| moment.weekday().to_monday_one_offset())
}

pub(super) fn hour(date: f64) -> f64 {
    part(date, DateTime::hour)
}

pub(super) fn minute(date: f64) -> f64 {
    part(date, DateTime::minute)
}

/// The seconds past the minute, with their fraction.
pub(super) fn second(date: f64) -> f64 {
    date.rem_euclid(60.0)
}

/// One part of a date, or NaN if the date is outside the calendar's range.
fn part<T: Into<f64>>(date: f64, read: impl Fn(DateTime) -> T) -> f64 {
    match calendar::moment(date) {
        Some(moment) => read(moment).into(),
        None => f64::NAN,
    }
}
