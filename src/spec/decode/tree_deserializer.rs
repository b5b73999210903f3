//! serde's view of one node of the tree. Every error that passes through a node takes its span.
//!
//! serde's `untagged` and `flatten` buffer their input and lose that span, so the model uses these
//! conventions instead:
//!
//! - An enum whose variants are named `Flag`, `Number`, `Text`, `List` and `Map` takes the variant
//!   that the node's form calls for.
//! - `Short<T>` lets a bare value stand for the first field of `T`.
//! - `Spanned<T>` gets the node's span.
//! - Each `ColumnName`, `Expression` and `Markup` is listed in [`Mentions`].

use std::cell::RefCell;
use std::collections::BTreeSet;

use serde::de::{Deserializer, Visitor};

use super::access::{Entries, Items, Key, KeyedNode, SpanThenValue};
use super::error::{A_LIST, DecodeError, NodeId, TEXT, duplicate_key, wrong_type};
use super::keys::{Names, find_name};
use super::variant::Variant;
use super::{Mentions, hints};
use crate::diagnostic::Spanned;
use crate::syntax::{Entry, Node, Value};

/// What the deserializers of all the nodes of one value share.
pub(super) struct Context<'m> {
    /// The nodes whose errors have been reported. Lists and maps are read as if they lacked them.
    pub skipped: BTreeSet<NodeId>,
    pub mentions: RefCell<&'m mut Mentions>,
}

impl Context<'_> {
    pub fn is_skipped(&self, node: &Node) -> bool {
        self.skipped.contains(&NodeId::of(node))
    }
}

#[derive(Clone, Copy)]
pub(super) struct TreeDeserializer<'a, 'm> {
    node: &'a Node,
    context: &'a Context<'m>,
    wrapper: Option<Wrapper>,
}

/// A newtype of the model that changes how the value in it is read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wrapper {
    Short,
    Expression,
}

impl<'de> Deserializer<'de> for TreeDeserializer<'_, '_> {
    type Error = DecodeError;

    /// Whatever has no method of its own is read as text, which any scalar can be.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        let Some(scalar) = self.node.scalar() else {
            return Err(self.expected(TEXT));
        };
        if self.wrapper == Some(Wrapper::Expression) {
            visitor.visit_str(scalar.as_expression())
        } else {
            visitor.visit_str(&scalar.text)
        }
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 char str string bytes byte_buf unit unit_struct identifier
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        visitor.visit_unit()
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        match self.node.scalar().and_then(|scalar| scalar.flag) {
            Some(flag) => visitor.visit_bool(flag),
            None => Err(self.expected("`true` or `false`")),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        match self.node.scalar().and_then(|scalar| scalar.number) {
            Some(number) => visitor.visit_f64(number),
            None => Err(self.expected("a number")),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        if self.node.is_null() {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        type_name: &'static str,
        visitor: V,
    ) -> Result<V::Value, DecodeError> {
        self.record_mention(type_name);
        let wrapper = match type_name {
            "Short" => Some(Wrapper::Short),
            "Expression" => Some(Wrapper::Expression),
            _ => None,
        };
        visitor.visit_newtype_struct(Self { wrapper, ..self })
    }

    /// Only `Spanned` asks for this.
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _type_name: &'static str,
        _length: usize,
        visitor: V,
    ) -> Result<V::Value, DecodeError> {
        visitor.visit_seq(SpanThenValue::new(self.node.span, self))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        let Value::List(items) = &self.node.value else {
            return Err(self.expected(A_LIST));
        };
        visitor
            .visit_seq(Items::new(items, self.context))
            .map_err(|error| self.mark_if_follow_on(error))
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, DecodeError> {
        if self.node.items().len() != length {
            return Err(self.expected(&format!("a list of {length}")));
        }
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        let Value::Map(entries) = &self.node.value else {
            return Err(self.expected("a map"));
        };
        let mut keyed = Vec::with_capacity(entries.len());
        for Entry { key, node } in entries {
            let key = Key::Free(key);
            keyed.push(KeyedNode { key, node });
        }
        visitor
            .visit_map(Entries::new(keyed, self.context))
            .map_err(|error| self.mark_if_follow_on(error))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _type_name: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, DecodeError> {
        match &self.node.value {
            Value::Map(entries) => {
                let keyed = self.match_fields(entries, fields)?;
                visitor
                    .visit_map(Entries::new(keyed, self.context))
                    .map_err(|error| self.mark_if_follow_on(error))
            }
            // `facet: [a, b]` is a natural guess at a grid.
            Value::List(items) if items.len() == 2 && fields.contains(&"cols") => {
                let help = "for a grid, write `{rows: a, cols: b}`";
                Err(wrong_type(self.node, "a column").help(help).into())
            }
            _ if self.wrapper == Some(Wrapper::Short) => {
                let first_field = KeyedNode {
                    key: Key::Field(fields[0]),
                    node: self.node,
                };
                visitor.visit_map(Entries::new(vec![first_field], self.context))
            }
            _ => {
                let example = fields.first().unwrap_or(&"");
                Err(self.expected(&format!("a map with keys such as `{example}`")))
            }
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _type_name: &'static str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, DecodeError> {
        visitor.visit_enum(Variant::select(variants, self.node, self.context)?)
    }
}

impl<'a, 'm> TreeDeserializer<'a, 'm> {
    pub fn new(node: &'a Node, context: &'a Context<'m>) -> Self {
        Self {
            node,
            context,
            wrapper: None,
        }
    }

    /// The error for a node that is not `what` the model wants here.
    fn expected(self, what: &str) -> DecodeError {
        wrong_type(self.node, what).into()
    }

    /// Pairs each entry that is not skipped with the field of a struct that its key names.
    fn match_fields(
        self,
        entries: &'a [Entry],
        fields: Names,
    ) -> Result<Vec<KeyedNode<'a>>, DecodeError> {
        let mut keyed: Vec<KeyedNode<'a>> = Vec::new();
        for (index, Entry { key, node }) in entries.iter().enumerate() {
            if self.context.is_skipped(node) {
                continue;
            }

            let Some(field) = find_name(fields, key) else {
                let problem = hints::unknown_key(entries, index, fields);
                return Err(DecodeError::blaming(node, problem));
            };

            // `color` and `colour` are one field, though two keys to the syntax.
            if keyed.iter().any(|earlier| earlier.key.is_field(field)) {
                let problem = duplicate_key(field).at(key.span);
                return Err(DecodeError::blaming(node, problem));
            }

            let key = Key::Field(field);
            keyed.push(KeyedNode { key, node });
        }
        Ok(keyed)
    }

    /// Marks an error about this list or map as a whole as a follow-on, if a child is skipped.
    fn mark_if_follow_on(self, mut error: DecodeError) -> DecodeError {
        let is_about_whole = error.culprit.is_none();
        let mut children = self.node.children();
        if is_about_whole && children.any(|child| self.context.is_skipped(child)) {
            error.is_follow_on = true;
        }
        error
    }

    /// Lists the node in the mentions, if `type_name` is one of the kinds of text that they hold.
    fn record_mention(self, type_name: &str) {
        let Some(scalar) = self.node.scalar() else {
            return;
        };
        let span = self.node.span;
        let mut mentions = self.context.mentions.borrow_mut();
        match type_name {
            "ColumnName" => {
                mentions.columns.insert(scalar.text.clone());
            }
            "Expression" => {
                let value = scalar.as_expression().to_owned();
                mentions.expressions.push(Spanned { value, span });
            }
            "Markup" => {
                let value = scalar.text.clone();
                mentions.markup.push(Spanned { value, span });
            }
            _ => {}
        }
    }
}
