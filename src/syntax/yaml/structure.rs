//! The first pass over YAML: how the values nest, and the type of each scalar.
//!
//! This pass also counts nodes and levels with aliases expanded, so a document that gets through
//! it is within the limits.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::errors;
use crate::diagnostic::{Problem, Span, limits};

/// A node without its text or span.
pub(super) enum Structure {
    Null,
    Scalar {
        number: Option<f64>,
        flag: Option<bool>,
    },
    List(Vec<Structure>),
    /// The values alone, since keys are always read as text.
    Map(Vec<Structure>),
}

impl Structure {
    /// The items of a list, or the values of a map.
    pub fn children(&self) -> &[Structure] {
        match self {
            Structure::List(children) | Structure::Map(children) => children,
            Structure::Null | Structure::Scalar { .. } => &[],
        }
    }
}

/// Reads the structure of a whole document.
pub(super) fn read(text: &str, file: u32) -> Result<Structure, Problem> {
    let mut budget = Budget::default();
    let reader = StructureReader {
        budget: &mut budget,
        depth: 0,
    };
    let error = match reader.deserialize(serde_yaml::Deserializer::from_str(text)) {
        Ok(structure) => return Ok(structure),
        Err(error) => error,
    };

    let offset = errors::offset(&error);
    match budget.exceeded {
        Some(problem) => Err(problem.at(Span::new(file, offset..offset))),
        None => Err(errors::explain(&error, text, file)),
    }
}

/// How much of the limits the document has used.
#[derive(Default)]
struct Budget {
    node_count: usize,
    /// The refusal for a limit that was passed. A serde error can carry only a string.
    exceeded: Option<Problem>,
}

impl Budget {
    /// Counts one more node, which is `depth` levels down.
    fn count_node(&mut self, depth: usize) -> Result<(), Problem> {
        self.node_count += 1;
        limits::NODES.check(self.node_count)?;
        limits::NESTING.check(depth)
    }
}

/// Reads the structure of one node.
struct StructureReader<'a> {
    budget: &'a mut Budget,
    depth: usize,
}

impl StructureReader<'_> {
    fn child(&mut self) -> StructureReader<'_> {
        StructureReader {
            budget: self.budget,
            depth: self.depth + 1,
        }
    }
}

impl<'de> DeserializeSeed<'de> for StructureReader<'_> {
    type Value = Structure;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Structure, D::Error> {
        if let Err(problem) = self.budget.count_node(self.depth) {
            self.budget.exceeded = Some(problem);
            return Err(de::Error::custom("limit"));
        }
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for StructureReader<'_> {
    type Value = Structure;

    /// A tagged value is the only kind that has no method here.
    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(errors::EXPECTED_UNTAGGED)
    }

    fn visit_unit<E>(self) -> Result<Structure, E> {
        Ok(Structure::Null)
    }

    fn visit_none<E>(self) -> Result<Structure, E> {
        Ok(Structure::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Structure, E> {
        Ok(Structure::Scalar {
            number: None,
            flag: Some(flag),
        })
    }

    /// `.inf` and `.nan` count as text.
    fn visit_f64<E>(self, number: f64) -> Result<Structure, E> {
        Ok(Structure::Scalar {
            number: number.is_finite().then_some(number),
            flag: None,
        })
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Structure, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Structure, E> {
        self.visit_f64(number as f64)
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<Structure, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<Structure, E> {
        self.visit_f64(number as f64)
    }

    fn visit_str<E>(self, _: &str) -> Result<Structure, E> {
        Ok(Structure::Scalar {
            number: None,
            flag: None,
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Structure, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self.child())? {
            items.push(item);
        }
        Ok(Structure::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Structure, A::Error> {
        let mut values = Vec::new();
        while map.next_key_seed(self.child())?.is_some() {
            values.push(map.next_value_seed(self.child())?);
        }
        Ok(Structure::Map(values))
    }
}
