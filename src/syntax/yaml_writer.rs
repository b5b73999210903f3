//! The tree as YAML, in block style.
//!
//! serde_yaml decides what needs quotes, but cannot write the whole: it would turn `1.10` into `1.1`.

use std::collections::BTreeSet;

use super::{Node, Scalar, Value, yaml_traps};
use crate::diagnostic::Span;

/// Writes a spec. The scalars at `expressions` are expressions.
pub(crate) fn write_yaml(spec: &Node, expressions: &BTreeSet<Span>) -> String {
    block(spec, expressions)
        .into_iter()
        .map(|line| line + "\n")
        .collect()
}

fn block(node: &Node, expressions: &BTreeSet<Span>) -> Vec<String> {
    if let Some(line) = inline(node, expressions) {
        return vec![line];
    }
    let mut lines = Vec::new();
    for item in node.items() {
        let indent = |(index, line): (usize, String)| {
            format!("{} {line}", if index == 0 { '-' } else { ' ' })
        };
        lines.extend(block(item, expressions).into_iter().enumerate().map(indent));
    }
    for entry in node.entries() {
        let key = string(&entry.key);
        match inline(&entry.node, expressions) {
            Some(value) => lines.push(format!("{key}: {value}")),
            None => {
                lines.push(format!("{key}:"));
                lines.extend(
                    block(&entry.node, expressions)
                        .into_iter()
                        .map(|line| format!("  {line}")),
                );
            }
        }
    }
    lines
}

/// The node on one line, if it is simple enough for that.
fn inline(node: &Node, expressions: &BTreeSet<Span>) -> Option<String> {
    match &node.value {
        Value::Null => Some("null".to_owned()),
        Value::Scalar(scalar) if expressions.contains(&node.span) && scalar.is_text() => {
            Some(string(scalar.as_expression()))
        }
        Value::Scalar(scalar) => Some(written(scalar)),
        Value::Map(entries) => entries.is_empty().then(|| "{}".to_owned()),
        Value::List(items) => {
            let word = |item: &Node| match item.value {
                Value::Null | Value::Scalar(_) => inline(item, expressions).filter(|text| {
                    text.chars()
                        .all(|c| c.is_alphanumeric() || "._-".contains(c))
                }),
                _ => None,
            };
            Some(format!(
                "[{}]",
                items
                    .iter()
                    .map(word)
                    .collect::<Option<Vec<_>>>()?
                    .join(", ")
            ))
        }
    }
}

fn written(scalar: &Scalar) -> String {
    if scalar.is_text() {
        string(&scalar.text)
    } else {
        scalar.text.clone()
    }
}

fn string(text: &str) -> String {
    let needs_escape = |c: char| {
        c.is_control()
            || matches!(
                c,
                '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
            )
    };
    if text.contains(needs_escape) {
        let escaped = text.chars().map(|character| match character {
            '"' | '\\' => format!("\\{character}"),
            '\n' => "\\n".to_owned(),
            // Hidden, so that a later `\n` is not taken for a mistyped maths command.
            '$' => "\\x24".to_owned(),
            _ if needs_escape(character) => format!("\\u{:04x}", u32::from(character)),
            _ => character.to_string(),
        });
        return format!("\"{}\"", escaped.collect::<String>());
    }
    match serde_yaml::to_string(text) {
        Ok(plain) if plain.strip_suffix('\n') == Some(text) && text != "<<" => text.to_owned(),
        _ => yaml_traps::single_quoted(text),
    }
}
