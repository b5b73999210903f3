//! Measured lines, ready to be placed.
//!
//! A block knows its size. Given an anchor, an alignment and a rotation, it gives text nodes in
//! page coordinates, with their bounds.

use super::TextStyle;
use super::line::Line;
use crate::defaults::text::{ASCENT, CAP_HEIGHT, LEADING, RULE_THICKNESS};
use crate::ir::{Align, Fragment, Node, Stroke, Text};
use crate::page::{Point, Pt, Rect, Size};

/// Lines of text in one style, one under another.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub(super) lines: Vec<Line>,
    pub(super) style: TextStyle,
}

impl Block {
    pub fn width(&self) -> Pt {
        Pt::max_of(self.lines.iter().map(|line| line.width))
    }

    pub fn height(&self) -> Pt {
        let lines_height: Pt = self.lines.iter().map(Line::height).sum();
        let gaps = self.lines.len().saturating_sub(1);
        lines_height + self.style.size * (LEADING * gaps as f64)
    }

    pub fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }

    /// How far the first line rises above plain text, as it does with a superscript. A row of
    /// labels needs this to keep to one baseline.
    pub fn extra_ascent(&self) -> Pt {
        match self.lines.first() {
            Some(line) => line.ascent - self.style.size * ASCENT,
            None => Pt::ZERO,
        }
    }

    /// Places the block with `anchor` at its left, middle or right, and its top, middle or bottom.
    pub fn place(&self, anchor: Point, horizontal: Align, vertical: Align) -> Fragment {
        self.place_rotated(anchor, horizontal, vertical, 0.0)
    }

    /// As [`Self::place`], then rotated clockwise about `anchor`.
    pub fn place_rotated(
        &self,
        anchor: Point,
        horizontal: Align,
        vertical: Align,
        degrees: f64,
    ) -> Fragment {
        let TextStyle { size, color, .. } = self.style;
        let to_page = |offset: Point| anchor + offset.rotated(degrees);
        let top = self.top(vertical);

        let mut nodes = Vec::new();
        let mut baseline = top;
        for line in &self.lines {
            baseline += line.ascent;
            nodes.push(Node::Text(Text {
                anchor: to_page(Point::new(Pt::ZERO, baseline)),
                align: horizontal,
                rotation: degrees,
                width: line.width,
                color,
                runs: line.runs.clone(),
            }));
            // Rules are the bars of fractions and roots.
            if !line.rules.is_empty() {
                let start = Point::new(-line.width * horizontal.fraction(), baseline);
                let rules = line.rules.mapped(|point| to_page(point + start));
                let stroke = Stroke::new(color, size * RULE_THICKNESS).round();
                nodes.push(Node::path(rules, stroke));
            }
            baseline += line.descent + size * LEADING;
        }

        let top_left = Point::new(-self.width() * horizontal.fraction(), top);
        let corners = Rect::at(top_left, self.size()).corners();
        Fragment {
            nodes,
            bounds: Rect::holding(corners.map(to_page)),
        }
    }

    /// Where the top of the block is, relative to its anchor.
    fn top(&self, vertical: Align) -> Pt {
        // The eye centres on the capitals, whatever rises above or hangs below them.
        if vertical == Align::Middle
            && let (Some(first), Some(last)) = (self.lines.first(), self.lines.last())
        {
            let cap_height = self.style.size * CAP_HEIGHT;
            // The space under the last baseline, less that over the first line's capitals.
            let imbalance = last.descent - first.ascent + cap_height;
            return (imbalance - self.height()) / 2.0;
        }
        -self.height() * vertical.fraction()
    }
}
