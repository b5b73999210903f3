//! The tree that both spellings are read into.
//!
//! It is JSON's data model with two additions: every key and value has a span, and a scalar keeps
//! the text that it was written as. Maps keep their entries in the order written.

use std::collections::BTreeSet;

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Span, Spanned};

/// A value, and the place that a diagnostic about it points to.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub value: Value,
    pub span: Span,
}

/// The four forms that a node can have.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Null,
    Scalar(Scalar),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

/// A single value. It keeps its text, so that a column named `1.10` stays `1.10`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scalar {
    /// The text, without quotes or escapes.
    pub text: String,
    /// Its value, if it is an unquoted finite number.
    pub number: Option<f64>,
    /// Its value, if it is an unquoted `true` or `false`.
    pub flag: Option<bool>,
    /// A DSL string with its quotes, which are part of it where the model wants an expression.
    pub with_quotes: Option<String>,
}

/// One key of a map, and its value.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub key: Spanned<String>,
    pub node: Node,
}

impl Node {
    pub fn map(entries: Vec<Entry>, span: Span) -> Self {
        let value = Value::Map(entries);
        Self { value, span }
    }

    pub fn list(items: Vec<Node>, span: Span) -> Self {
        let value = Value::List(items);
        Self { value, span }
    }

    /// A scalar that is neither a number nor a flag.
    pub fn text(text: impl Into<String>, span: Span) -> Self {
        let value = Value::Scalar(Scalar::text(text));
        Self { value, span }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    pub fn is_map(&self) -> bool {
        matches!(self.value, Value::Map(_))
    }

    pub fn scalar(&self) -> Option<&Scalar> {
        match &self.value {
            Value::Scalar(scalar) => Some(scalar),
            _ => None,
        }
    }

    /// The entries of a map; nothing for any other node.
    pub fn entries(&self) -> &[Entry] {
        match &self.value {
            Value::Map(entries) => entries,
            _ => &[],
        }
    }

    /// The items of a list; nothing for any other node.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => &[],
        }
    }

    /// The items of a list, or the values of a map.
    pub fn children(&self) -> impl Iterator<Item = &Node> {
        let values = self.entries().iter().map(|entry| &entry.node);
        self.items().iter().chain(values)
    }

    /// The value of a key of this map.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let entry = self.entries().iter().find(|entry| entry.key.value == key)?;
        Some(&entry.node)
    }

    /// The values of a key at any depth. A map's own comes before those inside it.
    pub fn values_of(&self, key: &str) -> Vec<&Node> {
        let mut values = Vec::new();
        if let Some(value) = self.get(key) {
            values.push(value);
        }
        for child in self.children() {
            values.extend(child.values_of(key));
        }
        values
    }

    /// Whether two nodes say the same, whatever their spans and the order of their keys.
    pub fn is_like(&self, other: &Node) -> bool {
        match (&self.value, &other.value) {
            (Value::Null, Value::Null) => true,
            (Value::Scalar(left), Value::Scalar(right)) => left.text == right.text,
            (Value::List(left), Value::List(right)) => {
                left.len() == right.len() && left.iter().zip(right).all(|(a, b)| a.is_like(b))
            }
            (Value::Map(left), Value::Map(right)) => {
                left.len() == right.len() && left.iter().all(|entry| other.has_entry_like(entry))
            }
            _ => false,
        }
    }

    fn has_entry_like(&self, entry: &Entry) -> bool {
        self.get(&entry.key)
            .is_some_and(|node| node.is_like(&entry.node))
    }

    /// Reports each key that its map has twice, at any depth.
    pub(super) fn report_duplicate_keys(&self, report: &mut Report) {
        let mut seen = BTreeSet::new();
        for Entry { key, node } in self.entries() {
            if !seen.insert(key.as_str()) {
                let message = format!("{} is given twice", quoted(key));
                let problem = Problem::error(Code::DuplicateKey, message)
                    .at(key.span)
                    .help("keep one, or join the two");
                report.add(problem);
            }
            node.report_duplicate_keys(report);
        }
        for item in self.items() {
            item.report_duplicate_keys(report);
        }
    }
}

impl Scalar {
    /// A scalar that is neither a number nor a flag.
    pub fn text(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    /// Whether it is neither a number nor a flag.
    pub fn is_text(&self) -> bool {
        self.number.is_none() && self.flag.is_none()
    }

    /// The scalar as the source of an expression, in which a DSL string keeps its quotes.
    pub fn as_expression(&self) -> &str {
        self.with_quotes.as_ref().unwrap_or(&self.text)
    }
}

impl Entry {
    pub fn new(key: &str, key_span: Span, node: Node) -> Self {
        let key = Spanned {
            value: key.to_owned(),
            span: key_span,
        };
        Self { key, node }
    }
}
