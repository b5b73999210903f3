//! Empirical cumulative distributions.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::by_series::{BySeries, ComputedAxis, ComputedRange, SeriesGeom};
use super::shared::{legend, off_scale, weights};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::ecdf as defaults;
use crate::diagnostic::{Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, Step};
use crate::ir::Fragment;
use crate::layer::{Layer, Mark, MarkType, Plan, Prepared, Record, Rows, View, record};
use crate::page::{Axis, Xy};
use crate::spec::Channel;
use crate::stat::{CdfStep, EmpiricalDistribution};

/// The share of each group's rows that are at or below each value.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Ecdf {
    /// Shows the share that is above each value.
    complement: Option<bool>,
}

impl MarkType for Ecdf {
    const NAME: &'static str = "ecdf";
    const PLOT: &'static str = "cumulative distribution";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Dash,
        Channel::Group,
        Channel::Weight,
    ];
    const STYLE: &'static [&'static str] = &["color", "line_width", "dash", "opacity"];
}

impl Mark for Ecdf {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Ok(off_scale::using_every_row(Plan::of_distribution(given)))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        let axis = layer.given_axis();
        report.catch(off_scale::check_any_shown(layer, axis))?;
        let is_complement = self.complement == Some(true);

        let steps = BySeries::compute(layer, |rows| steps(&rows, axis, is_complement));
        Ok(steps.drawn_by(Staircase {
            layer,
            axis,
            is_complement,
        }))
    }
}

/// The distinct values of one series, rising, each with the fraction of rows at or below it, or for
/// the complement above it.
fn steps(rows: &Rows, axis: Axis, is_complement: bool) -> Vec<CdfStep> {
    let mut steps = EmpiricalDistribution::new(rows.along(axis), rows.weights()).cdf_steps();
    if is_complement {
        for step in &mut steps {
            step.fraction = 1.0 - step.fraction;
        }
    }
    steps
}

struct Staircase<'a> {
    layer: &'a Layer<'a>,
    /// The axis of the values.
    axis: Axis,
    is_complement: bool,
}

impl Staircase<'_> {
    /// The height before the first step.
    fn initial_fraction(&self) -> f64 {
        if self.is_complement { 1.0 } else { 0.0 }
    }
}

impl SeriesGeom for Staircase<'_> {
    type Summary = Vec<CdfStep>;

    fn extent(&self, steps: &Vec<CdfStep>) -> impl Iterator<Item = Xy<f64>> {
        steps
            .iter()
            .map(|step| Xy::oriented(self.axis, step.value, step.fraction))
    }

    fn edges(&self, steps: &Vec<CdfStep>) -> Vec<Vec<Xy<f64>>> {
        let mut points: Vec<Xy<f64>> = self.extent(steps).collect();
        if let Some(first) = steps.first() {
            points.insert(
                0,
                Xy::oriented(self.axis, first.value, self.initial_fraction()),
            );
        }
        vec![Step::After.corners_of_values(&points, self.axis)]
    }

    fn computed_axis(&self) -> Option<ComputedAxis> {
        let title = if self.is_complement {
            "Proportion above"
        } else {
            "Cumulative proportion"
        };
        Some(ComputedAxis {
            axis: self.axis.other(),
            title,
            range: ComputedRange::Unit,
        })
    }

    fn draw(&self, steps: &Vec<CdfStep>, appearance: &Appearance, canvas: &mut Canvas<'_>) {
        let (Some(first), Some(last)) = (steps.first(), steps.last()) else {
            return;
        };
        let panel = canvas.panel;
        let at = |value, fraction| panel.at_oriented(self.axis, value, fraction);

        // The staircase runs level from one side of the frame to its first step, and from its last
        // step to the other side.
        let visible = panel.scales[self.axis].visible();
        let initial = self.initial_fraction();
        let mut points = vec![at(visible.low.min(first.value), initial)];
        points.extend(steps.iter().map(|step| at(step.value, step.fraction)));
        points.push(at(visible.high.max(last.value), last.fraction));

        // There may be millions of steps, and most are too small to see.
        points.dedup_by(|next, kept| (*next - *kept).length() < defaults::MIN_STEP);
        let stroke = appearance.stroke(self.layer.theme.line_width);
        canvas.line(&Step::After.corners(&points, self.axis), stroke);
    }

    fn swatch(&self, appearance: &Appearance) -> Fragment {
        legend::line_swatch(appearance.stroke(self.layer.theme.line_width))
    }

    fn table(&self, steps: &Vec<CdfStep>) -> Vec<Record> {
        let mut table = Vec::new();
        for step in steps {
            table.push(record([
                ("x", self.layer.axes[self.axis].json(step.value)),
                ("y", number::json(step.fraction)),
            ]));
        }
        table
    }
}
