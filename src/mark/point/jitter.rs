//! Jitter. A point's shift comes from its own values and its rank among its duplicates, so one edit moves one point.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::hash::stable_hash;
use crate::base::number;
use crate::layer::{Layer, Series};
use crate::page::{Axis, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::NonNegative;
use crate::stat::{distinct, quantile};

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(super) enum Jitter {
    Flag(bool),
    Number(NonNegative),
    List([NonNegative; 2]),
}

pub(super) struct Shaker<'a> {
    layer: &'a Layer<'a>,
    seed: usize,
    /// The most that a point moves each way, in spaced values.
    reach: Xy<f64>,
}

impl<'a> Shaker<'a> {
    pub fn new(jitter: &Jitter, seed: usize, layer: &'a Layer<'a>) -> Shaker<'a> {
        let is_slotted = |axis: Axis| {
            layer.axes[axis].levels().is_some()
                || (axis == layer.slots.axis && layer.slots.is_shared)
        };
        let has_slots = Axis::BOTH.into_iter().any(is_slotted);
        let reach = |axis: Axis| {
            let explicit = match jitter {
                Jitter::List(each) => Some(each[axis as usize].0),
                Jitter::Flag(false) => Some(0.0),
                _ if has_slots && !is_slotted(axis) => Some(0.0),
                Jitter::Number(both) => Some(both.0),
                Jitter::Flag(true) => None,
            };
            match explicit {
                _ if !is_slotted(axis) => explicit.map_or_else(
                    || 0.4 * resolution(layer, axis),
                    |reach| reach * layer.unit(axis),
                ),
                _ if axis != layer.slots.axis => explicit.unwrap_or(0.3),
                _ if layer.slots.lanes.is_empty() => explicit.unwrap_or(0.16) * layer.slots.pitch,
                _ => explicit.unwrap_or(0.28) * layer.slots.lane_width(),
            }
        };
        Shaker {
            layer,
            seed,
            reach: Xy::from_fn(reach),
        }
    }

    pub fn widen(&self, request: &mut Xy<DomainRequest>) {
        for axis in Axis::BOTH
            .into_iter()
            .filter(|axis| self.reach[*axis] > 0.0)
        {
            let (transform, range) = (self.layer.axes[axis].transform(), request[axis].range);
            if !range.is_empty() {
                let moved = |end: f64, sign: f64| {
                    transform.inverse(transform.forward(end) + sign * self.reach[axis])
                };
                request[axis].range = Interval {
                    low: moved(range.low, -1.0),
                    high: moved(range.high, 1.0),
                };
            }
        }
    }

    /// The series is sorted, so that duplicates are neighbours.
    pub fn shake(&self, Series { group, rows }: &Series, places: &mut [Xy<f64>]) {
        let of_group = stable_hash(self.layer.group_names(*group).concat().bytes());
        // A category is known by its name, since its place depends on the others.
        let identity = |axis: Axis, value: f64| {
            rows.panel.axes[axis]
                .levels()
                .map_or(value.to_bits(), |levels| {
                    stable_hash(levels.names[value as usize].bytes())
                })
        };
        let (mut last, mut rank) = (None, 0);
        for (Xy { x, y }, place) in rows.points().zip(places) {
            rank = if last.replace((x, y)) == Some((x, y)) {
                rank + 1
            } else {
                0
            };
            let words = [
                self.seed as u64,
                of_group,
                identity(Axis::X, x),
                identity(Axis::Y, y),
                rank,
            ];
            let hash = stable_hash(words.into_iter().flat_map(u64::to_le_bytes));
            for (axis, bits) in Axis::BOTH
                .into_iter()
                .zip([hash as u32, (hash >> 32) as u32])
            {
                place[axis] +=
                    self.reach[axis] * (f64::from(bits) / f64::from(u32::MAX) * 2.0 - 1.0);
            }
        }
    }
}

/// The usual gap between neighbouring distinct values, rounded so that one edit rarely changes it.
fn resolution(layer: &Layer<'_>, axis: Axis) -> f64 {
    let transformed = layer
        .facets
        .iter()
        .flat_map(|rows| rows.along(axis))
        .map(|value| layer.axes[axis].transform().forward(*value));
    let gaps: Vec<f64> = distinct(transformed, usize::MAX)
        .unwrap_or_default()
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .collect();
    if gaps.is_empty() {
        layer.unit(axis)
    } else {
        number::significant(quantile(&gaps, None, 0.25, 1), 1)
    }
}
