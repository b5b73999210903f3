//! Kernel density estimates, with a Gaussian kernel.

use super::{Moments, average_cells, quantiles};

/// Silverman's rule of thumb, as R's `bw.nrd0`. `size` is the number of observations.
pub(crate) fn default_bandwidth(values: &[f64], weights: Option<&[f64]>, size: f64) -> f64 {
    let moments = Moments::of(values, weights);
    let quartiles = quantiles(values, weights, &[0.25, 0.75], 7);
    let spreads = [
        moments.deviation.min((quartiles[1] - quartiles[0]) / 1.34),
        moments.deviation,
        moments.mean.abs(),
    ];
    0.9 * spreads
        .into_iter()
        .find(|spread| *spread > 0.0)
        .unwrap_or(1.0)
        * libm::pow(size, -0.2)
}

/// The density at `count` evenly spaced places from `low` to `high`, as pairs of place and density.
pub(crate) fn density(
    values: &[f64],
    weights: Option<&[f64]>,
    bandwidth: f64,
    [low, high]: [f64; 2],
    count: usize,
) -> Vec<(f64, f64)> {
    // Values are gathered at their means in cells a fiftieth of a bandwidth wide. That keeps the
    // cost linear, and changes the estimate by less than one part in ten thousand of its peak.
    const CELLS_PER_BANDWIDTH: f64 = 50.0;
    const REACH: f64 = 7.0;
    let cell = |value: f64| {
        [
            ((value - low) / bandwidth * CELLS_PER_BANDWIDTH).clamp(-1e18, 1e18) as i64,
            0,
        ]
    };
    let [least, greatest] = super::extent(values);
    let cells: Vec<(f64, [f64; 1])> = average_cells(
        values.len(),
        |rows| rows.map(|row| cell(values[row])),
        weights,
        [values],
        [cell(least), cell(greatest)],
    )
    .into_values()
    .collect();
    let total: f64 = cells.iter().map(|(weight, _)| weight).sum();
    let at = |index: usize| {
        let share = index as f64 / (count - 1) as f64;
        let place = low * (1.0 - share) + high * share;
        let near = cells[cells.partition_point(|(_, [mean])| *mean < place - REACH * bandwidth)..]
            .iter()
            .take_while(|(_, [mean])| *mean <= place + REACH * bandwidth);
        let sum: f64 = near
            .map(|(weight, [mean])| {
                weight
                    * libm::exp(-0.5 * ((place - mean) / bandwidth) * ((place - mean) / bandwidth))
            })
            .sum();
        (
            place,
            sum / total / bandwidth / std::f64::consts::TAU.sqrt() + 0.0,
        )
    };
    (0..count).map(at).collect()
}
