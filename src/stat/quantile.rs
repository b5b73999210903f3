//! Sample quantiles: the nine types of Hyndman and Fan (1996), as R's `quantile` computes them.
//!
//! With x\[j\] the jth smallest of n values, the quantile at probability p is
//!
//! ```text
//! Q(p) = (1 − γ) x[j] + γ x[j + 1]        where j = ⌊np + m⌋ and g = np + m − j
//! ```
//!
//! The type, from 1 to 9, sets m, and how γ follows from g. The quantiles of no values are NaN.
//!
//! A whole weight w stands for w values. Other weights, such as those of a survey, are shares and
//! give no ranks. Q(p) is then the value at which a share p of the weight is reached, as in R's
//! `survey::svyquantile`. That is also the limit of each type as whole weights grow in proportion,
//! so the type matters only where the share is reached exactly, between two values.

use super::EmpiricalDistribution;
use super::select::order_statistics;

/// The default in R, NumPy and spreadsheets.
pub(crate) const DEFAULT_QUANTILE_TYPE: usize = 7;

/// The quantiles at some probabilities. Asking for several at once saves passes over the rows.
pub(crate) fn quantiles(
    values: &[f64],
    weights: Option<&[f64]>,
    probabilities: &[f64],
    quantile_type: usize,
) -> Vec<f64> {
    if values.is_empty() {
        return vec![f64::NAN; probabilities.len()];
    }
    let Some(weights) = weights else {
        return by_selection(values, probabilities, quantile_type);
    };

    let distribution = EmpiricalDistribution::new(values, Some(weights));
    let quantile_at = if weights.iter().copied().all(is_count) {
        by_rank
    } else {
        by_share
    };
    probabilities
        .iter()
        .map(|&probability| quantile_at(&distribution, probability, quantile_type))
        .collect()
}

/// The quantile at one probability.
pub(crate) fn quantile(
    values: &[f64],
    weights: Option<&[f64]>,
    probability: f64,
    quantile_type: usize,
) -> f64 {
    quantiles(values, weights, &[probability], quantile_type)[0]
}

/// The middle value, or the mean of the middle two.
pub(crate) fn median(values: &[f64], weights: Option<&[f64]>) -> f64 {
    quantile(values, weights, 0.5, DEFAULT_QUANTILE_TYPE)
}

/// The upper quartile less the lower, as R's `IQR`.
pub(crate) fn interquartile_range(values: &[f64], weights: Option<&[f64]>) -> f64 {
    let quartiles = quantiles(values, weights, &[0.25, 0.75], DEFAULT_QUANTILE_TYPE);
    quartiles[1] - quartiles[0]
}

/// The quantiles at ¼, ½ and ¾.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quartiles {
    pub lower: f64,
    pub median: f64,
    pub upper: f64,
}

impl Quartiles {
    pub fn of(values: &[f64], weights: Option<&[f64]>, quantile_type: usize) -> Quartiles {
        let found = quantiles(values, weights, &[0.25, 0.5, 0.75], quantile_type);
        Quartiles {
            lower: found[0],
            median: found[1],
            upper: found[2],
        }
    }
}

/// Whether a weight is a number of rows. Equal sampling weights are, once scaled to a mean of 1.
fn is_count(weight: f64) -> bool {
    let whole = snap_to_whole(weight);
    whole >= 1.0 && whole.fract() == 0.0
}

/// The quantile of values whose weights are numbers of rows.
fn by_rank(distribution: &EmpiricalDistribution, probability: f64, quantile_type: usize) -> f64 {
    let position = Position::of(distribution.size().round(), probability, quantile_type);
    position.interpolate(|rank| distribution.order_statistic(rank))
}

/// The quantile of values whose weights are shares.
fn by_share(distribution: &EmpiricalDistribution, probability: f64, quantile_type: usize) -> f64 {
    // Where np is whole, g is m.
    let gamma = match quantile_type {
        1 | 3 => 0.0,
        2 => 0.5,
        _ => offset(probability, quantile_type),
    };
    let reached = distribution.values_at_share(probability);
    between(reached.min, reached.max, gamma)
}

/// Selects only the order statistics that are needed, which is quicker than sorting.
fn by_selection(values: &[f64], probabilities: &[f64], quantile_type: usize) -> Vec<f64> {
    let index_of = |rank: f64| (rank as usize).clamp(1, values.len()) - 1;
    let positions: Vec<Position> = probabilities
        .iter()
        .map(|&probability| Position::of(values.len() as f64, probability, quantile_type))
        .collect();

    let mut indices = Vec::new();
    for position in &positions {
        indices.push(index_of(position.rank));
        indices.push(index_of(position.rank + 1.0));
    }
    indices.sort_unstable();
    indices.dedup();

    let selected = order_statistics(values, &indices);
    let value_of = |rank: f64| selected[indices.partition_point(|&index| index < index_of(rank))];
    positions
        .iter()
        .map(|position| position.interpolate(value_of))
        .collect()
}

/// Where a quantile lies among the order statistics.
#[derive(Clone, Copy)]
struct Position {
    /// j: the rank, from 1, of the value at or below the quantile.
    rank: f64,
    /// γ: the fraction of the way from that value to the next.
    gamma: f64,
}

impl Position {
    /// The position of the quantile at probability `p` among `n` values.
    fn of(n: f64, p: f64, quantile_type: usize) -> Position {
        let fractional_rank = snap_to_whole(n * p + offset(p, quantile_type));
        let rank = fractional_rank.floor();
        let g = fractional_rank - rank;

        // Types 1 to 3 are step functions, which differ only at a step. The rest interpolate.
        let gamma = match quantile_type {
            1..=3 if g > 0.0 => 1.0,
            // The average of the two values.
            2 => 0.5,
            // The value of even rank.
            3 => rank.rem_euclid(2.0),
            _ => g,
        };
        Position { rank, gamma }
    }

    /// The quantile, given the value of any rank.
    fn interpolate(self, value_of: impl Fn(f64) -> f64) -> f64 {
        between(value_of(self.rank), value_of(self.rank + 1.0), self.gamma)
    }
}

/// The m of a type, at probability `p`.
fn offset(p: f64, quantile_type: usize) -> f64 {
    match quantile_type {
        1 | 2 | 4 => 0.0,
        3 => -0.5,
        5 => 0.5,
        6 => p,
        8 => (p + 1.0) / 3.0,
        9 => p / 4.0 + 3.0 / 8.0,
        // Type 7.
        _ => 1.0 - p,
    }
}

/// The value a fraction `gamma` of the way from one to another.
fn between(below: f64, above: f64, gamma: f64) -> f64 {
    // Interpolating between equal values could round to a different one.
    if below == above {
        return below;
    }
    below * (1.0 - gamma) + above * gamma
}

/// A product such as 50,000 × 0.3 can miss its whole number by a rounding. This puts it back.
fn snap_to_whole(value: f64) -> f64 {
    let nearest = value.round();
    let tolerance = 4.0 * f64::EPSILON * value.abs().max(1.0);
    if (value - nearest).abs() <= tolerance {
        nearest
    } else {
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_nine_types_match_r() {
        // quantile(c(2, 3, 5, 7, 11, 13, 17, 19), c(0.25, 0.6), type = 1:9)
        let expected_by_type = [
            [3.0, 11.0],
            [4.0, 11.0],
            [3.0, 11.0],
            [3.0, 10.2],
            [4.0, 11.6],
            [3.5, 11.8],
            [4.5, 11.4],
            [3.833_333_333_333, 11.666_666_666_667],
            [3.875, 11.65],
        ];
        let values = [19.0, 2.0, 17.0, 3.0, 13.0, 5.0, 11.0, 7.0];
        for (quantile_type, expected) in (1..).zip(expected_by_type) {
            for weights in [None, Some([1.0; 8].as_slice())] {
                let found = quantiles(&values, weights, &[0.25, 0.6], quantile_type);
                for (found, expected) in found.into_iter().zip(expected) {
                    let error = (found - expected).abs();
                    assert!(error < 1e-9, "type {quantile_type}: {found} for {expected}");
                }
            }
        }
    }

    #[test]
    fn weights_stand_for_repeated_values() {
        let probabilities = [0.0, 0.1, 0.5, 0.75, 1.0];
        let repeated = quantiles(&[1.0, 1.0, 1.0, 4.0, 9.0, 9.0], None, &probabilities, 7);
        let weighted = quantiles(&[9.0, 1.0, 4.0], Some(&[2.0, 3.0, 1.0]), &probabilities, 7);
        assert_eq!(weighted, repeated);
    }

    #[test]
    fn shares_give_the_quantiles_of_large_frequencies() {
        let values = [1.0, 2.0, 4.0, 8.0];
        let shares = [0.25, 0.25, 0.125, 0.375];
        let frequencies = shares.map(|share| share * 8000.0);
        let probabilities = [0.0, 0.1, 0.25, 0.5, 0.6, 0.75, 1.0];
        for quantile_type in 1..=9 {
            let found = quantiles(&values, Some(&shares), &probabilities, quantile_type);
            let expected = quantiles(&values, Some(&frequencies), &probabilities, quantile_type);
            for (found, expected) in found.into_iter().zip(expected) {
                let error = (found - expected).abs();
                assert!(error < 1e-9, "type {quantile_type}: {found} for {expected}");
            }
        }
    }
}
