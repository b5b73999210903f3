//! Pie charts.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Node, Paint, Stroke};
use crate::layer::{
    ColorUse, Dodge, Drawing, Layer, Mark, MarkType, Plan, Prepared, Record, Role, View,
};
use crate::mark::shared::legacy::Facets;
use crate::mark::shared::numerals::Numerals;
use crate::mark::shared::orientation::{LoneColumn, Orientation};
use crate::mark::shared::totals::{Position, Summary, Total};
use crate::page::{Path, Point, Pt, Xy};
use crate::spec::{Channel, Literal};
use crate::text::Block;

/// A slice for each category, clockwise from the top. With no column of values it counts the rows.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Pie {
    /// What is made of rows that share a category; `sum` by default.
    summary: Option<Spanned<Summary>>,
    /// Writes each slice's value.
    labels: Option<bool>,
    /// How those values are written, as for an axis. A per cent format, such as `.0%`, writes the share.
    format: Option<Literal>,
}

impl MarkType for Pie {
    const NAME: &'static str = "pie";
    const PLOT: &'static str = "pie chart";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["line_width", "opacity"];
}

impl Mark for Pie {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Numerals::check(self.format.as_ref(), self.labels == Some(true))?;
        let axis = Orientation::base_axis(None, given, LoneColumn::Values);
        let across = if given[axis.other()].is_some() {
            Role::Continuous
        } else {
            Role::Computed
        };
        Ok(Plan {
            color: ColorUse::OfAxis(axis),
            sums_rows: true,
            is_bare: true,
            aspect: Some(1.0),
            ..Plan::slotted(axis, Role::Levels, across, Dodge::Never)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let mut facets = layer.totals(self.summary.as_ref(), None, report)?;
        let categories = layer.columns[layer.slots.axis].as_deref();
        let colored = layer
            .aesthetics
            .levels(Channel::Color)
            .map(|shown| shown.column);
        if colored.is_none() || categories.is_some_and(|column| Some(column) != colored) {
            let problem = layer.error(
                Code::ConflictingOptions,
                "a pie needs one column of categories",
            );
            return Err(
                report.fail(problem.help("name it with `color`; show a second one with `facet`"))
            );
        }
        if let Some(total) = facets.iter().flatten().find(|total| total.value < 0.0) {
            let name = layer.group_names(total.group).concat();
            let message = format!(
                "{} has the value {}, which a slice cannot show",
                quoted(&name),
                number::plain(total.value)
            );
            return Err(report.fail(
                layer
                    .error(Code::InvalidValue, message)
                    .help("use `dot` or `bar`"),
            ));
        }
        for totals in &mut facets {
            let spans =
                Position::Fill.spans(&totals.iter().map(|total| total.value).collect::<Vec<f64>>());
            totals
                .iter_mut()
                .zip(spans)
                .for_each(|(total, span)| total.span = span);
        }
        let values = facets.iter().flatten().map(|total| total.value);
        let numerals = (self.labels == Some(true))
            .then(|| report.take(Numerals::new(self.format.as_ref(), values)))
            .transpose()?;
        let writes_shares = self
            .format
            .as_ref()
            .is_some_and(|format| format.trim_end_matches('}').ends_with('%'));
        Ok(Prepared::ready(
            vec![Xy::default(); facets.len()],
            Slices {
                layer,
                facets,
                numerals,
                writes_shares,
            },
        ))
    }
}

struct Slices<'a> {
    layer: &'a Layer<'a>,
    /// Spans are in per cent of the whole.
    facets: Facets<Total>,
    numerals: Option<Numerals>,
    writes_shares: bool,
}

impl Slices<'_> {
    fn label(&self, total: &Total) -> Option<Block> {
        let value = if self.writes_shares {
            (total.span[1] - total.span[0]) / 100.0
        } else {
            total.value
        };
        Some(self.layer.theme.text.set(
            &self.numerals.as_ref()?.write(value),
            self.layer.theme.label(),
        ))
    }

    fn paint(&self, appearance: &Appearance) -> Paint {
        let parting = Stroke::new(
            self.layer.theme.paper(),
            appearance.line_width.unwrap_or(Pt(0.8)),
        );
        Paint::filled(appearance.color.faded(appearance.opacity)).with_stroke(parting.round())
    }
}

impl Drawing for Slices<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (frame, center) = (canvas.panel.frame, canvas.panel.frame.center());
        let widest = Pt::greatest(
            self.facets
                .iter()
                .flatten()
                .filter_map(|total| Some(self.label(total)?.width() + Pt(5.0))),
        );
        let whole = frame.width().min(frame.height()) / 2.0;
        let radius = (whole - widest - Pt(2.0)).max(whole * 0.4);
        let slices = || self.facets[facet].iter().filter(|total| total.value > 0.0);
        for total in slices() {
            let [from, to] = total.span.map(|share| share / 100.0);
            let wedge = Path::line(center, center + Point::on_circle(radius, from))
                .arc(center, radius, from, to)
                .closed();
            let path = if to - from < 1.0 {
                wedge
            } else {
                Path::circle(center, radius)
            };
            canvas.add(Node::path(
                path,
                self.paint(&self.layer.aesthetics.of(total.group)),
            ));
        }
        let places = |total: &Total| {
            let (label, direction) = (
                self.label(total)?,
                Point::on_circle(Pt(1.0), (total.span[0] + total.span[1]) / 200.0),
            );
            let clear = Point::new(
                label.width() * direction.x.0,
                label.height() * direction.y.0,
            ) * 0.5;
            Some([3.0, 11.0].map(|gap| {
                label.place(
                    center + direction * (radius.0 + gap) + clear,
                    Align::Middle,
                    Align::Middle,
                )
            }))
        };
        canvas.texts(slices().filter_map(places), "value label", self.layer.span);
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.patch_keys(|appearance| self.paint(appearance))
    }

    fn advice(&self, _: &[Panel]) -> Option<Problem> {
        let categories = self.layer.aesthetics.levels(Channel::Color)?.column;
        let values = self.layer.columns[self.layer.value_axis()]
            .as_ref()
            .map_or(String::new(), |values| format!(", `x: {values}`"));
        let problem = Problem::warning(
            Code::PieChart,
            "the slices of a pie are harder to compare than places on a scale",
        );
        Some(problem.at(self.layer.span).help(format!(
            "write `y: {categories}`{values} and `layers: [dot]`"
        )))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let named = |(mut row, total): (Record, &Total)| {
            row["category"] = self.layer.group_json(total.group);
            row
        };
        self.layer
            .total_records(facet, &self.facets[facet])
            .into_iter()
            .zip(&self.facets[facet])
            .map(named)
            .collect()
    }
}
