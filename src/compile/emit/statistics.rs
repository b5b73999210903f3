//! The numbers that a figure draws, as `plotc stats` prints them.

use serde_json::{Map, Value, json};

use super::{LaidOutFigure, LaidOutPlot};
use crate::base::number;
use crate::render;

/// The numbers behind a figure: an entry for each layer in each panel.
#[derive(Clone, Debug)]
pub struct Statistics {
    layers: Vec<Value>,
}

impl Statistics {
    pub(in crate::compile) fn new(figure: &LaidOutFigure<'_>) -> Statistics {
        let mut layers = Vec::new();
        let mut first_panel = 0;
        for plot in &figure.plots {
            layers.extend(entries(plot, first_panel));
            first_panel += plot.fitted.panels.len();
        }
        Statistics { layers }
    }

    /// All of it as JSON: `{"layers": [{"mark", "panel", "rows", "params", "table"}]}`.
    pub fn to_json(&self) -> String {
        render::to_json(&json!({"layers": self.layers}))
    }

    /// The table of one entry, counted from 0, as CSV. A cell that holds a list holds it as JSON.
    pub fn to_csv(&self, layer: usize) -> Option<String> {
        let table = self.layers.get(layer)?["table"].as_array()?;
        let rows: Vec<&Map<String, Value>> = table.iter().filter_map(Value::as_object).collect();
        let Some(first) = rows.first() else {
            return Some(String::new());
        };

        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(first.keys()).ok()?;
        for row in &rows {
            let cells = first
                .keys()
                .map(|name| row.get(name).map(csv_cell).unwrap_or_default());
            writer.write_record(cells).ok()?;
        }
        String::from_utf8(writer.into_inner().ok()?).ok()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn layer_count(&self) -> usize {
        self.layers.len()
    }
}

/// The entries of one plot, panel by panel. Panels are numbered through the whole figure.
fn entries(plot: &LaidOutPlot<'_>, first_panel: usize) -> Vec<Value> {
    let grid = &plot.resolved.grid;
    let row_counts: Vec<_> = plot
        .layers
        .iter()
        .map(|layer| layer.resolved.row_counts(grid))
        .collect();

    let mut entries = Vec::new();
    for facet in 0..grid.facets.len() {
        let panel = panel_json(plot, facet, first_panel + facet);
        for (layer, counts) in plot.layers.iter().zip(&row_counts) {
            // In a matrix, each layer has only the diagonal or only the other cells.
            let rows = &counts[facet];
            if plot.resolved.faceting.is_matrix() && rows.used + rows.dropped == 0.0 {
                continue;
            }
            let mut entry = json!({
                "mark": layer.resolved.mark_name(),
                "panel": panel,
                "rows": {"used": number::json(rows.used), "dropped": number::json(rows.dropped)},
                "params": layer.drawing.params(facet),
            });
            // The table may be large, and `json!` would copy it.
            entry["table"] = layer.drawing.table(facet).into_iter().collect();
            entries.push(entry);
        }
    }
    entries
}

fn panel_json(plot: &LaidOutPlot<'_>, facet: usize, index: usize) -> Value {
    let mut levels = Map::new();
    for level in &plot.resolved.grid.facets[facet].levels {
        levels.insert(level.column.clone(), level.name.as_str().into());
    }
    let frame = plot.fitted.panels[facet].frame;
    let mut panel =
        json!({"index": index, "facet": levels, "width": frame.width(), "height": frame.height()});
    if let Some(trend) = plot.resolved.trend {
        panel["trend"] = json!({"frequency": trend.frequency, "aspect": trend.aspect});
    }
    panel
}

fn csv_cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        // The apostrophe makes a spreadsheet keep it as text.
        Value::String(text) if would_run_as_formula(text) => format!("'{text}"),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

fn would_run_as_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '\t', '\r']) && text.parse::<f64>().is_err()
}
