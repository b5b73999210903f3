//! What an axis of a quantile bin plot shows, and where its ticks stand.
//!
//! As in the article, the heat map has the full range of the data, and the other forms only that of
//! the means, with the cuts as ticks. The outer means lie beyond every cut, so each end of the
//! frame also has a tick, at a round number.

use super::cuts::Cuts;
use super::grid::Grid;
use crate::base::number;
use crate::page::Axis;
use crate::scale::{AxisKind, DomainRequest, Interval, round_below};

/// The request of a heat map: its tiles fill the frame.
pub(super) fn for_tiles(grid: &Grid, axis: Axis, kind: &AxisKind) -> DomainRequest {
    let transform = kind.transform();
    let tiled = grid.cuts[axis].tiled_extent(transform);
    let ends = [transform.inverse(tiled.min), transform.inverse(tiled.max)];
    DomainRequest {
        range: Interval::of(ends),
        flush: ends.to_vec(),
        has_fractions: true,
        ..DomainRequest::of(&means_and_cuts(&[grid], axis), kind)
    }
}

/// The request of markers, in all the `grids` that share a scale, and so their `cuts`. Each end
/// gets at least a `padding`, as a fraction of the markers' range.
pub(super) fn for_markers(
    grids: &[&Grid],
    cuts: &Cuts,
    axis: Axis,
    kind: &AxisKind,
    padding: f64,
) -> DomainRequest {
    let mut request = DomainRequest::of(&means_and_cuts(grids, axis), kind);
    request.has_fractions = true;
    if cuts.inner().is_empty() || request.range.is_empty() {
        return request;
    }

    let shown = request.range;
    let padded = padded(shown, kind, padding);
    let unit = kind.unit();
    let mut low = round_outward(padded.low / unit, shown.low / unit) * unit;
    let high = round_outward(padded.high / unit, shown.high / unit) * unit;
    request.flush = vec![low, high];

    // Data that are never negative get no negative tick. Zero then keeps the usual margin.
    if low < 0.0 && cuts.edges.extent().min >= 0.0 {
        low = 0.0;
    }

    let mut ticks = vec![low];
    ticks.extend(cuts.ticks(unit).into_iter().filter(|cut| *cut > low));
    ticks.push(high);
    request.range = Interval { low, high };
    request.ticks = Some(ticks);
    request
}

fn means_and_cuts(grids: &[&Grid], axis: Axis) -> Vec<f64> {
    let mut values = Vec::new();
    for grid in grids {
        values.extend(grid.bins.iter().map(|bin| bin.mean[axis]));
        values.extend(grid.cuts[axis].inner());
    }
    values
}

/// A range with room at each end for the markers there.
fn padded(range: Interval, kind: &AxisKind, fraction: f64) -> Interval {
    let transform = kind.transform();
    let transformed = range.mapped(|value| transform.forward(value));
    let padding = transformed.length() * fraction;
    Interval {
        low: transform.inverse(transformed.low - padding),
        high: transform.inverse(transformed.high + padding),
    }
}

/// The first round number at or past `end`, going away from `inner`. It is past it by at most twice
/// the distance between the two.
fn round_outward(end: f64, inner: f64) -> f64 {
    // The step is also less than `end` itself, so that an end above zero stays there.
    let distance = (end - inner).abs();
    let max_step = if end < inner && end > 0.0 {
        (2.0 * distance).min(end)
    } else {
        2.0 * distance
    };
    let step = round_below(max_step);
    if step <= 0.0 || !step.is_finite() {
        return end;
    }

    let steps = end / step;
    let whole_steps = if end < inner {
        steps.floor()
    } else {
        steps.ceil()
    };
    number::round_to_power(whole_steps * step, number::magnitude(step))
}
