//! Hands serde the children of a list or a map, one at a time.
//!
//! Skipped children are passed over. An error in any other child leaves here with a span and a
//! culprit.

use std::{array, slice, vec};

use serde::de::{self, DeserializeSeed, IntoDeserializer, MapAccess, SeqAccess};

use super::error::DecodeError;
use super::tree_deserializer::{Context, TreeDeserializer};
use crate::diagnostic::{Span, Spanned};
use crate::syntax::Node;

/// The items of a list.
pub(super) struct Items<'a, 'm> {
    remaining: slice::Iter<'a, Node>,
    context: &'a Context<'m>,
}

impl<'a, 'm> Items<'a, 'm> {
    pub fn new(items: &'a [Node], context: &'a Context<'m>) -> Self {
        Self {
            remaining: items.iter(),
            context,
        }
    }
}

impl<'de> SeqAccess<'de> for Items<'_, '_> {
    type Error = DecodeError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, DecodeError> {
        let Some(item) = self.remaining.find(|item| !self.context.is_skipped(item)) else {
            return Ok(None);
        };
        read_child(seed, item, self.context).map(Some)
    }
}

/// The key of an entry, as serde is to see it.
pub(super) enum Key<'a> {
    /// A field of a struct, as the model spells it.
    Field(&'static str),
    /// A key of the user's choosing, such as a level.
    Free(&'a Spanned<String>),
}

impl Key<'_> {
    pub fn is_field(&self, name: &str) -> bool {
        matches!(self, Key::Field(field) if *field == name)
    }
}

/// An entry of a map, as serde is to see it.
pub(super) struct KeyedNode<'a> {
    pub key: Key<'a>,
    pub node: &'a Node,
}

/// The entries of a map, or the fields of a struct.
pub(super) struct Entries<'a, 'm> {
    remaining: vec::IntoIter<KeyedNode<'a>>,
    /// The value of the key that serde took last.
    next_value: Option<&'a Node>,
    context: &'a Context<'m>,
}

impl<'a, 'm> Entries<'a, 'm> {
    pub fn new(entries: Vec<KeyedNode<'a>>, context: &'a Context<'m>) -> Self {
        Self {
            remaining: entries.into_iter(),
            next_value: None,
            context,
        }
    }
}

impl<'de> MapAccess<'de> for Entries<'_, '_> {
    type Error = DecodeError;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, DecodeError> {
        let context = self.context;
        let Some(entry) = self.remaining.find(|entry| !context.is_skipped(entry.node)) else {
            return Ok(None);
        };
        self.next_value = Some(entry.node);

        match entry.key {
            Key::Field(name) => seed.deserialize(name.into_deserializer()).map(Some),
            Key::Free(key) => {
                // The key is read as a node, so that it can have a span. That node is temporary, so
                // the entry's value takes the blame for an error in it.
                let key = Node::text(key.as_str(), key.span);
                seed.deserialize(TreeDeserializer::new(&key, context))
                    .map(Some)
                    .map_err(|error| DecodeError::blaming(entry.node, error.problem.at(key.span)))
            }
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, DecodeError> {
        match self.next_value {
            Some(value) => read_child(seed, value, self.context),
            None => Err(de::Error::custom("a value was asked for before its key")),
        }
    }
}

/// Reads a child, which takes the blame for any error that nothing inside it has taken.
fn read_child<'de, S: DeserializeSeed<'de>>(
    seed: S,
    child: &Node,
    context: &Context<'_>,
) -> Result<S::Value, DecodeError> {
    seed.deserialize(TreeDeserializer::new(child, context))
        .map_err(|error| error.at(child).or_blame(child))
}

/// The fields of a `Spanned`: the three numbers of a node's span, and then the node.
pub(super) struct SpanThenValue<'a, 'm> {
    span_numbers: array::IntoIter<u32, 3>,
    value: TreeDeserializer<'a, 'm>,
}

impl<'a, 'm> SpanThenValue<'a, 'm> {
    pub fn new(span: Span, value: TreeDeserializer<'a, 'm>) -> Self {
        Self {
            span_numbers: [span.file, span.start, span.end].into_iter(),
            value,
        }
    }
}

impl<'de> SeqAccess<'de> for SpanThenValue<'_, '_> {
    type Error = DecodeError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, DecodeError> {
        match self.span_numbers.next() {
            Some(number) => seed.deserialize(number.into_deserializer()).map(Some),
            None => seed.deserialize(self.value).map(Some),
        }
    }
}
