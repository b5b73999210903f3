//! The places for a label along a rule, which may be straight or bent.

use crate::defaults::mark::rule as defaults;
use crate::ir::{Align, Fragment};
use crate::page::{Path, Point, Pt, Segment};
use crate::text::Block;

/// The part of a rule that is in view, in the direction in which text reads.
pub(super) struct Baseline {
    /// At least two.
    points: Vec<Point>,
}

impl Baseline {
    /// `None` if the path has no length.
    pub fn of(path: &Path) -> Option<Baseline> {
        let mut points = Vec::new();
        for segment in &path.0 {
            if let Segment::Move(point) | Segment::Line(point) = segment {
                points.push(*point);
            }
        }
        points.dedup();
        let [from, .., to] = points[..] else {
            return None;
        };

        // Text reads from left to right, or up a vertical line.
        let runs_backward = to.x < from.x || (to.x == from.x && to.y > from.y);
        if runs_backward {
            points.reverse();
        }
        Some(Baseline { points })
    }

    pub fn length(&self) -> Pt {
        let mut length = Pt::ZERO;
        for pair in self.points.windows(2) {
            length += (pair[1] - pair[0]).length();
        }
        length
    }

    /// The label turned to lie along the line, at several places on either side, the ends first.
    pub fn label_candidates(&self, label: &Block) -> Vec<Fragment> {
        const FRACTIONS_ALONG: [f64; 7] = [1.0, 0.0, 0.9, 0.1, 0.75, 0.25, 0.5];

        let travel = self.length() - label.width() - defaults::LABEL_INSET * 2.0;
        let clearance = label.height() / 2.0 + defaults::LABEL_GAP;
        let mut candidates = Vec::new();
        for fraction in FRACTIONS_ALONG {
            let start = defaults::LABEL_INSET + travel * fraction;
            let from = self.at(start);
            let to = self.at(start + label.width());
            let direction = (to - from).with_length(Pt(1.0));
            let degrees = libm::atan2(direction.y.0, direction.x.0).to_degrees();
            let degrees = (degrees * 10.0).round() / 10.0;

            // On the outside of a bend, the label must clear the line's bulge too.
            let middle = (from + to) * 0.5;
            let bulge = self.at(start + label.width() / 2.0) - middle;
            let up = direction.rotated(-90.0);
            for side in [up, up * -1.0] {
                let bulge_this_way = bulge.x * side.x.0 + bulge.y * side.y.0;
                let center = middle + side * (clearance + bulge_this_way.max(Pt::ZERO)).0;
                candidates.push(label.place_rotated(center, Align::Middle, Align::Middle, degrees));
            }
        }
        candidates
    }

    /// The point at a distance along the line, which goes straight on past its ends.
    fn at(&self, mut distance: Pt) -> Point {
        let mut piece = &self.points[..];
        while piece.len() > 2 && distance > (piece[1] - piece[0]).length() {
            distance -= (piece[1] - piece[0]).length();
            piece = &piece[1..];
        }
        piece[0] + (piece[1] - piece[0]).with_length(Pt(1.0)) * distance.0
    }
}
