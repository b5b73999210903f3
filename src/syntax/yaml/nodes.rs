//! The second pass over YAML: the tree itself, with each scalar's text and span.
//!
//! Takes the [`Structure`] that the first pass found, which says what to ask serde_yaml for at each
//! node. Merge keys (`<<`) are applied here, and each scalar is checked for the [`traps`].

use std::fmt;
use std::ops::Range;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::structure::Structure;
use super::{errors, locate, traps};
use crate::diagnostic::{Problem, Report, Reported, Span, Spanned};
use crate::syntax::{Entry, Node, Scalar, Value};

/// The key whose value is a map, or a list of maps, to copy entries from.
pub(super) const MERGE_KEY: &str = "<<";

/// Reads the tree of a whole document. Traps are reported only if the document is valid.
pub(super) fn read(
    text: &str,
    file: u32,
    structure: &Structure,
    report: &mut Report,
) -> Result<Node, Reported> {
    let mut cursor = Cursor {
        text,
        file,
        offset: 0,
        problems: Vec::new(),
    };
    let reader = NodeReader {
        cursor: &mut cursor,
        structure,
    };
    let tree = reader
        .deserialize(serde_yaml::Deserializer::from_str(text))
        .map_err(|error| report.fail(errors::explain(&error, text, file)))?;

    for problem in cursor.problems {
        report.add(problem);
    }
    Ok(tree)
}

/// How far the pass has come through the source, and the traps that it has met.
struct Cursor<'t> {
    text: &'t str,
    file: u32,
    /// The end of the last scalar read.
    offset: usize,
    problems: Vec<Problem>,
}

impl Cursor<'_> {
    /// The empty span at the cursor, for a node that has no text of its own.
    fn empty_span(&self) -> Span {
        Span::new(self.file, self.offset..self.offset)
    }

    /// Moves past the `bytes` that spell `value`, and gives the value with that span.
    fn advance(&mut self, value: &str, bytes: Range<usize>) -> Spanned<String> {
        self.offset = bytes.end;
        Spanned {
            value: value.to_owned(),
            span: Span::new(self.file, bytes),
        }
    }

    /// The node for a null that follows the cursor.
    fn null_node(&mut self) -> Node {
        if let Some(trap) = traps::color_as_comment(self.text, self.file, self.offset) {
            self.problems.push(trap);
        }
        Node {
            value: Value::Null,
            span: self.empty_span(),
        }
    }

    /// The node for a scalar, from its text and the type that the first pass found.
    fn scalar_node(
        &mut self,
        text: Spanned<String>,
        number: Option<f64>,
        flag: Option<bool>,
    ) -> Node {
        if let Some(trap) = traps::curly_quotes(self.text, text.span) {
            self.problems.push(trap);
        }
        let scalar = Scalar {
            text: text.value,
            number,
            flag,
            with_quotes: None,
        };
        Node {
            value: Value::Scalar(scalar),
            span: text.span,
        }
    }
}

/// Reads one node, whose structure is known.
struct NodeReader<'a, 't> {
    cursor: &'a mut Cursor<'t>,
    structure: &'a Structure,
}

impl<'de> DeserializeSeed<'de> for NodeReader<'_, '_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match *self.structure {
            Structure::Null => {
                deserializer.deserialize_ignored_any(IgnoredAny)?;
                Ok(self.cursor.null_node())
            }
            Structure::Scalar { number, flag } => {
                let text = TextReader(self.cursor).deserialize(deserializer)?;
                Ok(self.cursor.scalar_node(text, number, flag))
            }
            Structure::List(_) | Structure::Map(_) => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for NodeReader<'_, '_> {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list or a map")
    }

    /// A list has the span of its first item.
    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let start = self.cursor.empty_span();
        let mut items = Vec::new();
        for structure in self.structure.children() {
            let item_reader = NodeReader {
                cursor: self.cursor,
                structure,
            };
            if let Some(item) = list.next_element_seed(item_reader)? {
                items.push(item);
            }
        }
        let span = items.first().map_or(start, |first| first.span);
        Ok(Node::list(items, span))
    }

    /// A map has the span of its first key.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let start = self.cursor.empty_span();
        let mut written = Vec::new();
        for structure in self.structure.children() {
            let Some(key) = map.next_key_seed(TextReader(self.cursor))? else {
                break;
            };
            let mut node = map.next_value_seed(NodeReader {
                cursor: self.cursor,
                structure,
            })?;
            // A null or an empty collection has no text to point to, so its key stands for it.
            if node.span.start == node.span.end {
                node.span = key.span;
            }
            written.push(Entry { key, node });
        }

        let entries = apply_merge_keys(written);
        let span = entries.first().map_or(start, |first| first.key.span);
        Ok(Node::map(entries, span))
    }
}

/// Replaces each `<<` by the entries that it brings in. A map's own keys win over those, and an
/// earlier merged map over a later one.
fn apply_merge_keys(written: Vec<Entry>) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut merged = Vec::new();
    for entry in written {
        let is_merge = entry.key.value == MERGE_KEY;
        match entry.node.value {
            Value::Map(more) if is_merge => merged.extend(more),
            Value::List(maps) if is_merge => {
                merged.extend(maps.iter().flat_map(Node::entries).cloned());
            }
            _ => entries.push(entry),
        }
    }

    for entry in merged {
        if entries.iter().all(|own| own.key.value != entry.key.value) {
            entries.push(entry);
        }
    }
    entries
}

/// Reads a key or a scalar as text, with its span.
struct TextReader<'a, 't>(&'a mut Cursor<'t>);

impl<'de> DeserializeSeed<'de> for TextReader<'_, '_> {
    type Value = Spanned<String>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for TextReader<'_, '_> {
    type Value = Spanned<String>;

    /// Only a key can fail to be a scalar, since the structure of each value is known.
    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a plain key")
    }

    fn visit_borrowed_str<E: de::Error>(self, value: &'de str) -> Result<Self::Value, E> {
        match locate::borrowed_scalar(self.0.text, value) {
            Some(bytes) => Ok(self.0.advance(value, bytes)),
            None => self.visit_str(value),
        }
    }

    /// A scalar with escapes or several lines is not borrowed: it is the next thing in the source.
    fn visit_str<E>(self, value: &str) -> Result<Self::Value, E> {
        let cursor = self.0;
        let bytes = locate::next_scalar(cursor.text, cursor.offset, value);
        let trap = traps::accidental_escape(cursor.text, cursor.file, bytes.clone(), value);
        if let Some(trap) = trap {
            cursor.problems.push(trap);
        }
        Ok(cursor.advance(value, bytes))
    }
}
