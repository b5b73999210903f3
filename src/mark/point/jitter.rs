//! Jitter: a small shift of each point, which looks random and is the same in every run.
//!
//! A point's shift is a hash of its own values and of its rank among its duplicates, so an edit to
//! one row moves one point.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::hash::stable_hash;
use crate::base::number;
use crate::defaults::mark::point::jitter as defaults;
use crate::layer::{Layer, Series};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, DomainRequest, Interval};
use crate::spec::NonNegative;
use crate::stat::{distinct, quantile};

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(super) enum Jitter {
    Flag(bool),
    Number(NonNegative),
    List([NonNegative; 2]),
}

/// Shifts the points of one layer.
pub(super) struct Jitterer<'a> {
    layer: &'a Layer<'a>,
    seed: u64,
    /// How far a point may move each way, in transformed units.
    max_shift: Xy<f64>,
}

impl<'a> Jitterer<'a> {
    pub fn new(layer: &'a Layer<'a>, jitter: &Jitter, seed: usize) -> Jitterer<'a> {
        Jitterer {
            layer,
            seed: seed as u64,
            max_shift: Xy::from_fn(|axis| max_shift(layer, jitter, axis)),
        }
    }

    /// Widens a panel's domains to hold its points, however they are shifted.
    pub fn widen(&self, requests: &mut Xy<DomainRequest>) {
        for axis in Axis::BOTH {
            let max_shift = self.max_shift[axis];
            let range = requests[axis].range;
            if max_shift > 0.0 && !range.is_empty() {
                let transform = self.layer.axes[axis].transform();
                requests[axis].range = Interval {
                    low: transform.inverse(transform.forward(range.low) - max_shift),
                    high: transform.inverse(transform.forward(range.high) + max_shift),
                };
            }
        }
    }

    /// Shifts the `transformed` place of each row of a series. The rows must be sorted, so that
    /// duplicates are neighbours.
    fn shift(&self, series: &Series, transformed: &mut [Xy<f64>]) {
        let group_names = self.layer.aesthetics.group_names(series.group);
        let group_hash = stable_hash(group_names.concat().bytes());
        let axes = &series.rows.panel.axes;

        let mut previous = None;
        let mut rank = 0;
        for (point, place) in series.rows.points().zip(transformed) {
            rank = if previous == Some(point) { rank + 1 } else { 0 };
            previous = Some(point);

            let x = identity(&axes.x, point.x);
            let y = identity(&axes.y, point.y);
            let words = [self.seed, group_hash, x, y, rank];
            let hash = stable_hash(words.into_iter().flat_map(u64::to_le_bytes));

            // Each axis takes half of the hash.
            place.x += self.max_shift.x * signed_fraction(hash as u32);
            place.y += self.max_shift.y * signed_fraction((hash >> 32) as u32);
        }
    }
}

/// Where each row of a sorted series stands once it is dodged and jittered, in transformed units.
pub(super) fn moved_places(
    layer: &Layer<'_>,
    series: &Series,
    jitterer: Option<&Jitterer<'_>>,
) -> Vec<Xy<f64>> {
    let points = series.rows.points();
    let mut places: Vec<Xy<f64>> = points
        .map(|point| layer.dodged(point, series.group))
        .collect();
    if let Some(jitterer) = jitterer {
        jitterer.shift(series, &mut places);
    }
    places
}

/// What stands for a value in the hash. For a category it is the name, since the place depends on
/// the other categories.
fn identity(kind: &AxisKind, value: f64) -> u64 {
    match kind.levels() {
        Some(levels) => stable_hash(levels.names[value as usize].bytes()),
        None => value.to_bits(),
    }
}

/// Maps random bits evenly onto the interval from −1 to 1.
fn signed_fraction(bits: u32) -> f64 {
    f64::from(bits) / f64::from(u32::MAX) * 2.0 - 1.0
}

/// How far a point may move each way on an axis, in transformed units.
fn max_shift(layer: &Layer<'_>, jitter: &Jitter, axis: Axis) -> f64 {
    // Where there are slots, points move only within them, unless each axis is given an amount.
    let keeps_values = !has_slots(layer, axis) && has_slots(layer, axis.other());
    let explicit = match jitter {
        Jitter::List(amounts) => Some(amounts[axis as usize].0),
        Jitter::Flag(false) => Some(0.0),
        _ if keeps_values => Some(0.0),
        Jitter::Number(amount) => Some(amount.0),
        Jitter::Flag(true) => None,
    };

    let slots = &layer.slots;
    if !has_slots(layer, axis) {
        match explicit {
            Some(amount) => amount * layer.axes[axis].unit(),
            None => defaults::OF_RESOLUTION * resolution(layer, axis),
        }
    } else if axis != slots.axis {
        explicit.unwrap_or(defaults::OF_CATEGORY)
    } else if slots.is_dodged() {
        explicit.unwrap_or(defaults::OF_LANE) * slots.lane_width()
    } else {
        explicit.unwrap_or(defaults::OF_SLOT) * slots.pitch
    }
}

/// Whether an axis has categories, or the slots of another layer.
fn has_slots(layer: &Layer<'_>, axis: Axis) -> bool {
    let has_categories = layer.axes[axis].levels().is_some();
    has_categories || (axis == layer.slots.axis && layer.slots.is_shared)
}

/// The typical gap between neighbouring distinct values, in transformed units. It is the lower
/// quartile of the gaps, rounded to one digit so that an edit to one row rarely changes it.
fn resolution(layer: &Layer<'_>, axis: Axis) -> f64 {
    /// The inverse of the empirical distribution, which gives one of the gaps themselves.
    const QUANTILE_TYPE: usize = 1;

    let kind = &layer.axes[axis];
    let transform = kind.transform();
    let values = layer.facets.iter().flat_map(|rows| rows.along(axis));
    let transformed = values.map(|value| transform.forward(*value));
    let sorted = distinct(transformed, usize::MAX).unwrap_or_default();

    let gaps: Vec<f64> = sorted.windows(2).map(|pair| pair[1] - pair[0]).collect();
    if gaps.is_empty() {
        return kind.unit();
    }
    let lower_quartile = quantile(&gaps, None, 0.25, QUANTILE_TYPE);
    number::significant(lower_quartile, 1)
}
