//! What an expression, or a part of one, comes to in one row.

use std::borrow::Cow;

/// One cell. Dates, in seconds, and truth values, as 1 and 0, are numbers here: their kind is
/// known before any row is evaluated.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(super) enum Value<'a> {
    Missing,
    Number(f64),
    Text(Cow<'a, str>),
}

impl Value<'static> {
    /// What a function gives where it has no answer, whatever its type. It becomes a missing
    /// value, with a warning.
    pub const UNDEFINED: Self = Value::Number(f64::NAN);

    pub fn of_flag(flag: bool) -> Self {
        Value::Number(f64::from(u8::from(flag)))
    }

    pub fn of_text(text: impl Into<String>) -> Self {
        Value::Text(Cow::Owned(text.into()))
    }

    pub fn number_or_undefined(number: Option<f64>) -> Self {
        number.map_or(Value::UNDEFINED, Value::Number)
    }
}

impl Value<'_> {
    /// The number, or NaN for any other value.
    pub fn number(&self) -> f64 {
        match self {
            Value::Number(number) => *number,
            _ => f64::NAN,
        }
    }

    /// The text, or an empty one for any other value.
    pub fn text(&self) -> &str {
        match self {
            Value::Text(text) => text,
            _ => "",
        }
    }

    /// Whether a truth value that is not missing is true.
    pub fn is_true(&self) -> bool {
        self.number() != 0.0
    }

    pub fn is_missing(&self) -> bool {
        matches!(self, Value::Missing)
    }
}
