//! Cutting lines and polygons to a rectangle, so that no huge coordinate reaches a file.

use super::{Axis, Path, Point, Pt, Rect, Segment};

/// One side of the rectangle, as the half-plane that it keeps.
#[derive(Clone, Copy)]
struct Edge {
    axis: Axis,
    at: Pt,
    keeps_greater: bool,
}

impl Edge {
    fn of(rect: Rect) -> [Edge; 4] {
        let rect = rect.grown(Pt(1e-6));
        [
            (Axis::X, rect.left, true),
            (Axis::X, rect.right, false),
            (Axis::Y, rect.top, true),
            (Axis::Y, rect.bottom, false),
        ]
        .map(|(axis, at, keeps_greater)| Edge {
            axis,
            at,
            keeps_greater,
        })
    }

    fn keeps(self, point: Point) -> bool {
        if self.keeps_greater {
            point[self.axis] >= self.at
        } else {
            point[self.axis] <= self.at
        }
    }

    /// Measured from the nearer end, since the other may be too far away to keep any precision.
    fn crossing(self, one: Point, other: Point) -> Point {
        let distance = |point: Point| (point[self.axis] - self.at).abs();
        let (near, far) = if distance(one) <= distance(other) {
            (one, other)
        } else {
            (other, one)
        };
        let share = (self.at - near[self.axis]) / (far[self.axis] - near[self.axis]);
        Point::oriented(
            self.axis,
            self.at,
            (near + (far - near) * share)[self.axis.other()],
        )
    }
}

/// The parts of a line that are inside `rect`.
pub(crate) fn clip_polyline(points: &[Point], rect: Rect) -> Path {
    let edges = Edge::of(rect);
    let mut path = Path::default();
    let mut pen = None;
    for pair in points.windows(2) {
        let visible = edges
            .iter()
            .try_fold((pair[0], pair[1]), |(from, to), edge| {
                match (edge.keeps(from), edge.keeps(to)) {
                    (true, true) => Some((from, to)),
                    (true, false) => Some((from, edge.crossing(from, to))),
                    (false, true) => Some((edge.crossing(from, to), to)),
                    (false, false) => None,
                }
            });
        if let Some((from, to)) = visible {
            if pen != Some(from) {
                path.0.push(Segment::Move(from));
            }
            path.0.push(Segment::Line(to));
            pen = Some(to);
        }
    }
    path
}

/// The part of a polygon that is inside `rect` (Sutherland and Hodgman).
pub(crate) fn clip_polygon(corners: &[Point], rect: Rect) -> Path {
    let clipped = Edge::of(rect)
        .into_iter()
        .fold(corners.to_vec(), |corners, edge| {
            let mut kept = Vec::with_capacity(corners.len());
            for (index, &corner) in corners.iter().enumerate() {
                let next = corners[(index + 1) % corners.len()];
                if edge.keeps(corner) {
                    kept.push(corner);
                }
                if edge.keeps(corner) != edge.keeps(next) {
                    kept.push(edge.crossing(corner, next));
                }
            }
            kept
        });
    Path::polygon(clipped)
}
