//! Reads a syntax tree into the model's types, and reports every error at its place.
//!
//! serde stops at the first error. So after each one the node at fault is skipped and the value is
//! read again, until what is left can be read.

mod access;
mod error;
mod hints;
mod keys;
mod tree_deserializer;
mod variant;

use std::cell::RefCell;
use std::collections::BTreeSet;

use serde::de::DeserializeOwned;

pub(crate) use error::wrong_type;
pub(crate) use keys::{keys_of, only_keys};

use self::tree_deserializer::{Context, TreeDeserializer};
use crate::diagnostic::{Report, Reported, Spanned};
use crate::syntax::Node;

/// A value is given up once more than this many of its nodes have been skipped.
const MAX_SKIPPED_NODES: usize = 30;

/// What a spec refers to, gathered while it is read.
#[derive(Debug, Default)]
pub(crate) struct Mentions {
    /// Every column that is named. Only these columns of a data file are read.
    pub columns: BTreeSet<String>,
    /// The source of every expression.
    pub expressions: Vec<Spanned<String>>,
    /// Every text that may hold maths.
    pub markup: Vec<Spanned<String>>,
}

/// Reads the parts of one spec. Errors go to `report`, and `mentions` grows with each part.
pub(crate) struct Decoder<'a> {
    pub report: &'a mut Report,
    pub mentions: Mentions,
}

/// What could be read of a node.
struct Recovered<T> {
    value: T,
    /// Set if some of the node had to be skipped.
    failure: Option<Reported>,
}

impl<'a> Decoder<'a> {
    pub fn new(report: &'a mut Report) -> Self {
        Self {
            report,
            mentions: Mentions::default(),
        }
    }

    /// Reads what can be read of `node`, so that later stages can look for other errors.
    pub fn decode<T: DeserializeOwned>(&mut self, node: &Node) -> Result<T, Reported> {
        let recovered = self.decode_with_recovery(node)?;
        Ok(recovered.value)
    }

    /// Reads what can be read of those keys of `node` that are `T`'s.
    pub fn decode_part<T: DeserializeOwned>(&mut self, node: &Node) -> Result<T, Reported> {
        self.decode(&only_keys(node, keys_of::<T>()))
    }

    /// Reads `node`, and fails on any error in it.
    pub fn decode_whole<T: DeserializeOwned>(&mut self, node: &Node) -> Result<T, Reported> {
        let recovered = self.decode_with_recovery(node)?;
        match recovered.failure {
            Some(reported) => Err(reported),
            None => Ok(recovered.value),
        }
    }

    /// Checks that `node` is a map, or null, and reports each key that is not among `known`.
    pub fn check_keys(&mut self, node: &Node, known: &[&str]) -> Result<(), Reported> {
        if !node.is_map() && !node.is_null() {
            let problem = wrong_type(node, "a map of keys and values");
            return Err(self.report.fail(problem));
        }
        let entries = node.entries();
        for (index, entry) in entries.iter().enumerate() {
            if keys::find_name(known, &entry.key).is_none() {
                self.report.add(hints::unknown_key(entries, index, known));
            }
        }
        Ok(())
    }

    /// Reads `node` again and again, each time without the node that the last error blamed.
    fn decode_with_recovery<T: DeserializeOwned>(
        &mut self,
        node: &Node,
    ) -> Result<Recovered<T>, Reported> {
        let mut context = Context {
            skipped: BTreeSet::new(),
            mentions: RefCell::new(&mut self.mentions),
        };
        let mut failure = None;
        loop {
            let error = match T::deserialize(TreeDeserializer::new(node, &context)) {
                Ok(value) => return Ok(Recovered { value, failure }),
                Err(error) => error,
            };
            let reported = match failure {
                Some(earlier) if error.is_follow_on => earlier,
                _ => self.report.fail(error.problem.at(node.span)),
            };
            failure = Some(reported);

            // Another attempt can get further only if it has one more node to skip.
            let Some(culprit) = error.culprit else {
                return Err(reported);
            };
            let is_new = context.skipped.insert(culprit);
            if !is_new || context.skipped.len() > MAX_SKIPPED_NODES {
                return Err(reported);
            }
        }
    }
}
