//! The outlines of symbols and the patterns of dashes.

use crate::defaults::symbol::{corner_radius, dashes};
use crate::page::{Path, Point, Pt};
use crate::spec::{Dash, Shape};

/// The shapes, in the order that levels take them. Seven has no factor in common with the length of
/// the default palette, so a pair of shape and colour is slow to come round again.
pub(crate) const SHAPES: [Shape; 7] = [
    Shape::Circle,
    Shape::Triangle,
    Shape::Square,
    Shape::Diamond,
    Shape::TriangleDown,
    Shape::Plus,
    Shape::Cross,
];

/// The dashes, in the order that levels take them.
pub(crate) const DASHES: [Dash; 5] = [
    Dash::Solid,
    Dash::Dashed,
    Dash::Dotted,
    Dash::DashDot,
    Dash::LongDash,
];

// Where a shape has its first corner, in turns clockwise from straight up.
const UP: f64 = 0.0;
const DIAGONAL: f64 = 0.125;
const DOWN: f64 = 0.5;

/// A symbol about the origin, with about the visual weight of a circle of `diameter`.
pub(super) fn outline(shape: Shape, diameter: Pt) -> Path {
    let radius = diameter / 2.0;
    match shape {
        Shape::Circle => Path::circle(Point::ORIGIN, radius),
        Shape::Triangle => regular_polygon(3, radius * corner_radius::TRIANGLE, UP),
        Shape::TriangleDown => regular_polygon(3, radius * corner_radius::TRIANGLE, DOWN),
        Shape::Square => regular_polygon(4, radius * corner_radius::SQUARE, DIAGONAL),
        Shape::Diamond => regular_polygon(4, radius * corner_radius::SQUARE, UP),
        Shape::Hexagon => regular_polygon(6, radius * corner_radius::HEXAGON, UP),
        Shape::Plus => cross(radius * corner_radius::CROSS, UP),
        Shape::Cross => cross(radius * corner_radius::CROSS, DIAGONAL),
        Shape::Star => star(
            radius * corner_radius::STAR_TIP,
            radius * corner_radius::STAR_NOTCH,
        ),
    }
}

fn regular_polygon(corners: u8, radius: Pt, first_corner: f64) -> Path {
    let turns = |corner: u8| first_corner + f64::from(corner) / f64::from(corners);
    Path::polygon((0..corners).map(|corner| Point::on_circle(radius, turns(corner))))
}

/// Two strokes through the origin, at right angles.
fn cross(radius: Pt, first_arm: f64) -> Path {
    let stroke = |turns: f64| {
        Path::line(
            Point::on_circle(radius, turns),
            Point::on_circle(radius, turns + 0.5),
        )
    };
    Path::from_iter([stroke(first_arm), stroke(first_arm + 0.25)])
}

/// A star of five points.
fn star(tip_radius: Pt, notch_radius: Pt) -> Path {
    let mut corners = Vec::new();
    for corner in 0..10 {
        let radius = if corner % 2 == 0 {
            tip_radius
        } else {
            notch_radius
        };
        corners.push(Point::on_circle(radius, f64::from(corner) / 10.0));
    }
    Path::polygon(corners)
}

/// Lengths on and off, for a line with round caps.
pub(super) fn dash_pattern(dash: Dash, line_width: Pt) -> Vec<Pt> {
    let pattern = match dash {
        Dash::Solid => &[],
        Dash::Dashed => dashes::DASHED,
        Dash::Dotted => dashes::DOTTED,
        Dash::DashDot => dashes::DASH_DOT,
        Dash::LongDash => dashes::LONG_DASH,
        Dash::DashDotDot => dashes::DASH_DOT_DOT,
    };
    let unit = line_width.max(dashes::MIN_UNIT);
    pattern.iter().map(|length| unit * *length).collect()
}
