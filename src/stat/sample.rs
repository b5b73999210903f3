//! Observations with weights, as the other modules take them.

use std::cmp::Ordering;

use super::ExactSum;

/// The weight of a row, which is 1 if there are no weights.
#[inline]
pub(super) fn weight_of(weights: Option<&[f64]>, row: usize) -> f64 {
    weights.map_or(1.0, |weights| weights[row])
}

/// One row of one variable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WeightedValue {
    pub value: f64,
    pub weight: f64,
}

impl WeightedValue {
    /// Orders by value and then by weight, so that the order of ties is not the file's.
    #[inline]
    pub(super) fn total_cmp(&self, other: &WeightedValue) -> Ordering {
        let by_value = self.value.total_cmp(&other.value);
        by_value.then(self.weight.total_cmp(&other.weight))
    }
}

/// Rows of two variables, for a fit or a correlation. The slices are equally long.
#[derive(Clone, Copy)]
pub(crate) struct PairedSample<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    pub weights: Option<&'a [f64]>,
    /// Whether a row of weight w is w observations, and not one that is w times as precise.
    pub has_frequency_weights: bool,
}

impl<'a> PairedSample<'a> {
    /// The number of rows.
    pub(super) fn len(&self) -> usize {
        self.x.len()
    }

    #[inline]
    pub(super) fn weight(&self, row: usize) -> f64 {
        weight_of(self.weights, row)
    }

    /// The weights, if they count observations.
    #[inline]
    pub(super) fn frequencies(&self) -> Option<&'a [f64]> {
        if self.has_frequency_weights {
            self.weights
        } else {
            None
        }
    }

    /// How many observations a row is.
    #[inline]
    pub(super) fn frequency(&self, row: usize) -> f64 {
        weight_of(self.frequencies(), row)
    }

    /// The number of observations, n.
    pub(super) fn size(&self) -> f64 {
        match self.frequencies() {
            Some(frequencies) => ExactSum::sum(frequencies),
            None => self.len() as f64,
        }
    }
}
