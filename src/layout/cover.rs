//! Finds the marks that lie in a part of a panel, such as that under a legend.
//!
//! A pale wash does not count, but for its edges. A straight line from frame to frame is told
//! apart, since it may be only a reference. So a legend may stand on a band, or across a rule.

use crate::defaults::legend::MAX_WASH_OPACITY;
use crate::draw::Panel;
use crate::ir::{Instances, Node, Shape, Text};
use crate::page::{Path, Point, Pt, Rect, Segment, clip_polyline};

/// A curve or a circle is followed in this many straight steps.
const CURVE_STEPS: usize = 32;
/// A point this near the frame is on it.
const ON_FRAME: Pt = Pt(0.01);

/// What some nodes draw in a rectangle.
#[derive(Default)]
pub(crate) struct Covered {
    /// The bounding box of the parts of lines and edges that are in it, and of the symbols and
    /// texts that reach into it.
    pub bounds: Option<Rect>,
    /// How many symbols have their centres in it.
    pub symbols: usize,
    /// Whether any of it is a line, a shape or text.
    pub has_other_ink: bool,
    /// Whether a straight line passes through it from frame to frame. That is in none of the above.
    pub has_crossing_line: bool,
}

impl Covered {
    pub fn by(area: Rect, nodes: &[Node], panel: &Panel) -> Covered {
        let mut covered = Covered::default();
        if !area.overlaps(panel.frame) {
            return covered;
        }
        Node::leaves(nodes, &mut |node| match node {
            _ if node.is_empty() => {}
            Node::Instances(instances) => covered.add_symbols(instances, area),
            Node::Path(shape) => covered.add_shape(shape, area, panel.frame),
            Node::Text(text) => covered.add_text(text, area),
            Node::Group(_) => {}
        });
        covered
    }

    fn add_symbols(&mut self, instances: &Instances, area: Rect) {
        let parts = instances.symbol.iter().filter_map(Shape::bounds);
        let Some(symbol) = parts.reduce(Rect::union) else {
            return;
        };
        for &place in &instances.at {
            let bounds = symbol.moved(place);
            if bounds.overlaps(area) {
                self.include(bounds);
            }
            if area.contains(bounds.center()) {
                self.symbols += 1;
            }
        }
    }

    fn add_shape(&mut self, shape: &Shape, area: Rect, frame: Rect) {
        let is_solid = matches!(shape.paint.fill, Some(fill) if fill.opacity() > MAX_WASH_OPACITY);
        let is_on_frame = |point: Point| !frame.grown(-ON_FRAME).contains(point);

        let mut holds_center = false;
        for_each_edge(&shape.path, |from, to| {
            holds_center ^= passes_right_of(area.center(), from, to);
            let Some(bounds) = clip_polyline(&[from, to], area).bounds() else {
                return;
            };
            let crosses_frame = is_on_frame(from) && is_on_frame(to);
            if crosses_frame && !is_solid {
                self.has_crossing_line = true;
            } else {
                self.include(bounds);
                self.has_other_ink = true;
            }
        });

        // The area may lie wholly inside the shape, and meet no edge.
        if is_solid && holds_center {
            self.include(Rect::between(area.center(), area.center()));
            self.has_other_ink = true;
        }
    }

    fn add_text(&mut self, text: &Text, area: Rect) {
        let height = Pt::max_of(text.runs.iter().map(|run| run.size));
        let left = -text.width * text.align.fraction();
        let upright = Rect::between(
            Point::new(left, -height),
            Point::new(left + text.width, Pt::ZERO),
        );
        let corners = upright
            .corners()
            .map(|corner| text.anchor + corner.rotated(text.rotation));
        if let Some(bounds) = Rect::holding(corners)
            && bounds.overlaps(area)
        {
            self.include(bounds);
            self.has_other_ink |= area.contains(bounds.center());
        }
    }

    fn include(&mut self, more: Rect) {
        self.bounds = Some(self.bounds.map_or(more, |bounds| bounds.union(more)));
    }
}

/// Whether an edge crosses the ray that runs to the right from a point. The point is inside a shape
/// if an odd number of its edges do.
fn passes_right_of(point: Point, from: Point, to: Point) -> bool {
    if (from.y > point.y) == (to.y > point.y) {
        return false;
    }
    let fraction = (point.y - from.y) / (to.y - from.y);
    from.x + (to.x - from.x) * fraction > point.x
}

/// Calls `visit` with the two ends of each straight step along a path.
fn for_each_edge(path: &Path, mut visit: impl FnMut(Point, Point)) {
    let mut start = Point::ORIGIN;
    let mut current = Point::ORIGIN;
    for segment in &path.0 {
        match *segment {
            Segment::Move(point) => {
                start = point;
                current = point;
            }
            Segment::Line(point) => {
                visit(current, point);
                current = point;
            }
            Segment::Close => {
                visit(current, start);
                current = start;
            }
            Segment::Curve([first, second, end]) => {
                follow(|t| bezier([current, first, second, end], t), &mut visit);
                current = end;
            }
            Segment::Circle { center, radius } => {
                follow(|turns| center + Point::on_circle(radius, turns), &mut visit);
            }
        }
    }
}

/// Visits the steps of a curve whose parameter runs from 0 to 1.
fn follow(curve: impl Fn(f64) -> Point, visit: &mut impl FnMut(Point, Point)) {
    let mut from = curve(0.0);
    for step in 1..=CURVE_STEPS {
        let to = curve(step as f64 / CURVE_STEPS as f64);
        visit(from, to);
        from = to;
    }
}

fn bezier([a, b, c, d]: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}
