//! The rows of a layer in one panel, as a column of numbers for each channel.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::Value;

use crate::base::parallel;
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Interval, Transform};
use crate::spec::Channel;
use crate::stat::ExactSum;

/// Values are in data units; a category is its place among the levels. None is missing, but for
/// labels and the gaps that a mark asks to keep. Rows are in file order until they are sorted.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    /// This panel's axes, whose categories may be its own.
    pub axes: Xy<AxisKind>,
    length: usize,
    /// Each row's place in the layer's table, unless they are all its rows.
    picked: Option<Arc<Vec<u32>>>,
    channels: BTreeMap<Channel, Arc<Vec<f64>>>,
}

/// The levels that a series has, for each channel that splits rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Group(pub(super) [Option<usize>; 4]);

impl Group {
    pub(super) const CHANNELS: [Channel; 4] = [
        Channel::Color,
        Channel::Shape,
        Channel::Dash,
        Channel::Group,
    ];

    pub fn of_color(level: Option<usize>) -> Group {
        Group([level, None, None, None])
    }

    pub fn without(self, channel: Channel) -> Group {
        Group(Self::CHANNELS.map(|known| self.level(known).filter(|_| known != channel)))
    }

    pub fn level(self, channel: Channel) -> Option<usize> {
        self.0[Self::CHANNELS.iter().position(|known| *known == channel)?]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub group: Group,
    pub rows: Rows,
}

impl Rows {
    pub fn new(
        axes: Xy<AxisKind>,
        length: usize,
        picked: Option<Arc<Vec<u32>>>,
        channels: BTreeMap<Channel, Arc<Vec<f64>>>,
    ) -> Rows {
        Rows {
            axes,
            length,
            picked,
            channels,
        }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn get(&self, channel: Channel) -> Option<&[f64]> {
        self.channels.get(&channel).map(|values| values.as_slice())
    }

    /// The positions on an axis; empty if the layer has no column there.
    pub fn along(&self, axis: Axis) -> &[f64] {
        self.get(axis.into()).unwrap_or_default()
    }

    /// The positions on an axis after its transform, as bins and fits want them.
    pub fn transformed(&self, axis: Axis) -> Arc<Vec<f64>> {
        match self.axes[axis].transform() {
            Transform::Linear => self.channels.get(&axis.into()).cloned().unwrap_or_default(),
            transform => {
                let values = self.along(axis);
                Arc::new(parallel::fill(values.len(), |batch| {
                    values[batch].iter().map(|value| transform.forward(*value))
                }))
            }
        }
    }

    /// The range on an axis of the rows of some panels.
    pub fn range(pool: &[&Rows], axis: Axis) -> Interval {
        pool.iter()
            .map(|rows| Interval::of_many(rows.along(axis)))
            .fold(Interval::default(), Interval::union)
    }

    /// A channel of some panels, end to end.
    pub fn joined<'a>(pool: &[&'a Rows], channel: Channel) -> Option<Cow<'a, [f64]>> {
        match pool {
            [only] => only.get(channel).map(Cow::Borrowed),
            _ => pool
                .iter()
                .map(|rows| rows.get(channel))
                .collect::<Option<Vec<&[f64]>>>()
                .map(|parts| parts.concat().into()),
        }
    }

    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        self.along(Axis::X)
            .iter()
            .copied()
            .zip(self.along(Axis::Y).iter().copied())
    }

    pub fn weights(&self) -> Option<&[f64]> {
        self.get(Channel::Weight)
    }

    /// The sum of the weights, or else the number of rows.
    pub fn count(&self) -> f64 {
        self.weights().map_or(self.length as f64, ExactSum::sum)
    }

    pub fn table_row(&self, row: usize) -> usize {
        self.picked
            .as_ref()
            .map_or(row, |picked| picked[row] as usize)
    }

    /// A position as `plotc stats` gives it.
    pub fn json(&self, axis: Axis, value: f64) -> Value {
        self.axes[axis].json(value)
    }

    pub fn take(&self, mut rows: Vec<u32>) -> Rows {
        let taken = |values: &[f64]| {
            Arc::new(parallel::fill(rows.len(), |batch| {
                rows[batch].iter().map(|&row| values[row as usize])
            }))
        };
        let channels = self
            .channels
            .iter()
            .map(|(channel, values)| (*channel, taken(values)))
            .collect();
        if let Some(picked) = &self.picked {
            rows.iter_mut().for_each(|row| *row = picked[*row as usize]);
        }
        Rows {
            axes: self.axes.clone(),
            length: rows.len(),
            picked: Some(Arc::new(rows)),
            channels,
        }
    }

    /// These rows with no positions on an axis.
    pub(super) fn without(&self, axis: Axis) -> Rows {
        let mut rest = self.clone();
        rest.channels.remove(&axis.into());
        rest
    }

    /// The rows of each value of `key`, in its order.
    pub fn split<K: Ord>(&self, key: impl Fn(usize) -> K) -> Vec<(K, Rows)> {
        let mut parts: BTreeMap<K, Vec<u32>> = BTreeMap::new();
        (0..self.length).for_each(|row| parts.entry(key(row)).or_default().push(row as u32));
        parts
            .into_iter()
            .map(|(key, rows)| (key, self.take(rows)))
            .collect()
    }

    /// Ordered along an axis and then by every other channel, so that the file's order leaves no trace.
    pub fn sorted(&self, axis: Axis) -> Rows {
        let others = self
            .channels
            .iter()
            .filter(|(channel, _)| **channel != axis.into());
        let columns: Vec<&[f64]> = others.map(|(_, values)| values.as_slice()).collect();
        let first = self.along(axis);
        // Two keys stand beside each row, since ties on the axis are common and a column is slow to look up.
        let key = |values: &[f64], row: usize| values.get(row).copied().unwrap_or(0.0);
        let second = columns.first().copied().unwrap_or_default();
        let mut order: Vec<([f64; 2], u32)> = (0..self.length)
            .map(|row| ([key(first, row), key(second, row)], row as u32))
            .collect();
        let by_rest = |one: u32, other: u32| {
            columns
                .iter()
                .map(|values| values[one as usize].total_cmp(&values[other as usize]))
                .find(|order| order.is_ne())
        };
        parallel::sort(&mut order, |one, other| {
            one.0[0]
                .total_cmp(&other.0[0])
                .then(one.0[1].total_cmp(&other.0[1]))
                .then_with(|| by_rest(one.1, other.1).unwrap_or(one.1.cmp(&other.1)))
        });
        self.take(order.into_iter().map(|(_, row)| row).collect())
    }
}
