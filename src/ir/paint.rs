//! How a path is filled and stroked.
//!
//! The constructors leave out a fill or a stroke that would be invisible, so it reaches no file.

use serde::Serialize;

use crate::defaults;
use crate::page::{Color, Pt};

/// A fill, a stroke over it, both or neither.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Paint {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill: Option<Color>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stroke: Option<Stroke>,
}

impl Paint {
    pub fn filled(color: Color) -> Paint {
        Paint {
            fill: color.is_visible().then_some(color),
            stroke: None,
        }
    }

    /// The fill of a tile, with a hairline of the same colour to hide the seams that antialiasing
    /// leaves between tiles. A translucent tile has none, since the overlap would show.
    pub fn seamless(color: Color) -> Paint {
        let paint = Paint::filled(color);
        if color.is_opaque() {
            paint.with_stroke(Stroke::new(color, defaults::theme::SEAM_WIDTH))
        } else {
            paint
        }
    }

    pub fn with_stroke(self, stroke: Stroke) -> Paint {
        let is_visible = stroke.color.is_visible() && stroke.width > Pt::ZERO;
        Paint {
            fill: self.fill,
            stroke: is_visible.then_some(stroke),
        }
    }
}

impl From<Stroke> for Paint {
    fn from(stroke: Stroke) -> Paint {
        Paint::default().with_stroke(stroke)
    }
}

/// The line drawn along a path.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Stroke {
    pub color: Color,
    pub width: Pt,
    /// The lengths of dashes and gaps in turn; empty for a solid line.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub dashes: Vec<Pt>,
    /// Round caps and joins, or else butt caps and mitres.
    pub is_round: bool,
}

impl Stroke {
    /// A solid line with butt caps and mitres.
    pub fn new(color: Color, width: Pt) -> Stroke {
        Stroke {
            color,
            width,
            dashes: Vec::new(),
            is_round: false,
        }
    }

    /// This stroke with round caps and joins.
    pub fn round(self) -> Stroke {
        Stroke {
            is_round: true,
            ..self
        }
    }
}
