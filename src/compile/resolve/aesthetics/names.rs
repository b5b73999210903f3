//! Layers that have a `name`: their order in the legend, and what tells them apart.

use super::color::palette_colors;
use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::defaults::palette as defaults;
use crate::layer::LayerName;
use crate::page::Color;
use crate::spec::Channel;
use crate::text::RichText;
use crate::theme::Theme;

/// A layer's name, if it has one, ranked among those of all the `plots`.
pub(super) fn of_layer(layer: &SelectedLayer<'_>, plots: &[SelectedPlot<'_>]) -> Option<LayerName> {
    let name = layer.checked.spec.name.as_ref()?;
    let all_layers = plots.iter().flat_map(|plot| &plot.layers);
    let lookalikes = all_layers
        .clone()
        .filter(|other| could_be_confused(layer, other));
    Some(LayerName {
        label: RichText::markup(name),
        rank: rank(name, all_layers),
        variant: rank(name, lookalikes),
    })
}

/// How many other names come before the first use of one, among some layers.
fn rank<'a>(name: &str, layers: impl Iterator<Item = &'a SelectedLayer<'a>>) -> usize {
    let mut earlier: Vec<&str> = Vec::new();
    for other in layers.filter_map(|layer| layer.checked.spec.name.as_ref()) {
        if other.as_str() == name {
            return earlier.len();
        }
        if !earlier.contains(&other.as_str()) {
            earlier.push(other);
        }
    }
    0
}

/// Whether two layers both draw lines, or both symbols, and the spec has not chosen a colour for
/// the other.
fn could_be_confused(layer: &SelectedLayer<'_>, other: &SelectedLayer<'_>) -> bool {
    let both_heed = |key: &str| {
        layer.checked.definition.style.contains(&key)
            && other.checked.definition.style.contains(&key)
    };
    let has_chosen_color = other
        .checked
        .spec
        .style
        .as_ref()
        .is_some_and(|style| style.color.is_some());
    !has_chosen_color && (both_heed("dash") || both_heed("shape"))
}

/// The colour of a layer where no channel or style gives one. `taken` colours of the palette are in
/// use by the plot's channels.
pub(super) fn default_color(
    name: Option<&LayerName>,
    plot: &SelectedPlot<'_>,
    taken: usize,
    theme: &Theme,
) -> Color {
    let has_color_channel = |layer: &SelectedLayer<'_>| layer.fields.get(Channel::Color).is_some();
    let is_named = |layer: &SelectedLayer<'_>| layer.checked.spec.name.is_some();
    let has_colored_groups = plot.layers.iter().any(has_color_channel);
    let named_layers = plot
        .layers
        .iter()
        .filter(|layer| is_named(layer) && !has_color_channel(layer));

    // Beside coloured groups a layer is neutral, unless several named ones must be told apart.
    let index = match name {
        Some(name) if has_colored_groups && named_layers.count() > 1 => taken + name.rank,
        _ if has_colored_groups => return theme.tone(defaults::NEUTRAL_TONE),
        None => return theme.ink,
        Some(name) if plot.layers.iter().all(is_named) => name.rank,
        // The layers with no name have the first colour.
        Some(name) => name.rank + 1,
    };
    palette_colors(&theme.palette, index + 1)[index]
}
