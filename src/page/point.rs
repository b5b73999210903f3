//! Points on the page, which double as vectors.

use std::f64::consts::TAU;
use std::ops::{Add, Mul, Sub};

use serde::{Serialize, Serializer};

use super::{Pt, Xy};

/// A position on the page, or the offset from one position to another.
pub(crate) type Point = Xy<Pt>;

impl Point {
    pub const ORIGIN: Point = Point {
        x: Pt::ZERO,
        y: Pt::ZERO,
    };

    /// The point at `radius` from the origin, `turns` of a full turn clockwise from straight up.
    pub fn on_circle(radius: Pt, turns: f64) -> Point {
        let angle = turns * TAU;
        Point::new(radius * libm::sin(angle), -radius * libm::cos(angle))
    }

    /// The distance from the origin.
    pub fn length(self) -> Pt {
        Pt(libm::hypot(self.x.0, self.y.0))
    }

    /// This direction at another length. The zero vector has no direction, and stays as it is.
    pub fn with_length(self, length: Pt) -> Point {
        let own_length = self.length();
        if own_length > Pt::ZERO {
            self * (length / own_length)
        } else {
            self
        }
    }

    /// This point turned clockwise about the origin.
    pub fn rotated(self, degrees: f64) -> Point {
        let (sine, cosine) = libm::sincos(degrees.to_radians());
        Point {
            x: self.x * cosine - self.y * sine,
            y: self.x * sine + self.y * cosine,
        }
    }
}

/// A point is written as `[x, y]`.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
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
