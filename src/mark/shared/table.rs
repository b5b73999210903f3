//! Rows of `plotc stats` that several marks give.

use serde_json::Value;

use crate::layer::{Group, Layer, Record, Series, record};
use crate::page::Axis;

/// The `x`, `y` and `group` of each row that has a place.
pub(crate) fn point_records(layer: &Layer<'_>, series: &[Series]) -> Vec<Record> {
    let mut records = Vec::new();
    for Series { group, rows } in series {
        for point in rows.points() {
            if point.x.is_nan() || point.y.is_nan() {
                continue;
            }
            records.push(record([
                ("x", rows.json(Axis::X, point.x)),
                ("y", rows.json(Axis::Y, point.y)),
                ("group", layer.aesthetics.group_json(*group)),
            ]));
        }
    }
    records
}

/// The `category` and `group` that open the row of what stands in the slot `at` a value.
pub(crate) fn slot_record(layer: &Layer<'_>, facet: usize, at: f64, group: Group) -> Record {
    let mut category = layer.facets[facet].json(layer.slots.axis, at);
    // A layer with no column of categories has one slot, which has no name.
    if category == "" {
        category = Value::Null;
    }
    record([
        ("category", category),
        ("group", layer.aesthetics.group_json(group)),
    ])
}
