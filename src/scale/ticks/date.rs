//! Ticks on the calendar, from fractions of a second to millennia.
//!
//! Ticks fall on round times, on the same days of each month, or at the starts of months or years.

use super::candidate::Candidate;
use super::labels::LabelStyle;
use crate::base::calendar;
use crate::scale::{Interval, RoundStep};

const MINUTE: i128 = 60;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;

/// The steps that divide a day evenly, in seconds.
#[rustfmt::skip]
const CLOCK_STEPS: [i128; 17] = [
    1, 2, 5, 10, 15, 30,
    MINUTE, 2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE,
    HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR,
];

/// The finest step is a microsecond.
const MIN_STEP_EXPONENT: i32 = -6;

/// A step within the day loses a tie with a step of whole days.
const CLOCK_PENALTY: f64 = 0.05;
/// The penalty for a step of 25 years, 250 years and so on.
const QUARTER_PENALTY: f64 = 0.3;

/// Ticks every few days, counted afresh from the first of each month.
struct DayStep {
    days: i8,
    /// The last day of the month to have a tick. A later one would crowd the next month's first.
    last_day: i8,
    penalty: f64,
}

#[rustfmt::skip]
const DAY_STEPS: [DayStep; 4] = [
    DayStep { days: 1, last_day: 31, penalty: 0.0 },
    DayStep { days: 2, last_day: 29, penalty: 0.15 },
    DayStep { days: 7, last_day: 22, penalty: 0.1 },
    DayStep { days: 14, last_day: 15, penalty: 0.15 },
];

/// Ticks every few months, counted from January.
struct MonthStep {
    months: usize,
    penalty: f64,
}

#[rustfmt::skip]
const MONTH_STEPS: [MonthStep; 4] = [
    MonthStep { months: 1, penalty: 0.0 },
    MonthStep { months: 2, penalty: 0.2 },
    MonthStep { months: 3, penalty: 0.1 },
    MonthStep { months: 6, penalty: 0.3 },
];

/// The longest range, in years, for which steps of months are offered.
const MAX_YEARS_FOR_MONTHS: f64 = 20.0;

/// The calendar reaches this many years each side of year 0.
const MAX_YEAR: f64 = 9999.0;

/// If the data are whole days, no tick falls between days.
pub(super) fn candidates(range: Interval, are_whole_days: bool) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    if !are_whole_days {
        candidates.extend(by_clock(range));
    }
    candidates.extend(by_days(range));

    let first_year = year_of(range.low).unwrap_or(-MAX_YEAR);
    let last_year = year_of(range.high).unwrap_or(MAX_YEAR);
    let years = Interval::between(first_year, last_year);
    if years.length() <= MAX_YEARS_FOR_MONTHS {
        candidates.extend(by_months(range, years));
    }
    candidates.extend(by_years(range, years));
    candidates
}

/// Steps of less than a day.
fn by_clock(range: Interval) -> Vec<Candidate> {
    let subsecond = RoundStep::dividing(range.length())
        .filter(|step| (MIN_STEP_EXPONENT..0).contains(&step.exponent) && !step.is_quarter());
    let whole_seconds = CLOCK_STEPS.map(|seconds| RoundStep::new(seconds, 0));
    subsecond
        .chain(whole_seconds)
        .map(|step| Candidate::new(step.multiples(range), CLOCK_PENALTY, LabelStyle::Dates))
        .collect()
}

/// Steps of days and weeks.
fn by_days(range: Interval) -> Vec<Candidate> {
    let midnights = RoundStep::new(DAY, 0).multiples(range);
    let mut candidates = Vec::new();
    for step in DAY_STEPS {
        let mut values = midnights.clone();
        values.retain(|midnight| {
            let day = calendar::moment(*midnight).map_or(0, |moment| moment.day());
            (day - 1) % step.days == 0 && day <= step.last_day
        });
        candidates.push(Candidate::new(values, step.penalty, LabelStyle::Dates));
    }
    candidates
}

/// Steps of less than a year, over the `years` that `range` touches.
fn by_months(range: Interval, years: Interval) -> Vec<Candidate> {
    let every_year = RoundStep::ONE.multiples(years);
    let mut candidates = Vec::new();
    for step in MONTH_STEPS {
        let values = month_starts(range, &every_year, step.months);
        candidates.push(Candidate::new(values, step.penalty, LabelStyle::Dates));
    }
    candidates
}

/// Steps of whole years, over the `years` that `range` touches.
fn by_years(range: Interval, years: Interval) -> Vec<Candidate> {
    let steps = RoundStep::dividing(years.length().max(1.0));
    let mut candidates = Vec::new();
    for step in steps.filter(|step| step.is_whole()) {
        let values = month_starts(range, &step.multiples(years), 12);
        let penalty = if step.is_quarter() {
            QUARTER_PENALTY
        } else {
            0.0
        };
        candidates.push(Candidate::new(values, penalty, LabelStyle::Dates));
    }
    candidates
}

/// The first of January and of every `stride`th month after it, in each of `years`, within `range`.
fn month_starts(range: Interval, years: &[f64], stride: usize) -> Vec<f64> {
    let mut starts = Vec::new();
    for &year in years {
        for month in (1..=12).step_by(stride) {
            if let Some(start) = calendar::day(year as i64, month, 1)
                && range.contains(start)
            {
                starts.push(start);
            }
        }
    }
    starts
}

/// The year of a time, unless it is beyond the calendar.
fn year_of(seconds: f64) -> Option<f64> {
    calendar::moment(seconds).map(|moment| moment.year().into())
}
