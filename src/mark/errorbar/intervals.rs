//! The statistic of error bars: it takes the rows of each slot, and gives a mean and the intervals
//! about it. Rows that come with their own ends give an estimate each.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::layer::{Group, Layer, PerPanel, Rows, Slot, StackPart};
use crate::mark::shared::pool::Pool;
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

impl Spread {
    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        match self {
            Spread::Sd => "sd",
            Spread::Se => "se",
            Spread::Ci => "ci",
            Spread::Quantile => "quantile",
        }
    }

    /// Whether the length of the interval depends on a level.
    pub fn has_level(self) -> bool {
        matches!(self, Spread::Ci | Spread::Quantile)
    }
}

/// What one error bar shows.
pub(super) struct Estimate {
    /// The slot's place, in data units.
    pub at: f64,
    /// The middle of the group's lane, in transformed units.
    pub center: f64,
    pub group: Group,
    pub sample_size: f64,
    /// NaN if there is only an interval.
    pub mean: f64,
    /// The innermost first.
    pub tiers: Vec<Ends>,
    /// The part of another layer's stack that it stands on.
    pub part: Option<StackPart>,
}

impl Estimate {
    /// Where the mean is on the axis.
    pub fn drawn_mean(&self) -> f64 {
        self.place(self.mean)
    }

    /// Where the ends of a tier are on the axis.
    pub fn drawn_tier(&self, tier: usize) -> Ends {
        Ends {
            low: self.place(self.tiers[tier].low),
            high: self.place(self.tiers[tier].high),
        }
    }

    pub fn drawn_tiers(&self) -> impl Iterator<Item = Ends> {
        (0..self.tiers.len()).map(|tier| self.drawn_tier(tier))
    }

    fn place(&self, value: f64) -> f64 {
        self.part.map_or(value, |part| part.place(value))
    }
}

/// The ends of one tier, in data units. Both are NaN if there is no interval, and an open one is
/// infinite. Those that come with a row may be the wrong way round.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub low: f64,
    pub high: f64,
}

impl Ends {
    /// The ends that a row gives. One blank is an open end, and two are no interval.
    fn of_row(low: f64, high: f64) -> Ends {
        match (low.is_nan(), high.is_nan()) {
            (true, false) => Ends {
                low: f64::NEG_INFINITY,
                high,
            },
            (false, true) => Ends {
                low,
                high: f64::INFINITY,
            },
            _ => Ends { low, high },
        }
    }
}

/// How an estimate is computed from the rows of a slot.
pub(super) struct Estimator {
    pub spread: Spread,
    /// One for each tier, rising.
    pub levels: Vec<f64>,
    pub is_geometric: bool,
    pub quantile_type: QuantileType,
}

impl Estimator {
    pub fn tier_count(&self) -> usize {
        self.levels.len()
    }

    /// What a tier spans, for the legend.
    pub fn describe(&self, tier: usize) -> String {
        let percent = number::readable(self.levels[tier] * 100.0);
        let (mean, each_way) = if self.is_geometric {
            ("Geometric mean", "×/÷ geometric")
        } else {
            ("Mean", "±")
        };
        match self.spread {
            Spread::Sd => format!("{mean} {each_way} SD"),
            Spread::Se => format!("{mean} {each_way} SE"),
            Spread::Ci if tier == 0 => format!("{mean}, {percent}% CI"),
            Spread::Ci => format!("{percent}% CI"),
            Spread::Quantile if tier == 0 => format!("{mean}, middle {percent}% of data"),
            Spread::Quantile => format!("Middle {percent}%"),
        }
    }

    fn estimate(&self, layer: &Layer<'_>, slot: &Slot) -> Estimate {
        let axis = layer.value_axis();
        let rows = &slot.rows;
        let weights = rows.counting_weights();

        // A geometric mean and its spread are those of the logarithms, transformed back.
        let (moments, transform) = if self.is_geometric {
            let moments = Moments::of(&rows.transformed(axis), weights.as_deref());
            (moments, layer.axes[axis].transform())
        } else {
            let moments = Moments::of(rows.along(axis), weights.as_deref());
            (moments, Transform::Linear)
        };
        let Moments { count, mean, sd } = moments;
        let about_mean = |margin: f64| Ends {
            low: transform.inverse(mean - margin),
            high: transform.inverse(mean + margin),
        };

        let mut tiers = Vec::new();
        for &level in &self.levels {
            tiers.push(match self.spread {
                Spread::Sd => about_mean(sd),
                Spread::Se => about_mean(sd / count.sqrt()),
                Spread::Ci => about_mean(critical_t(level, count - 1.0) * sd / count.sqrt()),
                Spread::Quantile => self.middle_of_data(layer, rows, level),
            });
        }
        Estimate {
            at: slot.at,
            center: slot.center,
            group: slot.group,
            sample_size: rows.sample_size(),
            mean: transform.inverse(mean),
            tiers,
            part: None,
        }
    }

    /// The quantiles that hold a `fraction` of the rows, and leave out as many on each side.
    fn middle_of_data(&self, layer: &Layer<'_>, rows: &Rows, fraction: f64) -> Ends {
        let channel = layer.value_axis().into();
        let probabilities = [0.5 - fraction / 2.0, 0.5 + fraction / 2.0];
        let pool = Pool::new(layer, [rows]);
        let quantiles = pool.quantiles(channel, &probabilities, self.quantile_type);
        Ends {
            low: quantiles[0],
            high: quantiles[1],
        }
    }
}

/// The estimates of each panel, in order of slot and then of group. With no `estimator`, they are
/// the rows' own.
pub(super) fn of_panels(
    layer: &Layer<'_>,
    estimator: Option<&Estimator>,
) -> PerPanel<Vec<Estimate>> {
    let mut panels = Vec::new();
    for (facet, rows) in layer.facets.iter().enumerate() {
        let mut estimates = Vec::new();
        for slot in layer.slotted(rows) {
            match estimator {
                Some(estimator) => estimates.push(estimator.estimate(layer, &slot)),
                None => estimates.extend(of_each_row(&slot, layer.value_axis())),
            }
        }
        if let Some(stack) = &layer.slots.stack {
            for estimate in &mut estimates {
                estimate.part = stack.part_of_group(facet, estimate.at, estimate.group);
            }
        }
        panels.push(estimates);
    }
    panels
}

/// An estimate for each row of a slot, from its `low`, its `high` and its value if it has one.
fn of_each_row(slot: &Slot, value_axis: Axis) -> Vec<Estimate> {
    let rows = slot.rows.sorted(value_axis);
    let value =
        |channel: Channel, row: usize| rows.get(channel).map_or(f64::NAN, |values| values[row]);

    let mut estimates = Vec::with_capacity(rows.len());
    for row in 0..rows.len() {
        let ends = Ends::of_row(value(Channel::Low, row), value(Channel::High, row));
        estimates.push(Estimate {
            at: slot.at,
            center: slot.center,
            group: slot.group,
            sample_size: 1.0,
            mean: value(value_axis.into(), row),
            tiers: vec![ends],
            part: None,
        });
    }
    estimates
}
