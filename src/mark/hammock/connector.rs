//! Draws the connectors between two axes.
//!
//! A connector's width is measured at right angles to it, on the page. That is the distance d1 in
//! Schonlau's figure 2, which the eye goes by, and not the vertical distance d2.

use super::counts::Connector;
use super::descriptor::{Anchor, Descriptor};
use super::geometry::FittedHammock;
use super::hairlines::Hairline;
use super::options::Connector as ConnectorShape;
use crate::defaults::mark::hammock::connector as defaults;
use crate::draw::Canvas;
use crate::ir::Paint;
use crate::page::{Point, Pt};

/// One group's part of a connector, on the page.
struct StripPolygon {
    group: usize,
    count: f64,
    width: Pt,
    corners: [Point; 4],
}

impl StripPolygon {
    fn middle_line(&self) -> [Point; 2] {
        let [top_start, top_end, bottom_end, bottom_start] = self.corners;
        [
            top_start + (bottom_start - top_start) * 0.5,
            top_end + (bottom_end - top_end) * 0.5,
        ]
    }
}

/// Draws narrow connectors over wide ones, and highlighted rows over all others.
pub(super) fn draw_all(
    hammock: &FittedHammock<'_>,
    connectors: &[Connector],
    left: &Descriptor<'_>,
    right: &Descriptor<'_>,
    canvas: &mut Canvas<'_>,
) {
    let plot = hammock.plot;
    let widths = &hammock.geometry.widths;
    let shape = plot.options.connector.unwrap_or_default();

    let mut widest_first: Vec<&Connector> = connectors.iter().collect();
    widest_first.sort_by(|a, b| b.counts.total().total_cmp(&a.counts.total()));

    let mut polygons = Vec::new();
    for connector in widest_first {
        let start = left.right_anchor(connector.from);
        let end = right.left_anchor(connector.to);
        let line = CenterLine::new(shape, start, end, widths.exact(connector.counts.total()));
        for strip in widths.strips(&connector.counts) {
            polygons.push(StripPolygon {
                group: strip.group,
                count: strip.count,
                width: strip.bottom - strip.top,
                corners: line.corners(strip.top, strip.bottom),
            });
        }
    }
    polygons.sort_by_key(|polygon| plot.groups.is_highlighted(polygon.group));

    for polygon in polygons {
        let is_highlighted = plot.groups.is_highlighted(polygon.group);
        let opacity = opacity(hammock, connectors.len(), polygon.width, is_highlighted);
        let color = plot.groups.color(polygon.group).faded(opacity);

        if hammock.hairlines.kind(polygon.count) == Some(Hairline::Dotted) {
            canvas.line(
                &polygon.middle_line(),
                hammock.hairlines.dotted_stroke(color),
            );
        } else {
            canvas.polygon(&polygon.corners, Paint::filled(color));
        }
    }
}

/// The opacity of a strip among this many connectors between two axes.
pub(super) fn opacity(
    hammock: &FittedHammock<'_>,
    connector_count: usize,
    strip_width: Pt,
    is_highlighted: bool,
) -> f64 {
    match hammock.plot.layer.aesthetics.style.opacity {
        Some(opacity) => opacity.0,
        None => default_opacity(connector_count, strip_width, is_highlighted),
    }
}

/// The more connectors there are between two axes, the fainter each is. Highlighted strips are
/// stronger, and so are thin ones among few, which would be easy to miss.
fn default_opacity(connector_count: usize, strip_width: Pt, is_highlighted: bool) -> f64 {
    let unbounded = defaults::OPACITY_SCALE / (connector_count as f64).sqrt();
    let opacity = unbounded.clamp(defaults::MIN_OPACITY, defaults::MAX_OPACITY);

    let is_easily_missed = strip_width < defaults::THIN && connector_count < defaults::FEW;
    if is_highlighted || is_easily_missed {
        (opacity * defaults::EMPHASIS).min(defaults::MAX_EMPHASIZED_OPACITY)
    } else {
        opacity
    }
}

/// The line along the middle of a connector.
struct CenterLine {
    start: Point,
    end: Point,
    /// The step along either end of the connector that leads one point further from the line.
    sideways: Point,
}

impl CenterLine {
    fn new(shape: ConnectorShape, start: Anchor, end: Anchor, width: Pt) -> CenterLine {
        let heading = direction(start.point, end.point);
        match shape {
            // A vertical end is longer than the width by the secant of the slope.
            ConnectorShape::Parallelogram => CenterLine {
                start: start.point,
                end: end.point,
                sideways: Point::new(Pt::ZERO, Pt(1.0 / heading.x.0)),
            },
            // A square end has a corner on each side of the axis's edge. It moves into the axis
            // until the outer one touches the edge, so that no notch is left, or else as far as
            // there is room for the inner one.
            ConnectorShape::Rectangle => {
                let corner_reach = width * (heading.y.0.abs() / 2.0);
                let shift = |room: Pt| Point::new(corner_reach.min(room - corner_reach), Pt::ZERO);
                let start = start.point - shift(start.corner_room);
                let end = end.point + shift(end.corner_room);
                CenterLine {
                    start,
                    end,
                    sideways: direction(start, end).rotated(90.0),
                }
            }
        }
    }

    /// The corners of the strip between two distances from the line.
    fn corners(&self, top: Pt, bottom: Pt) -> [Point; 4] {
        let to_top = self.sideways * top.0;
        let to_bottom = self.sideways * bottom.0;
        [
            self.start + to_top,
            self.end + to_top,
            self.end + to_bottom,
            self.start + to_bottom,
        ]
    }
}

/// The unit vector from one point towards another.
fn direction(from: Point, to: Point) -> Point {
    (to - from).with_length(Pt(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn anchor(x: f64, y: f64) -> Anchor {
        Anchor {
            point: Point::new(Pt(x), Pt(y)),
            corner_room: Pt(20.0),
        }
    }

    #[test]
    fn width_is_at_right_angles_however_steep() {
        for shape in [ConnectorShape::Rectangle, ConnectorShape::Parallelogram] {
            for rise in [0.0, 30.0, -400.0] {
                let line = CenterLine::new(shape, anchor(0.0, 0.0), anchor(50.0, rise), Pt(8.0));
                let [top_left, top_right, _, bottom_left] = line.corners(Pt(-4.0), Pt(4.0));
                let side = top_right - top_left;
                let end = bottom_left - top_left;

                let area = (side.x.0 * end.y.0 - side.y.0 * end.x.0).abs();
                let width = area / side.length().0;
                assert!((width - 8.0).abs() < 1e-9);

                if shape == ConnectorShape::Rectangle {
                    let dot_product = side.x.0 * end.x.0 + side.y.0 * end.y.0;
                    assert!(dot_product.abs() < 1e-9);
                }
            }
        }
    }
}
