//! What a screen reader says of a figure.

use super::{LaidOutFigure, LaidOutPlot};
use crate::diagnostic::wording::joined;
use crate::spec::Channel;
use crate::text::RichText;

pub(super) struct AltText {
    pub title: String,
    pub description: String,
}

/// The spec's own `title` and `alt`, or else a sentence made for each plot.
pub(super) fn of_figure(figure: &LaidOutFigure<'_>) -> AltText {
    let sentences: Vec<String> = figure.plots.iter().map(sentence).collect();
    let alt = figure
        .checked
        .spec
        .alt
        .as_ref()
        .map(|alt| RichText::markup(alt).to_string());

    let title = match (&figure.composition.title, &alt, sentences.as_slice()) {
        (Some(title), _, _) => title.to_string(),
        (None, Some(alt), _) => alt.clone(),
        (None, None, [only]) => only.clone(),
        (None, None, several) => format!("Figure of {} panels", several.len()),
    };
    let description = alt.unwrap_or_else(|| sentences.join(". ") + ".");
    AltText { title, description }
}

/// Such as "a: Scatter plot of mass against length, by species, with a panel for each island".
fn sentence(plot: &LaidOutPlot<'_>) -> String {
    let layers = &plot.resolved.layers;
    let mut plot_types: Vec<String> = Vec::new();
    for layer in layers {
        let plot_type = layer.source.checked.definition.plot.to_owned();
        if !plot_types.contains(&plot_type) {
            plot_types.push(plot_type);
        }
    }
    let mut text = joined(&plot_types, "and");
    text[..1].make_ascii_uppercase();

    let titles = &plot.composed.axis_titles;
    match (&titles.y, &titles.x) {
        (Some(y), Some(x)) => text += &format!(" of {y} against {x}"),
        (Some(only), None) | (None, Some(only)) => text += &format!(" of {only}"),
        (None, None) => {}
    }

    if let Some(color) = layers
        .iter()
        .find_map(|layer| layer.source.fields.get(Channel::Color))
    {
        text += &format!(", by {}", RichText::plain(&color.name));
    }

    let levels = &plot.resolved.grid.facets[0].levels;
    if !levels.is_empty() {
        let columns: Vec<String> = levels
            .iter()
            .map(|level| RichText::plain(&level.column).to_string())
            .collect();
        text += &format!(", with a panel for each {}", joined(&columns, "and"));
    }

    match &plot.composed.tag {
        Some(tag) => format!("{tag}: {text}"),
        None => text,
    }
}
