//! Lets each mark do its work in data space. Those that annotate the data go last.

use super::assemble::AssembledPlot;
use crate::diagnostic::{self, Report, Reported};
use crate::layer::{Prepared, View};
use crate::page::{Axis, Xy};
use crate::scale::Interval;

pub(super) fn prepare<'a>(
    plot: &'a AssembledPlot<'a>,
    report: &mut Report,
) -> Result<Vec<Prepared<'a>>, Reported> {
    let layers = || plot.bound.layers.iter().zip(&plot.layers);
    let first = layers().map(|(bound, layer)| {
        (!bound.plan.needs_view)
            .then(|| bound.mark.prepare(layer, report))
            .transpose()
    });
    let mut prepared: Vec<Option<Prepared<'a>>> = diagnostic::all(first)?;
    for (index, (bound, layer)) in layers()
        .enumerate()
        .filter(|(_, (bound, _))| bound.plan.needs_view)
    {
        let view = view(plot, &prepared.iter().flatten().collect::<Vec<_>>());
        layer.view.get_or_init(|| view);
        prepared[index] = Some(bound.mark.prepare(layer, report)?);
    }
    Ok(prepared.into_iter().flatten().collect())
}

fn view(plot: &AssembledPlot<'_>, layers: &[&Prepared<'_>]) -> View {
    let count = plot.facets.cells.len();
    let range = |facet: usize, axis: Axis| {
        let sharers = (0..count).filter(|other| {
            plot.facets.scale_group(axis, *other) == plot.facets.scale_group(axis, facet)
        });
        let domain_requests = sharers.flat_map(|other| {
            layers
                .iter()
                .map(move |layer| layer.domain_requests[other][axis].range)
        });
        let own = domain_requests.fold(Interval::default(), Interval::union);
        // A domain that cannot be read is reported when the scales are frozen.
        let ([low, high], _) = plot.axes[facet][axis]
            .read_domain(plot.bound.checked.axes[axis].domain.as_ref())
            .unwrap_or_default();
        Interval {
            low: low.unwrap_or(own.low),
            high: high.unwrap_or(own.high),
        }
    };
    View {
        ranges: (0..count)
            .map(|facet| Xy::from_fn(|axis| range(facet, axis)))
            .collect(),
        claims: layers.iter().filter_map(|layer| layer.claim).collect(),
        lanes: plot
            .layers
            .iter()
            .filter(|layer| !layer.slots.lanes.is_empty())
            .find_map(|layer| {
                Some((
                    layer.slots.clone(),
                    layer.aesthetics.color_levels()?.levels.clone(),
                ))
            }),
    }
}
