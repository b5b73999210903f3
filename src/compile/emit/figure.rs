//! A figure that has been laid out, joined to all that led to it.

use crate::compile::check::CheckedFigure;
use crate::compile::prepare::PreparedPlot;
use crate::compile::resolve::{ResolvedLayer, ResolvedPlot};
use crate::layer::{Drawing, Prepared};
use crate::layout::{Composition, FittedPlot, Page, Plot};
use crate::theme::Theme;

/// What the scene, the statistics and the design advice are each made from.
pub(in crate::compile) struct LaidOutFigure<'a> {
    pub checked: &'a CheckedFigure,
    pub theme: &'a Theme,
    pub composition: &'a Composition<'a>,
    pub page: &'a Page<'a>,
    pub plots: Vec<LaidOutPlot<'a>>,
}

pub(in crate::compile) struct LaidOutPlot<'a> {
    /// Its spec, facets and rows.
    pub resolved: &'a ResolvedPlot<'a>,
    /// Its scales and titles.
    pub composed: &'a Plot<'a>,
    /// Its panels and guides on the page.
    pub fitted: &'a FittedPlot<'a>,
    pub layers: Vec<LaidOutLayer<'a>>,
}

pub(in crate::compile) struct LaidOutLayer<'a> {
    pub resolved: &'a ResolvedLayer<'a>,
    pub prepared: &'a Prepared<'a>,
    pub drawing: &'a dyn Drawing,
}

impl<'a> LaidOutFigure<'a> {
    pub fn new(
        checked: &'a CheckedFigure,
        theme: &'a Theme,
        prepared: &'a [PreparedPlot<'a>],
        composition: &'a Composition<'a>,
        page: &'a Page<'a>,
    ) -> LaidOutFigure<'a> {
        // Layout keeps the order of the plots and of their layers.
        let mut plots = Vec::new();
        for (index, plot) in prepared.iter().enumerate() {
            let fitted = &page.plots[index];
            let mut layers = Vec::new();
            for (layer, drawing) in plot.layers.iter().zip(&fitted.drawings) {
                layers.push(LaidOutLayer {
                    resolved: layer.resolved,
                    prepared: &layer.prepared,
                    drawing: drawing.as_ref(),
                });
            }
            plots.push(LaidOutPlot {
                resolved: plot.resolved,
                composed: &composition.plots[index],
                fitted,
                layers,
            });
        }
        LaidOutFigure {
            checked,
            theme,
            composition,
            page,
            plots,
        }
    }
}
