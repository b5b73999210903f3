//! The numbers that a figure draws, as `plotc stats` prints them.

use serde_json::{Map, Value, json};

use super::Laid;
use crate::base::number;
use crate::render;

/// The numbers behind a figure: an entry for each layer in each panel.
#[derive(Clone, Debug)]
pub struct Statistics {
    layers: Vec<Value>,
}

impl Statistics {
    pub(super) fn new(laid: &Laid<'_>) -> Statistics {
        let (mut layers, mut index) = (Vec::new(), 0);
        for (plot, fitted) in laid.plots.iter().zip(&laid.page.plots) {
            let counts: Vec<_> = (0..plot.layers.len())
                .map(|layer| plot.row_counts(layer))
                .collect();
            for (facet, (cell, panel)) in plot.facets.cells.iter().zip(&fitted.panels).enumerate() {
                let levels: Map<String, Value> = cell
                    .values
                    .iter()
                    .map(|(column, level)| (column.clone(), level.as_str().into()))
                    .collect();
                for ((layer, drawing), counts) in
                    plot.bound.layers.iter().zip(&fitted.drawings).zip(&counts)
                {
                    let is_elsewhere = counts[facet].used + counts[facet].dropped == 0.0
                        && plot.bound.faceting.pairs.is_some();
                    if is_elsewhere {
                        continue;
                    }
                    let mut entry = json!({
                        "mark": layer.checked.definition.name,
                        "panel": {"index": index, "facet": levels, "width": panel.frame.width(), "height": panel.frame.height()},
                        "rows": {"used": number::json(counts[facet].used), "dropped": number::json(counts[facet].dropped)},
                        "params": drawing.params(facet),
                    });
                    if let Some(trend) = &plot.bound.trend {
                        entry["panel"]["trend"] =
                            json!({"frequency": trend.frequency, "aspect": trend.ratio});
                    }
                    entry["table"] = drawing.table(facet).into_iter().collect();
                    layers.push(entry);
                }
                index += 1;
            }
        }
        Statistics { layers }
    }

    /// All of it as JSON: `{"layers": [{"mark", "panel", "rows", "params", "table"}]}`.
    pub fn to_json(&self) -> String {
        render::to_json(&json!({"layers": self.layers}))
    }

    pub(crate) fn layer_count(&self) -> usize {
        self.layers.len()
    }

    /// The table of one entry, counted from 0, as CSV. A cell that holds a list holds it as JSON.
    pub fn to_csv(&self, layer: usize) -> Option<String> {
        let rows: Vec<&Map<String, Value>> = self.layers.get(layer)?["table"]
            .as_array()?
            .iter()
            .filter_map(Value::as_object)
            .collect();
        let names: Vec<&String> = rows
            .first()
            .map(|first| first.keys().collect())
            .unwrap_or_default();
        let mut writer = csv::Writer::from_writer(Vec::new());
        if !names.is_empty() {
            writer.write_record(&names).ok()?;
        }
        for row in rows {
            writer
                .write_record(
                    names
                        .iter()
                        .map(|name| row.get(*name).map(cell).unwrap_or_default()),
                )
                .ok()?;
        }
        String::from_utf8(writer.into_inner().ok()?).ok()
    }
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        // A spreadsheet would run such text as a formula.
        Value::String(text)
            if text.starts_with(['=', '+', '-', '@', '\t', '\r'])
                && text.parse::<f64>().is_err() =>
        {
            format!("'{text}")
        }
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
