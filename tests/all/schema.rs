//! The committed JSON Schema, held against the compiler with a real validator.

use plotc::Spelling;
use serde_json::Value;

use crate::support::{Case, assert_current, cases, gallery};

fn validator() -> jsonschema::Validator {
    jsonschema::validator_for(&serde_json::from_str(&plotc::schema()).unwrap()).unwrap()
}

fn as_json(case: &Case) -> Value {
    let yaml = if case.spec.extension().unwrap() == "plot" {
        case.converted(Spelling::Yaml)
    } else {
        case.clone()
    };
    serde_yaml::from_slice(&yaml.files[&yaml.spec]).unwrap()
}

#[test]
fn the_committed_schema_is_current() {
    assert_current("grammar/plotc.schema.json", &plotc::schema());
}

#[test]
fn the_schema_accepts_what_compiles() {
    let validator = validator();
    let british = Case::yaml(
        "data: d.csv\nx: x\ny: y\ncolour: g\ntheme: greyscale\nlayers: [{varebi: {mode: size}}]",
    );
    let marks = cases("marks.txt").into_iter().map(|(_, case)| case);
    for case in gallery()
        .iter()
        .map(|spec| Case::of_gallery(spec))
        .chain(marks)
        .chain([british])
    {
        let spec = as_json(&case);
        let errors: Vec<String> = validator
            .iter_errors(&spec)
            .map(|error| error.to_string())
            .collect();
        assert_eq!(errors, [""; 0], "in {spec}");
    }
}

#[test]
fn both_refuse_what_is_malformed() {
    let validator = validator();
    let good: Value = serde_yaml::from_str("{data: d.csv, x: x, y: y, layers: [point]}").unwrap();
    let verdicts = |change: &str| {
        let mut spec = good.clone();
        spec.as_object_mut()
            .unwrap()
            .extend(serde_yaml::from_str::<serde_json::Map<_, _>>(change).unwrap());
        let case = Case::yaml(&spec.to_string()).with("d.csv", "x,y,g\n1,2,a\n3,4,b\n");
        (validator.is_valid(&spec), case.outcome().value.is_some())
    };
    assert_eq!(verdicts("title: Good"), (true, true));
    for change in [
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
    ] {
        assert_eq!(
            verdicts(change),
            (false, false),
            "(schema, compiler) on {change}"
        );
    }
}
