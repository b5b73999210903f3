//! One measured line of text, or a part of one, like a box in TeX.
//!
//! Its origin is the start of its baseline, and y grows downward.

use crate::defaults::text::{ASCENT, DESCENT};
use crate::ir::Run;
use crate::page::{Path, Point, Pt};

/// Shaped text, with the box that holds it.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub runs: Vec<Run>,
    /// The strokes of fractions, roots and accents.
    pub rules: Path,
    pub width: Pt,
    /// How far the box reaches above the baseline.
    pub ascent: Pt,
    /// How far it reaches below.
    pub descent: Pt,
}

impl Line {
    /// An empty line with the height of text of this size.
    pub fn strut(size: Pt) -> Line {
        Line {
            ascent: size * ASCENT,
            descent: size * DESCENT,
            ..Line::default()
        }
    }

    pub fn height(&self) -> Pt {
        self.ascent + self.descent
    }

    /// Adds another line at the end of this one, on the same baseline.
    pub fn append(&mut self, other: Line) {
        self.overlay(other, Point::new(self.width, Pt::ZERO));
    }

    /// Adds another line with its origin at `origin`, and grows to hold it.
    pub fn overlay(&mut self, other: Line, origin: Point) {
        for run in other.runs {
            let offset = run.offset + origin;
            self.runs.push(Run { offset, ..run });
        }
        self.add_rule(other.rules.mapped(|point| point + origin));

        self.width = self.width.max(origin.x + other.width);
        self.ascent = self.ascent.max(other.ascent - origin.y);
        self.descent = self.descent.max(other.descent + origin.y);
    }

    /// Adds a stroke, and leaves the box as it is.
    pub fn add_rule(&mut self, rule: Path) {
        self.rules.0.extend(rule.0);
    }
}
