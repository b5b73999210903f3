//! The scale from data values to the sizes of symbols, and the values that its legend shows.

use super::{Interval, RoundStep};
use crate::base::number;
use crate::defaults::scale::{
    MIN_DIAMETER, MIN_DIAMETER_RATIO, SIZE_LEGEND_DIVISORS, ZERO_DIAMETER,
};
use crate::page::Pt;
use crate::text::RichText;

/// Diameters are rounded to a twentieth of a point, so that like symbols are defined only once.
const STEPS_PER_POINT: f64 = 20.0;

/// The number of values that a legend should show.
const MIN_SAMPLES: usize = 3;
const MAX_SAMPLES: usize = 5;

/// A scale on which a symbol's area is in proportion to its value, down to a least size.
#[derive(Clone, Debug)]
pub(crate) struct SizeScale {
    pub title: RichText,
    /// The range of the data.
    pub range: Interval,
    /// The diameter for the greatest value.
    pub largest: Pt,
}

impl SizeScale {
    /// The diameter for a value. Only that for zero is too small to see plainly.
    pub fn diameter(&self, value: f64) -> Pt {
        if value <= 0.0 || self.range.high <= 0.0 {
            return ZERO_DIAMETER;
        }
        let exact = self.largest * (value / self.range.high).sqrt();
        let visible = exact.max(self.min_diameter());
        Pt((visible.0 * STEPS_PER_POINT).round() / STEPS_PER_POINT)
    }

    /// The value up to which all that are not zero have the least size.
    pub fn floor(&self) -> f64 {
        let ratio = (self.min_diameter() / self.largest).min(1.0);
        self.range.high * ratio * ratio
    }

    fn min_diameter(&self) -> Pt {
        (self.largest * MIN_DIAMETER_RATIO).clamp(ZERO_DIAMETER, MIN_DIAMETER)
    }

    /// A few round values for the legend, rising.
    pub fn samples(&self) -> Vec<f64> {
        let mut samples = self.geometric_samples();
        if samples.len() < MIN_SAMPLES {
            samples = self.even_samples();
        }
        samples.dedup();
        samples
    }

    /// Round values in the range that are each a few times the last, such as 2, 10, 50 and 100.
    fn geometric_samples(&self) -> Vec<f64> {
        let Interval { low, high } = self.range;
        let round_values: Vec<f64> = RoundStep::dividing(high / 100.0)
            .chain(RoundStep::dividing(high))
            .filter(|step| !step.is_quarter())
            .map(RoundStep::value)
            .collect();
        let top = greatest_up_to(&round_values, high);

        let mut samples = Vec::new();
        for divisor in SIZE_LEGEND_DIVISORS {
            let sample = greatest_up_to(&round_values, top / divisor);
            if sample >= low && sample > 0.0 {
                samples.push(sample);
            }
        }
        samples
    }

    /// For a narrow range: the multiples of a round step or, failing that, the two ends.
    fn even_samples(&self) -> Vec<f64> {
        let Interval { low, high } = self.range;
        let fewest_multiples = RoundStep::dividing(high - low)
            .filter(|step| !step.is_quarter())
            .map(|step| step.multiples(self.range))
            .filter(|values| (MIN_SAMPLES..=MAX_SAMPLES).contains(&values.len()))
            .min_by_key(Vec::len);
        let mut samples = match fewest_multiples {
            Some(multiples) => multiples,
            None => vec![number::significant(low, 3), number::significant(high, 3)],
        };

        // Symbols much smaller than the first sample need one of their own.
        if low > 0.0 && low * 2.0 < samples[0] {
            samples.insert(0, number::significant(low, 2));
        }
        samples
    }
}

/// The greatest of `values` that is at most `limit`, or zero if there is none.
fn greatest_up_to(values: &[f64], limit: f64) -> f64 {
    let allowed = values.iter().copied().filter(|value| *value <= limit);
    allowed.fold(0.0, f64::max)
}
