//! Many copies of one symbol.
//!
//! The markup is written directly: a node of the svg crate for each of a million points takes
//! seconds and hundreds of megabytes.

use svg::Node as _;
use svg::node::element::Element;

use super::Writer;
use super::geometry::{paint_attributes, push_decimal, shape_element};
use crate::ir::{Instances, Shape};
use crate::page::{Point, Pt};

/// From this many on, places are the vertices of a line with markers: a quarter of the bytes of `use`.
const MANY: usize = 5000;

impl Writer {
    pub(super) fn instances(&mut self, Instances { symbol, at }: &Instances) -> String {
        let id = self.define(symbol_element(symbol));
        let mut markup = String::new();
        let push_use = |markup: &mut String, place: &Point| {
            for (start, length) in [("<use x=\"", place.x), ("\" y=\"", place.y)] {
                markup.push_str(start);
                push_decimal(markup, length);
            }
            markup.extend(["\" xlink:href=\"#", &id, "\"/>\n"]);
        };
        if at.len() < MANY {
            at.iter().for_each(|place| push_use(&mut markup, place));
        } else {
            let marker = self.define(marker_element(symbol));
            // XML parsers limit an attribute's length. Cutting by place keeps the cuts still when data change.
            let strips =
                at.chunk_by(|one, other| one.x.hundredths() / 1000 == other.x.hundredths() / 1000);
            for strip in strips.flat_map(|strip| strip.chunks(200_000)) {
                if let [only] = strip {
                    push_use(&mut markup, only);
                    continue;
                }
                markup += &format!(
                    "<polyline fill=\"none\" marker-start=\"url(#{marker})\" marker-mid=\"url(#{marker})\" marker-end=\"url(#{marker})\" points=\"\n"
                );
                for place in strip {
                    push_decimal(&mut markup, place.x);
                    markup.push(',');
                    push_decimal(&mut markup, place.y);
                    markup.push('\n');
                }
                markup.push_str("\"/>\n");
            }
        }
        markup.pop();
        markup
    }
}

fn painted(shape: &Shape) -> Element {
    let mut element = shape_element(&shape.path);
    paint_attributes(&shape.paint)
        .into_iter()
        .for_each(|(name, value)| element.assign(name, value));
    element
}

fn symbol_element(symbol: &[Shape]) -> Element {
    if let [only] = symbol {
        return painted(only);
    }
    let mut group = Element::new("g");
    symbol.iter().for_each(|shape| group.append(painted(shape)));
    group
}

fn marker_element(symbol: &[Shape]) -> Element {
    let bounds = symbol.iter().filter_map(Shape::bounds);
    let reach = Pt::greatest(
        bounds.flat_map(|bounds| [-bounds.left, -bounds.top, bounds.right, bounds.bottom]),
    )
    .0
    .ceil()
        + 1.0;
    let mut marker = Element::new("marker");
    marker.assign("markerUnits", "userSpaceOnUse");
    marker.assign("viewBox", (-reach, -reach, 2.0 * reach, 2.0 * reach));
    ["markerWidth", "markerHeight"]
        .into_iter()
        .for_each(|side| marker.assign(side, 2.0 * reach));
    symbol
        .iter()
        .for_each(|shape| marker.append(painted(shape)));
    marker
}
