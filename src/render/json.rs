//! JSON that is easy to read and to compare: a short value stays on one line.

use serde::Serialize;
use serde_json::Value;

const LINE_WIDTH: usize = 200;

pub(crate) fn to_json(value: &impl Serialize) -> String {
    let mut text = String::new();
    write(
        &serde_json::to_value(value).unwrap_or_default(),
        0,
        &mut text,
    );
    text + "\n"
}

/// Whether `value` has at most `budget` scalars, found without walking all of a large one.
fn is_small(value: &Value, budget: &mut usize) -> bool {
    match value {
        Value::Array(items) => items.iter().all(|item| is_small(item, budget)),
        Value::Object(entries) => entries.values().all(|item| is_small(item, budget)),
        _ => budget.checked_sub(1).map(|left| *budget = left).is_some(),
    }
}

fn write(value: &Value, depth: usize, text: &mut String) {
    let line = is_small(value, &mut (LINE_WIDTH / 2))
        .then(|| value.to_string())
        .filter(|line| line.len() <= LINE_WIDTH && depth > 0);
    let (children, [open, close]): (Vec<(Option<&String>, &Value)>, _) = match (line, value) {
        (None, Value::Array(items)) => {
            (items.iter().map(|item| (None, item)).collect(), ['[', ']'])
        }
        (None, Value::Object(entries)) => (
            entries
                .iter()
                .map(|(key, item)| (Some(key), item))
                .collect(),
            ['{', '}'],
        ),
        (line, _) => return text.push_str(&line.unwrap_or_else(|| value.to_string())),
    };
    text.push(open);
    for (index, (key, child)) in children.into_iter().enumerate() {
        text.push_str(if index == 0 { "\n" } else { ",\n" });
        text.push_str(&"  ".repeat(depth + 1));
        if let Some(key) = key {
            text.push_str(&format!("{}: ", Value::from(key.as_str())));
        }
        write(child, depth + 1, text);
    }
    text.push('\n');
    text.push_str(&"  ".repeat(depth));
    text.push(close);
}
