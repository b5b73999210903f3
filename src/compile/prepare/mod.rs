//! Stage 6: each mark does its work in data space, giving [`PreparedPlot`]s.
//!
//! Marks that annotate the data go last, each with a view of all that was prepared before it.

mod zoom;

use std::collections::BTreeMap;

use super::resolve::{Facet, ResolvedLayer, ResolvedPlot};
use crate::base::number;
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::layer::{DodgedLevels, Prepared, View};
use crate::page::{Axis, Xy};
use crate::scale::{Interval, Limits};
use crate::spec::Channel;

pub(super) struct PreparedPlot<'a> {
    pub resolved: &'a ResolvedPlot<'a>,
    /// In the order of the spec.
    pub layers: Vec<PreparedLayer<'a>>,
}

pub(super) struct PreparedLayer<'a> {
    pub resolved: &'a ResolvedLayer<'a>,
    /// What the mark made of it.
    pub prepared: Prepared<'a>,
}

pub(super) fn prepare<'a>(
    plots: &'a [ResolvedPlot<'a>],
    report: &mut Report,
) -> Result<Vec<PreparedPlot<'a>>, Reported> {
    diagnostic::all(plots.iter().map(|plot| prepare_plot(plot, report)))
}

fn prepare_plot<'a>(
    plot: &'a ResolvedPlot<'a>,
    report: &mut Report,
) -> Result<PreparedPlot<'a>, Reported> {
    let (annotations, data_layers): (Vec<_>, Vec<_>) = plot
        .layers
        .iter()
        .enumerate()
        .partition(|(_, layer)| layer.source.plan.needs_view);

    let mut results = Vec::new();
    for (index, layer) in data_layers {
        results
            .push(prepare_layer(plot, layer, &View::default(), report).map(|layer| (index, layer)));
    }
    let mut done: BTreeMap<usize, PreparedLayer<'a>> =
        diagnostic::all(results)?.into_iter().collect();

    for (index, layer) in annotations {
        let so_far: Vec<&Prepared<'_>> = done.values().map(|layer| &layer.prepared).collect();
        let prepared = prepare_layer(plot, layer, &view(plot, &so_far), report)?;
        done.insert(index, prepared);
    }
    Ok(PreparedPlot {
        resolved: plot,
        layers: done.into_values().collect(),
    })
}

fn prepare_layer<'a>(
    plot: &ResolvedPlot<'_>,
    resolved: &'a ResolvedLayer<'a>,
    view: &View,
    report: &mut Report,
) -> Result<PreparedLayer<'a>, Reported> {
    let mut prepared = resolved
        .source
        .mark
        .prepare(&resolved.layer, view, report)?;
    for axis in Axis::BOTH {
        if let Some(warning) = off_scale_warning(resolved, &prepared, axis) {
            report.add(warning);
        }
    }
    zoom::fit_to_view(plot, &resolved.layer, &mut prepared);
    Ok(PreparedLayer { resolved, prepared })
}

/// A mark that sums up all its values may come to a result that the axis cannot show.
fn off_scale_warning(
    resolved: &ResolvedLayer<'_>,
    prepared: &Prepared<'_>,
    axis: Axis,
) -> Option<Problem> {
    let source = resolved.source;
    let mut summarized = source.plan.summarized.iter();
    if !summarized.any(|channel| source.fields.axis_of(*channel) == Some(axis)) {
        return None;
    }
    let mut requests = prepared.domain_requests.iter();
    let value = requests.find_map(|request| request[axis].off_scale)?;

    let message = format!(
        "the `{}` layer is cut at the frame: it reaches {}, which a {} scale cannot show",
        resolved.mark_name(),
        number::plain(number::significant(value, 3)),
        resolved.layer.axes[axis].transform().name()
    );
    let warning = Problem::warning(Code::OutsideScale, message).at(resolved.layer.span);
    Some(warning.help("`scale: symlog` shows zero and negative values"))
}

/// What some prepared layers of a plot show.
fn view(plot: &ResolvedPlot<'_>, layers: &[&Prepared<'_>]) -> View {
    let mut ranges = Vec::new();
    for (facet, axes) in plot.grid.facets.iter().zip(&plot.axes) {
        ranges.push(Xy::from_fn(|axis| {
            let requested = requested_range(plot, layers, facet, axis);
            let Limits { low, high } = zoom::limits(plot, &axes[axis], axis);
            Interval {
                low: low.unwrap_or(requested.low),
                high: high.unwrap_or(requested.high),
            }
        }));
    }

    View {
        ranges,
        brackets: layers
            .iter()
            .filter_map(|layer| layer.bracket.clone())
            .collect(),
        dodged: plot.layers.iter().find_map(dodged_levels),
    }
}

/// The range that some layers ask for, over the panels that share a scale with one.
fn requested_range(
    plot: &ResolvedPlot<'_>,
    layers: &[&Prepared<'_>],
    facet: &Facet,
    axis: Axis,
) -> Interval {
    let mut range = Interval::default();
    for (index, other) in plot.grid.facets.iter().enumerate() {
        if other.scale_group[axis] != facet.scale_group[axis] {
            continue;
        }
        for layer in layers {
            range = range.union(layer.domain_requests[index][axis].range);
        }
    }
    range
}

fn dodged_levels(ResolvedLayer { layer, .. }: &ResolvedLayer<'_>) -> Option<DodgedLevels> {
    let lanes = layer.slots.lanes.as_ref();
    let has_other_lanes = lanes.is_some_and(|lanes| lanes.channel != Channel::Color);
    if !layer.slots.is_dodged() || has_other_lanes {
        return None;
    }
    let levels = layer.aesthetics.color_levels()?.levels.clone();
    Some(DodgedLevels {
        slots: layer.slots.clone(),
        levels,
    })
}
