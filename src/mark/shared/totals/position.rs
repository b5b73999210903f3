//! The `position` option: takes the values at one place, and gives where each starts and ends.

use schemars::JsonSchema;
use serde::Deserialize;

/// The length of a whole stack under [`Position::Fill`], which is in per cent.
pub(crate) const FULL_STACK: f64 = 100.0;

/// How the groups at one place are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Position {
    /// Side by side.
    Dodge,
    /// One on another.
    Stack,
    /// Stacked, as shares of 100%.
    Fill,
    /// Each from zero, and see-through.
    Overlay,
}

/// The part of the value axis that one value covers, in data units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValueSpan {
    /// The end that is nearer to zero.
    pub start: f64,
    pub end: f64,
}

impl ValueSpan {
    /// Negative for a negative value.
    pub fn signed_length(self) -> f64 {
        self.end - self.start
    }
}

impl Position {
    pub fn is_stacked(self) -> bool {
        matches!(self, Position::Stack | Position::Fill)
    }

    /// Where each of the values at one place starts and ends. Negative ones stack downward, with
    /// the last next to zero, so that a stack is in the order of its values from end to end.
    pub fn spans(self, values: &[f64]) -> Vec<ValueSpan> {
        let from_zero = |&end: &f64| ValueSpan { start: 0.0, end };
        let mut spans: Vec<ValueSpan> = values.iter().map(from_zero).collect();
        if self.is_stacked() {
            pile_up(spans.iter_mut().filter(|span| span.end >= 0.0));
            pile_up(spans.iter_mut().rev().filter(|span| span.end < 0.0));
        }

        let whole: f64 = values.iter().map(|value| value.abs()).sum();
        if self == Position::Fill && whole > 0.0 {
            for span in &mut spans {
                span.start = span.start / whole * FULL_STACK;
                span.end = span.end / whole * FULL_STACK;
            }
        }
        spans
    }
}

/// Moves each of some spans from zero to the end of the one before it.
fn pile_up<'a>(spans: impl Iterator<Item = &'a mut ValueSpan>) {
    let mut top = 0.0;
    for span in spans {
        span.start = top;
        top += span.end;
        span.end = top;
    }
}
