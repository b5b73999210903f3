//! Strips: the bands that name a plot's facets, above the frames and on their right.
//!
//! All the strips on one side are equally thick, however many lines their own labels have.

use super::arrange::PlacedPlot;
use crate::defaults::layout::{
    MIN_STRIP_LABEL_LENGTH, STRIP_END_PADDING, STRIP_PADDING, STRIP_TONE,
};
use crate::ir::{Align, Fragment, Paint, Shape};
use crate::page::{Axis, Path, Pt, Rect, Xy};
use crate::text::Block;
use crate::theme::Theme;

/// The measured strips of one plot. In each `Xy`, `x` is above the frame and `y` on its right.
pub(super) struct Strips {
    /// For each facet.
    labels: Vec<Xy<Option<Block>>>,
    thickness: Xy<Pt>,
}

impl Strips {
    /// Wraps each facet's names to the sides of its frame.
    pub fn new(placed: &PlacedPlot<'_>, theme: &Theme) -> Strips {
        let mut labels = Vec::new();
        let mut thickness = Xy::new(STRIP_PADDING, STRIP_PADDING);
        for (cell, panel) in placed.cells() {
            let mut blocks = Xy::new(None, None);
            for axis in Axis::BOTH {
                let Some(name) = &cell.strips[axis] else {
                    continue;
                };
                let room = panel.scales[axis].frame_length() - STRIP_END_PADDING;
                let length = room.max(MIN_STRIP_LABEL_LENGTH);
                let block = theme.text.wrap_anywhere(name, theme.label(), length);
                thickness[axis] = thickness[axis].max(block.height() + STRIP_PADDING);
                blocks[axis] = Some(block);
            }
            labels.push(blocks);
        }
        Strips { labels, thickness }
    }

    /// The strips of one facet, each at its `distance` from the frame.
    pub fn draw(&self, facet: usize, frame: Rect, distance: Xy<Pt>, theme: &Theme) -> Fragment {
        let labels = &self.labels[facet];
        let mut fragment = Fragment::default();
        if let Some(label) = &labels.x {
            let bottom = frame.top - distance.x;
            let band = Rect {
                top: bottom - self.thickness.x,
                bottom,
                ..frame
            };
            fragment.add(strip(band, label, 0.0, theme));
        }
        if let Some(label) = &labels.y {
            let left = frame.right + distance.y;
            let band = Rect {
                left,
                right: left + self.thickness.y,
                ..frame
            };
            fragment.add(strip(band, label, 90.0, theme));
        }
        fragment
    }
}

/// A shaded band with a label in its middle, rotated clockwise by `degrees`.
fn strip(band: Rect, label: &Block, degrees: f64, theme: &Theme) -> Fragment {
    let mut paint = Paint::filled(theme.tone(STRIP_TONE));
    if theme.is_framed {
        paint = paint.with_stroke(theme.axis_line());
    }
    let mut fragment = Fragment::of([Shape::new(Path::rect(band), paint)]);
    fragment.add(label.place_rotated(band.center(), Align::Middle, Align::Middle, degrees));
    fragment.grouped("strip")
}
