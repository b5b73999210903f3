//! Ribbons.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{
    Appearance, Canvas, Drawing, Facets, Layer, Lone, Mark, MarkType, Orientation, Plan, Prepared,
    Record, Role, Rows, Series, Step, record,
};
use crate::page::{Axis, Point, Pt, Xy};
use crate::spec::{Channel, ColumnName};

/// The area between two columns. A missing value breaks it.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Ribbon {
    /// The column of the lower edge.
    low: ColumnName,
    /// The column of the upper edge.
    high: ColumnName,
    /// Joins rows by steps.
    step: Option<Step>,
    /// The way from the lower edge to the upper.
    orientation: Option<Orientation>,
}

impl MarkType for Ribbon {
    const NAME: &'static str = "ribbon";
    const PLOT: &'static str = "ribbon";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Group];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Mark for Ribbon {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let axis = Orientation::base(self.orientation, given, Lone::Places);
        let bounds = Some((axis.other(), [self.low.0.clone(), self.high.0.clone()]));
        Ok(Plan {
            bounds,
            keeps_gaps: true,
            ..Plan::oriented(axis, Role::Any, Role::Unused)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let axis = layer.given_axis();
        let domain_requests = layer.room_for(|facet, on| {
            let rows = &layer.facets[facet];
            if on == axis {
                rows.along(axis).to_vec()
            } else {
                [Channel::Low, Channel::High]
                    .map(|end| rows.get(end).unwrap_or_default())
                    .concat()
            }
        });
        Ok(Prepared::ready(
            domain_requests,
            Ribbons {
                layer,
                axis,
                step: self.step,
                facets: layer.sorted_series(axis),
            },
        ))
    }
}

struct Ribbons<'a> {
    layer: &'a Layer<'a>,
    axis: Axis,
    step: Option<Step>,
    facets: Facets<Series>,
}

impl Ribbons<'_> {
    /// Each row's place and two edges.
    fn spans(&self, rows: &Rows) -> Vec<[f64; 3]> {
        let columns = [self.axis.into(), Channel::Low, Channel::High]
            .map(|channel| rows.get(channel).unwrap_or_default());
        (0..rows.len())
            .map(|row| columns.map(|values| values[row]))
            .collect()
    }
}

fn is_gap(span: &[f64; 3]) -> bool {
    span.iter().any(|value| value.is_nan())
}

fn paint(appearance: &Appearance) -> Paint {
    appearance.filled(0.22, Pt::ZERO)
}

impl Drawing for Ribbons<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let scales = &canvas.panel.scales;
        for Series { group, rows } in &self.facets[facet] {
            let paint = paint(&self.layer.aesthetics.of(*group));
            for run in self.spans(rows).split(is_gap) {
                let edges = [1, 2].map(|edge| {
                    let at = |span: &[f64; 3]| {
                        Point::oriented(
                            self.axis,
                            scales[self.axis].at(span[0]),
                            scales[self.axis.other()].at(span[edge]),
                        )
                    };
                    let points: Vec<Point> = run.iter().map(at).collect();
                    self.step
                        .map_or_else(|| points.clone(), |step| step.corners(&points, self.axis))
                });
                canvas.between(&edges, paint.clone());
                paint
                    .stroke
                    .iter()
                    .for_each(|stroke| canvas.line(&edges[0], stroke.clone()));
            }
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.patch_keys(paint)
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = self.facets[facet]
            .iter()
            .flat_map(|Series { group, rows }| {
                self.spans(rows)
                    .into_iter()
                    .filter(|span| !is_gap(span))
                    .map(|[place, low, high]| {
                        let [low, high] =
                            [low, high].map(|edge| rows.json(self.axis.other(), edge));
                        record([
                            ("x", rows.json(self.axis, place)),
                            ("low", low),
                            ("high", high),
                            ("group", self.layer.group_json(*group)),
                        ])
                    })
            });
        rows.collect()
    }
}
