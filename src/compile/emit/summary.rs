//! The summary that an SVG carries, from which `plotc diff` speaks of domains, rows and parameters.

use serde_json::{Map, Value, json};

use super::figure::LaidOutLayer;
use super::{LaidOutFigure, LaidOutPlot};
use crate::base::number;
use crate::compile::resolve::RowCount;
use crate::page::Axis;
use crate::scale::PageScale;
use crate::text::RichText;

/// The version of the summary. Figures that users have stored must stay readable.
const SUMMARY_FORMAT: u32 = 1;
/// Fractions are cut to this many significant digits, which keeps the file's diffs short.
const DIGITS: usize = 6;

pub(super) fn of_figure(figure: &LaidOutFigure<'_>) -> Value {
    let panels: Vec<Value> = figure.plots.iter().flat_map(of_panels).collect();
    for_storage(json!({"plotc_format": SUMMARY_FORMAT, "panels": panels}))
}

fn of_panels(plot: &LaidOutPlot<'_>) -> Vec<Value> {
    let grid = &plot.resolved.grid;
    let row_counts: Vec<_> = plot
        .layers
        .iter()
        .map(|layer| layer.resolved.row_counts(grid))
        .collect();

    let mut summaries = Vec::new();
    for (facet, panel) in plot.fitted.panels.iter().enumerate() {
        let mut summary = Map::new();

        // A panel is known by its plot's tag and its facet's levels.
        let tag = plot.composed.tag.iter().map(RichText::to_string);
        let levels = grid.facets[facet]
            .levels
            .iter()
            .map(|level| level.name.clone());
        let name: Vec<String> = tag.chain(levels).collect();
        if !name.is_empty() {
            summary.insert("name".to_owned(), name.join(" ").into());
        }

        if !plot.composed.is_bare {
            for axis in Axis::BOTH {
                summary.insert(axis.name().to_owned(), of_axis(&panel.scales[axis]));
            }
        }

        let mut layers = Vec::new();
        for (layer, counts) in plot.layers.iter().zip(&row_counts) {
            layers.push(of_layer(layer, facet, &counts[facet]));
        }
        summary.insert("layers".to_owned(), layers.into());
        summaries.push(summary.into());
    }
    summaries
}

/// `page` is where the two ends of the domain are, by which a place can be turned back into a
/// value.
fn of_axis(scale: &PageScale) -> Value {
    let kind = scale.kind();
    if let Some(levels) = kind.levels() {
        return json!({"scale": kind.name(), "levels": levels.names});
    }
    let domain = scale.domain();
    json!({
        "scale": kind.name(),
        "domain": [kind.transformed_json(domain.low), kind.transformed_json(domain.high)],
        "page": [scale.at_transformed(domain.low), scale.at_transformed(domain.high)],
    })
}

fn of_layer(layer: &LaidOutLayer<'_>, facet: usize, rows: &RowCount) -> Value {
    let mut summary = json!({
        "mark": layer.resolved.mark_name(),
        "rows": number::json(rows.used),
        "dropped": number::json(rows.dropped),
    });
    let params = layer.drawing.params(facet);
    if !params.is_empty() {
        summary["params"] = params.into();
    }
    summary
}

/// Shortens every fraction, and takes from every text the characters that XML cannot hold.
fn for_storage(value: Value) -> Value {
    let cleaned = |text: &str| RichText::plain(text).to_string();
    match value {
        Value::Number(fraction) if fraction.is_f64() => number::json(number::significant(
            fraction.as_f64().unwrap_or_default(),
            DIGITS,
        )),
        Value::String(text) => cleaned(&text).into(),
        Value::Array(items) => items.into_iter().map(for_storage).collect(),
        Value::Object(entries) => Value::Object(
            entries
                .into_iter()
                .map(|(key, item)| (cleaned(&key), for_storage(item)))
                .collect(),
        ),
        other => other,
    }
}
