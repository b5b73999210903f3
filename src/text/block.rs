//! Measured lines, ready to be placed.

use super::TextStyle;
use super::line::{ASCENT, CAP_HEIGHT, DESCENT, Line};
use crate::ir::{Align, Fragment, Node, Stroke, Text};
use crate::page::{Point, Pt, Rect, Size};

/// The space between one line's descent and the next one's ascent, in ems.
const LEADING: f64 = 0.17;

#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub(super) lines: Vec<Line>,
    pub(super) style: TextStyle,
}

impl Block {
    pub fn width(&self) -> Pt {
        Pt::greatest(self.lines.iter().map(|line| line.width))
    }

    pub fn height(&self) -> Pt {
        let gaps = self.style.size * (LEADING * self.lines.len().saturating_sub(1) as f64);
        self.lines
            .iter()
            .map(|line| line.ascent + line.descent)
            .sum::<Pt>()
            + gaps
    }

    pub fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }

    /// Places the block with `anchor` at its left, middle or right, and its top, middle or bottom.
    pub fn place(&self, anchor: Point, across: Align, down: Align) -> Fragment {
        self.place_turned(anchor, across, down, 0.0)
    }

    /// As [`Self::place`], then turned clockwise about `anchor`.
    pub fn place_turned(
        &self,
        anchor: Point,
        across: Align,
        down: Align,
        degrees: f64,
    ) -> Fragment {
        let size = self.style.size;
        let on_page = |x: Pt, y: Pt| anchor + Point::new(x, y).rotated(degrees);
        let top = match (down, self.lines.first(), self.lines.last()) {
            // The eye centres on the capitals, whatever rises above or hangs below them.
            (Align::Middle, Some(first), Some(last)) => {
                (last.descent - first.ascent + size * CAP_HEIGHT - self.height()) / 2.0
            }
            _ => -self.height() * down.share(),
        };
        let mut nodes = Vec::new();
        let mut baseline = top;
        for line in &self.lines {
            baseline += line.ascent;
            let text = Text {
                anchor: on_page(Pt::ZERO, baseline),
                align: across,
                rotation: degrees,
                width: line.width,
                color: self.style.color,
                runs: line.runs.clone(),
            };
            nodes.push(Node::Text(text));
            if !line.rules.is_empty() {
                let rules = line.rules.mapped(|point| {
                    on_page(point.x - line.width * across.share(), point.y + baseline)
                });
                nodes.push(Node::path(
                    rules,
                    Stroke::new(self.style.color, size * 0.06).round(),
                ));
            }
            baseline += line.descent + size * LEADING;
        }
        let corners =
            Rect::at(Point::new(-self.width() * across.share(), top), self.size()).corners();
        Fragment {
            nodes,
            bounds: Rect::holding(corners.map(|corner| on_page(corner.x, corner.y))),
        }
    }

    /// How far the first line rises above plain text, by which a row of labels is kept on one baseline.
    pub fn extra_ascent(&self) -> Pt {
        self.lines
            .first()
            .map_or(Pt::ZERO, |line| line.ascent - self.style.size * ASCENT)
    }
}

impl TextStyle {
    /// The height of one line of plain text.
    pub fn line_height(self) -> Pt {
        self.size * (ASCENT + DESCENT)
    }
}
