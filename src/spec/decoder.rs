//! Typed values from the tree, with every error reported.
//!
//! serde stops at the first error. So after each one the node at fault is set aside and the value
//! is read again, until what is left can be read.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use serde::de::{self, DeserializeOwned, Visitor};

use super::american;
use super::hints::unknown_key;
use super::tree_deserializer::{Fault, Pass, TreeDeserializer, wrong_type};
use crate::diagnostic::{Report, Reported, Spanned};
use crate::syntax::{Node, Value};

/// What a spec refers to, gathered while it is read.
#[derive(Debug, Default)]
pub(crate) struct Mentions {
    /// Only these columns of a data file are read.
    pub columns: BTreeSet<String>,
    pub expressions: Vec<Spanned<String>>,
    pub markup: Vec<Spanned<String>>,
}

pub(crate) struct Decoder<'a> {
    pub report: &'a mut Report,
    pub mentions: Mentions,
}

impl Decoder<'_> {
    /// Reads what can be read of `node`, so that later stages can look for other errors.
    pub fn decode<T: DeserializeOwned>(&mut self, node: &Node) -> Result<T, Reported> {
        self.repaired(node).map(|(value, _)| value)
    }

    /// Reads what can be read of those keys of `node` that are `T`'s.
    pub fn decode_part<T: DeserializeOwned>(&mut self, node: &Node) -> Result<T, Reported> {
        self.decode(&only_keys(node, keys_of::<T>()))
    }

    /// Reads `node`, and fails on any error in it.
    pub fn decode_whole<T: DeserializeOwned>(&mut self, node: &Node) -> Result<T, Reported> {
        match self.repaired(node)? {
            (value, None) => Ok(value),
            (_, Some(reported)) => Err(reported),
        }
    }

    fn repaired<T: DeserializeOwned>(
        &mut self,
        node: &Node,
    ) -> Result<(T, Option<Reported>), Reported> {
        const MOST_ERRORS: usize = 30;
        let mut pass = Pass {
            set_aside: BTreeSet::new(),
            mentions: RefCell::new(&mut self.mentions),
        };
        let mut failure = None;
        loop {
            let fault = match T::deserialize(TreeDeserializer::new(node, &pass)) {
                Ok(value) => return Ok((value, failure)),
                Err(fault) => fault,
            };
            let Fault {
                problem,
                node: at_fault,
                follows_from_another,
            } = fault;
            let reported = match failure {
                Some(reported) if follows_from_another => reported,
                _ => self.report.fail(problem.at(node.span)),
            };
            failure = Some(reported);
            if !at_fault.is_some_and(|id| pass.set_aside.insert(id))
                || pass.set_aside.len() > MOST_ERRORS
            {
                return Err(reported);
            }
        }
    }

    /// Checks that `node` is a map, or empty, and reports each key that is not among `known`.
    pub fn check_keys(&mut self, node: &Node, known: &[&str]) -> Result<(), Reported> {
        if !matches!(node.value, Value::Map(_) | Value::Null) {
            return Err(self
                .report
                .fail(wrong_type(node, "a map of keys and values")));
        }
        for (index, entry) in node.entries().iter().enumerate() {
            if !known.contains(&american(&entry.key).as_ref()) {
                self.report.add(unknown_key(node.entries(), index, known));
            }
        }
        Ok(())
    }
}

/// The part of a map that has the given keys.
pub(crate) fn only_keys(node: &Node, keys: &[&str]) -> Node {
    let entries = node
        .entries()
        .iter()
        .filter(|entry| keys.contains(&american(&entry.key).as_ref()));
    Node::map(entries.cloned().collect(), node.span)
}

/// The keys of a struct, or the names of an enum's variants.
pub(crate) fn keys_of<T: DeserializeOwned>() -> &'static [&'static str] {
    let keys = Cell::new([].as_slice());
    drop(T::deserialize(KeyProbe(&keys)));
    keys.get()
}

/// A deserializer that notes the names it is offered, and then gives up.
struct KeyProbe<'a>(&'a Cell<&'static [&'static str]>);

impl<'de> de::Deserializer<'de> for KeyProbe<'_> {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom(""))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        self.0.set(keys);
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        self.deserialize_struct(name, variants, visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map identifier ignored_any
    }
}
