//! Points and rectangles on the page, in pt from its top left corner, so that y grows downwards.

use serde_json::Value;

use super::number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ORIGIN: Point = Point { x: 0.0, y: 0.0 };

    /// From the IR's `[x, y]`.
    pub fn from_json(pair: &Value) -> Point {
        Point {
            x: number(&pair[0]),
            y: number(&pair[1]),
        }
    }

    pub fn distance(self, to: Point) -> f64 {
        (self.x - to.x).hypot(self.y - to.y)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    /// The bounding box of at least one point.
    pub fn around(points: &[Point]) -> Rect {
        let xs = || points.iter().map(|point| point.x);
        let ys = || points.iter().map(|point| point.y);
        Rect {
            left: xs().reduce(f64::min).unwrap(),
            top: ys().reduce(f64::min).unwrap(),
            right: xs().reduce(f64::max).unwrap(),
            bottom: ys().reduce(f64::max).unwrap(),
        }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn center(self) -> Point {
        Point {
            x: (self.left + self.right) / 2.0,
            y: (self.top + self.bottom) / 2.0,
        }
    }
}
