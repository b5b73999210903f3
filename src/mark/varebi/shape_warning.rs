//! The warning for a `point_shape` that leaves the figure as it would be with squares.

use super::stamp::{PointShape, Stamp};
use crate::diagnostic::{Code, Problem, Spanned};

/// A small stamp covers its whole square, whatever its shape. The shape then changes no ink, and
/// shows only in points that are drawn with a smooth outline.
pub(super) fn of(shape: &Spanned<PointShape>, stamp: &Stamp, has_points: bool) -> Option<Problem> {
    if !stamp.fills_its_square() {
        return None;
    }
    let (message, help) = match shape.value {
        PointShape::Plus | PointShape::Cross => (
            "at this `point_size`, the shape fills its square of pixels",
            "give `point_size: 3` or more",
        ),
        PointShape::Circle | PointShape::Diamond if !has_points => (
            "`point_shape` has no effect, since no bin shows its points",
            "remove it, or raise `bins` or `overplot`",
        ),
        PointShape::Circle | PointShape::Diamond | PointShape::Square => return None,
    };
    let warning = Problem::warning(Code::UnusedOption, message);
    Some(warning.at(shape.span).help(help))
}
