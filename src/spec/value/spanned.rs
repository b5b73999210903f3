//! How a [`Spanned`] value gets its span through serde, which has no notion of one.
//!
//! It asks for a tuple struct, as no other type of the model does. The deserializer answers with
//! the file, start and end of the node's span, and then the node itself.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::inline_schema;
use crate::diagnostic::{Span, Spanned};

/// Three numbers for the span, and the value.
const FIELD_COUNT: usize = 4;

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Spanned<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple_struct("Spanned", FIELD_COUNT, SpannedVisitor(PhantomData))
    }
}

inline_schema!(Spanned<T> where T, |generator| generator.subschema_for::<T>());

struct SpannedVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for SpannedVisitor<T> {
    type Value = Spanned<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value and its place")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Spanned<T>, A::Error> {
        let span = Span {
            file: fields.next_element()?.unwrap_or_default(),
            start: fields.next_element()?.unwrap_or_default(),
            end: fields.next_element()?.unwrap_or_default(),
        };
        let Some(value) = fields.next_element()? else {
            return Err(de::Error::missing_field("value"));
        };
        Ok(Spanned { value, span })
    }
}
