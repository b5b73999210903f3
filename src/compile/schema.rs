//! The JSON Schema of a spec, from the types that read it.

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Map, Value, json};

use crate::mark::{Definition, MARKS};
use crate::spec::{
    Channels, FigureSpec, LayerSpec, PanelSpec, PlotSpec, Style, TableSpec, british,
};

type Properties = Map<String, Value>;

pub(crate) fn schema() -> Value {
    let generator = &mut SchemaSettings::draft07().into_generator();
    let channels = shared("channel", properties::<Channels>(generator), generator);
    let sources = shared("source", properties::<TableSpec>(generator), generator);
    let mut plot = sources.clone();
    plot.extend(channels.clone());
    plot.extend(properties::<PlotSpec>(generator));
    let layers = json!({"description": "The marks, drawn in order.", "type": ["array", "null"], "minItems": 1, "items": reference("Layer")});
    plot.insert("layers".to_owned(), layers);

    let marks: Properties = MARKS
        .iter()
        .map(|mark| {
            (
                mark.name.to_owned(),
                mark_schema(mark, &channels, &sources, generator),
            )
        })
        .collect();
    let bare: Vec<&str> = MARKS
        .iter()
        .filter(|mark| {
            marks[mark.name]
                .pointer("/anyOf/1")
                .unwrap_or(&marks[mark.name])
                .get("required")
                .is_none()
        })
        .map(|mark| mark.name)
        .collect();
    let layer = json!({"anyOf": [{"enum": bare}, {"type": "object", "properties": marks, "minProperties": 1, "maxProperties": 1}]});
    let mut panel = plot.clone();
    panel.extend(properties::<PanelSpec>(generator));
    let mut figure = plot;
    figure.extend(properties::<FigureSpec>(generator));
    let panels = json!({"description": "Child specs, which inherit from this one.", "type": ["array", "null"], "minItems": 1, "items": reference("Panel")});
    figure.extend([
        ("panels".to_owned(), panels),
        (
            "$schema".to_owned(),
            json!({"description": "Where an editor finds this schema."}),
        ),
    ]);

    let mut definitions = generator.take_definitions(true);
    definitions.extend([
        ("Layer".to_owned(), layer),
        (
            "Panel".to_owned(),
            json!({"type": ["object", "null"], "properties": panel}),
        ),
    ]);
    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "plotc spec",
        "type": "object",
        "properties": figure,
        "anyOf": [{"required": ["layers"]}, {"required": ["panels"]}, {"required": ["extends"]}],
        "definitions": definitions,
    });
    close(&mut schema);
    schema
}

fn reference(name: &str) -> Value {
    json!({"$ref": format!("#/definitions/{name}")})
}

fn properties<T: JsonSchema>(generator: &mut SchemaGenerator) -> Properties {
    T::json_schema(generator)
        .get("properties")
        .and_then(Value::as_object)
        .cloned()
        .unwrap_or_default()
}

/// Defines keys that every mark repeats once, and gives references to them.
fn shared(prefix: &str, properties: Properties, generator: &mut SchemaGenerator) -> Properties {
    let define = |(key, schema): (String, Value)| {
        let name = format!("{prefix}.{key}");
        generator.definitions_mut().insert(name.clone(), schema);
        (key, reference(&name))
    };
    properties.into_iter().map(define).collect()
}

/// A key that a mark does not use may only be cleared.
fn only(used: impl Fn(&str) -> bool, all: &Properties) -> Properties {
    all.iter()
        .map(|(key, schema)| {
            (
                key.clone(),
                if used(key) {
                    schema.clone()
                } else {
                    json!({"type": "null"})
                },
            )
        })
        .collect()
}

fn mark_schema(
    mark: &Definition,
    channels: &Properties,
    sources: &Properties,
    generator: &mut SchemaGenerator,
) -> Value {
    let mut schema = (mark.schema)(generator).to_value();
    let mut common = only(
        |key| mark.channels.iter().any(|channel| channel.name() == key),
        channels,
    );
    common.extend(only(|_| mark.reads_data, sources));
    common.extend(shared(
        "layer",
        properties::<LayerSpec>(generator),
        generator,
    ));
    let style = shared("style", properties::<Style>(generator), generator);
    common["style"] = json!({"description": "Constant colours, sizes and dashes.", "type": ["object", "null"], "properties": only(|key| mark.style.contains(&key), &style)});
    let mut keys = schema["properties"]
        .as_object()
        .cloned()
        .unwrap_or_default();
    for (key, schema) in common {
        keys.entry(key).or_insert(schema);
    }
    schema["properties"] = keys.into();
    if schema.get("required").is_none() {
        schema["type"] = json!(["object", "null"]);
    }
    match mark.main {
        Some(main) => {
            json!({"description": schema["description"], "anyOf": [schema["properties"][main], schema]})
        }
        None => schema,
    }
}

/// Forbids unknown keys, and allows British spellings, at every depth.
fn close(schema: &mut Value) {
    let Some(keywords) = schema.as_object_mut() else {
        return schema.as_array_mut().into_iter().flatten().for_each(close);
    };
    for (keyword, value) in keywords.iter_mut() {
        match (keyword.as_str(), value) {
            ("properties" | "definitions", Value::Object(named)) => {
                named.values_mut().for_each(close)
            }
            (_, value) => close(value),
        }
    }
    if let Some(Value::Object(keys)) = keywords.get_mut("properties") {
        let spelled: Vec<(String, Value)> = keys
            .iter()
            .filter_map(|(key, schema)| Some((british(key)?, schema.clone())))
            .collect();
        keys.extend(spelled);
        keywords.insert("additionalProperties".to_owned(), false.into());
    }
    if let Some(word) = keywords
        .get("const")
        .and_then(Value::as_str)
        .filter(|word| british(word).is_some())
        .map(str::to_owned)
    {
        keywords.shift_remove("const");
        keywords.insert("enum".to_owned(), json!([word]));
    }
    if let Some(Value::Array(words)) = keywords.get_mut("enum") {
        let spelled: Vec<Value> = words
            .iter()
            .filter_map(|word| british(word.as_str()?).map(Value::from))
            .collect();
        words.extend(spelled);
    }
}
