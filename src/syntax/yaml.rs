//! YAML into the tree.
//!
//! serde_yaml reads the text twice. The first pass gives the structure and each scalar's type. The
//! second asks for every scalar as a string, which gives its text as written and, because the string
//! is borrowed from the source, its place.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::ops::Range;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::{Entry, Node, Scalar, Value, too_deep, yaml_traps};
use crate::diagnostic::limits;
use crate::diagnostic::{Problem, Report, Reported, Span, Spanned};

pub(crate) fn read_yaml(text: &str, file: u32, report: &mut Report) -> Result<Node, Reported> {
    if let Some(bracket) = too_deep(text) {
        return Err(report.fail(limits::NESTING.exceeded().at(Span::new(file, bracket))));
    }
    let reader = Reader {
        text,
        file,
        cursor: Cell::new(0),
        nodes: Cell::new(0),
        limit: Cell::new(None),
        problems: RefCell::default(),
    };
    let parser = || serde_yaml::Deserializer::from_str(text);
    let tree = Structure {
        reader: &reader,
        depth: 0,
    }
    .deserialize(parser())
    .and_then(|shape| {
        Spelling {
            reader: &reader,
            shape: &shape,
        }
        .deserialize(parser())
    });
    let tree = tree.map_err(|error| {
        let offset = error.location().map_or(0, |place| place.index());
        report.fail(match reader.limit.get() {
            Some(limit) => limit.exceeded().at(Span::new(file, offset..offset)),
            None => yaml_traps::explain(&error, text, file),
        })
    })?;
    let mut problems = reader.problems.into_inner();
    tree.duplicate_keys(&mut problems);
    problems.into_iter().for_each(|problem| report.add(problem));
    Ok(tree)
}

struct Reader<'a> {
    text: &'a str,
    file: u32,
    /// The end of the last scalar placed.
    cursor: Cell<usize>,
    nodes: Cell<usize>,
    limit: Cell<Option<&'static limits::Limit>>,
    problems: RefCell<Vec<Problem>>,
}

/// What the first pass learns of a node.
enum Shape {
    Null,
    Scalar {
        number: Option<f64>,
        flag: Option<bool>,
    },
    List(Vec<Shape>),
    Map(Vec<Shape>),
}

#[derive(Clone, Copy)]
struct Structure<'a> {
    reader: &'a Reader<'a>,
    depth: usize,
}

impl<'de> DeserializeSeed<'de> for Structure<'_> {
    type Value = Shape;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Shape, D::Error> {
        self.reader.nodes.set(self.reader.nodes.get() + 1);
        for (limit, count) in [
            (&limits::NODES, self.reader.nodes.get()),
            (&limits::NESTING, self.depth),
        ] {
            if count > limit.most {
                self.reader.limit.set(Some(limit));
                return Err(de::Error::custom("limit"));
            }
        }
        deserializer.deserialize_any(Structure {
            depth: self.depth + 1,
            ..self
        })
    }
}

impl<'de> Visitor<'de> for Structure<'_> {
    type Value = Shape;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value without a `!` tag")
    }

    fn visit_unit<E>(self) -> Result<Shape, E> {
        Ok(Shape::Null)
    }

    fn visit_none<E>(self) -> Result<Shape, E> {
        Ok(Shape::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Shape, E> {
        Ok(Shape::Scalar {
            number: None,
            flag: Some(flag),
        })
    }

    fn visit_f64<E>(self, number: f64) -> Result<Shape, E> {
        Ok(Shape::Scalar {
            number: Some(number).filter(|number| number.is_finite()),
            flag: None,
        })
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Shape, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Shape, E> {
        self.visit_f64(number as f64)
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<Shape, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<Shape, E> {
        self.visit_f64(number as f64)
    }

    fn visit_str<E>(self, _: &str) -> Result<Shape, E> {
        Ok(Shape::Scalar {
            number: None,
            flag: None,
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Shape, A::Error> {
        std::iter::from_fn(|| list.next_element_seed(self).transpose())
            .collect::<Result<_, _>>()
            .map(Shape::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Shape, A::Error> {
        let mut values = Vec::new();
        while map.next_key_seed(self)?.is_some() {
            values.push(map.next_value_seed(self)?);
        }
        Ok(Shape::Map(values))
    }
}

/// The second pass, over one node whose shape is known.
struct Spelling<'a> {
    reader: &'a Reader<'a>,
    shape: &'a Shape,
}

impl<'de> DeserializeSeed<'de> for Spelling<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        let reader = self.reader;
        match *self.shape {
            Shape::Null => {
                deserializer.deserialize_ignored_any(IgnoredAny)?;
                reader
                    .problems
                    .borrow_mut()
                    .extend(yaml_traps::color_as_comment(
                        reader.text,
                        reader.file,
                        reader.cursor.get(),
                    ));
                Ok(Node {
                    value: Value::Null,
                    span: reader.here(),
                })
            }
            Shape::Scalar { number, flag } => {
                let Spanned { value: text, span } = Text(reader).deserialize(deserializer)?;
                reader
                    .problems
                    .borrow_mut()
                    .extend(yaml_traps::curly_quotes(reader.text, span));
                Ok(Node {
                    value: Value::Scalar(Scalar {
                        text,
                        number,
                        flag,
                        with_quotes: None,
                    }),
                    span,
                })
            }
            Shape::List(_) | Shape::Map(_) => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Spelling<'_> {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list or a map")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let start = self.reader.here();
        let mut items = Vec::new();
        for child in self.children() {
            items.extend(list.next_element_seed(child)?);
        }
        let span = items.first().map_or(start, |first| first.span);
        Ok(Node {
            value: Value::List(items),
            span,
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let start = self.reader.here();
        let (mut entries, mut merged) = (Vec::new(), Vec::new());
        for child in self.children() {
            let Some(key) = map.next_key_seed(Text(self.reader))? else {
                break;
            };
            let mut node = map.next_value_seed(child)?;
            if node.span.start == node.span.end {
                node.span = key.span;
            }
            match node.value {
                Value::Map(more) if key.value == "<<" => merged.extend(more),
                Value::List(maps) if key.value == "<<" => {
                    merged.extend(maps.iter().flat_map(Node::entries).cloned())
                }
                _ => entries.push(Entry { key, node }),
            }
        }
        for entry in merged {
            if entries.iter().all(|own| own.key.value != entry.key.value) {
                entries.push(entry);
            }
        }
        let span = entries.first().map_or(start, |first| first.key.span);
        Ok(Node::map(entries, span))
    }
}

impl Spelling<'_> {
    fn children(&self) -> impl Iterator<Item = Spelling<'_>> {
        let shapes = match self.shape {
            Shape::List(shapes) | Shape::Map(shapes) => shapes.as_slice(),
            _ => &[],
        };
        shapes.iter().map(|shape| Spelling {
            reader: self.reader,
            shape,
        })
    }
}

/// A scalar's text and place.
struct Text<'a>(&'a Reader<'a>);

impl<'de> DeserializeSeed<'de> for Text<'_> {
    type Value = Spanned<String>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Text<'_> {
    type Value = Spanned<String>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a plain key")
    }

    fn visit_borrowed_str<E: de::Error>(self, value: &'de str) -> Result<Self::Value, E> {
        let source = self.0.text;
        let start = value.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
        let end = start.saturating_add(value.len());
        let (Some(before), Some(after)) = (source.get(..start), source.get(end..)) else {
            return self.visit_str(value);
        };
        let quote = usize::from(
            ['"', '\'']
                .into_iter()
                .any(|quote| before.ends_with(quote) && after.starts_with(quote)),
        );
        Ok(self.0.place(value, start - quote..end + quote))
    }

    /// A scalar with escapes or several lines is not borrowed: it is the next thing in the source.
    fn visit_str<E>(self, value: &str) -> Result<Self::Value, E> {
        let reader = self.0;
        let bytes = next_scalar(reader.text, reader.cursor.get(), value);
        reader
            .problems
            .borrow_mut()
            .extend(yaml_traps::unmeant_escape(
                reader.text,
                reader.file,
                bytes.clone(),
                value,
            ));
        Ok(reader.place(value, bytes))
    }
}

impl Reader<'_> {
    fn here(&self) -> Span {
        Span::new(self.file, self.cursor.get()..self.cursor.get())
    }

    fn place(&self, value: &str, bytes: Range<usize>) -> Spanned<String> {
        self.cursor.set(bytes.end);
        Spanned {
            value: value.to_owned(),
            span: Span::new(self.file, bytes),
        }
    }
}

/// The bytes that spell `value`, the first scalar after `cursor`.
fn next_scalar(text: &str, cursor: usize, value: &str) -> Range<usize> {
    let mut rest = &text[cursor..];
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ":-,[]{}".contains(c));
        match rest
            .strip_prefix('#')
            .and_then(|comment| comment.split_once('\n'))
        {
            Some((_, after)) => rest = after,
            None => break,
        }
    }
    let start = text.len() - rest.len();
    let mut characters = rest.char_indices().peekable();
    let length = match characters.next_if(|(_, first)| matches!(first, '"' | '\'')) {
        Some((_, quote)) => loop {
            match characters.next() {
                Some((_, '\\')) if quote == '"' => drop(characters.next()),
                Some((_, '\''))
                    if quote == '\'' && characters.next_if(|(_, next)| *next == '\'').is_some() => {
                }
                Some((at, found)) if found == quote => break at + 1,
                Some(_) => {}
                None => break rest.len(),
            }
        },
        None => value.split_whitespace().fold(0, |end, word| {
            rest[end..]
                .find(word)
                .map_or(end, |at| end + at + word.len())
        }),
    };
    start..start + length
}
