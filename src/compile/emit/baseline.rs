//! The line at zero, for bars, areas and histograms that do not stand on the frame.

use super::LaidOutPlot;
use crate::draw::Canvas;
use crate::page::{Axis, Pt};
use crate::theme::Theme;

/// Draws one line for each axis along which some layer rises from zero.
pub(super) fn draw_baselines(plot: &LaidOutPlot<'_>, theme: &Theme, canvas: &mut Canvas<'_>) {
    for axis in Axis::BOTH {
        let mut plans = plot.layers.iter().map(|layer| layer.resolved.source.plan);
        if plans.any(|plan| plan.rises_along == Some(axis)) {
            draw_baseline(axis, theme, canvas);
        }
    }
}

/// Draws a line across the panel at the zero of an axis, unless a line of the frame is there.
fn draw_baseline(axis: Axis, theme: &Theme, canvas: &mut Canvas<'_>) {
    let panel = canvas.panel;
    let scale = &panel.scales[axis];
    if !scale.shows(0.0) {
        return;
    }

    // The side opposite the axis has a line only in a theme with a whole frame.
    let frame = panel.frame;
    let (axis_side, opposite_side) = match axis {
        Axis::X => (frame.left, frame.right),
        Axis::Y => (frame.bottom, frame.top),
    };
    let zero = scale.at(0.0);
    let is_at = |side: Pt| (zero - side).abs() <= Pt::TOLERANCE;
    if is_at(axis_side) || (is_at(opposite_side) && theme.is_framed) {
        return;
    }
    canvas.group("baseline", false, |canvas| {
        canvas.segments([panel.across(axis, zero)], theme.axis_line());
    });
}
