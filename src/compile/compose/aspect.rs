//! The shape of a plot's panels, where the spec or a mark calls for one.

use crate::compile::prepare::PreparedPlot;
use crate::diagnostic::{Code, Problem, Span};
use crate::layer::Prepared;
use crate::layout::{Aspect, Cell};
use crate::page::Xy;
use crate::spec::{AspectRule, AspectSpec, Axes, BankMethod};
use crate::stat::bank::{self, Segment};

/// The aspect of a plot whose panels are `cells`. With none, they take the shape of their room.
pub(super) fn resolve(plot: &PreparedPlot<'_>, cells: &[Cell]) -> Result<Option<Aspect>, Problem> {
    // The aspect at which a unit of x is as long as a unit of y.
    let equal_units = cells.first().map_or(1.0, |cell| {
        cell.scales.x.domain.length() / cell.scales.y.domain.length()
    });
    if let Some(unit_aspect) = unit_aspect(plot)? {
        return Ok(Some(Aspect::Inner(equal_units * unit_aspect)));
    }

    let resolved = plot.resolved;
    let Some(explicit) = &resolved.checked.spec.aspect else {
        let of_a_mark = resolved
            .layers
            .iter()
            .find_map(|layer| layer.source.plan.aspect);
        return Ok(of_a_mark.map(Aspect::Frame));
    };
    let aspect = match explicit.value {
        AspectSpec::Number(ratio) => Aspect::Frame(ratio.0),
        AspectSpec::Text(AspectRule::Bank) => {
            banked(plot, cells, BankMethod::Median, explicit.span)?
        }
        AspectSpec::Map(spec) => banked(plot, cells, spec.bank, explicit.span)?,
        AspectSpec::Text(AspectRule::Equal) if resolved.faceting.free == Axes::None => {
            Aspect::Inner(equal_units)
        }
        AspectSpec::Text(AspectRule::Equal) => {
            let message = "`aspect: equal` needs panels on shared scales";
            let help = "remove it, or the facet's `free`";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(explicit.span)
                .help(help));
        }
    };
    Ok(Some(aspect))
}

/// The ratio of units that a layer's bins need, if any do. Nothing else may then set the shape.
fn unit_aspect(plot: &PreparedPlot<'_>) -> Result<Option<f64>, Problem> {
    let conflict = |span: Span| {
        let message = "a layer's `bin_aspect` already sets the panel's shape";
        Problem::error(Code::ConflictingOptions, message)
            .at(span)
            .help("remove one of them")
    };

    let Some(first) = plot
        .layers
        .iter()
        .find_map(|layer| layer.prepared.unit_aspect)
    else {
        return Ok(None);
    };
    if let Some(explicit) = &plot.resolved.checked.spec.aspect {
        return Err(conflict(explicit.span));
    }
    for layer in &plot.layers {
        if layer.prepared.unit_aspect.is_some_and(|own| own != first) {
            return Err(conflict(layer.resolved.layer.span));
        }
    }
    Ok(Some(first))
}

/// The aspect that banks the plot's trend, or else the first layer that has sloping lines.
fn banked(
    plot: &PreparedPlot<'_>,
    cells: &[Cell],
    method: BankMethod,
    span: Span,
) -> Result<Aspect, Problem> {
    if let Some(trend) = plot.resolved.trend {
        return Ok(Aspect::Inner(trend.aspect));
    }

    let mut segments_by_layer = plot
        .layers
        .iter()
        .map(|layer| visible_segments(&layer.prepared, cells));
    let Some(segments) = segments_by_layer.find(|segments| !segments.is_empty()) else {
        return Err(
            Problem::error(Code::ConflictingOptions, "there is no sloping line to bank")
                .at(span)
                .help("add a `line` or a `regression`, or give `aspect` as a number"),
        );
    };
    Ok(Aspect::Inner(match method {
        BankMethod::Median | BankMethod::Multiscale => bank::by_median(&segments),
        BankMethod::Mean => bank::by_mean(&segments),
        BankMethod::Orientation => bank::by_orientation(&segments),
        BankMethod::Weighted => bank::by_weighted_orientation(&segments),
    }))
}

/// The sloping segments of a layer that have an end in view, in all the panels, measured in
/// fractions of the domains.
fn visible_segments(layer: &Prepared<'_>, cells: &[Cell]) -> Vec<Segment> {
    let mut segments = Vec::new();
    for (facet, cell) in cells.iter().enumerate() {
        let fractions = |point: Xy<f64>| {
            [
                cell.scales.x.domain.fraction(point.x),
                cell.scales.y.domain.fraction(point.y),
            ]
        };
        for curve in layer.curves(facet) {
            for ends in curve.windows(2) {
                let from = fractions(ends[0]);
                let to = fractions(ends[1]);
                if is_in_view(from) || is_in_view(to) {
                    segments.extend(Segment::between(from, to));
                }
            }
        }
    }
    segments
}

fn is_in_view(fractions: [f64; 2]) -> bool {
    const ROUNDING: f64 = 1e-9;
    fractions
        .iter()
        .all(|fraction| (-ROUNDING..=1.0 + ROUNDING).contains(fraction))
}
