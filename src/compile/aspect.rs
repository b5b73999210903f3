//! The shape of a plot's panels, where the spec or a mark calls for one.

use super::assemble::AssembledPlot;
use crate::diagnostic::{Code, Problem};
use crate::layer::Prepared;
use crate::layout::{Aspect, Cell};
use crate::spec::{AspectRule, AspectSpec, Axes, BankMethod};
use crate::stat::bank::{self, Rise};

pub(super) fn settle(
    plot: &AssembledPlot<'_>,
    layers: &[Prepared<'_>],
    cells: &[Cell],
) -> Result<Option<Aspect>, Problem> {
    let explicit = plot.bound.checked.spec.aspect.as_ref();
    let domains = cells.first().map_or(1.0, |cell| {
        cell.scales.x.domain.length() / cell.scales.y.domain.length()
    });
    let mut asked = layers
        .iter()
        .zip(&plot.layers)
        .filter_map(|(prepared, layer)| Some((prepared.unit_aspect?, layer.span)));
    if let Some((units, _)) = asked.next() {
        let other = explicit.map(|aspect| aspect.span).or(asked
            .find(|(other, _)| *other != units)
            .map(|(_, span)| span));
        let conflict = |span| {
            Problem::error(
                Code::ConflictingOptions,
                "a layer's `bin_aspect` already sets the panel's shape",
            )
            .at(span)
            .help("remove one of them")
        };
        return other.map_or(Ok(Some(Aspect::Inner(domains * units))), |span| {
            Err(conflict(span))
        });
    }
    let Some(explicit) = explicit else {
        return Ok(plot
            .bound
            .layers
            .iter()
            .find_map(|layer| layer.plan.aspect)
            .map(Aspect::Frame));
    };
    let banked = |method: BankMethod| {
        let ratio = plot
            .bound
            .trend
            .as_ref()
            .map(|trend| trend.ratio)
            .or_else(|| bank(layers, cells, method));
        ratio
            .map(|ratio| Some(Aspect::Inner(ratio)))
            .ok_or_else(|| {
                Problem::error(Code::ConflictingOptions, "there is no sloping line to bank")
                    .at(explicit.span)
                    .help("add a `line` or a `regression`, or give `aspect` as a number")
            })
    };
    match explicit.value {
        AspectSpec::Number(ratio) => Ok(Some(Aspect::Frame(ratio.0))),
        AspectSpec::Text(AspectRule::Bank) => banked(BankMethod::Median),
        AspectSpec::Map(spec) => banked(spec.bank),
        AspectSpec::Text(AspectRule::Equal) if plot.bound.faceting.free != Axes::None => {
            Err(Problem::error(
                Code::ConflictingOptions,
                "`aspect: equal` needs panels on shared scales",
            )
            .at(explicit.span)
            .help("remove it, or the facet's `free`"))
        }
        AspectSpec::Text(AspectRule::Equal) => Ok(Some(Aspect::Inner(domains))),
    }
}

/// The ratio for the first layer that has sloping lines, over all the panels.
fn bank(layers: &[Prepared<'_>], cells: &[Cell], method: BankMethod) -> Option<f64> {
    let rises = |layer: &Prepared<'_>| {
        let mut rises: Vec<Rise> = Vec::new();
        for (facet, cell) in cells.iter().enumerate() {
            for curve in layer.curves(facet) {
                let shares: Vec<[f64; 2]> = curve
                    .iter()
                    .map(|at| {
                        [
                            cell.scales.x.domain.share(at.x),
                            cell.scales.y.domain.share(at.y),
                        ]
                    })
                    .collect();
                let is_in_view = |share: &[f64; 2]| {
                    share
                        .iter()
                        .all(|share| (-1e-9..=1.0 + 1e-9).contains(share))
                };
                rises.extend(
                    shares
                        .windows(2)
                        .filter(|ends| ends.iter().any(is_in_view))
                        .filter_map(|ends| Rise::between(ends[0], ends[1])),
                );
            }
        }
        rises
    };
    let rises = layers.iter().map(rises).find(|rises| !rises.is_empty())?;
    Some(match method {
        BankMethod::Median | BankMethod::Multiscale => bank::by_median(&rises),
        BankMethod::Mean => bank::by_mean(&rises),
        BankMethod::Orientation => bank::by_angle(&rises, false),
        BankMethod::Weighted => bank::by_angle(&rises, true),
    })
}
