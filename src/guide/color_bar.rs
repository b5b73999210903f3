//! The colour bar, which is the legend of a continuous colour scale.
//!
//! Takes a ramp and a length, and gives the bar with its outline, ticks and labels. An end whose
//! colour also stands for values beyond it is labelled so, as in "≥ 10".

use super::tick_labels::{Side, TickLabeler};
use crate::defaults;
use crate::defaults::legend::BAR_THICKNESS;
use crate::ir::{Fragment, Paint, Shape};
use crate::page::{Axis, Path, Point, Pt, Rect};
use crate::scale::{AxisKind, ColorRamp, Ends, Tick};
use crate::text::RichText;
use crate::theme::Theme;

/// How many steps long the rectangle of each step is. It runs on under the next ones, or
/// antialiasing would leave seams.
const STEPS_COVERED: usize = 3;

/// A bar along `axis` with its top left at the origin, labelled below or on the right.
pub(super) fn color_bar(ramp: &ColorRamp, axis: Axis, length: Pt, theme: &Theme) -> Fragment {
    // Values rise rightward or upward.
    let (low, high, side) = match axis {
        Axis::X => (Pt::ZERO, length, Side::Primary),
        Axis::Y => (length, Pt::ZERO, Side::Opposite),
    };
    let page_scale = ramp.scale.on_page(Ends { low, high }, Ends::default());
    let labeler = TickLabeler {
        page_scale: &page_scale,
        axis,
        side,
        edge: BAR_THICKNESS + defaults::axis::TICK_LENGTH + defaults::legend::BAR_LABEL_GAP,
        room: length,
        theme,
    };
    let spacing = theme.label().size * defaults::legend::BAR_TICK_SPACING[axis];
    let round_ticks = labeler.choose_ticks(spacing).major;
    let ticks = with_clipped_ends(round_ticks, ramp, &labeler);

    let mut lines = Vec::new();
    for tick in &ticks {
        lines.push(tick_mark(axis, page_scale.at(tick.value)));
    }
    lines.push(section(axis, low, high));
    let outline = Shape::new(Path::from_iter(lines), theme.axis_line());

    let mut bar = gradient(ramp, axis, low, high);
    bar.add(Fragment::of([outline]));
    bar.add(labeler.numbers(&ticks).thinned().shown);
    bar
}

/// The `round` ticks, with one for each end that clips. Those in its way are left out.
fn with_clipped_ends(round: Vec<Tick>, ramp: &ColorRamp, labeler: &TickLabeler<'_>) -> Vec<Tick> {
    let clipped = ramp.clipped_ends();
    let transform = ramp.scale.kind.transform();
    let domain = ramp.scale.domain.mapped(|end| transform.inverse(end));

    let mut ends = Vec::new();
    if clipped.low {
        let low = ramp.explicit.low.unwrap_or(domain.low);
        ends.push(end_tick("≤ ", low, &round, ramp));
    }
    if clipped.high {
        let high = ramp.explicit.high.unwrap_or(domain.high);
        ends.push(end_tick("≥ ", high, &round, ramp));
    }

    let mut ticks = round;
    for end in &ends {
        ticks.retain(|tick| {
            let pair = [tick.clone(), end.clone()];
            labeler.numbers(&pair).thinned().hidden == 0
        });
    }
    ticks.extend(ends);
    ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
    ticks
}

/// The tick at an end, with a `sign` before its value.
fn end_tick(sign: &str, value: f64, round: &[Tick], ramp: &ColorRamp) -> Tick {
    // A round number keeps the notation of its neighbours. A round date may be just "Mar".
    let is_number = matches!(ramp.scale.kind, AxisKind::Number(_));
    let numeral = match round.iter().find(|tick| tick.value == value) {
        Some(tick) if is_number => tick.label.clone(),
        _ => RichText::plain(&ramp.write(value)),
    };
    let label = RichText::plain(sign).then(numeral);
    Tick { value, label }
}

/// The ramp's colours from `low` to `high`, as a rectangle for each step.
fn gradient(ramp: &ColorRamp, axis: Axis, low: Pt, high: Pt) -> Fragment {
    let start_of = |step: usize| low + (high - low) * (step as f64 / ColorRamp::STEPS as f64);

    let mut shapes = Vec::new();
    for step in 0..ColorRamp::STEPS {
        let end = (step + STEPS_COVERED).min(ColorRamp::STEPS);
        let path = section(axis, start_of(step), start_of(end));
        shapes.push(Shape::new(path, Paint::filled(ramp.color_of_step(step))));
    }
    Fragment::of(shapes)
}

/// The rectangle of the bar between two positions along it.
fn section(axis: Axis, from: Pt, to: Pt) -> Path {
    Path::rect(Rect::between(
        Point::oriented(axis, from, Pt::ZERO),
        Point::oriented(axis, to, BAR_THICKNESS),
    ))
}

fn tick_mark(axis: Axis, position: Pt) -> Path {
    let length = defaults::axis::TICK_LENGTH * defaults::legend::BAR_TICK_FRACTION;
    Path::line(
        Point::oriented(axis, position, BAR_THICKNESS),
        Point::oriented(axis, position, BAR_THICKNESS + length),
    )
}
