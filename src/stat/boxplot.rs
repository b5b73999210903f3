//! The numbers of Tukey's box plot, as ggplot2's `stat_boxplot` defines them.
//!
//! The box spans the quartiles. The fences are a multiple of the interquartile range beyond the
//! box, the whiskers end at the last observations inside the fences, and the rest are outliers.

use std::ops::{Range, RangeInclusive};

use super::sample::weight_of;
use super::{Extent, Quartiles, WeightedValue};
use crate::base::parallel;

/// What one box shows.
#[derive(Clone, Debug)]
pub(crate) struct BoxplotStats {
    pub quartiles: Quartiles,
    /// The ends of the whiskers. One is at its quartile if no value is between that and the
    /// fence.
    pub whiskers: Extent,
    /// The rows outside the fences, in ascending order.
    pub outliers: Vec<WeightedValue>,
}

impl BoxplotStats {
    /// Tukey's own `whisker_coefficient`.
    pub const TUKEY_COEFFICIENT: f64 = 1.5;

    /// The fences are `whisker_coefficient` interquartile ranges from the box, as with R's `coef`.
    /// If it is infinite, the whiskers reach the extremes.
    pub fn of(
        values: &[f64],
        weights: Option<&[f64]>,
        whisker_coefficient: f64,
        quantile_type: usize,
    ) -> BoxplotStats {
        let quartiles = Quartiles::of(values, weights, quantile_type);
        let fences = fences(quartiles, whisker_coefficient);
        let parts = parallel::map(values.len(), |rows| {
            Partition::of(rows, values, weights, &fences)
        });

        let mut inside = NOTHING_INSIDE;
        let mut outliers = Vec::new();
        for part in parts {
            inside = inside.union(part.inside);
            outliers.extend(part.outliers);
        }
        outliers.sort_unstable_by(WeightedValue::total_cmp);

        // A quartile may lie between two rows, and so beyond the last one inside the fence.
        let whiskers = inside.union(Extent::new(quartiles.lower, quartiles.upper));
        BoxplotStats {
            quartiles,
            whiskers,
            outliers,
        }
    }
}

/// The range of values that are not outliers.
fn fences(quartiles: Quartiles, whisker_coefficient: f64) -> RangeInclusive<f64> {
    /// A value on a fence is inside it, though rounding may have moved the fence a little.
    const TOLERANCE: f64 = 1e-12;

    if !whisker_coefficient.is_finite() {
        return f64::MIN..=f64::MAX;
    }
    let interquartile_range = quartiles.upper - quartiles.lower;
    let distance = whisker_coefficient * interquartile_range * (1.0 + TOLERANCE);
    quartiles.lower - distance..=quartiles.upper + distance
}

const NOTHING_INSIDE: Extent = Extent::new(f64::MAX, f64::MIN);

/// Some rows, divided at the fences.
struct Partition {
    /// The extent of the values inside the fences.
    inside: Extent,
    outliers: Vec<WeightedValue>,
}

impl Partition {
    fn of(
        rows: Range<usize>,
        values: &[f64],
        weights: Option<&[f64]>,
        fences: &RangeInclusive<f64>,
    ) -> Partition {
        let mut inside = NOTHING_INSIDE;
        let mut outliers = Vec::new();
        for row in rows {
            let value = values[row];
            if !fences.contains(&value) {
                let weight = weight_of(weights, row);
                outliers.push(WeightedValue { value, weight });
            } else if value < inside.min || value > inside.max {
                // Few rows are a new extreme, so testing first is quicker than always updating.
                inside = Extent::new(value, value).union(inside);
            }
        }
        Partition { inside, outliers }
    }
}
