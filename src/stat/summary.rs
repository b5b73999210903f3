//! Summaries of one sample: its moments, and the parts of a box plot.

use super::{largest, quantiles, sums};
use crate::base::parallel;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Moments {
    /// The sum of the weights.
    pub count: f64,
    pub mean: f64,
    /// The standard deviation with divisor n − 1, where a weight counts rows. NaN for one row.
    pub deviation: f64,
}

impl Moments {
    pub fn of(values: &[f64], weights: Option<&[f64]>) -> Moments {
        let weight = |row: usize| weights.map_or(1.0, |weights| weights[row]);
        // Scaling by a power of two is exact, and keeps squares finite.
        let unit = libm::scalbn(1.0, libm::frexp(largest(values)).1.clamp(-1000, 1000));
        let inverse = 1.0 / unit;
        let [count, sum] = sums(values.len(), |row| {
            [weight(row), weight(row) * (values[row] * inverse)]
        });
        let mean = sum / count;
        let [residue, squares] = sums(values.len(), |row| {
            let difference = values[row] * inverse - mean;
            [
                weight(row) * difference,
                weight(row) * difference * difference,
            ]
        });
        let squares = (squares - residue * residue / count).max(0.0);
        Moments {
            count,
            mean: (mean + residue / count) * unit,
            deviation: if count > 1.0 {
                (squares / (count - 1.0)).sqrt() * unit
            } else {
                f64::NAN
            },
        }
    }
}

/// Tukey's summary. The whiskers end at the last observations inside the fences.
#[derive(Clone, Debug)]
pub(crate) struct BoxSummary {
    pub quartiles: [f64; 3],
    pub whiskers: [f64; 2],
    /// The values outside the fences, rising, each with its weight.
    pub outliers: Vec<(f64, f64)>,
}

impl BoxSummary {
    /// The fences are `reach` interquartile ranges from the box.
    pub fn of(
        values: &[f64],
        weights: Option<&[f64]>,
        reach: f64,
        quantile_type: usize,
    ) -> BoxSummary {
        let found = quantiles(values, weights, &[0.25, 0.5, 0.75], quantile_type);
        let quartiles = [found[0], found[1], found[2]];
        // A value on a fence is inside it, though rounding may have moved the fence a little.
        let spread = reach * (quartiles[2] - quartiles[0]) * (1.0 + 1e-12);
        let fences = if reach.is_finite() {
            quartiles[0] - spread..=quartiles[2] + spread
        } else {
            f64::MIN..=f64::MAX
        };
        let parts = parallel::map(values.len(), |rows| {
            let (mut whiskers, mut outliers) = ([f64::MAX, f64::MIN], Vec::new());
            for row in rows {
                match values[row] {
                    value if fences.contains(&value) => {
                        if value < whiskers[0] || value > whiskers[1] {
                            whiskers = [value.min(whiskers[0]), value.max(whiskers[1])];
                        }
                    }
                    value => outliers.push((value, weights.map_or(1.0, |weights| weights[row]))),
                }
            }
            (whiskers, outliers)
        });
        let [low, high] = parts
            .iter()
            .fold([f64::MAX, f64::MIN], |[low, high], (whiskers, _)| {
                [low.min(whiskers[0]), high.max(whiskers[1])]
            });
        let mut outliers: Vec<(f64, f64)> = parts
            .into_iter()
            .flat_map(|(_, outliers)| outliers)
            .collect();
        outliers.sort_unstable_by(|one, other| {
            one.0.total_cmp(&other.0).then(one.1.total_cmp(&other.1))
        });
        BoxSummary {
            quartiles,
            whiskers: if low <= high {
                [low, high]
            } else {
                [quartiles[0], quartiles[2]]
            },
            outliers,
        }
    }
}
