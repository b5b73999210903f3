//! Advice on an axis that the data leave mostly empty: from skew, a wide `domain` or far points.

use crate::base::number;
use crate::compile::emit::LaidOutPlot;
use crate::compile::resolve::ResolvedPlot;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::layer::Footprint;
use crate::page::Axis;
use crate::scale::{AxisKind, Interval, Transform};
use crate::stat::{self, DEFAULT_QUANTILE_TYPE};

/// At most one warning for each axis. Skew comes first, since a log axis often cures the rest too.
pub(super) fn advice(plot: &LaidOutPlot<'_>) -> Vec<Problem> {
    let mut advice = Vec::new();
    if plot.composed.is_bare || plot.resolved.faceting.is_matrix() {
        return advice;
    }
    for axis in Axis::BOTH {
        if plot.resolved.grid.is_free(axis) {
            continue;
        }
        advice.extend(match PlainColumn::on(plot.resolved, axis) {
            Some(column) => column.skew().or_else(|| column.far_points()),
            None => wide_domain(plot, axis),
        });
    }
    advice
}

/// Warns of an explicit domain that the data fill little of.
fn wide_domain(plot: &LaidOutPlot<'_>, axis: Axis) -> Option<Problem> {
    const MIN_FILLED: f64 = 0.3;

    let explicit = plot.resolved.checked.axes[axis].spec.domain.as_ref()?;
    let scale = &plot.composed.cells.first()?.scales[axis];
    let mut used = Interval::default();
    for requests in plot
        .layers
        .iter()
        .flat_map(|layer| &layer.prepared.domain_requests)
    {
        used = used.union(requests[axis].range);
    }
    let used = used.mapped(|value| scale.kind.transform().forward(value));

    let filled = used.length() / scale.domain.length();
    let is_too_wide = filled > 0.0 && filled < MIN_FILLED;
    if !is_too_wide {
        return None;
    }
    let message = format!(
        "the data take {:.0}% of the {} axis",
        filled * 100.0,
        axis.name()
    );
    let help = "remove `domain`, or write `domain: null`";
    Some(
        Problem::warning(Code::EmptyPanel, message)
            .at(explicit.span)
            .help(help),
    )
}

/// A column of numbers that spans a linear axis, of which the spec states no scale or domain.
struct PlainColumn<'a> {
    axis: Axis,
    name: &'a Spanned<String>,
    values: Vec<f64>,
}

impl<'a> PlainColumn<'a> {
    /// The first layer's column on an axis, if it is such a one.
    fn on(plot: &'a ResolvedPlot<'_>, axis: Axis) -> Option<PlainColumn<'a>> {
        let first = plot
            .layers
            .iter()
            .find(|layer| layer.source.fields.get(axis).is_some())?;
        let spec = &plot.checked.axes[axis].spec;
        let is_linear = matches!(first.layer.axes[axis], AxisKind::Number(Transform::Linear));
        // The axis of a bar or of a mean does not span the rows.
        let plan = first.source.plan;
        let sums_up = plan.footprint == Footprint::Fills || plan.sums_rows;
        let is_summary = plan.slots.is_some_and(|slots| slots == axis || sums_up);
        if !is_linear || is_summary || spec.scale.is_some() || spec.domain.is_some() {
            return None;
        }

        let all_values = first.layer.facets.iter().flat_map(|rows| rows.along(axis));
        let values = all_values
            .copied()
            .filter(|value| !value.is_nan())
            .collect();
        Some(PlainColumn {
            axis,
            name: &first.source.fields.get(axis)?.name,
            values,
        })
    }

    /// The quantiles at some probabilities, if there are `min_rows` to take them from.
    fn quantiles<const N: usize>(
        &self,
        min_rows: usize,
        probabilities: [f64; N],
    ) -> Option<[f64; N]> {
        if self.values.len() < min_rows {
            return None;
        }
        stat::quantiles(&self.values, None, &probabilities, DEFAULT_QUANTILE_TYPE)
            .try_into()
            .ok()
    }

    /// Warns of values, none negative, that crowd at the low end and trail off over decades.
    fn skew(&self) -> Option<Problem> {
        const MIN_ROWS: usize = 8;
        const MIN_MAX_OVER_MIN: f64 = 30.0;
        const MIN_TAIL_SPREAD: f64 = 1.5;

        let [min, p75, p90, max] = self.quantiles(MIN_ROWS, [0.0, 0.75, 0.9, 1.0])?;
        let is_crowded_low = p75 > min && p75 - min < (max - min) / 10.0;
        // One far point is no skew: the upper values must spread out too.
        let has_long_tail = p90 - min > MIN_TAIL_SPREAD * (p75 - min);
        let suits_logarithms = min >= 0.0 && max > MIN_MAX_OVER_MIN * min;
        if !(is_crowded_low && has_long_tail && suits_logarithms) {
            return None;
        }

        let axis = self.axis.name();
        let message = format!(
            "three quarters of {} lie in the lowest tenth of the {axis} axis",
            quoted(self.name)
        );
        let scale = if min > 0.0 { "log" } else { "symlog" };
        let help = format!("add `scale: {scale}` to `{axis}`");
        Some(
            Problem::warning(Code::SkewedData, message)
                .at(self.name.span)
                .help(help),
        )
    }

    /// Warns of a few values so far out that the rest are squeezed together.
    fn far_points(&self) -> Option<Problem> {
        const MIN_ROWS: usize = 20;
        const MIN_FILLED: f64 = 0.12;

        let [min, p5, p95, max] = self.quantiles(MIN_ROWS, [0.0, 0.05, 0.95, 1.0])?;
        let bulk = p95 - p5;
        let filled = bulk / (max - min);
        let is_squeezed = filled > 0.0 && filled < MIN_FILLED;
        if !is_squeezed {
            return None;
        }

        let axis = self.axis.name();
        let message = format!(
            "a few far values of {} leave nine tenths of the rows in {:.0}% of the {axis} axis",
            quoted(self.name),
            (filled * 100.0).ceil(),
        );
        let near_bulk = p5 - bulk..=p95 + bulk;
        let near_values = self
            .values
            .iter()
            .copied()
            .filter(|value| near_bulk.contains(value));
        let help = format!(
            "check them; {} on `{axis}` zooms in",
            round_domain(Interval::of(near_values))
        );
        Some(
            Problem::warning(Code::EmptyPanel, message)
                .at(self.name.span)
                .help(help),
        )
    }
}

/// A `domain` of round numbers that holds a range, with a little room at each end.
fn round_domain(range: Interval) -> String {
    let power = number::magnitude(range.length()) - 1;
    let low = number::round_to_power(range.at(-0.06), power);
    let high = number::round_to_power(range.at(1.06), power);
    format!(
        "`domain: [{}, {}]`",
        number::plain(low),
        number::plain(high)
    )
}
