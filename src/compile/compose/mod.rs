//! Stage 7: gathers all that layout needs into a [`Composition`].
//!
//! The position scales are made here, from the domains that the marks asked for. Nothing changes
//! them after this.

mod arrangement;
mod aspect;
mod axis_title;
mod scales;

use self::arrangement::{Arrangement, Placement};
use super::check::CheckedFigure;
use super::prepare::PreparedPlot;
use super::resolve::Trend;
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::layout::{Cell, Composition, Plot};
use crate::page::{Axis, Xy};
use crate::spec::Markup;
use crate::text::RichText;
use crate::theme::Theme;

pub(super) fn compose<'a>(
    figure: &CheckedFigure,
    plots: &'a [PreparedPlot<'a>],
    theme: &Theme,
    report: &mut Report,
) -> Result<Composition<'a>, Reported> {
    let arrangement = report.catch(Arrangement::new(figure, plots))?;
    let composer = Composer {
        figure,
        plots,
        arrangement: &arrangement,
        theme,
    };
    let composed = diagnostic::all((0..plots.len()).map(|index| composer.plot(index, report)))?;

    let spec = &figure.spec;
    let width_span = spec.width.as_ref().map(|width| width.span);
    let height_span = spec.height.as_ref().map(|height| height.span);
    Ok(Composition {
        title: nonempty_text(figure.top.title.as_ref()),
        subtitle: nonempty_text(figure.top.subtitle.as_ref()),
        caption: nonempty_text(spec.caption.as_ref()),
        width: theme.width,
        height: spec.height.as_ref().map(|height| height.0),
        size_span: width_span.or(height_span).unwrap_or(figure.span),
        track_weights: Xy::try_from_fn(|axis| report.catch(arrangement.relative_sizes(axis)))?,
        legend: figure.top.legend,
        plots: composed,
    })
}

/// An empty text in the spec turns a title off.
fn nonempty_text(markup: Option<&Markup>) -> Option<RichText> {
    Some(RichText::markup(markup?)).filter(|text| !text.is_empty())
}

/// What the plots of a figure have in common.
struct Composer<'a, 'c> {
    figure: &'c CheckedFigure,
    plots: &'a [PreparedPlot<'a>],
    arrangement: &'c Arrangement,
    theme: &'c Theme,
}

impl<'a> Composer<'a, '_> {
    fn plot(&self, index: usize, report: &mut Report) -> Result<Plot<'a>, Reported> {
        let plot = &self.plots[index];
        let resolved = plot.resolved;
        let checked = resolved.checked;
        let Placement {
            cell,
            column_span,
            tag,
        } = &self.arrangement.placements[index];

        report.catch(self.check_free_axes(plot))?;
        let cells = self.cells(index, report)?;
        let is_bare = resolved
            .layers
            .iter()
            .any(|layer| layer.source.plan.is_bare);
        let axis_titles = Xy::from_fn(|axis| self.axis_title(index, axis, is_bare, report));
        let aspect = report.catch(aspect::resolve(plot, &cells))?;

        // The titles of a figure's only plot are the figure's own.
        let (title, subtitle) = if self.figure.has_panels {
            (
                nonempty_text(checked.spec.title.as_ref()),
                nonempty_text(checked.spec.subtitle.as_ref()),
            )
        } else {
            (resolved.trend.map(Trend::title), None)
        };
        let mut legend = checked.own_legend();
        if legend.is_none() && self.figure.top.legend.is_none() {
            legend = resolved.layers[0].source.plan.legend;
        }

        Ok(Plot {
            grid_position: *cell,
            column_span: *column_span,
            tag: tag.clone(),
            title,
            subtitle,
            axis_titles,
            axis_spans: Xy::from_fn(|axis| checked.axes[axis].span),
            aspect,
            is_bare,
            legend,
            grid: resolved.grid.size,
            cells,
            layers: plot.layers.iter().map(|layer| &layer.prepared).collect(),
        })
    }

    fn check_free_axes(&self, plot: &PreparedPlot<'_>) -> Result<(), Problem> {
        let Some(facet) = &plot.resolved.checked.spec.facet else {
            return Ok(());
        };
        for axis in Axis::BOTH {
            if self.figure.shared_axes().has(axis) && plot.resolved.grid.is_free(axis) {
                let message = "an axis cannot be both free and shared";
                let help = "remove `free` here, or `share` under `arrange`";
                return Err(Problem::error(Code::ConflictingOptions, message)
                    .at(facet.span)
                    .help(help));
            }
        }
        Ok(())
    }

    /// The panels of a plot, with their scales.
    fn cells(&self, index: usize, report: &mut Report) -> Result<Vec<Cell>, Reported> {
        let plot = &self.plots[index];
        let scales = Xy::try_from_fn(|axis| {
            let is_shared = self.figure.shared_axes().has(axis);
            let sharers = if is_shared {
                self.plots
            } else {
                std::slice::from_ref(plot)
            };
            report.catch(scales::of_panels(plot.resolved, sharers, axis, self.theme))
        })?;

        let grid = &plot.resolved.grid;
        let is_outermost = Xy::from_fn(|axis| self.outer_neighbor(index, axis).is_none());
        let mut cells = Vec::new();
        for (panel, facet) in grid.facets.iter().enumerate() {
            cells.push(Cell {
                grid_position: facet.cell,
                scales: Xy::from_fn(|axis| scales[axis][panel].clone()),
                is_labelled: Xy::from_fn(|axis| {
                    is_outermost[axis] && grid.is_labelled(facet, axis)
                }),
                strips: facet.strips.clone(),
            });
        }
        Ok(cells)
    }

    /// The title of a plot's axis, unless it has no such axis or a neighbour says the same.
    fn axis_title(
        &self,
        index: usize,
        axis: Axis,
        is_bare: bool,
        report: &mut Report,
    ) -> Option<RichText> {
        let plot = &self.plots[index];
        let title = axis_title::of_plot(plot, axis, report)?;
        if is_bare || plot.resolved.faceting.is_matrix() {
            return None;
        }
        if let Some(neighbor) = self.outer_neighbor(index, axis)
            && axis_title::of_plot(neighbor, axis, report).as_ref() == Some(&title)
        {
            return None;
        }
        Some(title)
    }

    /// A shared axis is labelled only on the outside of the figure. This is the plot below or on
    /// the left that labels it for another.
    fn outer_neighbor(&self, index: usize, axis: Axis) -> Option<&PreparedPlot<'a>> {
        if !self.figure.shared_axes().has(axis) {
            return None;
        }
        let neighbor = match axis {
            Axis::X => self.arrangement.below(index)?,
            Axis::Y => self.arrangement.left_of(index)?,
        };
        Some(&self.plots[neighbor])
    }
}
