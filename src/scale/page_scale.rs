//! A position scale on a panel: it maps values to the page and back, and chooses the ticks.

use std::mem;
use std::sync::Arc;

use super::ticks::TickRequest;
use super::{AxisKind, Ends, Interval, PositionScale, Tick, TickRule, TickSet, Transform};
use crate::defaults::scale::{MAX_TARGET_TICKS, MIN_MARGIN, MIN_TARGET_TICKS};
use crate::page::Pt;

/// Distances are cut to this many lengths of the domain, so that they stay finite on the page.
const MAX_FRACTION: f64 = 1e100;

/// A [`PositionScale`] between two sides of a frame.
#[derive(Clone, Debug)]
pub(crate) struct PageScale {
    pub scale: Arc<PositionScale>,
    /// A copy of the scale's transform, which every row needs.
    transform: Transform,
    /// The positions of the frame's sides.
    sides: Ends<Pt>,
    /// The position of the domain's low end.
    start: Pt,
    /// From there to the high end. Negative where values rise upward or leftward.
    length: Pt,
    /// The positions between which round ticks may stand.
    ticked: Ends<Pt>,
}

impl PageScale {
    pub(super) fn new(
        scale: Arc<PositionScale>,
        mut sides: Ends<Pt>,
        overhang: Ends<Pt>,
    ) -> PageScale {
        if scale.is_reversed {
            mem::swap(&mut sides.low, &mut sides.high);
        }
        let frame = sides.high - sides.low;
        let direction = frame.0.signum();

        let margins = scale.margins(frame.abs(), overhang);
        let before = margins.low * direction;
        let after = margins.high * direction;
        PageScale {
            transform: scale.kind.transform(),
            scale,
            sides,
            start: sides.low + before,
            length: frame - before - after,
            ticked: sides,
        }
    }

    /// This scale with no round ticks in the room that was added for a legend at some ends. They
    /// would name values that the data may not be able to take, such as 110%.
    pub fn with_legend_room(mut self, has_room: Ends<bool>) -> PageScale {
        let margin = self.length * (MIN_MARGIN / (1.0 - 2.0 * MIN_MARGIN));
        if has_room.low && self.scale.has_margin.low {
            self.ticked.low = self.start - margin;
        }
        if has_room.high && self.scale.has_margin.high {
            self.ticked.high = self.start + self.length + margin;
        }
        self
    }

    pub fn kind(&self) -> &AxisKind {
        &self.scale.kind
    }

    /// The transformed values at the two ends, inside any margin.
    #[inline]
    pub fn domain(&self) -> Interval {
        self.scale.domain
    }

    /// The position of a data value.
    #[inline]
    pub fn at(&self, value: f64) -> Pt {
        self.at_transformed(self.transform.forward(value))
    }

    /// The position of a transformed value. It is finite, however far outside the frame, unless
    /// the value is NaN.
    #[inline]
    pub fn at_transformed(&self, transformed: f64) -> Pt {
        let fraction = self.domain().fraction(transformed);
        self.start + self.length * fraction.clamp(-MAX_FRACTION, MAX_FRACTION)
    }

    /// The transformed value at a position.
    pub fn transformed_at(&self, position: Pt) -> f64 {
        self.domain().at((position - self.start) / self.length)
    }

    /// The length on the page of a difference between transformed values.
    pub fn span(&self, difference: f64) -> Pt {
        let fraction = difference / self.domain().length();
        self.length.abs() * fraction.clamp(-MAX_FRACTION, MAX_FRACTION)
    }

    /// The distance between the sides of the frame, margins included.
    pub fn frame_length(&self) -> Pt {
        (self.sides.high - self.sides.low).abs()
    }

    /// The data values at the two sides of the frame.
    pub fn visible(&self) -> Interval {
        self.values_between(self.sides)
    }

    /// The transformed values at the two sides of the frame.
    pub fn transformed_sides(&self) -> Interval {
        let Ends { low, high } = self.sides;
        Interval::between(self.transformed_at(low), self.transformed_at(high))
    }

    fn values_between(&self, positions: Ends<Pt>) -> Interval {
        let value_at = |position: Pt| self.transform.inverse(self.transformed_at(position));
        Interval::between(value_at(positions.low), value_at(positions.high))
    }

    /// Whether a data value falls within the frame, give or take rounding.
    pub fn shows(&self, value: f64) -> bool {
        let min = self.sides.low.min(self.sides.high) - Pt::TOLERANCE;
        let max = self.sides.low.max(self.sides.high) + Pt::TOLERANCE;
        (min..=max).contains(&self.at(value))
    }

    /// The ticks within the frame, labelled.
    ///
    /// Where the scale is free to choose round values, `spacing` is the ideal gap between them,
    /// and sets are offered, best first, until `accept` takes one.
    pub fn choose_ticks(&self, spacing: Pt, accept: impl FnMut(&TickSet) -> bool) -> TickSet {
        let request = self.tick_request(spacing);
        let mut major = match (&self.scale.ticks, self.kind().levels()) {
            (TickRule::Round(_), None) => return request.choose(accept),
            (TickRule::Round(_), Some(levels)) => (0..levels.len())
                .map(|index| Tick::of_level(levels, index as f64))
                .collect(),
            (TickRule::At(values), None) => {
                // A label may lean on the one before it, as a month does for its year.
                let mut shown = values.clone();
                shown.retain(|value| self.shows(*value));
                request.label(&shown)
            }
            (TickRule::At(values), Some(levels)) => values
                .iter()
                .map(|value| Tick::of_level(levels, *value))
                .collect(),
            (TickRule::Labelled(ticks), _) => ticks.clone(),
        };
        major.retain(|tick| self.shows(tick.value));
        TickSet {
            major,
            minor: Vec::new(),
        }
    }

    fn tick_request(&self, spacing: Pt) -> TickRequest<'_> {
        let length = (self.ticked.high - self.ticked.low).abs();
        let target_count = match self.scale.ticks {
            TickRule::Round(Some(count)) => count as f64,
            _ => (length / spacing).clamp(MIN_TARGET_TICKS, MAX_TARGET_TICKS),
        };
        TickRequest {
            kind: self.kind(),
            visible: self.values_between(self.ticked),
            target_count,
            is_whole: self.scale.is_whole,
            powers_only: self.scale.exponents_title.is_some(),
            format: self.scale.format.as_ref(),
            slots: match self.scale.ticks {
                TickRule::Round(None) => &self.scale.slots,
                _ => &[],
            },
        }
    }
}
