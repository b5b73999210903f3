//! The JSON Schema, held against the compiler with a real validator.

use jsonschema::Validator;
use plotc::Spelling;
use serde_json::{Map, Value, json};

use crate::support::{Case, gallery_specs, mark_cases, schema_json, unindent};

/// Each of these makes a good spec a bad one.
const MALFORMED_KEYS: &[&str] = &[
    "titel: Misspelt",
    "title: [a, list]",
    "layers: []",
    "layers: point",
    "layers: [pointt]",
    "layers: [{point: {}, line: {}}]",
    "layers: [{point: {opne: true}}]",
    "layers: [{point: {open: 3}}]",
    "layers: [{point: {style: {dash: dotted}}}]",
    "layers: [{point: {style: {opacity: 2}}}]",
    "layers: [{sunflower: {light: 0}}]",
    "layers: [{sunflower: {light: 2.5}}]",
    "layers: [{sunflower: {bin_width: -1}}]",
    "layers: [{sunflower: {center: [1, 2, 3]}}]",
    "layers: [{sunflower: {shape: g}}]",
    "layers: [hammock]",
    "x: {column: x, scale: cubic}",
    "x: {column: x, domain: [1]}",
    "x: {column: x, scale: log, base: 3}",
    "x: {colum: x}",
    "width: wide",
    "width: -5",
    "legend: middle",
    "theme: {base: neon}",
    "transform: {filter: x > 1}",
    "transform: [{filtre: x > 1}]",
    "data: {path: d.csv, skip: -1}",
    "facet: {column: g, wrap: 0}",
    "panels: [{width: 80mm}]",
];

#[test]
fn the_schema_accepts_the_gallery_and_every_mark() {
    let validator = validator();
    for spec in gallery_specs() {
        assert_valid(&validator, &Case::from_gallery(&spec));
    }
    for mark in mark_cases() {
        assert_valid(&validator, &mark.case);
    }
}

#[test]
fn the_schema_accepts_british_spellings() {
    let spec = "
        data: d.csv
        x: x
        y: y
        colour: g
        theme: greyscale
        layers: [{varebi: {mode: size}}]
    ";
    assert_valid(&validator(), &Case::yaml(&unindent(spec)));
}

#[test]
fn the_schema_and_the_compiler_both_refuse_what_is_malformed() {
    let validator = validator();

    let good = good_spec_with("title: Good");
    assert!(validator.is_valid(&good));
    assert!(compiles(&good));

    for key in MALFORMED_KEYS {
        let spec = good_spec_with(key);
        assert!(!validator.is_valid(&spec), "the schema accepts {key}");
        assert!(!compiles(&spec), "the compiler accepts {key}");
    }
}

fn validator() -> Validator {
    jsonschema::validator_for(&schema_json()).unwrap()
}

#[track_caller]
fn assert_valid(validator: &Validator, case: &Case) {
    let yaml = match case.spelling() {
        Spelling::Yaml => case.clone(),
        Spelling::Dsl => case.converted(Spelling::Yaml),
    };
    let spec: Value = serde_yaml::from_str(yaml.spec_text()).unwrap();

    let errors: Vec<String> = validator
        .iter_errors(&spec)
        .map(|error| error.to_string())
        .collect();
    assert!(errors.is_empty(), "{errors:?} in {spec}");
}

/// A scatter plot, with a key that is given in YAML added or replaced.
fn good_spec_with(key: &str) -> Value {
    let mut spec = json!({"data": "d.csv", "x": "x", "y": "y", "layers": ["point"]});
    let change: Map<String, Value> = serde_yaml::from_str(key).unwrap();
    spec.as_object_mut().unwrap().extend(change);
    spec
}

fn compiles(spec: &Value) -> bool {
    let case = Case::yaml(&spec.to_string()).with_file("d.csv", "x,y,g\n1,2,a\n3,4,b\n");
    case.compile().value.is_some()
}
