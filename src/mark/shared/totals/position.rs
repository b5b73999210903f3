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

    /// Where each of the values at one place starts and ends. Negative ones stack downward.
    pub fn spans(self, values: &[f64]) -> Vec<ValueSpan> {
        let mut spans = Vec::with_capacity(values.len());
        let mut top = 0.0;
        let mut bottom = 0.0;
        for &value in values {
            let stack_end = if value < 0.0 { &mut bottom } else { &mut top };
            let start = if self.is_stacked() { *stack_end } else { 0.0 };
            let end = start + value;
            *stack_end = end;
            spans.push(ValueSpan { start, end });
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
