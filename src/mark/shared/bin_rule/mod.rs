//! The bins of a histogram: of a given width, of a given number, or by a rule.
//!
//! A [`BinChooser`] takes the rows of the panels that share a scale, and gives bins of one width
//! that hold them all. It works in transformed units, and fails if the bins would be too many.
//!
//! The rules are those of Sturges (1926), Scott (1979), and Freedman and Diaconis (1981). In their
//! formulas n is the sample size, which counts a row as often as its frequency weight says.

mod rounding;

use std::borrow::Cow;

use schemars::JsonSchema;
use serde::Deserialize;

use self::rounding::{resolution, round_width_near};
use super::counts::check_bin_limit;
use super::pool::Pool;
use crate::base::number;
use crate::diagnostic::Problem;
use crate::layer::Layer;
use crate::page::Axis;
use crate::scale::{Interval, Transform, round_width};
use crate::stat::{Edges, Moments, are_nearly_equal, intended_decimal, interquartile_range};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum BinRule {
    /// A round width near the lesser of Sturges's and Freedman and Diaconis's, and a multiple of
    /// the step to which the data were rounded.
    #[default]
    Auto,
    /// A width of 3.49·σ·n^(−1/3).
    Scott,
    /// A width of 2·IQR·n^(−1/3).
    FreedmanDiaconis,
    /// ⌈log₂ n⌉ + 1 bins.
    Sturges,
}

/// Bins of one width, in transformed units.
#[derive(Clone)]
pub(crate) struct EqualBins {
    pub edges: Edges,
    pub width: f64,
}

impl EqualBins {
    /// Bins whose width is read from their edges, without the rounding error of the subtraction.
    fn measured(edges: Edges) -> EqualBins {
        const DIGITS: usize = 12;
        let width = number::significant(edges.bin_extent(0).length(), DIGITS);
        EqualBins { edges, width }
    }
}

/// Chooses the bins for one axis of the panels that share a scale.
pub(crate) struct BinChooser<'a> {
    layer: &'a Layer<'a>,
    pool: &'a Pool<'a>,
    axis: Axis,
    /// The range of the transformed values, or just zero if there are none.
    range: Interval,
}

impl<'a> BinChooser<'a> {
    pub fn new(layer: &'a Layer<'a>, pool: &'a Pool<'a>, axis: Axis) -> BinChooser<'a> {
        let transform = layer.axes[axis].transform();
        let range = pool.range(axis).mapped(|value| transform.forward(value));
        BinChooser {
            layer,
            pool,
            axis,
            range: without_noise(range.or(Interval::between(0.0, 0.0))),
        }
    }

    /// Bins of some width, aligned so that `origin` would be an edge.
    pub fn by_width(&self, width: f64, origin: f64) -> Result<EqualBins, Problem> {
        check_bin_limit(self.layer, self.range.length() / width)?;
        let edges = Edges::with_bin_width(self.range.low, self.range.high, origin, width);
        Ok(EqualBins { edges, width })
    }

    /// So many bins, from the least value to the greatest.
    pub fn by_count(&self, count: usize) -> Result<EqualBins, Problem> {
        check_bin_limit(self.layer, count as f64)?;
        if self.range.length() > 0.0 {
            let edges = Edges::with_bin_count(self.range.low, self.range.high, count);
            Ok(EqualBins::measured(edges))
        } else {
            self.around_one_value()
        }
    }

    /// The bins of a rule. With no `origin`, those of a published rule start at the least value.
    pub fn by_rule(&self, rule: BinRule, origin: Option<f64>) -> Result<EqualBins, Problem> {
        if self.range.length() == 0.0 {
            return self.around_one_value();
        }

        let sample = self.sample();
        let width = match rule {
            BinRule::Auto => return self.by_auto_rule(&sample, origin),
            BinRule::Sturges if origin.is_none() => {
                return self.by_count(sample.sturges_count() as usize);
            }
            BinRule::Sturges => self.range.length() / sample.sturges_count(),
            BinRule::Scott => sample.scott_width(),
            BinRule::FreedmanDiaconis => sample.freedman_diaconis_width(),
        };
        self.by_width(width, origin.unwrap_or(self.range.low))
    }

    /// The lesser of two rules' widths, as in NumPy's `auto`, but made round.
    fn by_auto_rule(&self, sample: &Sample<'_>, origin: Option<f64>) -> Result<EqualBins, Problem> {
        /// Without a limit, one far outlier would call for thousands of bins.
        const MAX_BINS: f64 = 120.0;
        const ORIGIN_DIGITS: usize = 14;

        let min_width = self.range.length() / MAX_BINS;
        let sturges_width = self.range.length() / sample.sturges_count();
        let target = sample
            .freedman_diaconis_width()
            .clamp(min_width, sturges_width);

        let resolution = resolution(&sample.values, target);
        let width = round_width_near(target, resolution, &self.layer.axes[self.axis]);

        // A bin that can hold only one of the data's possible values is centred on it.
        let default_origin = if resolution == Some(width) {
            number::significant(self.range.low - width / 2.0, ORIGIN_DIGITS)
        } else {
            0.0
        };
        self.by_width(width, origin.unwrap_or(default_origin))
    }

    /// One bin, centred on the only value that the rows have. It is one unit wide if that value is
    /// a whole number of units, and else about a tenth of the value.
    fn around_one_value(&self) -> Result<EqualBins, Problem> {
        /// Beside a larger value, one unit is too narrow.
        const MAX_WHOLE: f64 = 1e12;

        let value = self.range.low;
        let unit = self.layer.axes[self.axis].unit();
        let is_whole = (value / unit).fract() == 0.0 && value.abs() < MAX_WHOLE;
        let width = if is_whole {
            unit
        } else {
            round_width(value.abs() / 10.0)
        };
        let bins = self.by_width(width, value - width / 2.0)?;
        Ok(EqualBins::measured(bins.edges))
    }

    fn sample(&self) -> Sample<'a> {
        let mut values = self.pool.values(self.axis.into()).unwrap_or_default();
        let transform = self.layer.axes[self.axis].transform();
        if transform != Transform::Linear {
            for value in values.to_mut() {
                *value = transform.forward(*value);
            }
        }
        Sample {
            values,
            weights: self.pool.counting_weights(),
            size: self.pool.sample_size(),
        }
    }
}

/// The range between the decimals that two ends stand for: 0.1 and not 0.10000000149.
fn without_noise(range: Interval) -> Interval {
    /// The ends are judged as if beside so many bins, so that they move too little to leave one.
    const BIN_COUNT: f64 = 1000.0;

    if are_nearly_equal(range.low, range.high) && range.length() < 1.0 {
        return Interval::between(range.low, range.low);
    }
    range.mapped(|end| intended_decimal(end, range.length() / BIN_COUNT))
}

/// The transformed values to which a rule is applied.
struct Sample<'a> {
    values: Cow<'a, [f64]>,
    weights: Option<Cow<'a, [f64]>>,
    /// The n of the formulas.
    size: f64,
}

impl Sample<'_> {
    /// Sturges's rule: k = ⌈log₂ n⌉ + 1.
    fn sturges_count(&self) -> f64 {
        libm::log2(self.size).ceil() + 1.0
    }

    /// Scott's rule: h = 3.49 σ / ∛n.
    fn scott_width(&self) -> f64 {
        let deviation = Moments::of(&self.values, self.weights.as_deref()).sd;
        3.49 * deviation / libm::cbrt(self.size)
    }

    /// Freedman and Diaconis's rule: h = 2 IQR / ∛n.
    fn freedman_diaconis_width(&self) -> f64 {
        let iqr = interquartile_range(&self.values, self.weights.as_deref());
        let width = 2.0 * iqr / libm::cbrt(self.size);
        // Where half the rows tie, the interquartile range is zero and says nothing.
        if width > 0.0 {
            width
        } else {
            self.scott_width()
        }
    }
}
