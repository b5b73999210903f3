//! Values that hold other values, and the shorter ways of writing them.
//!
//! The variants of the enums here are named for the form of node that picks them.

use std::marker::PhantomData;
use std::ops::Deref;
use std::{fmt, slice};

use schemars::json_schema;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::inline_schema;
use crate::diagnostic::Spanned;
use crate::page::Axis;

/// A map, or just the value of its first key: `x: bmi` is short for `x: {column: bmi}`.
///
/// The deserializer knows this type by its name, and does the expansion.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Short<T>(pub T);

impl<T> Deref for Short<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

inline_schema!(Short<T> where T, |generator| {
    let long_form = T::json_schema(generator);
    let fields = long_form.get("properties").and_then(|fields| fields.as_object());
    let first_field = fields.and_then(|fields| fields.values().next());
    json_schema!({"anyOf": [first_field, generator.subschema_for::<T>()]})
});

/// One value, or a list of them. Either way it dereferences to a slice.
#[derive(Clone, Debug, Deserialize)]
pub(crate) enum OneOrMore<T> {
    Text(T),
    Map(T),
    List(Vec<T>),
}

impl<T> Deref for OneOrMore<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Text(value) | Self::Map(value) => slice::from_ref(value),
            Self::List(values) => values,
        }
    }
}

inline_schema!(OneOrMore<T> where T, |generator| json_schema!({
    "anyOf": [generator.subschema_for::<T>(), generator.subschema_for::<Vec<T>>()],
}));

/// One number for both axes, or `[x, y]`.
#[derive(Clone, Debug, Deserialize)]
pub(crate) enum Pair<T> {
    Number(T),
    List([T; 2]),
}

impl<T> Pair<T> {
    /// The number for one axis.
    pub fn on(&self, axis: Axis) -> &T {
        match (self, axis) {
            (Pair::Number(both), _) => both,
            (Pair::List([x, _]), Axis::X) => x,
            (Pair::List([_, y]), Axis::Y) => y,
        }
    }
}

inline_schema!(Pair<T> where T, |generator| json_schema!({
    "anyOf": [generator.subschema_for::<T>(), generator.subschema_for::<[T; 2]>()],
}));

/// One layer or a list of them, inside a mark's options.
///
/// Nothing is kept here: they are checked from the tree, as the plot's own layers are.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct NestedLayers(IgnoredAny);

inline_schema!(NestedLayers, |_| {
    let layer = json_schema!({"$ref": "#/definitions/Layer"});
    json_schema!({"anyOf": [layer, {"type": "array", "items": layer}]})
});

/// A map whose keys the user chooses, in the order written.
#[derive(Clone, Debug)]
pub(crate) struct Named<T>(pub Vec<(Spanned<String>, T)>);

impl<T> Named<T> {
    pub fn get(&self, name: &str) -> Option<&T> {
        let (_, value) = self.0.iter().find(|(key, _)| key.value == name)?;
        Some(value)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(NamedVisitor(PhantomData))
    }
}

inline_schema!(Named<T> where T, |generator| json_schema!({
    "type": "object",
    "additionalProperties": generator.subschema_for::<T>(),
}));

struct NamedVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for NamedVisitor<T> {
    type Value = Named<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Named<T>, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry()? {
            entries.push(entry);
        }
        Ok(Named(entries))
    }
}
