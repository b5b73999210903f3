//! Defaults of appearance that depend on a layer's rows, or on the layers around it.

use crate::defaults::symbol as defaults;
use crate::draw::Appearance;
use crate::layer::Layer;
use crate::page::{Color, Pt};

/// An appearance in the `fallback` colour, unless a channel, a name or the style gives the layer
/// one.
pub(crate) fn with_fallback_color(
    layer: &Layer<'_>,
    appearance: &Appearance,
    fallback: Color,
) -> Appearance {
    let aesthetics = &layer.aesthetics;
    let has_own_color =
        aesthetics.color.is_some() || aesthetics.name.is_some() || aesthetics.style.color.is_some();
    if has_own_color {
        *appearance
    } else {
        Appearance {
            color: fallback,
            ..*appearance
        }
    }
}

/// The appearance of a curve, in the theme's accent if data of its own colour lie under it.
pub(crate) fn accented(layer: &Layer<'_>, appearance: &Appearance) -> Appearance {
    let has_data_color = layer.aesthetics.default_color == layer.theme.ink;
    if layer.siblings.has_data_under && has_data_color {
        with_fallback_color(layer, appearance, layer.theme.accent())
    } else {
        *appearance
    }
}

/// The appearance of an annotation: a grey of some `tone`, unless the layer has a colour of its
/// own.
pub(crate) fn muted(layer: &Layer<'_>, tone: f64) -> Appearance {
    with_fallback_color(layer, &layer.aesthetics.base(), layer.theme.tone(tone))
}

/// The diameter of a layer's points, which is smaller where they are many or the panels are small.
pub(crate) fn point_size(layer: &Layer<'_>) -> Pt {
    if let Some(size) = layer.theme.point_size {
        return size;
    }

    let rows = layer.max_rows();
    let step = defaults::POINT_SIZES
        .iter()
        .find(|step| rows < step.below_rows);
    let diameter = step.map_or(defaults::SMALLEST_POINT, |step| step.diameter);

    let are_few = rows < defaults::POINT_SIZES[0].below_rows;
    let grid_scale = match layer.facets.len() {
        4..9 if !are_few => defaults::POINT_SCALE_IN_SMALL_GRID,
        9.. if !are_few => defaults::POINT_SCALE_IN_LARGE_GRID,
        _ => 1.0,
    };
    let font_scale = layer.theme.font_size / defaults::POINT_SIZES_FONT;
    diameter * grid_scale * font_scale
}
