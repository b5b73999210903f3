//! The geometry of a pie: its slices, and the places of their labels.

use std::f64::consts::TAU;

use crate::defaults::mark::pie as defaults;
use crate::ir::{Align, Fragment};
use crate::mark::shared::totals::{FULL_STACK, ValueSpan};
use crate::page::{Path, Point, Pt};
use crate::text::Block;

/// A pie on the page. Its angles are in turns, clockwise from the top.
pub(super) struct Disc {
    pub center: Point,
    pub radius: Pt,
}

impl Disc {
    pub fn slice(&self, span: ValueSpan) -> Path {
        let Disc { center, radius } = *self;
        let from = span.start / FULL_STACK;
        let to = span.end / FULL_STACK;
        if to - from < 1.0 {
            let arc_start = center + Point::on_circle(radius, from);
            Path::line(center, arc_start)
                .arc(center, radius, from, to)
                .closed()
        } else {
            Path::circle(center, radius)
        }
    }

    /// A slice's length along the rim.
    pub fn arc_length(&self, span: ValueSpan) -> Pt {
        self.radius * (TAU * span.signed_length() / FULL_STACK)
    }

    /// The radius that halves a slice.
    pub fn bisector(&self, span: ValueSpan) -> [Point; 2] {
        let on_rim = self.center + Point::on_circle(self.radius, middle(span));
        [self.center, on_rim]
    }

    /// A slice's label at each place where it may stand, outside the middle of its arc.
    pub fn label_candidates(&self, span: ValueSpan, label: &Block) -> [Fragment; 2] {
        let outward = Point::on_circle(Pt(1.0), middle(span));

        // The gap is measured to the label's near side, and the label is placed by its centre.
        let to_center = Point::new(label.width() * outward.x.0, label.height() * outward.y.0) * 0.5;
        defaults::LABEL_GAPS.map(|gap| {
            let near_side = self.center + outward * (self.radius + gap).0;
            label.place(near_side + to_center, Align::Middle, Align::Middle)
        })
    }
}

/// The angle of the middle of a slice.
fn middle(span: ValueSpan) -> f64 {
    (span.start + span.end) / (2.0 * FULL_STACK)
}
