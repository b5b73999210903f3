//! Error bars, in one tier or two.
//!
//! This file has the options and their checks. [`intervals`] turns the rows of each slot into
//! estimates, [`drawing`] puts them on the page, [`style`] says how they look, and [`faults`]
//! tells of those that could be misread.

mod drawing;
mod faults;
mod intervals;
mod style;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::ErrorBarDrawing;
use self::intervals::{Estimate, Estimator, Spread};
use self::style::BarStyle;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::layer::{Bounds, Dodge, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Role, View};
use crate::mark::shared::domain::{self, SlotUse};
use crate::mark::shared::mean::Mean;
use crate::mark::shared::orientation::{LoneColumn, Orientation};
use crate::mark::shared::weights;
use crate::page::Xy;
use crate::scale::DomainRequest;
use crate::spec::{Channel, ColumnName, Level, OneOrMore, QuantileType};

const DEFAULT_LEVEL: f64 = 0.95;

/// The mean of each category or place, with an interval; or each row's own, from `low` and `high`.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct ErrorBar {
    /// What the bars show; `ci` by default.
    spread: Option<Spanned<Spread>>,
    /// The share that a `ci` or `quantile` bar holds; 0.95 by default. Two, as `[0.5, 0.95]`, give
    /// two tiers.
    level: Option<Spanned<OneOrMore<Level>>>,
    /// The column of each row's lower end. A blank or `-Inf` leaves it open.
    low: Option<ColumnName>,
    /// The column of each row's upper end. A blank or `Inf` leaves it open.
    high: Option<ColumnName>,
    /// Joins the means of each group.
    connect: Option<bool>,
    /// The kind of mean; `geometric` needs a log scale, and takes the spread of the logarithms too.
    mean: Option<Spanned<Mean>>,
    /// The definition of a quantile, from Hyndman and Fan's nine; 7 by default.
    quantile_type: Option<Spanned<QuantileType>>,
    /// Whether colours stand side by side. By default they do at categories, and not on a number
    /// line.
    dodge: Option<bool>,
    /// The way that the bars run.
    orientation: Option<Orientation>,
}

impl MarkType for ErrorBar {
    const NAME: &'static str = "errorbar";
    const PLOT: &'static str = "error bar plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Group,
        Channel::Weight,
    ];
    const STYLE: &'static [&'static str] = &[
        "color",
        "fill",
        "size",
        "shape",
        "line_width",
        "dash",
        "opacity",
    ];
}

impl Mark for ErrorBar {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        self.check()?;

        // Where `low` and `high` give the values, a lone column must be the places.
        let lone_column = if self.has_explicit_ends() {
            LoneColumn::Places
        } else {
            LoneColumn::Values
        };
        let axis = Orientation::base_axis(self.orientation, given, lone_column);
        let (role, default_dodge) = match given[axis] {
            Some(Kind::Number | Kind::Date) => (Role::Any, Dodge::Avoided),
            _ => (Role::Category, Dodge::Narrow),
        };

        let mut plan = Plan::slotted(axis, role, Role::Continuous, default_dodge)
            .with_dodge_option(self.dodge);
        plan.follows_stack = true;
        plan.joins_places = self.connect == Some(true);
        plan.summarized = Mean::summarized(self.mean.as_ref(), axis.other());
        if let (Some(low), Some(high)) = (&self.low, &self.high) {
            plan.summarized.extend([Channel::Low, Channel::High]);
            plan.bounds = Some(Bounds {
                axis: axis.other(),
                low: low.0.clone(),
                high: high.0.clone(),
                may_be_blank: true,
            });
        }
        Ok(plan)
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let estimator = if self.has_explicit_ends() {
            None
        } else {
            Some(report.catch(self.estimator(layer))?)
        };
        let panels = intervals::of_panels(layer, estimator.as_ref());
        faults::report(layer, estimator.as_ref(), &panels, report);

        let domains = domains(layer, &panels);
        let tier_count = estimator.as_ref().map_or(1, Estimator::tier_count);
        let drawing = ErrorBarDrawing {
            layer,
            style: BarStyle { layer, tier_count },
            estimator,
            panels,
            is_connected: self.connect == Some(true),
        };
        Ok(Prepared::ready(domains, drawing))
    }
}

/// The options, with their defaults.
impl ErrorBar {
    /// Whether the intervals come with the rows, so that none is computed.
    fn has_explicit_ends(&self) -> bool {
        self.low.is_some() && self.high.is_some()
    }

    fn spread(&self) -> Spread {
        self.spread.as_deref().copied().unwrap_or(Spread::Ci)
    }

    /// The level of each tier, rising.
    fn levels(&self) -> Vec<f64> {
        let Some(explicit) = &self.level else {
            return vec![DEFAULT_LEVEL];
        };
        let mut levels: Vec<f64> = explicit.iter().map(|level| level.0).collect();
        levels.sort_by(f64::total_cmp);
        levels
    }

    /// How the intervals are computed. Fails if the layer's scale or weights do not suit that.
    fn estimator(&self, layer: &Layer<'_>) -> Result<Estimator, Problem> {
        let axis = layer.value_axis();
        let geometric_axes = Mean::geometric_axes(self.mean.as_ref(), layer, &[axis])?;

        let spread = self.spread();
        match spread {
            Spread::Se | Spread::Ci => {
                weights::check_frequencies(layer, "an interval of the mean")?;
            }
            Spread::Sd | Spread::Quantile => weights::check_countable(layer)?,
        }

        Ok(Estimator {
            spread,
            levels: self.levels(),
            is_geometric: geometric_axes[axis],
            quantile_type: self.quantile_type.as_deref().copied().unwrap_or_default(),
        })
    }
}

/// Checks of the options.
impl ErrorBar {
    fn check(&self) -> Result<(), Problem> {
        match (&self.low, &self.high) {
            (Some(_), Some(_)) => self.check_nothing_is_computed(),
            (None, None) => self.check_options_suit_spread(),
            (Some(end), None) | (None, Some(end)) => {
                let message = "a bar needs both `low` and `high`";
                Err(Problem::error(Code::MissingKey, message)
                    .at(end.span)
                    .help("name the other column"))
            }
        }
    }

    /// Fails at the first option that says how to compute an interval.
    fn check_nothing_is_computed(&self) -> Result<(), Problem> {
        let spans = [
            self.spread.as_ref().map(|option| option.span),
            self.level.as_ref().map(|option| option.span),
            self.mean.as_ref().map(|option| option.span),
            self.quantile_type.as_ref().map(|option| option.span),
        ];
        if let Some(span) = spans.into_iter().flatten().next() {
            let message = "with `low` and `high`, no interval is computed";
            return Err(unused_option(span, message));
        }
        Ok(())
    }

    fn check_options_suit_spread(&self) -> Result<(), Problem> {
        let spread = self.spread();
        if let Some(level) = &self.level
            && !spread.has_level()
        {
            let message = "`level` is for `spread: ci` and `spread: quantile`";
            return Err(unused_option(level.span, message));
        }

        if let Some(quantile_type) = &self.quantile_type
            && spread != Spread::Quantile
        {
            let message = "`quantile_type` is for `spread: quantile`";
            return Err(unused_option(quantile_type.span, message));
        }

        if let Some(levels) = &self.level
            && !(1..=2).contains(&levels.len())
        {
            let message = "a bar has one tier or two";
            return Err(Problem::error(Code::InvalidValue, message)
                .at(levels.span)
                .help("write a level, or two as `[0.5, 0.95]`"));
        }
        Ok(())
    }
}

fn unused_option(span: Span, message: &str) -> Problem {
    Problem::error(Code::UnusedOption, message)
        .at(span)
        .help("remove it")
}

/// The domains that show every mean, and both ends of every tier.
fn domains(layer: &Layer<'_>, panels: &[Vec<Estimate>]) -> PerPanel<Xy<DomainRequest>> {
    let mut domains = Vec::new();
    for (rows, estimates) in layer.facets.iter().zip(panels) {
        let mut ends = Vec::new();
        let mut means = Vec::new();
        for estimate in estimates {
            for tier in estimate.drawn_tiers() {
                ends.extend([tier.low, tier.high]);
            }
            means.push(estimate.drawn_mean());
        }

        // Ends that are off the scale have a warning of their own.
        let kind = &layer.axes[layer.value_axis()];
        let of_ends = DomainRequest {
            off_scale: None,
            ..DomainRequest::of(&ends, kind)
        };
        let values = DomainRequest::of(&means, kind).join(&of_ends);
        domains.push(domain::of_slots(layer, rows, SlotUse::Centered, values));
    }
    domains
}
