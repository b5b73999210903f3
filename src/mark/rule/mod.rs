//! Reference lines: horizontal, vertical or sloping.

mod label;
mod sloping;

use schemars::JsonSchema;
use serde::Deserialize;

use self::label::Baseline;
use self::sloping::SlopingLine;
use super::shared::annotation::{self, FacetChoice};
use super::shared::appearance::muted;
use super::shared::{domain, legend};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::rule as defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, FloatingText, Panel};
use crate::guide::Legend;
use crate::ir::{Node, Stroke};
use crate::layer::{
    Drawing, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Record, Role, View, record,
};
use crate::page::{Axis, Point, Xy, clip_polyline};
use crate::spec::{Channel, Dash, Literal, Markup, OneOrMore};

/// A line across the panel at a value, or with a slope and an intercept. The axis grows to show it.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Rule {
    /// Where the lines are: `{y: 90}`, `{x: [1, 2]}`, or a list of such maps.
    at: Option<OneOrMore<RulePlace>>,
    /// The slope of the line, in data units; on a log axis, in logarithms. 1 if only `intercept` is
    /// given.
    slope: Option<f64>,
    /// Its y at an x of zero; 0 if only `slope` is given.
    intercept: Option<f64>,
    /// Text beside the line.
    label: Option<Markup>,
    /// The facets that have it: a level, a list, or `{column: level}`; by default all.
    facet: Option<FacetChoice>,
}

#[derive(Debug, Deserialize, JsonSchema)]
struct RulePlace {
    /// The places of upright lines.
    x: Option<OneOrMore<Literal>>,
    /// The places of level lines.
    y: Option<OneOrMore<Literal>>,
}

impl MarkType for Rule {
    const NAME: &'static str = "rule";
    const PLOT: &'static str = "reference line";
    const CHANNELS: &'static [Channel] = &[];
    const STYLE: &'static [&'static str] = &["color", "size", "line_width", "dash", "opacity"];
    const READS_DATA: bool = false;
}

impl Mark for Rule {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let has_places = !self.places(Axis::X).is_empty() || !self.places(Axis::Y).is_empty();
        if !has_places && self.sloping_line().is_none() {
            return Err(Problem::error(Code::MissingKey, "the rule has no place")
                .help("write `at: {y: 90}`, or a `slope` and an `intercept`"));
        }
        Ok(Plan::new(Role::Unused, Role::Unused))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let is_chosen = report.catch(annotation::chosen_panels(layer, self.facet.as_ref()))?;
        let mut values: PerPanel<Xy<Vec<f64>>> = vec![Xy::default(); layer.facets.len()];
        for axis in Axis::BOTH {
            for place in self.places(axis) {
                let in_panels = report.catch(annotation::read_in_panels(layer, axis, place))?;
                for (facet, value) in in_panels.into_iter().enumerate() {
                    if is_chosen[facet] && !value.is_nan() {
                        values[facet][axis].push(value);
                    }
                }
            }
        }

        let domains = domain::showing(layer, |facet, axis| values[facet][axis].clone());
        Ok(Prepared::ready(
            domains,
            Lines {
                options: self,
                layer,
                values,
                is_chosen,
            },
        ))
    }
}

impl Rule {
    /// The values that `at` gives on one axis.
    fn places(&self, axis: Axis) -> Vec<&Literal> {
        let mut places = Vec::new();
        for map in self.at.as_deref().unwrap_or_default() {
            let on_axis = match axis {
                Axis::X => &map.x,
                Axis::Y => &map.y,
            };
            places.extend(on_axis.as_deref().unwrap_or_default());
        }
        places
    }

    fn sloping_line(&self) -> Option<SlopingLine> {
        if self.slope.is_none() && self.intercept.is_none() {
            return None;
        }
        Some(SlopingLine {
            slope: self.slope.unwrap_or(1.0),
            intercept: self.intercept.unwrap_or(0.0),
        })
    }
}

struct Lines<'a> {
    options: &'a Rule,
    layer: &'a Layer<'a>,
    /// The values on each axis at which a line crosses it.
    values: PerPanel<Xy<Vec<f64>>>,
    /// Whether each panel has the lines.
    is_chosen: PerPanel<bool>,
}

impl Lines<'_> {
    fn sloping_line(&self, facet: usize) -> Option<SlopingLine> {
        if self.is_chosen[facet] {
            self.options.sloping_line()
        } else {
            None
        }
    }

    /// Grey and dashed, unless the style says otherwise.
    fn stroke(&self) -> Stroke {
        let dash = self.layer.aesthetics.style.dash.unwrap_or(Dash::Dashed);
        let appearance = Appearance {
            dash,
            ..muted(self.layer, defaults::TONE)
        };
        appearance.stroke(self.layer.theme.line_width * defaults::LINE_SCALE)
    }

    /// The vertices of each line in a panel. Those of a sloping one may be outside the frame.
    fn polylines(&self, facet: usize, panel: &Panel) -> Vec<Vec<Point>> {
        let mut lines = Vec::new();
        for axis in Axis::BOTH {
            for &value in &self.values[facet][axis] {
                lines.push(panel.across(axis, panel.scales[axis].at(value)).to_vec());
            }
        }
        if let Some(line) = self.sloping_line(facet) {
            lines.push(line.points(panel));
        }
        lines
    }
}

impl Drawing for Lines<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        // The label goes to the first line that is in view.
        let mut unplaced_label = self.options.label.as_ref();
        for points in self.polylines(facet, panel) {
            let path = clip_polyline(&points, panel.frame);
            if let Some(baseline) = Baseline::of(&path)
                && let Some(label) = unplaced_label.take()
            {
                let width = baseline.length() * defaults::MAX_LABEL_WIDTH;
                let text = annotation::set_text(self.layer, label, width);
                canvas.queue_annotation(FloatingText {
                    candidates: baseline.label_candidates(&text),
                    description: format!("the label {}", quoted(label)),
                    span: label.span,
                    keeps_color: annotation::has_stated_color(self.layer),
                });
            }
            // The axes grow to show a line at a value, but not a sloping one.
            if path.is_empty() && self.options.sloping_line().is_some() {
                let note = Problem::note(Code::OutOfView, "the rule does not cross the panel");
                canvas.problems.push(note.at(self.layer.span));
            }
            canvas.add(Node::path(path, self.stroke()));
        }
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |_| legend::line_swatch(self.stroke()))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let mut table = Vec::new();
        for axis in Axis::BOTH {
            for &value in &self.values[facet][axis] {
                let value = self.layer.facets[facet].json(axis, value);
                table.push(record([("axis", axis.name().into()), ("value", value)]));
            }
        }
        table
    }

    fn params(&self, facet: usize) -> Record {
        let Some(line) = self.sloping_line(facet) else {
            return Record::new();
        };
        record([
            ("slope", number::json(line.slope)),
            ("intercept", number::json(line.intercept)),
        ])
    }
}
