//! A column as dates. Whether the day or the month comes first is never guessed: some cell must
//! decide it, or else the spec's `date_format`.

use super::raw::{Outcome, Parsed, RawColumn};
use crate::base::calendar::{self, FieldOrder};
use crate::data::{Column, Kind};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};

/// The column parsed with the spec's `date_format`, if it has one.
pub(super) fn parse_with_format(raw: &RawColumn<'_>) -> Option<Parsed> {
    let format = raw.spec.date_format.as_ref()?;
    Some(raw.parse(Kind::Date, |cell| calendar::parse_with(cell, format)))
}

/// A column parsed as dates in both orders of day and month.
pub(super) struct DateOrders {
    day_first: Parsed,
    month_first: Parsed,
}

impl DateOrders {
    pub fn parse(raw: &RawColumn<'_>) -> DateOrders {
        let parse_in = |order| raw.parse(Kind::Date, move |cell| calendar::parse(cell, order));
        DateOrders {
            day_first: parse_in(FieldOrder::DayFirst),
            month_first: parse_in(FieldOrder::MonthFirst),
        }
    }

    /// Whether either order reads enough of the cells for the column to be one of dates.
    pub fn either_fits(&self) -> bool {
        self.day_first.fits() || self.month_first.fits()
    }

    /// The dates in whichever order reads them all.
    pub fn to_column(&self, raw: &RawColumn<'_>) -> Result<Column, Problem> {
        let day_first_example = first_readable_only_by(raw, &self.day_first, &self.month_first);
        let month_first_example = first_readable_only_by(raw, &self.month_first, &self.day_first);

        match (day_first_example, month_first_example) {
            (Some(_), None) => Ok(self.day_first.to_column(raw)),
            (None, Some(_)) => Ok(self.month_first.to_column(raw)),
            (Some(example), Some(_)) => {
                let complaint = "have the day first, but others have the month first";
                Err(order_error(raw, example, complaint))
            }
            (None, None) => match self.ambiguous_example(raw) {
                Some(example) => {
                    let complaint = "could have the day or the month first";
                    Err(order_error(raw, example, complaint))
                }
                // The order makes no difference, as in ISO dates.
                None => Ok(self.day_first.to_column(raw)),
            },
        }
    }

    /// A text on which the two orders disagree: the alphabetically first, whatever the order of the
    /// rows.
    fn ambiguous_example<'a>(&self, raw: &'a RawColumn<'_>) -> Option<&'a str> {
        raw.used_codes()
            .filter(|&code| self.day_first.outcomes[code] != self.month_first.outcomes[code])
            .map(|code| raw.text(code))
            .min()
    }
}

/// The first text that is a date to `a`, and unreadable to `b`.
fn first_readable_only_by<'a>(raw: &'a RawColumn<'_>, a: &Parsed, b: &Parsed) -> Option<&'a str> {
    let code = raw
        .used_codes()
        .find(|&code| a.outcomes[code].is_value() && b.outcomes[code] == Outcome::Unreadable)?;
    Some(raw.text(code))
}

/// The error for dates whose order is not known. Its help has both formats that `example` may have.
fn order_error(raw: &RawColumn<'_>, example: &str, complaint: &str) -> Problem {
    let [day_first, month_first] = candidate_formats(example);
    let message = format!(
        "dates such as {} in {} {complaint}",
        quoted(example),
        quoted(raw.name)
    );
    let help =
        format!("add `date_format: '{day_first}'` or `date_format: '{month_first}'` to `data`");
    let error = Problem::error(Code::AmbiguousDate, message).help(help);
    raw.at_row(error, |cell| cell == example)
}

/// The `date_format`s that could read `example`: with the day first, and with the month first.
fn candidate_formats(example: &str) -> [String; 2] {
    let is_separator = |character: char| !character.is_ascii_digit();
    let separator = example.chars().find(|&c| is_separator(c)).unwrap_or('/');
    let has_century = example.split(is_separator).any(|field| field.len() == 4);
    let year = if has_century { "%Y" } else { "%y" };
    let time = match example.matches(':').count() {
        0 => "",
        1 => " %H:%M",
        _ => " %H:%M:%S",
    };
    let day_first = format!("%d{separator}%m{separator}{year}{time}");
    let month_first = format!("%m{separator}%d{separator}{year}{time}");
    [day_first, month_first]
}
