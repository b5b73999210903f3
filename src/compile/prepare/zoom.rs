//! Fits an axis to what the `domain` of the other axis leaves in view.
//!
//! Only the layer's domain requests change. Its statistics were computed from every row.

use crate::compile::resolve::ResolvedPlot;
use crate::layer::{Coverage, Curve, Layer, Prepared, Rows};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, DomainRequest, Interval, Limits};

/// Narrows a layer's requests on each axis whose partner is zoomed.
pub(super) fn fit_to_view(plot: &ResolvedPlot<'_>, layer: &Layer<'_>, prepared: &mut Prepared<'_>) {
    for (facet, rows) in layer.facets.iter().enumerate() {
        for zoomed in Axis::BOTH {
            let fitted = zoomed.other();
            let kind = &rows.panel.axes[fitted];
            let Some(window) = window(plot, &rows.panel.axes[zoomed], zoomed) else {
                continue;
            };
            // An axis of categories shows them all, and one with a `domain` shows that.
            if kind.levels().is_some() || is_fixed(plot, kind, fitted) {
                continue;
            }

            let reach = match prepared.coverage(facet) {
                Coverage::Whole => continue,
                Coverage::Rows => Reach::of_rows(rows, zoomed, window),
                Coverage::Lines(lines) => Reach::of_lines(&lines, zoomed, window),
            };
            narrow(&mut prepared.domain_requests[facet][fitted], &reach, kind);
        }
    }
}

/// The ends that the spec states for an axis. A `domain` that cannot be read is reported when the
/// scales are made.
pub(super) fn limits(plot: &ResolvedPlot<'_>, kind: &AxisKind, axis: Axis) -> Limits {
    let domain = plot.checked.axes[axis].spec.domain.as_ref();
    kind.read_domain(domain).unwrap_or_default().limits
}

fn is_fixed(plot: &ResolvedPlot<'_>, kind: &AxisKind, axis: Axis) -> bool {
    let Limits { low, high } = limits(plot, kind, axis);
    low.is_some() && high.is_some()
}

/// The transformed values that are in view on an axis, if it is zoomed.
fn window(plot: &ResolvedPlot<'_>, kind: &AxisKind, axis: Axis) -> Option<Interval> {
    let limits = limits(plot, kind, axis);
    if limits == Limits::NONE {
        return None;
    }
    // A category's band reaches halfway to the next.
    let padding = if kind.levels().is_some() { 0.5 } else { 0.0 };
    let forward = |value| kind.transform().forward(value);
    Some(Interval {
        low: limits.low.map_or(f64::NEG_INFINITY, forward) - padding,
        high: limits.high.map_or(f64::INFINITY, forward) + padding,
    })
}

/// The transformed values that a layer takes on the axis that is fitted.
#[derive(Default)]
struct Reach {
    all: Interval,
    in_view: Interval,
}

impl Reach {
    fn of_rows(rows: &Rows, zoomed: Axis, window: Interval) -> Reach {
        let places = rows.transformed(zoomed);
        let values = rows.transformed(zoomed.other());
        let mut reach = Reach::default();
        for (&place, &value) in places.iter().zip(values.iter()) {
            reach.add(value, window.contains(place));
        }
        reach
    }

    fn of_lines(lines: &[Curve], zoomed: Axis, window: Interval) -> Reach {
        let mut reach = Reach::default();
        for line in lines {
            for point in line {
                reach.add(point[zoomed.other()], window.contains(point[zoomed]));
            }
            for pair in line.windows(2) {
                for side in [window.low, window.high] {
                    reach.add_crossing(pair[0], pair[1], zoomed, side);
                }
            }
        }
        reach
    }

    fn add(&mut self, value: f64, is_in_view: bool) {
        if !value.is_finite() {
            return;
        }
        let point = Interval::between(value, value);
        self.all = self.all.union(point);
        if is_in_view {
            self.in_view = self.in_view.union(point);
        }
    }

    /// Adds the value at which a segment leaves through a `side` of the view, if it does.
    fn add_crossing(&mut self, from: Xy<f64>, to: Xy<f64>, zoomed: Axis, side: f64) {
        let fraction = (side - from[zoomed]) / (to[zoomed] - from[zoomed]);
        if fraction > 0.0 && fraction < 1.0 {
            let start = from[zoomed.other()];
            let end = to[zoomed.other()];
            self.add(start + fraction * (end - start), true);
        }
    }
}

/// Moves the ends of a request inward, to what is in view.
fn narrow(request: &mut DomainRequest, reach: &Reach, kind: &AxisKind) {
    if reach.in_view.is_empty() || request.range.is_empty() {
        // With nothing in view, the layer asks only for its flush values, such as the foot of a
        // bar. That leaves the axis to the layers that do have something in view.
        if !reach.all.is_empty() {
            request.range = Interval::of(request.flush.iter().copied());
        }
        return;
    }

    // A request may reach past the values, as it does by half a bar's width. That excess is kept.
    let transform = kind.transform();
    let requested = request.range.mapped(|value| transform.forward(value));
    let excess_below = (reach.all.low - requested.low).max(0.0);
    let excess_above = (requested.high - reach.all.high).max(0.0);
    let low = transform.inverse(reach.in_view.low - excess_below);
    let high = transform.inverse(reach.in_view.high + excess_above);

    // The foot of a bar stays, and so does an end that is in view anyway.
    let whole = request.range;
    if reach.in_view.low > reach.all.low && !request.flush.contains(&whole.low) {
        request.range.low = low.clamp(whole.low, whole.high);
    }
    if reach.in_view.high < reach.all.high && !request.flush.contains(&whole.high) {
        request.range.high = high.clamp(request.range.low, whole.high);
    }

    // So short a range may hold too few whole numbers for its ticks.
    request.has_fractions |= request.range.length() < 2.0 * kind.unit();
}
