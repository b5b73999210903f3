//! Each row is in the picture, or is counted in a diagnostic.

use serde_json::{Value, json};

use super::subject::{COLUMNS, Subject, column_index, subjects};
use crate::support::number;

const ROW_COUNT: usize = 16;

fn subjects_with_data(seed: u64) -> Vec<Subject> {
    let mut subjects = subjects(ROW_COUNT, seed);
    subjects.retain(Subject::reads_data);
    subjects
}

/// How many rows the mark used and dropped in its first panel.
struct RowCount {
    used: f64,
    dropped: f64,
}

fn row_count(subject: &Subject) -> RowCount {
    let entries = subject.stats().unwrap();
    let entry = entries.iter().find(|entry| entry["mark"] == *subject.mark);
    let rows = &entry.unwrap()["rows"];
    RowCount {
        used: number(&rows["used"]),
        dropped: number(&rows["dropped"]),
    }
}

/// Whether any diagnostic counts this many rows.
fn is_counted(subject: &Subject, count: usize) -> bool {
    let diagnostics = subject.case().diagnostics();
    let phrase = format!(" {count} row");
    let mut messages = diagnostics
        .iter()
        .map(|found| format!(" {}", found.message()));
    messages.any(|message| message.contains(&phrase))
}

#[test]
fn leaving_out_any_row_changes_the_picture() {
    for subject in subjects_with_data(3) {
        let picture = subject.picture().unwrap();
        let diagnostics = subject.case().diagnostics_text();

        for index in 0..ROW_COUNT {
            let mut rows = subject.rows.clone();
            rows.remove(index);
            let without = subject.with_rows(rows);

            let is_seen = without.picture().unwrap() != picture;
            let is_told = || without.case().diagnostics_text() != diagnostics;
            assert!(is_seen || is_told(), "row {index} of {}", subject.name);
        }
    }
}

#[test]
fn a_row_with_a_blank_is_used_or_counted() {
    for subject in subjects_with_data(4) {
        let subject = subject.with("weight", Value::Null);
        for column in COLUMNS {
            let mut rows = subject.rows.clone();
            for row in &mut rows[..3] {
                row[column_index(column)].clear();
            }
            assert_rows_accounted_for(&subject.with_rows(rows));
        }
    }
}

#[test]
fn a_row_that_a_log_scale_cannot_show_is_used_or_counted() {
    let mut tried = 0;
    for subject in subjects_with_data(5) {
        for axis in ["x", "y"] {
            let column = subject.spec[axis].as_str().unwrap_or_default();
            if !["x", "y"].contains(&column) {
                continue;
            }
            let mut rows = subject.rows.clone();
            for row in &mut rows[..3] {
                row[column_index(column)] = "0".to_owned();
            }
            let on_log_scale =
                subject
                    .with("weight", Value::Null)
                    .with_axis_option(axis, "scale", json!("log"));
            assert_rows_accounted_for(&on_log_scale.with_rows(rows));
            tried += 1;
        }
    }
    assert!(tried > 20);
}

fn assert_rows_accounted_for(subject: &Subject) {
    let context = format!("{} on {:?}", subject.spec, subject.rows[0]);
    let RowCount { used, dropped } = row_count(subject);
    assert_eq!(used + dropped, ROW_COUNT as f64, "{context}");
    assert!(
        dropped == 0.0 || is_counted(subject, dropped as usize),
        "{context}"
    );
}

#[test]
fn rows_outside_a_domain_are_counted() {
    const LIMIT: f64 = 4.5;

    let mut tried = 0;
    for subject in subjects_with_data(6) {
        for axis in ["x", "y"] {
            let column = subject.spec[axis].as_str().unwrap_or_default();
            if !["x", "y"].contains(&column) {
                continue;
            }
            let value_of = |row: &&[String; 7]| row[column_index(column)].parse::<f64>().unwrap();
            let hidden = subject.rows.iter().filter(|row| value_of(row) > LIMIT);

            let zoomed = subject.with_axis_option(axis, "domain", json!([0, LIMIT]));
            assert!(is_counted(&zoomed, hidden.count()), "{}", zoomed.spec);
            tried += 1;
        }
    }
    assert!(tried > 20);
}
