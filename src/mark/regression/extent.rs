//! Takes the curves of a panel, and gives the range that an axis must show of them.

use super::curve::FittedCurve;
use super::sampling::without_rounding_error;
use crate::page::Axis;
use crate::scale::{AxisKind, DomainRequest, Interval, Transform};

/// The range of some curves and their bands, as far as the axis can show them.
pub(super) fn shown_range(curves: &[FittedCurve], axis: Axis, kind: &AxisKind) -> Interval {
    let mut range = Interval::EMPTY;
    for curve in curves {
        range = range.union(match axis {
            Axis::X => Interval::of(curve.points.iter().map(|point| point.x)),
            Axis::Y => shown_heights(curve, kind),
        });
    }
    range.mapped(without_rounding_error)
}

fn shown_heights(curve: &FittedCurve, kind: &AxisKind) -> Interval {
    // A band that balloons between rows would flatten them, so there it may leave the frame.
    let mut heights = Interval::of(curve.points.iter().map(|point| point.y));
    for point in &curve.points {
        if !curve.band_overflows.contains(point.x) {
            heights = heights.union(Interval::of(point.heights()));
        }
    }

    let transform = kind.transform();
    if transform.accepts(heights.low) {
        return heights;
    }

    // A curve that crosses zero falls without end on a log axis, so the rows say where to stop.
    let floor = match transform {
        Transform::Log(_) => DomainRequest::of(curve.rows.along(Axis::Y), kind).range.low,
        _ => 0.0,
    };
    Interval::of([floor, heights.high.max(floor)])
}
