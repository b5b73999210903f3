//! The tree as DSL statements.

use std::collections::BTreeSet;

use super::{Entry, Node, Value, Vocabulary, dsl};
use crate::diagnostic::Span;

const LINE_WIDTH: usize = 88;

/// Writes a spec. The scalars at `expressions` are expressions, and so take no quotes.
pub(crate) fn write_dsl(
    spec: &Node,
    vocabulary: &Vocabulary,
    expressions: &BTreeSet<Span>,
) -> String {
    Writer {
        vocabulary,
        expressions,
    }
    .statements(spec, "")
}

struct Writer<'a> {
    vocabulary: &'a Vocabulary,
    expressions: &'a BTreeSet<Span>,
}

impl Writer<'_> {
    fn statements(&self, spec: &Node, indent: &str) -> String {
        let mut text = String::new();
        for Entry { key, node } in spec.entries() {
            let lines: Vec<String> = match (key.as_str(), node.items()) {
                ("panels", panels @ [_, ..]) => panels
                    .iter()
                    .map(|panel| {
                        format!(
                            "panel {{\n{}{indent}}}",
                            self.statements(panel, &format!("{indent}  "))
                        )
                    })
                    .collect(),
                ("layers" | "transform", items @ [_, ..]) => {
                    items.iter().map(|item| self.item(item, indent)).collect()
                }
                _ => vec![self.setting(key, node, indent)],
            };
            lines
                .iter()
                .for_each(|line| text += &format!("{indent}{line}\n"));
        }
        text
    }

    /// A layer or a transform step.
    fn item(&self, item: &Node, indent: &str) -> String {
        match item.entries() {
            [Entry { key, node }] if node.is_null() => key.value.clone(),
            [Entry { key, node }] => format!("{} {}", key.value, self.value(node, indent)),
            _ => item
                .scalar()
                .map(|name| name.text.clone())
                .unwrap_or_default(),
        }
    }

    fn setting(&self, key: &str, node: &Node, indent: &str) -> String {
        let field = (self.vocabulary.main_field)(key);
        let main = field
            .and_then(|field| node.get(field))
            .filter(|main| !main.is_null() && node.entries().len() > 1);
        let Some(main) = main else {
            return format!("{key} {}", self.value(node, indent));
        };
        let rest = node
            .entries()
            .iter()
            .filter(|entry| Some(entry.key.as_str()) != field)
            .cloned()
            .collect();
        format!(
            "{key} {} {}",
            self.value(main, indent),
            self.value(&Node::map(rest, node.span), indent)
        )
    }

    fn value(&self, node: &Node, indent: &str) -> String {
        let inner = format!("{indent}  ");
        match &node.value {
            Value::Null => "null".to_owned(),
            Value::Scalar(scalar) if self.expressions.contains(&node.span) => {
                match scalar.as_expression().trim() {
                    bare if dsl::is_bare(bare) && !bare.starts_with('[') => bare.to_owned(),
                    spanning_lines => format!("({spanning_lines})"),
                }
            }
            Value::Scalar(scalar) if scalar.is_text() => word_or_string(&scalar.text),
            Value::Scalar(scalar) => scalar.text.clone(),
            Value::List(items) => enclosed(
                items.iter().map(|item| self.value(item, &inner)).collect(),
                ["[", "]"],
                indent,
            ),
            Value::Map(entries) if entries.is_empty() => "{}".to_owned(),
            Value::Map(entries) => {
                let entry = |entry: &Entry| {
                    format!(
                        "{}: {}",
                        word_or_string(&entry.key),
                        self.value(&entry.node, &inner)
                    )
                };
                enclosed(entries.iter().map(entry).collect(), ["{ ", " }"], indent)
            }
        }
    }
}

fn enclosed(parts: Vec<String>, [open, close]: [&str; 2], indent: &str) -> String {
    let line = parts.join(", ");
    if indent.len() + line.len() <= LINE_WIDTH && !line.contains('\n') {
        return format!("{open}{line}{close}");
    }
    let lines: String = parts
        .iter()
        .map(|part| format!("{indent}  {part}\n"))
        .collect();
    format!("{}\n{lines}{indent}{}", open.trim(), close.trim())
}

fn word_or_string(text: &str) -> String {
    let is_word = !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match dsl::bare_value(text) {
        Value::Scalar(scalar) if is_word && scalar.is_text() => text.to_owned(),
        _ => format!("\"{}\"", text.replace('"', "\"\"")),
    }
}
