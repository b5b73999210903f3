//! The mean of a slot's rows, and the intervals about it.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Group, Layer, Slot};
use crate::mark::shared::legacy::Facets;
use crate::page::Axis;
use crate::scale::Transform;
use crate::spec::{Channel, QuantileType};
use crate::stat::{Moments, critical_t};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Spread {
    /// One standard deviation each way.
    Sd,
    /// One standard error of the mean each way.
    Se,
    /// A confidence interval of the mean, from Student's t.
    Ci,
    /// The middle of the distribution itself.
    Quantile,
}

pub(super) struct Estimate {
    pub at: f64,
    pub center: f64,
    pub group: Group,
    pub size: f64,
    /// NaN if there is only an interval.
    pub mean: f64,
    /// The ends of each tier, the innermost first. NaN if there are too few rows.
    pub tiers: Vec<[f64; 2]>,
}

pub(super) struct Summariser<'a> {
    pub layer: &'a Layer<'a>,
    pub spread: Spread,
    /// Rising.
    pub levels: Vec<f64>,
    pub is_geometric: bool,
    pub quantile_type: QuantileType,
}

impl Summariser<'_> {
    pub fn checked(self) -> Result<Self, Problem> {
        match self.spread {
            Spread::Se | Spread::Ci => self
                .layer
                .check_weights_give_intervals("an interval of the mean")?,
            Spread::Sd | Spread::Quantile => self.layer.check_weights_count()?,
        }
        Ok(self)
    }

    pub fn has_levels(&self) -> bool {
        matches!(self.spread, Spread::Ci | Spread::Quantile)
    }

    pub fn estimate(
        &self,
        Slot {
            at,
            center,
            group,
            rows,
        }: &Slot,
    ) -> Estimate {
        let (layer, axis) = (self.layer, self.layer.value_axis());
        let transform = if self.is_geometric {
            layer.axes[axis].transform()
        } else {
            Transform::Linear
        };
        let weights = layer.counting_weights(rows);
        let Moments {
            count,
            mean,
            deviation,
        } = if self.is_geometric {
            Moments::of(&rows.transformed(axis), weights.as_deref())
        } else {
            Moments::of(rows.along(axis), weights.as_deref())
        };
        let about = |reach: f64| [mean - reach, mean + reach].map(|end| transform.inverse(end));
        let tier = |level: &f64| match self.spread {
            Spread::Sd => about(deviation),
            Spread::Se => about(deviation / count.sqrt()),
            Spread::Ci => about(critical_t(*level, count - 1.0) * deviation / count.sqrt()),
            Spread::Quantile => {
                let ends = layer.quantiles(
                    &[rows],
                    axis.into(),
                    &[0.5 - level / 2.0, 0.5 + level / 2.0],
                    self.quantile_type,
                );
                [ends[0], ends[1]]
            }
        };
        let tiers = self.levels.iter().map(tier).collect();
        Estimate {
            at: *at,
            center: *center,
            group: *group,
            size: layer.sample_size(rows),
            mean: transform.inverse(mean),
            tiers,
        }
    }

    /// What a tier is, for the key.
    pub fn describe(&self, tier: usize) -> String {
        let share = number::readable(self.levels[tier] * 100.0);
        let (mean, each_way) = if self.is_geometric {
            ("Geometric mean", "×/÷ geometric")
        } else {
            ("Mean", "±")
        };
        match self.spread {
            Spread::Sd => format!("{mean} {each_way} SD"),
            Spread::Se => format!("{mean} {each_way} SE"),
            Spread::Ci if tier == 0 => format!("{mean}, {share}% CI"),
            Spread::Ci => format!("{share}% CI"),
            Spread::Quantile if tier == 0 => format!("{mean}, middle {share}% of data"),
            Spread::Quantile => format!("Middle {share}%"),
        }
    }
}

/// Each row's own interval.
pub(super) fn given(slot: &Slot, axis: Axis) -> Vec<Estimate> {
    let rows = slot.rows.sorted(axis);
    let value =
        |channel: Channel, row: usize| rows.get(channel).map_or(f64::NAN, |values| values[row]);
    let estimate = |row: usize| Estimate {
        at: slot.at,
        center: slot.center,
        group: slot.group,
        size: 1.0,
        mean: value(axis.into(), row),
        tiers: vec![[value(Channel::Low, row), value(Channel::High, row)]],
    };
    (0..rows.len()).map(estimate).collect()
}

pub(super) fn report_faults(layer: &Layer<'_>, facets: &Facets<Estimate>, report: &mut Report) {
    let transform = layer.axes[layer.value_axis()].transform();
    let count = |is_at_fault: &dyn Fn([f64; 2]) -> bool| {
        let found = facets
            .iter()
            .flatten()
            .filter(|estimate| estimate.tiers.iter().copied().any(is_at_fault))
            .count();
        (found > 0).then(|| counted(found, "bar"))
    };
    let problems = [
        count(&|[low, _]| low.is_nan()).map(|bars| {
            Problem::note(
                Code::TooFewRows,
                format!("{bars} left out: one row has a mean, but no spread"),
            )
        }),
        count(&|[low, _]| !low.is_nan() && !transform.accepts(low)).map(|bars| {
            Problem::warning(
                Code::OutsideScale,
                format!(
                    "{bars} cut at the frame: a {} scale cannot show the lower end",
                    transform.name()
                ),
            )
            .help("use `mean: geometric`, or `spread: quantile`")
        }),
        count(&|[low, high]| low > high).map(|bars| {
            Problem::warning(
                Code::InvalidValue,
                format!("`low` is above `high` in {bars}"),
            )
            .help("they are the two ends, not distances from the middle")
        }),
    ];
    problems
        .into_iter()
        .flatten()
        .for_each(|problem| report.add(problem.at(layer.span)));
}
