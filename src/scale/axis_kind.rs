//! Whether an axis shows numbers, dates or categories.
//!
//! Every value on an axis is an `f64`. Its [`AxisKind`] reads one from the spec's text, and writes
//! one as JSON.

use std::sync::Arc;

use serde_json::Value;

use super::{ExplicitDomain, Levels, Limits, Transform};
use crate::base::{calendar, number};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Severity, Spanned};
use crate::spec::Literal;

/// The significant digits of a value that survive a transform and its inverse.
const ROUND_TRIP_DIGITS: usize = 14;

/// What the values on an axis are.
#[derive(Clone, Debug)]
pub(crate) enum AxisKind {
    Number(Transform),
    /// A value is a time in seconds since the start of 1970.
    Date,
    /// A value is an index into the levels.
    Category(Arc<Levels>),
}

impl AxisKind {
    /// The transform of a number axis. Dates and categories are linear.
    pub fn transform(&self) -> Transform {
        match self {
            AxisKind::Number(transform) => *transform,
            AxisKind::Date | AxisKind::Category(_) => Transform::Linear,
        }
    }

    /// The levels of a category axis.
    pub fn levels(&self) -> Option<&Levels> {
        match self {
            AxisKind::Category(levels) => Some(levels),
            AxisKind::Number(_) | AxisKind::Date => None,
        }
    }

    /// The kind's name in messages and statistics.
    pub fn name(&self) -> &'static str {
        match self {
            AxisKind::Number(transform) => transform.name(),
            AxisKind::Date => "date",
            AxisKind::Category(_) => "category",
        }
    }

    /// The size of one of the user's units, in the axis's values: a day on a date axis, else 1.
    pub fn unit(&self) -> f64 {
        match self {
            AxisKind::Date => calendar::DAY,
            AxisKind::Number(_) | AxisKind::Category(_) => 1.0,
        }
    }

    /// Reads a value that the spec gives for this axis.
    pub fn read(&self, text: &Spanned<String>) -> Result<f64, Problem> {
        match self {
            AxisKind::Number(transform) => read_number(text, *transform),
            AxisKind::Date => read_date(text),
            AxisKind::Category(levels) => match levels.find(text) {
                Some(index) => Ok(index as f64),
                None => Err(levels.unknown(Severity::Error, text)),
            },
        }
    }

    /// Reads a value that the spec gives for this axis, and transforms it.
    pub fn read_transformed(&self, text: &Spanned<String>) -> Result<f64, Problem> {
        let value = self.read(text)?;
        Ok(self.transform().forward(value))
    }

    /// Reads the spec's `domain`, whose ends may come in either order, and may be `null`.
    pub fn read_domain(
        &self,
        domain: Option<&Spanned<[Option<Literal>; 2]>>,
    ) -> Result<ExplicitDomain, Problem> {
        let Some(domain) = domain else {
            return Ok(ExplicitDomain::default());
        };
        let [first, second] = &domain.value;
        let first = first.as_ref().map(|end| self.read(end)).transpose()?;
        let second = second.as_ref().map(|end| self.read(end)).transpose()?;

        // A single category has a width, but a single number or date has none.
        if first.is_some() && first == second && self.levels().is_none() {
            let message = "the two ends of the domain are the same";
            return Err(Problem::error(Code::InvalidValue, message)
                .at(domain.span)
                .help("give a low and a high end; `null` leaves one to the data"));
        }

        let is_reversed = matches!((first, second), (Some(a), Some(b)) if a > b);
        let (low, high) = if is_reversed {
            (second, first)
        } else {
            (first, second)
        };
        Ok(ExplicitDomain {
            limits: Limits { low, high },
            is_reversed,
        })
    }

    /// A value as `plotc stats` gives it: a number, an ISO date or the name of a level.
    pub fn json(&self, value: f64) -> Value {
        if value.is_nan() {
            return Value::Null;
        }
        match self {
            AxisKind::Number(_) => number::json(value),
            AxisKind::Date => calendar::iso(value).into(),
            AxisKind::Category(levels) => match levels.names.get(value.round() as usize) {
                Some(name) => name.as_str().into(),
                None => Value::Null,
            },
        }
    }

    /// A transformed value as `plotc stats` gives it: in data units, without the rounding error
    /// of the inverse transform.
    pub fn transformed_json(&self, transformed: f64) -> Value {
        let value = self.transform().inverse(transformed);
        self.json(number::significant(value, ROUND_TRIP_DIGITS))
    }
}

/// Reads a finite number that the transform can show.
fn read_number(text: &Spanned<String>, transform: Transform) -> Result<f64, Problem> {
    let value = match text.parse::<f64>() {
        Ok(value) if value.is_finite() => value,
        _ => return Err(is_not(text, "a number").help("this scale shows numbers")),
    };
    if !transform.accepts(value) {
        let problem = is_not(text, &format!("on a {} scale", transform.name()));
        return Err(problem.help("give a value above 0, or use `scale: symlog`"));
    }
    Ok(value)
}

/// Reads a date. A year alone stands for its first day.
fn read_date(text: &Spanned<String>) -> Result<f64, Problem> {
    if text.len() == 4
        && let Ok(year) = text.parse()
        && let Some(first_day) = calendar::day(year, 1, 1)
    {
        return Ok(first_day);
    }
    let help = "write it as year-month-day, such as `2021-04-13`";
    calendar::parse_plain(text).ok_or_else(|| is_not(text, "a date").help(help))
}

/// The error that `text` is not what the axis expects.
fn is_not(text: &Spanned<String>, expected: &str) -> Problem {
    let message = format!("{} is not {expected}", quoted(text));
    Problem::error(Code::InvalidValue, message).at(text.span)
}
