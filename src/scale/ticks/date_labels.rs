//! The labels of ticks on the calendar.
//!
//! A label names only what changes. The larger unit goes on a second line, where it changes.

use std::collections::BTreeSet;

use crate::base::calendar;
use crate::text::RichText;

/// Labels such as `Oct` over `2019`, then `Nov`, `Dec`, and `Jan` over `2020`.
pub(super) fn labels(values: &[f64]) -> Vec<RichText> {
    LabelPatterns::for_values(values).apply(values)
}

/// Labels in the pattern `main`, over `context` where that changes, or on every tick if some would
/// otherwise be alike. `None` if two are alike even then.
pub(super) fn distinct_labels(values: &[f64], main: &str, context: &str) -> Option<Vec<RichText>> {
    let both = format!("{main}\n{context}");
    let on_every_tick = LabelPatterns {
        main: &both,
        context: "",
    };
    let full = on_every_tick.apply(values);
    if !all_differ(&full) {
        return None;
    }
    let brief = LabelPatterns { main, context }.apply(values);
    Some(if all_differ(&brief) { brief } else { full })
}

fn all_differ(labels: &[RichText]) -> bool {
    let texts: BTreeSet<String> = labels.iter().map(RichText::to_string).collect();
    texts.len() == labels.len()
}

/// The default labels, with the larger unit on every tick if some would otherwise be alike.
pub(super) fn distinct_default_labels(values: &[f64]) -> Option<Vec<RichText>> {
    let LabelPatterns { main, context } = LabelPatterns::for_values(values);
    distinct_labels(values, main, context)
}

/// The pattern for the first line of the default labels.
pub(super) fn main_pattern(values: &[f64]) -> &'static str {
    LabelPatterns::for_values(values).main
}

/// The `strftime` patterns for the two lines of a label.
struct LabelPatterns<'a> {
    main: &'a str,
    /// The larger unit, which is written only where it changes.
    context: &'a str,
}

impl LabelPatterns<'_> {
    /// The patterns for the coarsest unit of which every value is the start.
    fn for_values(values: &[f64]) -> Self {
        let (main, context) = if all_read_as(values, "%m-%d %T%.f", "01-01 00:00:00") {
            ("%-Y", "")
        } else if all_read_as(values, "%d %T%.f", "01 00:00:00") {
            ("%b", "%-Y")
        } else if are_midnights(values) {
            ("%-d %b", "%-Y")
        } else if all_read_as(values, "%S%.f", "00") {
            ("%H:%M", "%-d %b %-Y")
        } else {
            ("%T%.f", "%-d %b %-Y")
        };
        LabelPatterns { main, context }
    }

    fn apply(&self, values: &[f64]) -> Vec<RichText> {
        let mut labels = Vec::new();
        let mut previous_context = String::new();
        for &value in values {
            let mut text = calendar::format(value, self.main).unwrap_or_default();
            let context = calendar::format(value, self.context).unwrap_or_default();
            if context != previous_context {
                text = format!("{text}\n{context}");
                previous_context = context;
            }
            labels.push(RichText::plain(&text));
        }
        labels
    }
}

/// Whether the values are all in one month of the year, and each in a year of its own.
pub(super) fn are_anniversaries(values: &[f64]) -> bool {
    let month = values
        .first()
        .and_then(|first| calendar::format(*first, "%m"));
    month.is_some_and(|month| all_read_as(values, "%m", &month))
        && distinct_labels(values, "%Y", "").is_some()
}

pub(super) fn are_midnights(values: &[f64]) -> bool {
    all_read_as(values, "%T%.f", "00:00:00")
}

/// Whether `pattern` writes every value as `expected`.
fn all_read_as(values: &[f64], pattern: &str, expected: &str) -> bool {
    values
        .iter()
        .all(|value| calendar::format(*value, pattern).as_deref() == Some(expected))
}
