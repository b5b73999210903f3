//! Clips lines and polygons to a rectangle, so that no huge coordinate reaches a file.
//!
//! Both are cut by each side of the rectangle in turn, as in Sutherland and Hodgman's algorithm.

use super::{Axis, Path, Point, Pt, Rect, Segment};

/// The parts of a line that are inside `rect`, each as a subpath.
pub(crate) fn clip_polyline(points: &[Point], rect: Rect) -> Path {
    let sides = HalfPlane::sides_of(rect);
    let mut path = Path::default();
    let mut current_point = None;
    for pair in points.windows(2) {
        let Some(line) = Line::new(pair[0], pair[1]).clipped(&sides) else {
            continue;
        };
        if current_point != Some(line.from) {
            path.0.push(Segment::Move(line.from));
        }
        path.0.push(Segment::Line(line.to));
        current_point = Some(line.to);
    }
    path
}

/// The part of a polygon that is inside `rect`.
pub(crate) fn clip_polygon(corners: &[Point], rect: Rect) -> Path {
    let mut corners = corners.to_vec();
    for side in HalfPlane::sides_of(rect) {
        corners = side.clip_polygon(&corners);
    }
    Path::polygon(corners)
}

/// A straight line between two points.
struct Line {
    from: Point,
    to: Point,
}

impl Line {
    fn new(from: Point, to: Point) -> Line {
        Line { from, to }
    }

    /// The part of this line that is in all the half-planes, if there is one.
    fn clipped(mut self, sides: &[HalfPlane; 4]) -> Option<Line> {
        for side in sides {
            match (side.contains(self.from), side.contains(self.to)) {
                (true, true) => {}
                (true, false) => self.to = side.crossing(self.from, self.to),
                (false, true) => self.from = side.crossing(self.from, self.to),
                (false, false) => return None,
            }
        }
        Some(self)
    }
}

/// The points whose coordinate on one axis is at least, or at most, a boundary.
#[derive(Clone, Copy)]
struct HalfPlane {
    axis: Axis,
    boundary: Pt,
    keeps_greater: bool,
}

impl HalfPlane {
    /// The half-planes whose intersection is `rect`, give or take rounding.
    fn sides_of(rect: Rect) -> [HalfPlane; 4] {
        let rect = rect.grown(Pt::TOLERANCE);
        [
            HalfPlane::at_least(Axis::X, rect.left),
            HalfPlane::at_most(Axis::X, rect.right),
            HalfPlane::at_least(Axis::Y, rect.top),
            HalfPlane::at_most(Axis::Y, rect.bottom),
        ]
    }

    fn at_least(axis: Axis, boundary: Pt) -> HalfPlane {
        HalfPlane {
            axis,
            boundary,
            keeps_greater: true,
        }
    }

    fn at_most(axis: Axis, boundary: Pt) -> HalfPlane {
        HalfPlane {
            axis,
            boundary,
            keeps_greater: false,
        }
    }

    fn contains(self, point: Point) -> bool {
        if self.keeps_greater {
            point[self.axis] >= self.boundary
        } else {
            point[self.axis] <= self.boundary
        }
    }

    /// The corners of the part of a polygon that is in this half-plane.
    fn clip_polygon(self, corners: &[Point]) -> Vec<Point> {
        let mut kept = Vec::with_capacity(corners.len());
        for (index, &corner) in corners.iter().enumerate() {
            let next = corners[(index + 1) % corners.len()];
            if self.contains(corner) {
                kept.push(corner);
            }
            if self.contains(corner) != self.contains(next) {
                kept.push(self.crossing(corner, next));
            }
        }
        kept
    }

    /// Where the line between two points crosses the boundary.
    fn crossing(self, a: Point, b: Point) -> Point {
        let axis = self.axis;

        // Measure from the nearer end, since the other may be too far away to keep any precision.
        let distance = |point: Point| (point[axis] - self.boundary).abs();
        let is_a_nearer = distance(a) <= distance(b);
        let (near, far) = if is_a_nearer { (a, b) } else { (b, a) };

        let fraction = (self.boundary - near[axis]) / (far[axis] - near[axis]);
        let crossing = near + (far - near) * fraction;
        Point::oriented(axis, self.boundary, crossing[axis.other()])
    }
}
