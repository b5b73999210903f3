//! What the tests share.

mod case;
mod folder;
mod page;
mod samples;

use std::path::{Path, PathBuf};

pub use case::{Case, cases};
pub use folder::Folder;
pub use page::Page;
pub use samples::{Random, cloud, csv, gzip, seeded};
use serde_json::Value;

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Every spec in the gallery.
pub fn gallery() -> Vec<PathBuf> {
    let paths = std::fs::read_dir(project("specs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut specs: Vec<_> = paths
        .filter(|path| path.to_string_lossy().contains(".plot"))
        .collect();
    specs.sort();
    assert!(specs.len() > 10);
    specs
}

/// Fails if a generated file is stale. `PLOTC_UPDATE=1` writes it.
pub fn assert_current(path: &str, fresh: &str) {
    if std::env::var_os("PLOTC_UPDATE").is_some() {
        std::fs::write(project(path), fresh).unwrap();
    }
    let stored = std::fs::read_to_string(project(path)).unwrap_or_default();
    assert!(
        stored == fresh,
        "{path} is stale; run `PLOTC_UPDATE=1 cargo test`"
    );
}

pub fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is not a number"))
}

/// One key of each row of a table.
pub fn column(table: &[Value], key: &str) -> Vec<Value> {
    table.iter().map(|row| row[key].clone()).collect()
}

pub fn numbers(table: &[Value], key: &str) -> Vec<f64> {
    table.iter().map(|row| number(&row[key])).collect()
}

pub fn total(table: &[Value], key: &str) -> f64 {
    numbers(table, key).iter().sum()
}

/// Equal to within a relative `tolerance`.
#[track_caller]
pub fn assert_near(found: f64, wanted: f64, tolerance: f64) {
    assert!(
        (found - wanted).abs() <= tolerance * wanted.abs().max(1e-12),
        "found {found}, wanted {wanted}"
    );
}

/// Every fraction to eleven digits, past which sums in another order differ.
pub fn rounded(value: Value) -> Value {
    match value {
        Value::Number(found) => format!("{:.10e}", found.as_f64().unwrap())
            .parse::<f64>()
            .unwrap()
            .into(),
        Value::Array(items) => items.into_iter().map(rounded).collect(),
        Value::Object(entries) => Value::Object(
            entries
                .into_iter()
                .map(|(key, item)| (key, rounded(item)))
                .collect(),
        ),
        other => other,
    }
}
