//! A plot type as the rest of the compiler sees it.

use schemars::{Schema, SchemaGenerator};

use crate::diagnostic::Reported;
use crate::layer::{Mark, MarkType, Nested};
use crate::spec::{Channel, Decoder, keys_of};
use crate::syntax::Node;

type Decode = fn(&Node, &mut Decoder<'_>) -> Result<Box<dyn Mark>, Reported>;

/// A [`MarkType`] as a value, so that the marks can stand in one list. That trait explains the
/// fields.
pub(crate) struct Definition {
    pub name: &'static str,
    pub plot: &'static str,
    pub channels: &'static [Channel],
    pub style: &'static [&'static str],
    pub reads_data: bool,
    pub main: Option<&'static str>,
    pub nested: Option<Nested>,
    /// The names of its options.
    pub options: fn() -> &'static [&'static str],
    /// Reads its options from a spec.
    pub decode: Decode,
    /// The JSON Schema of its options.
    pub schema: fn(&mut SchemaGenerator) -> Schema,
}

impl Definition {
    pub const fn of<T: MarkType>() -> Definition {
        Definition {
            name: T::NAME,
            plot: T::PLOT,
            channels: T::CHANNELS,
            style: T::STYLE,
            reads_data: T::READS_DATA,
            main: T::MAIN,
            nested: T::NESTED,
            options: keys_of::<T>,
            decode: |node, decoder| Ok(Box::new(decoder.decode_whole::<T>(node)?)),
            schema: T::json_schema,
        }
    }
}
