//! Curves of functions.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::{Column, Kind};
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas};
use crate::expr;
use crate::guide::Legend;
use crate::ir::Stroke;
use crate::layer::{
    Curve, Drawing, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Role, View, record,
};
use crate::mark::shared::legacy::Facets;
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
        let (kind, transform) = (
            if matches!(layer.axes.x, AxisKind::Date) {
                Kind::Date
            } else {
                Kind::Number
            },
            layer.axes.x.transform(),
        );
        let ([low, high], _) = report.take(layer.axes.x.read_domain(self.domain.as_ref()))?;
        let curve = |seen: &Xy<Interval>| {
            let range = Interval {
                low: low.unwrap_or(seen.x.low),
                high: high.unwrap_or(seen.x.high),
            };
            if range.is_empty() {
                return Ok(Vec::new());
            }
            let transformed = range.mapped(|x| transform.forward(x));
            let place = |step: usize| {
                number::significant(
                    transform.inverse(transformed.at(step as f64 / STEPS as f64)),
                    14,
                )
            };
            let x: Vec<f64> = (0..=STEPS).map(place).collect();
            let y = expr::evaluate_function(&self.y, Column::of_numbers(kind, x.clone()), report)?;
            Ok(x.into_iter()
                .zip(y)
                .map(|(x, y)| {
                    Xy::new(
                        x,
                        if layer.axes.y.transform().accepts(y) {
                            y
                        } else {
                            f64::NAN
                        },
                    )
                })
                .collect())
        };
        let facets: Facets<Xy<f64>> = view
            .ranges
            .iter()
            .map(curve)
            .collect::<Result<_, Reported>>()?;
        if facets.iter().all(Vec::is_empty) {
            let problem = layer.error(
                Code::MissingKey,
                "nothing says over which x to draw the function",
            );
            return Err(
                report.fail(problem.help("give it, or the x axis, a `domain` such as `[0, 10]`"))
            );
        }
        if facets.iter().flatten().all(|at| at.y.is_nan()) {
            let problem = Problem::error(
                Code::UndefinedResult,
                "the function has no value that the axes can show",
            )
            .at(self.y.span);
            return Err(report.fail(problem.help("check the expression and the `domain`")));
        }
        let domain_requests =
            layer.room_for(|facet, axis| facets[facet].iter().map(|at| at[axis]).collect());
        Ok(Prepared::ready(domain_requests, Graph { layer, facets }))
    }
}

struct Graph<'a> {
    layer: &'a Layer<'a>,
    facets: Facets<Xy<f64>>,
}

impl Graph<'_> {
    fn stroke(&self, appearance: &Appearance) -> Stroke {
        self.layer
            .accented(appearance)
            .stroke(self.layer.theme.line_width)
    }
}

/// A long step against the direction of both its neighbours is a pole, such as that of 1/x.
fn crosses_pole(curve: &[Xy<f64>], step: usize, range: f64) -> bool {
    let rise = |step: usize| Some(curve.get(step.checked_add(1)?)?.y - curve[step].y);
    let own = rise(step).unwrap_or(0.0);
    own.abs() > range / 20.0
        && [step.wrapping_sub(1), step + 1]
            .into_iter()
            .all(|next| rise(next).is_some_and(|rise| rise * own < 0.0))
}

impl Drawing for Graph<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (stroke, panel) = (
            self.stroke(&self.layer.aesthetics.of(Group::default())),
            canvas.panel,
        );
        for curve in self.curves(facet) {
            let runs = curve.split(|at| at.y.is_nan()).map(|run| {
                run.iter()
                    .map(|at| panel.at_transformed(*at))
                    .collect::<Vec<Point>>()
            });
            runs.for_each(|run| canvas.line(&run, stroke.clone()));
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.line_keys(|appearance| self.stroke(appearance))
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let curve = &self.facets[facet];
        let range = Interval::of(curve.iter().map(|at| at.y)).length();
        let points = curve.iter().enumerate().flat_map(|(step, at)| {
            let gap = crosses_pole(curve, step, range).then_some(Xy::new(f64::NAN, f64::NAN));
            [self.layer.dodged(*at, Group::default())]
                .into_iter()
                .chain(gap)
        });
        vec![points.collect()]
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let row = |at: &Xy<f64>| {
            record([
                ("x", self.layer.axes.x.json(at.x)),
                ("y", self.layer.axes.y.json(at.y)),
            ])
        };
        self.facets[facet].iter().map(row).collect()
    }
}
