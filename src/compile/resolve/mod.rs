//! Stage 5: makes the [`Layer`] that each mark is given, and so gives [`ResolvedPlot`]s.
//!
//! Categories are listed and ordered, rows are shared out among the facets, and the scales of
//! colour, shape, dash and size are made. Only the position scales are still to come, since their
//! domains depend on what the marks compute. Layers are lined up with each other: in lanes, on
//! stacks, and with jittered points. None is left to hide another, or to be taken for it.

mod aesthetics;
mod axes;
mod facets;
mod hiding;
mod levels;
mod lookalikes;
mod multiscale;
mod pairing;
mod rivals;
mod rows;
mod slots;
mod stacks;
mod unused;

pub(super) use facets::{Facet, FacetGrid, default_columns};
pub(super) use multiscale::{Trend, find_trends};
pub(super) use rows::RowCount;

use self::aesthetics::AestheticScales;
use self::rivals::Rivals;
use self::rows::LayerRows;
use super::bind::Faceting;
use super::check::{CheckedFigure, CheckedPlot};
use super::select::{SelectedLayer, SelectedPlot};
use crate::diagnostic::{self, Report, Reported, limits};
use crate::layer::{Footprint, Layer, PerPanel, Siblings};
use crate::page::Xy;
use crate::scale::AxisKind;
use crate::spec::Channel;
use crate::theme::Theme;

pub(super) struct ResolvedPlot<'a> {
    pub checked: &'a CheckedPlot,
    pub faceting: &'a Faceting,
    /// The trend that this copy of the plot is banked for, under multi-scale banking.
    pub trend: Option<&'a Trend>,
    pub grid: FacetGrid<'a>,
    /// The axes of each panel.
    pub axes: PerPanel<Xy<AxisKind>>,
    pub layers: Vec<ResolvedLayer<'a>>,
}

pub(super) struct ResolvedLayer<'a> {
    pub source: &'a SelectedLayer<'a>,
    /// What the mark is given.
    pub layer: Layer<'a>,
}

impl ResolvedLayer<'_> {
    pub fn mark_name(&self) -> &'static str {
        self.source.checked.definition.name
    }

    fn reads_data(&self) -> bool {
        self.source.checked.definition.reads_data
    }

    /// How many rows the layer used and dropped in each panel of its plot's `grid`.
    pub fn row_counts(&self, grid: &FacetGrid<'_>) -> PerPanel<RowCount> {
        rows::count(self.source, &self.layer.facets, grid)
    }
}

/// Resolves each plot. If there are `trends`, the figure's only plot is resolved once for each.
pub(super) fn resolve<'a>(
    figure: &'a CheckedFigure,
    plots: &'a [SelectedPlot<'a>],
    trends: &'a [Trend],
    theme: &'a Theme,
    report: &mut Report,
) -> Result<Vec<ResolvedPlot<'a>>, Reported> {
    let mut resolver = Resolver {
        figure,
        plots,
        theme,
        scales: AestheticScales::new(plots, theme, figure.project_colors.as_ref()),
    };
    let resolved = if trends.is_empty() {
        diagnostic::all(plots.iter().map(|plot| resolver.plot(plot, None, report)))?
    } else {
        diagnostic::all(
            trends
                .iter()
                .map(|trend| resolver.plot(&plots[0], Some(trend), report)),
        )?
    };

    let panels = resolved.iter().map(|plot| plot.grid.facets.len()).sum();
    report.catch(
        limits::PANELS
            .check(panels)
            .map_err(|problem| problem.at(figure.span)),
    )?;
    unused::warn_of_idle_arrangements(figure, &resolved, report);
    Ok(resolved)
}

/// What the plots of a figure have in common.
struct Resolver<'a> {
    figure: &'a CheckedFigure,
    plots: &'a [SelectedPlot<'a>],
    theme: &'a Theme,
    scales: AestheticScales<'a>,
}

impl<'a> Resolver<'a> {
    fn plot(
        &mut self,
        plot: &'a SelectedPlot<'a>,
        trend: Option<&'a Trend>,
        report: &mut Report,
    ) -> Result<ResolvedPlot<'a>, Reported> {
        // These three are independent, so each has its say before any failure stops the plot.
        let axes = axes::of_plot(plot, self.plots, self.figure.shared_axes(), report);
        let grid = FacetGrid::new(plot, report);
        let aesthetics = self.scales.of_plot(plot, report);
        let axes = axes?;
        let grid = grid?;
        let aesthetics = aesthetics?;

        let splits: Vec<_> = plot
            .layers
            .iter()
            .map(|layer| rows::split(layer, &grid))
            .collect();
        let panel_axes = axes::of_panels(&axes, &splits, &grid);
        let mut contents = Vec::new();
        for (split, aesthetics) in splits.into_iter().zip(aesthetics) {
            contents.push(LayerRows::gather(
                split,
                aesthetics,
                &panel_axes,
                &grid,
                report,
            ));
        }

        let slots = slots::PlotSlots::new(&contents, &axes);
        let rivals = Rivals::find(&contents, report);
        lookalikes::warn(&contents, &rivals, report);
        hiding::reveal_earlier_layers(&mut contents, &rivals, report);
        for content in &contents {
            stacks::warn_of_blank_parts(content, &grid, report);
        }

        let mut layers = Vec::new();
        for (index, content) in contents.into_iter().enumerate() {
            let source = content.source;
            let layer = Layer {
                span: source.checked.span,
                slots: slots.of_layer(&content, rivals.section(index)),
                facets: content.facets,
                aesthetics: content.aesthetics,
                labels: content.labels,
                table: source.table.clone(),
                table_weights: source.weights().cloned(),
                weight_type: source.weight_type,
                columns: Xy::from_fn(|axis| Some(source.fields.get(axis)?.name.value.clone())),
                percent_channels: percent_channels(source),
                axes: axes.clone(),
                siblings: siblings(&plot.layers, index, &rivals),
                theme: self.theme,
            };
            layers.push(ResolvedLayer { source, layer });
        }
        stacks::line_up(&mut layers, report);
        pairing::follow_symbols(&mut layers, report);

        Ok(ResolvedPlot {
            checked: plot.checked,
            faceting: plot.faceting,
            trend,
            grid,
            axes: panel_axes,
            layers,
        })
    }
}

/// What the layer at `index` should know of the others.
fn siblings(layers: &[SelectedLayer<'_>], index: usize, rivals: &Rivals) -> Siblings {
    let own = &layers[index];
    let mut siblings = Siblings::default();
    for (other_index, other) in layers.iter().enumerate() {
        if other_index == index || rivals.are_side_by_side(index, other_index) {
            continue;
        }

        // A table of the same length is taken for the same table.
        let footprint = other.plan.footprint;
        siblings.draws_rows |=
            footprint == Footprint::Symbols && other.table.len() == own.table.len();

        let draws_data = other.checked.definition.reads_data;
        if other_index < index {
            siblings.has_fills_under |= footprint == Footprint::Fills;
            siblings.has_data_under |= draws_data;
        } else {
            siblings.has_data_over |= draws_data;
        }
    }
    siblings
}

fn percent_channels(layer: &SelectedLayer<'_>) -> Vec<Channel> {
    let mut channels = Vec::new();
    for (&channel, field) in &layer.fields.channels {
        if field.column.is_percent {
            channels.push(channel);
        }
    }
    channels
}
