//! Stage 6: each mark does its work in data space, giving [`PreparedPlot`]s.
//!
//! Marks that annotate the data go last, each with a view of all that was prepared before it.

use std::collections::BTreeMap;

use super::resolve::{Facet, ResolvedLayer, ResolvedPlot};
use crate::diagnostic::{self, Report, Reported};
use crate::layer::{DodgedLevels, Prepared, View};
use crate::page::{Axis, Xy};
use crate::scale::{Interval, Limits};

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
        results.push(prepare_layer(layer, &View::default(), report).map(|layer| (index, layer)));
    }
    let mut done: BTreeMap<usize, PreparedLayer<'a>> =
        diagnostic::all(results)?.into_iter().collect();

    for (index, layer) in annotations {
        let so_far: Vec<&Prepared<'_>> = done.values().map(|layer| &layer.prepared).collect();
        let prepared = prepare_layer(layer, &view(plot, &so_far), report)?;
        done.insert(index, prepared);
    }
    Ok(PreparedPlot {
        resolved: plot,
        layers: done.into_values().collect(),
    })
}

fn prepare_layer<'a>(
    resolved: &'a ResolvedLayer<'a>,
    view: &View,
    report: &mut Report,
) -> Result<PreparedLayer<'a>, Reported> {
    let prepared = resolved
        .source
        .mark
        .prepare(&resolved.layer, view, report)?;
    Ok(PreparedLayer { resolved, prepared })
}

/// What some prepared layers of a plot show.
fn view(plot: &ResolvedPlot<'_>, layers: &[&Prepared<'_>]) -> View {
    let mut ranges = Vec::new();
    for (facet, axes) in plot.grid.facets.iter().zip(&plot.axes) {
        ranges.push(Xy::from_fn(|axis| {
            let requested = requested_range(plot, layers, facet, axis);
            // A domain that cannot be read is reported when the scales are made.
            let domain = plot.checked.axes[axis].spec.domain.as_ref();
            let Limits { low, high } = axes[axis].read_domain(domain).unwrap_or_default().limits;
            Interval {
                low: low.unwrap_or(requested.low),
                high: high.unwrap_or(requested.high),
            }
        }));
    }

    View {
        ranges,
        brackets: layers.iter().filter_map(|layer| layer.bracket).collect(),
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
    if !layer.slots.is_dodged() {
        return None;
    }
    let levels = layer.aesthetics.color_levels()?.levels.clone();
    Some(DodgedLevels {
        slots: layer.slots.clone(),
        levels,
    })
}
