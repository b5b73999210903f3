//! Lengths and paths in the single precision of PDF and of the rasteriser.
//!
//! Coordinates are rounded as the SVG's are, so that all formats agree.

use crate::page::{Path, Point, Pt, Segment};

/// A length in points, rounded to a hundredth.
pub(super) fn to_f32(length: Pt) -> f32 {
    length.hundredths() as f32 / 100.0
}

/// A place on the page, rounded to a hundredth of a point.
#[derive(Clone, Copy)]
pub(super) struct Point32 {
    pub x: f32,
    pub y: f32,
}

impl From<Point> for Point32 {
    fn from(point: Point) -> Point32 {
        Point32 {
            x: to_f32(point.x),
            y: to_f32(point.y),
        }
    }
}

/// One step of a path, as a back end's path builder takes it.
pub(super) enum PathStep {
    Move(Point32),
    Line(Point32),
    /// Two control points, then the end.
    Curve(Point32, Point32, Point32),
    Close,
}

/// Calls `visit` on each step of a path. A circle is four cubic curves.
pub(super) fn trace(path: &Path, visit: &mut impl FnMut(PathStep)) {
    for segment in &path.0 {
        match *segment {
            Segment::Move(to) => visit(PathStep::Move(to.into())),
            Segment::Line(to) => visit(PathStep::Line(to.into())),
            Segment::Curve([first, second, to]) => {
                visit(PathStep::Curve(first.into(), second.into(), to.into()));
            }
            Segment::Close => visit(PathStep::Close),
            Segment::Circle { center, radius } => {
                let top = center + Point::on_circle(radius, 0.0);
                let full_turn = Path::polyline([top]).arc(center, radius, 0.0, 1.0);
                trace(&full_turn.closed(), visit);
            }
        }
    }
}
