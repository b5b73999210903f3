//! The rows of a layer in one panel, as a column of numbers for each channel.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::Value;

use crate::base::parallel;
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Transform};
use crate::spec::{Channel, WeightType};
use crate::stat::ExactSum;

/// Some rows of a layer, all in one panel.
///
/// Values are in data units, and a category is its place among the levels. None is missing, but for
/// labels and the blanks that a mark asks to keep. Rows are in file order until they are sorted.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    pub panel: PanelContext,
    weight_type: WeightType,
    length: usize,
    /// Each row's index in the layer's table, unless they are all its rows.
    table_rows: Option<Arc<Vec<u32>>>,
    channels: BTreeMap<Channel, Arc<Vec<f64>>>,
}

/// What is known of a panel before layout.
#[derive(Clone, Debug)]
pub(crate) struct PanelContext {
    /// The panel's axes. On a free scale, it has only its own categories.
    pub axes: Xy<AxisKind>,
    /// Panels that have the same number for an axis share their scale on it.
    pub scale_group: Xy<usize>,
    /// Its level of each faceting column: that of the rows first.
    pub facet_levels: Arc<[FacetLevel]>,
}

/// A faceting column, and the level of it that one panel shows.
#[derive(Clone, Debug)]
pub(crate) struct FacetLevel {
    pub column: String,
    pub name: String,
}

impl Rows {
    pub fn new(
        panel: PanelContext,
        weight_type: WeightType,
        length: usize,
        table_rows: Option<Arc<Vec<u32>>>,
        channels: BTreeMap<Channel, Arc<Vec<f64>>>,
    ) -> Rows {
        Rows {
            panel,
            weight_type,
            length,
            table_rows,
            channels,
        }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    /// The values of a channel, if the layer has it.
    pub fn get(&self, channel: Channel) -> Option<&[f64]> {
        self.channels.get(&channel).map(|values| values.as_slice())
    }

    /// Gives a channel other values, one for each row.
    pub fn replace(&mut self, channel: Channel, values: Vec<f64>) {
        self.channels.insert(channel, Arc::new(values));
    }

    /// The positions on an axis; empty if the layer has no column there.
    pub fn along(&self, axis: Axis) -> &[f64] {
        self.get(axis.into()).unwrap_or_default()
    }

    /// The positions on an axis after its transform, as bins and fits want them.
    pub fn transformed(&self, axis: Axis) -> Arc<Vec<f64>> {
        let transform = self.panel.axes[axis].transform();
        if transform == Transform::Linear {
            return self.channels.get(&axis.into()).cloned().unwrap_or_default();
        }
        let values = self.along(axis);
        Arc::new(parallel::fill(values.len(), |batch| {
            values[batch].iter().map(|value| transform.forward(*value))
        }))
    }

    /// The x and y of each row.
    pub fn points(&self) -> impl Iterator<Item = Xy<f64>> {
        let pairs = self.along(Axis::X).iter().zip(self.along(Axis::Y));
        pairs.map(|(x, y)| Xy::new(*x, *y))
    }

    /// A row's index in the layer's table.
    pub fn table_row(&self, row: usize) -> usize {
        self.table_rows
            .as_ref()
            .map_or(row, |indices| indices[row] as usize)
    }

    /// A position as `plotc stats` gives it. The open end of an interval is null.
    pub fn json(&self, axis: Axis, value: f64) -> Value {
        if value.is_infinite() {
            return Value::Null;
        }
        self.panel.axes[axis].json(value)
    }
}

/// Weights.
impl Rows {
    /// The weights as the file gives them.
    pub fn weights(&self) -> Option<&[f64]> {
        self.get(Channel::Weight)
    }

    /// The weights, scaled so that they add up to the sample size.
    pub fn counting_weights(&self) -> Option<Cow<'_, [f64]>> {
        Some(counting_weights(self.weights()?.into(), self.weight_type))
    }

    /// The sum of the weights, or else the number of rows.
    pub fn count(&self) -> f64 {
        self.weights().map_or(self.length as f64, ExactSum::sum)
    }

    /// The number of observations. Only a frequency weight makes more than one of a row.
    pub fn sample_size(&self) -> f64 {
        match self.weight_type {
            WeightType::Frequency => self.count(),
            WeightType::Sampling | WeightType::Precision => self.length as f64,
        }
    }
}

/// Weights that count observations. Frequencies do already; others are scaled to a mean of 1.
pub(crate) fn counting_weights(weights: Cow<'_, [f64]>, weight_type: WeightType) -> Cow<'_, [f64]> {
    if weight_type == WeightType::Frequency {
        return weights;
    }
    let mean = ExactSum::sum(&weights) / weights.len() as f64;
    weights.iter().map(|weight| weight / mean).collect()
}

/// Subsets and orders.
impl Rows {
    /// The rows at some indices, in that order.
    pub fn take(&self, mut indices: Vec<u32>) -> Rows {
        let mut channels = BTreeMap::new();
        for (channel, values) in &self.channels {
            let values = values.as_slice();
            let taken = parallel::fill(indices.len(), |batch| {
                indices[batch].iter().map(|&row| values[row as usize])
            });
            channels.insert(*channel, Arc::new(taken));
        }

        if let Some(table_rows) = &self.table_rows {
            for index in &mut indices {
                *index = table_rows[*index as usize];
            }
        }
        Rows {
            panel: self.panel.clone(),
            weight_type: self.weight_type,
            length: indices.len(),
            table_rows: Some(Arc::new(indices)),
            channels,
        }
    }

    /// These rows with no positions on an axis.
    pub(super) fn without(&self, axis: Axis) -> Rows {
        let mut rest = self.clone();
        rest.channels.remove(&axis.into());
        rest
    }

    /// The rows for each value that `key` gives, in the order of those values.
    pub fn split<K: Ord>(&self, key: impl Fn(usize) -> K) -> Vec<(K, Rows)> {
        let mut members: BTreeMap<K, Vec<u32>> = BTreeMap::new();
        for row in 0..self.length {
            members.entry(key(row)).or_default().push(row as u32);
        }
        members
            .into_iter()
            .map(|(key, rows)| (key, self.take(rows)))
            .collect()
    }

    /// These rows sorted along an axis, and then by every other channel, so that the order of the
    /// file leaves no trace.
    pub fn sorted(&self, axis: Axis) -> Rows {
        /// Ties on the axis are common and a column is slow to look up, so a row carries two keys.
        #[derive(Clone, Copy)]
        struct Entry {
            first: f64,
            second: f64,
            row: u32,
        }

        let mut tie_breakers: Vec<&[f64]> = Vec::new();
        for (channel, values) in &self.channels {
            if *channel != axis.into() {
                tie_breakers.push(values);
            }
        }
        let first = self.along(axis);
        let second = tie_breakers.first().copied().unwrap_or_default();

        let mut entries: Vec<Entry> = (0..self.length)
            .map(|row| Entry {
                first: first.get(row).copied().unwrap_or(0.0),
                second: second.get(row).copied().unwrap_or(0.0),
                row: row as u32,
            })
            .collect();
        parallel::sort(&mut entries, |a, b| {
            let by_keys = a
                .first
                .total_cmp(&b.first)
                .then(a.second.total_cmp(&b.second));
            by_keys.then_with(|| compare_rows(&tie_breakers, a.row as usize, b.row as usize))
        });
        self.take(entries.into_iter().map(|entry| entry.row).collect())
    }
}

/// Orders two rows by the first column in which they differ, and else by their indices.
fn compare_rows(columns: &[&[f64]], a: usize, b: usize) -> Ordering {
    for values in columns {
        let order = values[a].total_cmp(&values[b]);
        if order.is_ne() {
            return order;
        }
    }
    a.cmp(&b)
}
