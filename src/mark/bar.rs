//! Bar charts.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint};
use crate::layer::{
    Dodge, Drawing, Footprint, Layer, Mark, MarkType, Plan, Prepared, Record, Role, View,
};
use crate::mark::shared::legacy::Facets;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::numerals::Numerals;
use crate::mark::shared::orientation::Orientation;
use crate::mark::shared::totals::{Position, Summary, Total};
use crate::page::{Axis, Color, Point, Pt, Rect, Xy};
use crate::spec::{Channel, Literal};
use crate::text::{Block, TextStyle};

/// A bar from zero for each category. With no column of values it counts the rows.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Bar {
    /// How the colours of one category are arranged; `dodge` by default.
    position: Option<Position>,
    /// What is made of rows that share a category; `sum` by default.
    summary: Option<Spanned<Summary>>,
    /// The kind of mean; `geometric` needs a log scale.
    mean: Option<Spanned<Mean>>,
    /// Writes each bar's value.
    labels: Option<bool>,
    /// How those values are written, as for an axis.
    format: Option<Literal>,
    /// The way that bars run.
    orientation: Option<Orientation>,
}

impl MarkType for Bar {
    const NAME: &'static str = "bar";
    const PLOT: &'static str = "bar chart";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Mark for Bar {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Numerals::check(self.format.as_ref(), self.labels == Some(true))?;
        let (axis, across) = Total::axes(self.orientation, given);
        let dodge =
            Dodge::Wide.with_option(self.position.map(|position| position == Position::Dodge));
        let sums_rows = self
            .summary
            .as_ref()
            .is_none_or(|summary| summary.value == Summary::Sum);
        Ok(Plan {
            footprint: Footprint::Fills,
            sums_rows,
            ..Plan::slotted(axis, Role::Category, across, dodge)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let position = self.position.unwrap_or(Position::Dodge);
        let mut facets = layer.totals(self.summary.as_ref(), self.mean.as_ref(), report)?;
        facets
            .iter_mut()
            .for_each(|totals| Total::stack(totals, position));
        let shown = facets
            .iter()
            .flatten()
            .map(|total| shown_value(total, position));
        let numerals = (self.labels == Some(true))
            .then(|| report.take(Numerals::new(self.format.as_ref(), shown)))
            .transpose()?;
        Ok(Prepared::ready(
            layer.total_demands(&facets, position, true),
            Bars {
                layer,
                position,
                facets,
                numerals,
            },
        ))
    }
}

fn shown_value(total: &Total, position: Position) -> f64 {
    if position == Position::Fill {
        total.span[1] - total.span[0]
    } else {
        total.value
    }
}

struct Bars<'a> {
    layer: &'a Layer<'a>,
    position: Position,
    facets: Facets<Total>,
    numerals: Option<Numerals>,
}

impl Bars<'_> {
    fn paint(&self, appearance: &Appearance) -> Paint {
        // What is drawn over a bar must stand out from it.
        if self.layer.siblings.has_data_over || self.position == Position::Overlay {
            appearance.filled(0.4, Pt(0.6))
        } else {
            appearance.solid(self.layer.theme)
        }
    }

    fn rect(&self, total: &Total, panel: &Panel) -> Rect {
        let slots = &self.layer.slots;
        let half = slots.on_page(
            panel,
            if slots.lanes.is_empty() { 0.5 } else { 0.47 },
            Pt(24.0),
        );
        let [start, end] = total
            .span
            .map(|value| panel.at_slot(slots.axis, total.center, value));
        let side = Point::oriented(slots.axis, half, Pt::ZERO);
        Rect::between(
            panel.frame.nearest(start - side),
            panel.frame.nearest(end + side),
        )
    }

    fn label(&self, total: &Total, color: Color) -> Option<Block> {
        let text = self
            .numerals
            .as_ref()?
            .write(shown_value(total, self.position));
        Some(self.layer.theme.text.set(
            &text,
            TextStyle {
                color,
                ..self.layer.theme.small()
            },
        ))
    }

    /// Past a bar's end, or else inside it; level, or else turned.
    fn label_places(&self, total: &Total, panel: &Panel) -> Vec<Fragment> {
        let (theme, axis, rect) = (
            self.layer.theme,
            self.layer.value_axis(),
            self.rect(total, panel),
        );
        let fill = self
            .paint(&self.layer.aesthetics.of(total.group))
            .fill
            .unwrap_or(theme.paper());
        let on_fill = theme.paper().mixed(fill, fill.opacity()).contrasting();
        let (Some(outside), Some(inside)) = (
            self.label(total, theme.foreground),
            self.label(total, on_fill),
        ) else {
            return Vec::new();
        };
        let tip = panel.at_slot(self.layer.slots.axis, total.center, total.span[1]);
        let outward = (panel.scales[axis].at_transformed(1.0)
            - panel.scales[axis].at_transformed(0.0))
        .0
        .signum()
            * total.value.signum();
        let ordered = if axis == Axis::Y
            && outside.width() > Pt(1.0) + self.layer.slots.on_page(panel, 1.1, Pt::UNBOUNDED)
        {
            [-90.0, 0.0]
        } else {
            [0.0, -90.0]
        };
        let turns = || {
            ordered
                .into_iter()
                .filter(|degrees| *degrees == 0.0 || axis == Axis::Y)
        };
        let beyond = |degrees: f64| {
            let length = if axis == Axis::Y && degrees == 0.0 {
                outside.height()
            } else {
                outside.width()
            };
            let center = tip + Point::oriented(axis, (length / 2.0 + Pt(2.0)) * outward, Pt::ZERO);
            outside.place_turned(center, Align::Middle, Align::Middle, degrees)
        };
        let within = turns().map(|degrees| {
            inside.place_turned(rect.center(), Align::Middle, Align::Middle, degrees)
        });
        let within = within.filter(|fragment| rect.grown(Pt(0.5)).encloses(fragment.around(rect)));
        turns()
            .filter(|_| !self.position.is_stacked())
            .map(beyond)
            .chain(within)
            .collect()
    }
}

impl Drawing for Bars<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (totals, panel) = (&self.facets[facet], canvas.panel);
        for total in totals
            .iter()
            .filter(|total| panel.scales[self.layer.slots.axis].shows(total.at))
        {
            canvas.rect(
                self.rect(total, panel),
                self.paint(&self.layer.aesthetics.of(total.group)),
            );
        }
        if self.numerals.is_some() {
            let written = totals
                .iter()
                .filter(|total| total.value != 0.0 || !self.position.is_stacked());
            canvas.texts(
                written.map(|total| self.label_places(total, panel)),
                "value label",
                self.layer.span,
            );
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.patch_keys(|appearance| self.paint(appearance))
    }

    fn end_room(&self) -> Xy<[Pt; 2]> {
        let axis = self.layer.value_axis();
        let room = |is_negative: bool| {
            let totals =
                self.facets.iter().flatten().filter(|total| {
                    !self.position.is_stacked() && (total.value < 0.0) == is_negative
                });
            // Many bars are narrow, and their labels may have to be turned.
            let is_level = axis == Axis::Y && self.facets.len() == 1 && self.facets[0].len() <= 8;
            let labels = totals.filter_map(|total| self.label(total, Color::BLACK));
            Pt::greatest(labels.map(|label| {
                Pt(4.5)
                    + if is_level {
                        label.height()
                    } else {
                        label.width()
                    }
            }))
        };
        Xy::oriented(axis, [true, false].map(room), [Pt::ZERO; 2])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        self.layer.total_records(facet, &self.facets[facet])
    }
}
