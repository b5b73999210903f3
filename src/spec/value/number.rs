//! Numbers with bounds. One that is out of bounds is an error whose help gives them.

use schemars::json_schema;
use serde::{Deserialize, Deserializer};

use super::{inline_schema, invalid_value};
use crate::base::number;

/// Declares a kind of number. Its rule is given three times: as a test, in words for the help
/// line, and as a schema.
macro_rules! bounded_number {
    (
        $(#[$doc:meta])*
        struct $name:ident($inner:ty);
        test: |$value:ident| $test:expr,
        help: $help:literal,
        schema: $schema:tt,
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) struct $name(pub $inner);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $value = f64::deserialize(deserializer)?;
                if $test {
                    return Ok(Self($value as $inner));
                }
                let message = format!("{} is out of range", number::plain($value));
                Err(invalid_value(&message, $help))
            }
        }

        inline_schema!($name, |_| json_schema!($schema));
    };
}

bounded_number! {
    /// A number above 0.
    struct Positive(f64);
    test: |value| value > 0.0,
    help: "write a number above 0",
    schema: {"type": "number", "exclusiveMinimum": 0},
}

bounded_number! {
    /// A number that is 0 or more.
    struct NonNegative(f64);
    test: |value| value >= 0.0,
    help: "write a number that is 0 or more",
    schema: {"type": "number", "minimum": 0},
}

bounded_number! {
    /// A number from 0 to 1, both included.
    struct Fraction(f64);
    test: |value| (0.0..=1.0).contains(&value),
    help: "write a number from 0 to 1",
    schema: {"type": "number", "minimum": 0, "maximum": 1},
}

bounded_number! {
    /// A confidence level, or another number strictly between 0 and 1.
    struct Level(f64);
    test: |value| value > 0.0 && value < 1.0,
    help: "write a share between 0 and 1, such as 0.95",
    schema: {"type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": 1},
}

bounded_number! {
    /// A whole number, 1 or more.
    struct Count(usize);
    test: |value| value >= 1.0 && value.fract() == 0.0,
    help: "write a whole number, 1 or more",
    schema: {"type": "integer", "minimum": 1},
}

bounded_number! {
    /// A whole number, 0 or more.
    struct Whole(usize);
    test: |value| value >= 0.0 && value.fract() == 0.0,
    help: "write a whole number, 0 or more",
    schema: {"type": "integer", "minimum": 0},
}

bounded_number! {
    /// One of Hyndman and Fan's nine definitions of a sample quantile, numbered as in R.
    struct QuantileType(usize);
    test: |value| (1.0..=9.0).contains(&value) && value.fract() == 0.0,
    help: "write a whole number from 1 to 9",
    schema: {"type": "integer", "minimum": 1, "maximum": 9},
}

impl Default for QuantileType {
    /// Type 7, which is R's default.
    fn default() -> QuantileType {
        QuantileType(7)
    }
}
