//! Histograms.
//!
//! Panels that share a scale share their bins, and so do the colours of a panel. Colours may stand
//! on one another, so the bars of a whole panel are computed together.

mod bars;
mod drawing;

use schemars::JsonSchema;
use serde::Deserialize;

use self::bars::PanelBars;
use self::drawing::HistogramDrawing;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::{
    Arrangement, Footprint, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Rows, Stack,
    StackColors, StackKind, View,
};
use crate::mark::shared::bin_rule::{BinChooser, BinRule, EqualBins};
use crate::mark::shared::counts::check_bin_limit;
use crate::mark::shared::pool::{Pool, per_scale};
use crate::mark::shared::totals::Position;
use crate::mark::shared::transformed_units::Quantities;
use crate::mark::shared::{domain, off_scale, weights};
use crate::page::Xy;
use crate::scale::{DomainRequest, Interval};
use crate::spec::{Channel, Count, Literal, Positive};
use crate::text::RichText;

/// The rows in bins of one width. Each bin holds its lower edge, and the last both edges.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Histogram {
    /// How many bins span the data, or the rule that chooses them; `auto` by default.
    bins: Option<Spanned<Bins>>,
    /// The width of a bin in the axis's units: days on a date axis, logarithms on a log axis, and
    /// transformed values on a sqrt or symlog axis.
    bin_width: Option<Positive>,
    /// The place of one edge. By default it is zero for a round or stated width, and else the least
    /// value.
    origin: Option<Literal>,
    /// What the heights are; `count` by default. Unless they are stacked, each colour is a whole of
    /// its own.
    show: Option<Height>,
    /// How the colours of one bin are arranged; `overlay` by default.
    position: Option<Position>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "HistogramBins")]
enum Bins {
    Number(Count),
    Text(BinRule),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Height {
    Count,
    /// The bars have an area of 1.
    Density,
    Percent,
}

impl MarkType for Histogram {
    const NAME: &'static str = "histogram";
    const PLOT: &'static str = "histogram";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Mark for Histogram {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        self.check_options()?;
        let mut plan = Plan::of_distribution(given);
        plan.footprint = Footprint::Fills;
        plan.rises_along = plan.computed_axis();
        if matches!(self.position(), Position::Dodge | Position::Stack) {
            plan.arrangement = Some(Arrangement::Position);
        }

        // A share is of all the rows, even of those that the axis has no bin for.
        match self.height() {
            Height::Count => Ok(plan),
            Height::Density | Height::Percent => Ok(off_scale::using_every_row(plan)),
        }
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        report.catch(off_scale::check_any_shown(layer, layer.given_axis()))?;
        if let Some(warning) = off_scale::warning(layer, layer.given_axis(), "bar") {
            report.add(warning);
        }
        let quantities = Quantities {
            has_densities: self.height() == Height::Density,
            width_option: self.bin_width.map(|_| "bin_width"),
        };
        if let Some(note) = quantities.note(layer, layer.given_axis()) {
            report.add(note);
        }
        let bins = report.catch(self.bins_of_panels(layer))?;

        let mut panels = Vec::new();
        for (rows, bins) in layer.facets.iter().zip(bins) {
            panels.push(PanelBars::new(
                layer,
                rows,
                bins,
                self.height(),
                self.position(),
            ));
        }

        let domains = self.domains(layer, &panels);
        let drawing = HistogramDrawing {
            layer,
            axis: layer.given_axis(),
            position: self.position(),
            panels,
        };
        Ok(Prepared::ready(domains, drawing))
    }

    fn stack(&self, layer: &Layer<'_>) -> Option<Stack> {
        let is_stacked = match self.position() {
            Position::Fill => true,
            Position::Stack => layer.facets.iter().any(has_several_colors),
            Position::Dodge | Position::Overlay => false,
        };
        is_stacked.then(|| Stack {
            axis: layer.given_axis(),
            kind: StackKind::Bins,
            colors: layer.aesthetics.color_levels().map(StackColors::of),
            is_filled: self.position() == Position::Fill,
            panels: vec![Vec::new(); layer.facets.len()],
        })
    }
}

impl Histogram {
    fn height(&self) -> Height {
        self.show.unwrap_or(Height::Count)
    }

    fn position(&self) -> Position {
        self.position.unwrap_or(Position::Overlay)
    }

    fn check_options(&self) -> Result<(), Problem> {
        if let Some(bins) = &self.bins {
            let conflict = |message| {
                Problem::error(Code::ConflictingOptions, message)
                    .at(bins.span)
                    .help("keep one of them")
            };
            if self.bin_width.is_some() {
                return Err(conflict("`bins` and `bin_width` both set the width"));
            }
            if matches!(bins.value, Bins::Number(_)) && self.origin.is_some() {
                let message = "a count of bins spans the data, and leaves no say to `origin`";
                return Err(conflict(message));
            }
        }

        if self.show.is_some() && self.position() == Position::Fill {
            let message = "`position: fill` always shows shares of a bin";
            return Err(Problem::error(Code::UnusedOption, message).help("remove `show`"));
        }
        Ok(())
    }

    /// Each panel's bins. Fails if all panels and colours together would have too many bars.
    fn bins_of_panels(&self, layer: &Layer<'_>) -> Result<PerPanel<EqualBins>, Problem> {
        let axis = layer.given_axis();
        let chosen = per_scale(layer, axis, |pool| {
            let shown: Vec<Rows> = pool
                .panels
                .iter()
                .map(|rows| off_scale::shown_rows(rows, axis))
                .collect();
            self.choose_bins(layer, &Pool::new(layer, &shown))
        });
        let panels: PerPanel<EqualBins> = chosen.into_iter().collect::<Result<_, _>>()?;

        let colors = layer.aesthetics.color_levels();
        let color_count = colors.map_or(1, |scale| scale.levels.len());
        let bin_count: usize = panels.iter().map(|bins| bins.edges.count()).sum();
        check_bin_limit(layer, bin_count as f64 * color_count as f64)?;
        Ok(panels)
    }

    /// The bins that the options ask for, over the rows of the panels that share a scale.
    fn choose_bins(&self, layer: &Layer<'_>, pool: &Pool<'_>) -> Result<EqualBins, Problem> {
        let axis = layer.given_axis();
        let kind = &layer.axes[axis];
        let origin = match &self.origin {
            Some(origin) => Some(kind.read_transformed(origin)?),
            None => None,
        };

        let chooser = BinChooser::new(layer, pool, axis);
        if let Some(width) = self.bin_width {
            return chooser.by_width(width.0 * kind.unit(), origin.unwrap_or(0.0));
        }
        match self.bins.as_deref() {
            Some(Bins::Number(count)) => chooser.by_count(count.0),
            Some(Bins::Text(rule)) => chooser.by_rule(*rule, origin),
            None => chooser.by_rule(BinRule::Auto, origin),
        }
    }

    /// The domains that show every bin whole, and every bar from its foot to its top.
    fn domains(&self, layer: &Layer<'_>, panels: &[PanelBars]) -> PerPanel<Xy<DomainRequest>> {
        let axis = layer.given_axis();
        let transform = layer.axes[axis].transform();

        let mut domains = layer.data_domains();
        for (domain, bars) in domains.iter_mut().zip(panels) {
            // Rows that are off the scale cut no bar, and have a warning of their own.
            domain[axis].off_scale = None;
            // A panel that has no rows asks for nothing, though it has bins.
            if !domain[axis].range.is_empty() {
                let ends = bars.edges.extent();
                domain[axis].range =
                    Interval::of([transform.inverse(ends.min), transform.inverse(ends.max)]);
            }
            domain[axis.other()] = self.height_domain(layer, bars);
        }
        domains
    }

    fn height_domain(&self, layer: &Layer<'_>, bars: &PanelBars) -> DomainRequest {
        let kind = &layer.axes[layer.given_axis().other()];
        let tops: Vec<f64> = bars
            .series
            .iter()
            .flat_map(|series| series.tops())
            .collect();
        let mut request = domain::from_zero(DomainRequest::of(&tops, kind), kind);
        request.title = Some(RichText::plain(self.height_title()));
        request.is_percent =
            self.position() == Position::Fill || matches!(self.height(), Height::Percent);
        if self.position() == Position::Fill {
            request.flush.push(100.0);
        }
        request
    }

    fn height_title(&self) -> &'static str {
        if self.position() == Position::Fill {
            return "Share (%)";
        }
        match self.height() {
            Height::Count => "Count",
            Height::Density => "Density",
            Height::Percent => "Per cent",
        }
    }
}

fn has_several_colors(rows: &Rows) -> bool {
    let levels = rows.get(Channel::Color).unwrap_or_default();
    levels.iter().any(|level| *level != levels[0])
}
