//! Area charts: takes places and perhaps values, and gives a filled band for each colour.
//!
//! Bands may lie on one another, so those of a whole panel are computed together. `series` makes a
//! curve of each group's totals, and `stack` lays the curves on one another.

mod series;
mod stack;

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::Deserialize;

use self::series::{Absent, Series};
use self::stack::{Band, Stack};
use super::shared::domain::SlotUse;
use super::shared::legend;
use super::shared::mean::Mean;
use super::shared::orientation::{LoneColumn, Orientation};
use super::shared::totals::{self, Position, Summary, Total};
use crate::data::Kind;
use crate::defaults::mark::area as defaults;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned, limits};
use crate::draw::{Appearance, Canvas, Step};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{
    self, Arrangement, Coverage, Curve, Dodge, Drawing, Footprint, Group, Layer, Mark, MarkType,
    PerPanel, Plan, Prepared, Record, Role, StackKind, View, line_at,
};
use crate::page::Xy;
use crate::spec::Channel;

/// The area from zero to each series, broken at blanks. In a stack, a series is interpolated
/// between its own places; a count or a stated `sum` is zero where it has no rows.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Area {
    /// How the colours are arranged: `stack` (the default), `fill` or `overlay`.
    position: Option<Spanned<Position>>,
    /// What is made of rows that share a place; `sum` by default.
    summary: Option<Spanned<Summary>>,
    /// The kind of mean; `geometric` needs a log scale.
    mean: Option<Spanned<Mean>>,
    /// Joins places by steps.
    step: Option<Step>,
    /// The way that the values run.
    orientation: Option<Orientation>,
}

impl MarkType for Area {
    const NAME: &'static str = "area";
    const PLOT: &'static str = "area chart";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Mark for Area {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(position) = &self.position
            && position.value == Position::Dodge
        {
            let problem = Problem::error(Code::InvalidValue, "areas cannot stand side by side");
            let help = "use `overlay`, or give each its own panel with `facet`";
            return Err(problem.at(position.span).help(help));
        }

        let axis = Orientation::base_axis(self.orientation, given, LoneColumn::Places);
        let value_role = totals::value_role(axis, given);
        // A geometric mean is of logarithms, and so only of the values that a log scale shows.
        let is_geometric = self.mean.as_deref() == Some(&Mean::Geometric);
        let summarized = if is_geometric {
            Vec::new()
        } else {
            vec![axis.other().into()]
        };
        let is_overlaid = self.position() == Position::Overlay;
        Ok(Plan {
            arrangement: is_overlaid.then_some(Arrangement::Position),
            footprint: Footprint::Fills,
            rises_along: Some(axis.other()),
            sums_rows: self.summary.as_deref() != Some(&Summary::Mean),
            keeps_gaps: true,
            joins_places: true,
            summarized,
            ..Plan::slotted(axis, Role::Any, value_role, Dodge::Never)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let position = self.position();
        let known = series::without_blanks(layer);
        let panels = self.stacks(layer, &known, report)?;
        for problem in self.assumptions(layer, &panels) {
            report.add(problem.at(layer.span));
        }

        // The areas reach from one side of the frame to the other.
        let transform = layer.axes[layer.value_axis()].transform();
        let extents: Vec<_> = panels
            .iter()
            .map(|stack| stack.extent(position, transform))
            .collect();
        let mut domains = totals::domains(&known, &extents, position, SlotUse::Centered);
        for domain in &mut domains {
            let places = &mut domain[layer.slots.axis];
            places.flush = vec![places.range.low, places.range.high];
        }

        let drawing = Areas {
            layer,
            position,
            panels,
        };
        Ok(Prepared::ready(domains, drawing))
    }

    fn stack(&self, layer: &Layer<'_>) -> Option<layer::Stack> {
        if !self.position().is_stacked() {
            return None;
        }
        // `prepare` reports any fault.
        let known = series::without_blanks(layer);
        let panels = self.stacks(layer, &known, &mut Report::default()).ok()?;
        let totals: Vec<_> = panels.into_iter().map(|stack| stack.totals).collect();
        totals::as_stack(layer, &totals, self.position(), StackKind::Bands)
    }
}

impl Area {
    fn position(&self) -> Position {
        self.position.as_deref().copied().unwrap_or(Position::Stack)
    }

    /// The areas of each panel. `known` is the layer without its blanks.
    fn stacks(
        &self,
        layer: &Layer<'_>,
        known: &Layer<'_>,
        report: &mut Report,
    ) -> Result<PerPanel<Stack>, Reported> {
        let position = self.position();
        let totals = totals::compute(known, self.summary.as_ref(), self.mean.as_ref(), report)?;
        let absent = self.absent(layer);
        let runs_downward = totals::runs_downward(&totals);

        let mut panels = Vec::new();
        for (rows, totals) in layer.facets.iter().zip(totals) {
            let series = Series::of_panel(layer, rows, &totals, self.step);
            if position.is_stacked() {
                report.catch(check_size(layer, &totals))?;
                panels.push(if runs_downward {
                    Stack::downward(series, &totals, absent, position)
                } else {
                    Stack::new(series, &totals, absent, position)
                });
            } else {
                panels.push(Stack::overlaid(series, totals));
            }
        }
        Ok(panels)
    }

    /// Whether the values are counts or stated sums, which are truly zero where there are no rows.
    fn adds_up_rows(&self, layer: &Layer<'_>) -> bool {
        totals::is_counting(layer) || self.summary.as_deref() == Some(&Summary::Sum)
    }

    fn absent(&self, layer: &Layer<'_>) -> Absent {
        // Nothing lies between two categories.
        let has_categories = layer.axes[layer.slots.axis].levels().is_some();
        if has_categories || self.adds_up_rows(layer) {
            Absent::Zero
        } else {
            Absent::Interpolated
        }
    }

    /// Says what the stacks have in place of values that the data do not give.
    fn assumptions(&self, layer: &Layer<'_>, panels: &[Stack]) -> Vec<Problem> {
        let mut problems = Vec::new();

        let blank_count: usize = panels.iter().map(|stack| stack.blank_count).sum();
        if blank_count > 0 {
            let blanks = counted(blank_count, "blank");
            let message = format!("the stack's total is not known at {blanks}, drawn as a gap");
            let help = "the other bands are placed as if the series ran straight across the gap, \
                        or had ended; use `position: overlay`, or `coalesce(…, 0)` if a blank \
                        means zero";
            problems.push(Problem::warning(Code::FilledIn, message).help(help));
        }

        let filled_count: usize = panels.iter().map(|stack| stack.filled_count).sum();
        if filled_count == 0 || totals::is_counting(layer) {
            return problems;
        }
        let places = counted(filled_count, "place");
        let zeros = format!("zero is stacked at {places} where a series has no row");
        problems.push(match self.absent(layer) {
            Absent::Interpolated => {
                let message =
                    format!("the stack is interpolated at {places} where a series has no row");
                Problem::note(Code::FilledIn, message)
                    .help("state `summary: sum` if no row means zero")
            }
            Absent::Zero if self.adds_up_rows(layer) => Problem::note(Code::FilledIn, zeros)
                .help("if those values are not known, add rows with blanks"),
            Absent::Zero => Problem::warning(Code::FilledIn, zeros)
                .help("state `summary: sum` if no row means zero, or use `position: overlay`"),
        });
        problems
    }
}

/// Fails if a stack, which has every group at every place, would be too large.
fn check_size(layer: &Layer<'_>, totals: &[Total]) -> Result<(), Problem> {
    let groups: BTreeSet<Group> = totals.iter().map(|total| total.group).collect();
    let place_count = totals.chunk_by(Total::shares_slot).count();
    let help = "use fewer groups, or `position: overlay`";
    limits::MARKS
        .check(place_count * groups.len())
        .map_err(|problem| problem.at(layer.span).help(help))
}

struct Areas<'a> {
    layer: &'a Layer<'a>,
    position: Position,
    panels: PerPanel<Stack>,
}

impl Drawing for Areas<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let axis = self.layer.slots.axis;
        let panel = canvas.panel;
        for Band { group, sections } in &self.panels[facet].bands {
            let mut base = Vec::with_capacity(sections.len());
            let mut top = Vec::with_capacity(sections.len());
            for section in sections {
                base.push(panel.at_slot(axis, section.place, section.start));
                top.push(panel.at_slot(axis, section.place, section.end));
            }
            canvas.area(&base, &top, self.paint(&self.layer.aesthetics.of(*group)));
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let axis = self.layer.slots.axis;
        let mut lines = self.curves(facet);
        for band in &self.panels[facet].bands {
            for section in &band.sections {
                let ends = [section.start, section.end];
                lines.push(line_at(&self.layer.axes, axis, section.place, ends));
            }
        }
        Coverage::Lines(lines)
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::patch_swatch(self.paint(appearance))
        })
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let axis = self.layer.slots.axis;
        let transform = self.layer.axes[self.layer.value_axis()].transform();
        let mut curves = Vec::new();
        for band in &self.panels[facet].bands {
            let mut top = Vec::with_capacity(band.sections.len());
            for section in &band.sections {
                let height = transform.forward(section.end);
                top.push(Xy::oriented(axis, section.place, height));
            }
            curves.push(top);
        }
        curves
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let totals = self.panels[facet].totals.iter();
        totals
            .map(|total| total.record(self.layer, facet))
            .collect()
    }
}

impl Areas<'_> {
    fn paint(&self, appearance: &Appearance) -> Paint {
        let has_colors = self.layer.aesthetics.color.is_some();
        let hides_nothing = self.position.is_stacked() && !appearance.is_see_through;
        let fill_opacity = if hides_nothing && has_colors {
            defaults::STACKED_FILL_OPACITY
        } else {
            defaults::FILL_OPACITY
        };
        let line_width = self.layer.theme.line_width * defaults::OUTLINE_SCALE;
        appearance.filled(fill_opacity, line_width)
    }
}
