//! Picks the variant of an enum that a node stands for, and hands it to serde.
//!
//! The model has two kinds of enum. In most, the node names the variant: `log`, or `filter: x > 0`.
//! In the others the node's form picks it, and the variants are named `Flag`, `Number`, `Text`,
//! `List` and `Map`.

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, EnumAccess, VariantAccess, Visitor};

use super::error::{DecodeError, wrong_type};
use super::hints;
use super::keys::{Names, find_name};
use super::tree_deserializer::{Context, TreeDeserializer};
use crate::diagnostic::{Code, Problem, wording};
use crate::syntax::{Entry, Node, Value};

/// The variant that a node stands for.
pub(super) struct Variant<'a, 'm> {
    name: &'static str,
    /// What the variant holds; nothing if the node is just its name.
    content: Option<&'a Node>,
    node: &'a Node,
    context: &'a Context<'m>,
}

impl<'a, 'm> Variant<'a, 'm> {
    /// The one of `variants` that `node` stands for.
    pub fn select(
        variants: Names,
        node: &'a Node,
        context: &'a Context<'m>,
    ) -> Result<Self, Problem> {
        // Forms all start with a capital, whereas the names that users write seldom do.
        let is_by_form = variants
            .iter()
            .all(|name| name.starts_with(char::is_uppercase));
        let (name, content) = if is_by_form {
            (variant_of_form(variants, node)?, Some(node))
        } else {
            let content = node.entries().first().map(|entry| &entry.node);
            (variant_named(variants, node)?, content)
        };
        Ok(Self {
            name,
            content,
            node,
            context,
        })
    }
}

/// The variant for the node's form. A number or a flag is taken as text if it has no variant.
fn variant_of_form(variants: Names, node: &Node) -> Result<&'static str, Problem> {
    let forms: Names = match &node.value {
        Value::Scalar(scalar) if scalar.number.is_some() => &["Number", "Text"],
        Value::Scalar(scalar) if scalar.flag.is_some() => &["Flag", "Text"],
        Value::Scalar(_) => &["Text"],
        Value::List(_) => &["List"],
        Value::Map(_) => &["Map"],
        Value::Null => &[],
    };
    if let Some(form) = forms.iter().find(|form| variants.contains(form)) {
        return Ok(form);
    }

    let mut allowed = Vec::new();
    for &variant in variants {
        allowed.push(match variant {
            "Flag" => "true or false".to_owned(),
            "Text" => "a name".to_owned(),
            _ => format!("a {}", variant.to_lowercase()),
        });
    }
    Err(wrong_type(node, &wording::joined(&allowed, "or")))
}

/// The variant named by a scalar, or by the only key of a map.
fn variant_named(variants: Names, node: &Node) -> Result<&'static str, Problem> {
    if let Some(scalar) = node.scalar() {
        return find_name(variants, &scalar.text)
            .ok_or_else(|| hints::unknown_value(&scalar.text, node.span, variants));
    }
    match node.entries() {
        [Entry { key, .. }] => {
            find_name(variants, key).ok_or_else(|| hints::unknown_variant_key(key, variants))
        }
        [_, Entry { key, .. }, ..] => {
            let problem = Problem::error(Code::WrongType, "an item of this list has one key")
                .at(key.span)
                .help(format!("start a new item: `- {}: …`", key.value));
            Err(problem)
        }
        [] => {
            let choices = wording::listed(variants.iter().copied());
            Err(wrong_type(node, &format!("one of {choices}")))
        }
    }
}

impl<'de> EnumAccess<'de> for Variant<'_, '_> {
    type Error = DecodeError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self), DecodeError> {
        let variant = seed.deserialize(StrDeserializer::<DecodeError>::new(self.name))?;
        Ok((variant, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, '_> {
    type Error = DecodeError;

    fn unit_variant(self) -> Result<(), DecodeError> {
        if self.content.is_some() {
            let expected = format!("just `{}`", self.name);
            return Err(wrong_type(self.node, &expected).into());
        }
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<S::Value, DecodeError> {
        let name = self.name;
        let Some(content) = self.content else {
            let problem = Problem::error(Code::MissingKey, format!("`{name}` has no value"))
                .help(format!("write `{name}: …`"));
            return Err(problem.into());
        };
        // The content takes no blame: a variant cannot do without it, so the whole is skipped.
        seed.deserialize(TreeDeserializer::new(content, self.context))
            .map_err(|error| error.at(content))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, _: V) -> Result<V::Value, DecodeError> {
        Err(de::Error::custom("the model has no tuple variants"))
    }

    fn struct_variant<V: Visitor<'de>>(self, _: Names, _: V) -> Result<V::Value, DecodeError> {
        Err(de::Error::custom("the model has no struct variants"))
    }
}
