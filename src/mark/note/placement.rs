//! The places where a note's text may stand, each with its arrow.

use crate::defaults::mark::note as defaults;
use crate::draw::Backdrop;
use crate::ir::{Align, Fragment, Node, Paint, Stroke};
use crate::layer::Layer;
use crate::mark::shared::appearance::muted;
use crate::page::{Path, Point, Pt, Rect, Sides};
use crate::text::Block;

/// Places one note in one panel. The bounds of a candidate are those of its text alone.
pub(super) struct Placer<'a> {
    pub layer: &'a Layer<'a>,
    pub text: Block,
    pub target: Point,
    pub frame: Rect,
    /// What the arrow must stand out from.
    pub backdrop: Option<Backdrop>,
}

impl Placer<'_> {
    /// The note about a `center` that the spec states. If that leaves no room for the arrow, it is
    /// further off in the same direction, or failing that anywhere about the target.
    pub fn candidates_near(&self, center: Point) -> Vec<Fragment> {
        let stated = self.text_at(center);
        if self.arrow_length(&stated) > defaults::MIN_ARROW_LENGTH {
            return vec![self.with_arrow(stated)];
        }

        match self.text_moved_away(center) {
            Some(moved) => vec![self.with_arrow(moved)],
            None => self.candidates_around(),
        }
    }

    /// The text, moved from `center` away from the target, a point at a time, until the arrow fits.
    fn text_moved_away(&self, center: Point) -> Option<Fragment> {
        let away = center - self.target;
        let has_direction = away.length() > Pt::ZERO;
        if !has_direction {
            return None;
        }

        let step = away.with_length(Pt(1.0));
        let enough = self.text.width() + self.text.height() + defaults::CLEARED_DISTANCE;
        let across_frame = self.frame.width() + self.frame.height();
        let max_steps = enough.min(across_frame).0 as usize;
        for steps in 1..=max_steps {
            let moved = self.text_at(center + step * steps as f64);
            if self.arrow_length(&moved) >= defaults::CLEARED_DISTANCE {
                return Some(moved);
            }
        }
        None
    }

    /// The note at places on rings about its target, the nearest first.
    pub fn candidates_around(&self) -> Vec<Fragment> {
        /// In eighths of a turn clockwise from straight up: the diagonals, the sides, and then
        /// above and below.
        const DIRECTIONS: [u8; 8] = [1, 7, 3, 5, 2, 6, 0, 4];
        /// On a diagonal, this puts a corner of the text on the ring, and not its middle.
        const SLIDE_RATE: f64 = 1.5;
        let shift =
            |length: Pt, toward: Pt| length * (toward.0 * SLIDE_RATE).clamp(-1.0, 1.0) * 0.5;

        let mut candidates = Vec::new();
        for distance in defaults::DISTANCES {
            for eighths in DIRECTIONS {
                let direction = Point::on_circle(Pt(1.0), f64::from(eighths) / 8.0);
                let on_ring = self.target + direction * distance.0;
                let to_center = Point::new(
                    shift(self.text.width(), direction.x),
                    shift(self.text.height(), direction.y),
                );
                let text = self.text_at(on_ring + to_center);

                let Some(bounds) = text.bounds else {
                    continue;
                };
                if !bounds.grown(defaults::MIN_TARGET_GAP).contains(self.target) {
                    candidates.push(self.with_arrow(text));
                }
            }
        }
        candidates
    }

    /// The text about `center`, or as near as the frame allows.
    pub fn text_at(&self, center: Point) -> Fragment {
        let half_text = Sides {
            left: self.text.width() / 2.0,
            right: self.text.width() / 2.0,
            top: self.text.height() / 2.0,
            bottom: self.text.height() / 2.0,
        };
        let allowed_centers = self.frame.grown(-defaults::FRAME_GAP).inset(half_text);
        let center = allowed_centers.nearest(center);
        self.text.place(center, Align::Middle, Align::Middle)
    }

    /// Where the arrow from some placed text starts.
    fn tail(&self, text: &Fragment) -> Point {
        let bounds = text.bounds.unwrap_or_default();
        bounds.grown(defaults::TAIL_GAP).nearest(self.target)
    }

    fn arrow_length(&self, text: &Fragment) -> Pt {
        (self.target - self.tail(text)).length()
    }

    /// Some placed text, with the shaft and the head of its arrow.
    fn with_arrow(&self, mut text: Fragment) -> Fragment {
        let tail = self.tail(&text);
        let backward = (tail - self.target).with_length(Pt(1.0));
        let tip = self.target + backward * defaults::TIP_GAP.0;
        let barb = |degrees: f64| tip + backward.rotated(degrees) * defaults::HEAD_LENGTH.0;
        let shaft = Path::line(tail, tip + backward * defaults::SHAFT_INSET.0);
        let head = Path::polygon([tip, barb(defaults::HEAD_ANGLE), barb(-defaults::HEAD_ANGLE)]);

        let appearance = muted(self.layer, defaults::ARROW_TONE);
        let width = appearance.line_width.unwrap_or(defaults::ARROW_WIDTH);
        let color = match &self.backdrop {
            Some(backdrop) => backdrop.ink_along(tail, tip, appearance.color),
            None => appearance.color,
        };
        text.nodes
            .push(Node::path(shaft, Stroke::new(color, width)));
        text.nodes.push(Node::path(head, Paint::filled(color)));
        text
    }
}
