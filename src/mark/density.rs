//! Kernel density plots.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported};
use crate::guide::Legend;
use crate::layer::{
    Appearance, Canvas, Drawing, Estimate, Facets, Group, Layer, Mark, MarkType, Plan, Prepared,
    Record, Series, record,
};
use crate::page::{Axis, Pt, Xy};
use crate::scale::DomainRequest;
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
        let request = |estimates: &Vec<(Group, Estimate)>| {
            let points = || estimates.iter().flat_map(|(_, estimate)| &estimate.curve);
            let places: Vec<f64> = points()
                .map(|(place, _)| layer.axes[axis].transform().inverse(*place))
                .collect();
            let heights = layer.demand_from_zero(
                axis.other(),
                points().map(|(_, height)| *height),
                Some("Density"),
            );
            Xy::oriented(axis, DomainRequest::of(&places, &layer.axes[axis]), heights)
        };
        Ok(Prepared::ready(
            facets.iter().map(request).collect(),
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
    fn appearance(&self, appearance: &Appearance) -> Appearance {
        if self.layer.siblings.has_fills_under {
            self.layer.accented(appearance)
        } else {
            *appearance
        }
    }
}

impl Drawing for Curves<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (panel, is_open) = (
            canvas.panel,
            self.layer.siblings.has_fills_under || self.layer.aesthetics.group.is_some(),
        );
        for (group, Estimate { curve, .. }) in &self.facets[facet] {
            let appearance = self.appearance(&self.layer.aesthetics.of(*group));
            let base = [curve[0], curve[curve.len() - 1]]
                .map(|(place, _)| panel.at_slot(self.axis, place, 0.0))
                .to_vec();
            let edge = curve
                .iter()
                .map(|(place, height)| panel.at_slot(self.axis, *place, *height))
                .collect();
            let paint = appearance
                .filled(if is_open { 0.0 } else { 0.15 }, Pt::ZERO)
                .with_stroke(appearance.stroke(self.layer.theme.line_width));
            canvas.between(&[base, edge], paint);
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.line_keys(|appearance| {
            self.appearance(appearance)
                .stroke(self.layer.theme.line_width)
        })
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
                    ("x", self.layer.transformed_json(self.axis, *place)),
                    ("density", number::json(*height)),
                    ("group", self.layer.group_json(*group)),
                ])
            })
        });
        rows.collect()
    }
}
