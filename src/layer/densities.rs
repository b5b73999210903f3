//! Kernel density estimates of a layer's rows, on the spacing of their axis.

use super::{Group, Layer, Record, Rows, record};
use crate::base::number;
use crate::page::Axis;
use crate::scale::Interval;
use crate::spec::Positive;
use crate::stat::{default_bandwidth, density};

/// All in spaced values.
pub(crate) struct Estimate {
    pub bandwidth: f64,
    /// Pairs of place and density.
    pub curve: Vec<(f64, f64)>,
}

impl Layer<'_> {
    /// The curve runs `tails` bandwidths past the data. `adjust` multiplies the bandwidth.
    pub fn estimate(
        &self,
        rows: &Rows,
        axis: Axis,
        [explicit, adjust]: [Option<Positive>; 2],
        tails: f64,
    ) -> Estimate {
        let (values, weights) = (rows.transformed(axis), self.counting_weights(rows));
        let default = || default_bandwidth(&values, weights.as_deref(), self.sample_size(rows));
        let bandwidth = explicit.map_or_else(default, |width| width.0 * self.unit(axis))
            * adjust.map_or(1.0, |factor| factor.0);
        let bandwidth = bandwidth.clamp(1e-300, 1e300);
        let range = Interval::of_many(&values);
        let ends = [
            range.low - tails * bandwidth,
            range.high + tails * bandwidth,
        ];
        // Four places to a bandwidth miss no peak.
        let count = ((ends[1] - ends[0]) / bandwidth * 4.0).clamp(100.0, 2000.0) as usize;
        let mut curve = density(&values, weights.as_deref(), bandwidth, ends, count);
        curve
            .iter_mut()
            .for_each(|(_, height)| *height *= self.unit(axis));
        Estimate { bandwidth, curve }
    }

    pub fn bandwidth_record(&self, estimate: &Estimate, axis: Axis, group: Group) -> Record {
        record([
            ("group", self.group_json(group)),
            (
                "bandwidth",
                number::json(estimate.bandwidth / self.unit(axis)),
            ),
        ])
    }

    /// The axis of the one column of a mark that computes the other.
    pub fn given_axis(&self) -> Axis {
        if self.columns.x.is_some() {
            Axis::X
        } else {
            Axis::Y
        }
    }
}
