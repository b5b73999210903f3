//! Takes the fitted curves of each panel, and gives them on the page with their bands, their legend
//! and their numbers.

use serde_json::Value;

use super::curve::FittedCurve;
use super::fitting::Fits;
use super::sampling::{CurvePoint, Viewport, without_rounding_error};
use super::{Method, Regression, annotation};
use crate::base::number;
use crate::defaults::mark::regression as defaults;
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::{Legend, LegendBody};
use crate::ir::{Paint, Stroke};
use crate::layer::{Coverage, Curve, Drawing, Layer, Record, record};
use crate::mark::shared::appearance::accented;
use crate::mark::shared::legend;
use crate::page::{Axis, Point, Pt, Xy};

pub(super) struct RegressionDrawing<'a> {
    pub options: &'a Regression,
    pub layer: &'a Layer<'a>,
    pub fits: Fits,
}

impl Drawing for RegressionDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let curves = &self.fits.panels[facet];
        let viewport = Viewport::of_panel(canvas.panel);
        let mut pieces = Vec::new();
        for curve in curves {
            for points in curve.pieces_in(&viewport) {
                pieces.push((curve, points));
            }
        }

        // All the bands come first, so that none veils a curve.
        for (curve, points) in &pieces {
            self.draw_band(curve, points, canvas);
        }
        for (curve, points) in &pieces {
            self.draw_curve(curve, points, canvas);
        }

        let statistics = self.options.statistics();
        if !curves.is_empty() && !statistics.is_empty() {
            let frame = canvas.panel.frame;
            let candidates = annotation::candidates(self.layer, curves, &statistics, frame);
            let description = "the fit's annotation".to_owned();
            canvas.queue_floating_text(candidates, description, self.layer.span);
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let mut lines = Vec::new();
        for curve in &self.fits.panels[facet] {
            for piece in curve.breaks.split(&curve.points) {
                // The curve, and the two edges of its band.
                let mut edges: [Curve; 3] = Default::default();
                for point in piece {
                    for (edge, height) in edges.iter_mut().zip(point.heights()) {
                        edge.push(self.layer.transformed(Xy::new(point.x, height)));
                    }
                }
                lines.extend(edges);
            }
        }
        Coverage::Lines(lines)
    }

    fn legends(&self) -> Vec<Legend> {
        let mut legends = legend::of_layer(self.layer, |appearance| {
            legend::line_swatch(self.stroke(appearance))
        });
        // No curve takes its colour from a ramp. The layer that does will explain it.
        legends.retain(|legend| !matches!(legend.body, LegendBody::Ramp(_)));
        legends
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let curves = &self.fits.panels[facet];
        curves
            .iter()
            .map(|curve| self.curve_record(curve))
            .collect()
    }

    fn params(&self, facet: usize) -> Record {
        let options = self.options;
        let method = options.method();
        let degree = (method != Method::Logistic4).then_some(options.degree());
        let span = (method == Method::Loess).then_some(options.span());
        let mut params = record([
            ("method", method.name().into()),
            ("degree", degree.into()),
            ("span", span.into()),
            ("band", options.band_level().into()),
        ]);
        let curves = &self.fits.panels[facet];
        for axis in Axis::BOTH {
            let all_chose_log =
                !curves.is_empty() && curves.iter().all(|curve| curve.units.is_log(axis));
            if self.fits.units.is_log(axis) || all_chose_log {
                params.insert(format!("log_{}", axis.name()), true.into());
            }
        }
        params
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let mut curves = Vec::new();
        for curve in &self.fits.panels[facet] {
            for piece in curve.breaks.split(&curve.points) {
                let mut vertices = Vec::new();
                for point in piece {
                    let x = self.layer.axes.x.transform().forward(point.x);
                    let y = self.layer.axes.y.transform().forward(point.y);
                    vertices.push(Xy::new(x, if y.is_finite() { y } else { f64::NAN }));
                }
                curves.push(vertices);
            }
        }
        curves
    }
}

/// Curves and bands.
impl RegressionDrawing<'_> {
    fn draw_band(&self, curve: &FittedCurve, points: &[CurvePoint], canvas: &mut Canvas<'_>) {
        let lower_edge = polyline(points, canvas.panel, |point| point.low);
        let upper_edge = polyline(points, canvas.panel, |point| point.high);

        let appearance = self.recolored(&self.layer.aesthetics.of(curve.group));
        let paint = Paint {
            stroke: None,
            ..appearance.filled(defaults::BAND_OPACITY, Pt::ZERO)
        };
        canvas.area(&lower_edge, &upper_edge, paint);
    }

    fn draw_curve(&self, curve: &FittedCurve, points: &[CurvePoint], canvas: &mut Canvas<'_>) {
        let mut line = polyline(points, canvas.panel, |point| point.y);
        // A straight line needs only its ends.
        if curve.is_straight(&self.layer.axes) {
            line.drain(1..line.len() - 1);
        }
        let appearance = self.layer.aesthetics.of(curve.group);
        canvas.line(&line, self.stroke(&appearance));
    }

    /// An appearance that stands out from the data. Beside a ramp, a hue would be read as a value.
    fn recolored(&self, appearance: &Appearance) -> Appearance {
        let aesthetics = &self.layer.aesthetics;
        let has_own_color = aesthetics.name.is_some() || aesthetics.style.color.is_some();
        if aesthetics.ramp().is_none() || has_own_color {
            return accented(self.layer, appearance);
        }
        Appearance {
            color: self.layer.theme.foreground,
            ..*appearance
        }
    }

    fn stroke(&self, appearance: &Appearance) -> Stroke {
        let scale = if self.layer.aesthetics.group.is_some() {
            defaults::GROUPED_LINE_SCALE
        } else {
            defaults::LINE_SCALE
        };
        self.recolored(appearance)
            .stroke(self.layer.theme.line_width * scale)
    }
}

/// The places on the page of a curve or of an edge of its band, as `y_of` chooses. A value that the
/// scale cannot show lies far beyond the frame.
fn polyline(points: &[CurvePoint], panel: &Panel, y_of: impl Fn(CurvePoint) -> f64) -> Vec<Point> {
    let mut places = Vec::new();
    for &point in points {
        let y = y_of(point);
        if y.is_finite() {
            places.push(panel.at(point.x, y));
        }
    }
    places
}

/// The rows of `plotc stats`.
impl RegressionDrawing<'_> {
    fn curve_record(&self, curve: &FittedCurve) -> Record {
        let mut fields = record([
            ("group", self.layer.aesthetics.group_json(curve.group)),
            ("n", number::json(curve.rows.sample_size())),
            ("coefficients", self.coefficients_json(curve)),
            ("r2", number::json(curve.fit.r_squared)),
            ("pearson", number::json(curve.pearson())),
            ("spearman", number::json(curve.spearman())),
            ("kendall", number::json(curve.kendall())),
        ]);
        if let Some(robust) = curve.robust_r_squared() {
            fields.insert("robust_r2".to_owned(), number::json(robust));
        }
        if let Some(choice) = curve.choice {
            fields.insert("logistic_in".to_owned(), choice.logistic_in.name().into());
            fields.insert("settled".to_owned(), curve.doubt().is_none().into());
        }
        if !curve.breaks.0.is_empty() {
            let x = &self.layer.axes.x;
            let breaks = curve.breaks.0.iter();
            let ends =
                breaks.map(|gap| record([("from", x.json(gap.low)), ("to", x.json(gap.high))]));
            fields.insert("breaks".to_owned(), ends.collect());
        }
        let points = curve.points.iter().map(|point| self.point_record(*point));
        fields.insert("curve".to_owned(), points.collect());
        fields
    }

    fn point_record(&self, point: CurvePoint) -> Record {
        let json =
            |axis: Axis, value: f64| self.layer.axes[axis].json(without_rounding_error(value));
        record([
            ("x", json(Axis::X, point.x)),
            ("y", json(Axis::Y, point.y)),
            ("low", json(Axis::Y, point.low)),
            ("high", json(Axis::Y, point.high)),
        ])
    }

    fn coefficients_json(&self, curve: &FittedCurve) -> Value {
        let axes = &self.layer.axes;
        let values = match curve.logistic_coefficients(axes) {
            Some(fitted) => vec![fitted.bottom, fitted.top, fitted.midpoint, fitted.rate],
            None => curve.polynomial_factors(axes, 0.0).unwrap_or_default(),
        };
        values.into_iter().map(number::json).collect()
    }
}
