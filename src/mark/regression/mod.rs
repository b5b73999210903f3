//! Fitted curves. On a log axis the fit is to the logarithms.

mod drawing;
mod equation;

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::Fits;
use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported, Severity, Spanned, wording};
use crate::layer::{Group, Layer, Mark, MarkType, Plan, Prepared, Role, Rows, Series, View};
use crate::mark::shared::legacy::Facets;
use crate::page::{Axis, Xy};
use crate::scale::{Interval, round_below};
use crate::spec::{Channel, Level, Positive, WeightType, Whole};
use crate::stat::fit::{Fit, Prediction};
use crate::stat::{Edges, PairedSample, critical_t, distinct, fit};

/// A curve fitted to each group, from its least x to its greatest.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Regression {
    /// How the curve is fitted; `linear` by default, or `polynomial` if there is a `degree`, or `loess` if there is a `span`.
    method: Option<Method>,
    /// The degree: 2 by default for `polynomial` and `loess`, and 1 for `robust`.
    degree: Option<Spanned<Whole>>,
    /// The share of the rows that each local fit of `loess` uses; 0.75 by default.
    span: Option<Spanned<Positive>>,
    /// Shades the confidence band of the curve at this level; `true` is 0.95.
    band: Option<Band>,
    /// `true` writes the equation and R²; one statistic writes the equation and that; a list writes just what it lists.
    annotate: Option<Annotate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Method {
    Linear,
    Polynomial,
    /// Local regression, with tricube weights.
    Loess,
    /// Tukey's bisquare, which passes over outliers.
    Robust,
    /// The dose-response curve. Its coefficients are the bottom, the top, the midpoint and Hill's slope.
    Logistic4,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "ConfidenceBand")]
enum Band {
    Flag(bool),
    Number(Level),
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
enum Annotate {
    Flag(bool),
    Text(Statistic),
    List(Vec<Statistic>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Statistic {
    Equation,
    R2,
    Pearson,
    Spearman,
    /// Tau-b.
    Kendall,
    N,
}

impl MarkType for Regression {
    const NAME: &'static str = "regression";
    const PLOT: &'static str = "fitted curve";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Dash,
        Channel::Group,
        Channel::Weight,
    ];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "dash", "opacity"];
    const MAIN: Option<&'static str> = Some("method");
}

/// One group's curve, in spaced values.
struct Fitted {
    group: Group,
    rows: Rows,

    fit: Fit,
    /// How many standard errors the band reaches; NaN if there is none.
    reach: f64,
}

impl Fitted {
    /// The curve's value, and the two edges of its band, at each place.
    fn values(&self) -> impl Iterator<Item = (f64, [f64; 3])> {
        let spread = |point: &Prediction| {
            let half_width = self.reach * point.standard_error;
            (
                point.x,
                [point.y, point.y - half_width, point.y + half_width],
            )
        };
        self.fit.curve.iter().map(spread)
    }
}

/// Runs `work` on some rows, spaced as their axes are.
fn with_sample<T>(layer: &Layer<'_>, rows: &Rows, work: impl FnOnce(PairedSample<'_>) -> T) -> T {
    let (x, y) = (rows.transformed(Axis::X), rows.transformed(Axis::Y));
    let weights = layer.counting_weights(rows);
    work(PairedSample {
        x: &x,
        y: &y,
        weights: weights.as_deref(),
        has_frequency_weights: layer.weight_type == WeightType::Frequency,
    })
}

impl Regression {
    fn method(&self) -> Method {
        let implied = self
            .span
            .as_ref()
            .map(|_| Method::Loess)
            .or(self.degree.as_ref().map(|_| Method::Polynomial));
        self.method.or(implied).unwrap_or(Method::Linear)
    }

    fn degree(&self) -> usize {
        self.degree.as_ref().map_or(
            if matches!(self.method(), Method::Polynomial | Method::Loess) {
                2
            } else {
                1
            },
            |degree| degree.0,
        )
    }

    fn span(&self) -> f64 {
        self.span.as_ref().map_or(0.75, |span| span.0)
    }

    fn level(&self) -> Option<f64> {
        match self.band? {
            Band::Flag(has_band) => has_band.then_some(0.95),
            Band::Number(level) => Some(level.0),
        }
    }

    fn statistics(&self) -> Vec<Statistic> {
        let equation = (self.method() != Method::Loess).then_some(Statistic::Equation);
        match &self.annotate {
            None | Some(Annotate::Flag(false)) => Vec::new(),
            Some(Annotate::Flag(true)) => equation.into_iter().chain([Statistic::R2]).collect(),
            Some(Annotate::Text(one)) => equation
                .into_iter()
                .filter(|equation| equation != one)
                .chain([*one])
                .collect(),
            Some(Annotate::List(listed)) => listed.clone(),
        }
    }

    /// How many distinct x a group needs.
    fn least_places(&self) -> usize {
        match self.method() {
            Method::Logistic4 => 4,
            Method::Loess => 2,
            _ => self.degree().max(1) + 1,
        }
    }

    fn fit(&self, layer: &Layer<'_>, Series { group, rows }: Series) -> Option<Fitted> {
        let rows = if matches!(self.method(), Method::Loess | Method::Logistic4) {
            rows.sorted(Axis::X)
        } else {
            rows
        };
        let fit = with_sample(layer, &rows, |sample| {
            if distinct(sample.x.iter().copied(), self.least_places() - 1).is_some() {
                return None;
            }
            let detail = if self.method() == Method::Loess {
                (8.0 / self.span()).clamp(80.0, 400.0)
            } else {
                80.0
            };
            let places = places(Interval::of_many(sample.x), detail, layer.unit(Axis::X));
            let fit = match self.method() {
                Method::Linear | Method::Polynomial => {
                    fit::polynomial(sample, self.degree(), &places)
                }
                Method::Robust => fit::robust(sample, self.degree(), &places),
                Method::Loess => Some(fit::loess(sample, self.span(), self.degree(), &places)),
                Method::Logistic4 => fit::logistic(sample, &places),
            };
            fit.filter(|fit| fit.curve.iter().all(|point| point.y.is_finite()))
        })?;
        Some(Fitted {
            group,
            rows,
            reach: self
                .level()
                .map_or(f64::NAN, |level| critical_t(level, fit.residual_df)),
            fit,
        })
    }

    fn report_failures(
        &self,
        layer: &Layer<'_>,
        failed: &[Group],
        has_others: bool,
        report: &mut Report,
    ) {
        let names: BTreeSet<String> = failed
            .iter()
            .map(|group| layer.group_names(*group).join(", "))
            .filter(|name| !name.is_empty())
            .collect();
        let subject = if names.is_empty() {
            "the rows".to_owned()
        } else {
            wording::listed(names.iter().map(String::as_str))
        };
        let severity = if has_others {
            Severity::Warning
        } else {
            Severity::Error
        };
        let help = format!(
            "this fit needs {} distinct values of x in each group; `color: null` fits all the rows together",
            self.least_places()
        );
        report.add(
            Problem::new(
                severity,
                Code::TooFewRows,
                format!("no curve can be fitted to {subject}"),
            )
            .at(layer.span)
            .help(help),
        );
    }
}

/// The ends of a range, and at least `count` round places between, so that a new row moves few of them.
fn places(range: Interval, count: f64, unit: f64) -> Vec<f64> {
    let step = round_below(range.length() / count / unit) * unit;
    let inner = Edges::with_bin_width(range.low, range.high, 0.0, step)
        .values
        .into_iter()
        .filter(|x| range.low < *x && *x < range.high);
    [range.low]
        .into_iter()
        .chain(inner)
        .chain([range.high])
        .collect()
}

impl Mark for Regression {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let method = self.method();
        if let Some(span) = self.span.as_ref().filter(|_| method != Method::Loess) {
            return Err(
                Problem::error(Code::UnusedOption, "`span` is for `method: loess`")
                    .at(span.span)
                    .help("remove it"),
            );
        }
        let (degrees, help) = match method {
            Method::Linear => (1..=1, "use `method: polynomial`"),
            Method::Logistic4 => (usize::MAX..=usize::MAX, "remove it"),
            Method::Loess => (0..=2, "loess has degree 0, 1 or 2"),
            Method::Polynomial | Method::Robust => (
                0..=12,
                "the highest is 12; `method: loess` follows any shape",
            ),
        };
        if let Some(degree) = self
            .degree
            .as_ref()
            .filter(|degree| !degrees.contains(&degree.0))
        {
            return Err(Problem::error(
                Code::InvalidValue,
                format!("this method has no degree {}", degree.0),
            )
            .at(degree.span)
            .help(help));
        }
        if method == Method::Loess && self.statistics().contains(&Statistic::Equation) {
            return Err(
                Problem::error(Code::ConflictingOptions, "a loess curve has no equation")
                    .help("annotate it with `r2` or a correlation"),
            );
        }
        Ok(Plan::new(Role::Continuous, Role::Continuous))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        if self.level().is_some() && layer.weight_type == WeightType::Sampling {
            report.take(layer.check_weights_give_intervals("a confidence band"))?;
        }
        let mut failed: Vec<Group> = Vec::new();
        let mut fit = |series: Series| {
            let group = series.group;
            let fitted = self.fit(layer, series);
            failed.extend(fitted.is_none().then_some(group));
            fitted
        };
        let facets: Facets<Fitted> = layer
            .facets
            .iter()
            .map(|rows| {
                layer
                    .series(rows)
                    .into_iter()
                    .filter_map(&mut fit)
                    .collect()
            })
            .collect();
        if !failed.is_empty() {
            self.report_failures(
                layer,
                &failed,
                facets.iter().any(|fits| !fits.is_empty()),
                report,
            );
        }
        let bare = facets
            .iter()
            .flatten()
            .filter(|fitted| fitted.values().all(|(_, [_, low, _])| !low.is_finite()))
            .count();
        if self.level().is_some() && bare > 0 {
            let message = format!(
                "{} left out: the rows are too few to tell the error",
                counted(bare, "band")
            );
            report.add(Problem::note(Code::TooFewRows, message).at(layer.span));
        }
        let domain_requests = layer.room_for(|facet, axis| {
            let transformed = facets[facet]
                .iter()
                .flat_map(Fitted::values)
                .flat_map(|(x, y)| if axis == Axis::X { [x; 3] } else { y });
            let ends = Interval::of(transformed).mapped(|value| {
                number::significant(layer.axes[axis].transform().inverse(value), 14)
            });
            vec![ends.low, ends.high]
        });
        Ok(Prepared::ready(
            domain_requests,
            Fits {
                options: self,
                layer,
                facets,
            },
        ))
    }
}
