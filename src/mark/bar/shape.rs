//! Takes a stacked total, and gives its bar on the page, which is never too small to be seen.

use crate::defaults::mark::bar as defaults;
use crate::draw::Panel;
use crate::layer::Slots;
use crate::mark::shared::totals::Total;
use crate::page::{Point, Pt, Rect};

pub(super) struct BarShape {
    /// The part of the bar that is inside the frame.
    pub rect: Rect,
    /// Whether it is drawn longer than its value, so that it does not look like zero.
    pub is_hairline: bool,
}

impl BarShape {
    pub fn new(total: &Total, slots: &Slots, panel: &Panel) -> BarShape {
        let axis = slots.axis.other();
        let frame = panel.frame;
        let scale = &panel.scales[axis];
        let mut base = frame.nearest(panel.at_slot(slots.axis, total.center, total.span.start));
        let mut tip = frame.nearest(panel.at_slot(slots.axis, total.center, total.span.end));

        let is_short = (tip[axis] - base[axis]).abs() < defaults::MIN_LENGTH;
        let is_hairline = is_short && total.value != 0.0 && scale.shows(total.span.end);
        if is_hairline {
            let outward = outward(total, slots, panel);
            let length = Point::oriented(axis, defaults::MIN_LENGTH * outward, Pt::ZERO);
            // At the far side of the frame there is no room to grow outward.
            tip = frame.nearest(base + length);
            base = tip - length;
        }

        let center = panel.scales[slots.axis].at_transformed(total.center);
        let half_width = half_width(slots, panel);
        base[slots.axis] = center - half_width;
        tip[slots.axis] = center + half_width;
        BarShape {
            rect: Rect::between(frame.nearest(base), frame.nearest(tip)),
            is_hairline,
        }
    }
}

/// Half the width of every bar of a panel.
pub(super) fn half_width(slots: &Slots, panel: &Panel) -> Pt {
    let fraction = if slots.is_dodged() {
        defaults::DODGED_HALF_WIDTH
    } else {
        defaults::HALF_WIDTH
    };
    let of_lane = slots.on_page(panel, fraction, defaults::MAX_HALF_WIDTH);
    of_lane.max(defaults::MIN_HALF_WIDTH)
}

/// The way on the page from a bar's base to its tip: 1 or −1. A bar that the scale cannot show
/// lies flat on the frame, and points into the panel.
pub(super) fn outward(total: &Total, slots: &Slots, panel: &Panel) -> f64 {
    let scale = &panel.scales[slots.axis.other()];
    let rising = (scale.at_transformed(f64::MAX) - scale.at_transformed(f64::MIN))
        .0
        .signum();
    let is_falling = total.value < 0.0 && scale.kind().transform().accepts(total.value);
    if is_falling { -rising } else { rising }
}
