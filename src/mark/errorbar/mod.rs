//! Error bars, in one tier or two.

mod drawing;
mod intervals;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::Bars;
use self::intervals::{Spread, Summariser};
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::layer::{Dodge, Layer, Mark, MarkType, Plan, Prepared, Role, Slot, View};
use crate::mark::shared::legacy::Facets;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::orientation::{LoneColumn, Orientation};
use crate::page::Xy;
use crate::scale::DomainRequest;
use crate::spec::{Channel, ColumnName, Level, OneOrMore, QuantileType};

/// The mean of each category or place, with an interval; or each row's own, from `low` and `high`.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct ErrorBar {
    /// What the bars show; `ci` by default.
    spread: Option<Spanned<Spread>>,
    /// The share that a `ci` or `quantile` bar holds; 0.95 by default. Two, as `[0.5, 0.95]`, give two tiers.
    level: Option<Spanned<OneOrMore<Level>>>,
    /// The column of each row's lower end.
    low: Option<ColumnName>,
    /// The column of each row's upper end.
    high: Option<ColumnName>,
    /// Joins the means of each group.
    connect: Option<bool>,
    /// The kind of mean; `geometric` needs a log scale, and takes the spread of the logarithms too.
    mean: Option<Spanned<Mean>>,
    /// The definition of a quantile, from Hyndman and Fan's nine; 7 by default.
    quantile_type: Option<Spanned<QuantileType>>,
    /// Whether colours stand side by side. By default they do at categories, and not on a number line.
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

impl ErrorBar {
    fn spread(&self) -> Spread {
        self.spread
            .as_ref()
            .map_or(Spread::Ci, |spread| spread.value)
    }

    fn check(&self) -> Result<(), Problem> {
        let unused = |span: Span, message: &str| {
            Err(Problem::error(Code::UnusedOption, message)
                .at(span)
                .help("remove it"))
        };
        let (level, kind) = (
            self.level.as_ref(),
            self.quantile_type.as_ref().map(|kind| kind.span),
        );
        let computing = [
            self.spread.as_ref().map(|spread| spread.span),
            level.map(|level| level.span),
            self.mean.as_ref().map(|mean| mean.span),
            kind,
        ];
        match (&self.low, &self.high) {
            (Some(end), None) | (None, Some(end)) => Err(Problem::error(
                Code::MissingKey,
                "a bar needs both `low` and `high`",
            )
            .at(end.span)
            .help("name the other column")),
            (Some(_), Some(_)) => computing
                .into_iter()
                .flatten()
                .next()
                .map_or(Ok(()), |span| {
                    unused(span, "with `low` and `high`, no interval is computed")
                }),
            (None, None) => match (self.spread(), level, kind) {
                (Spread::Sd | Spread::Se, Some(level), _) => unused(
                    level.span,
                    "`level` is for `spread: ci` and `spread: quantile`",
                ),
                (Spread::Sd | Spread::Se | Spread::Ci, _, Some(span)) => {
                    unused(span, "`quantile_type` is for `spread: quantile`")
                }
                (_, Some(level), _) if !(1..=2).contains(&level.len()) => Err(Problem::error(
                    Code::InvalidValue,
                    "a bar has one tier or two",
                )
                .at(level.span)
                .help("write a level, or two as `[0.5, 0.95]`")),
                _ => Ok(()),
            },
        }
    }
}

impl Mark for ErrorBar {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        self.check()?;
        let ends = self
            .low
            .clone()
            .zip(self.high.clone())
            .map(|(low, high)| [low.0, high.0]);
        let axis = Orientation::base_axis(
            self.orientation,
            given,
            if ends.is_some() {
                LoneColumn::Places
            } else {
                LoneColumn::Values
            },
        );
        let (role, dodge) = match given[axis] {
            Some(Kind::Number | Kind::Date) => (Role::Any, Dodge::Avoided),
            _ => (Role::Category, Dodge::Narrow),
        };
        let plan = Plan::slotted(axis, role, Role::Continuous, dodge.with_option(self.dodge));
        Ok(Plan {
            bounds: ends.map(|[low, high]| crate::layer::Bounds {
                axis: axis.other(),
                low,
                high,
            }),
            ..plan
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let axis = layer.value_axis();
        let mut levels: Vec<f64> = self.level.as_ref().map_or(vec![0.95], |levels| {
            levels.iter().map(|level| level.0).collect()
        });
        levels.sort_by(f64::total_cmp);
        let summariser = self.low.is_none().then(|| {
            let is_geometric = Mean::geometric_axes(self.mean.as_ref(), layer, &[axis])?[axis];
            let quantile_type = self.quantile_type.as_deref().copied().unwrap_or_default();
            Summariser {
                layer,
                spread: self.spread(),
                levels,
                is_geometric,
                quantile_type,
            }
            .checked()
        });
        let summariser = report.take(summariser.transpose())?;
        let of_slot = |slot: &Slot| {
            summariser.as_ref().map_or_else(
                || intervals::given(slot, axis),
                |summariser| vec![summariser.estimate(slot)],
            )
        };
        let facets: Facets<intervals::Estimate> = layer
            .all_slotted()
            .iter()
            .map(|slots| slots.iter().flat_map(of_slot).collect())
            .collect();
        intervals::report_faults(layer, &facets, report);
        let request = |(facet, estimates): (usize, &Vec<intervals::Estimate>)| {
            let ends = estimates
                .iter()
                .flat_map(|estimate| estimate.tiers.iter().flatten().chain([&estimate.mean]));
            layer.slot_demand(
                facet,
                false,
                DomainRequest::of(&ends.copied().collect::<Vec<f64>>(), &layer.axes[axis]),
            )
        };
        let domain_requests = facets.iter().enumerate().map(request).collect();
        Ok(Prepared::ready(
            domain_requests,
            Bars {
                layer,
                summariser,
                facets,
                is_connected: self.connect == Some(true),
            },
        ))
    }
}
