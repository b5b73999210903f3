//! The hammock plot of Schonlau (2003).
//!
//! Each column has a vertical axis of *categories*: its levels, its distinct values or its bins,
//! and one more for missing values. On each axis stands a *descriptor* of that column alone, such
//! as labelled bars. *Connectors* join the categories of neighbouring axes, and their width, at
//! right angles to them on the page, is in proportion to their count.
//!
//! The work has three steps:
//!
//! 1. In data space, `axis` finds the categories, `counts` counts the rows, and `crossings` may
//!    reorder levels. That gives a [`PreparedHammock`].
//! 2. For a given frame, `geometry` places the axes, `widths` scales counts to widths, and
//!    `hairlines` tells apart those that are too small for one.
//! 3. `drawing` paints each `connector` and `descriptor`, and gives the `legends` and the numbers.

mod axis;
mod connector;
mod counts;
mod crossings;
mod descriptor;
mod distribution;
mod drawing;
mod geometry;
mod groups;
mod hairlines;
mod labels;
mod legends;
mod levels;
mod numbers;
mod options;
mod rows;
mod same_scale;
mod widths;

use std::rc::Rc;

use self::axis::HammockAxis;
use self::counts::PanelStats;
use self::geometry::{FittedHammock, Geometry};
use self::groups::Groups;
use self::hairlines::Hairlines;
pub(super) use self::options::Hammock;
use crate::data::{Column, Kind};
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::draw::Panel;
use crate::expr;
use crate::layer::{Drawing, Layer, Mark, MarkType, PageFit, PerPanel, Plan, Prepared, Role, View};
use crate::mark::shared::counts::check_bin_limit;
use crate::mark::shared::weights;
use crate::page::Xy;
use crate::spec::{Channel, LegendPlace};

impl MarkType for Hammock {
    const NAME: &'static str = "hammock";
    const MAIN: Option<&'static str> = Some("columns");
    const PLOT: &'static str = "hammock plot";
    const CHANNELS: &'static [Channel] = &[Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "opacity", "line_width"];
}

impl Mark for Hammock {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if self.columns.len() < 2 {
            let message = "a hammock plot needs at least two columns";
            return Err(Problem::error(Code::InvalidValue, message)
                .at(self.columns.span)
                .help("list them, as in `columns: [before, after]`"));
        }

        let mut required = Vec::new();
        if self.missing == Some(false) {
            required.extend(self.columns.iter().map(|spec| spec.column.0.clone()));
        }
        Ok(Plan {
            required,
            is_bare: true,
            legend: Some(LegendPlace::Top),
            ..Plan::new(Role::Unused, Role::Unused)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        report.catch(self.check_one_grouping(layer))?;

        // Every column and the condition are tried before any fails, so all problems are reported.
        let columns = self.columns.iter();
        let axes = diagnostic::all(columns.map(|spec| HammockAxis::new(spec, self, layer, report)));
        let highlight = self.evaluate_highlight(layer, report);
        let mut axes = axes?;
        let highlight = highlight?;

        if let Some(option) = &self.same_scale {
            report.catch(same_scale::apply(option, &mut axes))?;
        }

        let highlight_flags = highlight.as_ref().map(|flags| flags.numbers().as_slice());
        if let Some(condition) = &self.highlight
            && let Some(flags) = highlight_flags
            && !flags.contains(&1.0)
        {
            let problem = Problem::warning(Code::NoRows, "the condition highlights no row");
            report.add(problem.at(condition.span).help("check its values"));
        }

        let mut panels = Vec::new();
        for rows in &layer.facets {
            panels.push(PanelStats::new(&axes, rows, highlight_flags, layer));
        }
        let connector_count = panels.iter().flat_map(PanelStats::all_connectors).count();
        report.catch(check_bin_limit(layer, connector_count as f64))?;
        crossings::reduce(&mut axes, &panels);

        // The plot draws its own axes, so it asks nothing of the panel's.
        let domains = vec![Xy::default(); panels.len()];
        let hammock = PreparedHammock {
            options: self,
            layer,
            groups: Groups::new(layer, self.highlight.is_some()),
            axes,
            panels,
        };
        Ok(Prepared::to_page(domains, hammock))
    }
}

impl Hammock {
    /// Fails if both `highlight` and `color` would split the rows into groups.
    fn check_one_grouping(&self, layer: &Layer<'_>) -> Result<(), Problem> {
        if let Some(highlight) = &self.highlight
            && layer.aesthetics.color.is_some()
        {
            let message = "`highlight` and `color` both colour the rows";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(highlight.span)
                .help("keep one; `color: null` clears an inherited one"));
        }
        Ok(())
    }

    /// If there is a `highlight`, a column that is 1 in the rows of the table that meet it.
    fn evaluate_highlight(
        &self,
        layer: &Layer<'_>,
        report: &mut Report,
    ) -> Result<Option<Column>, Reported> {
        match &self.highlight {
            Some(condition) => expr::evaluate_condition(condition, &layer.table, report).map(Some),
            None => Ok(None),
        }
    }
}

/// A hammock plot in data space.
struct PreparedHammock<'a> {
    options: &'a Hammock,
    layer: &'a Layer<'a>,
    groups: Groups<'a>,
    /// From left to right. All panels have the same axes.
    axes: Vec<HammockAxis>,
    panels: PerPanel<PanelStats>,
}

impl PreparedHammock<'_> {
    /// The count of each group's part of each connector, in all panels.
    fn strip_counts(&self) -> impl Iterator<Item = f64> {
        let connectors = self.panels.iter().flat_map(PanelStats::all_connectors);
        let strips = connectors.flat_map(|connector| &connector.counts.0);
        strips.map(|strip| strip.count)
    }

    /// The count of the widest connector in any panel.
    fn max_connector_count(&self) -> f64 {
        let connectors = self.panels.iter().flat_map(PanelStats::all_connectors);
        connectors
            .map(|connector| connector.counts.total())
            .fold(0.0, f64::max)
    }
}

impl PageFit for PreparedHammock<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let geometry = Geometry::new(self, panels[0].frame)?;
        Ok(Rc::new(FittedHammock {
            plot: self,
            hairlines: Hairlines::new(self, &geometry.widths),
            geometry,
        }))
    }
}
