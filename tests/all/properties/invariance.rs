//! The numbers in `plotc stats` depend on the rows and the method, and on nothing else.

use serde_json::{Value, json};

use super::subject::{Subject, column_index, subjects};
use crate::support::read_project_file;

const SEEDS: [u64; 2] = [1, 2];
const ROW_COUNT: usize = 48;

#[test]
fn direction_format_and_colours_change_no_number() {
    assert_invariant(&[], |subject| {
        let mut variants = vec![subject.with("theme", json!("dark"))];
        for axis in ["x", "y"] {
            variants.push(subject.with_axis_option(axis, "reverse", json!(true)));
            variants.push(subject.with_axis_option(axis, "grid", json!(true)));
        }
        variants
    });
    // Other tick labels move the frame.
    assert_invariant(&marks_that_follow("the page"), |subject| {
        let axes = ["x", "y"].into_iter();
        let mut variants = vec![subject.with("title", json!("A title"))];
        variants.extend(axes.map(|axis| subject.with_axis_option(axis, "format", json!(".3f"))));
        variants
    });
}

#[test]
fn size_changes_no_number() {
    assert_invariant(&marks_that_follow("the page"), |subject| {
        vec![
            subject.with("width", json!("180mm")),
            subject.with("height", json!("160mm")),
        ]
    });
}

#[test]
fn zoom_changes_no_number() {
    let mut exempt = marks_that_follow("the page");
    exempt.extend(marks_that_follow("the view"));
    assert_invariant(&exempt, |subject| {
        let mut variants = vec![subject.clone()];
        for axis in ["x", "y"] {
            variants.push(subject.with_axis_option(axis, "domain", json!([2.5, 5])));
            variants.push(subject.with_axis_option(axis, "domain", json!([0, 200])));
        }
        variants
    });
}

#[test]
fn hexagons_of_an_explicit_shape_do_not_follow_the_page() {
    for subject in all_subjects() {
        if !subject.accepts("bin_aspect") {
            continue;
        }
        let fixed = subject.with_option("bin_aspect", json!(1));
        let wider = fixed.with("width", json!("180mm"));
        let zoomed = fixed.with_axis_option("y", "domain", json!([2.5, 5]));

        let expected = own_numbers(&fixed).unwrap().remove(0);
        for variant in [wider, zoomed] {
            let actual = own_numbers(&variant).unwrap().remove(0);
            assert_alike(&actual["table"], &expected["table"], &subject.name);
        }
    }
}

#[test]
fn a_channel_that_the_mark_does_not_show_changes_no_number() {
    assert_invariant(&[], |subject| {
        let mut variants = vec![subject.clone()];
        for channel in ["color", "shape", "dash", "size", "group", "label", "weight"] {
            // The other layers of the case may show it.
            let is_alone = subject.spec["layers"].as_array().unwrap().len() == 1;
            if is_alone && !subject.accepts(channel) {
                variants.push(subject.with(channel, json!("u")));
            }
        }
        variants
    });
}

#[test]
fn frequency_weights_equal_repeated_rows() {
    for subject in all_subjects() {
        if !subject.accepts("weight") {
            continue;
        }
        let mut repeated_rows = Vec::new();
        for row in &subject.rows {
            let weight = row[column_index("w")].parse().unwrap();
            repeated_rows.extend(std::iter::repeat_n(row.clone(), weight));
        }

        let weighted = subject.with("weight", json!("w"));
        let repeated = subject.with("weight", Value::Null).with_rows(repeated_rows);

        let weighted = own_numbers(&weighted).unwrap();
        let repeated = own_numbers(&repeated).unwrap();
        assert_alike(&weighted.into(), &repeated.into(), &subject.name);
    }
}

#[test]
fn a_facet_equals_the_filtered_figure() {
    let mut exempt = marks_that_follow("the page");
    exempt.extend(marks_that_follow("the other facets"));

    for subject in all_subjects() {
        if exempt.contains(&subject.mark) {
            continue;
        }
        // Facets that share a scale share their bins too.
        let faceted = subject.with("facet", json!({"column": "f", "free": "both"}));
        let Some(faceted) = own_numbers(&faceted) else {
            faceted
                .case()
                .assert_error("conflicting-options", &["facet"]);
            continue;
        };

        let mut filtered = Vec::new();
        for level in ["left", "right"] {
            let mut rows = subject.rows.clone();
            rows.retain(|row| row[column_index("f")] == level);
            filtered.extend(own_numbers(&subject.with_rows(rows)).unwrap());
        }
        assert_alike(&faceted.into(), &filtered.into(), &subject.name);
    }
}

fn all_subjects() -> Vec<Subject> {
    let by_seed = SEEDS.into_iter().map(|seed| subjects(ROW_COUNT, seed));
    by_seed.flatten().collect()
}

/// The marks that `docs/methods.md` lists as depending on something, in the row of its table.
fn marks_that_follow(cause: &str) -> Vec<String> {
    let page = read_project_file("docs/methods.md").to_lowercase();
    let row_start = format!("| {cause} |");
    let row = page.lines().find(|line| line.starts_with(&row_start));
    let marks = row.unwrap().split('|').nth(2).unwrap().split(',');
    marks.map(|mark| mark.trim().replace('`', "")).collect()
}

/// Fails if any variant of any case has other numbers. A variant may be refused, as a `format` is
/// on an axis of categories, but not every one.
fn assert_invariant(exempt: &[String], variants_of: impl Fn(&Subject) -> Vec<Subject>) {
    for subject in all_subjects() {
        if exempt.contains(&subject.mark) {
            continue;
        }
        let expected = Value::from(own_numbers(&subject).unwrap());

        let mut compared = 0;
        for variant in variants_of(&subject) {
            if let Some(actual) = own_numbers(&variant) {
                assert_alike(&actual.into(), &expected, &variant.spec.to_string());
                compared += 1;
            }
        }
        assert!(compared > 0, "every variant of {} is refused", subject.name);
    }
}

/// The entries of the subject's mark, less their lengths on the page and the order of categories.
fn own_numbers(subject: &Subject) -> Option<Vec<Value>> {
    let mut entries = subject.stats()?;
    entries.retain(|entry| entry["mark"] == *subject.mark);
    assert!(!entries.is_empty(), "{}", subject.name);
    for entry in &mut entries {
        entry["panel"].take();
        entry["params"]["width_per_row"].take();
        let table = entry["table"].as_array_mut().unwrap();
        table.sort_by_key(|row| row["category"].to_string());
        for row in table {
            row["width"].take();
        }
    }
    Some(entries)
}

/// Fails unless two values are equal but for the rounding of their numbers.
fn assert_alike(actual: &Value, expected: &Value, context: &str) {
    match (actual, expected) {
        (Value::Number(a), Value::Number(b)) => {
            let a = a.as_f64().unwrap();
            let b = b.as_f64().unwrap();
            let tolerance = 1e-8 * a.abs().max(1.0);
            assert!((a - b).abs() <= tolerance, "{a} is not {b} in {context}");
        }
        (Value::Array(a), Value::Array(b)) => {
            assert_eq!(a.len(), b.len(), "in {context}");
            for (a, b) in a.iter().zip(b) {
                assert_alike(a, b, context);
            }
        }
        (Value::Object(a), Value::Object(b)) => {
            assert!(a.keys().eq(b.keys()), "other keys in {context}");
            for (key, value) in a {
                assert_alike(value, &b[key], &format!("{context}, `{key}`"));
            }
        }
        _ => assert_eq!(actual, expected, "in {context}"),
    }
}
