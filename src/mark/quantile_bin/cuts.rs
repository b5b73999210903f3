//! Where an axis is cut. Equal cuts merge, so ties always stay together.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem, Spanned};
use crate::layer::{Layer, Rows};
use crate::page::{Axis, Xy};
use crate::scale::Interval;
use crate::spec::{NonNegative, QuantileType};
use crate::stat::Edges;

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "QuantileBins")]
pub(super) enum Bins {
    Number(NonNegative),
    List(Vec<Bins>),
}

/// The probabilities at which each axis is cut.
pub(super) fn probabilities(
    explicit: Option<&Spanned<Bins>>,
    layer: &Layer<'_>,
) -> Result<Xy<Vec<f64>>, Problem> {
    let of_axis = |bins: &Bins| match bins {
        Bins::Number(NonNegative(count)) if *count >= 1.0 && count.fract() == 0.0 => {
            Some(layer.check_bins(*count).map(|()| {
                (1..*count as usize)
                    .map(|index| index as f64 / count)
                    .collect()
            }))
        }
        Bins::Number(_) => None,
        Bins::List(items) => {
            let listed: Vec<f64> = items
                .iter()
                .map(|item| {
                    if let Bins::Number(share) = item {
                        share.0
                    } else {
                        f64::NAN
                    }
                })
                .collect();
            let is_valid = listed.iter().all(|share| *share <= 1.0)
                && listed.is_sorted_by(|one, next| one < next);
            let inner: Vec<f64> = listed
                .into_iter()
                .filter(|share| 0.0 < *share && *share < 1.0)
                .collect();
            (is_valid && !inner.is_empty()).then_some(Ok(inner))
        }
    };
    let default = Bins::Number(NonNegative(10.0));
    let bins = explicit.map_or(&default, |bins| &bins.value);
    let found = Xy::try_from_fn(|axis| {
        let own = || {
            if let Bins::List(pair) = bins {
                pair.get(axis as usize)
                    .filter(|_| pair.len() == 2)
                    .and_then(of_axis)
            } else {
                None
            }
        };
        of_axis(bins).or_else(own).unwrap_or_else(|| {
            let help =
                "write a count such as `10`, two such as `[10, 5]`, or rising probabilities such as `[0.1, 0.5, 0.9]`";
            Err(Problem::error(Code::InvalidValue, "these are neither counts of bins nor probabilities")
                .at(explicit.map_or(layer.span, |bins| bins.span))
                .help(help))
        })
    })?;
    layer
        .check_bins((found.x.len() + 1) as f64 * (found.y.len() + 1) as f64)
        .map(|()| found)
}

#[derive(Clone, Debug)]
pub(super) struct Cuts {
    /// In data units: the least value, the cuts, and the greatest value.
    pub edges: Edges,
    /// The spaced ends of the heat map. A strip of one tied value is given some width.
    pub drawn_ends: [f64; 2],
}

impl Cuts {
    pub fn new(
        layer: &Layer<'_>,
        pool: &[&Rows],
        axis: Axis,
        probabilities: &[f64],
        kind: QuantileType,
    ) -> Cuts {
        let range = Rows::range(pool, axis).or(Interval::between(1.0, 1.0));
        let mut cuts = layer.quantiles(pool, axis.into(), probabilities, kind);
        cuts.retain(|cut| *cut > range.low);
        cuts.dedup();
        // A cut at the greatest value is needed only to part it from lesser values in its strip.
        if let [.., before, last] = cuts[..]
            && last == range.high
            && pool
                .iter()
                .flat_map(|rows| rows.along(axis))
                .all(|value| *value < before || *value == last)
        {
            cuts.pop();
        }
        let is_last_flat = cuts.last().unwrap_or(&range.low) == &range.high;
        let transformed = range.mapped(|value| layer.axes[axis].transform().forward(value));
        let room = if transformed.length() > 0.0 {
            transformed.length() * 0.06
        } else {
            (transformed.low.abs() * 0.05).max(0.5)
        };
        let drawn_ends = [
            transformed.low
                - if transformed.length() > 0.0 {
                    0.0
                } else {
                    room
                },
            transformed.high + if is_last_flat { room } else { 0.0 },
        ];
        Cuts {
            edges: Edges::from_breaks([&[range.low], &cuts[..], &[range.high]].concat()),
            drawn_ends,
        }
    }

    pub fn inner(&self) -> &[f64] {
        &self.edges.values[1..self.edges.count()]
    }

    /// The cuts, with no more digits than tell them well apart.
    pub fn ticks(&self, unit: f64) -> Vec<f64> {
        let least_gap = self
            .edges
            .values
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .filter(|gap| *gap > 0.0)
            .fold(f64::MAX, f64::min)
            / unit;
        let power = number::magnitude(least_gap / 4.0).min(0.max(number::magnitude(least_gap) - 3));
        self.inner()
            .iter()
            .map(|cut| number::round_to_power(cut / unit, power) * unit)
            .collect()
    }

    /// A note if ties have merged cuts, or made the strips hold far from the shares that were asked for.
    pub fn unevenness(
        &self,
        cells: impl Iterator<Item = (usize, f64)>,
        probabilities: &[f64],
        layer: &Layer<'_>,
        axis: Axis,
    ) -> Option<Problem> {
        let mut strips = vec![0.0; self.edges.count()];
        cells.for_each(|(strip, count)| strips[strip] += count);
        let total: f64 = strips.iter().sum();
        let bounds = [&[0.0], probabilities, &[1.0]].concat();
        let is_off = |(count, ends): (&f64, &[f64])| {
            (count - total * (ends[1] - ends[0])).abs()
                > (0.2 * total * (ends[1] - ends[0])).max(1.5)
        };
        let shares = Interval::of(
            strips
                .iter()
                .filter(|count| **count > 0.0)
                .map(|count| (count / total * 1000.0).round() / 10.0),
        );
        let effect = match probabilities.len() - self.inner().len() {
            0 if !strips.iter().zip(bounds.windows(2)).any(is_off) => return None,
            0 => "make its strips uneven: they hold".to_owned(),
            _ => {
                format!(
                    "merge its {} into {}, holding",
                    counted(probabilities.len() + 1, "strip"),
                    self.edges.count()
                )
            }
        };
        let name = quoted(layer.columns[axis].as_deref().unwrap_or_default());
        let held = if shares.low < shares.high {
            format!("{}% to {}%", shares.low, shares.high)
        } else {
            format!("{}%", shares.low)
        };
        (total > 0.0).then(|| {
            Problem::note(
                Code::UnevenBins,
                format!("ties in {name} {effect} {held} of the rows"),
            )
            .at(layer.span)
        })
    }
}
