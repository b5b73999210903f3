//! Finds text that leaves the page or overlaps other text.
//!
//! It works from the IR alone, and shares no code with the layout that it checks.

use std::ops::Range;

use serde_json::Value;

use super::{Page, Point, Rect, number, text_of};

/// The height of a capital above the baseline, as a fraction of the font size.
const CAP_HEIGHT: f64 = 0.69;
/// The depth of a `p` below the baseline, as a fraction of the font size.
const DESCENT: f64 = 0.18;
/// How far text may pass the edge of the page, in pt.
const CLIP_TOLERANCE: f64 = 0.02;
/// How far two texts may reach into each other, in pt.
const OVERLAP_TOLERANCE: f64 = 0.05;

impl Page {
    #[track_caller]
    pub fn assert_legible(&self) {
        let faults = self.text_faults();
        assert!(faults.is_empty(), "{faults:?}");
    }

    /// A sentence for each text that leaves the page, and for each pair that overlaps.
    pub fn text_faults(&self) -> Vec<String> {
        let nodes = self.nodes("", "text");
        let mut boxes: Vec<TextBox> = nodes.into_iter().map(TextBox::new).collect();
        boxes.retain(|text_box| !text_box.text.trim().is_empty());

        let mut faults = Vec::new();
        for (index, current) in boxes.iter().enumerate() {
            if self.clips(current) {
                faults.push(format!("`{}` is clipped", current.text));
            }
            for earlier in &boxes[..index] {
                if overlap(current, earlier) {
                    faults.push(format!("`{}` overlaps `{}`", current.text, earlier.text));
                }
            }
        }
        faults
    }

    fn clips(&self, text_box: &TextBox) -> bool {
        let bounds = Rect::around(&text_box.corners);
        bounds.left < -CLIP_TOLERANCE
            || bounds.top < -CLIP_TOLERANCE
            || bounds.right > self.width + CLIP_TOLERANCE
            || bounds.bottom > self.height + CLIP_TOLERANCE
    }
}

/// A line of text and the rectangle, perhaps rotated, that its letters fill.
struct TextBox {
    text: String,
    /// Clockwise from the top left of the text.
    corners: [Point; 4],
}

impl TextBox {
    fn new(node: &Value) -> TextBox {
        // The box about the anchor, before rotation. Runs of maths differ in baseline and size.
        let mut top = f64::MAX;
        let mut bottom = f64::MIN;
        for run in node["runs"].as_array().unwrap() {
            let baseline = number(&run["offset"][1]);
            let size = number(&run["size"]);
            top = top.min(baseline - CAP_HEIGHT * size);
            bottom = bottom.max(baseline + DESCENT * size);
        }
        let width = number(&node["width"]);
        let left = match node["align"].as_str().unwrap() {
            "start" => 0.0,
            "middle" => -width / 2.0,
            "end" => -width,
            align => panic!("unknown alignment {align}"),
        };
        let right = left + width;

        let anchor = Point::from_json(&node["anchor"]);
        let (sin, cos) = number(&node["rotation"]).to_radians().sin_cos();
        let on_page = |x: f64, y: f64| Point {
            x: anchor.x + x * cos - y * sin,
            y: anchor.y + x * sin + y * cos,
        };
        TextBox {
            text: text_of(node),
            corners: [
                on_page(left, top),
                on_page(right, top),
                on_page(right, bottom),
                on_page(left, bottom),
            ],
        }
    }

    /// The stretch that the box covers when projected on the direction from `from` to `to`.
    fn projection(&self, from: Point, to: Point) -> Range<f64> {
        let mut min = f64::INFINITY;
        let mut max = f64::NEG_INFINITY;
        for corner in self.corners {
            let dot_product = corner.x * (to.x - from.x) + corner.y * (to.y - from.y);
            let position = dot_product / from.distance(to);
            min = min.min(position);
            max = max.max(position);
        }
        min..max
    }
}

/// The separating axis test: two rectangles overlap if their projections do on each one's sides.
fn overlap(a: &TextBox, b: &TextBox) -> bool {
    let overlap_along = |from: Point, to: Point| {
        let a = a.projection(from, to);
        let b = b.projection(from, to);
        a.start < b.end - OVERLAP_TOLERANCE && b.start < a.end - OVERLAP_TOLERANCE
    };
    overlap_along(a.corners[0], a.corners[1])
        && overlap_along(a.corners[1], a.corners[2])
        && overlap_along(b.corners[0], b.corners[1])
        && overlap_along(b.corners[1], b.corners[2])
}
