//! What is to be laid out: a figure is a grid of plots, and each plot is a grid of cells.
//!
//! The text is parsed and the domains are final, but nothing has a size or a place yet.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::Span;
use crate::draw::Panel;
use crate::layer::Prepared;
use crate::page::{Axis, Length, Pt, Rect, Xy};
use crate::scale::{Ends, Interval, PositionScale};
use crate::spec::LegendPlace;
use crate::text::RichText;

/// A whole figure, before layout.
pub(crate) struct Composition<'a> {
    pub title: Option<RichText>,
    pub subtitle: Option<RichText>,
    pub caption: Option<RichText>,
    /// `None` leaves the width to layout.
    pub width: Option<Length>,
    /// `None` leaves the height to layout.
    pub height: Option<Length>,
    /// The place in the spec to blame if the figure is too small.
    pub size_span: Span,
    /// The relative widths of the columns of plots, and the relative heights of their rows.
    pub track_weights: Xy<TrackWeights>,
    /// Where shared legends go, and those of a plot that does not say.
    pub legend: Option<LegendPlace>,
    pub plots: Vec<Plot<'a>>,
}

/// The relative sizes of the columns of plots, or of their rows.
pub(crate) struct TrackWeights {
    pub weights: Vec<f64>,
    /// Where the spec states them. If it does not, they are equal, and layout may depart from them.
    pub span: Option<Span>,
}

/// Layers that are drawn on the same axes, in one panel or in one for each facet.
pub(crate) struct Plot<'a> {
    /// The column and row among the figure's plots.
    pub grid_position: Xy<usize>,
    /// How many of the figure's columns it takes.
    pub column_span: usize,
    /// The letter by which a caption refers to it.
    pub tag: Option<RichText>,
    pub title: Option<RichText>,
    pub subtitle: Option<RichText>,
    pub axis_titles: Xy<Option<RichText>>,
    /// Where the spec describes each axis.
    pub axis_spans: Xy<Span>,
    /// `None` lets the frames fill the room that they have.
    pub aspect: Option<Aspect>,
    /// Whether its panels have no axis lines, ticks or grid, as in a pie chart.
    pub is_bare: bool,
    /// Where its legends go, if it says so itself. It then shares none with other plots.
    pub legend: Option<LegendPlace>,
    /// How many columns and rows of cells it has. Some places in the grid may be empty.
    pub grid: Xy<usize>,
    pub cells: Vec<Cell>,
    pub layers: Vec<&'a Prepared<'a>>,
}

/// A fixed ratio of width to height.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Aspect {
    /// Of the whole frame.
    Frame(f64),
    /// Of the part inside the scales' margins, which the domains span.
    Inner(f64),
}

/// One panel of a plot, not yet placed.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    /// The column and row among the plot's cells.
    pub grid_position: Xy<usize>,
    pub scales: Xy<Arc<PositionScale>>,
    /// Whether each axis has tick labels.
    pub is_labelled: Xy<bool>,
    /// The facet's name above the panel (`x`), and on its right (`y`).
    pub strips: Xy<Option<RichText>>,
}

impl<'a> Composition<'a> {
    pub(super) fn column_count(&self) -> usize {
        self.track_weights.x.weights.len()
    }

    pub(super) fn row_count(&self) -> usize {
        self.track_weights.y.weights.len()
    }

    pub(super) fn has_stated_proportions(&self) -> bool {
        self.track_weights.x.span.is_some() || self.track_weights.y.span.is_some()
    }

    /// Whether the plots have one scale on an axis, and some leave its labels to a neighbour.
    pub(super) fn shares_labels(&self, axis: Axis) -> bool {
        let is_unlabelled = |plot: &Plot<'_>| plot.cells.iter().all(|cell| !cell.is_labelled[axis]);
        self.plots.iter().any(is_unlabelled)
    }

    pub(super) fn plots_in_row(&self, row: usize) -> impl Iterator<Item = &Plot<'a>> {
        self.plots
            .iter()
            .filter(move |plot| plot.grid_position.y == row)
    }

    /// The fraction of the figure's width or height that a plot's columns or row have.
    pub(super) fn fraction_for(&self, plot: &Plot<'_>, axis: Axis) -> f64 {
        let weights = &self.track_weights[axis].weights;
        let own: f64 = weights[plot.tracks(axis)].iter().sum();
        let total: f64 = weights.iter().sum();
        own / total
    }
}

impl Plot<'_> {
    /// The figure's columns that the plot takes, or its one row.
    pub(super) fn tracks(&self, axis: Axis) -> Range<usize> {
        match axis {
            Axis::X => self.grid_position.x..self.grid_position.x + self.column_span,
            Axis::Y => self.grid_position.y..self.grid_position.y + 1,
        }
    }

    /// The domain of the first panel on an axis.
    pub(super) fn domain(&self, axis: Axis) -> Option<Interval> {
        Some(self.cells.first()?.scales[axis].domain)
    }

    pub(super) fn has_cell_at(&self, grid_position: Xy<usize>) -> bool {
        self.cells
            .iter()
            .any(|cell| cell.grid_position == grid_position)
    }
}

impl Cell {
    /// Lays the cell's scales along a frame, with room at their ends for the marks' `overhang`.
    pub(super) fn panel(
        &self,
        frame: Rect,
        overhang: Xy<Ends<Pt>>,
        has_legend_room: Xy<Ends<bool>>,
    ) -> Panel {
        let x_sides = Ends {
            low: frame.left,
            high: frame.right,
        };
        let y_sides = Ends {
            low: frame.bottom,
            high: frame.top,
        };
        let sides = Xy::new(x_sides, y_sides);
        let scales = Xy::from_fn(|axis| {
            let scale = self.scales[axis].on_page(sides[axis], overhang[axis]);
            scale.with_legend_room(has_legend_room[axis])
        });
        Panel { frame, scales }
    }
}
