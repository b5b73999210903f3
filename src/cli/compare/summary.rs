//! Changes in what a panel's summary says: its axes, layers, rows and parameters.
//!
//! A summary is read as loose JSON, in which a key that a release did not write is null.

use serde_json::Value;

use super::multiset::Difference;
use crate::diagnostic::wording::listed;

/// A parameter's old and new values are shown if together they are shorter than this.
const MAX_PARAMETER_BYTES: usize = 60;

/// One phrase for each change in an axis, and one for each layer that changed.
pub(super) fn changes(old: &Value, new: &Value) -> Vec<String> {
    let mut changes = Vec::new();
    for axis in ["x", "y"] {
        for change in axis_changes(&old[axis], &new[axis]) {
            changes.push(format!("{axis} axis {change}"));
        }
    }

    // Layers are paired by position, which means nothing unless they have the same marks.
    let old_layers = items(&old["layers"]);
    let new_layers = items(&new["layers"]);
    let old_marks: Vec<String> = old_layers.iter().map(mark_name).collect();
    let new_marks: Vec<String> = new_layers.iter().map(mark_name).collect();
    if old_marks != new_marks {
        let old_marks = old_marks.join(", ");
        let new_marks = new_marks.join(", ");
        changes.push(format!("layers {old_marks} → {new_marks}"));
        return changes;
    }

    for (old_layer, new_layer) in old_layers.iter().zip(new_layers) {
        let in_layer = layer_changes(old_layer, new_layer);
        if !in_layer.is_empty() {
            let mark = mark_name(new_layer);
            changes.push(format!("{mark} layer: {}", in_layer.join(", ")));
        }
    }
    changes
}

/// Changes in an axis's scale, domain and levels.
fn axis_changes(old: &Value, new: &Value) -> Vec<String> {
    let mut changes = Vec::new();
    if old["scale"] != new["scale"] {
        let old_scale = shown(&old["scale"]);
        let new_scale = shown(&new["scale"]);
        changes.push(format!("{old_scale} → {new_scale}"));
    }

    if let Some(old_ends) = old["domain"].as_array()
        && let Some(new_ends) = new["domain"].as_array()
        && old_ends != new_ends
    {
        changes.push(format!("{} → {}", range(old_ends), range(new_ends)));
    }

    let old_levels: Vec<String> = items(&old["levels"]).iter().map(shown).collect();
    let new_levels: Vec<String> = items(&new["levels"]).iter().map(shown).collect();
    let levels = Difference::between(&old_levels, &new_levels);
    let list = |names: &[&String]| listed(names.iter().map(|name| name.as_str()));
    if !levels.removed.is_empty() {
        changes.push(format!("lost {}", list(&levels.removed)));
    }
    if !levels.added.is_empty() {
        changes.push(format!("gained {}", list(&levels.added)));
    }
    if levels.is_empty() && old_levels != new_levels {
        changes.push("reordered".to_owned());
    }
    changes
}

/// Changes in a layer's counts of rows, and in the parameters that the new layer has.
fn layer_changes(old: &Value, new: &Value) -> Vec<String> {
    let mut changes = Vec::new();
    for count in ["rows", "dropped"] {
        if old[count] != new[count] {
            changes.push(format!("{} → {} {count}", old[count], new[count]));
        }
    }

    let Some(parameters) = new["params"].as_object() else {
        return changes;
    };
    for (name, new_value) in parameters {
        let old_value = &old["params"][name];
        if old_value == new_value {
            continue;
        }
        let old_text = shown(old_value);
        let new_text = shown(new_value);
        if old_text.len() + new_text.len() < MAX_PARAMETER_BYTES {
            changes.push(format!("{name} {old_text} → {new_text}"));
        } else {
            changes.push(format!("{name} changed"));
        }
    }
    changes
}

/// A domain as "0-10", or as "-5 to 10" if an end has a hyphen of its own.
fn range(ends: &[Value]) -> String {
    let ends: Vec<String> = ends.iter().map(shown).collect();
    let has_hyphen = ends.iter().any(|end| end.contains('-'));
    let separator = if has_hyphen { " to " } else { "-" };
    ends.join(separator)
}

fn mark_name(layer: &Value) -> String {
    shown(&layer["mark"])
}

/// A value as a phrase shows it.
fn shown(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// The items of an array; none for any other value.
fn items(value: &Value) -> &[Value] {
    match value {
        Value::Array(items) => items,
        _ => &[],
    }
}
