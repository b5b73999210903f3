//! What is to be laid out: a figure of plots, each a grid of cells.

use std::sync::Arc;

use crate::diagnostic::Span;
use crate::guide::Legend;
use crate::layer::{Panel, Prepared};
use crate::page::{Axis, Length, Pt, Rect, Xy};
use crate::scale::PositionScale;
use crate::spec::LegendPlace;
use crate::text::RichText;

pub(crate) struct Composition<'a> {
    pub title: Option<RichText>,
    pub subtitle: Option<RichText>,
    pub caption: Option<RichText>,
    pub width: Option<Length>,
    pub height: Option<Length>,
    /// The place to blame if the figure is too small.
    pub size_span: Span,
    /// The relative widths of the columns of plots, and the relative heights of their rows.
    pub shares: Xy<Vec<f64>>,
    /// Where keys go that several plots have.
    pub legend: Option<LegendPlace>,
    pub plots: Vec<Plot<'a>>,
}

pub(crate) struct Plot<'a> {
    /// The column and row among the figure's plots.
    pub slot: Xy<usize>,
    /// How many columns it takes.
    pub span: usize,
    pub tag: Option<RichText>,
    pub title: Option<RichText>,
    pub subtitle: Option<RichText>,
    pub axis_titles: Xy<Option<RichText>>,
    /// Where the spec describes each axis.
    pub axis_spans: Xy<Span>,
    pub aspect: Option<Aspect>,
    /// Whether its panels have no frame or axes.
    pub is_bare: bool,
    /// Where its keys go, if it says so itself.
    pub legend: Option<LegendPlace>,
    /// How many columns and rows of cells it has.
    pub grid: Xy<usize>,
    pub cells: Vec<Cell>,
    pub layers: Vec<Prepared<'a>>,
}

/// Width over height.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Aspect {
    Frame(f64),
    /// Of the part inside the margins, which the domains span.
    Inner(f64),
}

/// One panel of a plot, not yet placed.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub slot: Xy<usize>,
    pub scales: Xy<Arc<PositionScale>>,
    pub is_labelled: Xy<bool>,
    /// The facet's name above the panel, and on its right.
    pub strips: Xy<Option<RichText>>,
}

impl Cell {
    pub(super) fn panel(&self, frame: Rect, overhang: Xy<[Pt; 2]>) -> Panel {
        let scales = Xy::new(
            self.scales.x.lay([frame.left, frame.right], overhang.x),
            self.scales.y.lay([frame.bottom, frame.top], overhang.y),
        );
        Panel { frame, scales }
    }
}

impl Plot<'_> {
    /// The length of a frame along `axis` that gives the plot's aspect, when it is `across` long the other way.
    pub(super) fn length_for_aspect(
        &self,
        axis: Axis,
        across: Pt,
        overhang: Xy<[Pt; 2]>,
    ) -> Option<Pt> {
        let turned = |ratio: f64| if axis == Axis::X { ratio } else { 1.0 / ratio };
        let scales = &self.cells.first()?.scales;
        Some(match self.aspect? {
            Aspect::Frame(ratio) => across * turned(ratio),
            Aspect::Inner(ratio) => scales[axis].frame_length(
                scales[axis.other()].inner_length(across, overhang[axis.other()]) * turned(ratio),
                overhang[axis],
            ),
        })
    }

    /// An overhang that the usual margin holds needs no reserve, and so no further round.
    pub(super) fn beyond_margin(&self, overhang: Xy<[Pt; 2]>, panels: &[Panel]) -> Xy<[Pt; 2]> {
        let is_held = |axis: Axis, reach: Pt| {
            panels.iter().all(|panel| {
                reach <= PositionScale::least_margin(panel.scales[axis].frame_length())
            })
        };
        Xy::from_fn(|axis| {
            overhang[axis].map(|reach| {
                if is_held(axis, reach) {
                    Pt::ZERO
                } else {
                    reach
                }
            })
        })
    }
}

impl Composition<'_> {
    /// Sorts the keys of each plot into those for the whole figure and those that stay with the plot.
    pub(super) fn share_keys(
        &self,
        mut legends: Vec<Vec<Legend>>,
    ) -> (Vec<Legend>, Vec<Vec<Legend>>) {
        let may_share = |index: &usize| self.plots[*index].legend.is_none();
        let ids: Vec<String> = (0..legends.len())
            .filter(may_share)
            .flat_map(|index| legends[index].iter().map(|legend| legend.id.clone()))
            .collect();
        let is_shared = |legend: &mut Legend| ids.iter().filter(|id| **id == legend.id).count() > 1;
        let shared: Vec<Legend> = (0..legends.len())
            .filter(may_share)
            .flat_map(|index| legends[index].extract_if(.., is_shared).collect::<Vec<_>>())
            .collect();
        let mut shared = Legend::merged(shared);
        // A key in a corner needs a frame to be in.
        if let Some(first) = (0..legends.len())
            .find(may_share)
            .filter(|_| self.legend.and_then(LegendPlace::corner).is_some())
        {
            legends[first].append(&mut shared);
        }
        (shared, legends)
    }
}
