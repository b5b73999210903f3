//! Rectangles whose sides are parallel to the page's, their sizes, and margins around them.

use serde::Serialize;

use super::{Axis, Point, Pt};

/// A rectangle, given by the position of each side. `top` is less than `bottom`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Rect {
    pub left: Pt,
    pub top: Pt,
    pub right: Pt,
    pub bottom: Pt,
}

impl Rect {
    /// The rectangle with two opposite corners, given in either order.
    pub fn between(a: Point, b: Point) -> Rect {
        Rect {
            left: a.x.min(b.x),
            top: a.y.min(b.y),
            right: a.x.max(b.x),
            bottom: a.y.max(b.y),
        }
    }

    pub fn at(top_left: Point, size: Size) -> Rect {
        Rect::between(top_left, top_left + size.diagonal())
    }

    pub fn around(center: Point, size: Size) -> Rect {
        Rect::at(center - size.diagonal() * 0.5, size)
    }

    /// The bounding box of the points, if there are any.
    pub fn holding(points: impl IntoIterator<Item = Point>) -> Option<Rect> {
        points
            .into_iter()
            .map(|point| Rect::between(point, point))
            .reduce(Rect::union)
    }

    pub fn width(self) -> Pt {
        self.right - self.left
    }

    pub fn height(self) -> Pt {
        self.bottom - self.top
    }

    pub fn size(self) -> Size {
        Size::new(self.width(), self.height())
    }

    pub fn top_left(self) -> Point {
        Point::new(self.left, self.top)
    }

    pub fn center(self) -> Point {
        Point::new(self.left + self.right, self.top + self.bottom) * 0.5
    }

    /// The corners, clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        [
            Point::new(self.left, self.top),
            Point::new(self.right, self.top),
            Point::new(self.right, self.bottom),
            Point::new(self.left, self.bottom),
        ]
    }

    /// The bounding box of both rectangles.
    pub fn union(self, other: Rect) -> Rect {
        Rect {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn moved(self, offset: Point) -> Rect {
        Rect::at(self.top_left() + offset, self.size())
    }

    /// This rectangle with every side moved outward.
    pub fn grown(self, by: Pt) -> Rect {
        self.inset(Sides::all(-by))
    }

    /// This rectangle with each side moved inward.
    pub fn inset(self, by: Sides) -> Rect {
        Rect {
            left: self.left + by.left,
            top: self.top + by.top,
            right: self.right - by.right,
            bottom: self.bottom - by.bottom,
        }
    }

    /// Whether the point is inside or on the edge, give or take rounding.
    pub fn contains(self, point: Point) -> bool {
        let rect = self.grown(Pt::TOLERANCE);
        rect.left <= point.x
            && point.x <= rect.right
            && rect.top <= point.y
            && point.y <= rect.bottom
    }

    /// Whether all of `other` is inside, give or take rounding.
    pub fn encloses(self, other: Rect) -> bool {
        let corners = other.corners();
        corners.into_iter().all(|corner| self.contains(corner))
    }

    /// Whether the interiors meet. Rectangles that only touch do not overlap.
    pub fn overlaps(self, other: Rect) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// The point of the rectangle that is nearest to `point`.
    pub fn nearest(self, point: Point) -> Point {
        Point {
            x: point.x.clamp(self.left, self.right),
            y: point.y.clamp(self.top, self.bottom),
        }
    }

    /// How far `other` reaches past each side; zero where it does not.
    pub fn overhang(self, other: Rect) -> Sides {
        let signed = Sides {
            left: self.left - other.left,
            top: self.top - other.top,
            right: other.right - self.right,
            bottom: other.bottom - self.bottom,
        };
        signed.max(Sides::all(Pt::ZERO))
    }
}

/// The extent of a rectangle, without its position.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Size {
    pub width: Pt,
    pub height: Pt,
}

impl Size {
    pub fn new(width: Pt, height: Pt) -> Size {
        Size { width, height }
    }

    /// The offset from the top left corner to the bottom right.
    fn diagonal(self) -> Point {
        Point::new(self.width, self.height)
    }
}

/// A length for each side of a rectangle, such as its margins.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sides {
    pub left: Pt,
    pub top: Pt,
    pub right: Pt,
    pub bottom: Pt,
}

impl Sides {
    pub fn all(length: Pt) -> Sides {
        Sides {
            left: length,
            top: length,
            right: length,
            bottom: length,
        }
    }

    /// The greater length on each side.
    pub fn max(self, other: Sides) -> Sides {
        Sides {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The two sides that end an axis: left and right, or top and bottom.
    pub fn ends(self, axis: Axis) -> [Pt; 2] {
        match axis {
            Axis::X => [self.left, self.right],
            Axis::Y => [self.top, self.bottom],
        }
    }
}
