//! The back ends: each takes the glyph IR, and gives the bytes of one format.
//!
//! A back end knows only the IR and fonts. All of them round coordinates to a hundredth of a point,
//! so the formats agree.

mod json;
mod outline;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
mod png;
#[cfg(any(feature = "pdf", feature = "png"))]
mod single_precision;
mod svg;

pub(crate) use self::json::to_json;
#[cfg(feature = "pdf")]
pub(crate) use self::pdf::to_pdf;
#[cfg(feature = "png")]
pub(crate) use self::png::to_png;
pub(crate) use self::svg::to_svg;
use crate::ir::Text;
use crate::page::{Point, Pt};

/// The step from the start of a line of text to its anchor, before any rotation.
fn anchor_offset(text: &Text) -> Point {
    Point::new(text.width * text.align.fraction(), Pt::ZERO)
}
