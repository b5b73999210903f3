//! The margins that one round of layout hands to the next.
//!
//! They start at zero and only grow. They are whole points, so that the rounds end soon and a small
//! change of text seldom moves a frame.

use super::{Composition, PlotContent, PlotGuides};
use crate::page::{Axis, Pt, Sides, Xy};
use crate::scale::{Ends, PositionScale};

/// How far past a whole point rounding error may take a length without its being rounded up.
const TOLERANCE: f64 = 1e-6;

/// All the space that is not available to the data.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Margins {
    /// Around all the plots, for the title, the caption and a shared legend.
    pub figure: Sides,
    /// One for each plot of the composition.
    pub plots: Vec<PlotMargins>,
}

/// The room that is kept around, between and inside one plot's frames.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct PlotMargins {
    /// Around the grid of frames.
    pub outer: Sides,
    /// Between neighbouring frames.
    pub spacing: Xy<Pt>,
    /// Inside each frame, for marks that reach past the values that they stand at, and for a
    /// legend.
    pub overhang: Xy<Ends<Pt>>,
    /// The ends at which that room was widened for a legend.
    pub has_legend_room: Xy<Ends<bool>>,
}

impl Margins {
    pub fn zero(figure: &Composition<'_>) -> Margins {
        Margins {
            figure: Sides::default(),
            plots: vec![PlotMargins::default(); figure.plots.len()],
        }
    }

    /// These margins, with each one raised to what is `needed` if that is more.
    pub fn grown_to(&self, needed: &Margins) -> Margins {
        let mut grown = self.clone();
        grow_sides(&mut grown.figure, needed.figure);
        for (plot, needed) in grown.plots.iter_mut().zip(&needed.plots) {
            plot.grow_to(needed);
        }
        grown
    }

    /// Gives all the plots the same margins inside their frames on an axis that is labelled once.
    /// A value is then at the same place in each.
    pub fn align_shared_axes(&mut self, figure: &Composition<'_>) {
        for axis in Axis::BOTH {
            if !figure.shares_labels(axis) {
                continue;
            }
            let widest = Ends {
                low: Pt::max_of(self.plots.iter().map(|plot| plot.overhang[axis].low)),
                high: Pt::max_of(self.plots.iter().map(|plot| plot.overhang[axis].high)),
            };
            let has_legend_room = Ends {
                low: self.plots.iter().any(|plot| plot.has_legend_room[axis].low),
                high: self
                    .plots
                    .iter()
                    .any(|plot| plot.has_legend_room[axis].high),
            };
            for plot in &mut self.plots {
                plot.grow_overhang(axis, widest);
                plot.has_legend_room[axis] = has_legend_room;
            }
        }
    }

    /// The widest margin on the right of the figure or of a plot.
    pub fn max_right(&self) -> Pt {
        let of_plots = Pt::max_of(self.plots.iter().map(|plot| plot.outer.right));
        of_plots.max(self.figure.right)
    }
}

impl PlotMargins {
    /// The margins that would hold a plot's guides and marks as they are drawn.
    pub fn needed_by(content: &PlotContent<'_>, guides: &PlotGuides) -> PlotMargins {
        PlotMargins {
            outer: guides.margin,
            spacing: guides.spacing,
            overhang: Xy::from_fn(|axis| needed_overhang(content, axis)),
            has_legend_room: Xy::default(),
        }
    }

    fn grow_to(&mut self, needed: &PlotMargins) {
        grow_sides(&mut self.outer, needed.outer);
        for axis in Axis::BOTH {
            grow(&mut self.spacing[axis], needed.spacing[axis]);
            self.grow_overhang(axis, needed.overhang[axis]);
        }
    }

    /// Widens the margins inside the frames for a legend. `needed` is zero at the other end.
    pub fn add_legend_room(&mut self, axis: Axis, needed: Ends<Pt>) {
        self.grow_overhang(axis, needed);
        self.has_legend_room[axis].low |= needed.low > Pt::ZERO;
        self.has_legend_room[axis].high |= needed.high > Pt::ZERO;
    }

    fn grow_overhang(&mut self, axis: Axis, needed: Ends<Pt>) {
        grow(&mut self.overhang[axis].low, needed.low);
        grow(&mut self.overhang[axis].high, needed.high);
    }
}

/// The overhang that layout must make room for. One that fits in the margin which every scale has
/// anyway is given as zero, which saves a round.
fn needed_overhang(content: &PlotContent<'_>, axis: Axis) -> Ends<Pt> {
    let mut needed = max_overhang(content, axis);
    let min_margin = min_scale_margin(content, axis);
    if needed.low <= min_margin {
        needed.low = Pt::ZERO;
    }
    if needed.high <= min_margin {
        needed.high = Pt::ZERO;
    }
    needed
}

/// How far the marks of any layer reach past their values, at each end of an axis.
fn max_overhang(content: &PlotContent<'_>, axis: Axis) -> Ends<Pt> {
    let mut max = Ends::both(Pt::ZERO);
    for drawing in &content.drawings {
        let overhang = drawing.overhang_at_ends()[axis];
        max.low = max.low.max(overhang.low);
        max.high = max.high.max(overhang.high);
    }
    max
}

/// The least gap that any panel leaves between its data and its frame.
fn min_scale_margin(content: &PlotContent<'_>, axis: Axis) -> Pt {
    let mut min_margin = Pt::UNBOUNDED;
    for panel in &content.placed.panels {
        let frame_length = panel.scales[axis].frame_length();
        min_margin = min_margin.min(PositionScale::min_margin(frame_length));
    }
    min_margin
}

fn grow_sides(margin: &mut Sides, needed: Sides) {
    grow(&mut margin.left, needed.left);
    grow(&mut margin.top, needed.top);
    grow(&mut margin.right, needed.right);
    grow(&mut margin.bottom, needed.bottom);
}

/// Raises a margin to the whole number of points that holds `needed`.
fn grow(margin: &mut Pt, needed: Pt) {
    let whole = Pt((needed.0 - TOLERANCE).ceil());
    *margin = margin.max(whole);
}
