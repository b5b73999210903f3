//! Kernel density estimates, with a Gaussian kernel.
//!
//! With φ the standard normal density and h the bandwidth, the estimate at x is
//!
//! ```text
//! f(x) = Σ wᵢ φ((x − xᵢ) / h) / (h Σ wᵢ)
//! ```
//!
//! A curve has several points in every bandwidth that is near a row, however far apart the rows
//! are, so it misses no peak.

use std::f64::consts::TAU;

use super::sample::weight_of;
use super::{
    Binning, Cell, CellBounds, DEFAULT_QUANTILE_TYPE, Extent, Moments, Quartiles, WeightedValue,
    are_nearly_equal,
};
use crate::base::parallel;

/// Values are gathered at their means in bins a fiftieth of a bandwidth wide. That keeps the cost
/// linear, and changes the estimate by less than one part in ten thousand of its peak.
const BINS_PER_BANDWIDTH: f64 = 50.0;
/// A grid of more bins would be mostly empty, so the values are sorted instead.
const MAX_GRID_BINS: f64 = 1e6;

/// The kernel counts as zero beyond this many bandwidths.
const KERNEL_CUTOFF: f64 = 7.0;

/// With so many points in a bandwidth, the highest is within one per cent of a peak.
const POINTS_PER_BANDWIDTH: f64 = 4.0;
/// A curve that would need more points than this passes over the gaps between its rows.
const MAX_EVEN_POINTS: f64 = 2000.0;

/// One point of a density curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DensityPoint {
    pub value: f64,
    pub density: f64,
}

/// An estimate that can be read at any value.
pub(crate) struct KernelDensity {
    /// The mean and the weight of each occupied bin, in ascending order.
    bins: Vec<WeightedValue>,
    total_weight: f64,
    bandwidth: f64,
}

/// The estimate at `min_points` values or more, from one end of `range` to the other.
pub(crate) fn kernel_density(
    values: &[f64],
    weights: Option<&[f64]>,
    bandwidth: f64,
    range: Extent,
    min_points: usize,
) -> Vec<DensityPoint> {
    KernelDensity::new(values, weights, bandwidth, range.min).curve(range, min_points)
}

impl KernelDensity {
    /// Bins count from `origin`, which is near the values.
    pub fn new(
        values: &[f64],
        weights: Option<&[f64]>,
        bandwidth: f64,
        origin: f64,
    ) -> KernelDensity {
        let extent = Extent::of(values);
        let bins = if extent.length() / bandwidth * BINS_PER_BANDWIDTH <= MAX_GRID_BINS {
            bins_on_grid(values, weights, bandwidth, origin, extent)
        } else {
            bins_by_sorting(values, weights, bandwidth)
        };
        KernelDensity {
            total_weight: bins.iter().map(|bin| bin.weight).sum(),
            bins,
            bandwidth,
        }
    }

    /// The estimate at one value.
    pub fn at(&self, value: f64) -> f64 {
        let cutoff = KERNEL_CUTOFF * self.bandwidth;
        let first = self.bins.partition_point(|bin| bin.value < value - cutoff);
        let near = self.bins[first..]
            .iter()
            .take_while(|bin| bin.value <= value + cutoff);

        let mut sum = 0.0;
        for bin in near {
            let z = (value - bin.value) / self.bandwidth;
            sum += bin.weight * libm::exp(-0.5 * z * z);
        }
        sum / self.total_weight / self.bandwidth / TAU.sqrt()
    }

    /// The estimate from one end of `range` to the other, at no fewer than `min_points` values.
    pub fn curve(&self, range: Extent, min_points: usize) -> Vec<DensityPoint> {
        let stretches = self.stretches(range);
        let mut curve = Vec::new();
        for (index, stretch) in stretches.iter().enumerate() {
            // The line across a gap is long, so it must be at exactly zero to have no area.
            if index > 0 {
                for value in [stretches[index - 1].max, stretch.min] {
                    let density = 0.0;
                    curve.push(DensityPoint { value, density });
                }
            }

            let point_count = self
                .point_count(*stretch)
                .max(min_points.div_ceil(stretches.len()));
            for point in 0..point_count {
                let fraction = point as f64 / (point_count - 1) as f64;
                let value = stretch.min * (1.0 - fraction) + stretch.max * fraction;
                let density = self.at(value);
                curve.push(DensityPoint { value, density });
            }
        }
        curve
    }

    /// About how many points [`Self::curve`] needs for a range.
    pub fn curve_size(&self, range: Extent) -> usize {
        let stretches = self.stretches(range).into_iter();
        stretches.map(|stretch| self.point_count(stretch)).sum()
    }

    fn point_count(&self, stretch: Extent) -> usize {
        let needed = stretch.length() / self.bandwidth * POINTS_PER_BANDWIDTH;

        // Rounding can make a stretch far from zero much longer than its kernels. So the count is
        // capped at what the kernels of all the bins would need, side by side.
        let per_bin = 2.0 * KERNEL_CUTOFF * POINTS_PER_BANDWIDTH;
        let cap = MAX_EVEN_POINTS + per_bin * self.bins.len() as f64;
        (needed.min(cap) as usize).max(2)
    }

    /// The parts of a range that get evenly spaced points. The estimate is zero between them.
    fn stretches(&self, range: Extent) -> Vec<Extent> {
        if range.length() / self.bandwidth * POINTS_PER_BANDWIDTH <= MAX_EVEN_POINTS {
            return vec![range];
        }

        let cutoff = KERNEL_CUTOFF * self.bandwidth;
        let mut stretches: Vec<Extent> = Vec::new();
        for bin in &self.bins {
            let min = (bin.value - cutoff).max(range.min);
            let max = (bin.value + cutoff).min(range.max);
            match stretches.last_mut() {
                Some(last) if min <= last.max => last.max = max,
                _ => stretches.push(Extent::new(min, max)),
            }
        }
        stretches
    }
}

/// Silverman's rule of thumb, as R's `bw.nrd0`: 0.9 min(sd, IQR / 1.34) n^(−1/5), where n is the
/// `sample_size`.
pub(crate) fn silverman_bandwidth(
    values: &[f64],
    weights: Option<&[f64]>,
    sample_size: f64,
) -> f64 {
    let moments = Moments::of(values, weights);
    let Quartiles { lower, upper, .. } = Quartiles::of(values, weights, DEFAULT_QUANTILE_TYPE);
    let iqr = if are_nearly_equal(lower, upper) {
        0.0
    } else {
        upper - lower
    };

    // Where ties make the spread zero, the first of these that is positive stands in, or else 1.
    let spreads = [moments.sd.min(iqr / 1.34), moments.sd, moments.mean.abs()];
    let spread = spreads.into_iter().find(|&spread| spread > 0.0);
    0.9 * spread.unwrap_or(1.0) * libm::pow(sample_size, -0.2)
}

/// Gathers values that have some `extent` in one pass, on a grid of bins.
fn bins_on_grid(
    values: &[f64],
    weights: Option<&[f64]>,
    bandwidth: f64,
    origin: f64,
    extent: Extent,
) -> Vec<WeightedValue> {
    let cell_of = |value: f64| -> Cell {
        let bin = (value - origin) / bandwidth * BINS_PER_BANDWIDTH;
        [bin.clamp(-1e18, 1e18) as i64, 0]
    };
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

/// Gathers values in bins that each start at a value, so that a far one costs no precision.
fn bins_by_sorting(values: &[f64], weights: Option<&[f64]>, bandwidth: f64) -> Vec<WeightedValue> {
    let mut rows = Vec::with_capacity(values.len());
    for (row, &value) in values.iter().enumerate() {
        let weight = weight_of(weights, row);
        rows.push(WeightedValue { value, weight });
    }
    parallel::sort(&mut rows, WeightedValue::total_cmp);

    let bin_width = bandwidth / BINS_PER_BANDWIDTH;
    let mut bins: Vec<WeightedValue> = Vec::new();
    let mut bin_start = f64::NEG_INFINITY;
    for row in rows {
        match bins.last_mut() {
            Some(bin) if row.value - bin_start <= bin_width => {
                bin.weight += row.weight;
                bin.value += (row.value - bin.value) * (row.weight / bin.weight);
            }
            _ => {
                bin_start = row.value;
                bins.push(row);
            }
        }
    }
    bins
}
