//! Ticks on the calendar, from fractions of a second to millennia.
//!
//! A label names only what changes. The larger unit goes on a second line, where it changes.

use super::Interval;
use super::ticks::{Candidate, multiples, round_steps};
use crate::base::calendar::{self, DAY};
use crate::text::RichText;

const CLOCK_STEPS: [i128; 17] = [
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200,
];

/// `is_whole` says that the data are whole days.
pub(super) fn candidates(range: Interval, is_whole: bool) -> Vec<Candidate> {
    let mut sets: Vec<(Vec<f64>, f64)> = Vec::new();
    if !is_whole {
        let fractions = round_steps(range.length())
            .filter(|(digits, exponent)| (-6..0).contains(exponent) && *digits != 25);
        sets.extend(
            fractions
                .chain(CLOCK_STEPS.map(|seconds| (seconds, 0)))
                .map(|step| (multiples(range, step), 0.05)),
        );
    }
    let days = multiples(range, (DAY as i128, 0));
    let day_of_month = |day: &f64| calendar::moment(*day).map_or(0, |moment| moment.day());
    for (step, last, penalty) in [(1, 31, 0.0), (2, 29, 0.15), (7, 22, 0.1), (14, 15, 0.15)] {
        sets.push((
            days.iter()
                .copied()
                .filter(|day| (day_of_month(day) - 1) % step == 0 && day_of_month(day) <= last)
                .collect(),
            penalty,
        ));
    }
    let years = Interval::between(year_of(range.low, -9999.0), year_of(range.high, 9999.0));
    let starts = |years: Vec<f64>, months: usize| -> Vec<f64> {
        let firsts = years.into_iter().flat_map(|year| {
            (1..=12)
                .step_by(months)
                .filter_map(move |month| calendar::day(year as i64, month, 1))
        });
        firsts.filter(|first| range.contains(*first)).collect()
    };
    if years.length() <= 20.0 {
        sets.extend(
            [(1, 0.0), (2, 0.2), (3, 0.1), (6, 0.3)]
                .map(|(months, penalty)| (starts(multiples(years, (1, 0)), months), penalty)),
        );
    }
    let year_steps = round_steps(years.length().max(1.0)).filter(|(_, exponent)| *exponent >= 0);
    sets.extend(year_steps.map(|step| {
        (
            starts(multiples(years, step), 12),
            if step.0 == 25 { 0.3 } else { 0.0 },
        )
    }));
    sets.into_iter()
        .map(|(values, penalty)| Candidate::new(values, penalty, labels))
        .collect()
}

fn year_of(seconds: f64, otherwise: f64) -> f64 {
    calendar::moment(seconds).map_or(otherwise, |moment| moment.year().into())
}

pub(super) fn labels(values: &[f64]) -> Vec<RichText> {
    let all_are = |pattern: &str, expected: &str| {
        values
            .iter()
            .all(|value| calendar::format(*value, pattern).as_deref() == Some(expected))
    };
    let (own, context) = match values {
        _ if all_are("%m-%d %T%.f", "01-01 00:00:00") => ("%-Y", ""),
        _ if all_are("%d %T%.f", "01 00:00:00") => ("%b", "%-Y"),
        _ if all_are("%T%.f", "00:00:00") => ("%-d %b", "%-Y"),
        _ if all_are("%S%.f", "00") => ("%H:%M", "%-d %b %-Y"),
        _ => ("%T%.f", "%-d %b %-Y"),
    };
    let mut last_context = String::new();
    let label = |value: &f64| {
        let [own, context] =
            [own, context].map(|pattern| calendar::format(*value, pattern).unwrap_or_default());
        let is_new = std::mem::replace(&mut last_context, context.clone()) != context;
        RichText::plain(&if is_new {
            format!("{own}\n{context}")
        } else {
            own
        })
    };
    values.iter().map(label).collect()
}
