//! Domains that several marks ask for.

use crate::layer::{Layer, PerPanel, Rows};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, DomainRequest, Interval, Transform};

/// For each panel, the domains that show the values which `shown` gives for it on each axis.
pub(crate) fn showing(
    layer: &Layer<'_>,
    shown: impl Fn(usize, Axis) -> Vec<f64>,
) -> PerPanel<Xy<DomainRequest>> {
    let mut domains = Vec::new();
    for facet in 0..layer.facets.len() {
        domains.push(Xy::from_fn(|axis| {
            DomainRequest::of(&shown(facet, axis), &layer.axes[axis])
        }));
    }
    domains
}

/// Extends a domain of `heights` to the baseline that they rise from, and lets the frame touch it.
/// The baseline is zero, or on a log axis the power below the least height.
pub(crate) fn from_zero(heights: DomainRequest, kind: &AxisKind) -> DomainRequest {
    /// The shortest bar on a log axis is at least this fraction of a power long.
    const MIN_LOG_HEIGHT: f64 = 0.1;

    let baseline = match kind.transform() {
        Transform::Log(_) if heights.range.is_empty() => 1.0,
        log @ Transform::Log(_) => {
            let exponent = (log.forward(heights.range.low) - MIN_LOG_HEIGHT).floor();
            log.inverse(exponent)
        }
        _ => 0.0,
    };
    DomainRequest {
        flush: vec![baseline],
        ..heights.join(&DomainRequest::of(&[baseline], kind))
    }
}

/// How much of its slot a mark takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SlotUse {
    /// Its whole lane, as a bar does.
    Filled,
    /// Only the middle of its lane, as a dot does.
    Centered,
}

/// The domains of one panel of a mark that stands in slots: the slots of its `rows` on one axis,
/// and `values` on the other.
pub(crate) fn of_slots(
    layer: &Layer<'_>,
    rows: &Rows,
    usage: SlotUse,
    values: DomainRequest,
) -> Xy<DomainRequest> {
    let slots = &layer.slots;
    let kind = &layer.axes[slots.axis];
    let mut places = DomainRequest::of(rows.along(slots.axis), kind);
    if matches!(kind, AxisKind::Date) && usage == SlotUse::Filled {
        places.slots.add(rows.along(slots.axis));
    }

    // An axis of categories has room for whole slots already; a number line must be widened.
    let is_number_line = kind.levels().is_none();
    let needs_whole_slots = usage == SlotUse::Filled || slots.is_dodged();
    if is_number_line && needs_whole_slots && !places.range.is_empty() {
        let transform = kind.transform();
        let half_slot = slots.pitch * slots.fill / 2.0;
        let centers = places.range.mapped(|place| transform.forward(place));
        places.range = Interval {
            low: transform.inverse(centers.low - half_slot),
            high: transform.inverse(centers.high + half_slot),
        };
    }
    Xy::oriented(slots.axis, places, values)
}
