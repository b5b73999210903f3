//! Tick labels in a date pattern that the spec gives.
//!
//! No two ticks get the same label. Where the pattern alone cannot tell them apart, a second line
//! does: the day under `%H:%M`, or `%Y` under the months.

use super::date_labels;
use crate::base::calendar;
use crate::text::RichText;

/// A `strftime` pattern.
#[derive(Clone, Copy)]
pub(super) struct DatePattern<'a>(pub &'a str);

/// The finest unit that a pattern tells apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Resolution {
    TimeOfDay,
    Day,
    Month,
    /// Years, and also weeks and quarters, which no unit of the default labels fits into.
    Other,
}

impl DatePattern<'_> {
    /// The labels, if each tick is at the start of what its label names.
    pub fn exact_labels(self, values: &[f64]) -> Option<Vec<RichText>> {
        if !values.iter().all(|value| self.starts_period(*value)) {
            return None;
        }
        self.labels(values)
    }

    /// The labels in the pattern, over any larger units that are needed to tell them apart.
    pub fn labels(self, values: &[f64]) -> Option<Vec<RichText>> {
        let larger_units: &[&str] = match self.resolution() {
            Resolution::TimeOfDay => &["%-d %b", "%-d %b %-Y"],
            Resolution::Day => &["%b %-Y", "%-d %b %-Y"],
            Resolution::Month | Resolution::Other => &["%-Y"],
        };
        self.labels_alone(values).or_else(|| {
            let mut contexts = larger_units.iter();
            contexts.find_map(|context| date_labels::distinct_labels(values, self.0, context))
        })
    }

    /// The labels in the pattern and nothing else, if they all differ.
    pub fn labels_alone(self, values: &[f64]) -> Option<Vec<RichText>> {
        date_labels::distinct_labels(values, self.0, "")
    }

    /// Labels in the units that are too fine for the pattern, over the pattern itself. If the two
    /// would leave out a unit between them, as times over `%Y` would, they are the default labels.
    pub fn finer_labels(self, values: &[f64]) -> Option<Vec<RichText>> {
        let are_days = date_labels::are_midnights(values);
        let finer = match self.resolution() {
            Resolution::Day if !are_days => date_labels::main_pattern(values),
            Resolution::Month if are_days => "%-d",
            Resolution::Other if are_days => date_labels::main_pattern(values),
            _ => return date_labels::distinct_default_labels(values),
        };
        date_labels::distinct_labels(values, finer, self.0)
    }

    fn resolution(self) -> Resolution {
        // 7 January and 1 May 1970 start no week, quarter or year.
        const SOME_DAY: f64 = 6.0 * calendar::DAY;
        const SOME_MONTH: f64 = 120.0 * calendar::DAY;

        if self.starts_period(SOME_DAY + calendar::DAY / 2.0) {
            Resolution::TimeOfDay
        } else if self.starts_period(SOME_DAY) {
            Resolution::Day
        } else if self.starts_period(SOME_MONTH) {
            Resolution::Month
        } else {
            Resolution::Other
        }
    }

    /// Whether a time is the first that the pattern writes as it does: for `%Y`, a year's start.
    fn starts_period(self, seconds: f64) -> bool {
        const MICROSECOND: f64 = 1e-6;

        // Far from 1970, a double cannot hold a microsecond.
        let instant = MICROSECOND.max(seconds.abs() * 2.0 * f64::EPSILON);
        calendar::format(seconds, self.0) != calendar::format(seconds - instant, self.0)
    }
}
