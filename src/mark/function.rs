//! The curve of an expression in x.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::appearance::accented;
use super::shared::{domain, legend};
use crate::base::number;
use crate::data::{Column, Kind};
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas};
use crate::expr;
use crate::guide::Legend;
use crate::ir::Stroke;
use crate::layer::{
    Curve, Drawing, Group, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Record, Role, View,
    record,
};
use crate::page::{Point, Xy};
use crate::scale::{AxisKind, Interval};
use crate::spec::{Channel, Expression, Literal};

/// The curve of an expression in `x`. It breaks where the expression has no value.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Function {
    /// The expression, such as `exp(-x / 2) * sin(x)`.
    y: Expression,
    /// The least and the greatest x; by default those of the other layers, or the axis's `domain`.
    domain: Option<Spanned<[Option<Literal>; 2]>>,
}

impl MarkType for Function {
    const NAME: &'static str = "function";
    const PLOT: &'static str = "curve";
    const CHANNELS: &'static [Channel] = &[];
    const STYLE: &'static [&'static str] = &["color", "line_width", "dash", "opacity"];
    const READS_DATA: bool = false;
    const MAIN: Option<&'static str> = Some("y");
}

/// Enough steps for a smooth curve on a full page.
const STEPS: usize = 400;

impl Mark for Function {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Ok(Plan {
            needs_view: true,
            ..Plan::new(Role::Computed, Role::Computed)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        view: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let limits = report
            .catch(layer.axes.x.read_domain(self.domain.as_ref()))?
            .limits;
        let mut samples = Vec::new();
        for shown in &view.ranges {
            let range = Interval {
                low: limits.low.unwrap_or(shown.x.low),
                high: limits.high.unwrap_or(shown.x.high),
            };
            samples.push(self.sample(range, &layer.axes, report)?);
        }

        if samples.iter().all(Vec::is_empty) {
            let problem = layer
                .error(
                    Code::MissingKey,
                    "nothing says over which x to draw the function",
                )
                .help("give it, or the x axis, a `domain` such as `[0, 10]`");
            return Err(report.fail(problem));
        }
        if samples.iter().flatten().all(|point| point.y.is_nan()) {
            let message = "the function has no value that the axes can show";
            let help = "check the expression and the `domain`";
            return Err(report.fail(
                Problem::error(Code::UndefinedResult, message)
                    .at(self.y.span)
                    .help(help),
            ));
        }

        let domains = domain::showing(layer, |facet, axis| {
            samples[facet].iter().map(|point| point[axis]).collect()
        });
        Ok(Prepared::ready(domains, Graph { layer, samples }))
    }
}

impl Function {
    /// The function at places that are evenly spaced on the page. A y that its scale cannot show is
    /// NaN.
    fn sample(
        &self,
        range: Interval,
        axes: &Xy<AxisKind>,
        report: &mut Report,
    ) -> Result<Vec<Xy<f64>>, Reported> {
        if range.is_empty() {
            return Ok(Vec::new());
        }
        let transform = axes.x.transform();
        let transformed = range.mapped(|x| transform.forward(x));
        let mut xs = Vec::new();
        for step in 0..=STEPS {
            let x = transform.inverse(transformed.at(step as f64 / STEPS as f64));
            // Rounding takes off the noise of the transform, so that a round x is hit exactly.
            xs.push(number::significant(x, 14));
        }

        let kind = if matches!(axes.x, AxisKind::Date) {
            Kind::Date
        } else {
            Kind::Number
        };
        let ys = expr::evaluate_function(&self.y, Column::of_numbers(kind, xs.clone()), report)?;

        let mut points = Vec::new();
        for (x, y) in xs.into_iter().zip(ys) {
            let y = if axes.y.transform().accepts(y) {
                y
            } else {
                f64::NAN
            };
            points.push(Xy::new(x, y));
        }
        Ok(points)
    }
}

struct Graph<'a> {
    layer: &'a Layer<'a>,
    /// In data units.
    samples: PerPanel<Vec<Xy<f64>>>,
}

impl Graph<'_> {
    fn stroke(&self, appearance: &Appearance) -> Stroke {
        accented(self.layer, appearance).stroke(self.layer.theme.line_width)
    }

    /// The samples of a panel in transformed units, with a break at each pole.
    fn curve(&self, facet: usize) -> Curve {
        let samples = &self.samples[facet];
        let y_range = Interval::of(samples.iter().map(|point| point.y)).length();
        let mut curve = Vec::new();
        for (step, point) in samples.iter().enumerate() {
            curve.push(self.layer.dodged(*point, Group::default()));
            if crosses_pole(samples, step, y_range) {
                curve.push(Xy::new(f64::NAN, f64::NAN));
            }
        }
        curve
    }
}

/// Whether the step from one sample to the next jumps a pole, such as that of 1/x at 0. Such a step
/// is long, and goes against the direction of the steps on both sides of it.
fn crosses_pole(samples: &[Xy<f64>], step: usize, y_range: f64) -> bool {
    let Some(previous_step) = step.checked_sub(1) else {
        return false;
    };
    let Some([before, from, to, after]) = samples.get(previous_step..=step + 2) else {
        return false;
    };

    let rise = to.y - from.y;
    let is_long = rise.abs() > y_range / 20.0;
    is_long && (from.y - before.y) * rise < 0.0 && (after.y - to.y) * rise < 0.0
}

impl Drawing for Graph<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let stroke = self.stroke(&self.layer.aesthetics.base());
        for run in self.curve(facet).split(|point| point.y.is_nan()) {
            let points: Vec<Point> = run
                .iter()
                .map(|point| panel.at_transformed(*point))
                .collect();
            canvas.line(&points, stroke.clone());
        }
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::line_swatch(self.stroke(appearance))
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let axes = &self.layer.axes;
        let row =
            |point: &Xy<f64>| record([("x", axes.x.json(point.x)), ("y", axes.y.json(point.y))]);
        self.samples[facet].iter().map(row).collect()
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        vec![self.curve(facet)]
    }
}
