//! Changes in what a panel's summary says: its axes, layers, rows and parameters.

use serde_json::Value;

use super::marks::differences;
use crate::diagnostic::wording::listed;

fn shown(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn changes(old: &Value, new: &Value) -> Vec<String> {
    let axes = ["x", "y"].into_iter().flat_map(|name| {
        axis(&old[name], &new[name])
            .into_iter()
            .map(move |change| format!("{name} axis {change}"))
    });
    let marks = [old, new].map(|panel| {
        list(&panel["layers"])
            .iter()
            .map(|layer| shown(&layer["mark"]))
            .collect::<Vec<String>>()
    });
    if marks[0] != marks[1] {
        return axes
            .chain([format!(
                "layers {} → {}",
                marks[0].join(", "),
                marks[1].join(", ")
            )])
            .collect();
    }
    let layers = list(&old["layers"])
        .iter()
        .zip(list(&new["layers"]))
        .zip(&marks[1])
        .filter_map(|((old, new), mark)| {
            let found = layer(old, new);
            (!found.is_empty()).then(|| format!("{mark} layer: {}", found.join(", ")))
        });
    axes.chain(layers).collect()
}

fn axis(old: &Value, new: &Value) -> Vec<String> {
    let mut found: Vec<String> = (old["scale"] != new["scale"])
        .then(|| format!("{} → {}", shown(&old["scale"]), shown(&new["scale"])))
        .into_iter()
        .collect();
    let range = |axis: &Value| {
        let ends: Vec<String> = list(&axis["domain"]).iter().map(shown).collect();
        ends.join(if ends.concat().contains('-') {
            " to "
        } else {
            "-"
        })
    };
    found.extend(
        (old["domain"] != new["domain"] && old["domain"].is_array() && new["domain"].is_array())
            .then(|| format!("{} → {}", range(old), range(new))),
    );
    let levels = [old, new].map(|axis| {
        list(&axis["levels"])
            .iter()
            .map(shown)
            .collect::<Vec<String>>()
    });
    let changed = differences(&levels[0], &levels[1]);
    let are_reordered = levels[0] != levels[1] && changed.iter().all(Vec::is_empty);
    let named = ["lost", "gained"]
        .into_iter()
        .zip(changed)
        .filter(|(_, names)| !names.is_empty());
    found.extend(
        named.map(|(verb, names)| {
            format!("{verb} {}", listed(names.into_iter().map(String::as_str)))
        }),
    );
    found.extend(are_reordered.then(|| "reordered".to_owned()));
    found
}

fn layer(old: &Value, new: &Value) -> Vec<String> {
    let counts = ["rows", "dropped"]
        .into_iter()
        .filter(|key| old[key] != new[key])
        .map(|key| format!("{} → {} {key}", old[key], new[key]));
    let (before, after) = (&old["params"], &new["params"]);
    let names = after
        .as_object()
        .into_iter()
        .flat_map(|params| params.keys())
        .filter(|name| before[name] != after[name]);
    let param = |name: &String| match [before, after].map(|params| shown(&params[name])) {
        [before, after] if before.len() + after.len() < 60 => format!("{name} {before} → {after}"),
        _ => format!("{name} changed"),
    };
    counts.chain(names.map(param)).collect()
}
