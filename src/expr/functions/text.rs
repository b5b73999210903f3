//! The bodies of the functions of text. Lengths and positions count characters, not bytes.

use super::{Arguments, Value};
use crate::base::{calendar, number};

pub(super) fn parse_number([text, ..]: &Arguments<'_>) -> Value<'static> {
    Value::number_or_undefined(text.text().trim().parse().ok())
}

pub(super) fn unchanged([text, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text(text.text())
}

pub(super) fn of_flag([flag, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text(flag.is_true().to_string())
}

pub(super) fn of_number([value, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text(number::plain(value.number()))
}

pub(super) fn of_date([date, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text(calendar::iso(date.number()))
}

/// A number with some decimal places, typeset for a label, with its digits not grouped.
pub(super) fn with_places([value, places, ..]: &Arguments<'_>) -> Value<'static> {
    const MAX_PLACES: f64 = 20.0;

    let places = places.number().clamp(0.0, MAX_PLACES) as usize;
    let digits = number::fixed(value.number(), places);
    Value::of_text(number::typeset(&digits, false))
}

pub(super) fn lower([text, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text(text.text().to_lowercase())
}

pub(super) fn upper([text, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text(text.text().to_uppercase())
}

pub(super) fn trim([text, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text(text.text().trim())
}

pub(super) fn length([text, ..]: &Arguments<'_>) -> Value<'static> {
    Value::Number(text.text().chars().count() as f64)
}

pub(super) fn concat([left, right, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_text([left.text(), right.text()].concat())
}

pub(super) fn contains([text, part, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_flag(text.text().contains(part.text()))
}

pub(super) fn starts_with([text, prefix, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_flag(text.text().starts_with(prefix.text()))
}

pub(super) fn ends_with([text, suffix, ..]: &Arguments<'_>) -> Value<'static> {
    Value::of_flag(text.text().ends_with(suffix.text()))
}

pub(super) fn replace([text, old, new]: &Arguments<'_>) -> Value<'static> {
    // `str::replace` would find empty text between every two characters.
    if old.text().is_empty() {
        return Value::of_text(text.text());
    }
    Value::of_text(text.text().replace(old.text(), new.text()))
}

/// The first character is at `start` 1.
pub(super) fn substring([text, start, length]: &Arguments<'_>) -> Value<'static> {
    let skipped = (start.number() - 1.0) as usize;
    let length = length.number() as usize;
    let part: String = text.text().chars().skip(skipped).take(length).collect();
    Value::of_text(part)
}
