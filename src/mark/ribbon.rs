//! Ribbons: the area between two columns, such as a confidence band that was computed elsewhere.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::by_series::{BySeries, SeriesGeom};
use super::shared::legend;
use super::shared::orientation::{LoneColumn, Orientation};
use crate::data::Kind;
use crate::defaults::mark::ribbon as defaults;
use crate::diagnostic::{Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, Panel, Step};
use crate::ir::{Fragment, Paint};
use crate::layer::{
    Bounds, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Rows, View, record,
};
use crate::page::{Axis, Point, Pt, Xy};
use crate::spec::{Channel, ColumnName};

/// The area between two columns. A missing value breaks it, and `Inf` or `-Inf` takes it to the
/// frame.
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
        // The ribbon runs along the base axis. The other has `low` and `high` in place of a column.
        let base_axis = Orientation::base_axis(self.orientation, given, LoneColumn::Places);
        let bounds = Bounds {
            axis: base_axis.other(),
            low: self.low.0.clone(),
            high: self.high.0.clone(),
            may_be_blank: false,
        };
        Ok(Plan {
            bounds: Some(bounds),
            keeps_gaps: true,
            summarized: vec![Channel::Low, Channel::High],
            ..Plan::oriented(base_axis, Role::Any, Role::Unused)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        _: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let axis = layer.given_axis();
        let sorted = BySeries::compute(layer, |rows| rows.sorted(axis));
        Ok(sorted.drawn_by(Area {
            axis,
            step: self.step,
        }))
    }
}

/// The ribbon at one row.
struct CrossSection {
    place: f64,
    low: f64,
    high: f64,
}

impl CrossSection {
    fn is_gap(&self) -> bool {
        self.place.is_nan() || self.low.is_nan() || self.high.is_nan()
    }
}

/// Draws the area between the two edges of one series.
struct Area {
    /// The axis that the ribbon runs along.
    axis: Axis,
    step: Option<Step>,
}

impl Area {
    fn cross_sections(&self, rows: &Rows) -> impl Iterator<Item = CrossSection> {
        let places = rows.along(self.axis);
        let lows = rows.get(Channel::Low).unwrap_or_default();
        let highs = rows.get(Channel::High).unwrap_or_default();
        (0..rows.len()).map(|row| CrossSection {
            place: places[row],
            low: lows[row],
            high: highs[row],
        })
    }

    /// The line through one `end` of each cross-section of an unbroken run.
    fn edge(
        &self,
        run: &[CrossSection],
        end: fn(&CrossSection) -> f64,
        panel: &Panel,
    ) -> Vec<Point> {
        let value_axis = self.axis.other();
        let transform = panel.scales[value_axis].kind().transform();
        let mut points = Vec::with_capacity(run.len());
        for section in run {
            let value = end(section);
            let mut point = panel.at_oriented(self.axis, section.place, value);
            // An end that has no place on the scale is put on the frame.
            if value.is_infinite() || !transform.accepts(value) {
                point[value_axis] = panel.frame.nearest(point)[value_axis];
            }
            points.push(point);
        }
        match self.step {
            Some(step) => step.corners(&points, self.axis),
            None => points,
        }
    }
}

/// A ribbon has no outline, unless its style gives a line width.
fn paint(appearance: &Appearance) -> Paint {
    let default_outline_width = Pt::ZERO;
    appearance.filled(defaults::FILL_OPACITY, default_outline_width)
}

impl SeriesGeom for Area {
    /// Sorted along the ribbon.
    type Summary = Rows;

    fn extent(&self, rows: &Rows) -> impl Iterator<Item = Xy<f64>> {
        self.cross_sections(rows)
            .flat_map(|CrossSection { place, low, high }| {
                [
                    Xy::oriented(self.axis, place, low),
                    Xy::oriented(self.axis, place, high),
                ]
            })
    }

    fn draw(&self, rows: &Rows, appearance: &Appearance, canvas: &mut Canvas<'_>) {
        let paint = paint(appearance);
        let sections: Vec<CrossSection> = self.cross_sections(rows).collect();
        for run in sections.split(CrossSection::is_gap) {
            let lower = self.edge(run, |section| section.low, canvas.panel);
            let upper = self.edge(run, |section| section.high, canvas.panel);
            canvas.area(&lower, &upper, paint.clone());
            // An area strokes only its upper edge.
            if let Some(stroke) = &paint.stroke {
                canvas.line(&lower, stroke.clone());
            }
        }
    }

    fn swatch(&self, appearance: &Appearance) -> Fragment {
        legend::patch_swatch(paint(appearance))
    }

    /// The position is named `x` in either orientation.
    fn table(&self, rows: &Rows) -> Vec<Record> {
        let mut table = Vec::new();
        for section in self
            .cross_sections(rows)
            .filter(|section| !section.is_gap())
        {
            table.push(record([
                ("x", rows.json(self.axis, section.place)),
                ("low", rows.json(self.axis.other(), section.low)),
                ("high", rows.json(self.axis.other(), section.high)),
            ]));
        }
        table
    }
}
