//! The empirical distribution of a sample, in which a value of weight w stands for w values.

use super::sample::weight_of;
use super::{Extent, WeightedValue};
use crate::base::parallel;

/// A sample in ascending order, from which its distribution function and ranks can be read.
#[derive(Clone, Debug)]
pub(crate) struct EmpiricalDistribution {
    rows: Vec<SortedRow>,
}

#[derive(Clone, Copy, Debug)]
struct SortedRow {
    value: f64,
    /// The weight of the rows up to and including this one.
    cumulative_weight: f64,
}

/// One jump of an empirical cumulative distribution function.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CdfStep {
    pub value: f64,
    /// The fraction of the weight that is at or below `value`.
    pub fraction: f64,
}

impl EmpiricalDistribution {
    pub fn new(values: &[f64], weights: Option<&[f64]>) -> EmpiricalDistribution {
        let mut sorted = Vec::with_capacity(values.len());
        for (row, &value) in values.iter().enumerate() {
            let weight = weight_of(weights, row);
            sorted.push(WeightedValue { value, weight });
        }
        parallel::sort(&mut sorted, WeightedValue::total_cmp);

        // Mapping and collecting reuses the memory of `sorted`.
        let mut cumulative_weight = 0.0;
        let rows = sorted.into_iter().map(|WeightedValue { value, weight }| {
            cumulative_weight += weight;
            SortedRow {
                value,
                cumulative_weight,
            }
        });
        EmpiricalDistribution {
            rows: rows.collect(),
        }
    }

    /// The distribution function at each distinct value, in ascending order, as R's `ecdf`.
    pub fn cdf_steps(&self) -> Vec<CdfStep> {
        let size = self.size();
        let mut steps = Vec::new();
        for tied in self.rows.chunk_by(|a, b| a.value == b.value) {
            let last = tied[tied.len() - 1];
            steps.push(CdfStep {
                value: last.value,
                fraction: last.cumulative_weight / size,
            });
        }
        steps
    }

    /// The sum of the weights, n.
    pub(super) fn size(&self) -> f64 {
        self.rows.last().map_or(0.0, |row| row.cumulative_weight)
    }

    /// The value of a rank from 1 to n. A rank beyond those gives the nearer extreme.
    /// The sample must not be empty.
    pub(super) fn order_statistic(&self, rank: f64) -> f64 {
        /// A sum of fractional weights can fall short of its whole number by a rounding.
        const TOLERANCE: f64 = 1e-9;

        self.first_reaching(rank - TOLERANCE)
    }

    /// The value at which a share of the weight is reached. If it is reached exactly, the extent
    /// runs on to the next value. The sample must not be empty.
    pub(super) fn values_at_share(&self, share: f64) -> Extent {
        /// A sum of weights can miss its share by this much in rounding.
        const TOLERANCE: f64 = 1e-11;

        Extent::new(
            self.first_reaching((share - TOLERANCE) * self.size()),
            self.first_reaching((share + TOLERANCE) * self.size()),
        )
    }

    /// The least value with so much weight at or below it, or else the greatest.
    fn first_reaching(&self, weight: f64) -> f64 {
        let index = self
            .rows
            .partition_point(|row| row.cumulative_weight < weight);
        self.rows[index.min(self.rows.len() - 1)].value
    }
}
