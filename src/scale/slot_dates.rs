//! The dates at which bars and their like stand, while they are few enough to have ticks.

use crate::defaults::axis::MAX_SLOTS;

/// Distinct dates, rising. It stops growing once it holds too many, so a long column is cheap.
#[derive(Clone, Debug, Default)]
pub(crate) struct SlotDates(Vec<f64>);

impl SlotDates {
    pub fn add(&mut self, dates: &[f64]) {
        for &date in dates {
            if self.are_too_many() {
                return;
            }
            if date.is_finite()
                && let Err(index) = self.0.binary_search_by(|other| other.total_cmp(&date))
            {
                self.0.insert(index, date);
            }
        }
    }

    pub(super) fn join(&mut self, other: &SlotDates) {
        self.add(&other.0);
    }

    /// All the dates, or none if they are too many.
    pub(super) fn few(&self) -> &[f64] {
        if self.are_too_many() { &[] } else { &self.0 }
    }

    fn are_too_many(&self) -> bool {
        self.0.len() > MAX_SLOTS
    }
}
