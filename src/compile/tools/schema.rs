//! The JSON Schema of a spec.
//!
//! The types that read a spec each give the schema of their own keys. This puts those together as
//! the checker does: a figure, its panels and their layers each take the keys of several types.

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Map, Value, json};

use crate::mark::{Definition, MARKS};
use crate::spec::{
    Channels, FigureSpec, LayerSpec, PanelSpec, PlotSpec, Style, TableSpec, british,
};

/// The schema of each key of an object.
type Properties = Map<String, Value>;

/// The keys that a layer inherits from its plot.
struct Inherited {
    channels: Properties,
    sources: Properties,
}

pub(crate) fn schema() -> Value {
    let generator = &mut SchemaSettings::draft07().into_generator();
    let inherited = Inherited {
        channels: defined_once::<Channels>("channel", generator),
        sources: defined_once::<TableSpec>("source", generator),
    };

    let mut plot = inherited.sources.clone();
    plot.extend(inherited.channels.clone());
    plot.extend(properties::<PlotSpec>(generator));
    plot.insert(
        "layers".to_owned(),
        list_of("Layer", "The marks, drawn in order."),
    );
    let layer = layer_schema(&inherited, generator);

    let mut panel = plot.clone();
    panel.extend(properties::<PanelSpec>(generator));

    let mut figure = plot;
    figure.extend(properties::<FigureSpec>(generator));
    figure.insert(
        "panels".to_owned(),
        list_of("Panel", "Child specs, which inherit from this one."),
    );
    figure.insert(
        "$schema".to_owned(),
        json!({"description": "Where an editor finds this schema."}),
    );

    let mut definitions = generator.take_definitions(true);
    definitions.insert("Layer".to_owned(), layer);
    definitions.insert(
        "Panel".to_owned(),
        json!({"type": ["object", "null"], "properties": panel}),
    );

    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "plotc spec",
        "type": "object",
        "properties": figure,
        "anyOf": [{"required": ["layers"]}, {"required": ["panels"]}, {"required": ["extends"]}],
        "definitions": definitions,
    });
    finish(&mut schema);
    schema
}

/// A layer is the bare name of a mark that has no required option, or a map from a mark to its
/// keys.
fn layer_schema(inherited: &Inherited, generator: &mut SchemaGenerator) -> Value {
    let mut bare_names = Vec::new();
    let mut marks = Properties::new();
    for mark in MARKS {
        let keys = mark_schema(mark, inherited, generator);
        if keys.get("required").is_none() {
            bare_names.push(mark.name);
        }
        let body = match mark.main {
            Some(main) => json!({
                "description": keys["description"],
                "anyOf": [keys["properties"][main], keys],
            }),
            None => keys,
        };
        marks.insert(mark.name.to_owned(), body);
    }
    json!({"anyOf": [
        {"enum": bare_names},
        {"type": "object", "properties": marks, "minProperties": 1, "maxProperties": 1},
    ]})
}

/// A mark's own options, and then the keys that every layer has.
fn mark_schema(mark: &Definition, inherited: &Inherited, generator: &mut SchemaGenerator) -> Value {
    let mut schema = (mark.schema)(generator).to_value();

    let shows = |key: &str| mark.channels.iter().any(|channel| channel.name() == key);
    let mut common = null_unless(&inherited.channels, shows);
    common.extend(null_unless(&inherited.sources, |_| mark.reads_data));
    common.extend(defined_once::<LayerSpec>("layer", generator));
    let style = defined_once::<Style>("style", generator);
    common["style"] = json!({
        "description": "Constant colours, sizes and dashes.",
        "type": ["object", "null"],
        "properties": null_unless(&style, |key| mark.style.contains(&key)),
    });

    // An option takes the place of a common key of the same name.
    let mut keys = schema["properties"]
        .as_object()
        .cloned()
        .unwrap_or_default();
    for (key, value) in common {
        keys.entry(key).or_insert(value);
    }
    schema["properties"] = keys.into();
    if schema.get("required").is_none() {
        schema["type"] = json!(["object", "null"]);
    }
    schema
}

fn properties<T: JsonSchema>(generator: &mut SchemaGenerator) -> Properties {
    let schema = T::json_schema(generator);
    schema
        .get("properties")
        .and_then(Value::as_object)
        .cloned()
        .unwrap_or_default()
}

/// References to the keys of a type, which are defined under a `prefix`. Every mark repeats these
/// keys, and the schema would be many times as long with a copy in each.
fn defined_once<T: JsonSchema>(prefix: &str, generator: &mut SchemaGenerator) -> Properties {
    let mut references = Properties::new();
    for (key, schema) in properties::<T>(generator) {
        let name = format!("{prefix}.{key}");
        references.insert(key, reference(&name));
        generator.definitions_mut().insert(name, schema);
    }
    references
}

fn reference(name: &str) -> Value {
    json!({"$ref": format!("#/definitions/{name}")})
}

/// A list of at least one of a definition.
fn list_of(definition: &str, description: &str) -> Value {
    json!({
        "description": description,
        "type": ["array", "null"],
        "minItems": 1,
        "items": reference(definition),
    })
}

/// Some keys, of which those that a mark does not use may only be cleared.
fn null_unless(keys: &Properties, is_used: impl Fn(&str) -> bool) -> Properties {
    let mut restricted = Properties::new();
    for (key, schema) in keys {
        let schema = if is_used(key) {
            schema.clone()
        } else {
            json!({"type": "null"})
        };
        restricted.insert(key.clone(), schema);
    }
    restricted
}

/// Forbids unknown keys, allows British spellings and unwraps descriptions, at every depth.
fn finish(schema: &mut Value) {
    match schema {
        Value::Array(alternatives) => {
            for alternative in alternatives {
                finish(alternative);
            }
        }
        Value::Object(keywords) => {
            finish_children(keywords);
            close_properties(keywords);
            allow_british_values(keywords);
            unwrap_description(keywords);
        }
        _ => {}
    }
}

fn finish_children(keywords: &mut Map<String, Value>) {
    for (keyword, value) in keywords {
        match (keyword.as_str(), value) {
            // The keys of these maps are the user's names, which must not be taken for keywords.
            ("properties" | "definitions", Value::Object(named)) => {
                for child in named.values_mut() {
                    finish(child);
                }
            }
            (_, child) => finish(child),
        }
    }
}

/// Adds the British spelling of each key, and forbids any other key.
fn close_properties(keywords: &mut Map<String, Value>) {
    let Some(Value::Object(keys)) = keywords.get_mut("properties") else {
        return;
    };
    let mut respelled = Vec::new();
    for (key, schema) in keys.iter() {
        if let Some(british_key) = british(key) {
            respelled.push((british_key, schema.clone()));
        }
    }
    keys.extend(respelled);
    keywords.insert("additionalProperties".to_owned(), false.into());
}

/// A description is a doc comment, whose line breaks would show in an editor's tooltip.
fn unwrap_description(keywords: &mut Map<String, Value>) {
    if let Some(Value::String(description)) = keywords.get_mut("description") {
        *description = description.replace('\n', " ");
    }
}

fn allow_british_values(keywords: &mut Map<String, Value>) {
    // A single word must become a list before it can take a second spelling.
    if let Some(Value::String(word)) = keywords.get("const")
        && british(word).is_some()
    {
        let words = json!([word]);
        keywords.shift_remove("const");
        keywords.insert("enum".to_owned(), words);
    }
    if let Some(Value::Array(words)) = keywords.get_mut("enum") {
        let respelled: Vec<String> = words
            .iter()
            .filter_map(Value::as_str)
            .filter_map(british)
            .collect();
        words.extend(respelled.into_iter().map(Value::from));
    }
}
