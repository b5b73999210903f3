//! The error that passes through serde, which says what to report and which node to skip; and the
//! wording for a node of the wrong type.

use std::error::Error;
use std::{fmt, ptr};

use serde::de;

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::syntax::{Node, Value};

/// The identity of a node, which is its address. Spans will not do, since nodes share them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(usize);

impl NodeId {
    pub fn of(node: &Node) -> NodeId {
        NodeId(ptr::from_ref(node).addr())
    }
}

/// Why one attempt to read a value stopped.
#[derive(Debug)]
pub(super) struct DecodeError {
    pub problem: Problem,
    /// The node to skip in the next attempt.
    pub culprit: Option<NodeId>,
    /// Whether this is only the gap that a skipped node left, such as a required key that seems to
    /// be missing. Such an error is not reported.
    pub is_follow_on: bool,
}

impl DecodeError {
    /// An error that skipping `culprit` gets past.
    pub fn blaming(culprit: &Node, problem: Problem) -> Self {
        Self {
            problem,
            culprit: Some(NodeId::of(culprit)),
            is_follow_on: false,
        }
    }

    /// Places the problem at `node`, unless it has a place already.
    pub fn at(mut self, node: &Node) -> Self {
        self.problem = self.problem.at(node.span);
        self
    }

    /// Blames `node`, unless something inside it has the blame already.
    pub fn or_blame(mut self, node: &Node) -> Self {
        self.culprit.get_or_insert(NodeId::of(node));
        self
    }
}

impl From<Problem> for DecodeError {
    fn from(problem: Problem) -> Self {
        Self {
            problem,
            culprit: None,
            is_follow_on: false,
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.problem.message())
    }
}

impl Error for DecodeError {}

impl de::Error for DecodeError {
    /// The first line of `text` is the message, and any more is the help.
    fn custom<T: fmt::Display>(text: T) -> Self {
        let text = text.to_string();
        let problem = match text.split_once('\n') {
            Some((message, help)) => Problem::error(Code::InvalidValue, message).help(help),
            None => Problem::error(Code::InvalidValue, text),
        };
        problem.into()
    }

    fn missing_field(key: &'static str) -> Self {
        Problem::error(Code::MissingKey, format!("`{key}` is missing"))
            .help(format!("add `{key}` here"))
            .into()
    }

    fn duplicate_field(key: &'static str) -> Self {
        duplicate_key(key).into()
    }
}

pub(super) fn duplicate_key(key: &str) -> Problem {
    Problem::error(Code::DuplicateKey, format!("`{key}` is given twice"))
        .help("keep one, or join the two")
}

/// Values of `expected` for which [`wrong_type`] has special help.
pub(super) const TEXT: &str = "text";
pub(super) const A_LIST: &str = "a list";

/// The error for a node that is not what is `expected`, a phrase such as "a list".
pub(crate) fn wrong_type(node: &Node, expected: &str) -> Problem {
    let found = match &node.value {
        Value::Null => "nothing".to_owned(),
        Value::Scalar(scalar) if scalar.is_text() => format!("the text {}", quoted(&scalar.text)),
        Value::Scalar(scalar) => quoted(&scalar.text),
        Value::List(items) => format!("a list of {}", items.len()),
        Value::Map(_) => "a map".to_owned(),
    };
    let message = format!("expected {expected}, found {found}");
    Problem::error(Code::WrongType, message)
        .at(node.span)
        .help(wrong_type_help(&node.value, expected))
}

fn wrong_type_help(found: &Value, expected: &str) -> String {
    let is_numeral = |text: &str| text.parse::<f64>().is_ok_and(f64::is_finite);
    match (expected, found) {
        (_, Value::Scalar(scalar)) if expected.contains("number") && is_numeral(&scalar.text) => {
            "write the number without quotes".to_owned()
        }
        (A_LIST, Value::Scalar(scalar)) => format!("write it as a list: `[{}]`", scalar.text),
        (A_LIST, Value::Map(_)) => "in YAML, start each item with `- `".to_owned(),
        (TEXT, Value::List(items)) if items.len() > 1 => {
            "give one value; text that starts with `[` goes in quotes".to_owned()
        }
        (TEXT, Value::List(_) | Value::Map(_)) => "put the text in quotes".to_owned(),
        _ => format!("write {expected} here"),
    }
}
