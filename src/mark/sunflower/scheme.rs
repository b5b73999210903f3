//! The default colours of the points, and of each tier's fill and petals.
//!
//! In every scheme, fuller bins have stronger fills, so that the plot shows the density from a
//! distance.

use schemars::JsonSchema;
use serde::Deserialize;

use super::tiers::{DARK, LIGHT};
use crate::defaults::mark::sunflower as defaults;
use crate::layer::Layer;
use crate::page::Color;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Scheme {
    /// Tints and shades of the layer's colour, stronger as bins are fuller.
    #[default]
    Color,
    /// The paper's scheme for print: black on grey, then white on black.
    BlackAndWhite,
    /// The paper's colours: blue points, brown on green, then black on brown.
    Classic,
}

/// The colours of one tier's flowers.
#[derive(Clone, Copy)]
pub(super) struct FlowerColors {
    pub fill: Color,
    pub petals: Color,
}

impl FlowerColors {
    /// Black or white petals, whichever stand out from the fill.
    fn contrasting(fill: Color) -> FlowerColors {
        FlowerColors {
            fill,
            petals: fill.contrasting(),
        }
    }
}

impl Scheme {
    pub fn point_color(self, layer: &Layer<'_>) -> Color {
        match self {
            Scheme::Color => layer.aesthetics.base().color,
            Scheme::BlackAndWhite => layer.theme.foreground,
            Scheme::Classic => defaults::CLASSIC_POINTS,
        }
    }

    /// The colours of the tier at an index, among `tier_count` in all.
    pub fn flower_colors(self, tier: usize, tier_count: usize, layer: &Layer<'_>) -> FlowerColors {
        let last_tier = tier_count - 1;
        match self {
            Scheme::Color => tint_or_shade(tier, last_tier, layer),
            Scheme::BlackAndWhite => {
                let depth = tier as f64 / last_tier as f64;
                FlowerColors::contrasting(defaults::PRINT_LIGHT_FILL.mixed(Color::BLACK, depth))
            }
            Scheme::Classic if tier == LIGHT => FlowerColors {
                fill: defaults::CLASSIC_LIGHT_FILL,
                petals: defaults::CLASSIC_LIGHT_PETALS,
            },
            Scheme::Classic => {
                let depth = (tier - DARK) as f64 / (last_tier - DARK).max(1) as f64;
                let fill = defaults::CLASSIC_DARK_FILL.mixed(defaults::CLASSIC_DARKEST_FILL, depth);
                FlowerColors::contrasting(fill)
            }
        }
    }
}

/// A tier's colours on the way from a pale tint of the layer's colour to a deep shade of it.
fn tint_or_shade(tier: usize, last_tier: usize, layer: &Layer<'_>) -> FlowerColors {
    let color = layer.aesthetics.base().color;
    let deep_end = layer.theme.paper().contrasting();
    let depth = tier as f64 / last_tier as f64;

    let fill = if tier == DARK && last_tier == DARK {
        color.mixed(deep_end, defaults::DARK_SHADE)
    } else if depth <= defaults::TINTED_SPAN {
        let gain = (1.0 - defaults::PALEST_TINT) * depth / defaults::TINTED_SPAN;
        layer.theme.tint(color, defaults::PALEST_TINT + gain)
    } else {
        let past_tints = depth - defaults::TINTED_SPAN;
        let shade = defaults::DEEPEST_SHADE * past_tints / defaults::SHADED_SPAN;
        color.mixed(deep_end, shade)
    };

    let is_pale = fill.contrasting() == deep_end;
    if is_pale {
        let petals = color.mixed(deep_end, defaults::PETAL_SHADE);
        FlowerColors { fill, petals }
    } else {
        FlowerColors::contrasting(fill)
    }
}
