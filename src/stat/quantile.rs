//! Sample quantiles: the nine types of Hyndman and Fan (1996), as R computes them.

use super::select::order_statistics;

/// Values in order, with what they weigh.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    values: Vec<f64>,
    /// The weight of the values up to and including each.
    cumulative: Vec<f64>,
}

impl Sample {
    /// A value of weight w stands for w values.
    pub fn new(values: &[f64], weights: Option<&[f64]>) -> Sample {
        let mut pairs: Vec<(f64, f64)> = values
            .iter()
            .enumerate()
            .map(|(index, value)| (*value, weights.map_or(1.0, |weights| weights[index])))
            .collect();
        crate::base::parallel::sort(&mut pairs, |one, other| {
            one.0.total_cmp(&other.0).then(one.1.total_cmp(&other.1))
        });
        let cumulative = pairs.iter().scan(0.0, |total, (_, weight)| {
            *total += weight;
            Some(*total)
        });
        Sample {
            cumulative: cumulative.collect(),
            values: pairs.into_iter().map(|(value, _)| value).collect(),
        }
    }

    /// Each distinct value, with the share of the weight that is at or below it.
    pub fn cumulative_shares(&self) -> Vec<(f64, f64)> {
        let whole = self.cumulative.last().copied().unwrap_or(1.0);
        let last_of_ties = (0..self.values.len())
            .filter(|index| self.values.get(index + 1) != Some(&self.values[*index]));
        last_of_ties
            .map(|index| (self.values[index], self.cumulative[index] / whole))
            .collect()
    }

    pub fn quantile(&self, probability: f64, kind: usize) -> f64 {
        let Some(&count) = self.cumulative.last() else {
            return f64::NAN;
        };
        let ranked = |rank: f64| {
            self.values[self
                .cumulative
                .partition_point(|total| *total < rank - 1e-9)
                .min(self.values.len() - 1)]
        };
        let (rank, share) = position(count, probability, kind);
        between(ranked(rank), ranked(rank + 1.0), share)
    }
}

/// Quantiles at rising probabilities. Without weights it selects, which is quicker than sorting.
pub(crate) fn quantiles(
    values: &[f64],
    weights: Option<&[f64]>,
    probabilities: &[f64],
    kind: usize,
) -> Vec<f64> {
    if weights.is_some() || values.is_empty() {
        let sample = Sample::new(values, weights);
        return probabilities
            .iter()
            .map(|probability| sample.quantile(*probability, kind))
            .collect();
    }
    let index = |rank: f64| (rank as usize).clamp(1, values.len()) - 1;
    let positions: Vec<(f64, f64)> = probabilities
        .iter()
        .map(|probability| position(values.len() as f64, *probability, kind))
        .collect();
    let mut wanted: Vec<usize> = positions
        .iter()
        .flat_map(|(rank, _)| [index(*rank), index(rank + 1.0)])
        .collect();
    wanted.sort_unstable();
    wanted.dedup();
    let found = order_statistics(values, &wanted);
    let ranked = |rank: f64| found[wanted.partition_point(|place| *place < index(rank))];
    positions
        .iter()
        .map(|&(rank, share)| between(ranked(rank), ranked(rank + 1.0), share))
        .collect()
}

/// The distinct values in rising order, unless there are more than `most`. NaN is not one.
pub(crate) fn distinct(values: impl IntoIterator<Item = f64>, most: usize) -> Option<Vec<f64>> {
    let (mut found, mut tidy): (Vec<f64>, usize) = (Vec::new(), 0);
    let tidy_up = |found: &mut Vec<f64>| {
        found.sort_unstable_by(f64::total_cmp);
        found.dedup();
        Some(found.len()).filter(|count| *count <= most)
    };
    for value in values.into_iter().filter(|value| !value.is_nan()) {
        if found[..tidy]
            .binary_search_by(|known| known.total_cmp(&value))
            .is_err()
        {
            found.push(value);
        }
        if found.len() > 2 * tidy + 16 {
            tidy = tidy_up(&mut found)?;
        }
    }
    tidy_up(&mut found).map(|_| found)
}

/// The least gap between neighbours, among distinct values in rising order.
pub(crate) fn least_gap(values: &[f64]) -> Option<f64> {
    values
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).min(f64::MAX))
        .reduce(f64::min)
}

/// The rank, from 1, of the value at or below the quantile, and the share of the way to the next.
fn position(count: f64, probability: f64, kind: usize) -> (f64, f64) {
    let offset = match kind {
        1 | 2 | 4 => 0.0,
        3 => -0.5,
        5 => 0.5,
        6 => probability,
        8 => (probability + 1.0) / 3.0,
        9 => probability / 4.0 + 3.0 / 8.0,
        _ => 1.0 - probability,
    };
    let exact = count * probability + offset;
    // A product such as 50,000 × 0.3 can miss its whole number by a rounding.
    let place = if (exact - exact.round()).abs() <= 4.0 * f64::EPSILON * exact.abs().max(1.0) {
        exact.round()
    } else {
        exact
    };
    let (rank, fraction) = (place.floor(), place - place.floor());
    let share = match kind {
        1..=3 if fraction > 0.0 => 1.0,
        2 => 0.5,
        3 => rank.rem_euclid(2.0),
        _ => fraction,
    };
    (rank, share)
}

fn between(low: f64, high: f64, share: f64) -> f64 {
    if low == high {
        low
    } else {
        low * (1.0 - share) + high * share
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_nine_types_match_r() {
        // quantile(c(2, 3, 5, 7, 11, 13, 17, 19), c(0.25, 0.6), type = 1:9)
        let expected = [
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
        for (kind, expected) in (1..).zip(expected) {
            for weights in [None, Some([1.0; 8].as_slice())] {
                let found = quantiles(&values, weights, &[0.25, 0.6], kind);
                assert!(
                    found
                        .iter()
                        .zip(expected)
                        .all(|(found, expected)| (found - expected).abs() < 1e-9),
                    "type {kind}: {found:?}"
                );
            }
        }
    }

    #[test]
    fn weights_stand_for_repeated_values() {
        let probabilities = [0.0, 0.1, 0.5, 0.75, 1.0];
        let repeated = quantiles(&[1.0, 1.0, 1.0, 4.0, 9.0, 9.0], None, &probabilities, 7);
        assert_eq!(
            quantiles(&[9.0, 1.0, 4.0], Some(&[2.0, 3.0, 1.0]), &probabilities, 7),
            repeated
        );
    }
}
