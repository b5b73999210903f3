//! The kinds of value that keys take.
//!
//! Each type checks its value as it is deserialized, and tells the JSON Schema the same rule, so a
//! later stage can rely on it: a [`Fraction`] is from 0 to 1.

mod color;
mod container;
mod length;
mod number;
mod spanned;
mod text;

use serde::de;

pub(crate) use container::{Named, NestedLayers, OneOrMore, Pair, Short};
pub(crate) use length::{PageLength, Pixels, Points, Width, WidthName};
pub(crate) use number::{Count, Fraction, Level, NonNegative, Positive, QuantileType, Whole};
pub(crate) use text::{ColumnName, Expression, Literal, Markup};

/// The error for a value that is refused. serde carries one string, so the help is its second line.
pub(super) fn invalid_value<E: de::Error>(message: &str, help: &str) -> E {
    E::custom(format!("{message}\n{help}"))
}

/// Gives a type a schema that is written in place wherever the type is used.
///
/// The second argument is like a closure, from the `SchemaGenerator` to the schema.
macro_rules! inline_schema {
    ($type:ty $(where $parameter:ident)?, |$generator:pat_param| $schema:expr) => {
        impl$(<$parameter: schemars::JsonSchema>)? schemars::JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema($generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                $schema
            }
        }
    };
}

use inline_schema;
