//! Text that has been shaped and positioned, so that a back end has nothing to measure.

use std::sync::Arc;

use serde::Serialize;

use crate::font::{Direction, Face, Glyph};
use crate::page::{Color, Point, Pt};

/// One line of text.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Text {
    /// The point on the baseline that the line is aligned to, and turned about.
    pub anchor: Point,
    pub align: Align,
    /// Degrees clockwise.
    pub rotation: f64,
    /// The length of the line along its baseline.
    pub width: Pt,
    pub color: Color,
    pub runs: Vec<Run>,
}

/// Glyphs of one face and size.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Run {
    /// The characters that the glyphs stand for.
    pub text: String,
    pub face: Arc<Face>,
    pub size: Pt,
    /// Where the run starts, from the start of the line's baseline.
    pub offset: Point,
    /// The glyphs are in visual order either way. Only live text, which a viewer shapes, needs
    /// this.
    #[serde(skip)]
    pub direction: Direction,
    pub glyphs: Arc<[Glyph]>,
}

/// Which part of a thing lies at its anchor, as in SVG's `text-anchor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

impl Align {
    /// The fraction of a thing's length that lies before its anchor, like ggplot2's `hjust`.
    pub fn fraction(self) -> f64 {
        match self {
            Align::Start => 0.0,
            Align::Middle => 0.5,
            Align::End => 1.0,
        }
    }
}
