//! Ribbons: the area between two columns, such as a confidence band that was computed elsewhere.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::by_series::{BySeries, SeriesGeom};
use super::shared::legend;
use super::shared::orientation::{LoneColumn, Orientation};
use crate::data::Kind;
use crate::defaults::mark::{open_end, ribbon as defaults};
use crate::defaults::scale::OPEN_END_ROOM;
use crate::defaults::symbol::{OPEN_ARROW_LENGTH, OPEN_ARROW_SPACING, OPEN_ARROW_WIDTH};
use crate::diagnostic::{Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, Panel, Step};
use crate::ir::{Fragment, Paint, Shape, Stroke};
use crate::layer::{
    Bounds, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Rows, View, record,
};
use crate::page::{Axis, Color, Path, Point, Pt, Rect, Xy};
use crate::scale::{Interval, Transform};
use crate::spec::{Channel, ColumnName};

/// An open end is put this far outside the frame, so that its outline is cut off.
const PAST_FRAME: Pt = Pt(0.01);

/// The area between two columns. A missing value breaks it, and `Inf` or `-Inf` takes it through
/// the frame, with an arrow.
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
            joins_places: true,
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
        let mut prepared = sorted.drawn_by(Area {
            axis,
            step: self.step,
        });

        let transform = layer.axes[axis.other()].transform();
        for (rows, requests) in layer.facets.iter().zip(&mut prepared.domain_requests) {
            let values = &mut requests[axis.other()];
            values.range = with_room_for_open_ends(values.range, rows, transform);
        }
        Ok(prepared)
    }
}

/// Whether an end has no place on its scale.
fn is_open(end: f64, transform: Transform) -> bool {
    transform.forward(end).is_infinite()
}

/// The range of the `finite` ends, widened on each side at which the ribbon is open. Without that
/// room, an open end would look like one just past the greatest value.
fn with_room_for_open_ends(finite: Interval, rows: &Rows, transform: Transform) -> Interval {
    if finite.is_empty() {
        return finite;
    }
    let transformed = finite.mapped(|value| transform.forward(value));
    let room = transformed.length() * OPEN_END_ROOM;

    let mut range = finite;
    let lows = rows.get(Channel::Low).unwrap_or_default();
    let lowered = transform.inverse(transformed.low - room);
    if lows.iter().any(|low| is_open(*low, transform)) && transform.accepts(lowered) {
        range.low = lowered;
    }
    let highs = rows.get(Channel::High).unwrap_or_default();
    if highs.contains(&f64::INFINITY) {
        range.high = transform.inverse(transformed.high + room);
    }
    range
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
        let outside = panel.frame.grown(PAST_FRAME);

        let mut points: Vec<Point> = Vec::with_capacity(run.len());
        let mut was_open = false;
        for section in run {
            let mut point = panel.at_oriented(self.axis, section.place, end(section));
            let is_open = is_open(end(section), transform);
            if is_open {
                point[value_axis] = outside.nearest(point)[value_axis];
            }

            // The edge crosses the frame halfway between a finite end and an open one. A lone open
            // row then makes an opening, and not a peak.
            if let Some(&previous) = points.last()
                && is_open != was_open
                && self.step.is_none()
            {
                let mut crossing = if is_open { point } else { previous };
                crossing[self.axis] = (previous[self.axis] + point[self.axis]) / 2.0;
                points.push(crossing);
            }
            points.push(point);
            was_open = is_open;
        }
        match self.step {
            Some(step) => step.corners(&points, self.axis),
            None => points,
        }
    }

    /// An arrow in the middle of each opening, on the side of the frame that `toward` is beyond.
    fn draw_arrows(&self, edge: &[Point], toward: f64, color: Color, canvas: &mut Canvas<'_>) {
        let frame = canvas.panel.frame;
        let value_axis = self.axis.other();
        let beyond = Point::oriented(
            self.axis,
            frame.center()[self.axis],
            canvas.panel.scales[value_axis].at(toward),
        );
        let open_level = frame.grown(PAST_FRAME).nearest(beyond)[value_axis];

        let mut tips: Vec<Point> = Vec::new();
        for opening in edge.split(|point| point[value_axis] != open_level) {
            let (Some(&first), Some(&last)) = (opening.first(), opening.last()) else {
                continue;
            };
            let tip = (frame.nearest(first) + frame.nearest(last)) * 0.5;
            let is_in_view = Rect::between(first, last).overlaps(frame.grown(PAST_FRAME * 2.0));
            let is_clear = |other: &Point| (tip - *other).length() >= OPEN_ARROW_SPACING;
            if is_in_view && tips.last().is_none_or(is_clear) {
                tips.push(tip);
            }
        }
        if !tips.is_empty() {
            canvas.symbols(arrow(beyond - frame.center(), color), tips);
        }
    }
}

/// An arrow with its tip at the origin.
fn arrow(direction: Point, color: Color) -> Vec<Shape> {
    let backward = direction.with_length(Pt(1.0)) * -1.0;
    let neck = backward * open_end::ARROW_LENGTH.0;
    let tail = backward * OPEN_ARROW_LENGTH.0;
    let barb = backward.rotated(90.0) * open_end::ARROW_HALF_WIDTH.0;
    let head = Path::polygon([Point::ORIGIN, neck + barb, neck - barb]);
    vec![
        Shape::new(Path::line(tail, neck), Stroke::new(color, OPEN_ARROW_WIDTH)),
        Shape::new(head, Paint::filled(color)),
    ]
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

    fn edges(&self, rows: &Rows) -> Vec<Vec<Xy<f64>>> {
        let mut lower = Vec::new();
        let mut upper = Vec::new();
        let mut edges = Vec::new();
        for CrossSection { place, low, high } in self.cross_sections(rows) {
            let low = Xy::oriented(self.axis, place, low);
            let high = Xy::oriented(self.axis, place, high);
            lower.push(low);
            upper.push(high);
            edges.push(vec![low, high]);
        }
        for edge in [lower, upper] {
            edges.push(match self.step {
                Some(step) => step.corners_of_values(&edge, self.axis),
                None => edge,
            });
        }
        edges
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

            let color = appearance.faded_color();
            self.draw_arrows(&lower, f64::NEG_INFINITY, color, canvas);
            self.draw_arrows(&upper, f64::INFINITY, color, canvas);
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
