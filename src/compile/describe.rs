//! What a figure says about itself: a sentence for screen readers, and a summary for `plotc diff`.

use serde_json::{Map, Value, json};

use super::Laid;
use super::assemble::AssembledPlot;
use crate::base::number;
use crate::diagnostic::wording::joined;
use crate::layout::Plot;
use crate::page::Axis;
use crate::scale::PageScale;
use crate::spec::Channel;
use crate::text::RichText;

/// The version of the summary. Figures that users have stored must stay readable.
const SUMMARY_FORMAT: u32 = 1;

pub(super) fn title_and_description(laid: &Laid<'_>) -> (String, String) {
    let sentences: Vec<String> = laid
        .plots
        .iter()
        .zip(&laid.composition.plots)
        .map(|(plot, composed)| sentence(plot, composed))
        .collect();
    let alt = laid
        .checked
        .figure
        .alt
        .as_ref()
        .map(|alt| RichText::markup(alt).to_string());
    let generated = match &sentences[..] {
        [only] => only.clone(),
        several => format!("Figure of {} panels", several.len()),
    };
    let title = laid
        .composition
        .title
        .as_ref()
        .map(RichText::to_string)
        .or(alt.clone())
        .unwrap_or(generated);
    (title, alt.unwrap_or_else(|| sentences.join(". ") + "."))
}

fn sentence(plot: &AssembledPlot<'_>, composed: &Plot<'_>) -> String {
    let mut kinds: Vec<String> = Vec::new();
    for kind in plot
        .bound
        .layers
        .iter()
        .map(|layer| layer.checked.definition.plot.to_owned())
    {
        kinds.extend((!kinds.contains(&kind)).then_some(kind));
    }
    let mut text = joined(&kinds, "and");
    text[..1].make_ascii_uppercase();
    let titles: Vec<String> = [&composed.axis_titles.y, &composed.axis_titles.x]
        .into_iter()
        .flatten()
        .map(RichText::to_string)
        .collect();
    if !titles.is_empty() {
        text += &format!(" of {}", titles.join(" against "));
    }
    if let Some(field) = plot
        .bound
        .layers
        .iter()
        .find_map(|layer| layer.fields.get(&Channel::Color))
    {
        text += &format!(", by {}", RichText::plain(&field.name));
    }
    let facets: Vec<String> = plot
        .facets
        .cells
        .iter()
        .take(1)
        .flat_map(|cell| &cell.values)
        .map(|(column, _)| RichText::plain(column).to_string())
        .collect();
    if !facets.is_empty() {
        text += &format!(", with a panel for each {}", joined(&facets, "and"));
    }
    composed
        .tag
        .as_ref()
        .map_or(text.clone(), |tag| format!("{tag}: {text}"))
}

pub(super) fn summary(laid: &Laid<'_>) -> Value {
    let mut panels = Vec::new();
    for ((plot, composed), fitted) in laid
        .plots
        .iter()
        .zip(&laid.composition.plots)
        .zip(&laid.page.plots)
    {
        let counts: Vec<_> = (0..plot.layers.len())
            .map(|layer| plot.row_counts(layer))
            .collect();
        for (facet, cell) in plot.facets.cells.iter().enumerate() {
            let mut panel = Map::new();
            let name: Vec<String> = composed
                .tag
                .iter()
                .map(RichText::to_string)
                .chain(cell.values.iter().map(|(_, level)| level.clone()))
                .collect();
            panel.extend((!name.is_empty()).then(|| ("name".to_owned(), name.join(" ").into())));
            panel.extend(
                Axis::BOTH
                    .into_iter()
                    .filter(|_| !composed.is_bare)
                    .map(|axis| {
                        (
                            axis.name().to_owned(),
                            axis_summary(&fitted.panels[facet].scales[axis]),
                        )
                    }),
            );
            let layer = |index: usize| {
                let count = &counts[index][facet];
                let mut layer = json!({"mark": plot.bound.layers[index].checked.definition.name, "rows": number::json(count.used), "dropped": number::json(count.dropped)});
                let params = fitted.drawings[index].params(facet);
                if !params.is_empty() {
                    layer["params"] = params.into();
                }
                layer
            };
            panel.insert(
                "layers".to_owned(),
                (0..plot.layers.len()).map(layer).collect(),
            );
            panels.push(Value::from(panel));
        }
    }
    shortened(json!({"plotc_format": SUMMARY_FORMAT, "panels": panels}))
}

/// `page` is where the two ends of the domain are, by which a place can be turned back into a value.
fn axis_summary(page_scale: &PageScale) -> Value {
    let (scale, ends) = (
        &page_scale.scale,
        [page_scale.scale.domain.low, page_scale.scale.domain.high],
    );
    match scale.kind.levels() {
        Some(levels) => json!({"scale": scale.kind.name(), "levels": levels.names}),
        None => {
            let domain = ends.map(|end| {
                scale
                    .kind
                    .json(number::significant(scale.kind.transform().inverse(end), 14))
            });
            json!({"scale": scale.kind.name(), "domain": domain, "page": ends.map(|end| page_scale.at_transformed(end))})
        }
    }
}

/// Rounds fractions to six digits, and makes text fit for XML.
fn shortened(value: Value) -> Value {
    match value {
        Value::Number(number) if number.is_f64() => {
            number::json(number::significant(number.as_f64().unwrap_or_default(), 6))
        }
        Value::String(text) => RichText::plain(&text).to_string().into(),
        Value::Array(items) => items.into_iter().map(shortened).collect(),
        Value::Object(entries) => Value::Object(
            entries
                .into_iter()
                .map(|(key, item)| (RichText::plain(&key).to_string(), shortened(item)))
                .collect(),
        ),
        other => other,
    }
}
