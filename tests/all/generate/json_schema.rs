//! Reads the parts of a JSON Schema that the manual shows.
//!
//! The schema lists British spellings beside the American ones. The manual shows only the latter,
//! so these functions leave the former out.

use serde_json::Value;

/// One key of a map.
#[derive(Clone, Copy)]
pub struct Property<'a> {
    pub key: &'a str,
    pub schema: &'a Value,
}

/// The keys that a map takes. One that may only be `null` is left out.
pub fn properties(schema: &Value) -> Vec<Property<'_>> {
    let Some(entries) = schema["properties"].as_object() else {
        return Vec::new();
    };
    entries
        .iter()
        .filter(|(key, schema)| !is_british(key) && schema["type"] != "null")
        .map(|(key, schema)| Property { key, schema })
        .collect()
}

/// The doc comment, on one line.
pub fn description(schema: &Value) -> Option<String> {
    let text = schema["description"].as_str()?;
    Some(text.replace('\n', " "))
}

/// The name of the definition that a `$ref` points to.
pub fn reference(schema: &Value) -> Option<&str> {
    schema["$ref"].as_str()?.rsplit('/').next()
}

/// The schemas that this one combines.
pub fn alternatives(schema: &Value) -> Vec<&Value> {
    ["anyOf", "oneOf", "allOf"]
        .into_iter()
        .flat_map(|key| items(&schema[key]))
        .collect()
}

/// The fixed words that a value may be, such as `linear` and `log`.
pub fn keywords(schema: &Value) -> Vec<&str> {
    items(&schema["enum"])
        .iter()
        .chain([&schema["const"]])
        .filter_map(Value::as_str)
        .filter(|word| !is_british(word))
        .collect()
}

/// The JSON type. Of a list such as `["number", "null"]`, the first.
pub fn main_type(schema: &Value) -> Option<&str> {
    match &schema["type"] {
        Value::Array(types) => types[0].as_str(),
        single => single.as_str(),
    }
}

pub fn is_required(map: &Value, key: &str) -> bool {
    items(&map["required"]).contains(&key.into())
}

/// The items of a list that may be absent.
fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn is_british(word: &str) -> bool {
    ["colour", "grey", "centre"]
        .iter()
        .any(|spelling| word.contains(spelling))
}
