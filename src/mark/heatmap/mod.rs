//! Heat maps.
//!
//! Nothing is binned: each distinct pair of x and y is a cell. Its colour shows a summary of the
//! numbers in `color`, the one level that its rows have there, or else their count. A pair with no
//! rows counts zero, but has no summary, and is then left blank.

mod cells;
mod drawing;
mod edges;
mod grid;

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::cells::Statistic;
use self::drawing::HeatmapDrawing;
use self::edges::Strips;
use self::grid::PanelCells;
use crate::data::Kind;
use crate::defaults::mark::heatmap as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::{
    ColorUse, Footprint, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Role, View,
};
use crate::mark::shared::counts::CountColors;
use crate::mark::shared::numerals::{Numerals, has_percent_totals};
use crate::mark::shared::pool::per_scale;
use crate::mark::shared::totals::Summary;
use crate::mark::shared::weights;
use crate::page::{Axis, Xy};
use crate::scale::{ColorRamp, DomainRequest, Interval};
use crate::spec::{Channel, Literal};

/// A cell for each pair of x and y, coloured by `color`. With no `color` it counts the rows, and
/// `y: [a, b]` draws a wide table as it stands.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Heatmap {
    /// What is made of rows that share a cell; `mean` by default.
    summary: Option<Spanned<Summary>>,
    /// Writes each cell's value.
    labels: Option<bool>,
    /// How those values are written, as for an axis.
    format: Option<Literal>,
}

impl MarkType for Heatmap {
    const NAME: &'static str = "heatmap";
    const PLOT: &'static str = "heat map";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["opacity"];
}

impl Mark for Heatmap {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Numerals::check(self.format.as_ref(), self.has_labels())?;
        Ok(Plan {
            color: ColorUse::Ramp,
            footprint: Footprint::Cells,
            joins_places: true,
            summarized: vec![Channel::Color],
            ..Plan::new(Role::Category, Role::Category)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let statistic = report.catch(self.statistic(layer))?;
        let mut panels = summarize_panels(layer, statistic, report);
        if statistic == Statistic::Count {
            add_zero_counts(layer, &mut panels, report);
        }
        let cells = || panels.iter().flat_map(|panel| &panel.cells);
        let values: Vec<f64> = cells().map(|cell| cell.value).collect();
        report.catch(check_one_color_each(layer, &values))?;

        let are_rows_combined = cells().any(|cell| cell.row_count > 1);
        if are_rows_combined && statistic == Statistic::Mean && self.summary.is_none() {
            let note = Problem::note(Code::RowsCombined, "rows that share a cell are averaged")
                .at(layer.span)
                .help("state `summary: mean` or `summary: sum`");
            report.add(note);
        }

        let ramp = color_ramp(layer, &values, are_rows_combined);
        if let Some(ramp) = &ramp {
            ramp.report_clipping(layer.span, report);
        }

        let numerals = report.catch(self.numerals(layer, &values))?;
        let domains = domains(layer, &panels);
        let drawing = HeatmapDrawing {
            layer,
            panels,
            ramp,
            numerals,
        };
        Ok(Prepared::ready(domains, drawing))
    }
}

impl Heatmap {
    fn has_labels(&self) -> bool {
        self.labels == Some(true)
    }

    /// What the cells show, which depends on what the `color` channel holds.
    fn statistic(&self, layer: &Layer<'_>) -> Result<Statistic, Problem> {
        if layer.aesthetics.ramp().is_some() {
            return match self.summary.as_deref() {
                Some(Summary::Sum) => Ok(Statistic::Sum),
                Some(Summary::Mean) | None => Ok(Statistic::Mean),
            };
        }

        if let Some(summary) = &self.summary {
            let message = "there are no numbers to summarise";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(summary.span)
                .help("name them with `color`"));
        }
        if layer.aesthetics.color.is_some() {
            return Ok(Statistic::Level);
        }
        weights::check_countable(layer)?;
        Ok(Statistic::Count)
    }

    /// How the cells' values are written, if they are.
    fn numerals(&self, layer: &Layer<'_>, values: &[f64]) -> Result<Option<Numerals>, Problem> {
        if !self.has_labels() {
            return Ok(None);
        }
        let mut numerals = Numerals::new(self.format.as_ref(), values.iter().copied())?;
        if has_percent_totals(layer, Channel::Color) {
            numerals = numerals.for_percents();
        }
        Ok(Some(numerals))
    }
}

/// Fails if a cell has no value, because its rows differ in their level of `color`.
fn check_one_color_each(layer: &Layer<'_>, values: &[f64]) -> Result<(), Problem> {
    if values.iter().any(|value| value.is_nan()) {
        let message = "a cell has rows of more than one colour";
        return Err(layer
            .error(Code::ConflictingOptions, message)
            .help("keep one row for each cell, or use `facet`"));
    }
    Ok(())
}

/// The colour scale of the cells' `values`, or `None` if they are levels.
fn color_ramp(layer: &Layer<'_>, values: &[f64], are_rows_combined: bool) -> Option<ColorRamp> {
    if layer.aesthetics.color.is_none() {
        let counts = Interval::of_many(values).union(Interval::of([0.0]));
        let has_fractions = weights::are_fractional(layer);
        return Some(CountColors::default().ramp(layer, counts, has_fractions));
    }

    // The layer's ramp spans the values of the rows, which sums and means need not.
    let ramp = layer.aesthetics.ramp()?;
    if are_rows_combined || layer.table_weights.is_some() {
        Some(ramp.fitted_to(values))
    } else {
        Some(ramp.clone())
    }
}

/// The cells that have rows. Panels that share a scale have the same strips along it.
fn summarize_panels(
    layer: &Layer<'_>,
    statistic: Statistic,
    report: &mut Report,
) -> PerPanel<PanelCells> {
    let strips = Xy::from_fn(|axis| {
        let unit = layer.axes[axis].unit();
        per_scale(layer, axis, |pool| Rc::new(Strips::of(pool, axis, unit)))
    });
    for axis in Axis::BOTH {
        let mut panels = strips[axis].iter();
        if let Some(note) = panels.find_map(|strips| strips.uneven_note(layer, axis)) {
            report.add(note);
        }
    }

    let mut panels = Vec::new();
    for (facet, rows) in layer.facets.iter().enumerate() {
        panels.push(PanelCells {
            cells: cells::summarize(rows, statistic),
            strips: Xy::from_fn(|axis| Rc::clone(&strips[axis][facet])),
        });
    }
    panels
}

/// Gives a table of counts a cell of zero for each pair of x and y that no row has.
fn add_zero_counts(layer: &Layer<'_>, panels: &mut [PanelCells], report: &mut Report) {
    // A cell may have lost its rows to blank weights. Its count is then unknown, and not zero.
    let weights = layer.table_weights.as_deref();
    if weights.is_some_and(|weights| weights.iter().any(|weight| weight.is_nan())) {
        return;
    }

    let empty_counts = panels.iter().map(PanelCells::empty_count);
    let empty_count = empty_counts.fold(0, usize::saturating_add);
    if empty_count > defaults::MAX_EMPTY_CELLS {
        let message = format!("the {empty_count} cells that count zero are left blank");
        let note = Problem::note(Code::HiddenMarks, message).at(layer.span);
        report.add(note.help("`bin2d` gathers many distinct values into bins"));
        return;
    }
    for panel in panels {
        panel.add_zero_counts();
    }
}

/// The domains of the data, but on a number line the frame touches the outermost cells.
fn domains(layer: &Layer<'_>, panels: &[PanelCells]) -> PerPanel<Xy<DomainRequest>> {
    let mut domains = layer.data_domains();
    for (domain, panel) in domains.iter_mut().zip(panels) {
        for axis in Axis::BOTH {
            let kind = &layer.axes[axis];
            if kind.levels().is_some() || panel.cells.is_empty() {
                continue;
            }
            let transform = kind.transform();
            let extent = panel.strips[axis].edges.extent();
            let ends = vec![transform.inverse(extent.min), transform.inverse(extent.max)];
            domain[axis].range = Interval::of_many(&ends);
            domain[axis].flush = ends;
        }
    }
    domains
}
