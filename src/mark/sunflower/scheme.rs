//! The default colours of the points, and of each tier's fill and petals.
//!
//! In every scheme, fuller bins have stronger fills, so that the plot shows the density from a
//! distance.

use schemars::JsonSchema;
use serde::Deserialize;

use super::flower::FlowerColors;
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
    let paper = layer.theme.paper();

    let further_tiers = (last_tier - DARK) as f64;
    let last_depth =
        (defaults::DARK_DEPTH + defaults::DEPTH_PER_TIER * further_tiers).min(defaults::MAX_DEPTH);
    let step = (last_depth - defaults::LIGHT_DEPTH) / last_tier as f64;
    let fill = at_depth(color, defaults::LIGHT_DEPTH + step * tier as f64, paper);

    // Petals are deeper than their fill for as long as they can be read.
    let deep_end = paper.contrasting();
    let shade = color.mixed(deep_end, defaults::PETAL_SHADE);
    let petals = if shade.contrast_ratio(fill) >= defaults::MIN_SHADE_CONTRAST {
        shade
    } else if deep_end.contrast_ratio(fill) >= defaults::MIN_PETAL_CONTRAST {
        deep_end
    } else {
        deep_end.contrasting()
    };
    FlowerColors { fill, petals }
}

/// The tint or shade of a colour whose lightness is `depth` of the way from the paper's to its
/// opposite.
fn at_depth(color: Color, depth: f64, paper: Color) -> Color {
    /// Finer steps would be lost in channels of eight bits.
    const STEPS: u8 = 255;

    let deep_end = paper.contrasting();
    let full_range = lightness(deep_end) - lightness(paper);
    let depth_of = |color: Color| (lightness(color) - lightness(paper)) / full_range;

    let toward = if depth_of(color) > depth {
        paper
    } else {
        deep_end
    };
    let miss = |mix: &Color| (depth_of(*mix) - depth).abs();
    let mixes = (0..=STEPS).map(|step| color.mixed(toward, f64::from(step) / f64::from(STEPS)));
    mixes
        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
        .unwrap_or(color)
}

/// CIE lightness L*, from 0 for black to 100 for white. Equal steps in it look equal.
fn lightness(color: Color) -> f64 {
    /// Below this luminance, the cube root gives way to a straight line.
    const KNEE: f64 = 0.008_856;

    let luminance = color.luminance();
    if luminance > KNEE {
        116.0 * libm::cbrt(luminance) - 16.0
    } else {
        903.3 * luminance
    }
}
