//! The drawing of one flower.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::diagnostic::{Code, Problem};
use crate::ir::{Paint, Shape, Stroke};
use crate::layer::{Group, Layer};
use crate::page::{Color, Path, Point, Pt};
use crate::spec::{Fraction, Points};

/// More petals than this are a solid disc at any size.
const MOST_DRAWN: usize = 180;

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

#[derive(Clone, Copy)]
pub(super) struct Colors {
    fill: Color,
    petals: Color,
}

impl Scheme {
    pub fn point_color(self, layer: &Layer<'_>) -> Color {
        match self {
            Scheme::Color => layer.aesthetics.of(Group::default()).color,
            Scheme::BlackAndWhite => layer.theme.foreground,
            Scheme::Classic => Color::hex(0x2166ac),
        }
    }

    /// The colours of one of `count` tiers, of which the first is the light one.
    pub fn colors(self, tier: usize, count: usize, layer: &Layer<'_>) -> Colors {
        let theme = layer.theme;
        let (base, far) = (self.point_color(layer), theme.paper().contrasting());
        let depth = tier as f64 / (count - 1) as f64;
        let fill = match self {
            Scheme::BlackAndWhite => Color::hex(0xd9d9d9).mixed(Color::BLACK, depth),
            Scheme::Classic if tier == 0 => {
                return Colors {
                    fill: Color::hex(0xd3e8bd),
                    petals: Color::hex(0x5c3a12),
                };
            }
            Scheme::Classic => Color::hex(0xd99a52).mixed(
                Color::hex(0x4a1c08),
                (tier - 1) as f64 / (count - 2).max(1) as f64,
            ),
            Scheme::Color if count == 2 && tier == 1 => base.mixed(far, 0.12),
            Scheme::Color if depth <= 0.7 => theme.tint(base, 0.2 + 0.8 * depth / 0.7),
            Scheme::Color => base.mixed(far, 0.62 * (depth - 0.7) / 0.3),
        };
        let is_tinted = self == Scheme::Color && fill.contrasting() == far;
        Colors {
            fill,
            petals: if is_tinted {
                base.mixed(far, 0.5)
            } else {
                fill.contrasting()
            },
        }
    }
}

impl FlowerStyle {
    /// A flower about the origin, for a bin `width` wide. One petal is a dot; the first points up.
    pub fn flower(
        &self,
        default: Colors,
        opacity: f64,
        petals: usize,
        width: Pt,
        outline: impl Fn(Pt) -> Path,
    ) -> Vec<Shape> {
        let on_own_fill = self
            .fill
            .filter(|fill| fill.alpha > 50)
            .map(Color::contrasting);
        let on_no_fill = self.fill.map(|_| {
            if default.petals == Color::WHITE {
                default.fill
            } else {
                default.petals
            }
        });
        let color = self
            .color
            .or(on_own_fill)
            .or(on_no_fill)
            .unwrap_or(default.petals)
            .faded(opacity);
        let thickness = self
            .line_width
            .map_or((width * 0.055).clamp(Pt(0.25), Pt(0.9)), |thickness| {
                thickness.0
            });
        let length = width / 2.0 * self.length.map_or(0.78, |share| share.0);
        let drawn = petals.min(MOST_DRAWN);
        let petal = |index: usize| {
            Path::line(
                Point::ORIGIN,
                Point::on_circle(length, index as f64 / drawn as f64),
            )
        };
        let petals = match petals {
            1 => Shape::new(
                Path::circle(Point::ORIGIN, thickness * 1.7),
                Paint::filled(color),
            ),
            _ => Shape::new(
                (0..drawn).map(petal).collect(),
                Stroke::new(color, thickness).round(),
            ),
        };
        // A hairline of the page between bins lets the eye tell which petals belong together.
        let gap = (width * 0.05).min(Pt(0.6));
        vec![
            Shape::new(
                outline(width - gap),
                Paint::filled(self.fill.unwrap_or(default.fill).faded(opacity)),
            ),
            petals,
        ]
    }
}

/// A note if the petals of the fullest flower would run together at their tips.
pub(super) fn legibility(petals: usize, width: Pt) -> Option<Problem> {
    let is_crowded = width * (2.45 / petals.max(6) as f64) < Pt(0.55);
    let help = if petals > 14 {
        "raise `petal_weight`"
    } else {
        "raise `bin_width`, or make the figure wider"
    };
    is_crowded.then(|| {
        Problem::note(
            Code::SmallGlyphs,
            "the flowers are too small for their petals to be counted",
        )
        .help(help)
    })
}
