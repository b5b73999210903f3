//! What the marks that annotate the data share: the facets and places that the spec names, and
//! their text.

mod facets;

pub(crate) use facets::{FacetChoice, chosen_panels, nowhere_drawn, repeated_text};

use super::appearance::muted;
use crate::defaults::label::ANNOTATION_TONE;
use crate::diagnostic::{Problem, Spanned};
use crate::draw::{Backdrop, Canvas};
use crate::layer::{Layer, PerPanel};
use crate::page::{Axis, Pt};
use crate::spec::Markup;
use crate::text::{Block, RichText, TextStyle};

/// A value that the spec names on an axis, in each panel. A category has its own place in each
/// panel of a free scale, and is NaN in one that lacks it.
pub(crate) fn read_in_panels(
    layer: &Layer<'_>,
    axis: Axis,
    text: &Spanned<String>,
) -> Result<PerPanel<f64>, Problem> {
    // The plot as a whole must have it.
    layer.axes[axis].read(text)?;
    let panels = layer.facets.iter().map(|rows| &rows.panel);
    Ok(panels
        .map(|panel| panel.axes[axis].read(text).unwrap_or(f64::NAN))
        .collect())
}

/// Whether the spec states the colour of an annotation, which then stays whatever is under it.
pub(crate) fn has_stated_color(layer: &Layer<'_>) -> bool {
    layer.aesthetics.style.color.is_some()
}

/// What an annotation must stand out from, unless its colour is stated.
pub(crate) fn backdrop(layer: &Layer<'_>, canvas: &Canvas<'_>) -> Option<Backdrop> {
    if has_stated_color(layer) {
        return None;
    }
    Some(canvas.backdrop(layer.theme.paper()))
}

/// An annotation's text, wrapped to a `width`, in the colour and size of the layer's style.
pub(crate) fn set_text(layer: &Layer<'_>, text: &Markup, width: Pt) -> Block {
    let theme = layer.theme;
    let appearance = muted(layer, ANNOTATION_TONE);
    // A named layer has a colour of the palette, which may be too pale for letters.
    let color = if layer.aesthetics.name.is_some() {
        theme.legible(appearance.color)
    } else {
        appearance.color
    };
    let size = appearance.size.unwrap_or(theme.label().size);
    theme.text.wrap(
        &RichText::markup(text),
        TextStyle {
            color,
            size,
            ..theme.label()
        },
        width,
    )
}
