//! Kernel density plots.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported};
use crate::guide::Key;
use crate::layer::{
    Canvas, Drawing, Estimate, Facets, Group, Layer, Look, Mark, MarkType, Plan, Prepared, Record,
    Series, record,
};
use crate::number;
use crate::page::{Axis, Pt, Xy};
use crate::scale::Demand;
use crate::spec::{Channel, Positive};

/// A smooth estimate of each group's distribution, with a Gaussian kernel. Each has an area of 1.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Density {
    /// The kernel's standard deviation, in the axis's units; by default R's `bw.nrd0` of each group.
    bandwidth: Option<Positive>,
    /// Multiplies the bandwidth.
    adjust: Option<Positive>,
    /// Ends each curve at its data, and not three bandwidths past them.
    trim: Option<bool>,
}

impl MarkType for Density {
    const NAME: &'static str = "density";
    const PLOT: &'static str = "density plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Dash,
        Channel::Group,
        Channel::Weight,
    ];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "dash", "opacity"];
}

impl Mark for Density {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Ok(Plan::of_distribution(given))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(layer.check_weights_count())?;
        let (axis, tails) = (
            layer.given_axis(),
            if self.trim == Some(true) { 0.0 } else { 3.0 },
        );
        let estimate = |series: Series| {
            (
                series.group,
                layer.estimate(&series.rows, axis, [self.bandwidth, self.adjust], tails),
            )
        };
        let facets: Facets<(Group, Estimate)> = layer
            .facets
            .iter()
            .map(|rows| layer.series(rows).into_iter().map(estimate).collect())
            .collect();
        let demand = |estimates: &Vec<(Group, Estimate)>| {
            let points = || estimates.iter().flat_map(|(_, estimate)| &estimate.curve);
            let places: Vec<f64> = points()
                .map(|(place, _)| layer.axes[axis].transform().inverse(*place))
                .collect();
            let heights = layer.demand_from_zero(
                axis.other(),
                points().map(|(_, height)| *height),
                Some("Density"),
            );
            Xy::oriented(axis, Demand::of(&places, &layer.axes[axis]), heights)
        };
        Ok(Prepared::ready(
            facets.iter().map(demand).collect(),
            Curves {
                layer,
                axis,
                facets,
            },
        ))
    }
}

struct Curves<'a> {
    layer: &'a Layer<'a>,
    axis: Axis,
    facets: Facets<(Group, Estimate)>,
}

impl Curves<'_> {
    fn look(&self, look: &Look) -> Look {
        if self.layer.company.has_fills_under {
            self.layer.accented(look)
        } else {
            *look
        }
    }
}

impl Drawing for Curves<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (panel, is_open) = (
            canvas.panel,
            self.layer.company.has_fills_under || self.layer.looks.group.is_some(),
        );
        for (group, Estimate { curve, .. }) in &self.facets[facet] {
            let look = self.look(&self.layer.looks.of(*group));
            let base = [curve[0], curve[curve.len() - 1]]
                .map(|(place, _)| panel.at_slot(self.axis, place, 0.0))
                .to_vec();
            let edge = curve
                .iter()
                .map(|(place, height)| panel.at_slot(self.axis, *place, *height))
                .collect();
            let paint = look
                .filled(if is_open { 0.0 } else { 0.15 }, Pt::ZERO)
                .with_stroke(look.stroke(self.layer.theme.line_width));
            canvas.between(&[base, edge], paint);
        }
    }

    fn keys(&self) -> Vec<Key> {
        self.layer
            .line_keys(|look| self.look(look).stroke(self.layer.theme.line_width))
    }

    fn params(&self, facet: usize) -> Record {
        let bandwidths = self.facets[facet]
            .iter()
            .map(|(group, estimate)| self.layer.bandwidth_record(estimate, self.axis, *group));
        record([("bandwidths", bandwidths.collect())])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = self.facets[facet].iter().flat_map(|(group, estimate)| {
            estimate.curve.iter().map(|(place, height)| {
                record([
                    ("x", self.layer.spaced_json(self.axis, *place)),
                    ("density", number::json(*height)),
                    ("group", self.layer.group_json(*group)),
                ])
            })
        });
        rows.collect()
    }
}
