//! What a layer needs an axis to show. The requests of all layers on an axis are joined into one,
//! as ggplot2 trains a scale.

use super::slot_dates::SlotDates;
use super::{AxisKind, Interval, Transform};
use crate::base::parallel;
use crate::stat::rounding;
use crate::text::RichText;

/// Larger values count as whole, since [`rounding::round`] holds only below 2⁵¹.
const MAX_FRACTIONAL: f64 = 2e15;

/// What a layer asks of one axis, in data units.
#[derive(Clone, Debug, Default)]
pub(crate) struct DomainRequest {
    /// The values that must be visible.
    pub range: Interval,
    /// The least of the values that was left out of that range because the scale cannot show it.
    pub off_scale: Option<f64>,
    /// Values that the frame may touch, with no margin: the foot of a bar, the edge of a heat map.
    pub flush: Vec<f64>,
    /// Whether any value lies between whole numbers, or between days.
    pub has_fractions: bool,
    /// Whether the mark computes the values as per cents, from 0 to 100.
    pub is_percent: bool,
    /// The axis's title, where the mark computes the values.
    pub title: Option<RichText>,
    /// Ticks, with grid lines, that the mark wants in place of round ones.
    pub ticks: Option<Vec<f64>>,
    /// Where bars or their like stand on a date axis.
    pub slots: SlotDates,
}

impl DomainRequest {
    /// The request to show all of `values` that an axis of this kind can show.
    pub fn of(values: &[f64], kind: &AxisKind) -> DomainRequest {
        // A transform that accepts the lowest value accepts them all, which saves the slower pass.
        let mut range = Interval::of_many(values);
        let mut off_scale = None;
        if !range.is_empty() && !kind.transform().accepts(range.low) {
            off_scale = Some(range.low);
            range = accepted_range(values, kind.transform());
        }
        DomainRequest {
            range,
            off_scale,
            has_fractions: has_fractions(values, kind.unit()),
            ..DomainRequest::default()
        }
    }

    /// The request that meets both. Where both have a title or ticks, this one's are kept.
    pub fn join(mut self, other: &DomainRequest) -> DomainRequest {
        self.flush.extend(&other.flush);
        self.slots.join(&other.slots);
        DomainRequest {
            range: self.range.union(other.range),
            off_scale: self.off_scale.or(other.off_scale),
            is_percent: self.is_percent || other.is_percent,
            flush: self.flush,
            slots: self.slots,
            has_fractions: self.has_fractions || other.has_fractions,
            title: self.title.or_else(|| other.title.clone()),
            ticks: self.ticks.or_else(|| other.ticks.clone()),
        }
    }
}

/// The range of the finite values that `transform` accepts.
fn accepted_range(values: &[f64], transform: Transform) -> Interval {
    let accepted = values.iter().filter(|value| transform.accepts(**value));
    Interval::of(accepted.copied())
}

/// Whether any value is not a whole number of `unit`s.
fn has_fractions(values: &[f64], unit: f64) -> bool {
    let is_partial = |value: &f64| is_fractional(value / unit);
    let by_part = parallel::map(values.len(), |rows| values[rows].iter().any(is_partial));
    by_part.contains(&true)
}

#[inline]
fn is_fractional(value: f64) -> bool {
    value.abs() < MAX_FRACTIONAL && rounding::round(value) != value
}
