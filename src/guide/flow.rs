//! Flow layout for the pieces of a legend, as in a CSS flex box that wraps.
//!
//! Takes pieces and a limit, and gives one piece in which they stand in order, in rows or columns
//! of about equal length.

use crate::ir::{Align, Fragment};
use crate::page::{Axis, Point, Pt, Rect, Size};
use crate::text::Block;

/// Balancing tries limits from half of the real one upward, in steps of one part in this many.
const BALANCING_STEPS: u32 = 40;

/// A part of a legend, with its top left at the origin.
pub(super) struct Piece {
    pub fragment: Fragment,
    /// The room that it takes, which may be more than its ink does.
    pub size: Size,
}

impl Piece {
    /// Moves a fragment's top left to the origin.
    pub fn new(fragment: Fragment) -> Piece {
        let bounds = fragment.bounds.unwrap_or_default();
        Piece {
            fragment: fragment.moved(Point::ORIGIN - bounds.top_left()),
            size: bounds.size(),
        }
    }

    pub fn text(block: &Block) -> Piece {
        Piece::new(block.place(Point::ORIGIN, Align::Start, Align::Start))
    }

    /// Pieces one after another along `axis`, lined up across it by `align`.
    pub fn stack(pieces: Vec<Piece>, axis: Axis, gap: Pt, align: Align) -> Piece {
        let mut stack = Fragment::default();
        let mut along = Pt::ZERO;
        for piece in pieces {
            let across = -piece.length(axis.other()) * align.fraction();
            let corner = Point::oriented(axis, along, across);
            along += piece.length(axis) + gap;
            stack.add(Fragment {
                nodes: piece.fragment.moved(corner).nodes,
                bounds: Some(Rect::at(corner, piece.size)),
            });
        }
        Piece::new(stack)
    }

    fn length(&self, axis: Axis) -> Pt {
        match axis {
            Axis::X => self.size.width,
            Axis::Y => self.size.height,
        }
    }
}

/// How pieces fill runs, which are rows if `axis` is x and columns if it is y.
pub(super) struct Flow {
    pub axis: Axis,
    /// The greatest length of a run that has more than one piece.
    pub limit: Pt,
    /// Between the pieces of a run.
    pub gap: Pt,
    /// How the pieces of a run line up across it.
    pub align: Align,
    /// Between one run and the next.
    pub run_gap: Pt,
}

impl Flow {
    /// Puts the pieces in as few runs as the limit allows, and the runs side by side.
    pub fn arrange(&self, pieces: Vec<Piece>) -> Piece {
        let counts = self.balanced_counts(&pieces);
        let mut pieces = pieces.into_iter();
        let mut runs = Vec::new();
        for count in counts {
            let run = pieces.by_ref().take(count).collect();
            runs.push(Piece::stack(run, self.axis, self.gap, self.align));
        }
        Piece::stack(runs, self.axis.other(), self.run_gap, Align::Start)
    }

    /// How many pieces each run has. The shortest limit that needs no more runs makes them even.
    fn balanced_counts(&self, pieces: &[Piece]) -> Vec<usize> {
        let greedy = self.greedy_counts(pieces, self.limit);
        for step in BALANCING_STEPS / 2..BALANCING_STEPS {
            let fraction = f64::from(step) / f64::from(BALANCING_STEPS);
            let counts = self.greedy_counts(pieces, self.limit * fraction);
            if counts.len() == greedy.len() {
                return counts;
            }
        }
        greedy
    }

    /// How many pieces each run has, if each takes as many as fit within `limit`.
    fn greedy_counts(&self, pieces: &[Piece], limit: Pt) -> Vec<usize> {
        let mut counts = Vec::new();
        let mut used = Pt::ZERO;
        for piece in pieces {
            let length = piece.length(self.axis);
            let overflows = used + length > limit;
            match counts.last_mut() {
                Some(count) if !overflows => *count += 1,
                _ => {
                    counts.push(1);
                    used = Pt::ZERO;
                }
            }
            used = used + length + self.gap;
        }
        counts
    }
}
