//! Counts that are too small for a width of their own.
//!
//! They are all drawn as hairlines, so width no longer tells them apart. The smallest of them are
//! dotted, and the legend gives the range of each kind of line.

use super::PreparedHammock;
use super::widths::WidthScale;
use crate::defaults::mark::hammock::hairline as defaults;
use crate::ir::Stroke;
use crate::page::{Color, Pt};
use crate::scale::{Interval, round_below};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hairline {
    Dotted,
    Solid,
}

/// Which counts are drawn as which hairline. It is the same in every panel.
pub(super) struct Hairlines {
    width: Pt,
    /// The greatest count that is dotted; zero if none is.
    max_dotted: f64,
    /// The greatest count that is a hairline; zero for parallel coordinates, which show no counts.
    max_solid: f64,
}

impl Hairlines {
    pub fn new(plot: &PreparedHammock<'_>, widths: &WidthScale) -> Hairlines {
        let mut hairlines = Hairlines {
            width: widths.hairline,
            max_dotted: 0.0,
            max_solid: 0.0,
        };
        if widths.per_row == Pt::ZERO {
            return hairlines;
        }
        hairlines.max_solid = widths.hairline / widths.per_row;

        // Among very many lines, dots would be only noise.
        let mut gaps = plot.panels.iter().flat_map(|panel| &panel.connectors);
        if gaps.all(|connectors| connectors.len() <= defaults::MAX_DOTTED_CONNECTORS) {
            hairlines.max_dotted = round_below(hairlines.max_solid * defaults::DOTTED_FRACTION);
        }
        hairlines
    }

    /// How a count is drawn, unless it is wider than a hairline.
    pub fn kind(&self, count: f64) -> Option<Hairline> {
        if count <= self.max_dotted {
            Some(Hairline::Dotted)
        } else if count <= self.max_solid {
            Some(Hairline::Solid)
        } else {
            None
        }
    }

    /// The range of the counts that a plot draws as one kind of hairline. It may be empty.
    pub fn counts(&self, kind: Hairline, plot: &PreparedHammock<'_>) -> Interval {
        let counts = plot.strip_counts();
        Interval::of(counts.filter(|count| self.kind(*count) == Some(kind)))
    }

    pub fn dotted_stroke(&self, color: Color) -> Stroke {
        Stroke {
            dashes: Vec::from(defaults::DOTS.map(|length| self.width * length)),
            ..Stroke::new(color, self.width)
        }
    }
}
