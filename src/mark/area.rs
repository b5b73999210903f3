//! Area charts: takes places and perhaps values, and gives a filled band for each colour.
//!
//! Bands may lie on one another, so those of a whole panel are computed together.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::domain::SlotUse;
use super::shared::legend;
use super::shared::mean::Mean;
use super::shared::orientation::{LoneColumn, Orientation};
use super::shared::totals::{self, Position, Summary, Total};
use crate::data::Kind;
use crate::defaults::mark::area as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned, limits};
use crate::draw::{Appearance, Canvas, Step};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{
    Curve, Dodge, Drawing, Footprint, Group, Layer, Mark, MarkType, PerPanel, Plan, Prepared,
    Record, Role, View,
};
use crate::page::Xy;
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
        if let Some(position) = &self.position
            && position.value == Position::Dodge
        {
            let problem = Problem::error(Code::InvalidValue, "areas cannot stand side by side");
            let help = "use `overlay`, or give each its own panel with `facet`";
            return Err(problem.at(position.span).help(help));
        }

        let axis = Orientation::base_axis(self.orientation, given, LoneColumn::Places);
        let value_role = totals::value_role(axis, given);
        Ok(Plan {
            footprint: Footprint::Fills,
            sums_rows: true,
            ..Plan::slotted(axis, Role::Any, value_role, Dodge::Never)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let position = self.position.as_deref().copied().unwrap_or(Position::Stack);
        let mut panels = totals::compute(layer, self.summary.as_ref(), self.mean.as_ref(), report)?;
        for panel in &mut panels {
            if position.is_stacked() {
                *panel = report.catch(padded_with_zeros(layer, panel))?;
            }
            totals::stack(panel, position);
        }

        // The areas reach from one side of the frame to the other.
        let mut domains = totals::domains(layer, &panels, position, SlotUse::Centered);
        for domain in &mut domains {
            let places = &mut domain[layer.slots.axis];
            places.flush = vec![places.range.low, places.range.high];
        }

        let drawing = Areas {
            layer,
            step: self.step,
            position,
            panels,
        };
        Ok(Prepared::ready(domains, drawing))
    }
}

/// A panel's totals, with a zero for each group at each place where it has no rows, so that the
/// bands of a stack meet. Fails if that makes too many.
fn padded_with_zeros(layer: &Layer<'_>, totals: &[Total]) -> Result<Vec<Total>, Problem> {
    let groups: BTreeSet<Group> = totals.iter().map(|total| total.group).collect();
    let slots = totals.chunk_by(Total::shares_slot);
    let count = slots.clone().count() * groups.len();
    if let Err(problem) = limits::MARKS.check(count) {
        let help = "use fewer groups, or `position: overlay`";
        return Err(problem.at(layer.span).help(help));
    }

    let mut padded = Vec::with_capacity(count);
    for slot in slots {
        for &group in &groups {
            let total = match slot.binary_search_by_key(&group, |total| total.group) {
                Ok(index) => slot[index],
                Err(_) => Total {
                    group,
                    value: 0.0,
                    ..slot[0]
                },
            };
            padded.push(total);
        }
    }
    Ok(padded)
}

struct Areas<'a> {
    layer: &'a Layer<'a>,
    step: Option<Step>,
    position: Position,
    panels: PerPanel<Vec<Total>>,
}

impl Drawing for Areas<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let axis = self.layer.slots.axis;
        let panel = canvas.panel;
        for (group, totals) in self.series(facet) {
            let mut base = Vec::with_capacity(totals.len());
            let mut top = Vec::with_capacity(totals.len());
            for total in totals {
                base.push(panel.at_slot(axis, total.center, total.span.start));
                top.push(panel.at_slot(axis, total.center, total.span.end));
            }
            if let Some(step) = self.step {
                base = step.corners(&base, axis);
                top = step.corners(&top, axis);
            }
            canvas.area(&base, &top, self.paint(&self.layer.aesthetics.of(group)));
        }
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::patch_swatch(self.paint(appearance))
        })
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let axis = self.layer.slots.axis;
        let transform = self.layer.axes[self.layer.value_axis()].transform();
        let mut curves = Vec::new();
        for totals in self.series(facet).into_values() {
            let mut top = Vec::with_capacity(totals.len());
            for total in totals {
                let height = transform.forward(total.span.end);
                top.push(Xy::oriented(axis, total.center, height));
            }
            curves.push(top);
        }
        curves
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let totals = self.panels[facet].iter();
        totals
            .map(|total| total.record(self.layer, facet))
            .collect()
    }
}

impl Areas<'_> {
    /// The totals of each group in a panel, in order of place.
    fn series(&self, facet: usize) -> BTreeMap<Group, Vec<&Total>> {
        let mut series: BTreeMap<Group, Vec<&Total>> = BTreeMap::new();
        for total in &self.panels[facet] {
            series.entry(total.group).or_default().push(total);
        }
        series
    }

    fn paint(&self, appearance: &Appearance) -> Paint {
        let has_colors = self.layer.aesthetics.color.is_some();
        let fill_opacity = if self.position.is_stacked() && has_colors {
            defaults::STACKED_FILL_OPACITY
        } else {
            defaults::FILL_OPACITY
        };
        let line_width = self.layer.theme.line_width * defaults::OUTLINE_SCALE;
        appearance.filled(fill_opacity, line_width)
    }
}
