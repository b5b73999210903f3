//! Fitted curves.
//!
//! This file has the options and their checks. [`fitting`] gives a [`curve`] for each series, in
//! the [`units`] that suit the method and the axes, and [`problems`] reports on them. [`sampling`]
//! chooses their points, [`extent`] gives the domains, and [`drawing`] puts them on the page.
//! [`annotation`] places the text that [`statistics`] and [`equation`] word.

mod annotation;
mod curve;
mod drawing;
mod equation;
mod extent;
mod fitting;
mod problems;
mod sampling;
mod statistics;
mod units;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::RegressionDrawing;
use self::fitting::Fits;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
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
    /// `loess` if there is a `span`.
    method: Option<Method>,
    /// The degree: 2 by default for `polynomial` and `loess`, and 1 for `robust`.
    degree: Option<Spanned<Whole>>,
    /// The share of the rows that each local fit of `loess` uses; 0.75 by default.
    span: Option<Spanned<Positive>>,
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

/// The options, with their defaults.
impl Regression {
    fn method(&self) -> Method {
        match self.method {
            Some(explicit) => explicit,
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

    /// How many distinct values of x a series needs.
    fn min_distinct_x(&self) -> usize {
        match self.method() {
            Method::Linear | Method::Polynomial | Method::Robust => self.degree().max(1) + 1,
            Method::Loess => 2,
            Method::Logistic4 => 4,
        }
    }
}

/// Checks of the options.
impl Regression {
    fn check(&self) -> Result<(), Problem> {
        let is_loess = self.method() == Method::Loess;
        if let Some(span) = &self.span
            && !is_loess
        {
            let message = "`span` is for `method: loess`";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(span.span)
                .help("remove it"));
        }

        self.check_degree()?;

        if is_loess && self.statistics().contains(&Statistic::Equation) {
            let message = "a loess curve has no equation";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .help("annotate it with `r2` or a correlation"));
        }
        Ok(())
    }

    fn check_degree(&self) -> Result<(), Problem> {
        let Some(explicit) = &self.degree else {
            return Ok(());
        };
        let degree = explicit.0;
        let help = match self.method() {
            Method::Linear if degree != 1 => "use `method: polynomial`",
            Method::Polynomial | Method::Robust if degree > 12 => {
                "the highest is 12; `method: loess` follows any shape"
            }
            Method::Loess if degree > 2 => "loess has degree 0, 1 or 2",
            // A number too large for a `usize` saturates, and gets only a warning.
            Method::Logistic4 if degree < usize::MAX => "remove it",
            _ => return Ok(()),
        };
        let message = match degree {
            usize::MAX => "this method has no degree so high".to_owned(),
            _ => format!("this method has no degree {degree}"),
        };
        Err(Problem::error(Code::InvalidValue, message)
            .at(explicit.span)
            .help(help))
    }

    fn warn_of_unused_options(&self, layer: &Layer<'_>, report: &mut Report) {
        if let Some(degree) = &self.degree
            && self.method() == Method::Logistic4
        {
            let warning = Problem::warning(Code::UnusedOption, "`logistic4` has no degree");
            report.add(warning.at(degree.span).help("remove it"));
        }

        if layer.aesthetics.style.fill.is_some() && self.band_level().is_none() {
            let message = "`fill` is the colour of the band, and this curve has none";
            let warning = Problem::warning(Code::UnusedOption, message).at(layer.span);
            report.add(warning.help("add `band: true`, or colour the curve with `color`"));
        }
    }
}
