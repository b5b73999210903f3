//! The line at zero, for bars and areas that do not stand on the frame.

use crate::draw::Canvas;
use crate::layer::Layer;
use crate::page::{Axis, Pt};

/// Draws a line across the panel at zero, unless a line of the frame is there.
pub(crate) fn draw_baseline(layer: &Layer<'_>, canvas: &mut Canvas<'_>) {
    let axis = layer.value_axis();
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
    if is_at(axis_side) || (is_at(opposite_side) && layer.theme.is_framed) {
        return;
    }
    canvas.group("baseline", false, |canvas| {
        canvas.segments([panel.across(axis, zero)], layer.theme.axis_line());
    });
}
