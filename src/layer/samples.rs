//! A layer's rows as samples: pooled over panels, and weighted as their type of weight demands.

use std::borrow::Cow;
use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Layer, Rows};
use crate::diagnostic::{Code, Problem, Spanned};
use crate::page::{Axis, Xy};
use crate::scale::Transform;
use crate::spec::{Channel, QuantileType, WeightType};
use crate::stat::{self, ExactSum};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Mean {
    Arithmetic,
    Geometric,
}

impl Mean {
    /// Which of `axes` get a geometric mean: those with a log scale, if one is asked for.
    pub fn geometric_axes(
        explicit: Option<&Spanned<Mean>>,
        layer: &Layer<'_>,
        axes: &[Axis],
    ) -> Result<Xy<bool>, Problem> {
        let Some(explicit) = explicit.filter(|mean| mean.value == Mean::Geometric) else {
            return Ok(Xy::default());
        };
        let found = Xy::from_fn(|axis| {
            axes.contains(&axis) && matches!(layer.axes[axis].transform(), Transform::Log(_))
        });
        if found.x || found.y {
            Ok(found)
        } else {
            Err(Problem::error(
                Code::ConflictingOptions,
                "a geometric mean needs a log scale",
            )
            .at(explicit.span)
            .help("add `scale: log` to the axis"))
        }
    }
}

impl Layer<'_> {
    pub fn shares_scale(&self, axis: Axis, facet: usize, other: usize) -> bool {
        self.scale_groups[facet][axis] == self.scale_groups[other][axis]
    }

    /// For each panel, what `compute` makes of the rows of all the panels that share its scale on `axis`.
    pub fn pooled<T: Clone>(&self, axis: Axis, compute: impl Fn(&[&Rows]) -> T) -> Vec<T> {
        let mut pools: BTreeMap<usize, Vec<&Rows>> = BTreeMap::new();
        self.scale_groups
            .iter()
            .zip(&self.facets)
            .for_each(|(groups, rows)| pools.entry(groups[axis]).or_default().push(rows));
        let results: BTreeMap<usize, T> = pools
            .into_iter()
            .map(|(group, pool)| (group, compute(&pool)))
            .collect();
        self.scale_groups
            .iter()
            .map(|groups| results[&groups[axis]].clone())
            .collect()
    }

    /// Weights that count observations. Those that are not frequencies are scaled to add up to the number of rows.
    pub fn counting<'w>(&self, weights: Option<Cow<'w, [f64]>>) -> Option<Cow<'w, [f64]>> {
        weights.map(|weights| match self.weight_type {
            WeightType::Frequency => weights,
            _ => {
                let mean = ExactSum::sum(&weights) / weights.len() as f64;
                weights.iter().map(|weight| weight / mean).collect()
            }
        })
    }

    pub fn counting_weights<'r>(&self, rows: &'r Rows) -> Option<Cow<'r, [f64]>> {
        self.counting(rows.weights().map(Cow::Borrowed))
    }

    /// Quantiles of a channel over some panels, in data units.
    pub fn quantiles(
        &self,
        pool: &[&Rows],
        channel: Channel,
        probabilities: &[f64],
        kind: QuantileType,
    ) -> Vec<f64> {
        let weights = self.counting(Rows::joined(pool, Channel::Weight));
        stat::quantiles(
            &Rows::joined(pool, channel).unwrap_or_default(),
            weights.as_deref(),
            probabilities,
            kind.0,
        )
    }
}
