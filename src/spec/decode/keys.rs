//! The keys of the model's types, taken from their `Deserialize` so that no list repeats them.

use serde::de::{self, DeserializeOwned, Deserializer, Visitor};

use crate::spec::american;
use crate::syntax::Node;

/// The names of a struct's fields or of an enum's variants, as serde passes them.
pub(super) type Names = &'static [&'static str];

/// The keys of a struct, or the names of an enum's variants.
pub(crate) fn keys_of<T: DeserializeOwned>() -> &'static [&'static str] {
    let mut keys: Names = &[];
    // The probe always fails, once it has the names.
    let _ = T::deserialize(KeyProbe { keys: &mut keys });
    keys
}

/// The part of a map that has the given keys, in American or British spelling.
pub(crate) fn only_keys(node: &Node, keys: &[&str]) -> Node {
    let entries = node
        .entries()
        .iter()
        .filter(|entry| find_name(keys, &entry.key).is_some());
    Node::map(entries.cloned().collect(), node.span)
}

/// The one of `names` that is `written`, in American or British spelling.
pub(super) fn find_name<'a>(names: &[&'a str], written: &str) -> Option<&'a str> {
    let wanted = american(written);
    names.iter().copied().find(|&name| name == wanted)
}

/// A deserializer that notes the names that a derived `Deserialize` passes it, and then gives up.
struct KeyProbe<'a> {
    keys: &'a mut Names,
}

impl<'de> Deserializer<'de> for KeyProbe<'_> {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom(""))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        *self.keys = fields;
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        *self.keys = variants;
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map identifier ignored_any
    }
}
