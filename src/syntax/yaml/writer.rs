//! The tree as YAML in block style, which reads back as the same spec.
//!
//! serde_yaml decides what needs quotes, but cannot write the whole: it would turn `1.10` into
//! `1.1`.

use std::collections::BTreeSet;

use super::nodes::MERGE_KEY;
use super::single_quoted;
use crate::diagnostic::Span;
use crate::syntax::{Entry, Node, Value};

/// Writes a spec. The scalars whose spans are in `expressions` are expressions.
pub(crate) fn write_yaml(spec: &Node, expressions: &BTreeSet<Span>) -> String {
    let writer = Writer { expressions };
    let mut text = String::new();
    for line in writer.lines(spec) {
        text.push_str(&line);
        text.push('\n');
    }
    text
}

struct Writer<'a> {
    expressions: &'a BTreeSet<Span>,
}

impl Writer<'_> {
    /// The lines of a node, which its parent indents.
    fn lines(&self, node: &Node) -> Vec<String> {
        if let Some(line) = self.inline(node) {
            return vec![line];
        }

        let mut lines = Vec::new();
        for item in node.items() {
            for (index, line) in self.lines(item).iter().enumerate() {
                let marker = if index == 0 { '-' } else { ' ' };
                lines.push(format!("{marker} {line}"));
            }
        }
        for Entry { key, node } in node.entries() {
            let key = string(key);
            if let Some(value) = self.inline(node) {
                lines.push(format!("{key}: {value}"));
                continue;
            }
            lines.push(format!("{key}:"));
            for line in self.lines(node) {
                lines.push(format!("  {line}"));
            }
        }
        lines
    }

    /// The node on one line, if it is a scalar, a null, an empty map or a list of words.
    fn inline(&self, node: &Node) -> Option<String> {
        match &node.value {
            Value::Null => Some("null".to_owned()),
            Value::Scalar(scalar) if !scalar.is_text() => Some(scalar.text.clone()),
            Value::Scalar(scalar) if self.expressions.contains(&node.span) => {
                Some(string(scalar.as_expression()))
            }
            Value::Scalar(scalar) => Some(string(&scalar.text)),
            Value::List(items) => self.inline_list(items),
            Value::Map(entries) if entries.is_empty() => Some("{}".to_owned()),
            Value::Map(_) => None,
        }
    }

    /// `[a, b]`, if every item is a word or a number.
    fn inline_list(&self, items: &[Node]) -> Option<String> {
        let mut words = Vec::new();
        for item in items {
            if matches!(item.value, Value::List(_) | Value::Map(_)) {
                return None;
            }
            let word = self.inline(item)?;
            if !word.chars().all(is_word_character) {
                return None;
            }
            words.push(word);
        }
        Some(format!("[{}]", words.join(", ")))
    }
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || "._-".contains(character)
}

/// `text` in the lightest style that keeps it a string: plain, single-quoted or double-quoted.
fn string(text: &str) -> String {
    if text.contains(needs_escape) {
        return double_quoted(text);
    }
    let can_be_plain =
        serde_yaml::to_string(text).is_ok_and(|yaml| yaml.strip_suffix('\n') == Some(text));
    if can_be_plain && text != MERGE_KEY {
        text.to_owned()
    } else {
        single_quoted(text)
    }
}

/// Control characters, the line and paragraph separators, the byte-order mark and the two
/// non-characters of the basic plane.
fn needs_escape(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
        )
}

fn double_quoted(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '"' => escaped.push_str(r#"\""#),
            '\\' => escaped.push_str(r"\\"),
            '\n' => escaped.push_str(r"\n"),
            // A dollar is hidden, so that a later `\n` is not taken for a mistyped maths command.
            '$' => escaped.push_str(r"\x24"),
            _ if needs_escape(character) => {
                escaped.push_str(&format!(r"\u{:04x}", u32::from(character)));
            }
            _ => escaped.push(character),
        }
    }
    format!("\"{escaped}\"")
}
