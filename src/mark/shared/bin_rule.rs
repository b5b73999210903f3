//! The rules that choose a histogram's bins.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::calendar::DAY;
use crate::base::number;
use crate::diagnostic::Problem;
use crate::layer::{Layer, Rows};
use crate::page::Axis;
use crate::scale::{AxisKind, Interval, Transform, round_steps, round_width};
use crate::spec::Channel;
use crate::stat::{Edges, Moments, distinct, least_gap, quantiles};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum BinRule {
    /// A round width near the lesser of Sturges's and Freedman and Diaconis's, and a multiple of the step to which the data were rounded.
    #[default]
    Auto,
    /// A width of 3.49·σ·n^(−1/3).
    Scott,
    /// A width of 2·IQR·n^(−1/3).
    FreedmanDiaconis,
    /// ⌈log₂ n⌉ + 1 bins.
    Sturges,
}

/// The spaced values of the panels that share a scale.
pub(crate) struct Binning<'a> {
    layer: &'a Layer<'a>,
    axis: Axis,
    pool: &'a [&'a Rows],
    pub range: Interval,
}

impl<'a> Binning<'a> {
    pub fn new(layer: &'a Layer<'a>, axis: Axis, pool: &'a [&'a Rows]) -> Binning<'a> {
        let range =
            Rows::range(pool, axis).mapped(|value| layer.axes[axis].transform().forward(value));
        Binning {
            layer,
            axis,
            pool,
            range: range.or(Interval::between(0.0, 0.0)),
        }
    }

    pub fn of_width(&self, width: f64, origin: f64) -> Result<Edges, Problem> {
        self.layer.check_bins(self.range.length() / width)?;
        Ok(Edges::stepped(
            self.range.low,
            self.range.high,
            origin,
            width,
        ))
    }

    pub fn of_count(&self, count: usize) -> Result<Edges, Problem> {
        self.layer.check_bins(count as f64)?;
        if self.range.length() > 0.0 {
            Ok(Edges::spanning(self.range.low, self.range.high, count))
        } else {
            self.around_one_value()
        }
    }

    fn around_one_value(&self) -> Result<Edges, Problem> {
        let value = self.range.low;
        let is_whole = (value / self.layer.unit(self.axis)).fract() == 0.0 && value.abs() < 1e12;
        let width = if is_whole {
            self.layer.unit(self.axis)
        } else {
            round_width(value.abs() / 10.0)
        };
        self.of_width(width, value - width / 2.0)
    }

    /// The edges, and the width that the rule gave.
    pub fn by_rule(
        &self,
        rule: BinRule,
        origin: Option<f64>,
    ) -> Result<(Edges, Option<f64>), Problem> {
        if self.range.length() == 0.0 {
            return Ok((self.around_one_value()?, None));
        }
        let mut values = Rows::joined(self.pool, self.axis.into()).unwrap_or_default();
        let transform = self.layer.axes[self.axis].transform();
        if transform != Transform::Linear {
            values
                .to_mut()
                .iter_mut()
                .for_each(|value| *value = transform.forward(*value));
        }
        let weights = self
            .layer
            .counting(Rows::joined(self.pool, Channel::Weight));
        let size: f64 = self
            .pool
            .iter()
            .map(|rows| self.layer.sample_size(rows))
            .sum();
        let sturges = libm::log2(size).ceil() + 1.0;
        let scott = || 3.49 * Moments::of(&values, weights.as_deref()).deviation / libm::cbrt(size);
        // Where half the rows tie, the interquartile range is zero and says nothing.
        let freedman_diaconis = || {
            let quartiles = quantiles(&values, weights.as_deref(), &[0.25, 0.75], 7);
            Some(2.0 * (quartiles[1] - quartiles[0]) / libm::cbrt(size))
                .filter(|width| *width > 0.0)
                .unwrap_or_else(scott)
        };
        let (width, usual_origin) = match rule {
            BinRule::Sturges if origin.is_none() => {
                return Ok((self.of_count(sturges as usize)?, None));
            }
            BinRule::Sturges => (self.range.length() / sturges, self.range.low),
            BinRule::Scott => (scott(), self.range.low),
            BinRule::FreedmanDiaconis => (freedman_diaconis(), self.range.low),
            BinRule::Auto => self.rounded(
                freedman_diaconis()
                    .clamp(self.range.length() / 120.0, self.range.length() / sturges),
                &values,
            ),
        };
        Ok((
            self.of_width(width, origin.unwrap_or(usual_origin))?,
            Some(width),
        ))
    }

    /// A round width and an origin. Each bin can hold equally many of the data's possible values, or the bars would form a comb.
    fn rounded(&self, wanted: f64, values: &[f64]) -> (f64, f64) {
        const CLOCK: [f64; 22] = [
            1.0,
            2.0,
            5.0,
            10.0,
            15.0,
            30.0,
            60.0,
            120.0,
            300.0,
            600.0,
            900.0,
            1800.0,
            3600.0,
            7200.0,
            10800.0,
            21600.0,
            43200.0,
            DAY,
            2.0 * DAY,
            7.0 * DAY,
            14.0 * DAY,
            28.0 * DAY,
        ];
        let unit = self.layer.unit(self.axis);
        let step = resolution(values, wanted);
        let round = round_steps(wanted / unit * 5.0)
            .map(|(digits, exponent)| number::decimal(digits, exponent) * unit);
        let is_short_time = matches!(self.layer.axes[self.axis], AxisKind::Date)
            && (1.0..30.0 * DAY).contains(&wanted);
        let choices: Vec<f64> = if is_short_time {
            CLOCK.to_vec()
        } else {
            round.collect()
        };
        let distance = |width: &f64| (width / wanted).max(wanted / width);
        let fitting = choices.into_iter().filter(|width| {
            step.is_none_or(|step| is_multiple(*width, step)) && distance(width) < 2.0
        });
        let width = fitting.min_by(|one, other| distance(one).total_cmp(&distance(other)));
        let width = width
            .or(step.map(|step| number::significant(step * (wanted / step).round().max(1.0), 9)))
            .unwrap_or(wanted);
        // A bin for each value is centred on it.
        (
            width,
            if step == Some(width) {
                number::significant(self.range.low - width / 2.0, 14)
            } else {
                0.0
            },
        )
    }
}

fn is_multiple(length: f64, step: f64) -> bool {
    (length / step - (length / step).round()).abs() < 1e-5
}

/// The step to which the values were rounded, if it is coarse enough to matter beside `width`.
fn resolution(values: &[f64], width: f64) -> Option<f64> {
    let found = distinct(values.iter().copied(), 5000)?;
    let gap = least_gap(&found)?;
    let steps = (1..=10)
        .map(|parts| number::significant(gap / f64::from(parts), 9))
        .filter(|step| *step > width / 50.0);
    steps.into_iter().find(|step| {
        found
            .iter()
            .all(|value| is_multiple(value - found[0], *step))
    })
}
