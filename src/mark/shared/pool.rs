//! The rows of several panels as one sample. Panels that share a scale must share their bins too.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::layer::{Layer, PerPanel, Rows, counting_weights};
use crate::page::Axis;
use crate::scale::Interval;
use crate::spec::{Channel, QuantileType, WeightType};
use crate::stat;

/// The rows of one or more panels of a layer.
pub(crate) struct Pool<'a> {
    pub panels: Vec<&'a Rows>,
    weight_type: WeightType,
}

/// For each panel, what `compute` makes of the rows of all the panels that share its scale on
/// `axis`. It is called once for each scale.
pub(crate) fn per_scale<T: Clone>(
    layer: &Layer<'_>,
    axis: Axis,
    compute: impl Fn(&Pool<'_>) -> T,
) -> PerPanel<T> {
    let mut sharers: BTreeMap<usize, Vec<&Rows>> = BTreeMap::new();
    for rows in &layer.facets {
        sharers
            .entry(rows.panel.scale_group[axis])
            .or_default()
            .push(rows);
    }

    let mut results = BTreeMap::new();
    for (scale_group, panels) in sharers {
        results.insert(scale_group, compute(&Pool::new(layer, panels)));
    }
    layer
        .facets
        .iter()
        .map(|rows| results[&rows.panel.scale_group[axis]].clone())
        .collect()
}

impl<'a> Pool<'a> {
    pub fn new(layer: &Layer<'_>, panels: impl IntoIterator<Item = &'a Rows>) -> Pool<'a> {
        Pool {
            panels: panels.into_iter().collect(),
            weight_type: layer.weight_type,
        }
    }

    /// The range of the positions on an axis, in data units.
    pub fn range(&self, axis: Axis) -> Interval {
        let ranges = self
            .panels
            .iter()
            .map(|rows| Interval::of_many(rows.along(axis)));
        ranges.fold(Interval::default(), Interval::union)
    }

    /// The values of a channel, one panel's after another's, if the layer has that channel.
    pub fn values(&self, channel: Channel) -> Option<Cow<'a, [f64]>> {
        if let [only] = self.panels[..] {
            return only.get(channel).map(Cow::Borrowed);
        }
        let parts: Option<Vec<&[f64]>> = self.panels.iter().map(|rows| rows.get(channel)).collect();
        Some(Cow::Owned(parts?.concat()))
    }

    /// The weights, scaled so that they add up to the sample size.
    pub fn counting_weights(&self) -> Option<Cow<'a, [f64]>> {
        Some(counting_weights(
            self.values(Channel::Weight)?,
            self.weight_type,
        ))
    }

    pub fn sample_size(&self) -> f64 {
        self.panels.iter().map(|rows| rows.sample_size()).sum()
    }

    /// Weighted quantiles of a channel, in data units.
    pub fn quantiles(
        &self,
        channel: Channel,
        probabilities: &[f64],
        kind: QuantileType,
    ) -> Vec<f64> {
        let values = self.values(channel).unwrap_or_default();
        stat::quantiles(
            &values,
            self.counting_weights().as_deref(),
            probabilities,
            kind.0,
        )
    }
}
