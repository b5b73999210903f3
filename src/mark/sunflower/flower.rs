//! One sunflower as a symbol: short lines, the petals, radiating from the centre of a filled bin.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::defaults::mark::sunflower as defaults;
use crate::diagnostic::{Code, Problem};
use crate::ir::{Paint, Shape, Stroke};
use crate::mark::shared::tiling::Tile;
use crate::page::{Color, Path, Point, Pt};
use crate::spec::{Fraction, Points};

/// The most petals that can be counted at a glance, and the most in the paper's Figure 2.
pub(super) const MAX_PETALS: f64 = 14.0;

/// More petals than this are a solid disc at any size.
const MAX_DRAWN_PETALS: usize = 180;

/// The colours of one tier's flowers.
#[derive(Clone, Copy)]
pub(super) struct FlowerColors {
    pub fill: Color,
    pub petals: Color,
}

impl FlowerColors {
    /// Black or white petals, whichever stand out from the fill.
    pub fn contrasting(fill: Color) -> FlowerColors {
        FlowerColors {
            fill,
            petals: fill.contrasting(),
        }
    }
}

/// The look of one tier's flowers.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(super) struct FlowerStyle {
    /// The colour of the petals; by default one that stands out from the fill.
    color: Option<Color>,
    /// The colour of the bin.
    fill: Option<Color>,
    /// The length of a petal, as a share of half the bin's width; 0.78 by default.
    length: Option<Fraction>,
    /// The thickness of a petal.
    line_width: Option<Points>,
}

impl FlowerStyle {
    /// The colours of a scheme, as this style changes them.
    pub fn colors(&self, scheme: FlowerColors, opacity: f64) -> FlowerColors {
        let default_petals = match self.fill {
            Some(fill) if fill.alpha > defaults::MAX_CLEAR_ALPHA => fill.contrasting(),
            // White petals would vanish on a clear fill, so they take the colour that it replaces.
            Some(_) if scheme.petals == Color::WHITE => scheme.fill,
            _ => scheme.petals,
        };
        FlowerColors {
            fill: self.fill.unwrap_or(scheme.fill).faded(opacity),
            petals: self.color.unwrap_or(default_petals).faded(opacity),
        }
    }

    /// A flower about the origin, in a bin that is `width` wide.
    pub fn symbol(&self, petals: usize, colors: FlowerColors, tile: Tile, width: Pt) -> Vec<Shape> {
        // Bins meet, since a gap or an outline between them would look like a petal.
        let background = Shape::new(tile.outline(width), Paint::seamless(colors.fill));
        vec![background, self.petals(petals, colors.petals, width)]
    }

    /// Evenly spaced petals, of which the first points up. As in the paper, one petal is a dot.
    fn petals(&self, count: usize, color: Color, bin_width: Pt) -> Shape {
        let thickness = match self.line_width {
            Some(thickness) => thickness.0,
            None => (bin_width * defaults::PETAL_THICKNESS)
                .clamp(defaults::MIN_PETAL_THICKNESS, defaults::MAX_PETAL_THICKNESS),
        };
        if count == 1 {
            let dot = Path::circle(Point::ORIGIN, thickness * defaults::DOT_RADIUS);
            return Shape::new(dot, Paint::filled(color));
        }

        let fraction = self
            .length
            .map_or(defaults::PETAL_LENGTH, |length| length.0);
        let length = bin_width / 2.0 * fraction;
        let drawn = count.min(MAX_DRAWN_PETALS);
        let lines = (0..drawn)
            .map(|index| Point::on_circle(length, index as f64 / drawn as f64))
            .map(|tip| Path::line(Point::ORIGIN, tip))
            .collect();
        Shape::new(lines, Stroke::new(color, thickness).round())
    }
}

/// A note if a flower of so many petals would have them run together at their tips.
pub(super) fn crowding_note(petals: usize, bin_width: Pt) -> Option<Problem> {
    /// The way round the tips of petals of the default length, over the bin's width: 0.78 π.
    const CIRCUMFERENCE: f64 = 2.45;
    /// A flower with no room for this many petals is too small, however few it has.
    const MIN_PETALS: usize = 6;

    let tip_spacing = bin_width * (CIRCUMFERENCE / petals.max(MIN_PETALS) as f64);
    let is_crowded = tip_spacing < defaults::MIN_TIP_SPACING;
    if !is_crowded {
        return None;
    }

    let message = "the flowers are too small for their petals to be counted";
    let help = if petals as f64 > MAX_PETALS {
        "raise `petal_weight`"
    } else {
        "raise `bin_width`, or make the figure wider"
    };
    Some(Problem::note(Code::SmallGlyphs, message).help(help))
}
