//! Fitted curves.
//!
//! The options are here, with [`checks`] of them. [`fitting`] gives a [`curve`] for each series, in
//! the [`units`] that suit the method and the axes, and [`problems`] reports on them. [`logistic`]
//! chooses between two models of that name. [`sampling`] chooses a curve's points, [`gaps`] finds
//! where it must break, [`extent`] gives the domains, and [`drawing`] puts it on the page.
//! [`annotation`] places the text that [`statistics`] and [`equation`] word.

mod annotation;
mod checks;
mod curve;
mod drawing;
mod equation;
mod extent;
mod fitting;
mod gaps;
mod logistic;
mod problems;
mod sampling;
mod statistics;
mod units;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::RegressionDrawing;
use self::fitting::Fits;
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported, Spanned};
use crate::layer::{ColorUse, Layer, Mark, MarkType, Plan, Prepared, Role, View};
use crate::mark::shared::{domain, weights};
use crate::page::Xy;
use crate::spec::{Channel, Level, Positive, WeightType, Whole};

const DEFAULT_LEVEL: f64 = 0.95;
/// As in R's `loess`.
const DEFAULT_SPAN: f64 = 0.75;

/// A curve fitted to each group, from its least x to its greatest.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Regression {
    /// How the curve is fitted; `linear` by default, or `polynomial` if there is a `degree`, or
    /// `loess` if there is a `span`, or `logistic4` if there is a `logistic_in`.
    method: Option<Method>,
    /// The degree: 2 by default for `polynomial` and `loess`, and 1 for `robust`.
    degree: Option<Spanned<Whole>>,
    /// The share of the rows that each local fit of `loess` uses; 0.75 by default.
    span: Option<Spanned<Positive>>,
    /// What a `logistic4` curve is logistic in. By default it is `log_x` on a log axis, and on any
    /// other each group's rows decide.
    logistic_in: Option<Spanned<LogisticIn>>,
    /// Shades the confidence band of the curve at this level; `true` is 0.95.
    band: Option<Band>,
    /// `true` writes the equation and R²; one statistic writes the equation and that; a list writes
    /// just what it lists.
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
    /// The dose-response curve. Its coefficients are the bottom, the top, the midpoint and Hill's
    /// slope.
    Logistic4,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum LogisticIn {
    /// Hill's equation, for a response to doses. Its midpoint is the EC50.
    LogX,
    /// For growth in time, or for doses that are logarithms already.
    X,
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

impl Mark for Regression {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        self.check()?;
        // A log axis cannot show a control at dose 0 or a response below 0, but the fit needs both.
        let summarized = match self.method() {
            Method::Logistic4 => vec![Channel::X, Channel::Y],
            _ => Vec::new(),
        };
        Ok(Plan {
            color: ColorUse::Follows,
            summarized,
            summarized_unless_log: vec![Channel::X, Channel::Y],
            ..Plan::new(Role::Continuous, Role::Continuous)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        // Precision weights give a sound band too: that of weighted least squares.
        if self.band_level().is_some() && layer.weight_type == WeightType::Sampling {
            report.catch(weights::check_frequencies(layer, "a confidence band"))?;
        }
        report.catch(self.check_doses(layer))?;
        self.warn_of_unused_options(layer, report);

        let fits = Fits::new(self, layer);
        problems::report_all(self, layer, &fits, report);
        let domains = domain::showing(layer, |facet, axis| {
            let range = extent::shown_range(&fits.panels[facet], axis, &layer.axes[axis]);
            vec![range.low, range.high]
        });
        let drawing = RegressionDrawing {
            options: self,
            layer,
            fits,
        };
        Ok(Prepared::ready(domains, drawing))
    }
}

impl Method {
    /// Its name in a spec.
    fn name(self) -> &'static str {
        match self {
            Method::Linear => "linear",
            Method::Polynomial => "polynomial",
            Method::Loess => "loess",
            Method::Robust => "robust",
            Method::Logistic4 => "logistic4",
        }
    }
}

impl LogisticIn {
    /// Its name in a spec.
    fn name(self) -> &'static str {
        match self {
            LogisticIn::LogX => "log_x",
            LogisticIn::X => "x",
        }
    }

    fn other(self) -> LogisticIn {
        match self {
            LogisticIn::LogX => LogisticIn::X,
            LogisticIn::X => LogisticIn::LogX,
        }
    }
}

/// The options, with their defaults.
impl Regression {
    fn method(&self) -> Method {
        match self.method {
            Some(explicit) => explicit,
            None if self.logistic_in.is_some() => Method::Logistic4,
            None if self.span.is_some() => Method::Loess,
            None if self.degree.is_some() => Method::Polynomial,
            None => Method::Linear,
        }
    }

    fn degree(&self) -> usize {
        let default = match self.method() {
            Method::Polynomial | Method::Loess => 2,
            Method::Linear | Method::Robust | Method::Logistic4 => 1,
        };
        self.degree.as_ref().map_or(default, |degree| degree.0)
    }

    fn span(&self) -> f64 {
        self.span.as_ref().map_or(DEFAULT_SPAN, |span| span.0)
    }

    /// The confidence level of the band, if there is one.
    fn band_level(&self) -> Option<f64> {
        match self.band? {
            Band::Flag(has_band) => has_band.then_some(DEFAULT_LEVEL),
            Band::Number(level) => Some(level.0),
        }
    }

    /// What the annotation says, in order. Empty if there is none.
    fn statistics(&self) -> Vec<Statistic> {
        let statistic = match &self.annotate {
            None | Some(Annotate::Flag(false)) => return Vec::new(),
            Some(Annotate::List(listed)) => return listed.clone(),
            Some(Annotate::Flag(true)) => Statistic::R2,
            Some(Annotate::Text(statistic)) => *statistic,
        };

        // A single statistic follows the equation, if the curve has one.
        let has_equation = self.method() != Method::Loess;
        if has_equation && statistic != Statistic::Equation {
            vec![Statistic::Equation, statistic]
        } else {
            vec![statistic]
        }
    }

    /// Whether the curve can take any shape between rows. A line, a parabola or a logistic curve
    /// has the shape that was asked for.
    fn is_flexible(&self) -> bool {
        self.method() == Method::Loess || (self.method() != Method::Logistic4 && self.degree() > 2)
    }

    /// How many distinct values of x a series needs.
    fn min_distinct_x(&self) -> usize {
        match self.method() {
            Method::Linear | Method::Polynomial | Method::Robust => self.degree().max(1) + 1,
            Method::Loess => 2,
            Method::Logistic4 => 4,
        }
    }
}
