//! Kernel density estimates of a layer's rows. On a log axis, they are those of the logarithms.

use crate::layer::Rows;
use crate::page::Axis;
use crate::scale::Interval;
use crate::spec::Positive;
use crate::stat::{self, DensityPoint, Extent};

/// The curve is sampled this often in each bandwidth, which misses no peak.
const SAMPLES_PER_BANDWIDTH: f64 = 4.0;
const MIN_SAMPLES: f64 = 100.0;
const MAX_SAMPLES: f64 = 2000.0;

/// How a density is estimated.
#[derive(Clone, Copy)]
pub(crate) struct Kde {
    /// The axis of the values.
    pub axis: Axis,
    /// In the axis's units; by default R's `bw.nrd0`.
    pub bandwidth: Option<Positive>,
    /// Multiplies the bandwidth.
    pub adjust: Option<Positive>,
    /// How many bandwidths the curve runs past the data.
    pub tails: f64,
}

/// The estimate for one sample.
pub(crate) struct DensityCurve {
    /// In the axis's units.
    pub bandwidth: f64,
    /// Evenly spaced and rising, and never empty. The values are in transformed units, and the
    /// densities are per unit of the axis: per day, on a date axis.
    pub points: Vec<DensityPoint>,
}

impl Kde {
    pub fn estimate(&self, rows: &Rows) -> DensityCurve {
        let values = rows.transformed(self.axis);
        let weights = rows.counting_weights();
        let unit = rows.panel.axes[self.axis].unit();

        let unadjusted = match self.bandwidth {
            Some(bandwidth) => bandwidth.0 * unit,
            None => stat::silverman_bandwidth(&values, weights.as_deref(), rows.sample_size()),
        };
        let adjust = self.adjust.map_or(1.0, |factor| factor.0);
        // The bounds keep the kernel from dividing by zero or overflowing.
        let bandwidth = (unadjusted * adjust).clamp(1e-300, 1e300);

        let data = Interval::of_many(&values);
        let range = Extent {
            min: data.low - self.tails * bandwidth,
            max: data.high + self.tails * bandwidth,
        };
        let samples = (range.max - range.min) / bandwidth * SAMPLES_PER_BANDWIDTH;
        let samples = samples.clamp(MIN_SAMPLES, MAX_SAMPLES) as usize;

        let mut points =
            stat::kernel_density(&values, weights.as_deref(), bandwidth, range, samples);
        for point in &mut points {
            point.density *= unit;
        }
        DensityCurve {
            bandwidth: bandwidth / unit,
            points,
        }
    }
}

impl DensityCurve {
    /// The first and the last value, in transformed units.
    pub fn ends(&self) -> Interval {
        Interval {
            low: self.points[0].value,
            high: self.points[self.points.len() - 1].value,
        }
    }
}
