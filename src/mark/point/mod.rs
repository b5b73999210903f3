//! Scatter plots: a symbol for each row.
//!
//! Points that would hide each other can be moved apart at random ([`jitter`]) or have their
//! number shown ([`ties`]). Where many are still hidden, [`overplotting`] warns of it.

mod drawing;
mod jitter;
mod overplotting;
mod ties;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::PointDrawing;
use self::jitter::{Jitter, Jitterer};
use self::ties::{TieDisplay, Ties};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::point as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned, limits};
use crate::layer::{
    ColorUse, Dodge, Footprint, Layer, Mark, MarkType, MovedSymbol, MovedSymbols, PerPanel, Plan,
    Prepared, Role, Series, View,
};
use crate::mark::shared::appearance;
use crate::mark::shared::domain::{self, SlotUse};
use crate::page::{Axis, Pt, Xy};
use crate::scale::DomainRequest;
use crate::spec::{Channel, Whole};

/// With this many rows in a panel, a note suggests a mark that shows density.
const MANY_POINTS: usize = 20_000;

/// A symbol for each row: the scatter plot. Labels keep clear of the data and of each other.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Point {
    /// Leaves symbols unfilled, so that each stays distinct where they overlap.
    open: Option<bool>,
    /// Moves each point a little at random. A number, or one for x and one for y, is the most that
    /// it moves each way: in the axis's units, or as a share of a category's lane. With categories,
    /// `true` and a lone number move points only within them.
    jitter: Option<Spanned<Jitter>>,
    /// Picks another jitter.
    seed: Option<Spanned<Whole>>,
    /// How points that coincide are marked.
    ties: Option<Ties>,
    /// Whether colours stand side by side within a category. By default they do, unless a line
    /// joins them.
    dodge: Option<bool>,
}

impl MarkType for Point {
    const NAME: &'static str = "point";
    const PLOT: &'static str = "scatter plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Size,
        Channel::Group,
        Channel::Label,
    ];
    const STYLE: &'static [&'static str] =
        &["color", "fill", "size", "shape", "line_width", "opacity"];
}

impl Mark for Point {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        self.check_options()?;

        // Points that are spread out need only one column, and stand in one nameless category.
        let has_one_column = given.x.is_some() != given.y.is_some();
        let is_strip = self.is_spread() && has_one_column;
        let roles = Xy::from_fn(|axis| match given[axis] {
            None if is_strip => Role::Category,
            _ => Role::Any,
        });

        let has_one_category_axis = (given.x == Some(Kind::Text)) != (given.y == Some(Kind::Text));
        let default_dodge = if has_one_category_axis || is_strip {
            Dodge::Preferred
        } else {
            Dodge::Follows
        };
        let plan = Plan {
            color: ColorUse::Either,
            dodge: default_dodge,
            footprint: Footprint::Symbols,
            ..Plan::new(roles.x, roles.y)
        };
        Ok(plan.with_dodge_option(self.dodge))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        check_row_count(layer, report)?;

        let jitterer = self.jitterer(layer);
        let domains = domains(layer, jitterer.as_ref());
        let drawing = PointDrawing {
            layer,
            panels: sorted_series(layer),
            default_size: self.default_size(layer),
            fill_opacity: self.fill_opacity(),
            jitterer,
            ties: self.tie_display(layer),
        };
        Ok(Prepared::ready(domains, drawing))
    }

    fn moved_symbols(&self, layer: &Layer<'_>) -> Option<MovedSymbols> {
        let jitterer = self.jitterer(layer);
        let spreads_ties = self.tie_display(layer) == TieDisplay::SideBySide;
        if jitterer.is_none() && !spreads_ties && !layer.slots.is_dodged() {
            return None;
        }

        let mut panels = Vec::new();
        for all_series in sorted_series(layer) {
            let mut symbols = Vec::new();
            for series in all_series {
                let places = jitter::moved_places(layer, &series, jitterer.as_ref());
                for (at, moved) in series.rows.points().zip(places) {
                    symbols.push(MovedSymbol {
                        at,
                        group: series.group,
                        moved,
                    });
                }
            }
            panels.push(symbols);
        }
        Some(MovedSymbols {
            panels,
            spreads_ties,
        })
    }
}

impl Point {
    fn jitterer<'a>(&self, layer: &'a Layer<'a>) -> Option<Jitterer<'a>> {
        let seed = self.seed.as_ref().map_or(0, |seed| seed.0);
        Some(Jitterer::new(layer, &self.enabled_jitter()?.value, seed))
    }

    /// Whether points that would coincide are moved apart or marked.
    fn is_spread(&self) -> bool {
        self.enabled_jitter().is_some() || self.ties.is_some()
    }

    /// The `jitter` option, unless it is absent or `false`.
    fn enabled_jitter(&self) -> Option<&Spanned<Jitter>> {
        let jitter = self.jitter.as_ref()?;
        match jitter.value {
            Jitter::Flag(false) => None,
            _ => Some(jitter),
        }
    }

    fn check_options(&self) -> Result<(), Problem> {
        if let Some(seed) = &self.seed
            && self.enabled_jitter().is_none()
        {
            let problem = Problem::error(Code::UnusedOption, "`seed` is for jitter");
            return Err(problem.at(seed.span).help("add `jitter: true`"));
        }
        if let Some(jitter) = self.enabled_jitter()
            && self.ties.is_some()
        {
            let problem = Problem::error(Code::ConflictingOptions, "jitter leaves no ties to mark");
            let help = "keep one of `jitter` and `ties`";
            return Err(problem.at(jitter.span).help(help));
        }
        Ok(())
    }

    /// The diameter of a symbol where neither the style nor the `size` channel gives one.
    fn default_size(&self, layer: &Layer<'_>) -> Pt {
        let size = appearance::point_size(layer);
        if self.is_spread() && stands_in_categories(layer) && layer.theme.point_size.is_none() {
            size * defaults::STRIP_SIZE_SCALE
        } else {
            size
        }
    }

    fn fill_opacity(&self) -> f64 {
        if self.open == Some(true) {
            0.0
        } else {
            defaults::FILL_OPACITY
        }
    }

    fn tie_display(&self, layer: &Layer<'_>) -> TieDisplay {
        match self.ties {
            None => TieDisplay::Unmarked,
            Some(Ties::Stack) if stands_in_categories(layer) => TieDisplay::SideBySide,
            Some(Ties::Stack) => TieDisplay::Spokes,
        }
    }
}

fn stands_in_categories(layer: &Layer<'_>) -> bool {
    layer.axes[layer.slots.axis].levels().is_some()
}

/// Fails if a panel has too many rows to draw, and adds a note if it has too many to read.
fn check_row_count(layer: &Layer<'_>, report: &mut Report) -> Result<(), Reported> {
    let count = layer.max_rows();
    if let Err(problem) = limits::MARKS.check(count) {
        let help = "`sunflower` and `varebi` draw any number of rows";
        return Err(report.fail(problem.at(layer.span).help(help)));
    }

    if count >= MANY_POINTS {
        let count = number::readable(count as f64);
        let message = format!("{count} points will hide each other");
        let note = Problem::note(Code::ManyPoints, message)
            .at(layer.span)
            .help("`varebi` or `sunflower` shows their density");
        report.add(note);
    }
    Ok(())
}

/// The domains that show every point, wherever dodging and jitter may move it.
fn domains(layer: &Layer<'_>, jitterer: Option<&Jitterer<'_>>) -> PerPanel<Xy<DomainRequest>> {
    let value_axis = layer.value_axis();
    let mut domains = Vec::new();
    for rows in &layer.facets {
        let values = DomainRequest::of(rows.along(value_axis), &layer.axes[value_axis]);
        let mut requests = domain::of_slots(layer, rows, SlotUse::Centered, values);
        if let Some(jitterer) = jitterer {
            jitterer.widen(&mut requests);
        }
        domains.push(requests);
    }
    domains
}

/// The series of each panel, with their rows sorted so that the order of the file leaves no trace.
fn sorted_series(layer: &Layer<'_>) -> PerPanel<Vec<Series>> {
    let mut panels = Vec::new();
    for rows in &layer.facets {
        let mut panel = layer.series(rows);
        for series in &mut panel {
            series.rows = series.rows.sorted(Axis::X);
        }
        panels.push(panel);
    }
    panels
}
