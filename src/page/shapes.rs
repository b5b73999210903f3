//! Points, sizes and rectangles.

use std::ops::{Add, Index, IndexMut, Mul, Sub};

use serde::Serialize;

use super::Pt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Axis {
    #[default]
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Axis; 2] = [Axis::X, Axis::Y];

    pub fn other(self) -> Axis {
        if self == Axis::X { Axis::Y } else { Axis::X }
    }

    pub fn name(self) -> &'static str {
        if self == Axis::X { "x" } else { "y" }
    }
}

/// One value for each axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Xy<T> {
    pub x: T,
    pub y: T,
}

impl<T> Xy<T> {
    pub fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    pub fn from_fn(mut make: impl FnMut(Axis) -> T) -> Self {
        Self {
            x: make(Axis::X),
            y: make(Axis::Y),
        }
    }

    /// `along` on `axis`, and `across` on the other.
    pub fn oriented(axis: Axis, along: T, across: T) -> Self {
        if axis == Axis::X {
            Self::new(along, across)
        } else {
            Self::new(across, along)
        }
    }

    /// Tries both axes before failing, so that the errors of both are reported.
    pub fn try_from_fn<E>(make: impl FnMut(Axis) -> Result<T, E>) -> Result<Self, E> {
        let Xy { x, y } = Xy::from_fn(make);
        Ok(Self { x: x?, y: y? })
    }
}

impl<T> Index<Axis> for Xy<T> {
    type Output = T;
    fn index(&self, axis: Axis) -> &T {
        if axis == Axis::X { &self.x } else { &self.y }
    }
}

impl<T> IndexMut<Axis> for Xy<T> {
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        if axis == Axis::X {
            &mut self.x
        } else {
            &mut self.y
        }
    }
}

/// A place on the page, or the step from one place to another.
pub(crate) type Point = Xy<Pt>;

impl Point {
    pub const ORIGIN: Point = Point {
        x: Pt::ZERO,
        y: Pt::ZERO,
    };

    /// The point at `radius` from the origin, `turns` of a full turn clockwise from straight up.
    pub fn on_circle(radius: Pt, turns: f64) -> Point {
        let angle = turns * std::f64::consts::TAU;
        Point::new(radius * libm::sin(angle), -radius * libm::cos(angle))
    }

    pub fn length(self) -> Pt {
        Pt(libm::hypot(self.x.0, self.y.0))
    }

    /// This direction at another length.
    pub fn with_length(self, length: Pt) -> Point {
        if self.length() > Pt::ZERO {
            self * (length / self.length())
        } else {
            self
        }
    }

    /// Turned clockwise about the origin.
    pub fn rotated(self, degrees: f64) -> Point {
        let (sine, cosine) = libm::sincos(degrees.to_radians());
        Point::new(
            self.x * cosine - self.y * sine,
            self.x * sine + self.y * cosine,
        )
    }
}

impl Serialize for Point {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.x, self.y].serialize(serializer)
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Size {
    pub width: Pt,
    pub height: Pt,
}

impl Size {
    pub fn new(width: Pt, height: Pt) -> Size {
        Size { width, height }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Rect {
    pub left: Pt,
    pub top: Pt,
    pub right: Pt,
    pub bottom: Pt,
}

impl Rect {
    /// The rectangle with two opposite corners.
    pub fn between(one: Point, other: Point) -> Rect {
        Rect {
            left: one.x.min(other.x),
            top: one.y.min(other.y),
            right: one.x.max(other.x),
            bottom: one.y.max(other.y),
        }
    }

    pub fn at(top_left: Point, size: Size) -> Rect {
        Rect::between(top_left, top_left + Point::new(size.width, size.height))
    }

    pub fn around(center: Point, size: Size) -> Rect {
        Rect::at(center - Point::new(size.width, size.height) * 0.5, size)
    }

    /// The least rectangle that holds all the points.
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

    /// Clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        [
            (self.left, self.top),
            (self.right, self.top),
            (self.right, self.bottom),
            (self.left, self.bottom),
        ]
        .map(|(x, y)| Point::new(x, y))
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn moved(self, step: Point) -> Rect {
        Rect::at(self.top_left() + step, self.size())
    }

    pub fn grown(self, by: Pt) -> Rect {
        self.inset(Sides::all(-by))
    }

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
        let Rect {
            left,
            top,
            right,
            bottom,
        } = self.grown(Pt(1e-6));
        left <= point.x && point.x <= right && top <= point.y && point.y <= bottom
    }

    pub fn encloses(self, other: Rect) -> bool {
        other
            .corners()
            .into_iter()
            .all(|corner| self.contains(corner))
    }

    pub fn overlaps(self, other: Rect) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// The place in the rectangle that is nearest to `point`.
    pub fn nearest(self, point: Point) -> Point {
        Point::new(
            point.x.clamp(self.left, self.right),
            point.y.clamp(self.top, self.bottom),
        )
    }

    /// How far `other` reaches past each side.
    pub fn overhang(self, other: Rect) -> Sides {
        Sides {
            left: self.left - other.left,
            top: self.top - other.top,
            right: other.right - self.right,
            bottom: other.bottom - self.bottom,
        }
        .max(Sides::default())
    }
}

/// A length for each side of a rectangle.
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
        if axis == Axis::X {
            [self.left, self.right]
        } else {
            [self.top, self.bottom]
        }
    }
}
