//! Advice on scales: how well the data fill them, and whether panels agree.

use std::collections::BTreeMap;

use crate::base::number;
use crate::compile::Laid;
use crate::compile::assemble::AssembledPlot;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::layer::{Rows, Shows};
use crate::layout::Plot;
use crate::page::Axis;
use crate::scale::{AxisKind, Interval, PositionScale, Transform};
use crate::spec::QuantileType;

/// Skew first, since a log axis often cures the emptiness too.
pub(super) fn wasted(plot: &AssembledPlot<'_>, composed: &Plot<'_>) -> Vec<Problem> {
    let is_plain = !composed.is_bare && plot.bound.faceting.pairs.is_none();
    let of_axis = |axis: Axis| {
        skew(plot, axis)
            .or_else(|| wide_domain(plot, composed, axis))
            .or_else(|| far_points(plot, axis))
    };
    Axis::BOTH
        .into_iter()
        .filter(|axis| is_plain && !plot.bound.faceting.free.has(*axis))
        .filter_map(of_axis)
        .collect()
}

/// The first layer's column on a linear axis that is left to the data, and its quantiles.
fn spread<const N: usize>(
    plot: &AssembledPlot<'_>,
    axis: Axis,
    least_rows: usize,
    shares: [f64; N],
) -> Option<(usize, [f64; N])> {
    let index = plot
        .layers
        .iter()
        .position(|layer| layer.columns[axis].is_some())?;
    let (layer, plan, spec) = (
        &plot.layers[index],
        &plot.bound.layers[index].plan,
        &plot.bound.checked.axes[axis],
    );
    // The axis of a bar or of a mean does not span the rows.
    let is_summary = plan
        .slots
        .is_some_and(|slots| slots == axis || plan.shows == Shows::Fills || plan.sums_rows);
    if !matches!(layer.axes[axis], AxisKind::Number(Transform::Linear))
        || spec.scale.is_some()
        || spec.domain.is_some()
        || is_summary
    {
        return None;
    }
    let rows: Vec<&Rows> = layer.facets.iter().collect();
    let values: Vec<f64> = Rows::joined(&rows, axis.into())?
        .iter()
        .copied()
        .filter(|value| !value.is_nan())
        .collect();
    let found = (values.len() >= least_rows)
        .then(|| crate::stat::quantiles(&values, None, &shares, QuantileType::default().0))?;
    Some((index, found.try_into().ok()?))
}

fn skew(plot: &AssembledPlot<'_>, axis: Axis) -> Option<Problem> {
    let (index, [low, quartile, high, top]) = spread(plot, axis, 8, [0.0, 0.75, 0.9, 1.0])?;
    let field = &plot.bound.layers[index].fields[&axis.into()];
    // One far point is no skew: the upper values must spread out too.
    let is_skewed = low >= 0.0
        && quartile - low < (top - low) / 10.0
        && quartile > low
        && high - low > 1.5 * (quartile - low)
        && top > 30.0 * low;
    let message = format!(
        "three quarters of {} lie in the lowest tenth of the {} axis",
        quoted(&field.name),
        axis.name()
    );
    let help = format!(
        "add `scale: {}` to `{}`",
        if low > 0.0 { "log" } else { "symlog" },
        axis.name()
    );
    is_skewed.then(|| {
        Problem::warning(Code::SkewedData, message)
            .at(field.name.span)
            .help(help)
    })
}

fn round_domain(range: Interval) -> String {
    let power = number::magnitude(range.length()) - 1;
    let [low, high] =
        [-0.06, 1.06].map(|share| number::plain(number::round_to_power(range.at(share), power)));
    format!("`domain: [{low}, {high}]`")
}

fn wide_domain(plot: &AssembledPlot<'_>, composed: &Plot<'_>, axis: Axis) -> Option<Problem> {
    let (explicit, scale) = (
        plot.bound.checked.axes[axis].domain.as_ref()?,
        &composed.cells.first()?.scales[axis],
    );
    let used = composed
        .layers
        .iter()
        .flat_map(|layer| &layer.domain_requests)
        .map(|request| request[axis].range)
        .fold(Interval::default(), Interval::union);
    let share = used
        .mapped(|value| scale.kind.transform().forward(value))
        .length()
        / scale.domain.length();
    let message = format!(
        "the data take {:.0}% of the {} axis",
        share * 100.0,
        axis.name()
    );
    (share > 0.0 && share < 0.3).then(|| {
        Problem::warning(Code::EmptyPanel, message)
            .at(explicit.span)
            .help("remove `domain`, or write `domain: null`")
    })
}

fn far_points(plot: &AssembledPlot<'_>, axis: Axis) -> Option<Problem> {
    let (index, [least, low, high, greatest]) = spread(plot, axis, 20, [0.0, 0.05, 0.95, 1.0])?;
    let (field, share) = (
        &plot.bound.layers[index].fields[&axis.into()],
        (high - low) / (greatest - least),
    );
    let near = Interval::of(
        plot.layers[index]
            .facets
            .iter()
            .flat_map(|rows| rows.along(axis))
            .copied()
            .filter(|value| (low - (high - low)..=high + (high - low)).contains(value)),
    );
    let message = format!(
        "a few far values of {} leave nine tenths of the rows in {:.0}% of the {} axis",
        quoted(&field.name),
        (share * 100.0).ceil(),
        axis.name()
    );
    (share > 0.0 && share < 0.12).then(|| {
        Problem::warning(Code::EmptyPanel, message)
            .at(field.name.span)
            .help(format!(
                "check them; {} on `{}` zooms in",
                round_domain(near),
                axis.name()
            ))
    })
}

fn are_unlike(one: &PositionScale, other: &PositionScale) -> bool {
    let both = one.domain.union(other.domain).length();
    one.kind.transform() == other.kind.transform()
        && one.domain.length().min(other.domain.length()) < both * 0.65
}

pub(super) fn unlike_scales(laid: &Laid<'_>) -> Vec<Problem> {
    let mut advice = Vec::new();
    for axis in Axis::BOTH {
        let mut seen: BTreeMap<&String, &PositionScale> = BTreeMap::new();
        for (plot, composed) in laid
            .plots
            .iter()
            .zip(&laid.composition.plots)
            .filter(|(plot, composed)| plot.bound.faceting.pairs.is_none() && !composed.is_bare)
        {
            let Some(column) = plot.layers.iter().find_map(|layer| {
                layer.columns[axis]
                    .as_ref()
                    .filter(|_| layer.axes[axis].levels().is_none())
            }) else {
                continue;
            };
            let (scales, checked) = (
                || composed.cells.iter().map(|cell| &*cell.scales[axis]),
                plot.bound.checked,
            );
            let problem = Problem::warning(
                Code::UnlikeScales,
                format!(
                    "panels show {} on unlike {} scales",
                    quoted(column),
                    axis.name()
                ),
            );
            let first = &*composed.cells[0].scales[axis];
            if let Some(facet) = checked
                .spec
                .facet
                .as_ref()
                .filter(|_| scales().any(|scale| are_unlike(first, scale)))
            {
                advice.push(problem.at(facet.span).help(
                    "write `free: none`; a log scale can show panels of unlike size together",
                ));
            } else if are_unlike(seen.entry(column).or_insert(first), first) {
                advice.push(problem.at(checked.span).help(format!(
                    "add `arrange: {{share: {}}}`, or give them one `domain`",
                    axis.name()
                )));
            }
        }
    }
    advice
}
