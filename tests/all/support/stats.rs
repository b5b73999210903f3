//! Reads the JSON that `plotc stats` prints, where a table is a list of maps, one for each row.

use serde_json::Value;

#[track_caller]
pub fn number(value: &Value) -> f64 {
    match value.as_f64() {
        Some(number) => number,
        None => panic!("{value} is not a number"),
    }
}

/// The value of one key in each row of a table.
pub fn column(table: &[Value], key: &str) -> Vec<Value> {
    table.iter().map(|row| row[key].clone()).collect()
}

/// A column that must hold only numbers.
pub fn numbers(table: &[Value], key: &str) -> Vec<f64> {
    table.iter().map(|row| number(&row[key])).collect()
}

/// The sum of a column.
pub fn total(table: &[Value], key: &str) -> f64 {
    numbers(table, key).iter().sum()
}

/// The rows in which `key` has this value.
pub fn rows_where(table: &[Value], key: &str, value: impl Into<Value>) -> Vec<Value> {
    let value = value.into();
    let matching = table.iter().filter(|row| row[key] == value);
    matching.cloned().collect()
}

/// Fails unless two numbers are equal to within a relative `tolerance`.
#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    let allowed_error = tolerance * expected.abs().max(1e-12);
    assert!(
        (actual - expected).abs() <= allowed_error,
        "got {actual}, expected {expected}"
    );
}

/// Rounds every number to eleven digits, past which sums taken in another order differ.
pub fn rounded(value: Value) -> Value {
    match value {
        Value::Number(_) => {
            let digits = format!("{:.10e}", number(&value));
            digits.parse::<f64>().unwrap().into()
        }
        Value::Array(items) => items.into_iter().map(rounded).collect(),
        Value::Object(entries) => entries
            .into_iter()
            .map(|(key, item)| (key, rounded(item)))
            .collect(),
        other => other,
    }
}
