//! Where a layer's marks lie, so that one axis can fit what a zoom on the other leaves in view.

use super::Curve;
use crate::page::{Axis, Xy};
use crate::scale::AxisKind;

/// Where the marks of one panel lie.
pub(crate) enum Coverage {
    /// Anywhere in the domains that the layer requests, whatever the zoom.
    Whole,
    /// At or about the x and y of each row.
    Rows,
    /// Along some lines, in transformed units. A line may be a single point.
    Lines(Vec<Curve>),
}

/// The line through some `values` in data units, which stands at a transformed `place` on `axis`,
/// as a bar or a whisker does. Values that are not known or cannot be shown are left out.
pub(crate) fn line_at(
    axes: &Xy<AxisKind>,
    axis: Axis,
    place: f64,
    values: impl IntoIterator<Item = f64>,
) -> Curve {
    let transform = axes[axis.other()].transform();
    let mut line = Vec::new();
    for value in values {
        let transformed = transform.forward(value);
        if transformed.is_finite() {
            line.push(Xy::oriented(axis, place, transformed));
        }
    }
    line
}
