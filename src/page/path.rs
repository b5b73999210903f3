//! Outlines made of straight lines, cubic Bézier curves and circles, in page coordinates.

use std::f64::consts::TAU;
use std::iter;

use serde::Serialize;

use super::{Point, Pt, Rect};

/// A quarter of a full turn.
const RIGHT_ANGLE: f64 = 0.25;

/// An outline, which may have several subpaths.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Path(pub Vec<Segment>);

/// One command of a path, as in SVG.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Segment {
    /// Starts a subpath.
    Move(Point),
    Line(Point),
    /// Two control points, then the end.
    Curve([Point; 3]),
    /// Returns to the start of the subpath.
    Close,
    /// A whole subpath.
    Circle {
        center: Point,
        radius: Pt,
    },
}

impl Path {
    pub fn line(from: Point, to: Point) -> Path {
        Path(vec![Segment::Move(from), Segment::Line(to)])
    }

    pub fn polyline(points: impl IntoIterator<Item = Point>) -> Path {
        let mut points = points.into_iter();
        let Some(start) = points.next() else {
            return Path::default();
        };
        let lines = points.map(Segment::Line);
        Path(iter::once(Segment::Move(start)).chain(lines).collect())
    }

    pub fn polygon(corners: impl IntoIterator<Item = Point>) -> Path {
        Path::polyline(corners).closed()
    }

    pub fn rect(rect: Rect) -> Path {
        Path::polygon(rect.corners())
    }

    pub fn circle(center: Point, radius: Pt) -> Path {
        Path(vec![Segment::Circle { center, radius }])
    }

    /// Continues along a circle between two angles, given in turns clockwise from straight up.
    /// The path must already have reached the start of the arc.
    pub fn arc(mut self, center: Point, radius: Pt, from: f64, to: f64) -> Path {
        // A cubic curve follows a circle closely for up to a right angle. For an angle θ, its
        // control points lie along the tangents, 4/3 · tan(θ/4) radii from its ends.
        let curve_count = ((to - from).abs() / RIGHT_ANGLE).ceil().max(1.0);
        let sweep = (to - from) / curve_count;
        let handle = radius * (4.0 / 3.0 * libm::tan(sweep * TAU / 4.0));

        for index in 0..curve_count as usize {
            let start_angle = from + sweep * index as f64;
            let end_angle = from + sweep * (index + 1) as f64;
            let start = center + Point::on_circle(radius, start_angle);
            let end = center + Point::on_circle(radius, end_angle);
            self.0.push(Segment::Curve([
                start + Point::on_circle(handle, start_angle + RIGHT_ANGLE),
                end - Point::on_circle(handle, end_angle + RIGHT_ANGLE),
                end,
            ]));
        }
        self
    }

    /// This path with its last subpath closed. An empty path stays empty.
    pub fn closed(mut self) -> Path {
        if !self.is_empty() {
            self.0.push(Segment::Close);
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// This path with every point put through `change`. Circles keep their radii.
    pub fn mapped(&self, change: impl Fn(Point) -> Point) -> Path {
        let segments = self.0.iter().map(|segment| segment.mapped(&change));
        Path(segments.collect())
    }

    /// The bounding box of the path and its control points, unless it is empty.
    pub fn bounds(&self) -> Option<Rect> {
        let boxes = self.0.iter().filter_map(Segment::bounds);
        boxes.reduce(Rect::union)
    }
}

/// Joins paths into one, with their subpaths in order.
impl FromIterator<Path> for Path {
    fn from_iter<I: IntoIterator<Item = Path>>(paths: I) -> Path {
        Path(paths.into_iter().flat_map(|path| path.0).collect())
    }
}

impl Segment {
    fn mapped(&self, change: impl Fn(Point) -> Point) -> Segment {
        match *self {
            Segment::Move(point) => Segment::Move(change(point)),
            Segment::Line(point) => Segment::Line(change(point)),
            Segment::Curve(points) => Segment::Curve(points.map(change)),
            Segment::Close => Segment::Close,
            Segment::Circle { center, radius } => Segment::Circle {
                center: change(center),
                radius,
            },
        }
    }

    fn bounds(&self) -> Option<Rect> {
        match *self {
            Segment::Move(point) | Segment::Line(point) => Rect::holding([point]),
            Segment::Curve(points) => Rect::holding(points),
            Segment::Circle { center, radius } => Some(Rect::between(center, center).grown(radius)),
            Segment::Close => None,
        }
    }
}
