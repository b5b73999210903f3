//! Each option and style key of a mark is obeyed or refused. The keys come from the schema.

use serde_json::{Value, json};

use super::sample_values::sample_values;
use super::subject::{Row, Subject, column_index, is_allowed, subjects};
use crate::support::schema_json;

/// Keys that give a layer its rows, and are not options of its mark.
const SOURCES: [&str; 4] = ["data", "transform", "x", "y"];

/// The diagnostics which say that a key cannot act where it stands.
const REFUSALS: [&str; 3] = ["unused-option", "conflicting-options", "missing-key"];

#[test]
fn each_accepted_key_changes_the_picture() {
    let schema = schema_json();
    let mut ignored = Vec::new();
    for subject in varied_subjects() {
        for (key, key_schema) in subject.keys() {
            if is_allowed(key_schema) && key != "style" && !SOURCES.contains(&key.as_str()) {
                let values = sample_values(key_schema, &schema);
                assert!(!values.is_empty(), "no values for {}'s {key}", subject.mark);
                let variants = values
                    .into_iter()
                    .map(|value| subject.with_option(key, value));
                if is_ignored(&subject.with_option(key, Value::Null), variants) {
                    ignored.push(format!("{}: {key}", subject.name));
                }
            }
        }
    }
    assert!(ignored.is_empty(), "accepted and ignored: {ignored:#?}");
}

#[test]
fn each_accepted_style_key_changes_the_picture() {
    let schema = schema_json();
    let mut ignored = Vec::new();
    for subject in varied_subjects() {
        for (key, key_schema) in style_keys(&subject) {
            if is_allowed(key_schema) {
                let values = sample_values(key_schema, &schema);
                assert!(!values.is_empty(), "no values for {key}");
                let styled = |value| subject.with_option("style", json!({key: value}));
                if is_ignored(&subject, values.into_iter().map(styled)) {
                    ignored.push(format!("{}: {key}", subject.name));
                }
            }
        }
    }
    assert!(ignored.is_empty(), "accepted and ignored: {ignored:#?}");
}

#[test]
fn any_other_key_is_refused() {
    let schema = schema_json();
    for subject in subjects(8, 7) {
        let unknown = subject.with_option("no_such_option", json!(1));
        unknown
            .case()
            .assert_error("unknown-key", &["no_such_option"]);

        for (key, key_schema) in subject.keys() {
            if !is_allowed(key_schema) && key != "transform" {
                let case = subject.with_option(key, json!("w")).case();
                case.assert_error("unused-option", &[]);
            }
        }
        for (key, key_schema) in style_keys(&subject) {
            if !is_allowed(key_schema) {
                let any_mark = &schema["definitions"]["Style"]["properties"][key];
                let value = sample_values(any_mark, &schema).remove(0);
                let case = subject.with_option("style", json!({key: value})).case();
                case.assert_error("unused-option", &[]);
            }
        }
    }
}

fn style_keys(subject: &Subject) -> impl Iterator<Item = (&String, &Value)> {
    subject.keys()["style"]["properties"]
        .as_object()
        .unwrap()
        .iter()
}

/// Whether no variant is a new picture, and none is said to have no use. One may state the default,
/// and so change nothing, as long as another does either.
fn is_ignored(unset: &Subject, variants: impl Iterator<Item = Subject>) -> bool {
    let picture = unset.picture();
    let variants: Vec<Subject> = variants.collect();
    // Of two values, such as the orientations, the one that is not the default may be an error.
    if variants.len() == 2 && variants.iter().any(|variant| variant.picture().is_none()) {
        return false;
    }
    for variant in variants {
        if variant
            .picture()
            .is_some_and(|other| Some(other) != picture)
        {
            return false;
        }
        let codes = variant.case().diagnostic_codes();
        if codes.iter().any(|code| REFUSALS.contains(&code.as_str())) {
            return false;
        }
    }
    true
}

/// The cases, on a table that gives every option something to act on: ties, far values, a dense
/// core and a blank.
fn varied_subjects() -> Vec<Subject> {
    let mut varied = Vec::new();
    for subject in subjects(48, 8) {
        let mut rows = subject.rows.clone();
        let core: Vec<Row> = rows[..4].iter().cycle().take(16).cloned().collect();
        rows.extend(core);
        rows[12][column_index("x")] = rows[8][column_index("x")].clone();
        rows[5][column_index("y")] = "19".to_owned();
        rows[6][column_index("w")] = "40".to_owned();
        rows[7][column_index("h")].clear();
        varied.push(subject.with_rows(rows));
    }
    varied
}
