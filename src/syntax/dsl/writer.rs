//! The tree of a valid spec as DSL statements, which read back as the same spec.

use std::collections::BTreeSet;

use super::Vocabulary;
use super::scalar::{can_be_bare, word_or_string};
use crate::diagnostic::Span;
use crate::syntax::{Entry, Node, Value};

/// A list or a block whose indentation and contents take more bytes gets a line for each part.
const LINE_WIDTH: usize = 88;

/// One level of indentation.
const INDENT: &str = "  ";

/// Writes a spec. The scalars whose spans are in `expressions` are expressions, and so take no
/// quotes.
pub(crate) fn write_dsl(
    spec: &Node,
    vocabulary: &Vocabulary,
    expressions: &BTreeSet<Span>,
) -> String {
    let writer = Writer {
        vocabulary,
        expressions,
    };
    writer.statements(spec, "")
}

/// In each method, `indent` is the indentation of the line on which the text starts.
struct Writer<'a> {
    vocabulary: &'a Vocabulary,
    expressions: &'a BTreeSet<Span>,
}

impl Writer<'_> {
    /// The lines of the whole spec or of a panel.
    fn statements(&self, spec: &Node, indent: &str) -> String {
        let mut statements = Vec::new();
        for Entry { key, node } in spec.entries() {
            // An empty list has no statements to stand for it, and so is written as a setting.
            let items = node.items();
            match key.as_str() {
                "panels" if !items.is_empty() => {
                    statements.extend(items.iter().map(|panel| self.panel(panel, indent)));
                }
                "layers" | "transform" if !items.is_empty() => {
                    statements.extend(items.iter().map(|item| self.layer_or_step(item, indent)));
                }
                _ => statements.push(self.setting(key, node, indent)),
            }
        }
        indented_lines(&statements, indent)
    }

    fn panel(&self, panel: &Node, indent: &str) -> String {
        let body = self.statements(panel, &format!("{indent}{INDENT}"));
        format!("panel {{\n{body}{indent}}}")
    }

    /// The statement for an item that is a name, or a map from one name to its value.
    fn layer_or_step(&self, item: &Node, indent: &str) -> String {
        if let Some(name) = item.scalar() {
            return name.text.clone();
        }
        match item.entries() {
            [Entry { key, node }] if node.is_null() => key.value.clone(),
            [Entry { key, node }] => format!("{} {}", key.value, self.value(node, indent)),
            _ => String::new(),
        }
    }

    /// `key value`, or `key value { … }` for a map that has its main field and others.
    fn setting(&self, key: &str, node: &Node, indent: &str) -> String {
        if let Some(main_field) = (self.vocabulary.main_field)(key)
            && let Some(main) = node.get(main_field)
            && !main.is_null()
            && node.entries().len() > 1
        {
            let mut others = node.entries().to_vec();
            others.retain(|entry| entry.key.value != main_field);
            let bare = self.value(main, indent);
            let block = self.block(&others, indent);
            return format!("{key} {bare} {block}");
        }
        format!("{key} {}", self.value(node, indent))
    }

    fn value(&self, node: &Node, indent: &str) -> String {
        match &node.value {
            Value::Null => "null".to_owned(),
            Value::Scalar(scalar) if self.expressions.contains(&node.span) => {
                expression(scalar.as_expression())
            }
            Value::Scalar(scalar) if scalar.is_text() => word_or_string(&scalar.text),
            Value::Scalar(scalar) => scalar.text.clone(),
            Value::List(items) => self.list(items, indent),
            Value::Map(entries) => self.block(entries, indent),
        }
    }

    fn list(&self, items: &[Node], indent: &str) -> String {
        let inner = format!("{indent}{INDENT}");
        let parts: Vec<String> = items.iter().map(|item| self.value(item, &inner)).collect();
        match on_one_line(&parts, indent) {
            Some(line) => format!("[{line}]"),
            None => format!("[\n{}{indent}]", indented_lines(&parts, &inner)),
        }
    }

    fn block(&self, entries: &[Entry], indent: &str) -> String {
        if entries.is_empty() {
            return "{}".to_owned();
        }

        let inner = format!("{indent}{INDENT}");
        let mut parts = Vec::new();
        for Entry { key, node } in entries {
            let key = word_or_string(key);
            let value = self.value(node, &inner);
            parts.push(format!("{key}: {value}"));
        }
        match on_one_line(&parts, indent) {
            Some(line) => format!("{{ {line} }}"),
            None => format!("{{\n{}{indent}}}", indented_lines(&parts, &inner)),
        }
    }
}

/// An expression, in parentheses if it would otherwise end at a line break or be taken for a list.
fn expression(source: &str) -> String {
    let source = source.trim();
    if can_be_bare(source) && !source.starts_with('[') {
        source.to_owned()
    } else {
        format!("({source})")
    }
}

/// The parts joined by commas, if they fit on one line.
fn on_one_line(parts: &[String], indent: &str) -> Option<String> {
    let line = parts.join(", ");
    let fits = indent.len() + line.len() <= LINE_WIDTH && !line.contains('\n');
    fits.then_some(line)
}

/// Each part on a line of its own.
fn indented_lines(parts: &[String], indent: &str) -> String {
    parts
        .iter()
        .map(|part| format!("{indent}{part}\n"))
        .collect()
}
