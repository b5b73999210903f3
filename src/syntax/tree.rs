//! The tree that both spellings are read into.

use crate::diagnostic::{Code, Problem, Span, Spanned, wording};

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub value: Value,
    pub span: Span,
}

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
    pub text: String,
    pub number: Option<f64>,
    pub flag: Option<bool>,
    /// A DSL string with its quotes, which are part of it where the model wants an expression.
    pub with_quotes: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub key: Spanned<String>,
    pub node: Node,
}

impl Scalar {
    pub fn text(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    pub fn is_text(&self) -> bool {
        self.number.is_none() && self.flag.is_none()
    }

    pub fn as_expression(&self) -> &str {
        self.with_quotes.as_ref().unwrap_or(&self.text)
    }
}

impl Entry {
    pub fn new(key: &str, span: Span, node: Node) -> Self {
        Self {
            key: Spanned {
                value: key.to_owned(),
                span,
            },
            node,
        }
    }
}

impl Node {
    pub fn map(entries: Vec<Entry>, span: Span) -> Self {
        Self {
            value: Value::Map(entries),
            span,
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

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries()
            .iter()
            .find(|entry| entry.key.value == key)
            .map(|entry| &entry.node)
    }

    /// The values of a key at any depth.
    pub fn values_of(&self, key: &str) -> Vec<&Node> {
        let inner = self
            .items()
            .iter()
            .chain(self.entries().iter().map(|entry| &entry.node));
        self.get(key)
            .into_iter()
            .chain(inner.flat_map(|node| node.values_of(key)))
            .collect()
    }

    pub fn scalar(&self) -> Option<&Scalar> {
        match &self.value {
            Value::Scalar(scalar) => Some(scalar),
            _ => None,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    /// Whether two nodes say the same, wherever they stand.
    pub fn is_like(&self, other: &Node) -> bool {
        match (&self.value, &other.value) {
            (Value::Null, Value::Null) => true,
            (Value::Scalar(one), Value::Scalar(other)) => one.text == other.text,
            (Value::List(one), Value::List(other)) => {
                one.len() == other.len()
                    && one.iter().zip(other).all(|(one, other)| one.is_like(other))
            }
            (Value::Map(one), Value::Map(more)) => {
                one.len() == more.len()
                    && one.iter().all(|entry| {
                        other
                            .get(&entry.key)
                            .is_some_and(|node| node.is_like(&entry.node))
                    })
            }
            _ => false,
        }
    }

    /// An error for each key that its map has twice, at any depth.
    pub fn duplicate_keys(&self, errors: &mut Vec<Problem>) {
        let mut seen = std::collections::BTreeSet::new();
        for Entry { key, node } in self.entries() {
            if !seen.insert(key.as_str()) {
                let message = format!("{} is given twice", wording::quoted(key));
                errors.push(
                    Problem::error(Code::DuplicateKey, message)
                        .at(key.span)
                        .help("keep one, or join the two"),
                );
            }
            node.duplicate_keys(errors);
        }
        self.items()
            .iter()
            .for_each(|item| item.duplicate_keys(errors));
    }
}
