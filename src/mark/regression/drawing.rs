//! Fitted curves on the page, and their numbers.

use super::{Fitted, Method, Regression, Statistic, equation, with_sample};
use crate::base::number;
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint, Stroke};
use crate::layer::{Curve, Drawing, Layer, Record, record};
use crate::mark::shared::legacy::Facets;
use crate::page::{Axis, Point, Pt, Rect, Xy};
use crate::scale::Transform;
use crate::stat::correlation;
use crate::stat::fit::{Coefficients, LogisticCoefficients};
use crate::text::{Block, RichText, TextStyle};

pub(super) struct Fits<'a> {
    pub options: &'a Regression,
    pub layer: &'a Layer<'a>,
    pub facets: Facets<Fitted>,
}

impl Fits<'_> {
    fn stroke(&self, appearance: &Appearance) -> Stroke {
        self.layer.accented(appearance).stroke(
            self.layer.theme.line_width
                * if self.layer.aesthetics.group.is_some() {
                    0.7
                } else {
                    1.25
                },
        )
    }

    fn band_paint(&self, appearance: &Appearance) -> Paint {
        Paint {
            stroke: None,
            ..self.layer.accented(appearance).filled(0.18, Pt::ZERO)
        }
    }

    /// In the units of the axes: days for dates, and logarithms on a log axis.
    fn coefficients(&self, fitted: &Fitted) -> Vec<f64> {
        let (units, x) = (
            Xy::from_fn(|axis| self.layer.unit(axis)),
            self.layer.axes.x.transform(),
        );
        match fitted.fit.coefficients {
            Coefficients::None => Vec::new(),
            Coefficients::Logistic(LogisticCoefficients {
                bottom,
                top,
                midpoint,
                rate,
            }) => {
                let y = self.layer.axes.y.transform();
                let per_step = if let Transform::Log(_) = x {
                    libm::log(x.inverse(1.0))
                } else {
                    1.0 / units.x
                };
                vec![
                    y.inverse(bottom) / units.y,
                    y.inverse(top) / units.y,
                    x.inverse(midpoint) / units.x,
                    rate / per_step,
                ]
            }
            Coefficients::Polynomial(ref powers) => (0..)
                .zip(powers)
                .map(|(power, factor)| factor * libm::pow(units.x, f64::from(power)) / units.y)
                .collect(),
        }
    }

    fn statistic(&self, fitted: &Fitted, statistic: Statistic) -> f64 {
        match statistic {
            Statistic::Pearson => with_sample(self.layer, &fitted.rows, correlation::pearson),
            Statistic::Spearman => with_sample(self.layer, &fitted.rows, correlation::spearman),
            Statistic::Kendall => with_sample(self.layer, &fitted.rows, correlation::kendall),
            Statistic::N => self.layer.sample_size(&fitted.rows),
            Statistic::R2 | Statistic::Equation => fitted.fit.r_squared,
        }
    }

    fn phrases(&self, fitted: &Fitted) -> Vec<String> {
        let phrase = |statistic: Statistic| match (statistic, self.options.method()) {
            (Statistic::Equation, Method::Logistic4) => {
                equation::logistic(&self.coefficients(fitted), &self.layer.axes.x)
            }
            (Statistic::Equation, _) => {
                equation::polynomial(&self.coefficients(fitted), &self.layer.axes, fitted)
            }
            _ => equation::statistic(statistic, self.statistic(fitted, statistic)),
        };
        self.options.statistics().into_iter().map(phrase).collect()
    }

    /// The text of all the groups, one under another, in each corner and at the middle of each side.
    fn annotation(&self, fits: &[Fitted], frame: Rect) -> Vec<Fragment> {
        let (theme, inside) = (self.layer.theme, frame.grown(Pt(-5.0)));
        let block = |fitted: &Fitted| {
            let color =
                if self.layer.aesthetics.color.is_some() || self.layer.aesthetics.name.is_some() {
                    theme.legible(self.layer.aesthetics.of(fitted.group).color)
                } else {
                    theme.foreground
                };
            let name = Some(self.layer.group_names(fitted.group).join(", "))
                .filter(|name| !name.is_empty())
                .map(|name| name + ": ");
            let set = |separator: &str| {
                let text = RichText::plain(name.as_deref().unwrap_or_default())
                    .then(RichText::formula(&self.phrases(fitted).join(separator)));
                theme.text.wrap(
                    &text,
                    TextStyle {
                        color,
                        ..if fits.len() > 1 {
                            theme.small()
                        } else {
                            theme.label()
                        }
                    },
                    inside.width(),
                )
            };
            set(if fits.len() > 1 { ", " } else { "\n" })
        };
        let blocks: Vec<Block> = fits.iter().map(block).collect();
        let height = blocks
            .iter()
            .map(|block| block.height() + Pt(1.5))
            .sum::<Pt>()
            - Pt(1.5);
        let place = |(across, down): (Align, f64)| {
            let mut corner = Point::new(
                inside.left + inside.width() * across.share(),
                inside.top + (inside.height() - height) * down,
            );
            let line = |block: &Block| {
                let fragment = block.place(corner, across, Align::Start);
                corner.y += block.height() + Pt(1.5);
                fragment
            };
            blocks.iter().map(line).collect()
        };
        let sides = [Align::Start, Align::End];
        let corners = [0.0, 1.0, 0.15, 0.85, 0.3, 0.7, 0.5]
            .into_iter()
            .flat_map(|down| sides.map(|across| (across, down)));
        corners
            .chain([(Align::Middle, 0.0), (Align::Middle, 1.0)])
            .map(place)
            .collect()
    }
}

impl Drawing for Fits<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (fits, panel) = (&self.facets[facet], canvas.panel);
        let edge = |fitted: &Fitted, which: usize| -> Vec<Point> {
            fitted
                .values()
                .filter(|(_, y)| y[which].is_finite())
                .map(|(x, y)| panel.at_transformed(Xy::new(x, y[which])))
                .collect()
        };
        for fitted in fits {
            canvas.area(
                &edge(fitted, 1),
                &edge(fitted, 2),
                self.band_paint(&self.layer.aesthetics.of(fitted.group)),
            );
        }
        for fitted in fits {
            let mut points = edge(fitted, 0);
            if matches!(&fitted.fit.coefficients, Coefficients::Polynomial(powers) if powers.len() == 2)
            {
                points.drain(1..points.len() - 1);
            }
            canvas.line(
                &points,
                self.stroke(&self.layer.aesthetics.of(fitted.group)),
            );
        }
        if !fits.is_empty() && !self.options.statistics().is_empty() {
            canvas.float(
                self.annotation(fits, panel.frame),
                "the fit's annotation".to_owned(),
                self.layer.span,
            );
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.line_keys(|appearance| self.stroke(appearance))
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        self.facets[facet]
            .iter()
            .map(|fitted| fitted.values().map(|(x, [y, ..])| Xy::new(x, y)).collect())
            .collect()
    }

    fn params(&self, _: usize) -> Record {
        let (options, method) = (self.options, self.options.method());
        record([
            ("method", format!("{method:?}").to_lowercase().into()),
            (
                "degree",
                (method != Method::Logistic4)
                    .then(|| options.degree())
                    .into(),
            ),
            (
                "span",
                (method == Method::Loess).then(|| options.span()).into(),
            ),
            ("band", options.level().into()),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let point = |(x, values): (f64, [f64; 3])| {
            let [y, low, high] = values.map(|value| self.layer.transformed_json(Axis::Y, value));
            record([
                ("x", self.layer.transformed_json(Axis::X, x)),
                ("y", y),
                ("low", low),
                ("high", high),
            ])
        };
        let row = |fitted: &Fitted| {
            let json = |statistic: Statistic| number::json(self.statistic(fitted, statistic));
            record([
                ("group", self.layer.group_json(fitted.group)),
                ("n", json(Statistic::N)),
                (
                    "coefficients",
                    self.coefficients(fitted)
                        .into_iter()
                        .map(number::json)
                        .collect(),
                ),
                ("r2", json(Statistic::R2)),
                ("pearson", json(Statistic::Pearson)),
                ("spearman", json(Statistic::Spearman)),
                ("kendall", json(Statistic::Kendall)),
                ("curve", fitted.values().map(point).collect()),
            ])
        };
        self.facets[facet].iter().map(row).collect()
    }
}
