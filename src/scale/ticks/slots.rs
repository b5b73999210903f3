//! Ticks at the dates of bars. Under round ticks, a bar of 31 December 2019 would read as 2020.

use super::date_pattern::DatePattern;
use super::{TickRequest, TickSet, date_labels};
use crate::defaults::axis::{MAX_SLOT_TICKS, MIN_SLOT_SPREAD};
use crate::scale::{Format, Interval};

impl TickRequest<'_> {
    /// Ticks at all the slots, or at every second or third, if those serve better than `round`
    /// ones and `accept` takes them.
    pub(super) fn at_slots(
        &self,
        round: &TickSet,
        accept: &mut impl FnMut(&TickSet) -> bool,
    ) -> Option<TickSet> {
        let mut slots = self.slots.to_vec();
        slots.retain(|slot| self.visible.contains(*slot));

        // Slots in one part of the axis would leave the rest of it without a scale.
        let extent = Interval::of(slots.iter().copied());
        if slots.len() < 2 || extent.length() < self.visible.length() * MIN_SLOT_SPREAD {
            return None;
        }

        // Round ticks serve if they stand at slots anyway, as with bars on the first of the month.
        let mut among_slots: Vec<f64> = round.major.iter().map(|tick| tick.value).collect();
        among_slots.retain(|value| extent.contains(*value));
        if among_slots.len() >= 2 && among_slots.iter().all(|value| slots.contains(value)) {
            return None;
        }

        // Many slots make a time line, unless each has a period of its own, such as a year.
        let have_own_periods = match self.format {
            Some(Format::Date(pattern)) => DatePattern(pattern).labels_alone(&slots).is_some(),
            _ => date_labels::are_anniversaries(&slots),
        };
        let max_stride = if have_own_periods {
            slots.len() / 2
        } else if slots.len() <= MAX_SLOT_TICKS && self.format.is_none() {
            1
        } else {
            return None;
        };

        for stride in 1..=max_stride {
            let values: Vec<f64> = slots.iter().copied().step_by(stride).collect();
            let set = TickSet {
                major: self.label(&values),
                minor: Vec::new(),
            };
            if values.len() <= MAX_SLOT_TICKS && accept(&set) {
                return Some(set);
            }
        }
        None
    }
}
