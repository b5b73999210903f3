//! What a reader should know of error bars: those that are left out, open, cut at the frame or the
//! wrong way round.

use super::intervals::{Ends, Estimate, Estimator};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::Layer;
use crate::spec::Channel;

/// There is no `estimator` if the intervals came with the rows.
pub(super) fn report(
    layer: &Layer<'_>,
    estimator: Option<&Estimator>,
    panels: &[Vec<Estimate>],
    report: &mut Report,
) {
    let problems = [
        estimator.and_then(|_| no_spread_note(panels)),
        blank_end_note(layer),
        off_scale_warning(layer, estimator, panels),
        reversed_warning(panels),
        filled_stack_note(layer),
    ];
    for problem in problems.into_iter().flatten() {
        report.add(problem.at(layer.span));
    }
}

fn no_spread_note(panels: &[Vec<Estimate>]) -> Option<Problem> {
    let bars = counted_bars(panels, |ends| ends.low.is_nan())?;
    let message = format!("{bars} left out: one row has a mean, but no spread");
    Some(Problem::note(Code::TooFewRows, message))
}

/// A blank does not say that there is no bound, as `Inf` does.
fn blank_end_note(layer: &Layer<'_>) -> Option<Problem> {
    let mut count = 0;
    for rows in &layer.facets {
        let ends = rows.get(Channel::Low)?.iter().zip(rows.get(Channel::High)?);
        count += ends
            .filter(|(low, high)| low.is_nan() != high.is_nan())
            .count();
    }
    if count == 0 {
        return None;
    }
    let message = format!(
        "a blank end of {} is drawn as an arrow to the frame",
        counted(count, "bar")
    );
    let note = Problem::note(Code::MissingValues, message);
    Some(note.help("if there is no bound on that side, write `Inf` or `-Inf`"))
}

fn off_scale_warning(
    layer: &Layer<'_>,
    estimator: Option<&Estimator>,
    panels: &[Vec<Estimate>],
) -> Option<Problem> {
    let axis = layer.value_axis();
    let transform = layer.axes[axis].transform();
    let is_off_scale = |end: f64| end.is_finite() && !transform.accepts(end);
    let bars = counted_bars(panels, |ends| {
        is_off_scale(ends.low) || is_off_scale(ends.high)
    })?;

    let scale = transform.name();
    let message = format!("{bars} cut at the frame: a {scale} scale cannot show the lower end");
    // Another interval is no way out if the rows themselves are off the scale.
    let mut values = layer.facets.iter().flat_map(|rows| rows.along(axis));
    let help = if estimator.is_some() && !values.any(|value| is_off_scale(*value)) {
        "use `mean: geometric`, or `spread: quantile`"
    } else {
        "`scale: symlog` shows zero and negative values"
    };
    Some(Problem::warning(Code::OutsideScale, message).help(help))
}

fn reversed_warning(panels: &[Vec<Estimate>]) -> Option<Problem> {
    let bars = counted_bars(panels, |ends| ends.low > ends.high)?;
    let warning = Problem::warning(
        Code::InvalidValue,
        format!("`low` is above `high` in {bars}"),
    );
    Some(warning.help("they are the two ends, not distances from the middle"))
}

fn filled_stack_note(layer: &Layer<'_>) -> Option<Problem> {
    if !layer.slots.stack.as_ref()?.stack.is_filled {
        return None;
    }
    let message = "intervals are drawn as shares of their stack's total, which is taken as exact";
    let note = Problem::note(Code::MismatchedLayers, message);
    Some(
        note.help(
            "for intervals of the shares themselves, compute those and use `position: stack`",
        ),
    )
}

/// "2 bars", if so many have a tier that is at fault where it is drawn.
fn counted_bars(panels: &[Vec<Estimate>], is_at_fault: impl Fn(Ends) -> bool) -> Option<String> {
    let estimates = panels.iter().flatten();
    let count = estimates
        .filter(|estimate| estimate.drawn_tiers().any(&is_at_fault))
        .count();
    (count > 0).then(|| counted(count, "bar"))
}
