//! Outlines made of straight lines and cubic curves.

use serde::Serialize;

use super::{Point, Pt, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Segment {
    Move(Point),
    Line(Point),
    /// Two control points, then the end.
    Curve([Point; 3]),
    Close,
    /// A whole subpath.
    Circle {
        center: Point,
        radius: Pt,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Path(pub Vec<Segment>);

impl Path {
    pub fn line(from: Point, to: Point) -> Path {
        Path(vec![Segment::Move(from), Segment::Line(to)])
    }

    pub fn polyline(points: impl IntoIterator<Item = Point>) -> Path {
        let segment = |(index, point): (usize, Point)| {
            if index == 0 {
                Segment::Move(point)
            } else {
                Segment::Line(point)
            }
        };
        Path(points.into_iter().enumerate().map(segment).collect())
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

    /// Goes on along a circle between two angles, given in turns clockwise from straight up.
    pub fn arc(mut self, center: Point, radius: Pt, from: f64, to: f64) -> Path {
        let pieces = ((to - from).abs() * 4.0).ceil().max(1.0);
        let step = (to - from) / pieces;
        let handle = radius * (4.0 / 3.0 * libm::tan(step * std::f64::consts::TAU / 4.0));
        for piece in 0..pieces as usize {
            let [start, end] = [piece, piece + 1].map(|index| from + step * index as f64);
            let [first, last] = [start, end].map(|turns| center + Point::on_circle(radius, turns));
            self.0.push(Segment::Curve([
                first + Point::on_circle(handle, start + 0.25),
                last - Point::on_circle(handle, end + 0.25),
                last,
            ]));
        }
        self
    }

    pub fn closed(mut self) -> Path {
        if !self.0.is_empty() {
            self.0.push(Segment::Close);
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The path with every point put through `change`.
    pub fn mapped(&self, change: impl Fn(Point) -> Point) -> Path {
        let changed = |segment: &Segment| match *segment {
            Segment::Move(point) => Segment::Move(change(point)),
            Segment::Line(point) => Segment::Line(change(point)),
            Segment::Curve(points) => Segment::Curve(points.map(&change)),
            Segment::Close => Segment::Close,
            Segment::Circle { center, radius } => Segment::Circle {
                center: change(center),
                radius,
            },
        };
        Path(self.0.iter().map(changed).collect())
    }

    pub fn bounds(&self) -> Option<Rect> {
        let bounds = |segment: &Segment| match *segment {
            Segment::Move(point) | Segment::Line(point) => Rect::holding([point]),
            Segment::Curve(points) => Rect::holding(points),
            Segment::Circle { center, radius } => Some(Rect::between(center, center).grown(radius)),
            Segment::Close => None,
        };
        self.0.iter().filter_map(bounds).reduce(Rect::union)
    }
}

impl FromIterator<Path> for Path {
    fn from_iter<I: IntoIterator<Item = Path>>(paths: I) -> Path {
        Path(paths.into_iter().flat_map(|path| path.0).collect())
    }
}
