//! Takes the fitted curves of each panel, and gives them on the page with their bands, their legend
//! and their numbers.

use serde_json::Value;

use super::fitting::{CurvePoint, FittedCurve};
use super::{Method, Regression, annotation};
use crate::base::number;
use crate::defaults::mark::regression as defaults;
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Paint, Stroke};
use crate::layer::{Curve, Drawing, Layer, PerPanel, Record, record};
use crate::mark::shared::appearance::accented;
use crate::mark::shared::legend;
use crate::page::{Point, Pt, Xy};
use crate::stat::correlation::{kendall, pearson, spearman};
use crate::stat::fit::Coefficients;

pub(super) struct RegressionDrawing<'a> {
    pub options: &'a Regression,
    pub layer: &'a Layer<'a>,
    pub panels: PerPanel<Vec<FittedCurve>>,
}

impl Drawing for RegressionDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        // All the bands come first, so that none veils a curve.
        let curves = &self.panels[facet];
        for curve in curves {
            self.draw_band(curve, canvas);
        }
        for curve in curves {
            self.draw_curve(curve, canvas);
        }

        let statistics = self.options.statistics();
        if !curves.is_empty() && !statistics.is_empty() {
            let frame = canvas.panel.frame;
            let candidates = annotation::candidates(self.layer, curves, &statistics, frame);
            let description = "the fit's annotation".to_owned();
            canvas.queue_floating_text(candidates, description, self.layer.span);
        }
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::line_swatch(self.stroke(appearance))
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let curves = &self.panels[facet];
        curves
            .iter()
            .map(|curve| self.curve_record(curve))
            .collect()
    }

    fn params(&self, _facet: usize) -> Record {
        let options = self.options;
        let method = options.method();
        let degree = (method != Method::Logistic4).then_some(options.degree());
        let span = (method == Method::Loess).then_some(options.span());
        record([
            ("method", method.name().into()),
            ("degree", degree.into()),
            ("span", span.into()),
            ("band", options.band_level().into()),
        ])
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let mut curves = Vec::new();
        for curve in &self.panels[facet] {
            let vertices = curve.points().map(|point| Xy::new(point.x, point.y));
            curves.push(vertices.collect());
        }
        curves
    }
}

/// Curves and bands.
impl RegressionDrawing<'_> {
    fn draw_band(&self, curve: &FittedCurve, canvas: &mut Canvas<'_>) {
        let lower_edge = polyline(curve, canvas.panel, |point| point.low);
        let upper_edge = polyline(curve, canvas.panel, |point| point.high);

        let appearance = accented(self.layer, &self.layer.aesthetics.of(curve.group));
        let paint = Paint {
            stroke: None,
            ..appearance.filled(defaults::BAND_OPACITY, Pt::ZERO)
        };
        canvas.area(&lower_edge, &upper_edge, paint);
    }

    fn draw_curve(&self, curve: &FittedCurve, canvas: &mut Canvas<'_>) {
        let mut points = polyline(curve, canvas.panel, |point| point.y);
        // A straight line needs only its ends.
        if curve.is_straight() {
            points.drain(1..points.len() - 1);
        }
        let appearance = self.layer.aesthetics.of(curve.group);
        canvas.line(&points, self.stroke(&appearance));
    }

    fn stroke(&self, appearance: &Appearance) -> Stroke {
        let scale = if self.layer.aesthetics.group.is_some() {
            defaults::GROUPED_LINE_SCALE
        } else {
            defaults::LINE_SCALE
        };
        accented(self.layer, appearance).stroke(self.layer.theme.line_width * scale)
    }
}

/// The places on the page of a curve or of an edge of its band, as `y_of` chooses, where finite.
fn polyline(curve: &FittedCurve, panel: &Panel, y_of: impl Fn(CurvePoint) -> f64) -> Vec<Point> {
    let mut places = Vec::new();
    for point in curve.points() {
        let y = y_of(point);
        if y.is_finite() {
            places.push(panel.at_transformed(Xy::new(point.x, y)));
        }
    }
    places
}

/// The rows of `plotc stats`.
impl RegressionDrawing<'_> {
    fn curve_record(&self, curve: &FittedCurve) -> Record {
        let layer = self.layer;
        let points = curve.points().map(|point| self.point_record(point));
        record([
            ("group", layer.aesthetics.group_json(curve.group)),
            ("n", number::json(curve.sample_size())),
            ("coefficients", self.coefficients_json(curve)),
            ("r2", number::json(curve.r_squared())),
            ("pearson", number::json(curve.correlation(layer, pearson))),
            ("spearman", number::json(curve.correlation(layer, spearman))),
            ("kendall", number::json(curve.correlation(layer, kendall))),
            ("curve", points.collect()),
        ])
    }

    fn point_record(&self, point: CurvePoint) -> Record {
        let axes = &self.layer.axes;
        record([
            ("x", axes.x.transformed_json(point.x)),
            ("y", axes.y.transformed_json(point.y)),
            ("low", axes.y.transformed_json(point.low)),
            ("high", axes.y.transformed_json(point.high)),
        ])
    }

    fn coefficients_json(&self, curve: &FittedCurve) -> Value {
        let values = match curve.coefficients(&self.layer.axes) {
            Coefficients::None => Vec::new(),
            Coefficients::Polynomial(factors) => factors,
            Coefficients::Logistic(logistic) => {
                vec![
                    logistic.bottom,
                    logistic.top,
                    logistic.midpoint,
                    logistic.rate,
                ]
            }
        };
        values.into_iter().map(number::json).collect()
    }
}
