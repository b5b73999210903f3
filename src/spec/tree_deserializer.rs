//! serde's view of the tree. Every error that passes through a node takes its place.
//!
//! serde's `untagged` and `flatten` buffer their input and lose that place, so the model uses these
//! conventions instead:
//!
//! - An enum whose variants are named `Flag`, `Number`, `Text`, `List` and `Map` takes the variant
//!   that the node's form calls for.
//! - `Short<T>` lets a bare value stand for the first field of `T`.
//! - `Spanned<T>` gets the node's place; `ColumnName`, `Expression` and `Markup` are noted in
//!   [`Mentions`].

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt;

use serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};

use super::hints::{self, unknown_key};
use super::{Mentions, american};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Span, Spanned};
use crate::syntax::{Entry, Node, Scalar, Value};

/// The state of one attempt to read a value.
pub(super) struct Pass<'a> {
    /// The addresses of nodes whose errors have been reported.
    pub set_aside: BTreeSet<usize>,
    pub mentions: RefCell<&'a mut Mentions>,
}

#[derive(Debug)]
pub(super) struct Fault {
    pub problem: Problem,
    /// The node to set aside.
    pub node: Option<usize>,
    /// Whether this is only the gap left by a node that was set aside.
    pub follows_from_another: bool,
}

impl From<Problem> for Fault {
    fn from(problem: Problem) -> Self {
        Self {
            problem,
            node: None,
            follows_from_another: false,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.problem.message())
    }
}

impl std::error::Error for Fault {}

impl de::Error for Fault {
    /// A second line is the help.
    fn custom<T: fmt::Display>(message: T) -> Self {
        match message.to_string().split_once('\n') {
            Some((message, help)) => Problem::error(Code::InvalidValue, message)
                .help(help)
                .into(),
            None => Problem::error(Code::InvalidValue, message.to_string()).into(),
        }
    }

    fn missing_field(key: &'static str) -> Self {
        Problem::error(Code::MissingKey, format!("`{key}` is missing"))
            .help(format!("add `{key}` here"))
            .into()
    }

    fn duplicate_field(key: &'static str) -> Self {
        Problem::error(Code::DuplicateKey, format!("`{key}` is given twice"))
            .help("keep one, or join the two")
            .into()
    }
}

fn address(node: &Node) -> usize {
    std::ptr::from_ref(node).addr()
}

pub(crate) fn wrong_type(node: &Node, expected: &str) -> Problem {
    let found = match &node.value {
        Value::Null => "nothing".to_owned(),
        Value::Scalar(scalar) if scalar.is_text() => format!("the text {}", quoted(&scalar.text)),
        Value::Scalar(scalar) => quoted(&scalar.text),
        Value::List(items) => format!("a list of {}", items.len()),
        Value::Map(_) => "a map".to_owned(),
    };
    let text = node.scalar().map_or("", |scalar| scalar.text.as_str());
    let help = match &node.value {
        Value::Scalar(_)
            if expected.contains("number") && text.parse::<f64>().is_ok_and(f64::is_finite) =>
        {
            "write the number without quotes".to_owned()
        }
        Value::Scalar(_) if expected == "a list" => format!("write it as a list: `[{text}]`"),
        Value::Map(_) if expected == "a list" => "in YAML, start each item with `- `".to_owned(),
        Value::List(items) if expected == "text" && items.len() > 1 => {
            "give one value; text that starts with `[` goes in quotes".to_owned()
        }
        Value::List(_) | Value::Map(_) if expected == "text" => "put the text in quotes".to_owned(),
        _ => format!("write {expected} here"),
    };
    Problem::error(
        Code::WrongType,
        format!("expected {expected}, found {found}"),
    )
    .at(node.span)
    .help(help)
}

#[derive(Clone, Copy)]
pub(super) struct TreeDeserializer<'a, 'p> {
    node: &'a Node,
    pass: &'a Pass<'p>,
    is_short: bool,
    is_expression: bool,
}

impl<'a, 'p> TreeDeserializer<'a, 'p> {
    pub fn new(node: &'a Node, pass: &'a Pass<'p>) -> Self {
        Self {
            node,
            pass,
            is_short: false,
            is_expression: false,
        }
    }

    fn is_set_aside(self, node: &Node) -> bool {
        self.pass.set_aside.contains(&address(node))
    }

    /// Reads a child, which takes the blame for any error that nothing inside it has taken.
    fn child<'de, S: DeserializeSeed<'de>>(
        self,
        node: &'a Node,
        seed: S,
    ) -> Result<S::Value, Fault> {
        seed.deserialize(Self::new(node, self.pass))
            .map_err(|fault| Fault {
                problem: fault.problem.at(node.span),
                node: fault.node.or(Some(address(node))),
                ..fault
            })
    }

    /// Marks an error about this node as a whole as an echo, if one of its children is set aside.
    fn unless_echo<T>(self, result: Result<T, Fault>) -> Result<T, Fault> {
        result.map_err(|fault| {
            let mut children = self
                .node
                .items()
                .iter()
                .chain(self.node.entries().iter().map(|entry| &entry.node));
            let is_echo = fault.node.is_none() && children.any(|child| self.is_set_aside(child));
            Fault {
                follows_from_another: fault.follows_from_another || is_echo,
                ..fault
            }
        })
    }

    fn scalar(self, expected: &str) -> Result<&'a Scalar, Fault> {
        self.node
            .scalar()
            .ok_or_else(|| wrong_type(self.node, expected).into())
    }

    fn map<'de, V: Visitor<'de>>(
        self,
        entries: Vec<(Key<'a>, &'a Node)>,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.unless_echo(visitor.visit_map(Entries {
            parent: self,
            entries: entries.into_iter(),
            value: None,
        }))
    }

    fn by_form<'de, V: Visitor<'de>>(
        self,
        forms: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let fitting: &[&str] = match &self.node.value {
            Value::Scalar(scalar) if scalar.number.is_some() => &["Number", "Text"],
            Value::Scalar(scalar) if scalar.flag.is_some() => &["Flag", "Text"],
            Value::Scalar(_) => &["Text"],
            Value::List(_) => &["List"],
            Value::Map(_) => &["Map"],
            Value::Null => &[],
        };
        let Some(name) = fitting.iter().find(|form| forms.contains(form)) else {
            let describe = |form: &&str| match *form {
                "Flag" => "true or false".to_owned(),
                "Text" => "a name".to_owned(),
                other => format!("a {}", other.to_lowercase()),
            };
            return Err(wrong_type(
                self.node,
                &wording::joined(&forms.iter().map(describe).collect::<Vec<_>>(), "or"),
            )
            .into());
        };
        visitor.visit_enum(Variant {
            name,
            content: Some(self.node),
            parent: self,
        })
    }
}

impl<'de> de::Deserializer<'de> for TreeDeserializer<'_, '_> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let scalar = self.scalar("text")?;
        visitor.visit_str(if self.is_expression {
            scalar.as_expression()
        } else {
            &scalar.text
        })
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_unit()
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let flag = self.node.scalar().and_then(|scalar| scalar.flag);
        visitor.visit_bool(flag.ok_or_else(|| wrong_type(self.node, "`true` or `false`"))?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let number = self.node.scalar().and_then(|scalar| scalar.number);
        visitor.visit_f64(number.ok_or_else(|| wrong_type(self.node, "a number"))?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.node.is_null() {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if let Some(scalar) = self.node.scalar() {
            let spanned = |text: &str| Spanned {
                value: text.to_owned(),
                span: self.node.span,
            };
            let mut mentions = self.pass.mentions.borrow_mut();
            match name {
                "ColumnName" => drop(mentions.columns.insert(scalar.text.clone())),
                "Expression" => mentions.expressions.push(spanned(scalar.as_expression())),
                "Markup" => mentions.markup.push(spanned(&scalar.text)),
                _ => {}
            }
        }
        visitor.visit_newtype_struct(Self {
            is_short: name == "Short",
            is_expression: name == "Expression",
            ..self
        })
    }

    /// Only `Spanned` asks for this: three numbers for the span, then the value.
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let Span { file, start, end } = self.node.span;
        visitor.visit_seq(Placed {
            span: [file, start, end].into_iter(),
            value: self,
        })
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match &self.node.value {
            Value::List(items) => self.unless_echo(visitor.visit_seq(Items {
                parent: self,
                items: items.iter(),
            })),
            _ => Err(wrong_type(self.node, "a list").into()),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if self.node.items().len() != length {
            return Err(wrong_type(self.node, &format!("a list of {length}")).into());
        }
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let Value::Map(entries) = &self.node.value else {
            return Err(wrong_type(self.node, "a map").into());
        };
        self.map(
            entries
                .iter()
                .map(|entry| (Key::Free(&entry.key), &entry.node))
                .collect(),
            visitor,
        )
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let entries = match &self.node.value {
            Value::Map(entries) => entries,
            Value::List(sides) if sides.len() == 2 && keys.contains(&"cols") => {
                return Err(wrong_type(self.node, "a column")
                    .help("for a grid, write `{rows: a, cols: b}`")
                    .into());
            }
            _ if self.is_short => {
                let main = vec![(Key::Field(keys[0]), self.node)];
                return visitor.visit_map(Entries {
                    parent: self,
                    entries: main.into_iter(),
                    value: None,
                });
            }
            _ => {
                return Err(wrong_type(
                    self.node,
                    &format!("a map with keys such as `{}`", keys.first().unwrap_or(&"")),
                )
                .into());
            }
        };
        let mut fields = Vec::new();
        for (index, entry) in entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| !self.is_set_aside(&entry.node))
        {
            let Some(key) = keys.iter().find(|key| **key == american(&entry.key)) else {
                return Err(Fault {
                    node: Some(address(&entry.node)),
                    ..unknown_key(entries, index, keys).into()
                });
            };
            if fields
                .iter()
                .any(|(known, _)| matches!(known, Key::Field(known) if known == key))
            {
                let Fault { problem, .. } = de::Error::duplicate_field(key);
                return Err(Fault {
                    node: Some(address(&entry.node)),
                    ..problem.at(entry.key.span).into()
                });
            }
            fields.push((Key::Field(key), &entry.node));
        }
        self.map(fields, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if names
            .iter()
            .all(|name| name.starts_with(char::is_uppercase))
        {
            return self.by_form(names, visitor);
        }
        let (written, span, content) = match (self.node.scalar(), self.node.entries()) {
            (Some(scalar), _) => (&scalar.text, self.node.span, None),
            (_, [Entry { key, node }]) => (&key.value, key.span, Some(node)),
            (_, [_, second, ..]) => {
                let problem = Problem::error(Code::WrongType, "an item of this list has one key")
                    .at(second.key.span);
                return Err(problem
                    .help(format!("start a new item: `- {}: …`", second.key.value))
                    .into());
            }
            _ => {
                return Err(wrong_type(
                    self.node,
                    &format!("one of {}", wording::listed(names.iter().copied())),
                )
                .into());
            }
        };
        let Some(name) = names.iter().find(|name| **name == american(written)) else {
            let (code, what) = if content.is_some() {
                (Code::UnknownKey, "key")
            } else {
                (Code::UnknownValue, "value")
            };
            let help = hints::for_value(written, names);
            return Err(
                Problem::error(code, format!("unknown {what} {}", quoted(written)))
                    .at(span)
                    .help(help)
                    .into(),
            );
        };
        visitor.visit_enum(Variant {
            name,
            content,
            parent: self,
        })
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 char str string bytes byte_buf unit unit_struct identifier
    }
}

enum Key<'a> {
    Field(&'static str),
    /// A key of the user's choosing, such as a level.
    Free(&'a Spanned<String>),
}

struct Entries<'a, 'p> {
    parent: TreeDeserializer<'a, 'p>,
    entries: std::vec::IntoIter<(Key<'a>, &'a Node)>,
    value: Option<&'a Node>,
}

impl<'de> de::MapAccess<'de> for Entries<'_, '_> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        let Some((key, node)) = self
            .entries
            .find(|(_, node)| !self.parent.is_set_aside(node))
        else {
            return Ok(None);
        };
        self.value = Some(node);
        let key = match key {
            Key::Field(name) => seed.deserialize(name.into_deserializer()),
            Key::Free(key) => {
                let key = Node {
                    value: Value::Scalar(Scalar::text(key.as_str())),
                    span: key.span,
                };
                let result = seed.deserialize(TreeDeserializer::new(&key, self.parent.pass));
                result.map_err(|fault| Fault {
                    node: Some(address(node)),
                    ..fault.problem.at(key.span).into()
                })
            }
        };
        key.map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        self.parent
            .child(self.value.unwrap_or(self.parent.node), seed)
    }
}

struct Items<'a, 'p> {
    parent: TreeDeserializer<'a, 'p>,
    items: std::slice::Iter<'a, Node>,
}

impl<'de> de::SeqAccess<'de> for Items<'_, '_> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        self.items
            .find(|item| !self.parent.is_set_aside(item))
            .map(|item| self.parent.child(item, seed))
            .transpose()
    }
}

struct Placed<'a, 'p> {
    span: std::array::IntoIter<u32, 3>,
    value: TreeDeserializer<'a, 'p>,
}

impl<'de> de::SeqAccess<'de> for Placed<'_, '_> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        match self.span.next() {
            Some(number) => seed.deserialize(number.into_deserializer()).map(Some),
            None => seed.deserialize(self.value).map(Some),
        }
    }
}

struct Variant<'a, 'p> {
    name: &'static str,
    content: Option<&'a Node>,
    parent: TreeDeserializer<'a, 'p>,
}

impl<'de> de::EnumAccess<'de> for Variant<'_, '_> {
    type Error = Fault;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Fault> {
        Ok((
            seed.deserialize(IntoDeserializer::<Fault>::into_deserializer(self.name))?,
            self,
        ))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_, '_> {
    type Error = Fault;

    fn unit_variant(self) -> Result<(), Fault> {
        self.content.map_or(Ok(()), |_| {
            Err(wrong_type(self.parent.node, &format!("just `{}`", self.name)).into())
        })
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Fault> {
        let name = self.name;
        let missing = || {
            Problem::error(Code::MissingKey, format!("`{name}` has no value"))
                .help(format!("write `{name}: …`"))
        };
        let content = self.content.ok_or_else(missing)?;
        seed.deserialize(TreeDeserializer::new(content, self.parent.pass))
            .map_err(|fault| Fault {
                problem: fault.problem.at(content.span),
                ..fault
            })
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, _: V) -> Result<V::Value, Fault> {
        Err(de::Error::custom("the model has no tuple variants"))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        _: V,
    ) -> Result<V::Value, Fault> {
        Err(de::Error::custom("the model has no struct variants"))
    }
}
