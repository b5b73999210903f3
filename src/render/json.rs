//! JSON that is easy to read and to compare: a short value stays on one line, and a long one has a
//! line for each of its items.

use serde::Serialize;
use serde_json::Value;

/// The most bytes that an array or object may take and stay on one line.
const LINE_WIDTH: usize = 200;
/// A scalar and its comma take at least two bytes, so no more than this many fit on a line.
const MAX_SCALARS_ON_A_LINE: usize = LINE_WIDTH / 2;

/// The value as JSON, with a line end after it.
pub(crate) fn to_json(value: &impl Serialize) -> String {
    let value = serde_json::to_value(value).unwrap_or_default();
    let mut text = String::new();
    push_value(&mut text, &value, 0);
    text + "\n"
}

/// Appends a value that is nested `depth` deep. The outermost is always spread over lines.
fn push_value(text: &mut String, value: &Value, depth: usize) {
    if depth > 0
        && let Some(line) = on_one_line(value)
    {
        text.push_str(&line);
        return;
    }

    match value {
        Value::Array(items) => {
            text.push('[');
            for (index, item) in items.iter().enumerate() {
                if index > 0 {
                    text.push(',');
                }
                start_line(text, depth + 1);
                push_value(text, item, depth + 1);
            }
            start_line(text, depth);
            text.push(']');
        }
        Value::Object(entries) => {
            text.push('{');
            for (index, (key, item)) in entries.iter().enumerate() {
                if index > 0 {
                    text.push(',');
                }
                start_line(text, depth + 1);
                text.push_str(&format!("{}: ", Value::from(key.as_str())));
                push_value(text, item, depth + 1);
            }
            start_line(text, depth);
            text.push('}');
        }
        scalar => text.push_str(&scalar.to_string()),
    }
}

fn start_line(text: &mut String, depth: usize) {
    text.push('\n');
    text.push_str(&"  ".repeat(depth));
}

/// The value as compact JSON, if that fits on a line.
fn on_one_line(value: &Value) -> Option<String> {
    // Counting first saves writing all of a large value to learn that it is too long.
    let mut budget = MAX_SCALARS_ON_A_LINE;
    if !is_within_budget(value, &mut budget) {
        return None;
    }
    let line = value.to_string();
    (line.len() <= LINE_WIDTH).then_some(line)
}

/// Takes one from `budget` for each scalar in `value`, and stops as soon as it runs out.
fn is_within_budget(value: &Value, budget: &mut usize) -> bool {
    match value {
        Value::Array(items) => items.iter().all(|item| is_within_budget(item, budget)),
        Value::Object(entries) => entries.values().all(|item| is_within_budget(item, budget)),
        _ if *budget == 0 => false,
        _ => {
            *budget -= 1;
            true
        }
    }
}
