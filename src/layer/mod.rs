//! The contract between the compiler and a mark: what a mark is given, and what it gives back.
//!
//! A mark takes up to four steps, and each has a type:
//!
//! 1. [`Mark::plan`] says how it uses its columns, before it sees any row.
//! 2. [`Mark::prepare`] is given a [`Layer`]. It works in data space, once, and asks for domains.
//! 3. [`PageFit::fit`] is given the panels, in each round of layout. Most marks do not need it.
//! 4. [`Drawing`] paints exactly what was computed, and gives its legends and its numbers.

mod aesthetics;
mod coverage;
mod drawing;
mod group;
mod mark;
mod partition;
mod plan;
mod rows;
mod siblings;
mod slots;
mod stack;
mod symbols;

use std::sync::Arc;

pub(crate) use aesthetics::{Aesthetics, ColumnLevels, GroupLevels, LayerName};
pub(crate) use coverage::{Coverage, line_at};
pub(crate) use drawing::{Curve, Drawing, Record, SideColumn, record};
pub(crate) use group::Group;
pub(crate) use mark::{Mark, MarkType, Nested, PageFit, Prepared};
pub(crate) use plan::{
    Arrangement, Bounds, ColorUse, Dodge, Footprint, Pairs, Plan, Role, Stacking, Triangle,
};
pub(crate) use rows::{FacetLevel, PanelContext, Rows, counting_weights};
pub(crate) use siblings::{BracketSpan, DodgedLevels, Siblings, View};
pub(crate) use slots::{Lanes, Section, Slots};
pub(crate) use stack::{Stack, StackColors, StackIndex, StackKind, StackPart};
pub(crate) use symbols::{MovedSymbol, MovedSymbols, SymbolPlaces};

use crate::data::Table;
use crate::diagnostic::{Code, Problem, Span};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, DomainRequest, Levels};
use crate::spec::{Channel, WeightType};
use crate::theme::Theme;

/// One value for each panel of a plot. A panel's index here is called its `facet`.
pub(crate) type PerPanel<T> = Vec<T>;

/// One layer, tied to its data.
#[derive(Clone)]
pub(crate) struct Layer<'a> {
    /// Where the spec names the mark.
    pub span: Span,
    /// The rows that can be drawn, in each panel.
    pub facets: PerPanel<Rows>,
    /// The whole table, for marks whose options name columns or hold expressions.
    pub table: Arc<Table>,
    /// The weight of each row of that table, if there is a `weight` channel.
    pub table_weights: Option<Arc<Vec<f64>>>,
    pub weight_type: WeightType,
    /// The names of the columns on the axes.
    pub columns: Xy<Option<String>>,
    /// The channels whose cells are written as per cents, such as `45%`.
    pub percent_channels: Vec<Channel>,
    pub axes: Xy<AxisKind>,
    pub aesthetics: Aesthetics,
    /// The texts of the `label` channel, whose values are places in this list.
    pub labels: Option<Arc<Levels>>,
    pub slots: Slots,
    pub siblings: Siblings,
    pub theme: &'a Theme,
}

/// The rows of one group in one panel.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub group: Group,
    pub rows: Rows,
}

/// The rows of one group in one slot of one panel.
pub(crate) struct Slot {
    /// The slot's place, in data units.
    pub at: f64,
    /// The middle of the group's lane, in transformed units.
    pub center: f64,
    pub group: Group,
    /// They have no positions on the slots' axis.
    pub rows: Rows,
}

impl Layer<'_> {
    /// An error at the place where the spec names the mark.
    pub fn error(&self, code: Code, message: impl Into<String>) -> Problem {
        Problem::error(code, message).at(self.span)
    }

    /// The axis of the one column of a mark that computes the other axis, as a histogram does.
    pub fn given_axis(&self) -> Axis {
        if self.columns.x.is_some() {
            Axis::X
        } else {
            Axis::Y
        }
    }

    /// The axis of the values of a mark that stands in slots: y for vertical bars.
    pub fn value_axis(&self) -> Axis {
        self.slots.axis.other()
    }

    /// The number of rows in the fullest panel.
    pub fn max_rows(&self) -> usize {
        self.facets.iter().map(Rows::len).max().unwrap_or(0)
    }

    /// The domains that show the x and y of every row.
    pub fn data_domains(&self) -> PerPanel<Xy<DomainRequest>> {
        let mut domains = Vec::new();
        for rows in &self.facets {
            domains.push(Xy::from_fn(|axis| {
                DomainRequest::of(rows.along(axis), &self.axes[axis])
            }));
        }
        domains
    }

    /// Some rows split by colour, shape, dash and group, in the order of the levels.
    pub fn series(&self, rows: &Rows) -> Vec<Series> {
        let mut series = Vec::new();
        for part in partition::partition(rows, &self.aesthetics, None) {
            series.push(Series {
                group: part.group,
                rows: part.rows,
            });
        }
        series
    }

    /// Some rows split by slot and then by group, in order.
    pub fn slotted(&self, rows: &Rows) -> Vec<Slot> {
        let axis = self.slots.axis;
        let transform = self.axes[axis].transform();
        let mut slots = Vec::new();
        for part in partition::partition(rows, &self.aesthetics, Some(axis)) {
            slots.push(Slot {
                at: part.place,
                center: transform.forward(part.place) + self.slots.offset(part.group),
                group: part.group,
                rows: part.rows,
            });
        }
        slots
    }

    /// A point of the data in transformed units.
    pub fn transformed(&self, point: Xy<f64>) -> Xy<f64> {
        Xy::from_fn(|axis| self.axes[axis].transform().forward(point[axis]))
    }

    /// The same, moved into the lane of its group.
    pub fn dodged(&self, point: Xy<f64>, group: Group) -> Xy<f64> {
        let mut transformed = self.transformed(point);
        transformed[self.slots.axis] += self.slots.offset(group);
        transformed
    }

    /// The label of one of some rows, unless it is blank.
    pub fn label_of(&self, rows: &Rows, row: usize) -> Option<&str> {
        let level = rows.get(Channel::Label)?[row];
        if level.is_nan() {
            return None;
        }
        Some(&self.labels.as_ref()?.names[level as usize])
    }
}
