//! Kernel density estimates, with a Gaussian kernel.
//!
//! With φ the standard normal density and h the bandwidth, the estimate at x is
//!
//! ```text
//! f(x) = Σ wᵢ φ((x − xᵢ) / h) / (h Σ wᵢ)
//! ```

use std::f64::consts::TAU;

use super::{Binning, Cell, CellBounds, Extent, Moments, WeightedValue, interquartile_range};

/// Values are gathered at their means in bins a fiftieth of a bandwidth wide. That keeps the cost
/// linear, and changes the estimate by less than one part in ten thousand of its peak.
const BINS_PER_BANDWIDTH: f64 = 50.0;

/// The kernel counts as zero beyond this many bandwidths.
const KERNEL_CUTOFF: f64 = 7.0;

/// One point of a density curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DensityPoint {
    pub value: f64,
    pub density: f64,
}

/// The estimate at `point_count` evenly spaced values, from one end of `range` to the other.
pub(crate) fn kernel_density(
    values: &[f64],
    weights: Option<&[f64]>,
    bandwidth: f64,
    range: Extent,
    point_count: usize,
) -> Vec<DensityPoint> {
    let bins = binned(values, weights, bandwidth, range.min);
    let total_weight: f64 = bins.iter().map(|bin| bin.weight).sum();

    let mut curve = Vec::with_capacity(point_count);
    for index in 0..point_count {
        let fraction = index as f64 / (point_count - 1) as f64;
        let value = range.min * (1.0 - fraction) + range.max * fraction;
        let density = kernel_sum(&bins, value, bandwidth) / total_weight / bandwidth / TAU.sqrt();
        curve.push(DensityPoint { value, density });
    }
    curve
}

/// Silverman's rule of thumb, as R's `bw.nrd0`: 0.9 min(sd, IQR / 1.34) n^(−1/5), where n is the
/// `sample_size`.
pub(crate) fn silverman_bandwidth(
    values: &[f64],
    weights: Option<&[f64]>,
    sample_size: f64,
) -> f64 {
    let moments = Moments::of(values, weights);
    let iqr = interquartile_range(values, weights);

    // Where ties make the spread zero, the first of these that is positive stands in, or else 1.
    let spreads = [moments.sd.min(iqr / 1.34), moments.sd, moments.mean.abs()];
    let spread = spreads.into_iter().find(|&spread| spread > 0.0);
    0.9 * spread.unwrap_or(1.0) * libm::pow(sample_size, -0.2)
}

/// The mean and the weight of each occupied bin, in ascending order. Bins count from `origin`.
fn binned(
    values: &[f64],
    weights: Option<&[f64]>,
    bandwidth: f64,
    origin: f64,
) -> Vec<WeightedValue> {
    let cell_of = |value: f64| -> Cell {
        let bin = (value - origin) / bandwidth * BINS_PER_BANDWIDTH;
        [bin.clamp(-1e18, 1e18) as i64, 0]
    };
    let extent = Extent::of(values);
    let bounds = CellBounds {
        min: cell_of(extent.min),
        max: cell_of(extent.max),
    };
    let binning = Binning::new(values.len(), bounds, |batch| {
        values[batch].iter().copied().map(cell_of)
    });

    let cells = binning.means(weights, [values]);
    cells
        .into_values()
        .map(|cell| WeightedValue {
            value: cell.means[0],
            weight: cell.count,
        })
        .collect()
}

/// Σ w exp(−z² / 2) over the bins near `x`, where z is a bin's distance in bandwidths.
fn kernel_sum(bins: &[WeightedValue], x: f64, bandwidth: f64) -> f64 {
    let cutoff = KERNEL_CUTOFF * bandwidth;
    let first = bins.partition_point(|bin| bin.value < x - cutoff);
    let near = bins[first..]
        .iter()
        .take_while(|bin| bin.value <= x + cutoff);

    let mut sum = 0.0;
    for bin in near {
        let z = (x - bin.value) / bandwidth;
        sum += bin.weight * libm::exp(-0.5 * z * z);
    }
    sum
}
