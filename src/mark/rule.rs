//! Reference lines.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Node, Stroke};
use crate::layer::{Drawing, Layer, Mark, MarkType, Plan, Prepared, Record, Role, View, record};
use crate::page::{Axis, Point, Pt, Segment, Xy, clip_polyline};
use crate::spec::{Channel, Dash, Literal, Markup, OneOrMore};
use crate::text::{Block, RichText};

/// A line across the panel at a value, or with a slope and an intercept. The axis grows to show it.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Rule {
    /// Where the lines are: `{y: 90}`, `{x: [1, 2]}`, or a list of such maps.
    at: Option<OneOrMore<RulePlace>>,
    /// The slope of the line; on a log axis, in logarithms. 1 if only `intercept` is given.
    slope: Option<f64>,
    /// Its y at an x of zero; 0 if only `slope` is given.
    intercept: Option<f64>,
    /// Text beside the line.
    label: Option<Markup>,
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

impl Rule {
    fn places(&self, axis: Axis) -> impl Iterator<Item = &Literal> {
        let maps = self.at.as_deref().unwrap_or_default().iter();
        maps.flat_map(move |place| {
            if axis == Axis::X { &place.x } else { &place.y }
                .as_deref()
                .unwrap_or_default()
        })
    }

    fn incline(&self) -> Option<[f64; 2]> {
        self.slope
            .or(self.intercept)
            .map(|_| [self.slope.unwrap_or(1.0), self.intercept.unwrap_or(0.0)])
    }
}

impl Mark for Rule {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if Axis::BOTH
            .iter()
            .all(|axis| self.places(*axis).next().is_none())
            && self.incline().is_none()
        {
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
        let read = |axis: Axis| {
            self.places(axis)
                .map(|place| layer.read_in_panels(axis, place))
                .collect::<Result<Vec<Vec<f64>>, Problem>>()
        };
        let places = report.take(Xy::try_from_fn(read))?;
        let domain_requests = layer.room_for(|facet, axis| {
            places[axis]
                .iter()
                .map(|in_panels| in_panels[facet])
                .collect()
        });
        Ok(Prepared::ready(
            domain_requests,
            Lines {
                options: self,
                layer,
                places,
            },
        ))
    }
}

struct Lines<'a> {
    options: &'a Rule,
    layer: &'a Layer<'a>,
    /// For each line, its place in each panel.
    places: Xy<Vec<Vec<f64>>>,
}

impl Lines<'_> {
    fn stroke(&self) -> Stroke {
        let appearance = self.layer.quiet(0.55);
        Appearance {
            dash: self.layer.aesthetics.style.dash.unwrap_or(Dash::Dashed),
            ..appearance
        }
        .stroke(self.layer.theme.line_width * 0.65)
    }

    fn values(&self, facet: usize) -> impl Iterator<Item = (Axis, f64)> {
        let on = move |axis: Axis| {
            self.places[axis]
                .iter()
                .map(move |in_panels| (axis, in_panels[facet]))
        };
        Axis::BOTH
            .into_iter()
            .flat_map(on)
            .filter(|(_, value)| !value.is_nan())
    }

    fn inclined(&self, panel: &Panel) -> Option<[Point; 2]> {
        let ([slope, intercept], units) = (
            self.options.incline()?,
            Xy::from_fn(|axis| self.layer.unit(axis)),
        );
        let at = |side: Pt| {
            Point::new(
                side,
                panel.scales.y.at_transformed(
                    (intercept + slope * panel.scales.x.transformed_at(side) / units.x) * units.y,
                ),
            )
        };
        Some([at(panel.frame.left), at(panel.frame.right)])
    }
}

/// Places along a line and on either side of it, the ends first.
fn label_places(label: &Block, [from, to]: [Point; 2]) -> Vec<Fragment> {
    let [from, to] = if (to.x, from.y) < (from.x, to.y) {
        [to, from]
    } else {
        [from, to]
    };
    let (direction, length) = ((to - from).with_length(Pt(1.0)), (to - from).length());
    let degrees = (libm::atan2(direction.y.0, direction.x.0).to_degrees() * 10.0).round() / 10.0;
    let place = |share: f64, side: f64| {
        let along = Pt(4.0) + label.width() / 2.0 + (length - label.width() - Pt(8.0)) * share;
        let center = from
            + direction * along.0
            + direction.rotated(-90.0) * (side * (label.height().0 / 2.0 + 2.0));
        label.place_turned(center, Align::Middle, Align::Middle, degrees)
    };
    [1.0, 0.0, 0.9, 0.1, 0.75, 0.25, 0.5]
        .into_iter()
        .flat_map(|share| [1.0, -1.0].map(|side| place(share, side)))
        .collect()
}

impl Drawing for Lines<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let lines = self
            .values(facet)
            .map(|(axis, value)| panel.across(axis, panel.scales[axis].at(value)))
            .chain(self.inclined(panel));
        let mut is_labelled = false;
        for path in lines.map(|ends| clip_polyline(&ends, panel.frame)) {
            match (&path.0[..], &self.options.label) {
                ([Segment::Move(from), Segment::Line(to)], Some(label)) if !is_labelled => {
                    let block = self
                        .layer
                        .annotation(&RichText::markup(label), (*to - *from).length() * 0.8);
                    canvas.float(
                        label_places(&block, [*from, *to]),
                        format!("the label {}", quoted(label)),
                        label.span,
                    );
                    is_labelled = true;
                }
                ([], _) if self.options.incline().is_some() => {
                    canvas.problems.push(
                        Problem::note(Code::OutOfView, "the rule does not cross the panel")
                            .at(self.layer.span),
                    );
                }
                _ => {}
            }
            canvas.add(Node::path(path, self.stroke()));
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.line_keys(|_| self.stroke())
    }

    fn params(&self, _: usize) -> Record {
        self.options
            .incline()
            .iter()
            .flat_map(|[slope, intercept]| {
                record([
                    ("slope", number::json(*slope)),
                    ("intercept", number::json(*intercept)),
                ])
            })
            .collect()
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        self.values(facet)
            .map(|(axis, value)| {
                record([
                    ("axis", axis.name().into()),
                    ("value", self.layer.facets[facet].json(axis, value)),
                ])
            })
            .collect()
    }
}
