//! The key of a continuous colour scale.

use super::axis::TICK_LENGTH;
use super::tick_labels::Side;
use crate::ir::{Fragment, Paint, Shape};
use crate::page::{Axis, Path, Point, Pt, Rect};
use crate::scale::ColorRamp;
use crate::theme::Theme;

const THICKNESS: Pt = Pt(7.5);

/// A bar along `axis` with its top left at the origin, labelled below or on the right.
pub(super) fn color_bar(ramp: &ColorRamp, axis: Axis, length: Pt, theme: &Theme) -> Fragment {
    let [low, high] = if axis == Axis::X {
        [Pt::ZERO, length]
    } else {
        [length, Pt::ZERO]
    };
    let page_scale = ramp.scale.lay([low, high], [Pt::ZERO; 2]);
    let between = |from: Pt, to: Pt| {
        Path::rect(Rect::between(
            Point::oriented(axis, from, Pt::ZERO),
            Point::oriented(axis, to, THICKNESS),
        ))
    };
    // Each step runs on under the next ones, or antialiasing would leave seams.
    let at = |step: usize| {
        low + (high - low) * (step.min(ColorRamp::STEPS) as f64 / ColorRamp::STEPS as f64)
    };
    let mut bar = Fragment::of((0..ColorRamp::STEPS).map(|step| {
        Shape::new(
            between(at(step), at(step + 3)),
            Paint::filled(ramp.color_of_step(step)),
        )
    }));

    let side = Side {
        page_scale: &page_scale,
        axis,
        edge: THICKNESS + TICK_LENGTH + Pt(1.0),
        is_opposite: axis == Axis::Y,
        room: length,
        theme,
    };
    let ticks = page_scale.choose_ticks(
        theme.label().size * if axis == Axis::X { 3.6 } else { 2.4 },
        |set| side.plain(&set.major).fit(),
    );
    let tick = |along: Pt| {
        Path::line(
            Point::oriented(axis, along, THICKNESS),
            Point::oriented(axis, along, THICKNESS + TICK_LENGTH * 0.7),
        )
    };
    let lines = ticks
        .major
        .iter()
        .map(|major| tick(page_scale.at(major.value)))
        .chain([between(low, high)]);
    bar.add(Fragment::of([Shape::new(
        lines.collect(),
        theme.scale_line(),
    )]));
    bar.add(side.plain(&ticks.major).thinned().0);
    bar
}
