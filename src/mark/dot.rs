//! Cleveland's dot plot.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::{self, Fragment, Stroke};
use crate::layer::{
    Dodge, Drawing, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Slot, View,
};
use crate::mark::shared::legacy::Facets;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::orientation::Orientation;
use crate::mark::shared::totals::{Summary, Total};
use crate::page::{Point, Pt, Xy};
use crate::scale::{DomainRequest, Levels};
use crate::spec::Channel;
use crate::stat::distinct;
use crate::text::RichText;

/// A dot for each category's value, on a dotted guide, with the largest first. With `facet` it is the multiway dot plot.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Dot {
    /// What is made of rows that share a category. By default each gets a dot; with no column of values they are counted.
    summary: Option<Spanned<Summary>>,
    /// The kind of mean; `geometric` needs a log scale.
    mean: Option<Spanned<Mean>>,
    /// `true` gives each colour a guide of its own.
    dodge: Option<bool>,
    /// The way that the values run.
    orientation: Option<Orientation>,
}

impl MarkType for Dot {
    const NAME: &'static str = "dot";
    const PLOT: &'static str = "dot plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Weight,
    ];
    const STYLE: &'static [&'static str] =
        &["color", "fill", "size", "shape", "line_width", "opacity"];
}

impl Mark for Dot {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let default = (given == Xy::new(Some(Kind::Number), Some(Kind::Number)))
            .then_some(Orientation::Horizontal);
        let (axis, across) = Total::axes(self.orientation.or(default), given);
        let sums_rows = self
            .summary
            .as_ref()
            .is_some_and(|summary| summary.value == Summary::Sum);
        Ok(Plan {
            ranks_levels: true,
            sums_rows,
            ..Plan::slotted(
                axis,
                Role::Levels,
                across,
                Dodge::Avoided.with_option(self.dodge),
            )
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let axis = layer.value_axis();
        let each_row = |slot: &Slot| {
            let values = slot.rows.sorted(axis).along(axis).to_vec();
            let Slot {
                at, center, group, ..
            } = *slot;
            values.into_iter().map(move |value| Total {
                at,
                center,
                group,
                value,
                span: [value; 2],
            })
        };
        let facets: Facets<Total> =
            match layer.is_counting() || self.summary.is_some() || self.mean.is_some() {
                true => layer.totals(self.summary.as_ref(), self.mean.as_ref(), report)?,
                false => layer
                    .all_slotted()
                    .iter()
                    .map(|slots| slots.iter().flat_map(each_row).collect())
                    .collect(),
            };
        let request = |(facet, totals): (usize, &Vec<Total>)| {
            let values = DomainRequest::of(
                &totals.iter().map(|total| total.value).collect::<Vec<f64>>(),
                &layer.axes[axis],
            );
            layer.slot_demand(
                facet,
                false,
                DomainRequest {
                    title: layer.is_counting().then(|| RichText::plain("Count")),
                    ..values
                },
            )
        };
        let size = layer
            .theme
            .point_size
            .unwrap_or(layer.theme.font_size * 0.5);
        Ok(Prepared::ready(
            facets.iter().enumerate().map(request).collect(),
            Dots {
                layer,
                size,
                facets,
            },
        ))
    }
}

struct Dots<'a> {
    layer: &'a Layer<'a>,
    size: Pt,
    facets: Facets<Total>,
}

impl Dots<'_> {
    /// Dots that share a guide must show through each other.
    fn symbol(&self, appearance: &Appearance) -> Vec<ir::Shape> {
        appearance.symbol(
            self.size,
            if self.layer.aesthetics.color.is_some() {
                0.7
            } else {
                1.0
            },
        )
    }
}

impl Drawing for Dots<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (axis, panel, totals) = (self.layer.slots.axis, canvas.panel, &self.facets[facet]);
        let levels = self.layer.facets[facet].panel.axes[axis]
            .levels()
            .map_or(0, Levels::len);
        let is_undodged = self.layer.slots.lanes.is_empty();
        let places = totals.iter().map(|total| total.center).chain(
            (0..levels)
                .filter(|_| is_undodged)
                .map(|level| level as f64),
        );
        let guides = distinct(places, usize::MAX)
            .unwrap_or_default()
            .into_iter()
            .map(|place| panel.across(axis, panel.scales[axis].at_transformed(place)));
        canvas.segments(
            guides,
            Stroke {
                dashes: vec![Pt(0.01), Pt(2.0)],
                ..Stroke::new(self.layer.theme.tone(0.5), Pt(0.6)).round()
            },
        );
        let mut groups: BTreeMap<Group, Vec<Point>> = BTreeMap::new();
        totals.iter().for_each(|total| {
            groups.entry(total.group).or_default().push(panel.at_slot(
                axis,
                total.center,
                total.value,
            ))
        });
        groups.into_iter().for_each(|(group, places)| {
            canvas.symbols(self.symbol(&self.layer.aesthetics.of(group)), places)
        });
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer
            .legends(|appearance| Fragment::of(self.symbol(appearance)))
    }

    fn overhang(&self) -> Xy<Pt> {
        Xy::from_fn(|_| {
            self.layer
                .aesthetics
                .style
                .size
                .map_or(self.size, |size| size.0)
                * 0.6
                + Pt(3.0)
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let value = |total: &Total| {
            (
                "value",
                self.layer.axes[self.layer.value_axis()].json(total.value),
            )
        };
        self.facets[facet]
            .iter()
            .map(|total| {
                self.layer
                    .slot_record(facet, total.at, total.group, [value(total)])
            })
            .collect()
    }
}
