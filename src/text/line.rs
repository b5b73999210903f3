//! One measured line of text. Its origin is the start of its baseline.

use crate::ir::Run;
use crate::page::{Path, Point, Pt};

/// The height of capitals and digits, in ems.
pub(super) const CAP_HEIGHT: f64 = 0.7;
pub(super) const ASCENT: f64 = 0.76;
pub(super) const DESCENT: f64 = 0.22;

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub runs: Vec<Run>,
    /// The strokes of fractions, roots and accents.
    pub rules: Path,
    pub width: Pt,
    pub ascent: Pt,
    pub descent: Pt,
}

impl Line {
    /// A line with nothing in it but the height of text of this size.
    pub fn strut(size: Pt) -> Line {
        Line {
            ascent: size * ASCENT,
            descent: size * DESCENT,
            ..Line::default()
        }
    }

    pub fn append(&mut self, other: Line) {
        self.overlay(other, Point::new(self.width, Pt::ZERO));
    }

    /// Adds another line with its origin at `at`.
    pub fn overlay(&mut self, other: Line, at: Point) {
        self.runs.extend(other.runs.into_iter().map(|run| Run {
            offset: run.offset + at,
            ..run
        }));
        self.rules
            .0
            .extend(other.rules.mapped(|point| point + at).0);
        self.width = self.width.max(at.x + other.width);
        self.ascent = self.ascent.max(other.ascent - at.y);
        self.descent = self.descent.max(other.descent + at.y);
    }
}
