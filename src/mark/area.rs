//! Area charts.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas, Step};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{
    Curve, Dodge, Drawing, Footprint, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Role,
    View,
};
use crate::mark::shared::legacy::Facets;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::orientation::Orientation;
use crate::mark::shared::totals::{Position, Summary, Total};
use crate::page::{Point, Xy};
use crate::spec::Channel;

/// The area from zero to each series. A series that lacks a place is zero there when stacked.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Area {
    /// How the colours are arranged: `stack` (the default), `fill` or `overlay`.
    position: Option<Spanned<Position>>,
    /// What is made of rows that share a place; `sum` by default.
    summary: Option<Spanned<Summary>>,
    /// The kind of mean; `geometric` needs a log scale.
    mean: Option<Spanned<Mean>>,
    /// Joins places by steps.
    step: Option<Step>,
    /// The way that the values run.
    orientation: Option<Orientation>,
}

impl MarkType for Area {
    const NAME: &'static str = "area";
    const PLOT: &'static str = "area chart";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Mark for Area {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(position) = self
            .position
            .as_ref()
            .filter(|position| position.value == Position::Dodge)
        {
            let problem = Problem::error(Code::InvalidValue, "areas cannot stand side by side")
                .at(position.span);
            return Err(problem.help("use `overlay`, or give each its own panel with `facet`"));
        }
        let (axis, across) = Total::axes(self.orientation, given);
        Ok(Plan {
            footprint: Footprint::Fills,
            sums_rows: true,
            ..Plan::slotted(axis, Role::Any, across, Dodge::Never)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let position = self
            .position
            .as_ref()
            .map_or(Position::Stack, |position| position.value);
        let mut facets = layer.totals(self.summary.as_ref(), self.mean.as_ref(), report)?;
        for totals in &mut facets {
            if position.is_stacked() {
                *totals =
                    report.take(completed(totals).map_err(|problem| problem.at(layer.span)))?;
            }
            Total::stack(totals, position);
        }
        let mut domain_requests = layer.total_demands(&facets, position, false);
        for request in domain_requests
            .iter_mut()
            .map(|request| &mut request[layer.slots.axis])
        {
            request.flush = vec![request.range.low, request.range.high];
        }
        Ok(Prepared::ready(
            domain_requests,
            Areas {
                layer,
                step: self.step,
                position,
                facets,
            },
        ))
    }
}

/// Every group at every place.
fn completed(totals: &[Total]) -> Result<Vec<Total>, Problem> {
    let groups: BTreeSet<Group> = totals.iter().map(|total| total.group).collect();
    let places = || totals.chunk_by(|one, other| one.at == other.at);
    limits::MARKS
        .check(places().count() * groups.len())
        .map_err(|problem| problem.help("use fewer groups, or `position: overlay`"))?;
    let at = |stack: &[Total], group: Group| match stack
        .binary_search_by_key(&group, |total| total.group)
    {
        Ok(index) => stack[index],
        Err(_) => Total {
            group,
            value: 0.0,
            ..stack[0]
        },
    };
    Ok(places()
        .flat_map(|stack| groups.iter().map(move |group| at(stack, *group)))
        .collect())
}

struct Areas<'a> {
    layer: &'a Layer<'a>,
    step: Option<Step>,
    position: Position,
    facets: Facets<Total>,
}

impl Areas<'_> {
    fn series(&self, facet: usize) -> BTreeMap<Group, Vec<Total>> {
        let mut series: BTreeMap<Group, Vec<Total>> = BTreeMap::new();
        self.facets[facet]
            .iter()
            .for_each(|total| series.entry(total.group).or_default().push(*total));
        series
    }

    fn paint(&self, appearance: &Appearance) -> Paint {
        appearance.filled(
            if self.position.is_stacked() && self.layer.aesthetics.color.is_some() {
                0.75
            } else {
                0.35
            },
            self.layer.theme.line_width * 0.7,
        )
    }
}

impl Drawing for Areas<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (axis, panel) = (self.layer.slots.axis, canvas.panel);
        for (group, totals) in self.series(facet) {
            let edges = [0, 1].map(|end| {
                let points: Vec<Point> = totals
                    .iter()
                    .map(|total| panel.at_slot(axis, total.center, total.span[end]))
                    .collect();
                self.step
                    .map_or_else(|| points.clone(), |step| step.corners(&points, axis))
            });
            canvas.area(
                &edges[0],
                &edges[1],
                self.paint(&self.layer.aesthetics.of(group)),
            );
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.patch_keys(|appearance| self.paint(appearance))
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let (axis, transform) = (
            self.layer.slots.axis,
            self.layer.axes[self.layer.value_axis()].transform(),
        );
        let top = |totals: Vec<Total>| {
            totals
                .iter()
                .map(|total| Xy::oriented(axis, total.center, transform.forward(total.span[1])))
                .collect()
        };
        self.series(facet).into_values().map(top).collect()
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        self.layer.total_records(facet, &self.facets[facet])
    }
}
