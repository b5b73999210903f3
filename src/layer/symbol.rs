//! The outlines of symbols and the patterns of dashes.

use crate::page::{Path, Point, Pt};
use crate::spec::{Dash, Shape};

/// In the order that levels take them. Seven is prime to the palettes' lengths, so pairs repeat late.
pub(crate) const SHAPES: [Shape; 7] = [
    Shape::Circle,
    Shape::Triangle,
    Shape::Square,
    Shape::Diamond,
    Shape::TriangleDown,
    Shape::Plus,
    Shape::Cross,
];
pub(crate) const DASHES: [Dash; 5] = [
    Dash::Solid,
    Dash::Dashed,
    Dash::Dotted,
    Dash::DashDot,
    Dash::LongDash,
];

/// A symbol about the origin, with about the visual weight of a circle of `diameter`.
pub(super) fn outline(shape: Shape, diameter: Pt) -> Path {
    let radius = diameter / 2.0;
    let corner = |scale: f64, turns: f64| Point::on_circle(radius * scale, turns);
    let regular = |corners: u8, scale: f64, start: f64| {
        Path::polygon(
            (0..corners).map(|index| corner(scale, start + f64::from(index) / f64::from(corners))),
        )
    };
    let crossing = |start: f64| {
        [0.0, 0.25]
            .into_iter()
            .map(|turns| {
                Path::line(
                    corner(1.25, start + turns),
                    corner(1.25, start + turns + 0.5),
                )
            })
            .collect()
    };
    match shape {
        Shape::Circle => Path::circle(Point::ORIGIN, radius),
        Shape::Triangle => regular(3, 1.38, 0.0),
        Shape::TriangleDown => regular(3, 1.38, 0.5),
        Shape::Square => regular(4, 1.24, 0.125),
        Shape::Diamond => regular(4, 1.24, 0.0),
        Shape::Hexagon => regular(6, 1.1, 0.0),
        Shape::Plus => crossing(0.0),
        Shape::Cross => crossing(0.125),
        Shape::Star => Path::polygon((0..10).map(|index| {
            corner(
                if index % 2 == 0 { 1.45 } else { 0.62 },
                f64::from(index) / 10.0,
            )
        })),
    }
}

/// Lengths on and off, for a line with round caps.
pub(super) fn dashes(dash: Dash, line_width: Pt) -> Vec<Pt> {
    let pattern: &[f64] = match dash {
        Dash::Solid => &[],
        Dash::Dashed => &[3.2, 2.6],
        Dash::Dotted => &[0.1, 2.0],
        Dash::DashDot => &[4.5, 2.2, 0.1, 2.2],
        Dash::LongDash => &[8.0, 2.8],
        Dash::DashDotDot => &[4.5, 2.2, 0.1, 2.2, 0.1, 2.2],
    };
    pattern
        .iter()
        .map(|widths| line_width.max(Pt(0.8)) * *widths)
        .collect()
}
