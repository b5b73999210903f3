//! Empirical cumulative distributions.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported};
use crate::guide::Legend;
use crate::layer::{
    Canvas, Drawing, Facets, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Series, Step,
    record,
};
use crate::page::{Axis, Point, Pt, Xy};
use crate::scale::DomainRequest;
use crate::spec::Channel;
use crate::stat::Sample;
use crate::text::RichText;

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
        Ok(Plan::of_distribution(given))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(layer.check_weights_count())?;
        let (axis, is_complement) = (layer.given_axis(), self.complement == Some(true));
        let steps = |Series { group, rows }: Series| {
            let shares = Sample::new(rows.along(axis), rows.weights()).cumulative_shares();
            (
                group,
                shares
                    .into_iter()
                    .map(|(value, share)| (value, if is_complement { 1.0 - share } else { share }))
                    .collect(),
            )
        };
        let facets: Facets<Steps> = layer
            .facets
            .iter()
            .map(|rows| layer.series(rows).into_iter().map(steps).collect())
            .collect();
        let title = RichText::plain(if is_complement {
            "Proportion above"
        } else {
            "Cumulative proportion"
        });
        let request = |(own, series): (Xy<DomainRequest>, &Vec<Steps>)| {
            let shares = series
                .iter()
                .flat_map(|(_, steps)| steps)
                .map(|(_, share)| *share)
                .chain([0.0, 0.5, 1.0]);
            let shares =
                DomainRequest::of(&shares.collect::<Vec<f64>>(), &layer.axes[axis.other()]);
            Xy::oriented(
                axis,
                own[axis].clone(),
                DomainRequest {
                    title: Some(title.clone()),
                    ..shares
                },
            )
        };
        let domain_requests = layer
            .domain_requests()
            .into_iter()
            .zip(&facets)
            .map(request)
            .collect();
        Ok(Prepared::ready(
            domain_requests,
            Stairs {
                layer,
                axis,
                start: f64::from(is_complement),
                facets,
            },
        ))
    }
}

/// A group's distinct values, each with its share.
type Steps = (Group, Vec<(f64, f64)>);

struct Stairs<'a> {
    layer: &'a Layer<'a>,
    axis: Axis,
    /// The share before the first step.
    start: f64,
    facets: Facets<Steps>,
}

impl Drawing for Stairs<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (panel, page_scale) = (canvas.panel, &canvas.panel.scales[self.axis]);
        let at = |(value, share): (f64, f64)| {
            Point::oriented(
                self.axis,
                page_scale.at(value),
                panel.scales[self.axis.other()].at(share),
            )
        };
        for (group, steps) in &self.facets[facet] {
            let (first, last, visible) = (steps[0], steps[steps.len() - 1], page_scale.visible());
            let all = [(visible.low.min(first.0), self.start)]
                .into_iter()
                .chain(steps.iter().copied())
                .chain([(visible.high.max(last.0), last.1)]);
            let mut points: Vec<Point> = all.map(at).collect();
            // Steps this small cannot be seen, and there may be millions.
            points.dedup_by(|next, last| (*next - *last).length() < Pt(0.15));
            canvas.line(
                &Step::After.corners(&points, self.axis),
                self.layer
                    .aesthetics
                    .of(*group)
                    .stroke(self.layer.theme.line_width),
            );
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer
            .line_keys(|appearance| appearance.stroke(self.layer.theme.line_width))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = self.facets[facet].iter().flat_map(|(group, steps)| {
            steps.iter().map(|(value, share)| {
                record([
                    ("x", self.layer.axes[self.axis].json(*value)),
                    ("y", number::json(*share)),
                    ("group", self.layer.group_json(*group)),
                ])
            })
        });
        rows.collect()
    }
}
