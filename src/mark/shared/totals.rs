//! One value for each slot and group: a count, a sum or a mean, and its place in a stack.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::{Group, Layer, Record, Role, Slot};
use crate::mark::shared::legacy::Facets;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::orientation::{LoneColumn, Orientation};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, DomainRequest, Transform};
use crate::stat::{Moments, sums};
use crate::text::RichText;

/// What is made of rows that share a category and a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Summary {
    Sum,
    Mean,
}

/// How the groups at one place are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Position {
    /// Side by side.
    Dodge,
    /// One on another.
    Stack,
    /// Stacked, as shares of 100%.
    Fill,
    /// Each from zero, and see-through.
    Overlay,
}

impl Position {
    pub fn is_stacked(self) -> bool {
        matches!(self, Position::Stack | Position::Fill)
    }

    /// Where each of the values at one place starts and ends. Negative ones stack downward.
    pub fn spans(self, values: &[f64]) -> Vec<[f64; 2]> {
        let whole: f64 = values.iter().map(|value| value.abs()).sum();
        let mut reached = [0.0; 2];
        let span = |value: &f64| {
            let end = &mut reached[usize::from(*value < 0.0)];
            let start = if self.is_stacked() { *end } else { 0.0 };
            *end = start + value;
            [start, *end].map(|at| {
                if self == Position::Fill && whole > 0.0 {
                    at / whole * 100.0
                } else {
                    at
                }
            })
        };
        values.iter().map(span).collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Total {
    pub at: f64,
    pub center: f64,
    pub group: Group,
    pub value: f64,
    /// Where it starts and ends, once it has been stacked.
    pub span: [f64; 2],
}

impl Total {
    /// The axis of the categories, and the role of the other: values if it has a column, and else counts.
    pub fn axes(explicit: Option<Orientation>, given: Xy<Option<Kind>>) -> (Axis, Role) {
        let axis = Orientation::base_axis(explicit, given, LoneColumn::Places);
        (
            axis,
            if given[axis.other()].is_some() {
                Role::Continuous
            } else {
                Role::Computed
            },
        )
    }

    pub fn stack(totals: &mut [Total], position: Position) {
        for stack in totals.chunk_by_mut(|one, other| one.at == other.at) {
            let spans =
                position.spans(&stack.iter().map(|total| total.value).collect::<Vec<f64>>());
            stack
                .iter_mut()
                .zip(spans)
                .for_each(|(total, span)| total.span = span);
        }
    }
}

impl Layer<'_> {
    pub fn is_counting(&self) -> bool {
        self.columns[self.value_axis()].is_none()
    }

    /// Each panel's totals, by slot and then by group.
    pub fn totals(
        &self,
        summary: Option<&Spanned<Summary>>,
        mean: Option<&Spanned<Mean>>,
        report: &mut Report,
    ) -> Result<Facets<Total>, Reported> {
        let axis = self.value_axis();
        let is_mean = summary.is_some_and(|summary| summary.value == Summary::Mean);
        report.take(self.check_summary(summary, mean, is_mean))?;
        let is_geometric = report.take(Mean::geometric_axes(mean, self, &[axis]))?[axis];
        let slots = self.all_slotted();
        if summary.is_none()
            && !self.is_counting()
            && slots.iter().flatten().any(|slot| slot.rows.len() > 1)
        {
            let note = Problem::note(
                Code::RowsCombined,
                "rows that share a category are added up",
            )
            .at(self.span);
            report.add(note.help("state `summary: sum` or `summary: mean`"));
        }
        let total = |Slot {
                         at,
                         center,
                         group,
                         rows,
                     }: &Slot| {
            let (values, weights) = (rows.along(axis), rows.weights());
            let value = match () {
                () if self.is_counting() => rows.count(),
                () if is_geometric => self.axes[axis]
                    .transform()
                    .inverse(Moments::of(&rows.transformed(axis), weights).mean),
                () if is_mean => Moments::of(values, weights).mean,
                () => sums(values.len(), |row| {
                    [values[row] * weights.map_or(1.0, |weights| weights[row])]
                })[0],
            };
            let value = value.clamp(f64::MIN, f64::MAX);
            Total {
                at: *at,
                center: *center,
                group: *group,
                value,
                span: [0.0, value],
            }
        };
        Ok(slots
            .iter()
            .map(|slots| slots.iter().map(total).collect())
            .collect())
    }

    fn check_summary(
        &self,
        summary: Option<&Spanned<Summary>>,
        mean: Option<&Spanned<Mean>>,
        is_mean: bool,
    ) -> Result<(), Problem> {
        if let Some(summary) = summary.filter(|_| self.is_counting()) {
            return Err(Problem::error(
                Code::UnusedOption,
                "with no column of values, rows are counted",
            )
            .at(summary.span)
            .help(format!(
                "name the values with `{}`, or remove `summary`",
                self.value_axis().name()
            )));
        }
        if let Some(mean) = mean.filter(|_| !is_mean) {
            return Err(
                Problem::error(Code::UnusedOption, "this layer takes no mean")
                    .at(mean.span)
                    .help("add `summary: mean`"),
            );
        }
        if !is_mean && matches!(self.axes[self.value_axis()], AxisKind::Date) {
            return Err(self
                .error(
                    Code::WrongColumnType,
                    "dates cannot be added up, and have no zero",
                )
                .help("put numbers on this axis, or set `orientation`"));
        }
        if is_mean {
            Ok(())
        } else {
            self.check_weights_count()
        }
    }

    /// Room for each panel's stacked totals, which fill their slots if they are `bars`.
    pub fn total_demands(
        &self,
        totals: &Facets<Total>,
        position: Position,
        are_bars: bool,
    ) -> Vec<Xy<DomainRequest>> {
        let title = if position == Position::Fill {
            Some("Share (%)")
        } else {
            self.is_counting().then_some("Count")
        };
        let of_panel = |(facet, totals): (usize, &Vec<Total>)| {
            let mut across = self.demand_from_zero(
                self.value_axis(),
                totals.iter().map(|total| total.span[1]),
                title,
            );
            across
                .flush
                .extend((position == Position::Fill).then_some(100.0));
            self.slot_demand(facet, are_bars, across)
        };
        totals.iter().enumerate().map(of_panel).collect()
    }

    pub fn total_records(&self, facet: usize, totals: &[Total]) -> Vec<Record> {
        let row = |total: &Total| {
            let [start, end] = total.span.map(number::json);
            let value = self.axes[self.value_axis()].json(total.value);
            self.slot_record(
                facet,
                total.at,
                total.group,
                [("value", value), ("start", start), ("end", end)],
            )
        };
        totals.iter().map(row).collect()
    }
}
