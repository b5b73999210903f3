//! Many copies of one symbol, each on a line of its own.
//!
//! The markup is written directly: a node of the svg crate for each of a million points takes
//! seconds and hundreds of megabytes.

use svg::Node as _;
use svg::node::element::Element;

use super::attributes::Attributes;
use super::definitions::Definitions;
use super::geometry::{push_decimal, shape_element};
use crate::ir::{Instances, Shape};
use crate::page::{Point, Pt};

/// From this many copies on, their places are the vertices of a `<polyline>` with markers, which
/// takes a quarter of the bytes of `<use>`.
const MIN_COPIES_FOR_MARKERS: usize = 5000;

/// XML parsers limit the length of an attribute, and so of a polyline.
const MAX_POLYLINE_VERTICES: usize = 200_000;

/// Each polyline keeps to a vertical strip of the page this wide, in hundredths of a point.
/// Cutting by place, rather than by count, keeps the cuts still when the data change.
const STRIP_WIDTH: i64 = 1000;

/// Defines the symbol, and gives the markup that draws it at each place.
pub(super) fn markup(instances: &Instances, definitions: &mut Definitions) -> String {
    let symbol_id = definitions.define(symbol_element(&instances.symbol));
    let mut markup = String::new();

    if instances.at.len() < MIN_COPIES_FOR_MARKERS {
        for place in &instances.at {
            push_use(&mut markup, *place, &symbol_id);
        }
    } else {
        let marker_id = definitions.define(marker_element(&instances.symbol));
        for vertices in polylines(&instances.at) {
            match vertices {
                [only] => push_use(&mut markup, *only, &symbol_id),
                _ => push_polyline(&mut markup, vertices, &marker_id),
            }
        }
    }

    // The parent element ends the last line.
    markup.pop();
    markup
}

/// Cuts places, in their order, into the vertices of polylines.
fn polylines(places: &[Point]) -> impl Iterator<Item = &[Point]> {
    let strip_of = |place: &Point| place.x.hundredths() / STRIP_WIDTH;
    places
        .chunk_by(move |a, b| strip_of(a) == strip_of(b))
        .flat_map(|strip| strip.chunks(MAX_POLYLINE_VERTICES))
}

fn push_use(markup: &mut String, place: Point, symbol_id: &str) {
    markup.push_str("<use x=\"");
    push_decimal(markup, place.x);
    markup.push_str("\" y=\"");
    push_decimal(markup, place.y);
    markup.push_str("\" xlink:href=\"#");
    markup.push_str(symbol_id);
    markup.push_str("\"/>\n");
}

/// Appends an invisible line with the marker at each vertex.
fn push_polyline(markup: &mut String, vertices: &[Point], marker_id: &str) {
    markup.push_str(&format!(
        "<polyline fill=\"none\" marker-start=\"url(#{marker_id})\" \
         marker-mid=\"url(#{marker_id})\" marker-end=\"url(#{marker_id})\" points=\"\n"
    ));
    for vertex in vertices {
        push_decimal(markup, vertex.x);
        markup.push(',');
        push_decimal(markup, vertex.y);
        markup.push('\n');
    }
    markup.push_str("\"/>\n");
}

/// The symbol, for `<use>` to refer to.
fn symbol_element(symbol: &[Shape]) -> Element {
    if let [only] = symbol {
        return painted_element(only);
    }
    let mut group = Element::new("g");
    for shape in symbol {
        group.append(painted_element(shape));
    }
    group
}

/// The symbol as a `<marker>`.
fn marker_element(symbol: &[Shape]) -> Element {
    // A marker clips to its box, so that is a square about the origin with a point to spare.
    let mut reach = Pt::ZERO;
    for bounds in symbol.iter().filter_map(Shape::bounds) {
        for distance in [-bounds.left, -bounds.top, bounds.right, bounds.bottom] {
            reach = reach.max(distance);
        }
    }
    let half_side = reach.0.ceil() + 1.0;
    let side = 2.0 * half_side;

    let mut marker = Element::new("marker");
    marker.assign("markerUnits", "userSpaceOnUse");
    marker.assign("viewBox", (-half_side, -half_side, side, side));
    marker.assign("markerWidth", side);
    marker.assign("markerHeight", side);
    for shape in symbol {
        marker.append(painted_element(shape));
    }
    marker
}

fn painted_element(shape: &Shape) -> Element {
    let mut element = shape_element(&shape.path);
    Attributes::of_paint(&shape.paint).assign_to(&mut element);
    element
}
